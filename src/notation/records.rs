//! The curves that a value stands for. It may be a pair [f, h], a list of coefficients, a record with a curve
//! among other data, or a list of any of these.

use super::curve_text::{CurveText, Doubt, Kind};
use super::environment::PairOrder;
use super::field_name::FieldName;
use super::language::Language;
use super::parser::Parser;
use super::place::{Place, quoted};
use super::term::ListOrder;
use super::value::{Brackets, Value};
use crate::error::{Remedy, Result};

/// The keys of a record that have a meaning, without regard to case.
const CURVE_KEYS: [&str; 8] = ["curve", "equation", "eqn", "model", "f", "poly", "pol", "polynomial"];
const LABEL_KEYS: [&str; 3] = ["label", "id", "name"];
const FIELD_KEYS: [&str; 3] = ["field", "q", "p"];

/// A curve or a fault, with the line and the label that it has in a list.
pub struct Listed {
    pub line: Option<usize>,
    pub label: Option<String>,
    pub curve: Result<CurveText>,
}

pub struct Records<'a> {
    pub pairs: Option<PairOrder>,
    pub language: Language,
    /// Whether the value was assigned to a name.
    pub is_named: bool,
    pub place: &'a Place,
    /// Reads a curve in quotes.
    pub read_text: &'a dyn Fn(&str) -> Result<CurveText>,
}

impl Parser<'_> {
    pub fn one_curve(&self, value: &Value, place: &Place) -> Result<CurveText> {
        let read_text = |_: &str| value.mismatch("a curve", place);
        let records = Records {
            pairs: self.environment.pairs,
            language: self.language,
            is_named: false,
            place,
            read_text: &read_text,
        };
        records.one(value)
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

/// Whether a member of a record holds its curve, or a part of that.
fn holds_curve(value: &Value) -> bool {
    match value {
        Value::Formula(term) => !term.is_constant(),
        Value::Curve(_) | Value::Fault(..) => true,
        Value::Keyed(_, value) => holds_curve(value),
        Value::List(items, _) => {
            items.iter().any(holds_curve)
                || matches!(value.sequence(), Some([f, h]) if is_coefficient_list(f) && is_coefficient_list(h))
        }
        Value::Text(_) | Value::Field(_) | Value::Ring(..) => false,
    }
}

impl Records<'_> {
    pub fn curves(&self, value: &Value) -> Vec<Listed> {
        let listed = |label, curve| vec![Listed { line: value.place().map(Place::line), label, curve }];
        let Value::List(items, brackets) = value else {
            return match value {
                Value::Curve(curve) => listed(None, Ok((**curve).clone())),
                Value::Text(text) => listed(None, (self.read_text)(text)),
                // A dictionary, from labels to curves.
                Value::Keyed(key, value) => self
                    .curves(value)
                    .into_iter()
                    .map(|each| Listed { label: each.label.or(Some(key.clone())), ..each })
                    .collect(),
                _ => listed(None, self.polynomial(value)),
            };
        };
        let is_text = |item: &Value| matches!(item, Value::Text(_));
        let has_curve_key =
            |item: &Value| matches!(item, Value::Keyed(key, _) if CURVE_KEYS.contains(&&*key.to_lowercase()));
        match (value.sequence(), &items[..]) {
            (Some([f, h]), _) if is_side(f) && is_side(h) => listed(None, self.pair(f, h, *brackets)),
            (Some([f @ Value::Fault(..), h] | [f, h @ Value::Fault(..)]), _) if is_side(f) || is_side(h) => {
                listed(None, CurveText::of_pair(f, h, self.place))
            }
            (Some(items), _)
                if is_side(value)
                    || items.iter().all(|item| item.is_constant() || matches!(item, Value::Fault(..)))
                        && items.iter().any(Value::is_constant) =>
            {
                listed(None, self.polynomial(value))
            }
            (None, items) if items.iter().any(has_curve_key) => {
                let label = member(items, &LABEL_KEYS).and_then(label_of);
                listed(label, self.with_keys(items))
            }
            (_, items) if *brackets == Brackets::None => listed(
                None,
                Err(self.place.error(format!("expected a curve or a pair [f, h], but found {} values", items.len()))),
            ),
            (_, items)
                if items.iter().all(holds_curve)
                    || items.iter().all(is_text)
                    || items.iter().all(is_coefficient_list) =>
            {
                let members = Records { is_named: false, ..*self };
                items.iter().flat_map(|item| members.curves(item)).collect()
            }
            (_, items) => listed(items.iter().find(|item| is_text(item)).and_then(label_of), self.without_keys(items)),
        }
    }

    fn one(&self, value: &Value) -> Result<CurveText> {
        match <[_; 1]>::try_from(self.curves(value)) {
            Ok([only]) => only.curve,
            Err(all) => Err(self.place.error(format!("expected one curve, but found {}", all.len()))),
        }
    }

    fn polynomial(&self, value: &Value) -> Result<CurveText> {
        let kind = if self.language.is_program() { Kind::Polynomials } else { Kind::RightSide };
        match value {
            Value::Formula(_) | Value::List(..) => {
                CurveText::new(value.polynomial(ListOrder::Unstated, self.place)?, kind, None)
            }
            _ => value.mismatch("a curve", self.place),
        }
    }

    fn pair(&self, first: &Value, second: &Value, brackets: Brackets) -> Result<CurveText> {
        let doubt = match self.pairs {
            Some(PairOrder::FThenH) => return CurveText::of_pair(first, second, self.place),
            Some(PairOrder::HThenF) => return CurveText::of_pair(second, first, self.place),
            None if self.is_named => Doubt::ListOfTwo,
            None => Doubt::RowOfFile,
        };
        if brackets != Brackets::Square && first.is_constant() {
            return Err(self
                .place
                .error("this could be an index and a curve, or f and h, perhaps swapped; a pair is written [f, h]"));
        } else if brackets == Brackets::None && is_coefficient_list(first) && second.is_constant() {
            return Err(self
                .place
                .error("this could be a list of coefficients and another column; a pair is written [f, h]"));
        }
        Ok(CurveText { doubt: Some(doubt), ..CurveText::of_pair(first, second, self.place)? })
    }

    fn with_keys(&self, members: &[Value]) -> Result<CurveText> {
        let main = member(members, &CURVE_KEYS).expect("the record has a curve");
        let is_known = |item: &&Value| match item {
            Value::Keyed(key, value) => std::ptr::eq(&**value, main) || key.eq_ignore_ascii_case("h"),
            _ => false,
        };
        if let Some(other) = members
            .iter()
            .filter(|item| !is_known(item))
            .find(|item| item.has_variable() || matches!(item, Value::Fault(..)))
        {
            let Value::Keyed(key, _) = other else { return other.mismatch("a member with a key", self.place) };
            return Err(self.place.error(format!("the member {} is a polynomial too, and could be h", quoted(key))));
        }
        let curve = match member(members, &["h"]) {
            Some(h) => CurveText::of_pair(main, h, self.place)?,
            None => self.one(main)?.without_doubt(),
        };
        match member(members, &FIELD_KEYS) {
            None => Ok(curve),
            Some(Value::Formula(size)) => curve.over(&FieldName::of_size(&size.integer()?)?),
            Some(field) => curve.over(&field.field(self.place)?),
        }
    }

    /// A tuple with one curve, or with f and h side by side.
    fn without_keys(&self, members: &[Value]) -> Result<CurveText> {
        let places: Vec<_> = (0..members.len()).filter(|i| holds_curve(&members[*i])).collect();
        let curve = match places[..] {
            [first, second] if second == first + 1 && is_side(&members[first]) && is_side(&members[second]) => {
                self.pair(&members[first], &members[second], Brackets::Square)?
            }
            [only] if matches!(members[only], Value::Formula(_)) => {
                let beside = if self.pairs == Some(PairOrder::HThenF) { only.checked_sub(1) } else { Some(only + 1) };
                match beside.and_then(|i| Some((i, members.get(i).filter(|member| member.is_constant())?))) {
                    None => self.one(&members[only])?,
                    Some((i, _)) if self.pairs.is_some() => {
                        self.pair(&members[i.min(only)], &members[i.max(only)], Brackets::Square)?
                    }
                    Some(_) => {
                        return Err(self
                            .place
                            .error("the number after the polynomial could be h, or other data")
                            .with_remedy(Remedy::PairOrder));
                    }
                }
            }
            [only] => self.one(&members[only])?,
            _ => {
                let mut faults = members.iter().filter(|member| matches!(member, Value::Fault(..)));
                faults.try_for_each(|fault| fault.mismatch("a curve", self.place))?;
                return Err(self.place.error(format!(
                    "expected one curve or pair among these {} values, but found {}",
                    members.len(),
                    places.len()
                )));
            }
        };
        let fields = members.iter().filter_map(|member| member.field(self.place).ok());
        let note = members
            .iter()
            .any(Value::is_constant)
            .then(|| "the numbers beside a curve in its record are ignored".to_owned());
        fields.collect::<Vec<_>>().iter().try_fold(CurveText { note, ..curve }, CurveText::over)
    }
}

/// The member with the first of these keys that the record has.
fn member<'a>(members: &'a [Value], keys: &[&str]) -> Option<&'a Value> {
    keys.iter().find_map(|wanted| {
        members.iter().find_map(|item| match item {
            Value::Keyed(key, value) if key.eq_ignore_ascii_case(wanted) => Some(&**value),
            _ => None,
        })
    })
}

fn label_of(value: &Value) -> Option<String> {
    match value {
        Value::Text(text) => Some(text.clone()),
        Value::Formula(term) => term.integer().ok().map(|n| n.to_string()),
        _ => None,
    }
}
