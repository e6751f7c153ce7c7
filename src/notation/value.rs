//! What an expression stands for.

use std::sync::Arc;

use super::curve_text::CurveText;
use super::field_name::FieldName;
use super::place::Place;
use super::term::{Declared, ListOrder, Node, Term};
use crate::error::Result;

#[derive(Clone, Debug)]
pub enum Value {
    Formula(Term),
    List(Arc<[Value]>, Brackets),
    Text(String),
    Field(FieldName),
    /// Polynomials over a field, with the names of the variables if it has them.
    Ring(FieldName, Vec<String>),
    Curve(Box<CurveText>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brackets {
    Square,
    Round,
    None,
}

impl Value {
    pub fn curve(curve: CurveText) -> Self {
        Self::Curve(Box::new(curve))
    }

    fn description(&self) -> &'static str {
        match self {
            Self::Formula(_) => "a formula",
            Self::List(..) => "a list",
            Self::Text(_) => "text in quotes",
            Self::Field(_) => "a field",
            Self::Ring(..) => "a ring",
            Self::Curve(_) => "a curve",
        }
    }

    /// The error for a value that is not the one `wanted`.
    pub fn mismatch<T>(&self, wanted: &str, place: &Place) -> Result<T> {
        Err(place.error(format!("expected {wanted}, but found {}", self.description())))
    }

    /// As part of a formula. Square brackets around one formula only group.
    pub fn term(&self, place: &Place) -> Result<Term> {
        match self {
            Self::Formula(term) => Ok(term.clone()),
            Self::List(items, Brackets::Square) if items.len() == 1 => items[0].term(place),
            _ => self.mismatch("a formula", place),
        }
    }

    /// A formula, or a list of coefficients in this order.
    pub fn polynomial(&self, order: ListOrder, place: &Place) -> Result<Term> {
        match self {
            Self::List(items, _) if !matches!(&items[..], [Self::Formula(only)] if !only.is_constant()) => {
                let items = items.iter().map(|item| item.term(place)).collect::<Result<_>>()?;
                Term::new(Node::Coefficients(items, order), place.clone())
            }
            _ => self.term(place),
        }
    }

    /// A field, or that of a ring's coefficients.
    pub fn field(&self, place: &Place) -> Result<FieldName> {
        match self {
            Self::Field(field) | Self::Ring(field, _) => Ok(field.clone()),
            _ => self.mismatch("a field", place),
        }
    }

    /// The names that `'x'`, `"x,y"`, `['x', 'y']` or a bare `x` give.
    pub fn names(&self) -> Option<Vec<String>> {
        match self {
            Self::Text(text) => Some(text.split(',').map(|name| name.trim().to_owned()).collect()),
            Self::Formula(term) => Some(vec![term.as_symbol()?.name.clone()]),
            Self::List(items, _) => {
                items.iter().map(Self::names).collect::<Option<Vec<_>>>().map(|names| names.concat())
            }
            _ => None,
        }
        .filter(|names| {
            names.iter().all(|name| {
                !name.is_empty() && name.len() <= 40 && name.chars().all(|c| c.is_alphanumeric() || c == '_')
            })
        })
    }

    /// The generator of a field, or the first variable of a ring.
    pub fn first_generator(&self, place: &Place) -> Result<Term> {
        Ok(match self {
            Self::Ring(field, names) => Term::symbol(
                names.first().map_or("x", String::as_str),
                Declared::Variable(field.clone()),
                place.clone(),
            ),
            Self::Field(field) => {
                let name = field.generator.clone().unwrap_or_else(|| "$.1".into());
                let declared = FieldName { generator: field.generator.clone(), ..field.clone().with_generator(&name) };
                Term::symbol(&name, Declared::Generator(declared), place.clone())
            }
            _ => return self.mismatch("a field or a ring", place),
        })
    }

    /// The curves that the value of a statement stands for: usually one, but a list may hold many.
    pub fn curves(&self, place: &Place) -> Result<Vec<CurveText>> {
        let Self::List(items, brackets) = self else { return Ok(vec![self.as_curve(place)?]) };
        let is_constant = |item: &Self| matches!(item, Self::Formula(term) if term.is_constant());
        let is_polynomial = |item: &Self| match item {
            Self::List(coefficients, _) => {
                coefficients.len() <= 1
                    || coefficients.iter().all(|c| matches!(c, Self::Formula(_))) && !item.has_variable()
            }
            _ => matches!(item, Self::Formula(_)),
        };
        match &items[..] {
            [] => Ok(vec![self.as_curve(place)?]),
            [only] if is_constant(only) => Ok(vec![self.as_curve(place)?]),
            [f, h] if is_polynomial(f) && is_polynomial(h) => {
                let has_list = items.iter().any(|item| matches!(item, Self::List(..)));
                if *brackets != Brackets::Square && is_constant(f) {
                    return Err(place.error(
                        "this could be an index and a curve, or f and h, perhaps swapped; a pair is written [f, h]",
                    ));
                } else if *brackets == Brackets::None && has_list && is_constant(h) {
                    return Err(place
                        .error("this could be a list of coefficients and another column; a pair is written [f, h]"));
                }
                Ok(vec![Self::pair(f, h, place)?])
            }
            [_, _, ..] if !self.has_variable() && items.iter().all(|item| matches!(item, Self::Formula(_))) => {
                Ok(vec![self.as_curve(place)?])
            }
            _ if *brackets == Brackets::None || items.iter().any(is_constant) => {
                Err(place.error(format!("expected a curve or a pair [f, h], but found {} values", items.len())))
            }
            _ => Ok(items.iter().map(|item| item.curves(place)).collect::<Result<Vec<_>>>()?.concat()),
        }
    }

    /// Whether it holds something that is surely a polynomial, and no coefficient: x, or a declared variable.
    fn has_variable(&self) -> bool {
        match self {
            Self::Formula(term) => term.descendants().any(|part| match part.node() {
                Node::Symbol(symbol) => {
                    ["x", "X"].contains(&&*symbol.name) || matches!(symbol.declared_as, Declared::Variable(_))
                }
                node => matches!(node, Node::Coefficients(..)),
            }),
            Self::List(items, _) => items.iter().any(Self::has_variable),
            _ => false,
        }
    }

    pub fn pair(f: &Self, h: &Self, place: &Place) -> Result<CurveText> {
        CurveText::new(f.polynomial(ListOrder::InPair, place)?, false, Some(h.polynomial(ListOrder::InPair, place)?))
    }

    fn as_curve(&self, place: &Place) -> Result<CurveText> {
        match self {
            Self::Curve(curve) => Ok((**curve).clone()),
            Self::Formula(_) | Self::List(..) => {
                CurveText::new(self.polynomial(ListOrder::Unstated, place)?, false, None)
            }
            _ => self.mismatch("a curve", place),
        }
    }
}
