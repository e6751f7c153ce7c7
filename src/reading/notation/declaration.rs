//! A statement that says nothing but the field or its modulus.

use super::field_name::FieldName;
use super::naming::Declaration;
use super::term::Term;
use super::value::Value;
use super::whole::{parse_modulus, read_field};

impl Declaration {
    /// `over GF(7)`, `(mod 7)`, `q = 49` or `modulus: a^2 + 1`. A comment may be code that was put aside, so only the words
    /// *field*, *over* and *modulus* declare anything there.
    pub fn read(text: &str, is_comment: bool) -> Option<Self> {
        let text = text.trim().trim_end_matches([':', ';', ',', '.', '\t']);
        let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic())?);
        let (has_sign, rest) = (rest.trim_start().starts_with([':', '=']), rest.trim_start_matches([' ', ':', '=']));
        let field = match &*word.to_lowercase() {
            "modulus" => return Self::of_modulus(parse_modulus(rest).ok()?),
            "field" | "over" => read_field(rest),
            _ if is_comment || ["P", "Q"].contains(&word) || (word.len() == 1 && !has_sign) => return None,
            "q" => read_field(rest),
            "p" | "mod" | "modulo" | "characteristic" => read_field(rest).map(FieldName::or_any_extension),
            "gf" => read_field(text),
            _ => return None,
        };
        field.ok().map(Self::of)
    }

    fn of_modulus(modulus: Term) -> Option<Self> {
        modulus.integer().is_err().then(|| Self { field: None, moduli: vec![modulus] })
    }

    /// What an assignment says, if nothing uses its name.
    pub fn of_assignment(name: &str, value: &Value) -> Option<Self> {
        let size = |term: &Term| FieldName::of_size(&term.integer().ok()?).ok();
        match (name, value) {
            (_, Value::Field(field) | Value::Ring(field, _)) => Some(Self::of(field.clone())),
            ("p", Value::Formula(term)) => size(term).map(FieldName::or_any_extension).map(Self::of),
            ("q" | "field", Value::Formula(term)) => size(term).map(Self::of),
            ("modulus", Value::Formula(term)) => Self::of_modulus(term.clone()),
            (_, Value::Formula(term)) if term.as_symbol()?.name == name => Self::of_terms([term]).ok(),
            _ => None,
        }
    }
}
