//! A short equation for a twist over a finite field of odd characteristic.
//!
//! Each step is a substitution over the field, or a multiplication by a square, so the class stays the same.

use crate::algebra::finite::radicals::{is_square, non_square};
use crate::algebra::integer::gcd;
use crate::algebra::{Field, FiniteField, Gf, GfElem, Poly, Ring};
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::galois::TwistedModel;

/// Above this degree, no root of the form or of a coefficient is sought.
const LARGEST_DEGREE: usize = 64;
/// So many rational branch points are tried at infinity.
const BRANCH_POINTS_TRIED: usize = 8;
/// An equation with at most this many terms is scaled, even if it does not get shorter.
const FEW_TERMS: usize = 3;

/// For the twists with their orders. The first, the curve's own, keeps its equation.
pub fn short_twists(mut twists: Vec<TwistedModel>, k: &Gf) -> Vec<TwistedModel> {
    for (model, _) in twists.iter_mut().skip(1).filter(|_| !k.has_characteristic_two()) {
        *model = Model::of_form(short_twist(&model.f, k));
    }
    twists
}

/// A form G with y² = G isomorphic over `k` to y² = F: with few terms, and then a small last coefficient.
pub fn short_twist(form: &Form<Gf>, k: &Gf) -> Form<Gf> {
    let is_worth_moving = form.poly.terms(k) > FEW_TERMS && form.degree <= LARGEST_DEGREE;
    let roots = is_worth_moving.then(|| form.poly.sorted_roots(k).into_iter().take(BRANCH_POINTS_TRIED));
    let moved = roots.into_iter().flatten().map(|root| form.substitute(&Mobius::towards(&Some(root), k), k));
    let candidates = std::iter::once(form.clone()).chain(moved).map(|form| centred(&form, k));
    let best = std::iter::once(form.clone())
        .chain(candidates)
        .min_by_key(|form| (form.poly.terms(k), form.poly.degree()))
        .expect("there is one");
    if best.poly.terms(k) < form.poly.terms(k).max(FEW_TERMS + 1) { scaled(&best, k) } else { form.clone() }
}

/// With the centroid of the finite roots at 0, if p does not divide their number.
fn centred(form: &Form<Gf>, k: &Gf) -> Form<Gf> {
    form.poly.centroid(k).map_or_else(|| form.clone(), |centroid| form.substitute(&Mobius::translation(centroid, k), k))
}

/// F(λx) over a square. Let F = c·f for a monic f of degree n. Then λ multiplies c by λⁿ, and the roots of f by 1/λ.
/// For odd n, a λ in c times the squares makes the form monic. For even n any λ will do, and c is 1 or a non-square.
fn scaled(form: &Form<Gf>, k: &Gf) -> Form<Gf> {
    let (leading, n) = (form.poly.leading(k), form.poly.degree());
    let has_square_leading = is_square(k, &leading);
    let (monic, leading, step) = match (n % 2, has_square_leading) {
        (0, _) => (form.poly.monic(k), if has_square_leading { k.one() } else { non_square(k) }, 1),
        (_, true) => (form.poly.monic(k), k.one(), 2),
        (_, false) => (form.poly.monic(k).with_roots_scaled(&non_square(k), k), k.one(), 2),
    };
    let lowest = usize::from(k.is_zero(&monic.coefficient(0, k)));
    let factor = towards_small(&monic.coefficient(lowest, k), step * (n - lowest), k);
    let monic = factor.map_or(monic.clone(), |factor| monic.with_roots_scaled(&k.pow(&factor, step as u64), k));
    Form::new(monic.scale(&leading, k), form.degree)
}

/// A μ for which c·μᵐ is the first of 1, 2, 3, … that it can be. The m-th powers are the d-th powers, for
/// d = gcd(m, q − 1), so about one element in d is such a multiple.
fn towards_small(c: &GfElem, m: usize, k: &Gf) -> Option<GfElem> {
    let units = k.order() - 1u8;
    let d = Some(gcd(&units % m, m)).filter(|_| m <= 2 * LARGEST_DEGREE)?;
    let character = |a: &GfElem| k.pow_big(a, &(&units / d));
    let wanted = character(c);
    let power = k.div(&(1..16 * d).map_while(|i| k.small_element(i)).find(|small| character(small) == wanted)?, c);
    Poly::power_minus(m, vec![power], k).sorted_roots(k).into_iter().next()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::curve::homogeneous;
    use crate::testing::*;

    /// The sum of the quadratic character of F over the line gives the number of points of y² = F.
    #[test]
    fn a_disguised_binomial_comes_back_with_as_many_points() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &[field(31, 1), field(11, 2), field(101, 1)] {
            let points = |form: &Form<Gf>| {
                let line = (0..).map_while(|i| k.small_element(i)).map(Some).chain([None]);
                let values = line.map(|x| form.evaluate(&homogeneous(&x, k), k));
                values
                    .map(|value| if k.is_zero(&value) { 1 } else { 2 * usize::from(is_square(k, &value)) })
                    .sum::<usize>()
            };
            for n in [5, 7, 5, 5, 9] {
                let [c, d] = [(); 2].map(|()| random_matrix(k, rng).determinant(k));
                let binomial = Form::new(Poly::power_minus(n, vec![c], k).scale(&d, k), n + 1);
                let form = binomial.substitute(&random_matrix(k, rng), k);
                let short = short_twist(&form, k);
                assert_eq!((short.poly.terms(k), short.poly.leading(k), points(&short)), (2, k.one(), points(&form)));
            }
        }
    }
}
