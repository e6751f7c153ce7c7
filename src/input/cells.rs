//! The cells of one question.

use std::borrow::Cow;

use super::plain_rows::is_plain;
use crate::notation::{Remarks, Topic, topics};
use crate::report::RowId;

/// One question, as text.
#[derive(Debug, Default)]
pub struct Cells<'a> {
    pub id: Option<RowId>,
    pub curve: Option<Cow<'a, str>>,
    pub h: Option<Cow<'a, str>>,
    pub other: Option<Cow<'a, str>>,
    pub field: Option<Cow<'a, str>>,
    /// The degree over `field`.
    pub degree: Option<Cow<'a, str>>,
    pub modulus: Option<Cow<'a, str>>,
    /// What the ignored cells may say.
    pub remarks: Remarks,
    /// Whether there is a column for the field, so that a row without one has lost it.
    pub needs_field: bool,
    /// Whether `curve` is a pair that was made of columns for f and h.
    pub is_f_then_h: bool,
}

impl Cells<'_> {
    /// Other than Q.
    pub fn may_name_field(&self) -> bool {
        self.field.as_deref().is_some_and(|field| !["Q", "QQ"].contains(&field))
            || self.remarks.ensure_settled(|topic| topic == Topic::Field).is_err()
            || self
                .curve
                .as_deref()
                .is_some_and(|curve| !is_plain(curve.as_bytes()) && topics(curve).contains(&Topic::Field))
    }
}
