//! The reduced group over the closure, proved without its field of definition.
//!
//! Each group has a small *skeleton* that is defined over the curve's own field: the involution
//! itself, the axis of the rotations, or an octahedron or icosahedron. It is recovered from its
//! reductions. An exact check then shows that the curve has a group of the reductions' order.

use std::collections::HashMap;

use super::axis::Axis;
use super::polyhedron::Polyhedron;
use super::reduction::{Survey, monic_coefficients, reduced};
use super::{Form, Matrix};
use crate::algebra::number::{NumberPoly, Place, Recovery};
use crate::algebra::{Field, Gf, Number, NumberField, Poly};
use crate::curve::{self, Mobius};
use crate::error::Result;
use crate::galois::{Geometric, MapField};
use crate::kinds::{Kind, NormalForm};
use crate::search::covariant::{self, Solutions};

pub enum Skeleton {
    Trivial,
    Involution(Box<Matrix>),
    Axis(Box<Axis>),
    Polyhedron(Box<Polyhedron>),
}

pub struct Symmetry {
    pub k: NumberField,
    pub form: Form,
    pub shape: NormalForm,
    pub skeleton: Skeleton,
}

impl Symmetry {
    /// For a separable form.
    pub fn new(form: Form, k: &NumberField) -> Result<Self> {
        let mut least_order = u64::MAX;
        // By the number of coefficients, which may differ at finitely many places.
        let mut recoveries: HashMap<usize, Recovery> = HashMap::new();
        for place in k.places() {
            let Some(reduction) = reduced(&form, &place) else { continue };
            let survey = Survey::new(&reduction, &place)?;
            let order = survey.order();
            if order > least_order {
                continue;
            } else if order < least_order {
                least_order = order;
                recoveries.clear();
            }
            let (values, shape) = match survey {
                Survey::Trivial => {
                    return Ok(Self {
                        k: k.clone(),
                        shape: NormalForm::trivial(form.degree),
                        form,
                        skeleton: Skeleton::Trivial,
                    });
                }
                Survey::Involution(matrix) => (matrix.normalised(place.word()).0.to_vec(), None),
                Survey::Larger(found) => reduced_skeleton(*found, &place)?,
            };
            let Some(guess) = recoveries.entry(values.len()).or_default().absorb(&values, &place, k) else { continue };
            if let Some((shape, skeleton)) =
                checked(guess, shape, &form, k).filter(|(shape, _)| shape.kind.order() == order)
            {
                return Ok(Self { k: k.clone(), form, shape, skeleton });
            }
        }
        unreachable!("the places have no end")
    }

    /// The polynomial whose roots are the images of a point that is on no axis; `None` if one is infinity.
    pub fn orbit_of(&self, point: &Number) -> Option<NumberPoly> {
        let k = &self.k;
        let orbit = match &self.skeleton {
            Skeleton::Trivial => Poly::linear(point, k),
            Skeleton::Involution(matrix) => {
                Poly::linear(point, k).mul(&Poly::linear(&matrix.apply(&Some(point.clone()), k)?, k), k)
            }
            Skeleton::Axis(axis) => axis.matching(axis)?.images_of(point),
            Skeleton::Polyhedron(polyhedron) => polyhedron.orbit_of(point, k),
        };
        (orbit.degree() as u64 == self.shape.kind.order()).then_some(orbit)
    }

    /// A form of low degree whose roots the group permutes.
    pub fn stable_form(&self) -> Form {
        match &self.skeleton {
            Skeleton::Trivial => self.form.clone(),
            Skeleton::Involution(matrix) => matrix.fixed_form(&self.k),
            Skeleton::Axis(axis) => axis.pair.clone(),
            Skeleton::Polyhedron(polyhedron) => polyhedron.orbits[0].clone(),
        }
    }
}

/// The coefficients of the skeleton of a reduction; and its shape, if that skeleton is a polyhedron.
fn reduced_skeleton(
    (solutions, form, mut l): (Solutions, curve::Form<Gf>, Gf),
    place: &Place,
) -> Result<(Vec<u64>, Option<NormalForm>)> {
    // This finds the axis of a rotation of high order without the large field of that rotation.
    if let Some(pair) = covariant::stable_pair(&form, &place.field) {
        return Ok((monic_coefficients(&pair, &l)?, None));
    }
    let matrices = solutions.generators(&mut l)?;
    let whole = Geometric::new(&form, &place.field, (matrices, l), solutions.count(), MapField::Any)?;
    let (l, shape) = (whole.field(), whole.group.normal_form());
    let turns = shape.kind.short_orbits()[0].rotation;
    let rotations = whole.group.chain.reduced_elements().filter(|map| map.matrix.order(l).0 == turns);
    let axes: indexmap::IndexSet<_> = rotations.map(|map| map.matrix.fixed_form(l).poly.monic(l)).collect();
    let product = axes.iter().fold(Poly::one(l), |product, axis| product.mul(axis, l));
    Ok((monic_coefficients(&curve::Form::new(product, 2 * axes.len()), l)?, (axes.len() > 1).then(|| shape.clone())))
}

/// The group that a guess at the skeleton proves the curve to have.
fn checked(
    guess: Vec<Number>,
    shape: Option<NormalForm>,
    form: &Form,
    k: &NumberField,
) -> Option<(NormalForm, Skeleton)> {
    if let Ok(entries) = <[Number; 4]>::try_from(guess.clone()) {
        return checked_involution(entries, form, k);
    }
    let degree = guess.len() - 1;
    let points = Form::new(k.primitive(&Poly::new(guess, k)), degree);
    match shape {
        Some(shape) => {
            Polyhedron::new(points, shape.kind, form, k).map(|found| (shape, Skeleton::Polyhedron(Box::new(found))))
        }
        None => Axis::new(points, form, k).and_then(|axis| Some((axis.shape()?, Skeleton::Axis(Box::new(axis))))),
    }
}

fn checked_involution(entries: [Number; 4], form: &Form, k: &NumberField) -> Option<(NormalForm, Skeleton)> {
    let matrix: Matrix = Mobius(entries.clone()).scale(&k.clearing(&entries), k);
    let square = k.neg(&matrix.determinant(k));
    if !k.is_zero(&matrix.trace(k)) || k.is_zero(&square) {
        return None;
    }
    // M² is a scalar, and F∘M = ±(M²)^(N/2)·F. The sign is − exactly when the fixed points are branch points.
    let is_branched = form.multiplier(&matrix, form, k)? != k.pow(&square, form.degree as u64 / 2);
    let shape = NormalForm::with_short_part(Kind::Cyclic(2), form.degree, 2 * usize::from(is_branched))?;
    Some((shape, Skeleton::Involution(Box::new(matrix))))
}
