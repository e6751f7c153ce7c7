//! The reduced group over the closure, proved without its field of definition.
//!
//! Each group has a small *stable figure* that is defined over the curve's own field: the involution
//! itself, the axis of the rotations, or an octahedron or icosahedron. It is recovered from its
//! reductions. An exact check then shows that the curve has a group of the reductions' order.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::axis::StablePair;
use super::base_point::BasePoint;
use super::polyhedron::Polyhedron;
use super::reduction::{GroupModP, monic_coefficients, reduced};
use crate::algebra::number::{NumberPoly, Place, Recovery};
use crate::algebra::{Gf, Number, NumberField, Poly, Ring};
use crate::curves::curve::transvectant::{covariant_sextic, transvectant};
use crate::curves::curve::{self, Mobius};
use crate::curves::galois::{Geometric, MapField};
use crate::curves::kinds::{Kind, NormalForm};
use crate::curves::lifting::{Form, Matrix};
use crate::curves::search::covariant::{self, Shortcut, Solutions, Verdict};
use crate::error::Result;

/// Recovery reduces a lattice of twice the field's degree. Above this degree, covariants are tried first.
const RECOVERED_DEGREE: usize = 2;

/// A figure on the line that Galois keeps, and that the group can be read from.
pub enum StableFigure {
    Trivial,
    Involution(Box<Matrix>),
    /// Of a cyclic or dihedral group with more than two rotations.
    Axis(Box<StablePair>),
    /// That of a four-group is the octahedron on its axes.
    Polyhedron(Box<Polyhedron>),
}

/// What a list of coefficients stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Sort {
    /// The four entries of a matrix.
    Involution,
    /// A quadratic form.
    Axis,
    /// The form of the vertices, for a curve of this family.
    Polyhedron(NormalForm),
}

pub struct Symmetry {
    pub k: NumberField,
    pub form: Form,
    pub family: NormalForm,
    pub figure: StableFigure,
    /// The axis of an involution, once it is needed.
    fixed_points: OnceLock<Option<StablePair>>,
    /// [`Self::base_point_with_orbit`], likewise.
    pub(super) orbit: OnceLock<(BasePoint, NumberPoly)>,
}

impl Symmetry {
    /// For a separable form.
    pub fn new(form: Form, k: &NumberField) -> Result<Self> {
        let found = |family, figure| Self {
            k: k.clone(),
            form: form.clone(),
            family,
            figure,
            fixed_points: OnceLock::new(),
            orbit: OnceLock::new(),
        };
        let mut least_order = u64::MAX;
        // The sort of figure may differ at finitely many places.
        let mut recoveries: HashMap<Sort, Recovery> = HashMap::new();
        for place in k.places() {
            let Some(reduction) = reduced(&form, &place) else { continue };
            let group = GroupModP::new(&reduction, &place)?;
            let order = group.order();
            if order > least_order {
                continue;
            } else if order < least_order {
                least_order = order;
                recoveries.clear();
            }
            let (values, sort) = match group {
                GroupModP::Trivial => return Ok(found(NormalForm::trivial(form.degree), StableFigure::Trivial)),
                GroupModP::Involution(matrix) => (matrix.normalised(place.word()).0.to_vec(), Sort::Involution),
                GroupModP::Axis(pair, _) => {
                    (monic_coefficients(&curve::Form::of_words(&pair, &place.field), &place.field)?, Sort::Axis)
                }
                GroupModP::Larger(group) => reduced_figure(*group, &place)?,
            };
            let is_worth_computing = k.degree() > RECOVERED_DEGREE && !recoveries.contains_key(&sort);
            let proved =
                |guess| checked(guess, sort.clone(), &form, k).filter(|(family, _)| family.kind.order() == order);
            let computed = is_worth_computing.then(|| proved(from_covariants(&sort, &form, k)?)).flatten();
            let recovered = || proved(recoveries.entry(sort.clone()).or_default().absorb(&values, &place, k)?);
            if let Some((family, figure)) = computed.or_else(recovered) {
                return Ok(found(family, figure));
            }
        }
        unreachable!("the places have no end")
    }

    /// The polynomial whose roots are the images of a point that is on no axis; `None` if one is infinity.
    pub fn orbit_of(&self, point: &Number) -> Option<NumberPoly> {
        let k = &self.k;
        let orbit = match &self.figure {
            StableFigure::Trivial => Poly::linear(point, k),
            StableFigure::Involution(matrix) => {
                Poly::linear(point, k).mul(&Poly::linear(&matrix.apply(&Some(point.clone()), k)?, k), k)
            }
            StableFigure::Axis(axis) => axis.maps_to(axis, &self.form)?.images_of(point),
            StableFigure::Polyhedron(polyhedron) => polyhedron.orbit_of(point, k),
        };
        (orbit.degree() as u64 == self.family.kind.order()).then_some(orbit)
    }

    /// The one pair of points that the group respects; `None` for the trivial and the polyhedral groups, and for D2.
    pub fn only_axis(&self) -> Option<&StablePair> {
        match &self.figure {
            StableFigure::Involution(_) => {
                self.fixed_points.get_or_init(|| StablePair::new(self.stable_form(), &self.form, &self.k)).as_ref()
            }
            StableFigure::Axis(axis) => Some(axis),
            _ => None,
        }
    }

    /// A form of low degree whose roots the group permutes.
    pub fn stable_form(&self) -> Form {
        match &self.figure {
            StableFigure::Trivial => self.form.clone(),
            StableFigure::Involution(matrix) => matrix.fixed_form(&self.k),
            StableFigure::Axis(axis) => axis.pair.clone(),
            StableFigure::Polyhedron(polyhedron) => polyhedron.orbits[0].clone(),
        }
    }
}

/// The coefficients of the stable figure of a reduction whose reduced group has order 3 or more.
fn reduced_figure(
    (solutions, form, mut l): (Solutions, curve::Form<Gf>, Gf),
    place: &Place,
) -> Result<(Vec<u64>, Sort)> {
    // This finds the axis of a rotation of high order without the large field of that rotation. The figure of a four-group is
    // all three of its axes, even if a covariant singles one out.
    if let Some(pair) = covariant::stable_pair(&form, &place.field).filter(|_| solutions.count() != 4) {
        return Ok((monic_coefficients(&pair, &l)?, Sort::Axis));
    }
    let matrices = solutions.generators(&mut l)?;
    let model = curve::Model::of_form(form);
    let whole = Geometric::new(&model, &place.field, (matrices, l), solutions.count(), MapField::Any)?;
    let (l, family) = (whole.field(), whole.group.normal_form());
    let turns = family.kind.short_orbits()[0].rotation;
    let rotations = whole.group.chain.reduced_elements().filter(|map| map.matrix.order(l).0 == turns);
    let axes: indexmap::IndexSet<_> = rotations.map(|map| map.matrix.fixed_form(l).poly.monic(l)).collect();
    let product = axes.iter().fold(Poly::one(l), |product, axis| product.mul(axis, l));
    let sort = if axes.len() > 1 { Sort::Polyhedron(family.clone()) } else { Sort::Axis };
    Ok((monic_coefficients(&curve::Form::new(product, 2 * axes.len()), l)?, sort))
}

/// A guess at the figure from covariants over the field itself.
fn from_covariants(sort: &Sort, form: &Form, k: &NumberField) -> Option<Vec<Number>> {
    match sort {
        Sort::Involution => match Shortcut::new(form.degree, k).decide(&form.coefficients(k), k) {
            Verdict::Involution(matrix) | Verdict::Axis(matrix) => Some(matrix.0.to_vec()),
            _ => None,
        },
        // A quartic with a rotation of order above 4 has its roots on the axis, and most do for the orders 3 and 4.
        Sort::Axis => {
            let quartic = transvectant(form, form, form.degree - 2, k);
            let parts = (!quartic.poly.is_zero()).then(|| quartic.squarefree_parts(k))?;
            let roots = parts.iter().fold(Form::one(k), |product, (_, part)| product.mul(part, k));
            (roots.degree == 2).then(|| roots.coefficients(k))
        }
        // The only invariant form of A5 in degree 12 is the icosahedron.
        Sort::Polyhedron(family) => {
            let vertices = match family.kind {
                Kind::Icosahedral if form.degree == 12 => form.clone(),
                Kind::Icosahedral => transvectant(form, form, form.degree - 6, k),
                _ => covariant_sextic(form, k)?,
            };
            (!vertices.poly.is_zero()).then(|| vertices.coefficients(k))
        }
    }
}

/// The group that a guess at the figure proves the curve to have.
fn checked(guess: Vec<Number>, sort: Sort, form: &Form, k: &NumberField) -> Option<(NormalForm, StableFigure)> {
    let points = |guess: Vec<Number>| Form { degree: guess.len() - 1, poly: k.primitive(&Poly::new(guess, k)) };
    match sort {
        Sort::Involution => checked_involution(guess.try_into().ok()?, form, k),
        Sort::Axis => {
            let axis = StablePair::new(points(guess), form, k)?;
            Some((axis.family()?, StableFigure::Axis(Box::new(axis))))
        }
        Sort::Polyhedron(family) => {
            let polyhedron = Polyhedron::new(points(guess), family.kind, form, k)?;
            Some((family, StableFigure::Polyhedron(Box::new(polyhedron))))
        }
    }
}

fn checked_involution(entries: [Number; 4], form: &Form, k: &NumberField) -> Option<(NormalForm, StableFigure)> {
    let matrix: Matrix = Mobius(entries.clone()).scale(&k.clearing(&entries), k);
    let square = k.neg(&matrix.determinant(k));
    if !k.is_zero(&matrix.trace(k)) || k.is_zero(&square) {
        return None;
    }
    // M² is a scalar, and F∘M = ±(M²)^(N/2)·F. The sign is − exactly when the fixed points are branch points.
    let is_branched = form.multiplier(&matrix, form, k)? != k.pow(&square, form.degree as u64 / 2);
    let family = NormalForm::with_short_part(Kind::Cyclic(2), form.degree, 2 * usize::from(is_branched))?;
    Some((family, StableFigure::Involution(Box::new(matrix))))
}
