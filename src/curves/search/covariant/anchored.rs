//! Forms with a stable set of one or two points.
//!
//! With two points at ∞ and 0, an isomorphism is t ↦ λt or λ/t. With one at ∞, it is t ↦ λt + y.

use super::matches::{Frames, Matches};
use super::pattern::{by_weight, rotations, scaling};
use super::sieve::Sieve;
use super::subline::some_roots;
use crate::algebra::binomial::Binomials;
use crate::algebra::{Gf, Poly};
use crate::curves::curve::{Form, Mobius};
use crate::error::Result;

/// `sets` are the stable sets of the source and the target.
pub fn solve(forms: [&Form<Gf>; 2], sets: [&Form<Gf>; 2], k: &mut Gf) -> Result<Option<Matches>> {
    let from = frame_on(sets[0], k)?;
    let to = if sets[0] == sets[1] { from.clone() } else { frame_on(sets[1], k)? };
    if sets[0].degree == 2 { Ok(Some(scalings(forms, [from, to], k))) } else { affine_maps(forms, [from, to], k) }
}

/// A map that takes infinity, or infinity and 0, to the set.
fn frame_on(set: &Form<Gf>, k: &mut Gf) -> Result<Mobius<Gf>> {
    let roots = some_roots(set, set.degree, k)?;
    Ok(roots.get(1).map_or_else(|| Mobius::towards(&roots[0], k), |origin| Mobius::axis(&roots[0], origin, k)))
}

fn scalings([source, target]: [&Form<Gf>; 2], [from, to]: [Mobius<Gf>; 2], k: &Gf) -> Matches {
    let pattern = source.substitute(&from, k).poly;
    let mut listed = vec![to.clone(), to.compose(&Mobius::flip(k), k)];
    listed.retain(|frame| scaling(&pattern, &target.substitute(frame, k).poly, k).is_some());
    Matches {
        target: target.clone(),
        source_frame: from,
        rotations: rotations(&pattern, k),
        pattern,
        listed,
        frames: Frames::Centred,
        parameters: Poly::one(k),
    }
}

/// The coefficient of tʲ in g(t + y) is the j-th Hasse derivative of g at y. So the sieve finds the y
/// at which those match the source's at one chosen centre.
fn affine_maps([source, target]: [&Form<Gf>; 2], [from, to]: [Mobius<Gf>; 2], k: &mut Gf) -> Result<Option<Matches>> {
    let (f, g) = (source.substitute(&from, k).poly, target.substitute(&to, k).poly);
    let n = f.degree();
    if g.degree() != n {
        return Ok(None);
    }
    // Affine maps respect the roots of each Hasse derivative; the highest with any has the fewest.
    let below = k.clone();
    let binomials = Binomials::up_to(n, &below);
    let mut derivatives = (0..n).rev().map(|order| binomials.hasse_derivative(&f, order));
    let centre = k.adjoin_root(&derivatives.find(|d| d.degree() > 0).expect("f itself is not constant"))?;

    let source_frame = from.compose(&Mobius::translation(centre, k), k);
    let pattern = source.substitute(&source_frame, k).poly;
    let leading = Poly::constant(g.leading(k), k);
    let mut sieve = Sieve::new(k);
    for (weight, wanted) in by_weight(&pattern, k).iter().enumerate().skip(1) {
        if !sieve.is_empty() {
            sieve.impose(weight, binomials.hasse_derivative(&g, n - weight), &leading, wanted);
        }
    }
    Ok(Some(Matches {
        target: target.clone(),
        source_frame,
        rotations: rotations(&pattern, k),
        pattern,
        listed: Vec::new(),
        frames: Frames::Translated(to),
        parameters: sieve.survivors().clone(),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::testing::*;

    #[test]
    fn the_stabilisers_of_one_and_two_points_are_counted() {
        let k = &mut field(5, 1);
        let form = |coefficients: &[i64], degree| {
            Form::new(Poly::new(coefficients.iter().map(|c| k.integer(*c)).collect(), k), degree)
        };
        // x⁵ − x has the 20 affine maps over GF(5), and the group D4 on the axis.
        let (curve, infinity, axis) = (form(&[0, -1, 0, 0, 0, 1], 6), form(&[1], 1), form(&[0, 1], 2));
        let m = random_matrix(k, &mut fastrand::Rng::with_seed(1));
        for (set, count) in [(infinity, 20), (axis, 8)] {
            let [moved, moved_set] = [&curve, &set].map(|form| form.substitute(&m, k));
            let matches = solve([&moved, &curve], [&moved_set, &set], k).unwrap().unwrap();
            assert_eq!(matches.count(), count);
            assert!(curve.multiplier(&matches.one(k).unwrap().unwrap(), &moved, k).is_some());
        }
    }
}
