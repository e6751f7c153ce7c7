//! Gaussian elimination on whole elements of a field, as vectors over its prime field. A sum of two is one operation.

use super::any::{AnyElem, AnyField};
use super::{Field, Poly, Ring};
use crate::stop;

/// Independent elements of a field L, each with a polynomial over another field K of that characteristic as its label. A
/// combination of them has the same combination of the labels.
#[derive(Debug)]
pub struct LabelledSpan {
    l: AnyField,
    k: AnyField,
    rows: Vec<Row>,
}

/// An element whose last coordinate, at `pivot`, is 1. It is 0 at the pivots of the earlier rows.
#[derive(Debug)]
struct Row {
    pivot: usize,
    element: AnyElem,
    label: Poly<AnyField>,
}

impl LabelledSpan {
    pub fn new(l: &AnyField, k: &AnyField) -> Self {
        Self { l: l.clone(), k: k.clone(), rows: Vec::new() }
    }

    /// What is left of x without its part in the span, and the label of that part.
    fn eliminate(&self, x: &AnyElem) -> (AnyElem, Poly<AnyField>) {
        stop::check();
        let (l, k) = (&self.l, &self.k);
        let (mut rest, mut label) = (x.clone(), Poly::zero());
        for row in &self.rows {
            let factor = l.coordinate(&rest, row.pivot);
            if !l.is_zero(&factor) {
                rest = l.sub(&rest, &l.mul(&factor, &row.element));
                label = label.add(&row.label.scale(&factor, k), k);
            }
        }
        (rest, label)
    }

    /// For an element outside the span.
    pub fn insert(&mut self, x: &AnyElem, label: &Poly<AnyField>) {
        let ((rest, reached), l, k) = (self.eliminate(x), &self.l, &self.k);
        let pivot = l.coordinates(&rest).len() - 1;
        let scale = l.inv(&l.coordinate(&rest, pivot));
        self.rows.push(Row { pivot, element: l.mul(&rest, &scale), label: label.sub(&reached, k).scale(&scale, k) });
    }

    /// `None` outside the span.
    pub fn label_of(&self, x: &AnyElem) -> Option<Poly<AnyField>> {
        let (rest, label) = self.eliminate(x);
        self.l.is_zero(&rest).then_some(label)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::NumberField;
    use crate::algebra::number::cyclotomic_polynomial;
    use crate::testing::*;

    #[test]
    fn a_polynomial_is_the_label_of_its_value() {
        let cyclotomic = AnyField::Number(NumberField::new(&cyclotomic_polynomial(7)));
        for l in &[cyclotomic, AnyField::Finite(field(2, 67)), AnyField::Finite(field(11, 5))] {
            let k = &AnyField::prime(&l.characteristic());
            let theta = l.inv(&l.add(&l.generator(), &l.one()));
            let mut span = LabelledSpan::new(l, k);
            for (i, power) in l.powers(&theta).take(4).enumerate() {
                span.insert(&power, &Poly::monomial(k.one(), i, k));
            }
            let f = integer_polynomial(&[3, -2, 5, 7], k);
            assert_eq!(span.label_of(&f.evaluate(&theta, l)), Some(f));
            assert_eq!(span.label_of(&l.pow(&theta, 4)), None);
        }
    }
}
