//! The rows that hold no group: curves, normal forms and failures.

use serde::{Deserialize, Serialize};

use crate as api;
use crate::reading::input::RowId;

/// The value of `schema` in every row.
pub const SCHEMA: u32 = 1;

/// A row as text, without the end of its line.
pub(in crate::report) fn line(row: &impl Serialize) -> String {
    serde_json::to_string(row).expect("every row is JSON")
}

/// Declares a row that starts by repeating its question, and a constructor `of` for that part.
macro_rules! answer_row {
    ($(#[$about:meta])* $name:ident { $($(#[$attribute:meta])* $key:ident: $type:ty,)* }) => {
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub struct $name {
            /// The version of the format.
            pub schema: u32,
            /// The id of the row that was asked.
            pub id: Option<$crate::reading::input::RowId>,
            /// The size of the field.
            pub field: String,
            /// The minimal polynomial of `a`, over an extension field.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub modulus: Option<String>,
            /// The equation, as it was understood.
            pub curve: String,
            /// Its x and y in the variables of the given equation, if it is a model of that.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub change_of_variables: Option<[String; 2]>,
            /// Its genus.
            pub genus: usize,
            $($(#[$attribute])* pub $key: $type,)*
        }

        impl $name {
            /// The same row, under this id.
            #[must_use]
            pub fn with_id(self, id: Option<$crate::reading::input::RowId>) -> Self {
                Self { id, ..self }
            }

            #[allow(clippy::too_many_arguments, reason = "there is one for each key")]
            fn of(curve: &$crate::Curve, $($key: $type),*) -> Self {
                let field = curve.field();
                Self {
                    schema: $crate::report::json::rows::SCHEMA,
                    id: None,
                    field: field.size(),
                    modulus: field.modulus(),
                    curve: curve.to_string(),
                    change_of_variables: curve.change_of_variables(),
                    genus: curve.genus(),
                    $($key,)*
                }
            }
        }
    };
}
pub(super) use answer_row;

answer_row! {
    /// A curve, as `random` prints it and the other commands read it.
    Curve {
        /// For a member of a normal form: the order of the form's group, which divides the curve's.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        subgroup_order: Option<u64>,
        /// For a curve from a list of quotients or twists: a sentence on each thing that is not proved, or missing from that list.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        caveats: Vec<String>,
    }
}

impl Curve {
    /// The row of a curve.
    pub fn new(curve: &api::Curve) -> Self {
        Self::of(curve, None, Vec::new())
    }
}

/// A row of `types`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NormalForm {
    /// The version of the format.
    pub schema: u32,
    /// The reduced group, under the key `type`.
    #[serde(rename = "type")]
    pub reduced: String,
    /// The right-hand side of the family's equation.
    pub form: String,
    /// The order of the full group.
    pub order: u64,
    /// Its name.
    pub structure: String,
    /// Its SmallGroup id.
    pub id: Option<[u64; 2]>,
    /// The dimension of the family in the moduli space.
    pub dimension: usize,
}

impl NormalForm {
    /// The row of a normal form.
    pub fn new(form: &api::NormalForm) -> Self {
        Self {
            schema: SCHEMA,
            reduced: form.reduced(),
            form: form.to_string(),
            order: form.order(),
            structure: form.structure(),
            id: form.small_group_id(),
            dimension: form.dimension(),
        }
    }
}

/// What stands in the place of a row that has no answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The version of the format.
    pub schema: u32,
    /// The id of the row.
    pub id: Option<RowId>,
    /// Its line in the input, from 1.
    pub line: usize,
    /// The cause.
    pub error: String,
}

impl Failure {
    /// The row of a failure on this line.
    pub fn new(line: usize, error: String) -> Self {
        Self { schema: SCHEMA, id: None, line, error }
    }

    /// The same row, under this id.
    #[must_use]
    pub fn with_id(self, id: Option<RowId>) -> Self {
        Self { id, ..self }
    }
}
