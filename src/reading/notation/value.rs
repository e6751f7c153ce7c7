//! What an expression stands for.

use std::sync::Arc;

use super::curve_text::{CurveText, Kind};
use super::field_name::FieldName;
use super::naming::Declaration;
use super::position::Place;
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
    /// What a function returns that is not computed here, with the curves that it was asked about.
    Answer(Vec<Value>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brackets {
    Square,
    /// The brackets of a tuple.
    Round,
    None,
}

impl Value {
    pub fn curve(curve: CurveText) -> Self {
        Self::Curve(Box::new(curve))
    }

    pub fn formula(node: Node, place: &Place) -> Result<Self> {
        Term::new(node, place.clone()).map(Self::Formula)
    }

    /// The error for a value that is not the one `wanted`.
    pub fn mismatch<T>(&self, wanted: &str, place: &Place) -> Result<T> {
        let found = match self {
            Self::Formula(_) => "a formula",
            Self::List(..) => "a list",
            Self::Text(_) => "text in quotes",
            Self::Field(_) => "a field",
            Self::Ring(..) => "a ring",
            Self::Curve(_) => "a curve",
            Self::Answer(_) => "the result of a function that is not computed here",
        };
        Err(place.error(format!("expected {wanted}, but found {found}")))
    }

    pub fn term(&self, place: &Place) -> Result<Term> {
        if let Self::Formula(term) = self { Ok(term.clone()) } else { self.mismatch("a formula", place) }
    }

    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Formula(term) if term.as_symbol().is_some()) && self.has_variable()
    }

    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Formula(term) if term.is_constant())
    }

    pub fn sequence(&self) -> Option<&[Self]> {
        if let Self::List(items, _) = self { Some(items) } else { None }
    }

    /// A formula, or a list of coefficients in this order.
    pub fn polynomial(&self, order: ListOrder, place: &Place) -> Result<Term> {
        match self.sequence() {
            // Square brackets around one formula only group.
            Some([Self::Formula(only)]) if !only.is_constant() && !matches!(order, ListOrder::Stated(_)) => {
                Ok(only.clone())
            }
            Some(items) => {
                let items = items.iter().map(|item| item.term(place)).collect::<Result<_>>()?;
                Term::new(Node::Coefficients(items, order), place.clone())
            }
            None => self.term(place),
        }
    }

    /// A field, or that of a ring's coefficients.
    pub fn field(&self, place: &Place) -> Result<FieldName> {
        match self {
            Self::Field(field) | Self::Ring(field, _) => Ok(field.clone()),
            _ => self.mismatch("a field", place),
        }
    }

    /// The names that `'x'`, `"x,y"`, `'x y'`, `['x', 'y']` or a bare `x` give.
    pub fn names(&self) -> Option<Vec<String>> {
        let is_name = |name: &String| name.len() <= 40 && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        match self {
            Self::Text(text) => {
                Some(text.split([',', ' ']).filter(|name| !name.is_empty()).map(str::to_owned).collect())
            }
            Self::Formula(term) => Some(vec![term.as_symbol()?.name.clone()]),
            Self::List(items, _) => {
                items.iter().map(Self::names).collect::<Option<Vec<_>>>().map(|names| names.concat())
            }
            _ => None,
        }
        .filter(|names: &Vec<_>| names.iter().all(is_name))
    }

    /// The generator of a field, or a variable of a ring, counted from 0.
    pub fn generator(&self, index: usize, place: &Place) -> Result<Term> {
        Ok(match self {
            Self::Ring(field, names) if index < names.len().max(1) => Term::symbol(
                names.get(index).map_or("x", String::as_str),
                Declared::Variable(field.clone()),
                place.clone(),
            ),
            Self::Field(field) if index == 0 => {
                let name = field.generator.clone().unwrap_or_else(|| "$.1".into());
                let declared = FieldName { generator: field.generator.clone(), ..field.clone().with_generator(&name) };
                Term::symbol(&name, Declared::Generator(declared), place.clone())
            }
            Self::Ring(..) | Self::Field(_) => return Err(place.error("there is no such generator")),
            _ => return self.mismatch("a field or a ring", place),
        })
    }

    /// `F(3)`, `R([1, 2])` or `F![1, 2]`: a value put into this field or ring. A list stands for the sequences
    /// over its one member.
    pub fn coerced(&self, value: &Self, place: &Place) -> Result<Self> {
        let term = match (self, value.sequence()) {
            (Self::List(universe, _), Some(items)) if universe.len() == 1 => {
                let items = items.iter().map(|item| universe[0].coerced(item, place)).collect::<Result<_>>()?;
                return Ok(Self::List(items, Brackets::Square));
            }
            (Self::Ring(_, names), Some(_)) if names.len() > 1 => return value.mismatch("a formula", place),
            (_, Some(items)) => {
                if value.has_variable() {
                    return Err(place.error("a coefficient must be a constant"));
                }
                let coefficients = items.iter().map(|item| item.term(place)).collect::<Result<_>>()?;
                Term::polynomial_in(&self.generator(0, place)?, coefficients, place)?
            }
            (Self::Ring(..), None) if value.is_constant() => {
                Term::polynomial_in(&self.generator(0, place)?, vec![value.term(place)?], place)?
            }
            // Sage would put the field's generator for the variable.
            (Self::Field(_), None) if value.has_variable() => return value.mismatch("a constant", place),
            (_, None) => value.term(place)?,
        };
        placed_in(term, &self.field(place)?, place)
    }

    /// Whether it holds something that is surely a polynomial, and no coefficient: x, or a declared variable.
    pub fn has_variable(&self) -> bool {
        match self {
            Self::Formula(term) => term.descendants().any(|part| match part.node() {
                Node::Symbol(symbol) => match symbol.declared_as {
                    Declared::Nothing => ["x", "X"].contains(&&*symbol.name),
                    Declared::Variable(_) => true,
                    Declared::Generator(_) | Declared::RootOfModulus => false,
                },
                node => matches!(node, Node::Coefficients(..)),
            }),
            Self::List(items, _) => items.iter().any(Self::has_variable),
            _ => false,
        }
    }

    pub fn has_curve(&self) -> bool {
        match self {
            Self::List(items, _) => items.iter().any(Self::has_curve),
            Self::Answer(_) => true,
            value => matches!(value, Self::Curve(_)),
        }
    }
}

/// A term as one over this field, which must hold the term's own. The systems also lift residues to integers.
pub fn placed_in(term: Term, field: &FieldName, place: &Place) -> Result<Value> {
    if let Some(own) = Declaration::of_terms([&term])?.field {
        own.ensure_maps_to(field).map_err(|fault| place.error(fault))?;
    }
    Value::formula(Node::In(term, field.clone()), place)
}

impl CurveText {
    pub fn of_pair(f: &Value, h: &Value, place: &Place) -> Result<Self> {
        let [f, h] = [f, h].map(|side| side.polynomial(ListOrder::InPair, place));
        Self::new(f?, Kind::Polynomials, Some(h?))
    }
}
