//! A binary form whose coefficients are polynomials in a parameter.

use crate::algebra::{AnyElem, AnyField, Poly, RationalFunctions, Ring};
use crate::curves::curve::{Form, Model};

/// D·F for the branch form F of a family, and its common denominator D.
#[derive(Clone, Debug)]
pub struct FamilyForm {
    pub k: AnyField,
    /// All 2g + 3, from the constant term up.
    pub coefficients: Vec<Poly<AnyField>>,
    pub denominator: Poly<AnyField>,
}

impl FamilyForm {
    pub fn new(model: &Model<RationalFunctions>, l: &RationalFunctions) -> Self {
        let coefficients = model.branch_form(l).coefficients(l);
        let denominator = l.polynomial(l.common_denominator(&coefficients));
        let coefficients = coefficients.iter().map(|c| l.mul(c, &denominator).top).collect();
        Self { k: l.constants.clone(), coefficients, denominator: denominator.top }
    }

    /// A curve by itself.
    pub fn constant(form: &Form<AnyField>, k: &AnyField) -> Self {
        let coefficients = form.coefficients(k).into_iter().map(|c| Poly::constant(c, k)).collect();
        Self { k: k.clone(), coefficients, denominator: Poly::one(k) }
    }

    /// 2g + 2.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn degree_in_parameter(&self) -> usize {
        self.coefficients.iter().chain([&self.denominator]).map(Poly::degree).max().unwrap_or(0)
    }

    /// The member at a value in a ring l, to which `raise` takes the constants.
    pub fn at<L: Ring>(&self, value: &L::Elem, raise: &dyn Fn(&AnyElem) -> L::Elem, l: &L) -> Form<L> {
        let coefficients = self.coefficients.iter().map(|c| c.map(l, raise).evaluate(value, l));
        Form::new(Poly::new(coefficients.collect(), l), self.degree())
    }
}
