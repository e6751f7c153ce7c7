//! What is said of the input beside the input itself.

use super::columns::{Choice, Role};
use crate::api::Field;
use crate::error::{Error, Result};
use crate::notation::{
    CoefficientOrder, Environment, FieldName, PairOrder, ParameterName, Term, Topic, parse_modulus, quoted, read_field,
    read_modulus,
};
use crate::stop::Limit;

/// The field of the rows that name none, and how to read what would be ambiguous.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// As it was named, and as it was built.
    pub(super) field: Option<(FieldName, Field)>,
    /// One that was given without a field, and so goes with that of each row.
    pub(super) modulus: Option<Term>,
    pub(super) order: Option<CoefficientOrder>,
    pub(super) pairs: Option<PairOrder>,
    pub(super) columns: Vec<Choice>,
    pub(super) limit: Limit,
    pub(super) has_invariants: bool,
    pub(super) has_two_curves: bool,
    pub(super) families: Option<Families>,
}

#[derive(Clone, Debug)]
pub(super) struct Families {
    /// Whether a text that is also a curve is read as a family.
    pub come_first: bool,
    pub parameter: Option<String>,
}

impl Settings {
    /// Nothing is said: each row names its field.
    pub fn new() -> Self {
        Self::default()
    }

    /// The limit for building a field, and for reading each curve. Set it before the field.
    #[must_use]
    pub fn limit(self, limit: &Limit) -> Self {
        Self { limit: limit.clone(), ..self }
    }

    /// The field and its modulus, as [`Field::with_modulus`] reads them. A row's own field comes first.
    ///
    /// # Errors
    ///
    /// As for [`Field::with_modulus`].
    pub fn field(self, field: Option<&str>, modulus: Option<&str>) -> Result<Self> {
        let build = |field: &str| {
            let name = read_field(field)?;
            let name = if let Some(modulus) = modulus { read_modulus(name, modulus)? } else { name };
            Field::named(&name).map(|field| (name, field))
        };
        let field = self.limit.run(|| field.map(build).transpose())?;
        let modulus = modulus
            .filter(|_| field.is_none())
            .map(parse_modulus)
            .transpose()
            .map_err(|fault| fault.about("the modulus"))?;
        Ok(Self { field, modulus, ..self })
    }

    /// The order of lists of coefficients whose notation does not state one.
    #[must_use]
    pub fn coefficients(self, order: CoefficientOrder) -> Self {
        Self { order: Some(order), ..self }
    }

    /// The order of the pairs in the input. Without it they are `[f, h]`, and one that has a second reading is refused.
    #[must_use]
    pub fn pairs(self, order: PairOrder) -> Self {
        Self { pairs: Some(order), ..self }
    }

    /// Says that the rows hold families. Unless it is named, the parameter of each is its one letter beside x and y.
    #[must_use]
    pub fn families(self, parameter: Option<&str>) -> Self {
        Self { families: Some(Families { come_first: true, parameter: parameter.map(Into::into) }), ..self }
    }

    /// Says that a row which is no curve may be a family.
    #[must_use]
    pub fn curves_or_families(self) -> Self {
        Self { families: Some(Families { come_first: false, parameter: None }), ..self }
    }

    /// Says that the rows hold invariants, and no curves. They are then JSON, with keys as `hyperaut invariants` prints them.
    #[must_use]
    pub fn invariants(self) -> Self {
        Self { has_invariants: true, ..self }
    }

    /// Says that a text with exactly two curves is one row, whose `other` curve is the second.
    #[must_use]
    pub fn two_curves(self) -> Self {
        Self { has_two_curves: true, ..self }
    }

    /// What a text is read with before it says anything itself. `field` is the row's own.
    pub(super) fn environment(&self, field: Option<&Field>) -> Environment {
        let field = field.or(self.field.as_ref().map(|(_, field)| field));
        let mut environment = Environment::with_generator(field.map(Field::given_generator_name));
        environment.given_generator = environment.given_generator.or_else(|| self.modulus.as_ref()?.first_name());
        environment.pairs = self.pairs;
        environment.parameter =
            self.families.as_ref().map(|families| ParameterName::new(families.parameter.as_deref()));
        environment
    }

    /// The topics on which no remark leaves a doubt.
    pub(super) fn settled(&self) -> Vec<Topic> {
        let has_columns = !self.columns.is_empty();
        let has_modulus = self.modulus.is_some() || self.field.as_ref().is_some_and(|(name, _)| name.modulus.is_some());
        let topics = [
            (Topic::Field, self.field.is_some()),
            (Topic::Degree, has_modulus || has_columns),
            (Topic::Modulus, has_modulus || has_columns),
            (Topic::H, has_columns),
        ];
        topics.into_iter().filter(|(_, is_settled)| *is_settled).map(|(topic, _)| topic).collect()
    }

    /// Says which column or key holds what. `role` is `curve`, `f`, `h`, `other`, `id`, `field`, `degree`
    /// or `modulus`. `column` is a name, a number from 1, or empty for none.
    ///
    /// # Errors
    ///
    /// If the role is unknown, or the column is no name or number.
    pub fn column(mut self, role: &str, column: &str) -> Result<Self> {
        let unknown = || {
            Error::input(format!(
                "a column can hold curve, f, h, other, id, field, degree or modulus, but not {}",
                quoted(role)
            ))
        };
        self.columns.push(Choice { role: Role::named(role).ok_or_else(unknown)?, column: column.trim().to_owned() });
        Ok(self)
    }
}
