//! The curves that a value stands for. It may be a pair [f, h], a list of coefficients, a tuple with a curve and its label, or a
//! list of any of these.

use super::curve_text::{CurveText, Doubt, Kind};
use super::environment::PairOrder;
use super::parser::Parser;
use super::position::Place;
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

impl Found {
    /// The fault of a whole record is that of one row.
    pub fn all_or_fault(curves: Result<Curves>, line: usize) -> Curves {
        curves.unwrap_or_else(|fault| Box::new(std::iter::once(Self { line, label: None, curve: Err(fault) })))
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

impl Parser<'_> {
    /// `is_named` tells that the value is assigned to a name.
    pub fn curves_in(&self, value: &Value, place: &Place, is_named: bool) -> Vec<Found> {
        let members = |items: &[Value]| items.iter().flat_map(|item| self.curves_in(item, place, false)).collect();
        let kind = if self.language.is_program() { Kind::Polynomials } else { Kind::RightSide };
        let (mut label, is_pair) = (None, |items: &[Value]| {
            items.len() == 2 && items.iter().all(is_side) && !items.iter().all(Value::is_constant)
        });
        let curve = match value {
            Value::Curve(curve) => Ok((**curve).clone()),
            Value::Answer(subjects) => return members(subjects),
            Value::List(items, brackets) if is_pair(items) => self.pair(items, *brackets, is_named, place),
            _ if is_side(value) => {
                value.polynomial(ListOrder::Unstated, place).and_then(|f| CurveText::new(f, kind, None))
            }
            Value::List(items, Brackets::None) if !items.iter().all(Value::has_curve) => {
                Err(place.error(format!("expected a curve or a pair [f, h], but found {} values", items.len())))
            }
            Value::List(items, _) if items.iter().all(holds_curve) || items.iter().all(is_coefficient_list) => {
                return members(items);
            }
            Value::List(items, _) => {
                label =
                    items.iter().find_map(|item| if let Value::Text(text) = item { Some(text.clone()) } else { None });
                self.tuple(items, place)
            }
            _ => value.mismatch("a curve", place),
        };
        let own_place =
            curve.as_ref().map(|curve| curve.main.place()).ok().filter(|own| own.first_line == place.first_line);
        vec![Found { line: own_place.unwrap_or(place).line(), label, curve }]
    }

    pub fn one_curve(&self, value: &Value, place: &Place) -> Result<CurveText> {
        match <[_; 1]>::try_from(self.curves_in(value, place, false)) {
            Ok([only]) => only.curve,
            Err(all) => Err(place.error(format!("expected one curve, but found {}", all.len()))),
        }
    }

    fn pair(&self, both: &[Value], brackets: Brackets, is_named: bool, place: &Place) -> Result<CurveText> {
        let (first, second) = (&both[0], &both[1]);
        let is_size = second.term(place).and_then(|term| term.integer()).is_ok_and(|n| n > 1.into());
        let has_number = first.is_constant() || is_size || (is_coefficient_list(first) && second.is_constant());
        let doubt = Some(if is_named { Doubt::ListOfTwo } else { Doubt::Pair });
        match self.environment.pairs {
            Some(PairOrder::FThenH) => CurveText::of_pair(first, second, place),
            Some(PairOrder::HThenF) => CurveText::of_pair(second, first, place),
            None if has_number && brackets != Brackets::Square => Err(place.error(
                "the number here could be an index, the field, or a side of the curve; a pair is written [f, h]",
            )),
            None => Ok(CurveText { doubt, ..CurveText::of_pair(first, second, place)? }),
        }
    }

    /// One curve, or f and h side by side, among other data.
    fn tuple(&self, members: &[Value], place: &Place) -> Result<CurveText> {
        let start = members.iter().position(holds_curve).unwrap_or(0);
        let length = if members.get(start..start + 2).is_some_and(|both| both.iter().all(is_side)) { 2 } else { 1 };
        let (own, others) =
            (&members[start..start + length], members[..start].iter().chain(&members[start + length..]));
        let mut curve = match own {
            [_, h] if !holds_curve(h) && self.environment.pairs != Some(PairOrder::FThenH) => {
                return Err(place
                    .error("what follows the polynomial could be h, or other data")
                    .with_remedy(Remedy::PairOrder));
            }
            [_, _] => self.pair(own, Brackets::Square, false, place)?,
            _ => self.one_curve(&own[0], place)?,
        };
        for member in others {
            match member {
                _ if holds_curve(member) => {
                    return Err(place.error("expected one curve or pair among these values, but found more"));
                }
                Value::Field(field) | Value::Ring(field, _) => curve = curve.over(field)?,
                Value::Text(text) => curve.remarks.add(place.line(), text),
                Value::Formula(_) => curve.remarks.add_topic(Topic::Field, "a number in the tuple", &place.text),
                _ => {}
            }
        }
        Ok(curve)
    }
}
