//! The one equation of a curve over Q.

use super::maps::{Ends, Map};
use crate::algebra::Inclusion;
use crate::algebra::integer::Factoring;
use crate::curves::curve::Model;
use crate::curves::models::{Canonical, Competitors, canonical_model};
use crate::error::{Error, Result};
use crate::reading::{Curve, Element};

/// The equation that a table would print: over Z, of least discriminant, and short. Two curves over Q have the same one exactly
/// when they are isomorphic over Q. `docs/models.md` has the definition.
///
/// ```
/// let curve: hyperaut::Curve = "x^6 + 4x^5 + 6x^4 + 2x^3 + x^2 + 2x + 1".parse()?;
/// let model = curve.canonical_model()?;
/// assert_eq!(model.curve.to_string(), "y^2 + (x^3 + x^2 + 1)*y = x^2 + x");
/// assert_eq!(model.discriminant.to_string(), "-169");
/// assert_eq!(model.map.source(), curve);
/// # Ok::<(), hyperaut::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CanonicalModel {
    /// The curve that was given.
    pub given: Curve,
    /// The model.
    pub curve: Curve,
    /// That of 4f + h², over 2^(4g + 4), as PARI/GP and the LMFDB have it.
    pub discriminant: Element,
    /// To the model, from the given equation; or from y² = d·(f + h²/4), if there is a twist d.
    pub map: Map,
    /// The integer d, if quadratic twists have competed. It is free of squares, as far as it could be factored in time.
    pub twist: Option<Element>,
    /// A number that could not be factored in time. Then the model is one of the curve, but it is not proved to be canonical.
    pub unfactored: Option<Element>,
}

impl Curve {
    /// The canonical model. Under a [`Limit`](crate::Limit), factoring may take three quarters of the time that is left; without
    /// one, ten seconds.
    ///
    /// # Errors
    ///
    /// Over any field but Q; and if the models of least discriminant are too many to compare.
    pub fn canonical_model(&self) -> Result<CanonicalModel> {
        self.least_model(Competitors::Curve, &mut Factoring::new())
    }

    /// The least of the canonical models of all quadratic twists.
    ///
    /// # Errors
    ///
    /// As for [`Self::canonical_model`].
    pub fn canonical_twist(&self) -> Result<CanonicalModel> {
        self.least_model(Competitors::QuadraticTwists, &mut Factoring::new())
    }

    pub(super) fn least_model(&self, competitors: Competitors, factoring: &mut Factoring) -> Result<CanonicalModel> {
        let field = self.field();
        let Some(curve) = self.number().filter(|_| field.degree() == 1) else {
            let reason = match field.is_finite() {
                true => format!("over {field} no discriminant is less than another"),
                false => "over a number field a curve need not have one minimal model".into(),
            };
            return Err(Error::input(format!("canonical models are defined over Q only: {reason}")));
        };
        let form = curve.branch_form();
        let Canonical { model, discriminant, twist, map, unfactored } = canonical_model(&form, competitors, factoring)?;
        let twist = (competitors == Competitors::QuadraticTwists).then(|| field.big_integer(twist));
        let twisted =
            |d: &Element| Self::of_number_model(field, Model::of_form(form.scale(d.value.number(), &curve.k)));
        let (source, model) =
            (twist.as_ref().map_or_else(|| self.clone(), twisted), Self::of_number_model(field, model));
        Ok(CanonicalModel {
            given: self.clone(),
            map: Map::of_search(&Ends::new([&source, &model], Inclusion::identity(field.arithmetic()))?, &map)?,
            curve: model,
            discriminant: field.big_integer(discriminant),
            twist,
            unfactored: unfactored.map(|n| field.big_integer(n)),
        })
    }
}
