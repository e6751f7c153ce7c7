//! Guessing elements of a number field from their reductions. The caller must check the guess.
//!
//! The pairs (u, v) in Z[a]² with u ≡ x·v at every place so far form a lattice. Once there are
//! enough places, its short vectors have u/v = x. A few wrong reductions only delay that (Böhm,
//! Decker, Fieker and Pfister, *The use of bad primes in rational reconstruction*, Math. Comp. 84, 2015).

use dashu_int::{IBig, UBig};

use super::lattice::Lattice;
use super::span::fractions;
use super::{Number, NumberField, Place};
use crate::algebra::{Field, Ring};

#[derive(Default)]
pub struct Recovery {
    lattices: Vec<Lattice>,
}

impl Recovery {
    /// Takes in the reductions of some elements at one more place. Gives a guess, if one fits them.
    pub fn absorb(&mut self, values: &[u64], place: &Place, k: &NumberField) -> Option<Vec<Number>> {
        if self.lattices.is_empty()
            && let Some(guess) = values.iter().map(|x| small_fraction(*x, place)).collect()
        {
            self.lattices.push(Lattice::whole(2 * k.degree()));
            return Some(guess);
        }
        let (word, d) = (place.word(), k.degree());
        self.lattices.resize_with(values.len(), || Lattice::whole(2 * d));
        let mut is_stable = true;
        for (lattice, x) in self.lattices.iter_mut().zip(values) {
            let defect =
                |pair: &Vec<IBig>| word.sub(&place.integral(&pair[d..]), &word.mul(x, &place.integral(&pair[..d])));
            if defect(&lattice.basis[0]) != 0 || lattice.basis[0][..d].iter().all(IBig::is_zero) {
                is_stable = false;
                let defects: Vec<_> = lattice.basis.iter().map(defect).collect();
                if defects.iter().any(|defect| *defect != 0) {
                    lattice.impose(&defects, place);
                }
            }
        }
        let quotient = |lattice: &Lattice| {
            let (v, u) = lattice.basis[0].split_at(d);
            k.div(&Number::new(u.to_vec(), UBig::ONE), &Number::new(v.to_vec(), UBig::ONE))
        };
        is_stable.then(|| self.lattices.iter().map(quotient).collect())
    }
}

/// A fraction of two numbers far below √p with this reduction.
fn small_fraction(x: u64, place: &Place) -> Option<Number> {
    fractions(&[place.residue(x).into()], &place.p.into(), UBig::ONE, place.p.ilog2() as usize * 2 / 5)?.pop()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn elements_come_back_in_spite_of_a_wrong_reduction() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &number_fields() {
            let wanted = vec![random_number(k, 300, &mut rng), k.zero(), k.integer(-7)];
            let mut recovery = Recovery::default();
            let found = k.places().take(500).enumerate().find_map(|(i, place)| {
                let mut values: Vec<_> = wanted.iter().map(|x| place.reduce(x).unwrap()).collect();
                values[0] ^= u64::from(i == 1);
                recovery.absorb(&values, &place, k)
            });
            assert_eq!(found, Some(wanted));
        }
    }
}
