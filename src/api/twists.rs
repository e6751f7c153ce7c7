//! The twists of a curve: all over a finite field, and those of a quadratic extension in characteristic 0.

use super::backend::Backend;
use super::curve::Curve;
use super::element::Element;
use crate::algebra::Gf;
use crate::answer::Question;
use crate::curves::curve::Model;
use crate::curves::search::Method;
use crate::error::{Error, Result};

/// A curve that becomes isomorphic to a given one over the closure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Twist {
    /// An equation over the given field: the canonical model over Q, and else y² = f outside characteristic 2.
    pub curve: Curve,
    /// The number of its automorphisms over that field.
    pub order: u64,
}

/// The answer of [`Solver::twists`](crate::Solver::twists) and of [`Solver::twists_by`](crate::Solver::twists_by).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Twists {
    /// The curve that was given.
    pub curve: Curve,
    /// The backend that answered; never [`Backend::Auto`].
    pub backend: Backend,
    /// One curve of each class, the given curve's own class first.
    pub list: Vec<Twist>,
    /// In characteristic 0: the D for which they all become isomorphic over the extension by √D.
    pub by: Option<Element>,
    /// In characteristic 0 and odd genus: how many more twists have no equation y² = f, as they cover a conic without a point.
    pub without_equation: usize,
    /// How many more twists cover a conic that is not known to have a point.
    pub undecided: usize,
    /// False if a number could not be factored in time, so that some model over Q may not be the canonical one.
    pub is_proved: bool,
}

impl Twists {
    /// A sentence on each kind of twist that is not in the list, and one if its models are not proved to be canonical.
    pub fn caveats(&self) -> Vec<String> {
        let more = |count: usize, what: &str| match count {
            0 => None,
            1 => Some(format!("1 more twist lies {what}")),
            _ => Some(format!("{count} more twists lie {what}")),
        };
        let unproved = "a number could not be factored in time, so the models are not proved to be canonical";
        let sentences = [
            more(self.without_equation, "over a conic without a rational point, so with no equation y^2 = f"),
            more(self.undecided, "over a conic on which no rational point was found"),
            (!self.is_proved).then(|| unproved.to_owned()),
        ];
        sentences.into_iter().flatten().collect()
    }

    pub(super) fn new(curve: &Curve, backend: Backend, twists: &[(Model<Gf>, u64)]) -> Self {
        let twist = |(model, order): &(Model<Gf>, u64)| Twist {
            curve: Curve::of_finite_model(curve.field(), model),
            order: *order,
        };
        let list = twists.iter().map(twist).collect();
        Self { curve: curve.clone(), backend, list, by: None, without_equation: 0, undecided: 0, is_proved: true }
    }

    pub(super) fn by(curve: &Curve, d: &Element, method: Method<'_>, backend: Backend) -> Result<Self> {
        let Question::Number(question) = curve.question() else {
            return Err(Error::input("over a finite field all twists can be listed, so no extension is to be named"));
        };
        let radicand = curve.field().unwrap_element(d)?.number();
        if d.is_zero() {
            return Err(Error::input("the square root of 0 gives no extension"));
        }
        let found = question.twists_by(radicand, method)?;
        let twist = |(model, order): &(_, u64)| Twist { curve: Curve::of_model(curve.field(), model), order: *order };
        Ok(Self {
            curve: curve.clone(),
            backend,
            list: found.list.iter().map(twist).collect(),
            by: Some(d.clone()),
            without_equation: found.pointless,
            undecided: found.undecided,
            is_proved: !found.has_unproved_model,
        })
    }
}
