//! A line that says nothing but the field or its modulus.

use super::curve_text::{CurveText, field_of, field_with};
use super::field_name::FieldName;
use super::term::Term;
use super::value::Value;
use super::whole::{parse_modulus, read_field};
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Declaration {
    pub field: Option<FieldName>,
    pub modulus: Option<Term>,
}

impl Declaration {
    /// `over GF(7)`, `(mod 7)`, `q = 49` or `modulus: a^2 + 1`. A comment may be code that was put aside, so only the words
    /// *field*, *over* and *modulus* declare anything there.
    pub fn read(text: &str, is_comment: bool) -> Option<Self> {
        let text = text.trim().trim_end_matches([':', ';', ',', '.', '\t']);
        let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic())?);
        let (word, has_sign) =
            (if word.len() > 2 { word.to_lowercase() } else { word.into() }, rest.trim_start().starts_with([':', '=']));
        let rest = rest.trim_start_matches([' ', ':', '=']);
        let field = match &*word {
            "modulus" => return Self::of_modulus(parse_modulus(rest).ok()?),
            "field" | "over" => read_field(rest),
            _ if is_comment => return None,
            "q" if has_sign => read_field(rest),
            "p" if !has_sign => return None,
            "p" | "mod" | "modulo" | "characteristic" => read_field(rest).map(FieldName::or_any_extension),
            "GF" => read_field(text),
            _ => return None,
        };
        field.ok().map(Self::of_field)
    }

    fn of_field(field: FieldName) -> Self {
        Self { field: Some(field), modulus: None }
    }

    fn of_modulus(modulus: Term) -> Option<Self> {
        modulus.integer().is_err().then_some(Self { field: None, modulus: Some(modulus) })
    }

    /// What an assignment says, if nothing uses its name.
    pub fn of_assignment(name: &str, value: &Value) -> Option<Self> {
        let size = |term: &Term| FieldName::of_size(&term.integer().ok()?).ok();
        match (name, value) {
            (_, Value::Field(field) | Value::Ring(field, _)) => Some(Self::of_field(field.clone())),
            ("p", Value::Formula(term)) => size(term).map(FieldName::or_any_extension).map(Self::of_field),
            ("q" | "field", Value::Formula(term)) => size(term).map(Self::of_field),
            ("modulus", Value::Formula(term)) => Self::of_modulus(term.clone()),
            (_, Value::Formula(term)) if term.as_symbol().is_some_and(|own| own.name == name) => {
                Some(Self { field: field_of(&[term]).ok()?, modulus: None })
            }
            _ => None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.field.is_none() && self.modulus.is_none()
    }

    /// What both say.
    pub fn joined(&self, other: &Self) -> Result<Self> {
        if self.modulus.is_some() && other.modulus.is_some() {
            return Err(Error::input("the text gives two moduli"));
        }
        let field = match (&self.field, &other.field) {
            (Some(own), Some(theirs)) => theirs.agreed_with(own).and(own.agreed_with(theirs)).map(Some)?,
            (own, theirs) => own.clone().or_else(|| theirs.clone()),
        };
        Ok(Self { field, modulus: self.modulus.clone().or_else(|| other.modulus.clone()) })
    }

    /// The field of a curve that names none, with what is given beside the text.
    pub fn field_with(&self, given: Option<&FieldName>) -> Result<Option<FieldName>> {
        field_with(given, self.field.as_ref(), self.modulus.as_ref(), &[])
    }

    /// A curve of the same text.
    pub fn applied_to(&self, curve: CurveText) -> Result<CurveText> {
        let Self { field, modulus } =
            Self { field: curve.field.clone(), modulus: curve.modulus.clone() }.joined(self)?;
        Ok(CurveText { field, modulus, ..curve })
    }

    /// A curve of a later record, whose own field comes first.
    pub fn heading_of(&self, curve: CurveText) -> CurveText {
        let field = match (&self.field, &curve.field) {
            (Some(heading), Some(own)) => heading.agreed_with(own).ok().or(curve.field.clone()),
            (heading, own) => heading.clone().or_else(|| own.clone()),
        };
        CurveText { field, modulus: curve.modulus.clone().or_else(|| self.modulus.clone()), ..curve }
    }
}
