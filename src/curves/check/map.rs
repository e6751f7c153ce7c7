//! Whether a printed map takes one equation to another.

use std::borrow::Cow;

use super::coefficients::{are_equal, scaled, substituted, sum, sum_of_products, trimmed};
use crate::algebra::Ring;
use crate::error::{Error, Result};

/// y² + h·y = f, by its coefficients.
pub struct Equation<'a, K: Ring> {
    pub f: &'a [K::Elem],
    pub h: &'a [K::Elem],
    pub genus: usize,
}

/// (x, y) ↦ ((ax + b)/(cx + d), (e·y + u)/(cx + d)^(g+1)).
pub struct PrintedMap<'a, K: Ring> {
    pub matrix: &'a [K::Elem; 4],
    pub e: &'a K::Elem,
    pub u: &'a [K::Elem],
}

/// Put the image into the target y² + h′y = f′, and clear the denominator:
///
/// ```text
/// (e·y + u)² + (e·y + u)·H′ = F′,    where H′ = h′∘M and F′ = f′∘M.
/// ```
///
/// With y² = f − h·y, the terms in y give e·h = 2u + H′, and the others e²·f + u·(u + H′) = F′.
pub fn check_map<'a, K: Ring>(
    map: &PrintedMap<'_, K>,
    source: &Equation<'_, K>,
    target: &Equation<'a, K>,
    k: &K,
) -> Result<()> {
    let PrintedMap { matrix, e, u } = *map;
    let [a, b, c, d] = matrix;
    let weight = source.genus + 1;
    if k.mul(a, d) == k.mul(b, c) || k.is_zero(e) || trimmed(u, k).len() > weight + 1 || source.genus != target.genus {
        return Err(Error::check("a map is not invertible"));
    }
    // Most maps are the hyperelliptic involution, for which nothing need be copied.
    let is_identity = k.is_zero(b) && k.is_zero(c) && *a == k.one() && a == d;
    let moved = |form: &'a [K::Elem], degree| {
        if is_identity { Cow::from(form) } else { substituted(form, degree, matrix, k).into() }
    };
    let (target_h, target_f) = (moved(target.h, weight), moved(target.f, 2 * weight));
    let u_plus_h = sum(u, &target_h, k);
    let (e_squared, product) = (k.square(e), sum_of_products(&[(u, &u_plus_h)], k));
    let other_terms = match e_squared == k.one() && product.is_empty() {
        true => Cow::from(source.f),
        false => sum(&scaled(&e_squared, source.f, k), &product, k).into(),
    };
    if are_equal(&scaled(e, source.h, k), &sum(u, &u_plus_h, k), k) && are_equal(&other_terms, &target_f, k) {
        Ok(())
    } else {
        Err(Error::check("a map does not take the one equation to the other"))
    }
}

/// Whether the printed image of the given field's generator is a root of its modulus.
pub fn check_embedding<K: Ring>(modulus: &[K::Elem], image: &K::Elem, k: &K) -> Result<()> {
    let value = modulus.iter().rev().fold(k.zero(), |value, c| k.add(&k.mul(&value, image), c));
    if k.is_zero(&value) { Ok(()) } else { Err(Error::check("the image of the generator is no root of its modulus")) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::prime::Word;

    /// y² + (x³ + x + 1)·y = x⁵ + x⁴ has the automorphism (x, y) ↦ (−1/(x + 1), (y + x² + x)/(x + 1)³).
    fn outcome(matrix: [i64; 4], e: i64, u: &[i64]) -> Result<()> {
        let k = &Word::new(10007);
        let list = |values: &[i64]| values.iter().map(|c| k.integer(*c)).collect::<Vec<_>>();
        let curve = Equation { f: &list(&[0, 0, 0, 0, 1, 1]), h: &list(&[1, 1, 0, 1]), genus: 2 };
        check_map(
            &PrintedMap { matrix: &matrix.map(|c| k.integer(c)), e: &k.integer(e), u: &list(u) },
            &curve,
            &curve,
            k,
        )
    }

    #[test]
    fn a_true_map_passes_and_any_wrong_entry_fails() {
        let (matrix, e, u) = ([0, -1, 1, 1], -1, [0, -1, -1, -1]);
        outcome(matrix, e, &u).unwrap();
        outcome([1, 0, 0, 1], -1, &[-1, -1, 0, -1]).unwrap();
        assert!(outcome(matrix, -e, &u).is_err());
        for i in 0..4 {
            let (mut wrong_matrix, mut wrong_u) = (matrix, u);
            wrong_matrix[i] += 1;
            wrong_u[i] += 1;
            assert!(outcome(wrong_matrix, e, &u).is_err() && outcome(matrix, e, &wrong_u).is_err());
        }
    }

    #[test]
    fn the_zero_map_fails_though_it_solves_the_equations() {
        assert!(outcome([0; 4], 0, &[]).is_err());
    }

    #[test]
    fn a_wrong_embedding_fails() {
        let k = &Word::new(13);
        let modulus = [k.one(), k.zero(), k.one()];
        assert!(
            check_embedding(&modulus, &k.natural(5), k).is_ok() && check_embedding(&modulus, &k.natural(4), k).is_err()
        );
    }
}
