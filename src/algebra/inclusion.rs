//! One field inside another.

use super::any::{AnyElem, AnyField};
use super::{LabelledSpan, Poly, Ring};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inclusion {
    pub base: AnyField,
    pub field: AnyField,
    /// The images of 1, a, a², …, for the generator a of the base.
    basis: Vec<AnyElem>,
}

impl Inclusion {
    /// `image` is where the generator of the base goes.
    pub fn new(base: &AnyField, field: &AnyField, image: &AnyElem) -> Self {
        Self { base: base.clone(), field: field.clone(), basis: field.powers(image).take(base.degree()).collect() }
    }

    pub fn identity(field: &AnyField) -> Self {
        Self::new(field, field, &field.generator())
    }

    /// Over the base.
    pub fn degree(&self) -> usize {
        self.field.degree() / self.base.degree()
    }

    /// `None` if the base is a prime field.
    pub fn generator_image(&self) -> Option<&AnyElem> {
        self.basis.get(1)
    }

    /// The element of the base that has this image.
    pub fn lower(&self, a: &AnyElem) -> Option<AnyElem> {
        let k = &self.base;
        let mut span = LabelledSpan::new(&self.field, k);
        for (image, power) in self.basis.iter().zip(k.powers(&k.generator())) {
            span.insert(image, &Poly::constant(power, k));
        }
        Some(span.label_of(a)?.coefficient(0, k))
    }

    pub fn raise(&self, a: &AnyElem) -> AnyElem {
        if self.base.degree() == 1
            || self.base == self.field && self.generator_image().is_none_or(|image| *image == self.field.generator())
        {
            return a.clone();
        }
        self.field.dot(self.base.coordinates(a).iter().zip(&self.basis))
    }
}
