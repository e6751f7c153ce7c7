//! Curves w² + w = A(x), for a polynomial A of odd powers: those with one branch point.
//!
//! The map x ↦ αx + β takes A to A′ when, for each odd i, the coefficients cₙ of A′(αx + β) + A(x) have
//!
//! ```text
//! cᵢ + √c₂ᵢ + ⁴√c₄ᵢ + … = 0.
//! ```
//!
//! A power of that is a polynomial in β. The translations of A form a vector space V over GF(2), which
//! may be large, and the group is V:Cn (Lehr and Matignon, *Automorphism groups for p-cyclic covers of the
//! affine line*, Compositio Math. 141, 2005). So all is done by linear algebra, and no element is listed.

use std::collections::BTreeMap;

use super::affine::{affine_matrix, scalings};
use super::affine_group::AffineGroup;
use crate::algebra::finite::Additive;
use crate::algebra::finite::standard::check_degree;
use crate::algebra::integer::{gcd, prime_divisors};
use crate::algebra::{Field, FiniteField, Fit as _, Gf, GfElem, Poly, Ring};
use crate::curves::curve::Mobius;
use crate::error::Result;
use crate::stop;

/// The coefficient of each power of β.
pub(super) type Sparse = BTreeMap<u64, GfElem>;

/// The group V:Cn, by polynomials over the curve's own field.
pub struct OnePoint {
    /// The coordinate is x = frame(t).
    frame: Mobius<Gf>,
    /// Its roots are V.
    pub(super) additive: Additive,
    /// n, which is odd.
    pub rotations: usize,
    /// Its roots are the points that a rotation fixes, if there is one.
    pub(super) centres: Sparse,
}

/// The condition for xⁱ, raised to the least power of 2 that clears its roots, and the exponent of that. By Lucas's
/// theorem, (αx + β)ᵉ has a term in xⁿ exactly when the bits of n are among those of e.
pub(super) fn condition([source, target]: [&Poly<Gf>; 2], alpha: &GfElem, i: usize, k: &Gf) -> (Sparse, u32) {
    let terms: Vec<_> = target.coefficients().iter().enumerate().filter(|(_, c)| !k.is_zero(c)).collect();
    let levels = terms.iter().filter_map(|(e, _)| (0..=e.ilog2()).rfind(|j| (i << j) & !e == 0)).max().unwrap_or(0);
    let mut sum = Sparse::from([(0, k.pow(&source.coefficient(i, k), 1 << levels))]);
    for j in 0..=levels {
        stop::check();
        let (n, power) = (i << j, 1u64 << (levels - j));
        for (e, c) in terms.iter().filter(|(e, _)| n & !e == 0) {
            let slot = sum.entry((e - n) as u64 * power).or_default();
            *slot = k.add(slot, &k.pow(&k.mul(c, &k.pow(alpha, n as u64)), power));
        }
    }
    sum.retain(|_, c| !k.is_zero(c));
    (sum, levels)
}

pub(super) fn is_affine(f: &Sparse) -> bool {
    f.keys().all(|exponent| exponent.count_ones() <= 1)
}

/// A polynomial whose roots are the β that go with α.
pub(super) fn shifts(parts: [&Poly<Gf>; 2], alpha: &GfElem, k: &Gf) -> Sparse {
    common_roots(parts, alpha, &|_| true, k)
}

/// The β that meet the conditions for the chosen i. They are a coset of V, or none, so their polynomial is a constant
/// plus an additive one.
fn common_roots(parts: [&Poly<Gf>; 2], alpha: &GfElem, is_chosen: &dyn Fn(usize) -> bool, k: &Gf) -> Sparse {
    let mut common: Option<Poly<Gf>> = None;
    for i in (1..=parts[1].degree()).rev().step_by(2).filter(|i| is_chosen(*i)) {
        let (condition, _) = condition(parts, alpha, i, k);
        if condition.is_empty() {
            continue;
        }
        let next = match &common {
            // The last condition may be of very high degree, if all the others hold for every β.
            None if i == 1 && is_affine(&condition) => return condition,
            None => written_out(&condition, k).radical(k),
            Some(modulus) => {
                let term = |(e, c): (&u64, &GfElem)| Poly::x(k).pow_mod(&(*e).into(), modulus, k).scale(c, k);
                modulus.gcd(&condition.iter().fold(Poly::zero(), |sum, each| sum.add(&term(each), k)), k)
            }
        };
        if common.insert(next).degree() == 0 {
            break;
        }
    }
    let common = common.expect("the term in x has a condition");
    (0..).zip(common.into_coefficients()).filter(|(_, c)| !k.is_zero(c)).collect()
}

/// A non-constant polynomial Σ cⱼ·β^(2ʲ) + c, as its cⱼ and c. Square roots are taken until c₀ ≠ 0.
pub(super) fn linear_equation(f: &Sparse, k: &Gf) -> Option<(Additive, GfElem)> {
    assert!(is_affine(f), "the shifts are a coset of a vector space");
    let lowest = f.keys().find(|e| **e > 0)?.ilog2();
    let root = |e: u64| (0..lowest).fold(f.get(&e).cloned().unwrap_or_default(), |c, _| k.pth_root(&c));
    Some((Additive((lowest..=f.keys().last()?.ilog2()).map(|j| root(1 << j)).collect()), root(0)))
}

/// The degree over GF(2) of a field with the roots of Σ cⱼ·β^(2ʲ) and its coefficients. They lie in GF(2ⁿ) exactly when
/// β^(2ⁿ) ≡ β modulo that polynomial, and those remainders are additive too.
pub(super) fn degree_of_roots(additive: &Additive, k: &Gf) -> Result<usize> {
    let Some(leading) = additive.0.last().filter(|_| additive.dimension() > 0) else { return Ok(1) };
    let own = k.level_of(&Vec::from_iter(additive.0.iter().map(|c| k.div(c, leading)))).degree();
    let (mut powers, mut degree) = (additive.pth_powers(&k.zero(), k), 1);
    let first = powers.next();
    while powers.next() != first || degree % own != 0 {
        degree += 1;
        check_degree(degree, k)?;
    }
    Ok(degree)
}

/// A basis of those roots.
fn additive_roots(additive: &Additive, k: &mut Gf) -> Result<Vec<GfElem>> {
    if additive.dimension() == 0 {
        return Ok(Vec::new());
    }
    let degree = degree_of_roots(additive, k)?;
    k.extend(degree / gcd(degree, k.degree()))?;
    Ok(additive.on_field(k).kernel)
}

/// Of a polynomial whose roots are a coset of V, or none.
fn one_root(coset: &Sparse, k: &mut Gf) -> Result<Option<GfElem>> {
    let Some((additive, constant)) = linear_equation(coset, k) else { return Ok(None) };
    if let [slope] = &additive.0[..] {
        return Ok(Some(k.div(&constant, slope)));
    }
    // Over a field that holds V, Frobenius moves the coset by a translation, which has order 2.
    additive_roots(&additive, k)?;
    if let Some(beta) = additive.on_field(k).preimage(&constant) {
        return Ok(Some(beta));
    }
    k.extend(2)?;
    Ok(additive.on_field(k).preimage(&constant))
}

/// A matrix that takes the one odd part to the other, which has the same degree.
pub fn affine_map(parts: [&Poly<Gf>; 2], k: &mut Gf) -> Result<Option<Mobius<Gf>>> {
    for alpha in scalings(parts, k)? {
        if let Some(beta) = one_root(&shifts(parts, &alpha, k), k)? {
            return Ok(Some(affine_matrix(&alpha, &beta, k)));
        }
    }
    Ok(None)
}

/// The points about which the odd part has a rotation of order n: there it has no term in xⁱ unless n divides i.
fn centres(part: &Poly<Gf>, n: usize, k: &Gf) -> Sparse {
    common_roots([&Poly::zero(), part], &k.one(), &|i| i % n != 0, k)
}

/// The highest i ≥ 3 whose coefficient a translation by β changes, and the polynomial of the β that make it zero.
/// If there is none, it is 1 and no polynomial.
pub fn highest_moving_term(part: &Poly<Gf>, k: &Gf) -> (usize, Option<Poly<Gf>>) {
    let mut conditions =
        (3..=part.degree()).rev().step_by(2).map(|i| (i, condition([&Poly::zero(), part], &k.one(), i, k).0));
    let found = conditions.find(|(_, condition)| condition.keys().any(|exponent| *exponent > 0));
    found.map_or((1, None), |(i, condition)| (i, Some(written_out(&condition, k))))
}

fn written_out(f: &Sparse, k: &Gf) -> Poly<Gf> {
    let length = f.keys().last().map_or(0, |degree| degree + 1);
    Poly::new((0..length).map(|e| f.get(&e).cloned().unwrap_or_default()).collect(), k)
}

impl OnePoint {
    /// `part` is the odd part in the coordinate of `frame`.
    pub(super) fn new(frame: Mobius<Gf>, part: &Poly<Gf>, k: &Gf) -> Self {
        let (additive, _) = linear_equation(&shifts([part; 2], &k.one(), k), k).expect("0 is a shift");
        let mut group = Self { frame, additive, rotations: 1, centres: Sparse::new() };
        for l in prime_divisors(part.degree() as u64).into_iter().map(|l| l.fit::<usize>()) {
            while part.degree().is_multiple_of(group.rotations * l)
                && let centres = centres(part, group.rotations * l, k)
                && centres.keys().any(|exponent| *exponent > 0)
            {
                (group.rotations, group.centres) = (group.rotations * l, centres);
            }
        }
        group
    }

    pub fn order(&self) -> u64 {
        (self.rotations as u64) << self.additive.dimension()
    }

    /// The number of rotations whose ζ lies in `k`, and the number of translations.
    pub fn sizes(&self, k: &Gf) -> [usize; 2] {
        [gcd(self.rotations, (k.order() - 1u8) % self.rotations), 1 << self.additive.dimension()]
    }

    /// V with the rotations of this order, which divides n. The centre is that of all the rotations.
    pub fn subgroup(&self, rotations: usize, k: &mut Gf) -> Result<AffineGroup> {
        let translations = additive_roots(&self.additive, k)?;
        let centre = one_root(&self.centres, k)?.unwrap_or_default();
        let zeta = k.adjoin_root_of_unity(rotations)?;
        Ok(AffineGroup { frame: self.frame.clone(), translations, rotations, zeta, centre })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::curve::Form;
    use crate::testing::field;

    /// The odd part of f modulo the g² + g, and modulo constants: from the top down, c·x²ⁱ becomes √c·xⁱ.
    fn odd_part(f: &Poly<Gf>, k: &Gf) -> Poly<Gf> {
        let mut c = f.coefficients().to_vec();
        for i in (0..c.len()).rev().filter(|i| i % 2 == 0) {
            let root = k.pth_root(&std::mem::take(&mut c[i]));
            c[i / 2] = if i > 0 { k.add(&c[i / 2], &root) } else { k.zero() };
        }
        Poly::new(c, k)
    }

    fn moved(part: &Poly<Gf>, matrix: &Mobius<Gf>, k: &Gf) -> Poly<Gf> {
        odd_part(&Form::of_roots(part.clone()).substitute(&matrix.scale(&k.inv(&matrix.0[3]), k), k).poly, k)
    }

    /// For A = x^(2ˢ + 1), V has 4ˢ members and there are 2ˢ + 1 rotations (van der Geer and van der Vlugt,
    /// *Reed–Muller codes and supersingular curves I*, Compositio Math. 84, 1992).
    #[test]
    fn a_disguised_monomial_has_its_known_group_and_is_recognised() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for (s, degree) in [(2, 1), (2, 3), (3, 2), (4, 2)] {
            let k = &mut field(2, degree);
            let monomial = Poly::monomial(k.one(), (1 << s) + 1, k);
            let alpha = std::iter::repeat_with(|| k.random(rng)).find(|alpha| !k.is_zero(alpha)).unwrap();
            let part = moved(&monomial, &affine_matrix(&alpha, &k.random(rng), k), k);
            let group = OnePoint::new(Mobius::identity(k), &part, k);
            assert_eq!(group.order(), ((1 << s) + 1) << (2 * s));
            for beta in group.subgroup(1, k).unwrap().translations {
                assert_eq!(moved(&part, &Mobius::translation(beta, k), k), part);
            }
            let found = affine_map([&part, &monomial], k).unwrap().unwrap();
            assert_eq!(moved(&monomial, &found, k), part);
        }
    }
}
