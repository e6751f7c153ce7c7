//! The roots of a polynomial in a number field, without lattice reduction (Weinberger and Rothschild, *Factoring
//! polynomials over algebraic number fields*, ACM Trans. Math. Software 2, 1976).
//!
//! # Algorithm
//!
//! Let the modulus m have the factors m₁, …, m_g over the p-adic integers. An algebraic integer γ of the field is known
//! by its residues γᵢ modulo those, and by partial fractions
//!
//! ```text
//! m′·γ = Σ (γᵢ·mᵢ′ mod mᵢ)·m/mᵢ.
//! ```
//!
//! The left side has bounded integer coordinates. So lift the roots in each residue field, and choose one from each
//! for which the sum is small. A prime with few factors leaves few choices.

use super::galois_ring::{Bounded, GaloisRing, Reduction};
use super::{Number, NumberField, NumberPoly, Place, Primes, Residues};
use crate::algebra::prime::Word;
use crate::algebra::{Field, Gf, Poly, Ring};
use crate::stop;

/// Two primes at least are tried. After n of them, the best is taken if it leaves at most 2¹²·4ⁿ⁻¹ choices.
const FIRST_CHOICE_BITS: f64 = 12.0;

/// If so many primes all leave too many choices, lattice reduction is quicker.
const MOST_PRIMES: usize = 13;

/// The roots of a polynomial in the residue fields above one prime.
struct LocalRoots {
    place: Place,
    fields: Vec<ResidueField>,
}

struct ResidueField {
    /// The factor mᵢ.
    modulus: Poly<Word>,
    reduced: Reduction,
    /// Its linear factors.
    roots: Vec<Poly<Gf>>,
}

impl LocalRoots {
    /// `None` unless the modulus and f stay separable. The list of fields ends at the first that has no root.
    fn new(f: &NumberPoly, place: Place, k: &NumberField) -> Option<Self> {
        let mut fields = Vec::new();
        for modulus in place.separable(&k.modulus())?.irreducible_factors(place.word()) {
            let reduced = Reduction::new(f, &modulus, &place)?;
            let l = &reduced.field;
            let roots: Vec<_> = reduced.poly.sorted_roots(l).iter().map(|root| Poly::linear(root, l)).collect();
            let has_none = roots.is_empty();
            fields.push(ResidueField { modulus, reduced, roots });
            if has_none {
                break;
            }
        }
        Some(Self { place, fields })
    }

    /// The logarithm of the number of ways to choose a root in each field; −∞ if there is none.
    fn choice_bits(&self) -> f64 {
        self.fields.iter().map(|field| (field.roots.len() as f64).log2()).sum()
    }

    /// For the integral f that these are the roots of. With its leading coefficient c, each γ = c·root is integral.
    fn combined(&self, f: &NumberPoly, k: &NumberField) -> Vec<Number> {
        let leading = f.leading(k);
        let lower = f.coefficients().iter().rev().enumerate().skip(1);
        // Fujiwara's bound, for the monic polynomial of γ.
        let size = 1 + lower.map(|(i, c)| (k.size(c) + (i - 1) * k.size(&leading)).div_ceil(i)).max().unwrap_or(0);
        let bounded = Bounded::new(self.place.p, size, k);
        let (ring, modulus, scale) = (&bounded.residues, &bounded.modulus, k.mul(&leading, &bounded.scale));
        let minus_scale = ring.polynomial_in_generator(&scale.negated()).expect("the place reduces it");
        let terms_of = |(field, factor): (&ResidueField, Poly<Residues>)| {
            let weight = factor.derivative(ring).mul_mod(&minus_scale, &factor, ring);
            let (cofactor, local) =
                (modulus.quotient(&factor, ring), GaloisRing { residues: ring.clone(), modulus: factor });
            let term =
                |linear: &Poly<GaloisRing>| local.mul(&linear.coefficient(0, &local), &weight).mul(&cofactor, ring);
            Vec::from_iter(field.reduced.lift(&field.roots, f, &local).iter().map(term))
        };
        let reduced_factors: Vec<_> = self.fields.iter().map(|field| field.modulus.clone()).collect();
        let factors = ring.lift_factors(modulus, &reduced_factors, &self.place);
        let terms: Vec<_> = self.fields.iter().zip(factors).map(terms_of).collect();
        let fingerprints: Vec<Vec<_>> =
            terms.iter().map(|list| list.iter().map(|term| ring.fingerprint(term)).collect()).collect();
        let divisor = k.mul(&scale, &bounded.slope);
        let root_of = |choice: Vec<usize>| {
            let sum = terms.iter().zip(choice).fold(Poly::zero(), |sum, (list, i)| sum.add(&list[i], ring));
            Some(k.div(&bounded.number(&sum)?, &divisor)).filter(|root| k.is_zero(&f.evaluate(root, k)))
        };
        choices_near_zero(&fingerprints).into_iter().filter_map(root_of).collect()
    }
}

/// The ways to take one value from each list whose sum modulo 2⁶⁴ is within the number of lists of 0, and one more.
/// The sums of two halves meet in the middle, so n choices cost about √n.
fn choices_near_zero(lists: &[Vec<u64>]) -> Vec<Vec<usize>> {
    let sums = |lists: &[Vec<u64>]| {
        let extended = |sums: Vec<u64>, list: &Vec<u64>| {
            stop::check();
            sums.iter().flat_map(|sum| list.iter().map(|value| sum.wrapping_add(*value))).collect()
        };
        lists.iter().fold(vec![0], extended)
    };
    let choice_at = |mut index: usize| {
        let mut choice = vec![0; lists.len()];
        for (chosen, list) in choice.iter_mut().zip(lists).rev() {
            (*chosen, index) = (index % list.len(), index / list.len());
        }
        choice
    };
    let (first, second) = lists.split_at(lists.len() / 2);
    let second: std::collections::BTreeSet<(u64, usize)> = sums(second).into_iter().zip(0..).collect();
    let error = lists.len() as u64 + 1;
    let mut found = Vec::new();
    for (i, sum) in sums(first).into_iter().enumerate() {
        let lowest = sum.wrapping_add(error).wrapping_neg();
        let upwards = second.range((lowest, 0)..).chain(second.range(..(lowest, 0)));
        let near = upwards.take_while(|(other, _)| other.wrapping_sub(lowest) <= 2 * error);
        found.extend(near.map(|(_, j)| choice_at(i * second.len() + j)));
    }
    found
}

impl NumberField {
    /// The roots in this field of a separable polynomial.
    pub fn roots(&self, f: &NumberPoly) -> Vec<Number> {
        if f.degree() <= 1 {
            return Vec::from_iter((f.degree() == 1).then(|| f.root_of_linear(self)));
        } else if let ([c, b, a], ..=2) = (f.coefficients(), self.degree()) {
            // These fields have a formula for square roots.
            let root = self.square_root(&self.sub(&self.square(b), &self.times(4, &self.mul(a, c))));
            let signs = root.into_iter().flat_map(|root| [self.neg(&root), root]);
            return signs.map(|root| self.div(&self.sub(&root, b), &self.double(a))).collect();
        }
        let f = &self.primitive(f);
        if self.has_high_degree() && f.coefficients().iter().all(Number::is_rational) {
            // Each factor over Q leaves fewer choices, and it has no root unless its degree divides the field's.
            let factors = Self::rationals().factors(f, self.degree());
            if factors.first().is_none_or(|least| least.degree() < f.degree()) {
                let possible = factors.iter().filter(|factor| self.degree().is_multiple_of(factor.degree()));
                return possible.flat_map(|factor| self.roots(factor)).collect();
            }
        }
        // Lifting costs the square of the degree, and a place of degree 1 is the likeliest to have no root.
        let mut reductions = self.reductions(f).take(if self.has_high_degree() { 4 } else { 0 });
        if reductions.any(|(reduced, place)| reduced.roots(place.word()).is_empty()) {
            return Vec::new();
        }
        let mut best: Option<LocalRoots> = None;
        let candidates =
            Primes::SMALL.fields().filter_map(|prime| LocalRoots::new(f, Place::of_rationals(prime), self));
        for (tried, local) in candidates.take(MOST_PRIMES).enumerate() {
            if local.choice_bits() < 0.0 {
                return Vec::new();
            }
            let fewest = best.take().filter(|best| best.choice_bits() <= local.choice_bits()).unwrap_or(local);
            if tried > 0 && fewest.choice_bits() <= FIRST_CHOICE_BITS + 2.0 * tried as f64 {
                return fewest.combined(f, self);
            }
            best = Some(fewest);
        }
        self.factors_at_one_place(f, 1).iter().map(|factor| factor.root_of_linear(self)).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::algebra::number::cyclotomic_polynomial;
    use crate::testing::*;

    #[test]
    fn planted_roots_are_found_and_no_others() {
        let mut rng = fastrand::Rng::with_seed(1);
        let q = &NumberField::rationals();
        let with_denominators = cyclotomic_polynomial(15).with_roots_scaled(&q.div(&q.integer(2), &q.integer(3)), q);
        // Every prime has at least 8 factors in the last.
        let moduli = [with_denominators, cyclotomic_polynomial(41), cyclotomic_polynomial(120)];
        for k in number_fields().iter().chain(&moduli.each_ref().map(NumberField::new)) {
            let roots: HashSet<_> = (0..3).map(|_| random_number(k, 12, &mut rng)).collect();
            let without_roots = integer_polynomial(&[-7, 0, 3], k).scale(&random_number(k, 4, &mut rng), k);
            let f = roots.iter().fold(without_roots, |f, root| f.mul(&Poly::linear(root, k), k));
            assert_eq!(HashSet::from_iter(k.roots(&f)), roots);
        }
    }

    #[test]
    fn sums_are_found_on_both_sides_of_zero() {
        let lists = [vec![1 << 40, 5], vec![u64::MAX - 6, 1 << 63, (1u64 << 40).wrapping_neg() + 2]];
        assert_eq!(choices_near_zero(&lists), [[0, 2], [1, 0]]);
    }
}
