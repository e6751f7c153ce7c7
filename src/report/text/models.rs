//! The answers of `reduce` and `reconstruct`.

use super::maps::map;
use super::parts::{change_line, entry, equation, field, heading};
use crate::questions::{CanonicalModel, Reconstruction};
use crate::reading::Element;
use crate::report::letters::Letters;

fn not_proved(unfactored: Option<&Element>) -> String {
    entry(
        "not proved",
        unfactored.map(|n| format!("the model may not be canonical, as this could not be factored in time: {n}")),
    )
}

/// The answer of `reduce`.
pub fn canonical_model(model: &CanonicalModel) -> String {
    let letters = Letters::of(model.given.field());
    let source = model.twist.as_ref().map(|_| format!("from {}", equation(&model.map.source())));
    let lines = [
        entry("twist by", model.twist.as_ref().map(ToString::to_string)),
        // The model is the answer, so it is never cut short.
        format!("  {:<15}{}\n", "model", equation(&model.curve)),
        entry("discriminant", [model.discriminant.to_string()]),
        entry("map", [map(&model.map, letters)].into_iter().chain(source)),
        not_proved(model.unfactored.as_ref()),
    ];
    format!("{}\n{}{}", heading(&model.given), change_line(&model.given), lines.concat())
}

/// The answer of `reconstruct`.
pub fn reconstruction(found: &Reconstruction) -> String {
    let given = found.point.field();
    let obstruction = match &found.obstruction {
        Some(places) => places.split_last().map(|(last, others)| {
            let others: Vec<_> = others.iter().map(ToString::to_string).collect();
            format!(
                "no curve over Q has these invariants: Mestre's conic has no point at {} and {last}",
                others.join(", ")
            )
        }),
        None if given.degree() == 1 => {
            Some("not decided, as the determinant of Mestre's conic could not be factored in time".into())
        }
        None => Some(format!(
            "not decided: no point of Mestre's conic was found over {}, so the field is extended",
            field(given)
        )),
    };
    let image = found
        .generator_image
        .as_ref()
        .map(|image| format!("the {} of the invariants is {image} in this field", Letters::of(given).generator));
    let obstruction = entry("obstruction", obstruction.into_iter().chain(image));
    format!("{}\n{obstruction}{}", heading(&found.curve), not_proved(found.unfactored.as_ref()))
}
