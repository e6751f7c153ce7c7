//! Short generators of the small field of one map: radicals and roots of unity where it has them.

use super::length;
use super::named_field::{Generator, NamedField};
use crate::algebra::integer::gcd;
use crate::algebra::number::{Overfield, Tidy};
use crate::algebra::{Field, Number, Ring};
use crate::curves::search::covariant::rotations;

/// So many generators of each sort are weighed against each other. In a field of higher degree each costs more, so
/// for each `COSTLY_DEGREE` over Q it is half as many.
const TRIES: usize = 4;
const COSTLY_DEGREE: usize = 8;

/// Trying one generator costs about the cube of the field's degree over Q, times the bits of its modulus. Past this the
/// answer is long on any generator, and the first seed that generates is taken, unless that is a radical.
const MOST_WORK: usize = 1 << 19;

struct Search<'a> {
    below: &'a NamedField,
    step: &'a Overfield,
    tries: usize,
}

impl Generator {
    /// Whether its equation is rⁿ = c.
    pub fn is_radical(&self) -> bool {
        rotations(&self.polynomial, &self.field.tower.base) == self.polynomial.degree()
    }
}

/// Generators of the larger field of `step` over `below`, that with the shortest equation first. One of the `seeds`
/// must be a generator. The best seeds stay in the list as they are, for a map may be linear in one of them.
pub fn generators_of_field(below: &NamedField, step: &Overfield, seeds: &[Number]) -> Vec<Generator> {
    let search = Search { below, step, tries: (TRIES >> ((step.field.degree() - 1) / COSTLY_DEGREE).min(2)).max(1) };
    let mut given = seeds.iter().filter_map(|x| search.generator(x)).take(2 * search.tries).peekable();
    let bits = step.field.modulus().coefficients().iter().map(Number::bits).max().unwrap_or(0);
    if let Some(first) =
        given.next_if(|first| step.field.degree().pow(3).saturating_mul(bits) > MOST_WORK && !first.is_radical())
    {
        return vec![search.scaled(&first).unwrap_or(first)];
    }
    let given = search.shortest(given);
    let mut found = search.shortest(given.iter().filter_map(|x| search.tidied(x)));
    let is_settled =
        |best: &Generator| best.is_radical() && (below.field().degree() == 1 || step.field.has_high_degree());
    if let Some(best) = found.first().filter(|best| !is_settled(best)) {
        found = search.shortest(search.small_integers(best).into_iter().chain(found.iter().cloned()));
    }
    if let Some(best) = found.first().filter(|best| best.is_radical()) {
        found = search.shortest(found.iter().cloned().chain(search.relatives_of_radical(best)));
    }
    // A radical reads better than a slightly shorter equation.
    let is_integral_radical = found.first().is_some_and(Generator::is_radical);
    found.extend(given.into_iter().filter(|_| !is_integral_radical).take(search.tries.div_ceil(2)));
    found
}

impl Search<'_> {
    fn generator(&self, x: &Number) -> Option<Generator> {
        if x.is_rational() && self.step.degree() > 1 { None } else { self.below.with_generator(self.step, x) }
    }

    fn shortest(&self, candidates: impl Iterator<Item = Generator>) -> Vec<Generator> {
        let mut list: Vec<Generator> = Vec::new();
        for candidate in candidates {
            if list.iter().all(|other| other.value != candidate.value) {
                list.push(candidate);
            }
        }
        list.sort_by_cached_key(|own| length::of_equations(&own.field.tower));
        list.truncate(self.tries);
        list
    }

    /// Shifted and scaled to an integer without needless factors. Of r³ = ±2, it takes the plus sign.
    fn tidied(&self, x: &Generator) -> Option<Generator> {
        let (k, l) = (self.below.field(), &self.step.field);
        let Tidy { shift, scale, polynomial } = Tidy::new(&x.polynomial, &[], k);
        let has_wrong_sign = polynomial.degree() % 2 == 1 && !polynomial.coefficient(0, k).is_negative();
        let scale = if has_wrong_sign { k.neg(&scale) } else { scale };
        if k.is_zero(&shift) && scale == k.one() {
            return Some(x.clone());
        }
        self.generator(&l.mul(&scale, &l.sub(&x.value, &self.step.raise(&shift))))
    }

    /// The multiple that is an integer without needless factors.
    fn scaled(&self, x: &Generator) -> Option<Generator> {
        self.generator(&self.step.field.mul(&self.below.field().integral_scale(&x.polynomial, &[]), &x.value))
    }

    /// Generators among the small integers that lattice reduction finds, and among their sums. x is an integer.
    fn small_integers(&self, x: &Generator) -> Vec<Generator> {
        let (k, l) = (self.below.field(), &self.step.field);
        let small = k.small_integers(&x.polynomial, &[]);
        let small: Vec<_> = small.iter().map(|g| g.map(l, |c| self.step.raise(c)).evaluate(&x.value, l)).collect();
        let sums = small.iter().enumerate().flat_map(|(i, a)| small[..i].iter().map(move |b| l.add(a, b)));
        let generators = small.iter().cloned().chain(sums).filter_map(|y| self.generator(&y));
        generators.take(2 * self.tries).filter_map(|y| self.tidied(&y)).collect()
    }

    /// For rⁿ = c: the rʲ with j prime to n, as r³ = 25 has the relative r³ = 5. For r² = −3: a cube root of unity.
    fn relatives_of_radical(&self, r: &Generator) -> Vec<Generator> {
        let (l, n) = (&self.step.field, r.polynomial.degree());
        if l.square(&r.value) == l.integer(-3) {
            return self.generator(&l.div(&l.sub(&r.value, &l.one()), &l.natural(2))).into_iter().collect();
        }
        let exponents = (2..n).rev().filter(|j| gcd(*j, n) == 1).take(self.tries);
        exponents.filter_map(|j| self.tidied(&self.generator(&l.pow(&r.value, j as u64))?)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::NumberField;
    use crate::testing::*;

    #[test]
    fn a_radical_is_found_from_any_generator_of_its_field() {
        let (q, rng) = (&NumberField::rationals(), &mut fastrand::Rng::with_seed(1));
        for modulus in [&[-6, 0, 1][..], &[-5, 0, 0, 1], &[2, 0, 0, 0, 1], &[-2, 0, 0, 0, 0, 1]] {
            let modulus = integer_polynomial(modulus, q);
            let (step, _) = Overfield::adjoining(&modulus, q);
            let found = generators_of_field(&NamedField::of(q), &step, &[random_number(&step.field, 4, rng)]);
            assert_eq!(found[0].polynomial, modulus);
        }
    }
}
