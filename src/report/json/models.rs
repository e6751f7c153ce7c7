//! The answers of `reduce` and `reconstruct`. In both, `curve` is the result, so the row feeds the other commands.

use serde::{Deserialize, Serialize};

use super::maps::Map;
use super::rows::answer_row;
use crate as api;

answer_row! {
    /// The answer of `reduce`.
    CanonicalModel {
        /// The model's right-hand side.
        f: String,
        /// Its coefficient of y.
        h: String,
        /// Its discriminant.
        discriminant: String,
        /// The equation that was given, as it was understood.
        given: String,
        /// As `change_of_variables` in other rows, for that.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        given_change_of_variables: Option<[String; 2]>,
        /// The d of the quadratic twist, if twists have competed.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        twist: Option<String>,
        /// To the model: from the given equation, or from y² = d·(f + h²/4) for its f and h.
        map: Map,
        /// Whether the model is proved to be canonical.
        proved: bool,
        /// If not: the number that could not be factored.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        unfactored: Option<String>,
    }
}

impl CanonicalModel {
    /// The row of an answer.
    pub fn new(model: &api::CanonicalModel) -> Self {
        let [f, h] = model.curve.polynomials();
        Self::of(
            &model.curve,
            f,
            h,
            model.discriminant.to_string(),
            model.given.to_string(),
            model.given.change_of_variables(),
            model.twist.as_ref().map(ToString::to_string),
            Map::new(&model.map),
            model.unfactored.is_none(),
            model.unfactored.as_ref().map(ToString::to_string),
        )
    }
}

answer_row! {
    /// The answer of `reconstruct`. Its field is that of the curve.
    Reconstruction {
        /// The curve's right-hand side.
        f: String,
        /// Its coefficient of y.
        h: String,
        /// The places of Q at which Mestre's conic has no point; `None` if that was not decided.
        obstruction: Option<Vec<String>>,
        /// If a number field was extended: the image of its generator.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        generator_image: Option<String>,
        /// Over Q: a number that could not be factored, so that the model is not proved to be canonical.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        unfactored: Option<String>,
    }
}

impl Reconstruction {
    /// The row of an answer.
    pub fn new(found: &api::Reconstruction) -> Self {
        let [f, h] = found.curve.polynomials();
        let places = found.obstruction.as_ref().map(|places| places.iter().map(ToString::to_string).collect());
        let [image, unfactored] =
            [&found.generator_image, &found.unfactored].map(|x| x.as_ref().map(ToString::to_string));
        Self::of(&found.curve, f, h, places, image, unfactored)
    }
}
