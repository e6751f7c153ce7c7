//! One field inside another.

use std::sync::OnceLock;

use super::any::AnyField;
use super::coordinates::Coordinates;
use super::labelled_span::LabelledSpan;
use super::number::NumberField;

/// The base is a simple extension of the prime field. For a finite field this is the only way for an element to leave its tower.
#[derive(Clone, Debug)]
pub struct Inclusion<K: Coordinates = AnyField> {
    pub base: K,
    pub field: K,
    /// Where the generator of the base goes: a root of its modulus.
    pub image: K::Elem,
    /// Its powers, once they are needed.
    powers: OnceLock<Vec<K::Elem>>,
}

impl<K: Coordinates> Inclusion<K> {
    pub fn new(base: &K, field: &K, image: &K::Elem) -> Self {
        Self { base: base.clone(), field: field.clone(), image: image.clone(), powers: OnceLock::new() }
    }

    pub fn identity(field: &K) -> Self {
        Self::new(field, field, &field.basis_generator())
    }

    /// The field of `higher`, over the base of this one.
    pub fn followed_by(&self, higher: &Self) -> Self {
        Self::new(&self.base, &higher.field, &higher.raise(&self.image))
    }

    pub fn is_identity(&self) -> bool {
        self.base == self.field && self.generator_image().is_none_or(|image| *image == self.field.basis_generator())
    }

    /// Over the base.
    pub fn degree(&self) -> usize {
        self.field.dimension() / self.base.dimension()
    }

    /// `None` if the base is a prime field.
    pub fn generator_image(&self) -> Option<&K::Elem> {
        (self.base.dimension() > 1).then_some(&self.image)
    }

    /// The images of 1, a, a², …, for the generator a of the base.
    pub fn powers(&self) -> &[K::Elem] {
        self.powers.get_or_init(|| self.field.powers(&self.image).take(self.base.dimension()).collect())
    }

    pub fn raise(&self, a: &K::Elem) -> K::Elem {
        if self.base.coordinate_count(a) <= 1 || self.is_identity() {
            return a.clone();
        }
        self.field.dot(self.base.coordinates(a).iter().zip(self.powers()))
    }

    /// Its preimages undo [`Self::raise`].
    pub fn lowering(&self) -> LabelledSpan<K> {
        let basis = (0..).map(|i| self.base.basis_element(i));
        LabelledSpan::new(&self.base, &self.field, basis.zip(self.powers().iter().cloned()))
    }
}

impl From<&Inclusion<NumberField>> for Inclusion {
    fn from(over: &Inclusion<NumberField>) -> Self {
        let [base, field] = [&over.base, &over.field].map(|k| AnyField::Number(k.clone()));
        Self::new(&base, &field, &over.image.clone().into())
    }
}

impl PartialEq for Inclusion {
    fn eq(&self, other: &Self) -> bool {
        (&self.base, &self.field, self.generator_image()) == (&other.base, &other.field, other.generator_image())
    }
}
