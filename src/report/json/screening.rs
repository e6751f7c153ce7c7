//! The answer of `screen`.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::rows::SCHEMA;
use crate::answer::Splitting;
use crate::api;
use crate::report::group_report::rho_speedup;
use crate::report::row_id::RowId;

/// The answer of `screen`. The keys from `structure` on are there if `extra_automorphisms` is true.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Screening {
    /// The version of the format.
    pub schema: u32,
    /// The id of the row that was asked.
    pub id: Option<RowId>,
    /// Its line in the input, if it came from a file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// `Q` in characteristic 0, where the field may have been taken by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<Cow<'static, str>>,
    /// The minimal polynomial of `a`, over an extension field.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub modulus: Option<String>,
    /// Who answered.
    pub backend: Cow<'static, str>,
    /// The order of the group over the closure.
    pub order: u64,
    /// The name of its reduced group.
    pub reduced: Cow<'static, str>,
    /// Whether that is not trivial.
    pub extra_automorphisms: bool,
    /// The name of the group over the closure.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub structure: Option<String>,
    /// Its SmallGroup id; `Some(None)` is written as `null`.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
    pub small_group: Option<Option<[u64; 2]>>,
    /// The largest order m of an automorphism.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub largest_order: Option<u64>,
    /// √m.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rho_speedup: Option<f64>,
    /// The order of the group over the given field.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rational_order: Option<u64>,
    /// The largest order of an automorphism there.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rational_largest_order: Option<u64>,
    /// Its square root.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rational_rho_speedup: Option<f64>,
    /// `no`, `field`, `extension` or `closure`; see [`Splitting`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub splits: Option<Cow<'static, str>>,
}

/// Tells a key that is `null` from one that is missing.
pub(super) fn present<'de, D: serde::Deserializer<'de>, T: Deserialize<'de>>(value: D) -> Result<Option<T>, D::Error> {
    T::deserialize(value).map(Some)
}

impl Screening {
    /// The same row, under this id.
    #[must_use]
    #[inline]
    pub fn with_id(self, id: Option<RowId>) -> Self {
        Self { id, ..self }
    }

    /// Appends the row as serde would write it, and a newline. For the usual row this is several times quicker.
    pub fn write_line(&self, out: &mut Vec<u8>) {
        let is_usual = self.schema == SCHEMA
            && self.order == 2
            && self.reduced == "C1"
            && self.backend == "direct"
            && !self.extra_automorphisms
            && self.structure.is_none();
        if is_usual
            && self.field.is_none()
            && let Some(line) = self.line
        {
            out.extend_from_slice(br#"{"schema":1,"id":"#);
            out.extend_from_slice(self.id.as_ref().map_or("null", RowId::json).as_bytes());
            out.extend_from_slice(br#","line":"#);
            serde_json::to_writer(&mut *out, &line).expect("a number is JSON");
            if let Some(modulus) = &self.modulus {
                out.extend_from_slice(br#","modulus":"#);
                serde_json::to_writer(&mut *out, modulus).expect("a string is JSON");
            }
            out.extend_from_slice(br#","backend":"direct","order":2,"reduced":"C1","extra_automorphisms":false}"#);
        } else {
            serde_json::to_writer(&mut *out, self).expect("every row is JSON");
        }
        out.push(b'\n');
    }

    /// The row of an answer.
    #[inline]
    pub fn new(curve: &api::Curve, screening: &api::Screening) -> Self {
        let trivial = Self {
            schema: SCHEMA,
            field: (!curve.field().is_finite()).then_some("Q".into()),
            modulus: curve.field().modulus(),
            backend: screening.backend().name().into(),
            order: 2,
            reduced: "C1".into(),
            ..Self::default()
        };
        if !screening.has_extra_automorphisms() {
            return trivial;
        }
        let splits = match screening.splitting() {
            Splitting::No => "no",
            Splitting::OverField => "field",
            Splitting::OverExtension => "extension",
            Splitting::OverClosure => "closure",
        };
        Self {
            order: screening.order(),
            reduced: screening.reduced().into(),
            extra_automorphisms: true,
            structure: Some(screening.structure()),
            small_group: Some(screening.small_group_id()),
            largest_order: Some(screening.largest_order()),
            rho_speedup: Some(rho_speedup(screening.largest_order())),
            rational_order: Some(screening.rational_order()),
            rational_largest_order: Some(screening.largest_rational_order()),
            rational_rho_speedup: Some(rho_speedup(screening.largest_rational_order())),
            splits: Some(splits.into()),
            ..trivial
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_line_is_that_of_serde() {
        for (text, id) in [
            ("x^5 + 3*x + 1 mod 101", None),
            ("x^5 + 3*x + 1 mod 101", Some(RowId::text("\""))),
            ("x^5 + 1 mod 7", None),
        ] {
            let curve: api::Curve = text.parse().unwrap();
            let row =
                Screening { line: Some(12), id, ..Screening::new(&curve, &api::Solver::new().screen(&curve).unwrap()) };
            let mut line = Vec::new();
            row.write_line(&mut line);
            assert_eq!(String::from_utf8(line).unwrap(), serde_json::to_string(&row).unwrap() + "\n");
        }
    }
}
