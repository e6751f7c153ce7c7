//! A coordinate t that has the axis of a rotation at 0 and ∞, over a small field.

use super::binomial::factor_of_binomial;
use super::generator::generators_of_field;
use super::named_field::{NamedField, ensure_short_degree};
use crate::algebra::number::{NumberPoly, Overfield};
use crate::algebra::{Number, NumberField, Poly, Ring};
use crate::curves::curve::{Mobius, homogeneous};
use crate::curves::lifting::Form;
use crate::curves::search::covariant::Axis;
use crate::error::{Error, Result};

pub struct Poles {
    /// The field of one pole, which holds the other.
    pub field: NamedField,
    pub axis: Axis<NumberField>,
}

impl Poles {
    /// Two opposite roots of `vertices`, which are a pair of points or the vertices of a regular polyhedron.
    pub fn new(vertices: &Form, form: &Form, k: &NumberField) -> Self {
        Self::among(vertices, vertices, form, k)
    }

    /// Two opposite roots of `vertices`, the first of them a root of `divisor`.
    ///
    /// With that pole at ∞, a rotation about it permutes the other vertices. So it fixes their centroid: the other
    /// pole.
    pub fn among(divisor: &Form, vertices: &Form, form: &Form, k: &NumberField) -> Self {
        let (field, pole) = a_root(divisor, k);
        let l = field.field();
        let raised = |form: &Form| form.map(l, |c| field.over.raise(c));
        let towards = Mobius::towards(&pole, l);
        let centroid = raised(vertices).substitute(&towards, l).poly.centroid(l).expect("there are other vertices");
        let origin = towards.apply(&Some(centroid), l);
        let [[a, c], [b, d]] = [pole, origin].map(|point| {
            let vector = homogeneous(&point, l);
            let denominator = Number::integer(Number::common_denominator(&field.written(&vector[0])));
            vector.map(|entry| l.mul(&entry, &denominator))
        });
        let frame = Mobius([a, b, c, d]);
        Self { axis: Axis::new(frame.clone(), raised(form).substitute(&frame, l), l), field }
    }

    /// With the poles exchanged.
    pub fn flipped(self) -> Self {
        let (l, flip) = (self.field.field(), Mobius::flip(self.field.field()));
        Self { axis: Axis::new(self.axis.frame.compose(&flip, l), self.axis.pattern.substitute(&flip, l), l), ..self }
    }

    /// For a dihedral group with n rotations: the λⁿ of its reflections t ↦ λ/t.
    pub fn power_of_reflections(&self) -> Result<Number> {
        self.axis
            .reflections
            .as_ref()
            .map(|(all, _)| all.value.clone())
            .ok_or_else(|| Error::check("a dihedral group has no reflection"))
    }

    /// An irreducible polynomial for the λ of one of those reflections.
    pub fn equation_of_reflection(&self, n: usize) -> Result<NumberPoly> {
        let l = self.field.field();
        let equation = factor_of_binomial(n, &self.power_of_reflections()?, l);
        ensure_short_degree(equation.degree() * l.degree())?;
        Ok(equation)
    }

    /// Another form over the curve's field, in the coordinate t.
    pub fn moved(&self, form: &Form) -> Poly<NumberField> {
        let l = self.field.field();
        form.map(l, |c| self.field.over.raise(c)).substitute(&self.axis.frame, l).poly
    }
}

/// A root of least degree, with its field; `None` is ∞.
fn a_root(form: &Form, k: &NumberField) -> (NamedField, Option<Number>) {
    let own = NamedField::of(k);
    if form.multiplicity_at_infinity() > 0 {
        return (own, None);
    }
    let (step, root) = match form.degree {
        2 => {
            let half_turn = form.half_turn(k);
            let (step, root) = Overfield::with_square_root(&half_turn.discriminant(k), k);
            let [pole, _] = half_turn.map(|c| step.raise(c)).fixed_points(&root, &step.field);
            (step, pole.expect("∞ is no root"))
        }
        degree => Overfield::adjoining(&k.factors(&form.poly, degree)[0], k),
    };
    if step.degree() == 1 {
        return (own, Some(root));
    }
    let length = |named: &NamedField| {
        super::length::of_equations(&named.tower) + 2 * super::length::of_element(&named.written(&root), &named.tower)
    };
    let fields =
        generators_of_field(&own, &step, std::slice::from_ref(&root)).into_iter().map(|generator| generator.field);
    (fields.min_by_key(length).expect("the root is a generator"), Some(root))
}
