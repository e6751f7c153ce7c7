//! JSON schema 1. `docs/json.md` describes it.

use std::fmt::Write;

use serde_json::{Value, json};

use super::{GroupReport, rho_speedup};
use crate::kinds::NormalForm;
use crate::{Backend, Curve, Error, Field, Group, Isomorphism, Map, Result, Screening, Splitting, Twist};

/// Appends one line: the schema, the row's id as it was written, and the members of `body`.
pub fn write_line(out: &mut String, id: Option<&str>, body: &Value) {
    start_line(out, id);
    out.extend([&body.to_string()[1..], "\n"]);
}

fn start_line(out: &mut String, id: Option<&str>) {
    out.push_str("{\"schema\":1,\"id\":");
    out.push_str(id.unwrap_or("null"));
    out.push(',');
}

/// The members of one object, and then of another.
fn joined(mut first: Value, second: Value) -> Value {
    if let (Some(first), Value::Object(second)) = (first.as_object_mut(), second) {
        first.extend(second);
    }
    first
}

/// An object with one member, or with none.
fn optional(key: &str, value: Option<impl Into<Value>>) -> Value {
    Value::Object(value.into_iter().map(|value| (key.to_owned(), value.into())).collect())
}

pub fn error(line: usize, fault: &Error) -> Value {
    json!({"line": line, "error": fault.to_string()})
}

fn field(field: &Field) -> Value {
    joined(json!({"field": field.size()}), optional("modulus", field.modulus()))
}

/// A row that the other commands read.
pub fn curve(curve: &Curve) -> Value {
    joined(field(curve.field()), json!({"curve": curve.to_string(), "genus": curve.genus()}))
}

fn map(map: &Map) -> Value {
    json!({"matrix": map.matrix().map(|entry| entry.to_string()), "e": map.e().to_string(), "u": map.u()})
}

fn automorphisms(maps: &[Map]) -> Value {
    maps.iter().map(|each| joined(map(each), json!({"order": each.order()}))).collect()
}

fn group(group: &Group, more: Value, elements: Option<&Vec<Map>>) -> Value {
    let names = json!({"order": group.order(), "reduced": group.reduced(), "structure": group.structure(), "id": group.small_group_id()});
    let maps = json!({"generators": group.generators().iter().map(map).collect::<Value>()});
    [more, maps, optional("elements", elements.map(|maps| automorphisms(maps)))].into_iter().fold(names, joined)
}

fn definition_field(field: &Field, generator_image: Option<String>) -> Value {
    joined(json!({"modulus": field.modulus_in("z")}), optional("a", generator_image))
}

pub fn groups(report: &GroupReport<'_>) -> Result<Value> {
    let whole = report.whole;
    let answer = json!({
        "backend": whole.backend().name(),
        "geometric": group(whole.geometric(), json!({"types": whole.types()}), report.elements[0].as_ref()),
        "rational": group(&report.rational, optional("over", report.over), report.elements[1].as_ref()),
        "definition_degree": whole.definition_degree(),
        "definition_field": definition_field(whole.definition_field(), whole.generator_image()),
        "normal_form": whole.normal_form()?,
    });
    Ok(joined(curve(whole.curve()), answer))
}

pub fn order(of: &Curve, order: u64, backend: Backend) -> Value {
    joined(curve(of), json!({"backend": backend.name(), "geometric": {"order": order}}))
}

pub fn isomorphism([first, other]: [&Curve; 2], relation: &Isomorphism) -> Value {
    let verdicts = json!({
        "other": other.to_string(),
        "backend": relation.backend().name(),
        "rational": relation.is_rational(),
        "geometric": relation.is_geometric(),
    });
    let found = relation.map().map_or(json!({}), |found| {
        json!({
            "map": map(found),
            "definition_degree": found.field().degree() / first.field().degree(),
            "definition_field": definition_field(found.field(), relation.generator_image.clone()),
        })
    });
    [verdicts, found].into_iter().fold(curve(first), joined)
}

pub fn twists(of: &Curve, twists: &[Twist], backend: Backend) -> Value {
    let twists: Value =
        twists.iter().map(|twist| json!({"curve": twist.curve.polynomials()[0], "order": twist.order})).collect();
    joined(curve(of), json!({"backend": backend.name(), "twists": twists}))
}

/// The usual line is written by hand: it is most of the time of a stream.
pub fn write_screening(out: &mut String, id: Option<&str>, curve: &Curve, screening: &Screening) {
    start_line(out, id);
    if let Some(modulus) = curve.field().modulus() {
        let _ = write!(out, "\"modulus\":\"{modulus}\",");
    }
    out.push_str("\"backend\":\"");
    out.push_str(screening.backend().name());
    let Some(extra) = screening.extra() else {
        return out.push_str("\",\"order\":2,\"reduced\":\"C1\",\"extra_automorphisms\":false}\n");
    };
    let rest = json!({
        "order": screening.order(),
        "reduced": screening.reduced(),
        "extra_automorphisms": true,
        "structure": extra.geometric.full_name(),
        "small_group": extra.geometric.small_group_id(),
        "largest_order": screening.largest_order(),
        "rho_speedup": rho_speedup(screening.largest_order()),
        "rational_order": extra.rational.full_order(),
        "rational_largest_order": screening.largest_rational_order(),
        "rational_rho_speedup": rho_speedup(screening.largest_rational_order()),
        "splits": match extra.splitting {
            Splitting::No => "no",
            Splitting::OverField => "field",
            Splitting::OverExtension => "extension",
            Splitting::OverClosure => "closure",
        },
    });
    out.extend(["\",", &rest.to_string()[1..], "\n"]);
}

pub fn normal_form(form: &NormalForm) -> Value {
    json!({
        "schema": 1,
        "type": form.kind.to_string(),
        "form": form.to_string(),
        "order": form.full_order(),
        "structure": form.full_name(),
        "id": form.small_group_id(),
        "dimension": form.dimension(),
    })
}

/// `ran` and `skipped` are backends, the latter with the reason.
pub fn verification(of: &Curve, ran: &[Backend], skipped: &[(Backend, &Error)], systems: usize, order: u64) -> Value {
    let skipped: serde_json::Map<_, _> =
        skipped.iter().map(|(backend, why)| (backend.to_string(), why.to_string().into())).collect();
    let ran: Vec<_> = ran.iter().map(|backend| backend.name()).collect();
    joined(curve(of), json!({"agree": true, "order": order, "backends": ran, "skipped": skipped, "systems": systems}))
}
