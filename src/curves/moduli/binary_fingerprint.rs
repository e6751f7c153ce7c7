//! The hash of `fingerprint.rs` in characteristic 2, where the branch points do not determine the curve.
//!
//! At a simple branch point, the pole of f/h² gives one more function with a weight. A multiple one is usually
//! rational. It is sent to infinity, and the whole equation is then brought to a form that is unique up to scaling.
//!
//! # Why it is an invariant
//!
//! An isomorphism multiplies h by a constant, so it keeps the points of each multiplicity. It adds w² + w to f/h², which changes no
//! leading term of odd order in a pole. So that term has a weight, and the proof in `fingerprint.rs` holds with it. In a frame, the
//! centres are the roots of a polynomial that affine maps respect, and all of them are summed over. Each leaves only x ↦ λx. With h
//! monic, the reduced rest of f is unique, and `absolute` cancels λ. Without a centre, only terms that no shift changes are used.

use super::fingerprint::{DEPTHS, Moments, hash_of};
use crate::algebra::binomial::Binomials;
use crate::algebra::{Field, Gf, GfElem, Poly, Ring};
use crate::curves::curve::binary::reduction;
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::search::artin_schreier::{highest_moving_term, odd_part};
use crate::curves::search::covariant::some_roots;
use crate::error::Result;

/// At each depth, only sets of so few points are split.
const FEW_POINTS: [usize; DEPTHS] = [2, 2, 32];

pub fn binary_fingerprint(model: &Model<Gf>, depth: usize, k: &Gf) -> Result<u64> {
    let mut classes = model.h.squarefree_parts(k);
    classes.sort_by_cached_key(|(multiplicity, _)| *multiplicity);
    let sizes: Vec<_> = classes.iter().map(|(multiplicity, points)| (*multiplicity, points.degree)).collect();
    let (highest, points) = classes.last().expect("a curve has a branch point");
    if (*highest > 1 || depth + 1 == DEPTHS) && points.degree <= FEW_POINTS[depth] {
        return Ok(hash_of(&(sizes, in_frames_at(points, model, FEW_POINTS[depth], &mut k.clone())?)));
    }
    // With m the multiplicity and hₘ the Hasse derivative, the pole is c/t^(2m−1) for c² = (f′² + h′²·f)/hₘ⁴.
    let pole = |chart: &Mobius<Gf>, points: &Poly<Gf>| {
        let Model { f, h } = model.moved(chart, k);
        let [f_slope, h_slope] = [&f, &h].map(|form| form.poly.derivative(k).pow(2, k));
        let inverse = f_slope.add(&h_slope.mul(&f.poly, k), k).inverse_mod(points, k);
        let leading = Binomials::up_to(h.degree, k).hasse_derivative(&h.poly, *highest);
        Some((4 * highest - 2, leading.pow(4, k).mul_mod(&inverse, points, k)))
    };
    let moments = Moments::new(model.f.degree, k);
    let mut moments = if depth == 0 { moments } else { moments.with_all_weights() };
    moments.add_roots(points, pole);
    Ok(hash_of(&(sizes, moments.hash())))
}

/// Sums of invariants over the frames that take infinity to one of these points, and 0 to one of a few centres.
fn in_frames_at(points: &Form<Gf>, model: &Model<Gf>, most_centres: usize, k: &mut Gf) -> Result<Vec<GfElem>> {
    let mut sums = vec![k.zero(); 6 * model.f.degree];
    for point in some_roots(points, points.degree, k)? {
        let moved = model.moved(&Mobius::towards(&point, k), k);
        let (part, below) = (odd_part(&moved, k), k.clone());
        // Affine maps respect the roots of the Hasse derivatives of h. If h is constant, they respect the points about
        // which the pole lacks the highest term that a translation changes.
        let binomials = Binomials::up_to(model.f.degree, &below);
        let mut of_h = (0..moved.h.poly.degree()).rev().map(|order| binomials.hasse_derivative(&moved.h.poly, order));
        let (moving, of_pole) = highest_moving_term(&part, &below);
        let centres = of_h.find(|f| f.degree() > 0).or(of_pole).map(|f| Form::of_roots(f.radical(&below)));
        let Some(centres) = centres.filter(|centres| centres.degree <= most_centres) else {
            for (i, sum) in sums.iter_mut().enumerate().take(part.degree()).skip(moving + 1) {
                *sum = k.add(sum, &absolute(&part.coefficient(i, k), i as i64, &part, k));
            }
            continue;
        };
        for centre in some_roots(&centres, centres.degree, k)?.into_iter().flatten() {
            let Model { f, h } = moved.moved(&Mobius::translation(centre, k), k);
            let (scale, d) = (k.inv(&h.poly.leading(k)), h.poly.degree() as i64);
            let h = h.poly.scale(&scale, k);
            let rest = reduction(&f.poly.scale(&k.square(&scale), k), &h, k).rest;
            let weighted = h.coefficients().iter().zip(-d..).chain(rest.coefficients().iter().zip(-2 * d..));
            for ((c, weight), sums) in weighted.zip(sums.chunks_mut(2)) {
                let invariant = absolute(c, weight, &part, k);
                (sums[0], sums[1]) = (k.add(&sums[0], &invariant), k.add(&sums[1], &k.pow(&invariant, 3)));
            }
        }
    }
    Ok(sums)
}

/// A power of c, which x ↦ λx multiplies by λ^weight, over that power of the leading coefficient of the pole.
fn absolute(c: &GfElem, weight: i64, pole: &Poly<Gf>, k: &Gf) -> GfElem {
    let (top, bottom) = (k.pow(c, pole.degree() as u64), k.pow(&pole.leading(k), weight.unsigned_abs()));
    if weight < 0 { k.mul(&top, &bottom) } else { k.div(&top, &bottom) }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::algebra::FiniteField;
    use crate::testing::*;

    #[test]
    fn isomorphic_curves_share_it_and_few_others() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &binary_fields() {
            let mut distinct = HashSet::new();
            for weight in (3..=9).cycle().take(280) {
                let model = random_binary_model(weight, k, rng);
                let Model { f, h } = model.moved(&random_matrix(k, rng), k);
                let (u, twist) = (random_form(weight, k, rng), h.pow(2, k).scale(&k.random(rng), k));
                let image = Model { f: f.add(&u.mul(&u.add(&h, k), k), k).add(&twist, k), h };
                let all = |model: &Model<Gf>| {
                    Vec::from_iter((0..DEPTHS).map(|depth| binary_fingerprint(model, depth, k).unwrap()))
                };
                let own = all(&model);
                assert_eq!(own, all(&image), "{model:?}");
                distinct.insert(own);
            }
            assert!(distinct.len() >= if k.degree() < 8 { 110 } else { 270 }, "{} over {k:?}", distinct.len());
        }
    }

    /// Translations change only the term in x of these, so there is no centre.
    #[test]
    fn the_members_of_a_supersingular_family_are_told_apart() {
        let k = &field(2, 20);
        let member = |i: usize| {
            let f = Poly::monomial(k.one(), 17, k).add(&Poly::monomial(k.element_at(i), 5, k), k);
            Model { f: Form::new(f, 18), h: Form::new(Poly::one(k), 9) }
        };
        assert_eq!((0..50).map(|i| binary_fingerprint(&member(i), 0, k).unwrap()).collect::<HashSet<_>>().len(), 50);
    }
}
