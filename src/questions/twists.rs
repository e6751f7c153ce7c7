//! The twists of a curve: all over a finite field, and those of a quadratic extension in characteristic 0.

use super::automatic::Task;
use super::backend::Backend;
use super::by_field::{Maps, Over};
use super::maps::{Ends, GroupName, Map, maps_left_out};
use super::solver::Solver;
use crate::algebra::integer::Factoring;
use crate::curves::curve::Model;
use crate::curves::galois::{TwistedModel, ensure_listable};
use crate::curves::kinds::Shape;
use crate::curves::lifting::group::{QuadraticExtension, Twisted};
use crate::curves::models::Competitors;
use crate::curves::presentation::short_twists;
use crate::curves::search::Method;
use crate::error::{Error, Remedy, Result};
use crate::reading::{Curve, Element};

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

impl Solver {
    /// One curve from each class of twists over the curve's finite field. It is quicker than
    /// [`AutomorphismGroup::twists`](crate::AutomorphismGroup::twists) for a large group or a large field, as it then needs no group.
    ///
    /// # Errors
    ///
    /// In characteristic 0; if the twists are too many to list; and as for [`Self::order`].
    pub fn twists(&self, curve: &Curve) -> Result<Twists> {
        self.run(curve, Task::Group, &|method, backend| {
            let by_group = || {
                ensure_listable(curve.order(Method::Direct)?)?;
                curve.groups(Method::Direct, Maps::Required)?.closure.ok_or_else(maps_left_out)?.twists()
            };
            let list = Twist::all(curve, by_group)?;
            curve.confirm_order(method).map(|()| Twists { list, ..Twists::none(curve, backend) })
        })
    }

    /// In characteristic 0: one curve from each class that becomes isomorphic to this one over the extension by √d.
    ///
    /// ```
    /// let curve: hyperaut::Curve = "x^6 + x^2 + 3".parse()?;
    /// let twists = hyperaut::Solver::new().twists_by(&curve, &curve.field().integer(3))?;
    /// assert_eq!(twists.list.len(), 4);
    /// # Ok::<(), hyperaut::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Over a finite field; if d is 0 or lies in another field; and as for [`Self::order`].
    pub fn twists_by(&self, curve: &Curve, d: &Element) -> Result<Twists> {
        self.confirmed(curve, &|backend| Twists::by(curve, d, backend))
    }
}

impl Twist {
    /// The names of its group over that field. They are found on its own equation, which also checks the order.
    ///
    /// # Errors
    ///
    /// If a [`Limit`](crate::Limit) stops the work.
    pub fn group(&self) -> Result<GroupName> {
        let extra = if self.order == 2 { None } else { self.curve.screen()? };
        let group =
            GroupName::of_shape(&extra.map_or_else(|| Shape::trivial(self.curve.genus()), |extra| extra.rational));
        if group.order == self.order { Ok(group) } else { Err(Error::check("a twist has a group of another order")) }
    }

    /// Those over a finite field: by counting where the group or the field is large, and otherwise from the group.
    pub(super) fn all(curve: &Curve, by_group: impl FnOnce() -> Result<Vec<TwistedModel>>) -> Result<Vec<Self>> {
        let Over::Finite(finite) = curve.over() else {
            let why = "in characteristic 0 a curve has infinitely many twists, so they cannot be listed";
            return Err(Error::input(why).with_remedy(Remedy::QuadraticExtension));
        };
        let twists = short_twists(finite.twists_by_counting()?.map_or_else(by_group, Ok)?, finite.k);
        let twist =
            |(model, order): &TwistedModel| Self { curve: Curve::of_finite_model(curve.field(), model), order: *order };
        Ok(twists.iter().map(twist).collect())
    }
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

    fn none(curve: &Curve, backend: Backend) -> Self {
        Self {
            curve: curve.clone(),
            backend,
            list: Vec::new(),
            by: None,
            without_equation: 0,
            undecided: 0,
            is_proved: true,
        }
    }

    /// Over Q it is added in its canonical model.
    fn add(&mut self, mut curve: Curve, order: u64, factoring: &mut Factoring) -> Result<()> {
        if curve.field().degree() == 1 {
            let canonical = curve.least_model(Competitors::Curve, factoring)?;
            self.is_proved &= canonical.unfactored.is_none();
            curve = canonical.curve;
        }
        self.list.push(Twist { curve, order });
        Ok(())
    }

    fn by(curve: &Curve, d: &Element, backend: Backend) -> Result<Self> {
        let Some(own) = curve.number() else {
            return Err(Error::input("over a finite field all twists can be listed, so no extension is to be named"));
        };
        let radicand = curve.field().unwrap_element(d)?.number();
        if d.is_zero() {
            return Err(Error::input("the square root of 0 gives no extension"));
        }
        let (mut found, factoring) =
            (Self { by: Some(d.clone()), ..Self::none(curve, backend) }, &mut Factoring::new());
        let of_form = |form| Curve::of_number_model(curve.field(), Model::of_form(form));
        let untwisted = of_form(own.branch_form());
        let Some(extension) = QuadraticExtension::new(radicand, &own.k) else {
            let order = own.screen()?.map_or(2, |extra| extra.rational.order());
            return found.add(untwisted, order, factoring).map(|()| found);
        };
        for (twisted, order) in extension.twists(&own.branch_form(), factoring)? {
            match twisted {
                Twisted::Equation(form, map) => {
                    let twist = of_form(form);
                    Map::of_search(&Ends::new([&twist, &untwisted], (&extension.over).into())?, &map)?;
                    found.add(twist, order, factoring)?;
                }
                Twisted::Pointless => found.without_equation += 1,
                Twisted::Undecided => found.undecided += 1,
            }
        }
        Ok(found)
    }
}
