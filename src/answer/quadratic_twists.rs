//! The twists that a quadratic extension undoes.

use dashu_int::ops::UnsignedAbs;

use super::canonical::over_any_field;
use super::finite::FiniteCurve;
use super::finite_classes::Asked;
use super::maps::{Ends, inclusion_of_overfield};
use super::number::{NumberCurve, checked_map};
use super::question::Question;
use crate::algebra::finite::radicals::non_square;
use crate::algebra::integer::Factoring;
use crate::algebra::{AnyElem, AnyField, Number};
use crate::curves::curve::Model;
use crate::curves::lifting::group::{Coset, QuadraticExtension, Twisted};
use crate::curves::models::Competitors;
use crate::curves::presentation::short_radicand;
use crate::curves::search::Method;
use crate::error::Result;
use crate::kernel::PackedCurve;

/// The twists of a curve over a number field that split over one quadratic extension.
#[derive(Default)]
pub struct SplitTwists {
    /// Each with the order of its group. Over Q the model is canonical.
    pub list: Vec<(Model<AnyField>, u64)>,
    /// How many more cover a conic that has no point.
    pub pointless: usize,
    /// How many more cover a conic on which no point was found.
    pub undecided: usize,
    /// Whether some model over Q is not proved canonical.
    pub has_unproved_model: bool,
}

impl NumberCurve {
    pub fn twists_by(&self, d: &Number, method: Method<'_>) -> Result<SplitTwists> {
        let (k, form) = (self.field(), self.branch_form());
        let symmetry = self.symmetry(method)?;
        let (mut found, factoring) = (SplitTwists::default(), &mut Factoring::new());
        let mut equations = Vec::new();
        match QuadraticExtension::new(d, k) {
            None => equations.push((
                form,
                symmetry.map_or(Ok(2), |own| own.rational_group().map(|(family, _)| family.full_order()))?,
            )),
            Some(extension) => {
                let target = over_any_field(&Model::of_form(form.clone()), k);
                for (twisted, order) in extension.twists(&form, factoring)? {
                    match twisted {
                        Twisted::Equation(twist, map) => {
                            let source = over_any_field(&Model::of_form(twist.clone()), k);
                            checked_map(&Ends::new(inclusion_of_overfield(&extension.over), &source, &target)?, &map)?;
                            equations.push((twist, order));
                        }
                        Twisted::Pointless => found.pointless += 1,
                        Twisted::Undecided => found.undecided += 1,
                    }
                }
            }
        }
        for (twist, order) in equations {
            let twist = Self::of_model(Model::of_form(twist), k);
            let canonical =
                (k.degree() == 1).then(|| twist.canonical_model(Competitors::Curve, factoring)).transpose()?;
            found.has_unproved_model |= canonical.as_ref().is_some_and(|canonical| canonical.unfactored.is_some());
            found.list.push((
                canonical.map_or_else(|| twist.model(), |canonical| (*canonical.map.ends().target).clone()),
                order,
            ));
        }
        Ok(found)
    }

    /// The d is the multiplier of a rational matrix, up to squares.
    fn quadratic_twist(&self, target: &Self) -> Result<Option<Number>> {
        let k = self.field();
        let coset = Coset::new(self.kept_symmetry()?, target.kept_symmetry()?)?;
        let mut factoring = Factoring::new();
        let shortened = |mu: Number| match k.degree() {
            1 => Number::integer(factoring.squarefree_part(&(mu.numerator() * mu.denominator()))),
            _ => short_radicand(&mu, k),
        };
        let size = |d: &Number| {
            (d.numerators().len(), d.numerators().iter().map(UnsignedAbs::unsigned_abs).max(), d.is_negative())
        };
        Ok(coset.iter().flat_map(Coset::rational_multipliers).map(shortened).min_by_key(size))
    }
}

impl Question<'_> {
    /// For twists that are not isomorphic over their field: a d for which the target is isomorphic to y² = d·(f + h²/4).
    pub fn quadratic_twist(&self, target: &Self) -> Result<Option<AnyElem>> {
        match (self, target) {
            (Self::Number(source), Self::Number(target)) => Ok(source.quadratic_twist(target)?.map(Into::into)),
            (Self::Finite(source), Self::Finite(target)) => {
                let (k, d) = (source.field, non_square(source.field));
                let twist = PackedCurve::of_model(&Model::of_form(source.curve.branch_form(k).scale(&d, k)), k);
                let relation =
                    FiniteCurve { curve: &twist, ..*source }.isomorphism(target, Method::Direct, Asked::Verdicts)?;
                Ok(relation.filter(|relation| relation.degree == Some(1)).map(|_| d.into()))
            }
            _ => Ok(None),
        }
    }
}
