//! One field inside another.

use super::any::{AnyElem, AnyField};
use super::number::Overfield;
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

    /// The field of `higher`, over the base of this one.
    #[must_use]
    pub fn followed_by(&self, higher: &Self) -> Self {
        Self::new(&self.base, &higher.field, &higher.raise(&self.raise(&self.base.generator())))
    }

    pub fn is_identity(&self) -> bool {
        self.base == self.field && self.generator_image().is_none_or(|image| *image == self.field.generator())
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
        if self.base.degree() == 1 || self.is_identity() {
            return a.clone();
        }
        self.field.dot(self.base.coordinates(a).iter().zip(&self.basis))
    }
}

impl From<&Overfield> for Inclusion {
    fn from(over: &Overfield) -> Self {
        let [base, field] = [&over.base, &over.field].map(|k| AnyField::Number(k.clone()));
        Self::new(&base, &field, &over.image.clone().into())
    }
}
