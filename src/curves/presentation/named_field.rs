//! A number field twice over: on one generator over Q, to factor in, and on a few named roots over the curve's field,
//! to be printed.

use std::rc::Rc;

use crate::algebra::number::{NumberPoly, Overfield, Span, Tower, TowerElem};
use crate::algebra::{Number, NumberField, Poly, Ring};
use crate::error::Result;
use crate::limits;

pub fn ensure_short_degree(degree: usize) -> Result<()> {
    limits::ensure_within(degree, limits::SHORT_DEGREE, "a field of degree {} over Q is needed")
}

#[derive(Clone)]
pub struct NamedField {
    pub tower: Tower,
    /// From the curve's field K to this one.
    pub over: Overfield,
    /// The basis over Q: the monomials of the tower, each times 1, a, a², … for the generator a of K.
    basis: Vec<Number>,
    /// Their span, unless there are no letters.
    span: Option<Rc<Span>>,
}

/// A generator of a field over the one below it.
#[derive(Clone)]
pub struct Generator {
    pub value: Number,
    /// Its minimal polynomial over the field below.
    pub polynomial: NumberPoly,
    /// The field, with this as its last root.
    pub field: NamedField,
}

impl NamedField {
    /// The curve's field itself, which has no letters.
    pub fn of(k: &NumberField) -> Self {
        let basis = k.powers(&k.generator()).take(k.degree()).collect();
        Self { tower: Tower::new(k), over: Overfield::identity(k), basis, span: None }
    }

    pub fn field(&self) -> &NumberField {
        &self.over.field
    }

    /// An element on the named roots.
    pub fn written(&self, x: &Number) -> TowerElem {
        let Some(span) = self.span.as_ref().filter(|_| !x.is_rational()) else { return self.tower.scalar(x) };
        let on_basis = span.express(x).expect("the basis spans the field");
        self.tower
            .of_coordinates(&Vec::from_iter(on_basis.chunks(self.tower.base.degree()).map(Number::from_coordinates)))
    }

    pub fn written_polynomial(&self, f: &NumberPoly) -> Poly<Tower> {
        f.map(&self.tower, |c| self.written(c))
    }

    /// The larger field of `step`, with θ as the next root; `None` unless θ generates it over this one.
    ///
    /// The products of this field's basis with 1, θ, …, θⁿ⁻¹ must be independent over Q. The relation that θⁿ then has
    /// with them is its minimal polynomial.
    pub fn with_generator(&self, step: &Overfield, theta: &Number) -> Option<Generator> {
        let (l, below) = (&step.field, self.field());
        let mut block: Vec<_> = self.basis.iter().map(|b| step.raise(b)).collect();
        let mut basis = Vec::new();
        for _ in 0..step.degree() {
            let next = block.iter().map(|b| l.mul(b, theta)).collect();
            basis.append(&mut std::mem::replace(&mut block, next));
        }
        let span = Span::new(&basis, l.degree())?;
        let relation = span.express(&block[0])?;
        let lower = relation.chunks(self.basis.len()).map(|c| below.dot(c.iter().zip(&self.basis))).collect();
        let polynomial = Poly::power_minus(step.degree(), lower, below);
        let mut tower = self.tower.clone();
        tower.adjoin(&self.written_polynomial(&polynomial));
        let field = Self { tower, over: self.over.followed_by(step), basis, span: Some(Rc::new(span)) };
        Some(Generator { value: theta.clone(), polynomial, field })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn writing_respects_products() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &number_fields()[..3] {
            let mut named = NamedField::of(k);
            for modulus in [&[-7, 0, 1][..], &[5, 5, 0, 1]] {
                let (step, root) = Overfield::adjoining(&integer_polynomial(modulus, named.field()), named.field());
                assert!(named.with_generator(&step, &step.raise(&step.base.generator())).is_none());
                named = named.with_generator(&step, &root).unwrap().field;
            }
            let [x, y] = [(); 2].map(|()| random_number(named.field(), 4, rng));
            let product = named.tower.mul(&named.written(&x), &named.written(&y));
            assert_eq!(named.written(&named.field().mul(&x, &y)), product);
        }
    }
}
