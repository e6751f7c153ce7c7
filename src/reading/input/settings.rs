//! What is said of the input beside the input itself.

use super::columns::{Choice, Role};
use crate::error::{Error, Result};
use crate::reading::notation::{CoefficientOrder, Declaration, Environment, PairOrder, ParameterName, Topic};
use crate::reading::notation::{parse_modulus, quoted, read_field};
use crate::reading::values::Field;
use crate::stop::Limit;

/// The field of the rows that name none, and how to read what would be ambiguous.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The field as it was named, and as it was built. A modulus without one goes with that of each row.
    pub(super) given: Declaration,
    pub(super) field: Option<Field>,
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
        let build = || {
            let modulus = modulus.map(parse_modulus).transpose().map_err(|fault| fault.about("the modulus"))?;
            let given = Declaration { field: field.map(read_field).transpose()?, moduli: Vec::from_iter(modulus) };
            let Some(name) = field.map(|_| given.whole_field()).transpose()? else { return Ok((given, None)) };
            Ok((Declaration::of(name.clone()), Some(Field::named(&name)?)))
        };
        let (given, field) = self.limit.run(build)?;
        Ok(Self { given, field, ..self })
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
    pub(crate) fn families(self, parameter: Option<&str>) -> Self {
        Self { families: Some(Families { come_first: true, parameter: parameter.map(Into::into) }), ..self }
    }

    /// Says that a row which is no curve may be a family.
    #[must_use]
    pub(crate) fn curves_or_families(self) -> Self {
        Self { families: Some(Families { come_first: false, parameter: None }), ..self }
    }

    /// Says that the rows hold invariants, and no curves. They are then JSON, with keys as `hyperaut invariants` prints them.
    #[must_use]
    pub(crate) fn invariants(self) -> Self {
        Self { has_invariants: true, ..self }
    }

    /// Says that a text with exactly two curves is one row, whose `other` curve is the second.
    #[must_use]
    pub(crate) fn two_curves(self) -> Self {
        Self { has_two_curves: true, ..self }
    }

    /// What a text is read with before it says anything itself.
    pub(super) fn environment(&self, given: &Declaration) -> Environment {
        let named = given.field.as_ref().and_then(|field| field.generator.clone());
        let mut environment =
            Environment::with_generator(named.or_else(|| given.moduli.first()?.first_name()).as_deref());
        (environment.pairs, environment.has_two_curves) = (self.pairs, self.has_two_curves);
        environment.parameter = self.families.as_ref().map(|own| ParameterName::new(own.parameter.as_deref()));
        environment
    }

    /// Whether they leave no doubt on a topic.
    pub(super) fn settles(&self, topic: Topic) -> bool {
        match topic {
            Topic::Field | Topic::OtherRows => self.field.is_some(),
            Topic::Degree | Topic::Modulus => self.given.has_modulus() || !self.columns.is_empty(),
            Topic::H | Topic::Shape => !self.columns.is_empty(),
        }
    }

    /// Says which column or key holds what. `role` is `curve`, `f`, `h`, `other`, `id`, `field`, `degree`
    /// or `modulus`. `column` is a name, a number from 1, or empty for none.
    ///
    /// # Errors
    ///
    /// If the role is unknown, or the column is no name or number.
    pub fn column(mut self, role: &str, column: &str) -> Result<Self> {
        let roles = "curve, f, h, other, id, field, degree or modulus";
        let unknown = || Error::input(format!("a column can hold {roles}, but not {}", quoted(role)));
        self.columns.push(Choice { role: Role::named(role).ok_or_else(unknown)?, column: column.trim().to_owned() });
        Ok(self)
    }
}
