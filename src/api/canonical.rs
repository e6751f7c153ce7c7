//! The one equation of a curve over Q.

use super::curve::Curve;
use super::element::Element;
use super::map::Map;
use crate::algebra::Number;
use crate::algebra::integer::Factoring;
use crate::answer::Question;
use crate::curves::models::Competitors;
use crate::error::{Error, Result};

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
        self.least_model(Competitors::Curve)
    }

    /// The least of the canonical models of all quadratic twists.
    ///
    /// # Errors
    ///
    /// As for [`Self::canonical_model`].
    pub fn canonical_twist(&self) -> Result<CanonicalModel> {
        self.least_model(Competitors::QuadraticTwists)
    }

    fn least_model(&self, competitors: Competitors) -> Result<CanonicalModel> {
        let field = self.field();
        let found = match self.question() {
            Question::Number(curve) if field.degree() == 1 => {
                curve.canonical_model(competitors, &mut Factoring::new())?
            }
            Question::Number(_) => {
                return Err(Error::input(
                    "canonical models are defined over Q only: over a number field a curve need not have one minimal model",
                ));
            }
            _ => {
                return Err(Error::input(format!(
                    "canonical models are defined over Q only: over {field} no discriminant is less than another"
                )));
            }
        };
        let integer = |n: Number| field.wrap_element(n.into());
        Ok(CanonicalModel {
            given: self.clone(),
            curve: Self::of_model(field, &found.map.ends().target),
            discriminant: integer(Number::integer(found.discriminant)),
            map: Map::wrap(field, found.map),
            twist: (competitors == Competitors::QuadraticTwists).then(|| integer(Number::integer(found.twist))),
            unfactored: found.unfactored.map(Number::integer).map(integer),
        })
    }
}
