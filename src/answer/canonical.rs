//! The canonical model of a curve over Q, with a map that has passed its check.

use dashu_int::{IBig, UBig};

use super::maps::{CheckedMap, Ends};
use super::number::{NumberCurve, checked_map};
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyField, Inclusion, Number, NumberField};
use crate::curves::curve::Model;
use crate::curves::models::{Canonical, Competitors, canonical_model};
use crate::error::Result;

pub struct CheckedModel {
    /// It ends on the model. It starts from the given equation; or, if twists compete, from y² = d·(f + h²/4).
    pub map: CheckedMap,
    pub discriminant: IBig,
    /// d.
    pub twist: IBig,
    pub unfactored: Option<UBig>,
}

pub(super) fn over_any_field(model: &Model<NumberField>, k: &NumberField) -> Model<AnyField> {
    model.map(&AnyField::Number(k.clone()), |c| c.clone().into())
}

impl NumberCurve {
    /// For a curve over Q.
    pub fn canonical_model(&self, competitors: Competitors, factoring: &mut Factoring) -> Result<CheckedModel> {
        let (q, form) = (self.field(), self.branch_form());
        let Canonical { model, discriminant, twist, map, unfactored } = canonical_model(&form, competitors, factoring)?;
        let source = match competitors {
            Competitors::Curve => self.model(),
            Competitors::QuadraticTwists => {
                over_any_field(&Model::of_form(form.scale(&Number::integer(twist.clone()), q)), q)
            }
        };
        let ends = Ends::new(Inclusion::identity(&AnyField::Number(q.clone())), &source, &over_any_field(&model, q))?;
        Ok(CheckedModel { map: checked_map(&ends, &map)?, discriminant, twist, unfactored })
    }
}
