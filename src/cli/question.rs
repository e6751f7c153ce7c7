//! From a row of text to curves, with each field built once.

use std::collections::HashMap;

use super::options::Source;
use crate::notation::rows::Row;
use crate::notation::{FieldSpec, named_field};
use crate::{Curve, Error, Field, Result, Solver};

/// A worker forgets its fields past this many, so that a stream of distinct ones needs no more memory.
const KEPT_FIELDS: usize = 256;

/// One worker's fields. Workers share none, so that they never contend for a reference count.
pub struct Fields<'a> {
    source: &'a Source,
    /// That of --field.
    given: Option<Field>,
    /// By the texts of the size and the modulus, joined by a newline.
    known: HashMap<String, Result<Field>>,
    key: String,
}

impl<'a> Fields<'a> {
    pub fn new(source: &'a Source) -> Result<Self> {
        let given =
            source.field.as_deref().map(|size| Field::from_spec(&FieldSpec::parse(size)?, source.modulus.as_deref()));
        Ok(Self { source, given: given.transpose()?, known: HashMap::new(), key: String::new() })
    }

    /// A row's own field comes first, then --field, then the one that its curve names.
    fn of(&mut self, row: &Row<'_>, curve: &str) -> Result<&Field> {
        let (source, given) = (self.source, &self.given);
        if let (Some(given), None, None) = (given, &row.field, &row.modulus) {
            return Ok(given);
        }
        let size = row.field.as_deref().or(source.field.as_deref());
        let named = match size {
            Some(_) => None,
            None => Some(
                named_field(curve)?
                    .or(row.other.as_deref().map(named_field).transpose()?.flatten())
                    .ok_or_else(no_field)?,
            ),
        };
        self.key.clear();
        match &named {
            Some(spec) => self.key.extend([&spec.name(), "\n", spec.modulus.as_deref().unwrap_or_default()]),
            None => self.key.extend(size),
        }
        self.key.extend(["\n", row.modulus.as_deref().unwrap_or_default()]);
        if !self.known.contains_key(&self.key) {
            if self.known.len() == KEPT_FIELDS {
                self.known.clear();
            }
            let field = named.map_or_else(|| FieldSpec::parse(size.unwrap_or_default()), Ok).and_then(|spec| {
                // --modulus belongs to --field, and not to a row in some other field.
                let shares_modulus = given.as_ref().is_none_or(|given| given.size() == spec.name());
                Field::from_spec(&spec, row.modulus.as_deref().or(source.modulus.as_deref().filter(|_| shares_modulus)))
            });
            self.known.insert(self.key.clone(), field);
        }
        self.known[&self.key].as_ref().map_err(Error::clone)
    }
}

fn no_field() -> Error {
    Error::input("no field is given: use --field, as in --field 7")
}

/// One row, on its way to an answer.
pub struct Question<'a, 'w> {
    pub row: &'a Row<'a>,
    /// The row as it was written.
    pub record: &'a [u8],
    /// Its line in the file; `None` for a curve on the command line.
    pub line: Option<usize>,
    pub solver: &'a Solver,
    pub fields: &'a mut Fields<'w>,
}

impl Question<'_, '_> {
    /// The row's id, as JSON.
    pub fn id(&self) -> Option<crate::report::RowId> {
        self.row.id.as_deref().and_then(crate::report::RowId::from_json)
    }

    /// What names the row in text: its id, or else its line.
    pub fn label(&self) -> String {
        label(self.row.id.as_deref(), self.line)
    }

    pub fn curve(&mut self) -> Result<Curve> {
        let (row, order) = (self.row, self.fields.source.coefficients);
        let text = row.curve.as_deref().ok_or_else(|| Error::input("the row has no `curve`"))?;
        let field = self.fields.of(row, text)?;
        self.solver.limit().run(|| Curve::read(field, text, order))
    }

    pub fn pair(&mut self) -> Result<[Curve; 2]> {
        let curve = self.curve()?;
        let text = self
            .row
            .other
            .as_deref()
            .ok_or_else(|| Error::input("the row has no `other` curve; give pairs as JSON Lines or CSV"))?;
        let other = self.solver.limit().run(|| Curve::read(curve.field(), text, self.fields.source.coefficients));
        Ok([curve, other.map_err(|fault| fault.about("the other curve"))?])
    }
}

pub fn label(id: Option<&str>, line: Option<usize>) -> String {
    match (id, line) {
        // JSON's escapes stay, so that an id cannot move the terminal's cursor.
        (Some(id), _) => format!("{}: ", id.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(id)),
        (None, Some(line)) => format!("line {line}: "),
        (None, None) => String::new(),
    }
}
