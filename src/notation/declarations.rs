//! What the statements so far have said of the field, for the curves that name none.

use super::effects::Effects;
use super::environment::Environment;
use super::field_name::FieldName;
use super::language::{Language, Lists};
use super::place::quoted;
use super::statement::Targets;
use super::term::{Declared, Term};
use super::value::Value;
use super::whole::{parse_modulus, read_field};
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub struct Declarations {
    pub environment: Environment,
    /// The integer that was last assigned to `p` or `q`, unless a statement has used that name.
    size: Option<(String, Term)>,
    /// From `# modulus …` or `modulus = …`.
    pub modulus: Option<Term>,
    /// It changes whenever [`Self::for_plain_rows`] may have.
    pub revision: usize,
}

impl Declarations {
    pub fn new(environment: Environment) -> Self {
        Self { environment, ..Self::default() }
    }

    /// Whether nothing has been declared that could change the meaning of a plain row.
    pub fn is_blank(&self) -> bool {
        self.environment.is_blank() && self.size.is_none() && self.modulus.is_none()
    }

    /// Only what a plain row can depend on.
    pub fn for_plain_rows(&self) -> Self {
        let mut environment = self.environment.for_plain_rows();
        environment.field = self.field().transpose();
        Self { environment, size: None, modulus: self.modulus.clone(), revision: 0 }
    }

    pub fn field(&self) -> Result<Option<FieldName>> {
        let declared = self.environment.field()?;
        let Some((name, size)) = &self.size else { return Ok(declared) };
        let sized = FieldName::of_size(&size.integer()?);
        match declared {
            None => sized.map(Some),
            Some(field) if sized.is_ok_and(|own| own.characteristic != field.characteristic) => Err(Error::input(
                format!("{} is assigned a size, but the field that was declared is {field}", quoted(name)),
            )),
            field => Ok(field),
        }
    }

    /// Reads a comment that declares the field or its modulus, as `random` writes one. Tells whether it did.
    pub fn read_directive(&mut self, line: &str) -> bool {
        let Some(words) = line.trim_start().strip_prefix('#').map(str::trim_start) else { return false };
        let after = |word: &str| {
            words
                .get(..word.len())
                .filter(|start| start.eq_ignore_ascii_case(word))
                .map(|_| words[word.len()..].trim_start_matches([' ', ':', '=']))
        };
        if let Some(modulus) =
            after("modulus").and_then(|text| parse_modulus(text).ok()).filter(|term| term.integer().is_err())
        {
            self.set_modulus(modulus);
        } else if let Some(field) = after("field").or_else(|| after("over")).and_then(|text| read_field(text).ok()) {
            self.environment.field = Some(Ok(field));
            self.modulus = None;
            self.revision += 1;
        } else {
            return false;
        }
        true
    }

    pub fn set_modulus(&mut self, modulus: Term) {
        self.modulus = Some(modulus);
        self.revision += 1;
    }

    pub fn bind(&mut self, name: &str, value: Result<Value>) {
        self.environment.bind(name, value);
        self.revision += usize::from(!self.is_blank());
    }

    /// A `p` that a statement uses is a number like any other.
    pub fn use_size(&mut self, used: &[String]) {
        self.revision += usize::from(self.size.take_if(|(name, _)| used.contains(name)).is_some());
    }

    /// Takes note of a statement that was understood. `environment` has its assignments.
    pub fn note(
        &mut self,
        environment: &mut Environment,
        targets: &Targets,
        value: &Value,
        used: &[String],
        language: Language,
    ) {
        self.use_size(used);
        self.use_size(&targets.names);
        let declared = match (value, &targets.names[..]) {
            (Value::Field(field) | Value::Ring(field, _), names) => {
                // With the name that the assignment gave its generator.
                let named = names.first().and_then(|name| environment.get(name)?.as_ref().ok());
                Some(if let Some(Value::Field(named)) = named { named.clone() } else { field.clone() })
            }
            (Value::Formula(term), [name]) => {
                // With both p and q, q is the size.
                if term.integer().is_ok() && (name == "q" || (name == "p" && self.size.is_none())) {
                    self.size = Some((name.clone(), term.clone()));
                }
                term.as_symbol().and_then(|symbol| match &symbol.declared_as {
                    Declared::Variable(field) => Some(field.clone()),
                    // A polynomial of GP lies over the field of its own coefficients.
                    Declared::Generator(field) if language.any(|table| table.has_rings) => Some(field.clone()),
                    _ => None,
                })
            }
            _ => None,
        };
        let is_declaration = declared.is_some() || !targets.names.is_empty();
        if let Some(field) = declared {
            environment.field = Some(Ok(field));
            self.modulus = None;
        }
        self.revision += usize::from(is_declaration && !(environment.is_blank() && self.size.is_none()));
    }

    /// Leaves this error in the place of all that a statement could have changed.
    pub fn spoil(&mut self, effects: &Effects, fault: &Error, language: Language) {
        let is_structure =
            |name: &String| matches!(self.environment.get(name), Some(Ok(Value::Field(_) | Value::Ring(..))));
        let is_list = |value: &Value| matches!(value, Value::List(..));
        let is_size = |name: &String| self.size.as_ref().is_some_and(|(own, _)| own == name) || name == "field";
        let mut names = [&effects.written[..], &effects.deleted].concat();
        let is_declaration = effects.declares_field
            && effects.curves == 0
            && (language.is_program() || !names.is_empty() || effects.operands.is_empty());
        let spoils_field = is_declaration
            || effects.written.iter().any(|name| is_structure(name) || is_size(name))
            || (effects.runs_other_code
                && language.is_program()
                && (self.environment.field.is_some() || self.size.is_some()));
        // A shared list may go by any of the names that hold a list.
        let holds_list =
            |name: &String| self.environment.get(name).is_some_and(|value| value.as_ref().is_ok_and(is_list));
        let shares_lists = language.any(|table| table.lists != Lists::Copied);
        if shares_lists
            && (effects.written.iter().any(holds_list)
                || effects.may_change_lists && effects.mentioned.iter().any(holds_list))
        {
            names.extend(self.environment.names_of(is_list));
        }
        if effects.runs_other_code {
            names.extend(self.environment.names_of(|_| true));
            // Where x needs a ring, it may come from that code.
            names.extend((language.is_program() && language.any(|table| table.has_rings)).then(|| "x".to_owned()));
        }
        if spoils_field {
            self.environment.field = Some(Err(fault.clone()));
        }
        names.iter().for_each(|name| self.environment.bind(name, Err(fault.clone())));
        self.revision += usize::from(!self.is_blank());
    }
}
