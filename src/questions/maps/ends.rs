//! The two equations of some maps, over the field of those maps.

use std::sync::Arc;

use crate::algebra::{AnyField, Inclusion, Ring};
use crate::curves::check::{Equation, check_embedding};
use crate::curves::curve::Model;
use crate::error::Result;
use crate::reading::{Curve, Field};

#[derive(Clone, Debug)]
pub struct Ends {
    /// That of the maps. It has the letter z, unless it is the curves' own.
    pub field: Field,
    /// Of the curves' own field in that of the maps.
    pub inclusion: Inclusion,
    pub source: Arc<Model<AnyField>>,
    pub target: Arc<Model<AnyField>>,
}

/// A model as the checks take it.
pub fn equation<K: Ring>(model: &Model<K>) -> Equation<'_, K> {
    Equation { f: model.f.poly.coefficients(), h: model.h.poly.coefficients(), genus: model.genus() }
}

impl Ends {
    /// The curves are over the base of `inclusion`.
    pub fn new([source, target]: [&Curve; 2], inclusion: Inclusion) -> Result<Arc<Self>> {
        let (own, k) = (source.field(), &inclusion.field);
        if let Some(image) = inclusion.generator_image() {
            check_embedding(inclusion.base.modulus().coefficients(), image, k)?;
        }
        let field = if inclusion.is_identity() { own.clone() } else { own.of_definition(k) };
        let raised = |curve: &Curve| Arc::new(curve.model().map(k, |c| inclusion.raise(c)));
        let is_loop = std::ptr::eq(source, target);
        let source = raised(source);
        let target = if is_loop { source.clone() } else { raised(target) };
        Ok(Arc::new(Self { field, inclusion, source, target }))
    }

    /// For the automorphisms over the curve's own field.
    pub fn of_own_field(curve: &Curve) -> Arc<Self> {
        let (field, source) = (curve.field().clone(), Arc::new(curve.model()));
        Arc::new(Self { inclusion: Inclusion::identity(field.arithmetic()), field, target: source.clone(), source })
    }

    /// The same, with another letter for the generator.
    pub fn in_letter_of(&self, field: &Field) -> Arc<Self> {
        Arc::new(Self { field: field.clone(), ..self.clone() })
    }

    pub fn k(&self) -> &AnyField {
        &self.inclusion.field
    }
}
