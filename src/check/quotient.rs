//! Whether a printed map takes a curve onto a printed quotient.

use super::coefficients::{List, are_equal, sum_of_products, trimmed};
use super::map::Equation;
use crate::algebra::Field;
use crate::error::{Error, Result};

/// The map (x, y) ↦ (a/b, (s·y + u)/b^(genus + 1)) onto y² = g, of this degree.
pub struct PrintedQuotient<'a, K: Field> {
    pub a: &'a [K::Elem],
    pub b: &'a [K::Elem],
    pub s: &'a [K::Elem],
    pub u: &'a [K::Elem],
    pub g: &'a [K::Elem],
    pub genus: usize,
    pub degree: usize,
}

/// With y² = f − h·y, the square of s·y + u is s²·f + u² + s·(2u − s·h)·y. It must be Σ gᵢ·aⁱ·bⁿ⁻ⁱ, for n = 2·genus + 2.
pub fn check_quotient<K: Field>(map: &PrintedQuotient<'_, K>, curve: &Equation<'_, K>, k: &K) -> Result<()> {
    let PrintedQuotient { a, b, s, u, g, genus, degree } = *map;
    let n = 2 * genus + 2;
    let length = |f: &[K::Elem]| trimmed(f, k).len();
    if ![n, n + 1].contains(&length(g))
        || length(a) != degree + 1
        || !(1..=degree).contains(&length(b))
        || length(s) == 0
    {
        return Err(Error::check("a quotient does not have its genus or its degree"));
    }
    let (mut image, mut power): (List<K>, _) = (Vec::new(), vec![k.one()]);
    for i in (0..=n).rev() {
        image = sum_of_products(&[(&image, a), (g.get(i..=i).unwrap_or_default(), &power)], k);
        power = sum_of_products(&[(&power, b)], k);
    }
    let term_in_y = sum_of_products(&[(&[k.integer(-2)], u), (s, curve.h)], k);
    let square = sum_of_products(&[(&sum_of_products(&[(s, s)], k), curve.f), (u, u)], k);
    if length(&term_in_y) == 0 && are_equal(&square, &image, k) {
        Ok(())
    } else {
        Err(Error::check("a map does not take the curve to its quotient"))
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
            check_quotient(&PrintedQuotient { a, b, s, u, g, genus, degree }, &Equation { f: &f, h: &h, genus: 2 }, k)
                .is_ok()
        };
        assert!(holds(&parts, 1, 2) && !holds(&parts, 2, 2) && !holds(&parts, 1, 3));
        for i in 0..5 {
            let mut spoilt = parts.clone();
            spoilt[i][0] = k.add(&spoilt[i][0], &k.one());
            assert!(!holds(&spoilt, 1, 2), "{i}");
        }
    }
}
