//! The action on y, and the smallest field that holds the maps.

use super::Subgroup;
use crate::algebra::{Ext, PrimeField, Tower};
use crate::curve::{Chain, Form, Lift, Mobius};
use crate::{Error, Result};

/// The automorphism group of a curve over the closure.
#[derive(Clone, Debug)]
pub struct Geometric<P: PrimeField> {
    /// From the given field to one that holds every map.
    pub tower: Tower<P>,
    /// The curve, over the top of the tower.
    pub form: Form<Ext<P>>,
    pub group: Subgroup<P>,
}

/// A matrix, and the form that it carries the source to.
pub type Carrier<'a, P> = (&'a Mobius<Ext<P>>, &'a Form<Ext<P>>);

/// A tower, and maps over its top.
type MapsOver<P> = (Tower<P>, Vec<Lift<Ext<P>>>);

/// Which field the maps end up over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// The standard copy of the least field that holds them all.
    Standard,
    /// Whichever the computation reached, for results that print no map.
    Any,
}

/// Completes each matrix to a map.
pub fn complete<P: PrimeField>(
    source: &Form<Ext<P>>,
    matrices: &[Carrier<'_, P>],
    mut tower: Tower<P>,
    field: Target,
) -> Result<MapsOver<P>> {
    let mut lifts = Vec::new();
    for (matrix, target) in matrices {
        let k = tower.top();
        let matrix = matrix.lifted(&tower, k).normalised(k);
        let multiplier = target.lifted(&tower, k).multiplier(&matrix, &source.lifted(&tower, k), k);
        let e = tower
            .adjoin_sqrt(&multiplier.ok_or_else(|| Error::check("a matrix does not preserve the branch points"))?)?;
        lifts.push(Lift { matrix, e, weight: source.degree as u64 / 2 });
    }
    let lifts: Vec<_> = lifts.iter().map(|lift| lift.map(|a| tower.lift(a))).collect();
    if field == Target::Any {
        return Ok((tower, lifts));
    }
    descend(&tower, &lifts, tower.degree_of(lifts.iter().flat_map(Lift::entries)))
}

/// The same maps over the standard field of the given height, which must hold their entries.
pub fn descend<P: PrimeField>(tower: &Tower<P>, lifts: &[Lift<Ext<P>>], height: usize) -> Result<MapsOver<P>> {
    let (standard, down) = tower.descend(height)?;
    Ok((standard, lifts.iter().map(|lift| lift.try_map(&down)).collect::<Result<_>>()?))
}

impl<P: PrimeField> Geometric<P> {
    /// `form` is over the base of `tower`. The matrices must generate a group of order `reduced_order`.
    pub fn new(
        form: &Form<Ext<P>>,
        matrices: &[Mobius<Ext<P>>],
        reduced_order: u64,
        tower: Tower<P>,
        field: Target,
    ) -> Result<Self> {
        let (tower, lifts) =
            complete(form, &matrices.iter().map(|matrix| (matrix, form)).collect::<Vec<_>>(), tower, field)?;
        Self::of_lifts(form, &lifts, reduced_order, tower)
    }

    /// As [`Self::new`], from maps over the top of the tower.
    pub fn of_lifts(form: &Form<Ext<P>>, lifts: &[Lift<Ext<P>>], reduced_order: u64, tower: Tower<P>) -> Result<Self> {
        let k = tower.top();
        let chain = Chain::generated(lifts, form.degree as u64 / 2, k).with_involution();
        if chain.reduced_order() != reduced_order {
            return Err(Error::check(format!(
                "the generators give a group of order {}, not {}",
                chain.order(),
                2 * reduced_order
            )));
        }
        let form = form.lifted(&tower, k);
        Ok(Self { group: Subgroup::new(chain, form.degree)?, form, tower })
    }

    /// Frobenius over the given field, applied `times` times to a map.
    pub fn conjugate(&self, map: &Lift<Ext<P>>, times: usize) -> Lift<Ext<P>> {
        map.map(|a| self.tower.conjugate(a, times))
    }
}
