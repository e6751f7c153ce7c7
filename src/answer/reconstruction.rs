//! A curve from its invariants. Those of the result are computed, and compared with what was given.

use dashu_int::UBig;

use super::canonical::over_any_field;
use super::maps::inclusion_of_overfield;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, AnyField, Inclusion};
use crate::curves::curve::Model;
use crate::curves::moduli::reconstruction::{
    Obstruction, Reconstructed, curve_over_finite_field, curve_over_number_field,
};
use crate::curves::moduli::{GenusTwo, InvariantList};
use crate::error::{Error, Result};

pub struct CheckedReconstruction {
    pub model: Model<AnyField>,
    /// Of the field of the invariants in that of the curve.
    pub inclusion: Inclusion,
    pub obstruction: Obstruction,
    pub unfactored: Option<UBig>,
}

/// From the first of some valid lists. The others must belong to the same curve.
pub fn reconstruct(lists: &[(InvariantList, Vec<AnyElem>)], k: &AnyField) -> Result<CheckedReconstruction> {
    let (first, values) = &lists[0];
    let absolute = first.absolute(values, k)?;
    let found = match k {
        AnyField::Finite(finite) => CheckedReconstruction {
            model: curve_over_finite_field(&absolute, finite)?.map(k, |c| c.clone().into()),
            inclusion: Inclusion::identity(k),
            obstruction: Obstruction::None,
            unfactored: None,
        },
        AnyField::Number(field) => {
            let Reconstructed { model, over, obstruction, unfactored } =
                curve_over_number_field(&absolute, first.igusa_clebsch(values, k), field, &mut Factoring::new())?;
            let inclusion = inclusion_of_overfield(&over);
            CheckedReconstruction { model: over_any_field(&model, &over.field), inclusion, obstruction, unfactored }
        }
    };
    let l = &found.inclusion.field;
    let computed = GenusTwo::new(&found.model, l);
    for (kind, values) in lists {
        let given: Vec<_> = values.iter().map(|value| found.inclusion.raise(value)).collect();
        if !computed.list(*kind).is_some_and(|own| kind.are_equivalent(&own, &given, l)) {
            return Err(match kind == first {
                true => Error::check("the curve has other invariants"),
                false => Error::input(format!(
                    "the {} and the {} invariants belong to different curves",
                    first.label(),
                    kind.label()
                )),
            });
        }
    }
    Ok(found)
}
