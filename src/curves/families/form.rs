//! A binary form whose coefficients are polynomials in some parameters.

use super::Point;
use crate::algebra::multivariate::MPoly;
use crate::algebra::{AnyElem, AnyField, Poly, RationalFunctions, Ring};
use crate::curves::curve::{Form, Model};

/// D·F for the branch form F of a family, and its common denominator D.
#[derive(Clone, Debug)]
pub struct FamilyForm {
    pub k: AnyField,
    pub parameters: usize,
    /// All 2g + 3, from the constant term up.
    pub coefficients: Vec<MPoly<AnyField>>,
    pub denominator: MPoly<AnyField>,
}

impl FamilyForm {
    pub fn new(model: &Model<RationalFunctions>, l: &RationalFunctions) -> Self {
        let branch = model.branch_form(l).coefficients(l);
        let (mut coefficients, _) = l.over_common_denominator(&Vec::from_iter(branch.iter().chain([&l.one()])));
        let denominator = coefficients.pop().expect("it is the numerator of 1");
        Self { k: l.constants.clone(), parameters: l.variables.len(), coefficients, denominator }
    }

    /// A curve by itself, as a family in one parameter.
    pub fn constant(form: &Form<AnyField>, k: &AnyField) -> Self {
        let coefficients = form.coefficients(k).into_iter().map(|c| MPoly::constant(c, k)).collect();
        Self { k: k.clone(), parameters: 1, coefficients, denominator: MPoly::constant(k.one(), k) }
    }

    /// 2g + 2.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn degree_in_parameters(&self) -> usize {
        self.coefficients.iter().chain([&self.denominator]).map(MPoly::degree).max().unwrap_or(0)
    }

    /// The member at a point over a ring l, to which `raise` takes the constants.
    pub fn at<L: Ring>(&self, point: &[L::Elem], raise: &dyn Fn(&AnyElem) -> L::Elem, l: &L) -> Form<L> {
        Form::new(Poly::new(self.coefficients.iter().map(|c| c.value_in(l, raise, point)).collect(), l), self.degree())
    }

    /// The member over the field of the point.
    pub fn at_point(&self, Point { over, coordinates }: &Point) -> Form<AnyField> {
        self.at(coordinates, &|c| over.raise(c), &over.field)
    }
}

/// For a family in one parameter: one of its polynomials.
pub fn in_t(f: &MPoly<AnyField>, k: &AnyField) -> Poly<AnyField> {
    f.as_univariate(0, k).expect("there is one parameter")
}
