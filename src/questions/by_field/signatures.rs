//! What curves share if they are isomorphic, by which a file is sorted into classes.

use dashu_int::ops::UnsignedAbs;

use super::any::Over;
use crate::algebra::integer::strip;
use crate::algebra::number::Place;
use crate::algebra::{AnyField, Field, NumberField, Ring};
use crate::curves::curve::Form;
use crate::curves::lifting::NumberCurve;
use crate::curves::lifting::group::reduced_in_tower;
use crate::curves::moduli::{DEPTHS, Signature, binary_fingerprint, degrees_of_roots, fingerprint, point_count};
use crate::error::Result;
use crate::reading::Curve;

/// In characteristic 0, twists are told apart by their numbers of points at so many places, between these primes.
const COUNTED_PLACES: usize = 48;
const COUNTED_PRIMES: [u64; 2] = [150, 1200];

/// In characteristic 0, fingerprints are taken at so many places. All but the first have all weights.
const COMPARED_PLACES: usize = 4;

/// The signatures of the curves over one field.
pub struct Signatures {
    k: Option<NumberField>,
    counted: std::sync::OnceLock<Vec<Place>>,
}

impl Signatures {
    pub fn new(k: &AnyField) -> Self {
        Self { k: if let AnyField::Number(k) = k { Some(k.clone()) } else { None }, counted: Default::default() }
    }

    fn counted(&self) -> &[Place] {
        // A count takes p steps, so the small primes come first.
        let places = |k: &NumberField| {
            Vec::from_iter(k.places_between(COUNTED_PRIMES)).into_iter().rev().take(COUNTED_PLACES).collect()
        };
        self.counted.get_or_init(|| self.k.as_ref().map_or(Vec::new(), places))
    }

    /// How many there are of [`Self::geometric`], or of [`Self::rational`].
    pub fn depths(&self, is_geometric: bool) -> usize {
        match (&self.k, is_geometric) {
            (None, true) => DEPTHS,
            (None, false) => 2,
            (Some(_), true) => COMPARED_PLACES,
            (Some(_), false) => self.counted().len(),
        }
    }

    /// For isomorphism over the closure. In characteristic 0 it is that of a reduction.
    pub fn geometric(curve: &Curve, depth: usize) -> Result<Signature> {
        let found = match curve.over() {
            Over::Finite(curve) if curve.is_binary() => binary_fingerprint(&curve.model(), depth, curve.k),
            Over::Finite(curve) => fingerprint(&curve.branch_form(), depth, curve.k),
            Over::Number(curve) => {
                let (k, form) = (&curve.k, curve.branch_form());
                let place = k.places().nth(depth).expect("the places have no end");
                let primitive = || reduced_in_tower(&Form::new(k.primitive(&form.poly), form.degree), &place);
                let Some(form) = reduced_in_tower(&form, &place).or_else(primitive) else { return Ok(None) };
                fingerprint(&form, usize::from(depth > 0), &place.field)
            }
        };
        found.map(Some).or_else(|fault| if fault.is_limit() { Ok(None) } else { Err(fault) })
    }

    /// The first for isomorphism over the closure, and all other work that needs no second curve.
    pub fn prepare(curve: &Curve) -> Result<Signature> {
        curve.number().map_or(Ok(()), NumberCurve::prepare_comparisons)?;
        Self::geometric(curve, 0)
    }

    /// For isomorphism over the field.
    pub fn rational(&self, curve: &Curve, depth: usize) -> Signature {
        match curve.over() {
            Over::Finite(curve) if curve.is_binary() => {
                (depth > 0).then(|| degrees_of_roots(&curve.model().h, curve.k))
            }
            Over::Finite(curve) if depth > 0 => Some(degrees_of_roots(&curve.branch_form(), curve.k)),
            Over::Finite(curve) => point_count(&curve.branch_form(), curve.k),
            Over::Number(curve) => count_at(&self.counted()[depth], &curve.branch_form(), &curve.k),
        }
    }
}

/// The number of points of the reduction. If the form is an odd power of p times one of good reduction, then inertia acts on the
/// Jacobian as −1. So no model has good reduction, and that is a signature too: twists by multiples of p would else match all others.
fn count_at(place: &Place, form: &Form<NumberField>, k: &NumberField) -> Signature {
    if let Some(reduction) = reduced_in_tower(form, place) {
        return point_count(&reduction, &place.field);
    }
    let content = k.div(&form.poly.leading(k), &k.primitive(&form.poly).leading(k));
    let p = place.p.into();
    let exponent = strip(&mut content.numerator().unsigned_abs(), &p) - strip(&mut content.denominator().clone(), &p);
    let power = k.pow(&k.natural(place.p), exponent.unsigned_abs());
    let reduction = reduced_in_tower(&form.scale(&if exponent < 0 { power } else { k.inv(&power) }, k), place)?;
    if exponent % 2 == 0 { point_count(&reduction, &place.field) } else { Some(u64::MAX) }
}
