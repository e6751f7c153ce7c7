//! Splitting a central idempotent of a group algebra by one central element.

use crate::algebra::linear::{Echelon, add_multiple};
use crate::algebra::{Field, Poly};
use crate::stop;

/// The parts of an idempotent e on which a central z has an irreducible minimal polynomial, each with that polynomial. Members of
/// the algebra are lists of coefficients, and `times_z` multiplies one by z.
///
/// The algebra is semisimple, so the minimal polynomial of z·e is a product of distinct factors P. The part of each is E(z)·e, for the
/// polynomial E that is 1 modulo P and 0 modulo the others.
pub fn split<K: Field>(
    idempotent: Vec<K::Elem>,
    times_z: &impl Fn(&[K::Elem]) -> Vec<K::Elem>,
    factors: &dyn Fn(&Poly<K>) -> Vec<Poly<K>>,
    k: &K,
) -> Vec<(Vec<K::Elem>, Poly<K>)> {
    let (mut span, mut powers) = (Echelon::default(), vec![idempotent]);
    let relation = loop {
        stop::check();
        let last = &powers[powers.len() - 1];
        if let Some(relation) = span.insert_or_express(last.clone(), k) {
            break relation;
        }
        powers.push(times_z(last));
    };
    let minimal = Poly::power_minus(relation.len(), relation, k);
    let part = |factor: Poly<K>| {
        stop::check();
        let others = minimal.quotient(&factor, k);
        let (selector, mut sum) = (others.mul(&others.inverse_mod(&factor, k), k), vec![k.zero(); powers[0].len()]);
        selector.coefficients().iter().zip(&powers).for_each(|(c, power)| add_multiple(&mut sum, c, power, k));
        (sum, factor)
    };
    factors(&minimal).into_iter().map(part).collect()
}
