//! The answer of `screen`.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::rows::SCHEMA;
use crate as api;
use crate::curves::galois::Splitting;
use crate::reading::input::RowId;
use crate::report::group_report::rho_speedup;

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
    /// The size of the field, or `Q`. Only a stored row of an earlier release may lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<Cow<'static, str>>,
    /// The minimal polynomial of `a`, over an extension field.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub modulus: Option<String>,
    /// x and y of the model in the variables of the given equation, if it had to be turned into one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub change_of_variables: Option<[String; 2]>,
    /// The genus. Only a stored row of an earlier release may lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub genus: Option<usize>,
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

    /// Appends the row, and a newline.
    pub fn write_line(&self, out: &mut Vec<u8>) {
        serde_json::to_writer(&mut *out, self).expect("every row is JSON");
        out.push(b'\n');
    }

    /// Appends the row of an answer for this line of a file, and a newline. For a trivial group that is several
    /// times quicker than making the row first.
    #[inline]
    pub fn write_answer(
        curve: &api::Curve,
        screening: &api::Screening,
        id: Option<&RowId>,
        line: Option<usize>,
        out: &mut Vec<u8>,
    ) {
        let is_usual = !screening.has_extra_automorphisms()
            && screening.backend() == api::Backend::Direct
            && curve.is_as_written();
        let Some(line) = line.filter(|_| is_usual) else {
            return Self { id: id.cloned(), line, ..Self::new(curve, screening) }.write_line(out);
        };
        let [size, modulus] = curve.field().printed();
        out.extend_from_slice(br#"{"schema":1,"id":"#);
        out.extend_from_slice(id.map_or("null", RowId::json).as_bytes());
        out.extend_from_slice(br#","line":"#);
        serde_json::to_writer(&mut *out, &line).expect("a number is JSON");
        out.extend_from_slice(br#","field":""#);
        out.extend_from_slice(size.as_bytes());
        if curve.field().degree() > 1 {
            out.extend_from_slice(br#"","modulus":""#);
            out.extend_from_slice(modulus.as_bytes());
        }
        out.extend_from_slice(br#"","genus":"#);
        serde_json::to_writer(&mut *out, &curve.genus()).expect("a number is JSON");
        out.extend_from_slice(
            b",\"backend\":\"direct\",\"order\":2,\"reduced\":\"C1\",\"extra_automorphisms\":false}\n",
        );
    }

    /// The row of an answer.
    #[inline]
    pub fn new(curve: &api::Curve, screening: &api::Screening) -> Self {
        let trivial = Self {
            schema: SCHEMA,
            field: Some(curve.field().size().into()),
            change_of_variables: curve.change_of_variables(),
            genus: Some(curve.genus()),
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
            ("x^7 + a*x^2 + x + 1 over GF(101^2)", None),
            ("x^5 + 3*x + 1", None),
            ("x^2 = y^5 + 3*y + 1", None),
        ] {
            let curve: api::Curve = text.parse().unwrap();
            let screening = api::Solver::new().screen(&curve).unwrap();
            let mut line = Vec::new();
            Screening::write_answer(&curve, &screening, id.as_ref(), Some(12), &mut line);
            let row = Screening { line: Some(12), id, ..Screening::new(&curve, &screening) };
            assert_eq!(String::from_utf8(line).unwrap(), serde_json::to_string(&row).unwrap() + "\n");
        }
    }
}
