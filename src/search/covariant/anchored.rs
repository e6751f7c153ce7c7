//! Forms with a stable set of one or two points, which leaves affine maps or scalings.

use super::Solutions;
use super::frames::{Family, Matches, by_weight, rotations, scaling};
use super::sieve::Sieve;
use crate::algebra::binomial::Binomials;
use crate::algebra::{Ext, Poly, PrimeField, Tower};
use crate::curve::{Form, LinePoint, Mobius};
use crate::{Error, Result};

/// `sets` are the stable sets of the source and the target.
pub fn solve<P: PrimeField>(
    forms: [Form<Ext<P>>; 2],
    sets: [Form<Ext<P>>; 2],
    tower: &mut Tower<P>,
) -> Result<Solutions<P>> {
    let from = frame_on(&sets[0], tower)?;
    let to = if sets[0] == sets[1] { from.clone() } else { frame_on(&sets[1], tower)? };
    let k = tower.top();
    let (forms, frames) = (forms.map(|form| form.lifted(tower, k)), [from, to].map(|frame| frame.lifted(tower, k)));
    if sets[0].degree == 2 { Ok(scalings(forms, frames, k)) } else { affine_maps(forms, frames, tower) }
}

/// The first `count` roots of a separable form, in the top of the grown tower.
pub fn some_roots<P: PrimeField>(
    form: &Form<Ext<P>>,
    count: usize,
    tower: &mut Tower<P>,
) -> Result<Vec<LinePoint<Ext<P>>>> {
    let mut roots = vec![None; form.multiplicity_at_infinity()];
    let mut rest = tower.lift_poly(&form.poly, tower.top());
    while roots.len() < count {
        let root = tower.adjoin_root(&rest)?;
        let k = tower.top();
        rest = tower.lift_poly(&rest, k).quotient(&Poly::linear(&root, k), k);
        roots.push(Some(root));
    }
    Ok(roots.iter().map(|root| root.as_ref().map(|x| tower.lift(x))).collect())
}

/// A map that takes infinity, or infinity and 0, to the set.
fn frame_on<P: PrimeField>(set: &Form<Ext<P>>, tower: &mut Tower<P>) -> Result<Mobius<Ext<P>>> {
    let roots = some_roots(set, set.degree, tower)?;
    let k = tower.top();
    Ok(roots.get(1).map_or_else(|| Mobius::towards(&roots[0], k), |origin| Mobius::axis(&roots[0], origin, k)))
}

fn scalings<P: PrimeField>(
    [source, target]: [Form<Ext<P>>; 2],
    [from, to]: [Mobius<Ext<P>>; 2],
    k: &Ext<P>,
) -> Solutions<P> {
    let pattern = source.substitute(&from, k).poly;
    let mut frames = vec![to.clone(), to.compose(&Mobius::flip(k), k)];
    frames.retain(|frame| scaling(&pattern, &target.substitute(frame, k).poly, k).is_some());
    Solutions::Framed(Box::new(Matches {
        target,
        source_frame: from,
        rotations: rotations(&pattern, k),
        pattern,
        frames,
        family: Family::Centred,
        parameters: Poly::one(k),
    }))
}

fn affine_maps<P: PrimeField>(
    [source, target]: [Form<Ext<P>>; 2],
    [from, to]: [Mobius<Ext<P>>; 2],
    tower: &mut Tower<P>,
) -> Result<Solutions<P>> {
    let k = &tower.top().clone();
    let (f, g) = (source.substitute(&from, k).poly, target.substitute(&to, k).poly);
    let n = f.degree();
    if g.degree() != n {
        return Ok(Solutions::None);
    }
    // Affine maps respect the roots of each Hasse derivative; the highest with any has the fewest.
    let binomials = Binomials::up_to(n, k);
    let mut derivatives = (0..n).rev().map(|order| binomials.hasse_derivative(&f, order));
    let centres = derivatives.find(|d| d.degree() > 0).ok_or_else(|| Error::check("a form is constant"))?;
    let centre = tower.adjoin_root(&centres)?;

    let k = tower.top();
    let source_frame = from.lifted(tower, k).compose(&Mobius::translation(centre, k), k);
    let (pattern, g) = (source.lifted(tower, k).substitute(&source_frame, k).poly, tower.lift_poly(&g, k));
    let (binomials, leading) = (Binomials::up_to(n, k), Poly::constant(g.leading(k), k));
    let mut sieve = Sieve::new(Poly::zero(), k);
    for (weight, wanted) in by_weight(&pattern, k).iter().enumerate().skip(1) {
        if !sieve.is_empty() {
            sieve.impose(weight, binomials.hasse_derivative(&g, n - weight), &leading, wanted);
        }
    }
    Ok(Solutions::Framed(Box::new(Matches {
        target,
        source_frame,
        rotations: rotations(&pattern, k),
        pattern,
        frames: Vec::new(),
        family: Family::Translated(to),
        parameters: sieve.survivors().clone(),
    })))
}
