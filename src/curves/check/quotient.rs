//! Whether a printed map takes a curve onto a printed quotient.

use super::coefficients::{List, are_equal, sum, sum_of_products, trimmed};
use super::map::Equation;
use crate::algebra::Field;
use crate::error::{Error, Result};

/// The map (x, y) ↦ (a/b, (s·y + u)/b^(g′ + 1)) onto a curve of genus g′, of this degree.
pub struct PrintedQuotient<'a, K: Field> {
    pub a: &'a [K::Elem],
    pub b: &'a [K::Elem],
    pub s: &'a [K::Elem],
    pub u: &'a [K::Elem],
    pub target: Equation<'a, K>,
    pub degree: usize,
}

/// Σ cᵢ·aⁱ·bⁿ⁻ⁱ.
fn in_forms<K: Field>(c: &[K::Elem], n: usize, [a, b]: [&[K::Elem]; 2], k: &K) -> List<K> {
    let (mut image, mut power): (List<K>, _) = (Vec::new(), vec![k.one()]);
    for i in (0..=n).rev().filter(|_| !c.is_empty()) {
        image = sum_of_products(&[(&image, a), (c.get(i..=i).unwrap_or_default(), &power)], k);
        power = sum_of_products(&[(&power, b)], k);
    }
    image
}

/// Whether Y = s·y + u has Y² + H·Y = F. With y² = f − h·y, the left side is s²·f + u·(u + H) + s·(2u + H − s·h)·y.
fn is_root<K: Field>([s, u]: [&[K::Elem]; 2], [big_h, big_f]: [&[K::Elem]; 2], curve: &Equation<'_, K>, k: &K) -> bool {
    let u_plus_h = sum(u, big_h, k);
    let free_term = sum_of_products(&[(&sum_of_products(&[(s, s)], k), curve.f), (u, &u_plus_h)], k);
    are_equal(&sum(u, &u_plus_h, k), &sum_of_products(&[(s, curve.h)], k), k) && are_equal(&free_term, big_f, k)
}

pub fn check_quotient<K: Field>(map: &PrintedQuotient<'_, K>, curve: &Equation<'_, K>, k: &K) -> Result<()> {
    let PrintedQuotient { a, b, s, u, ref target, degree } = *map;
    let weight = target.genus + 1;
    let length = |f: &[K::Elem]| trimmed(f, k).len();
    if (length(target.f) / 2).max(length(target.h).saturating_sub(1)) != weight
        || length(a).max(length(b)) != degree + 1
        || [a, b, s].iter().any(|form| length(form) == 0)
    {
        return Err(Error::check("a quotient does not have its genus or its degree"));
    }
    match is_root(
        [s, u],
        [&in_forms(target.h, weight, [a, b], k), &in_forms(target.f, 2 * weight, [a, b], k)],
        curve,
        k,
    ) {
        true => Ok(()),
        false => Err(Error::check("a map does not take the curve to its quotient")),
    }
}

/// Whether (X/d², Y/d³) satisfies the Weierstrass equation with the coefficients a₁, a₂, a₃, a₄ and a₆. Each of X and Y is its
/// term without y, and its coefficient of y.
pub fn check_weierstrass<K: Field>(
    [x, y]: [[&[K::Elem]; 2]; 2],
    d: &[K::Elem],
    [a1, a2, a3, a4, a6]: &[K::Elem; 5],
    curve: &Equation<'_, K>,
    k: &K,
) -> Result<()> {
    let minus_h = sum_of_products(&[(&[k.integer(-1)], curve.h)], k);
    let times = |[u, s]: &[List<K>; 2], [v, t]: &[List<K>; 2]| {
        let on_square = sum_of_products(&[(s, t)], k);
        [
            sum_of_products(&[(u, v), (&on_square, curve.f)], k),
            sum_of_products(&[(u, t), (s, v), (&on_square, &minus_h)], k),
        ]
    };
    let plus = |[u, s]: [List<K>; 2], [v, t]: [List<K>; 2]| [sum(&u, &v, k), sum(&s, &t, k)];
    let term = |a: &K::Elem, weight: usize| {
        [(0..weight).fold(vec![a.clone()], |term, _| sum_of_products(&[(&term, d)], k)), Vec::new()]
    };
    let [x, y] = [x, y].map(|image| image.map(<[K::Elem]>::to_vec));
    let left = times(&y, &plus(plus(y.clone(), times(&term(a1, 1), &x)), term(a3, 3)));
    let right = plus(times(&x, &plus(times(&x, &plus(x.clone(), term(a2, 2))), term(a4, 4))), term(a6, 6));
    match !trimmed(&y[1], k).is_empty() && left.iter().zip(&right).all(|(a, b)| are_equal(a, b, k)) {
        true => Ok(()),
        false => Err(Error::check("a map does not take a quotient to its Weierstrass equation")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::testing::*;

    #[test]
    fn a_wrong_part_is_caught() {
        let k = &field(101, 1);
        let list = |coefficients: &[i64]| integer_polynomial(coefficients, k).into_coefficients();
        // y² + 2y = x⁶ + x² covers y² = x⁴ + x² + x, by (x², x·y + x).
        let (f, h) = (list(&[0, 0, 1, 0, 0, 0, 1]), list(&[2]));
        let parts = [list(&[0, 0, 1]), list(&[1]), list(&[0, 1]), list(&[0, 1]), list(&[0, 1, 1, 0, 1])];
        let holds = |[a, b, s, u, g]: &[List<crate::algebra::Gf>; 5], genus, degree| {
            check_quotient(
                &PrintedQuotient { a, b, s, u, target: Equation { f: g, h: &[], genus }, degree },
                &Equation { f: &f, h: &h, genus: 2 },
                k,
            )
            .is_ok()
        };
        assert!(holds(&parts, 1, 2) && !holds(&parts, 2, 2) && !holds(&parts, 1, 3));
        for i in 0..5 {
            let mut spoilt = parts.clone();
            spoilt[i][0] = k.add(&spoilt[i][0], &k.one());
            assert!(!holds(&spoilt, 1, 2), "{i}");
        }
    }

    /// y² = x⁴ + 1 goes to Y² = X³ − 4X, by X = 2y + 2x² and Y = 2x·X.
    #[test]
    fn a_wrong_weierstrass_equation_is_caught() {
        let k = &field(101, 1);
        let list = |coefficients: &[i64]| integer_polynomial(coefficients, k).into_coefficients();
        let images = [[list(&[0, 0, 2]), list(&[2])], [list(&[0, 0, 0, 4]), list(&[0, 4])]];
        let holds = |coefficients: [i64; 5]| {
            let (images, curve) =
                (images.each_ref().map(|image| image.each_ref().map(|part| &part[..])), list(&[1, 0, 0, 0, 1]));
            check_weierstrass(
                images,
                &list(&[1]),
                &coefficients.map(|a| k.integer(a)),
                &Equation { f: &curve, h: &[], genus: 1 },
                k,
            )
            .is_ok()
        };
        assert!(holds([0, 0, 0, -4, 0]));
        assert!((0..5).all(|i| !holds(std::array::from_fn(|j| i64::from(i == j) - 4 * i64::from(j == 3)))));
    }
}
