//! Whether a printed normal form is reached by its change of variable, and has its family's shape.

use super::coefficients::{List, are_equal, exact_quotient, scaled, substituted, sum, sum_of_products, trimmed};
use super::map::Equation;
use crate::algebra::Ring;
use crate::curves::kinds::{Constants, Kind, NormalForm};
use crate::error::{Error, Result};

/// The claim that (f + h²/4)∘matrix = scale·polynomial, and that the polynomial belongs to the family.
pub struct PrintedNormalForm<'a, K: Ring> {
    pub family: &'a NormalForm,
    pub constants: &'a Constants<K>,
    pub matrix: &'a [K::Elem; 4],
    pub scale: &'a K::Elem,
    pub polynomial: &'a [K::Elem],
}

pub fn check_normal_form<K: Ring>(claim: &PrintedNormalForm<'_, K>, curve: &Equation<'_, K>, k: &K) -> Result<()> {
    let degree = 2 * curve.genus + 2;
    let [a, b, c, d] = claim.matrix;
    let four_branch_forms = sum(&scaled(&k.natural(4), curve.f, k), &sum_of_products(&[(curve.h, curve.h)], k), k);
    let expected = scaled(&k.times(4, claim.scale), claim.polynomial, k);
    if k.mul(a, d) == k.mul(b, c) || !are_equal(&substituted(&four_branch_forms, degree, claim.matrix, k), &expected, k)
    {
        return Err(Error::check("the change of variable does not reach the normal form"));
    }
    let other_root = claim
        .constants
        .root_of_minus_three
        .as_ref()
        .map(|root| Constants { root_of_minus_three: Some(k.neg(root)), additive: claim.constants.additive.clone() });
    let fits = |constants| {
        are_valid(constants, claim.family.kind, k) && is_member(claim.polynomial, claim.family, constants, k)
    };
    if claim.family.degree() == degree && std::iter::once(claim.constants).chain(&other_root).any(fits) {
        Ok(())
    } else {
        Err(Error::check(format!("the normal form does not have the shape {}", claim.family)))
    }
}

/// Whether the root is one of −3, and L is monic and separable with only the exponents that it may have.
fn are_valid<K: Ring>(constants: &Constants<K>, kind: Kind, k: &K) -> bool {
    match kind {
        Kind::Tetrahedral => constants.root_of_minus_three.as_ref().is_some_and(|root| k.square(root) == k.integer(-3)),
        Kind::Affine { p, m, .. } => constants.additive.as_ref().is_some_and(|additive| {
            let allowed = kind.additive_exponents();
            let Some((leading, lower)) = additive.coefficients().split_last() else { return false };
            let has_allowed_terms = lower.iter().enumerate().all(|(i, c)| k.is_zero(c) || allowed.contains(&i));
            lower.len() == p.pow(m) && *leading == k.one() && has_allowed_terms && !k.is_zero(&lower[1])
        }),
        _ => true,
    }
}

/// Whether f is the family's short orbits times H(A, B), for a form H of its degree s.
fn is_member<K: Ring>(f: &[K::Elem], family: &NormalForm, constants: &Constants<K>, k: &K) -> bool {
    let mut short_orbits =
        family.orbits().filter(|(_, branched)| *branched).map(|(orbit, _)| orbit.form(constants, k).poly);
    let Some(rest) = short_orbits.try_fold(f.to_vec(), |rest, orbit| exact_quotient(&rest, orbit.coefficients(), k))
    else {
        return false;
    };
    if family.long_orbits == 0 {
        return trimmed(&rest, k).len() == 1;
    }
    let pencil = family.kind.pencil();
    let [a, b] = [0, 1]
        .map(|i| power(pencil[i].form(constants, k).poly.coefficients(), family.kind.stabiliser(pencil[i].size), k));
    is_form_in(rest, [a, b], family.long_orbits, k).is_some()
}

fn power<K: Ring>(f: &[K::Elem], exponent: usize, k: &K) -> List<K> {
    (0..exponent).fold(vec![k.one()], |power, _| trimmed(&sum_of_products(&[(f, &power)], k), k).to_vec())
}

/// `Some` if f = Σ cᵢ·Aⁱ·Bˢ⁻ⁱ. Take A and B in the pencil with deg B < deg A. Then the leading term
/// of f gives cₛ, and (f − cₛ·Aˢ)/B is such a sum for s − 1.
fn is_form_in<K: Ring>(mut f: List<K>, [a, b]: [List<K>; 2], s: usize, k: &K) -> Option<()> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    // g − c·top, with the c that removes the term of top's degree.
    let without = |g: &[K::Elem], top: &[K::Elem]| {
        let c = g.get(top.len() - 1).map_or_else(|| Some(k.zero()), |c| k.try_div(c, &top[top.len() - 1]))?;
        Some(trimmed(&sum(g, &scaled(&k.neg(&c), top, k), k), k).to_vec())
    };
    let b = without(&b, &a)?;
    let mut a_power = power(&a, s, k);
    for _ in 0..s {
        f = exact_quotient(&without(&f, &a_power)?, &b, k)?;
        a_power = exact_quotient(&a_power, &a, k)?;
    }
    (trimmed(&f, k).len() <= 1).then_some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Poly;
    use crate::algebra::prime::Word;

    /// The claim that y² = f has, without any change of variable, the first normal form of this kind.
    fn outcome(p: u64, f: &[i64], kind: Kind, additive: &[i64], scale: i64) -> Result<()> {
        let k = &Word::new(p);
        let list = |values: &[i64]| values.iter().map(|c| k.integer(*c)).collect::<Vec<_>>();
        let claim = PrintedNormalForm {
            family: &NormalForm::of_kind(kind, 6)[0],
            constants: &Constants { root_of_minus_three: None, additive: Some(Poly::new(list(additive), k)) },
            matrix: &[k.one(), k.zero(), k.zero(), k.one()],
            scale: &k.integer(scale),
            polynomial: &list(f),
        };
        check_normal_form(&claim, &Equation { f: &list(f), h: &[], genus: 2 }, k)
    }

    #[test]
    fn a_wrong_scale_fails() {
        outcome(101, &[1, 0, 0, 5, 0, 0, 1], Kind::Dihedral(3), &[], 1).unwrap();
        let fault = outcome(101, &[1, 0, 0, 5, 0, 0, 1], Kind::Dihedral(3), &[], 2).unwrap_err();
        assert!(fault.to_string().contains("does not reach"));
    }

    #[test]
    fn a_polynomial_of_another_shape_fails() {
        let affine = Kind::Affine { n: 1, p: 3, m: 1 };
        // (t³ − t)² + 1.
        outcome(3, &[1, 0, 1, 0, 1, 0, 1], affine, &[0, -1, 0, 1], 1).unwrap();
        for wrong in [
            outcome(101, &[2, 0, 0, 5, 0, 0, 1], Kind::Dihedral(3), &[], 1),
            outcome(101, &[1, 0, 0, 5, 0, 0, 1], Kind::Cyclic(2), &[], 1),
            outcome(101, &[0, 1, 0, 0, 0, 1], Kind::Octahedral, &[], 1),
            outcome(3, &[1, 0, 1, 0, 1, 0, 1], affine, &[0, 1, 0, 1], 1),
            // A polynomial in t³ + t², which is not additive.
            outcome(3, &[1, 0, 0, 0, 1, 2, 1], affine, &[0, 0, 1, 1], 1),
        ] {
            assert!(wrong.unwrap_err().to_string().contains("does not have the shape"));
        }
    }
}
