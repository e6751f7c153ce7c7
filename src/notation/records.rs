//! The curves that a value stands for. It may be a pair [f, h], a list of coefficients, a tuple with a curve and its label, or a
//! list of any of these.

use super::curve_text::{CurveText, Doubt, Kind};
use super::environment::PairOrder;
use super::language::Language;
use super::parser::Parser;
use super::place::Place;
use super::remarks::Topic;
use super::term::ListOrder;
use super::value::{Brackets, Value};
use crate::error::{Remedy, Result};

/// A curve or a fault, with its line, and the label that it has in a list.
#[derive(Debug)]
pub struct Found {
    pub line: usize,
    pub label: Option<String>,
    pub curve: Result<CurveText>,
}

pub type Curves = Box<dyn Iterator<Item = Found> + Send + Sync>;

#[derive(Clone, Copy)]
pub struct Listing {
    pub pairs: Option<PairOrder>,
    pub language: Language,
    /// Whether the value was assigned to a name.
    pub is_named: bool,
}

impl Parser<'_> {
    pub fn listing(&self, is_named: bool) -> Listing {
        Listing { pairs: self.environment.pairs, language: self.language, is_named }
    }

    pub fn one_curve(&self, value: &Value, place: &Place) -> Result<CurveText> {
        self.listing(false).one(value, place)
    }
}

fn is_coefficient_list(value: &Value) -> bool {
    value.sequence().is_some_and(|items| items.iter().all(|c| matches!(c, Value::Formula(_))) && !value.has_variable())
}

/// Whether a value can be f or h.
fn is_side(value: &Value) -> bool {
    matches!(value, Value::Formula(_))
        || is_coefficient_list(value)
        || matches!(value.sequence(), Some([Value::Formula(_)]))
}

/// Whether a member of a tuple holds its curve, or a part of that.
fn holds_curve(value: &Value) -> bool {
    match value {
        Value::Formula(term) => !term.is_constant(),
        Value::Curve(_) | Value::Answer(_) => true,
        Value::List(items, _) => {
            items.iter().any(holds_curve) || (items.len() == 2 && items.iter().all(is_coefficient_list))
        }
        Value::Text(_) | Value::Field(_) | Value::Ring(..) => false,
    }
}

pub fn curves_in(value: &Value, place: &Place, listing: Listing) -> Vec<Found> {
    let line = || value.place().filter(|own| own.first_line == place.first_line).unwrap_or(place).line();
    let found = |label, curve| vec![Found { line: line(), label, curve }];
    let members = |items: &[Value]| {
        items.iter().flat_map(|item| curves_in(item, place, Listing { is_named: false, ..listing })).collect()
    };
    let (items, brackets) = match value {
        Value::Curve(curve) => return found(None, Ok((**curve).clone())),
        Value::Answer(subjects) => return members(subjects),
        Value::List(items, brackets) if items.len() == 2 || !is_side(value) => (&items[..], *brackets),
        _ => return found(None, listing.polynomial(value, place)),
    };
    match items {
        [f, h] if is_side(f) && is_side(h) => found(None, listing.pair([f, h], brackets, place)),
        _ if brackets == Brackets::None && !items.iter().all(Value::has_curve) => found(
            None,
            Err(place.error(format!("expected a curve or a pair [f, h], but found {} values", items.len()))),
        ),
        _ if items.iter().all(holds_curve) || items.iter().all(is_coefficient_list) => members(items),
        _ => {
            let label =
                items.iter().find_map(|item| if let Value::Text(text) = item { Some(text.clone()) } else { None });
            found(label, listing.tuple(items, place))
        }
    }
}

impl Listing {
    fn one(self, value: &Value, place: &Place) -> Result<CurveText> {
        match <[_; 1]>::try_from(curves_in(value, place, self)) {
            Ok([only]) => only.curve,
            Err(all) => Err(place.error(format!("expected one curve, but found {}", all.len()))),
        }
    }

    fn polynomial(self, value: &Value, place: &Place) -> Result<CurveText> {
        let kind = if self.language.is_program() { Kind::Polynomials } else { Kind::RightSide };
        match value {
            Value::Formula(_) | Value::List(..) => {
                CurveText::new(value.polynomial(ListOrder::Unstated, place)?, kind, None)
            }
            _ => value.mismatch("a curve", place),
        }
    }

    fn pair(self, [first, second]: [&Value; 2], brackets: Brackets, place: &Place) -> Result<CurveText> {
        let doubt = match self.pairs {
            Some(PairOrder::FThenH) => return CurveText::of_pair(first, second, place),
            Some(PairOrder::HThenF) => return CurveText::of_pair(second, first, place),
            None if self.is_named => Doubt::ListOfTwo,
            None => Doubt::Pair,
        };
        let is_size = second.term(place).and_then(|term| term.integer()).is_ok_and(|n| n > 1.into());
        if brackets != Brackets::Square
            && (first.is_constant() || is_size || (is_coefficient_list(first) && second.is_constant()))
        {
            return Err(place.error(
                "the number here could be an index, the field, or a side of the curve; a pair is written [f, h]",
            ));
        }
        Ok(CurveText { doubt: Some(doubt), ..CurveText::of_pair(first, second, place)? })
    }

    /// One curve, or f and h side by side, among other data.
    fn tuple(self, members: &[Value], place: &Place) -> Result<CurveText> {
        let places = Vec::from_iter((0..members.len()).filter(|i| holds_curve(&members[*i])));
        let (mut curve, used) = match places[..] {
            [first, second] if second == first + 1 => {
                (self.pair([&members[first], &members[second]], Brackets::Square, place)?, first..=second)
            }
            [only] => {
                let first = if self.pairs == Some(PairOrder::HThenF) { only.wrapping_sub(1) } else { only };
                match members.get(first..first.saturating_add(2)).filter(|both| both.iter().all(is_side)) {
                    None => (self.one(&members[only], place)?, only..=only),
                    Some([f, h]) if self.pairs.is_some() => {
                        (self.pair([f, h], Brackets::Square, place)?, first..=first + 1)
                    }
                    Some(_) => {
                        return Err(place
                            .error("what follows the polynomial could be h, or other data")
                            .with_remedy(Remedy::PairOrder));
                    }
                }
            }
            _ => {
                return Err(place.error(format!(
                    "expected one curve or pair among these {} values, but found {}",
                    members.len(),
                    places.len()
                )));
            }
        };
        for (_, member) in members.iter().enumerate().filter(|(i, _)| !used.contains(i)) {
            match member {
                Value::Field(field) | Value::Ring(field, _) => curve = curve.over(field)?,
                Value::Text(text) => curve.remarks.add(place.line(), text),
                Value::Formula(number) => {
                    let text = number.integer().map(|n| n.to_string()).unwrap_or_default();
                    curve.remarks.add_topic(Topic::Field, "a number beside the curve", &text);
                }
                _ => {}
            }
        }
        Ok(curve)
    }
}
