//! Scripts that define the fields, the curve, and the generators or the quotients in other systems.
//! The templates get only text that was printed from parsed numbers, and the id as a quoted string.

use minijinja::{Environment, UndefinedBehavior, Value, context};

use super::format::{Origin, System};
use super::group_report::{GroupReport, within_limit};
use super::pen::Pen;
use crate::error::{Error, Result};
use crate::questions::{Expression, Group, Map, Quotient, Quotients, ShortMap};
use crate::reading::{Field, Polynomial};

impl System {
    fn template(self) -> &'static str {
        match self {
            Self::Gap => include_str!("../../templates/export/gap.g"),
            Self::Gp => include_str!("../../templates/export/pari.gp"),
            Self::Sage => include_str!("../../templates/export/sage.sage"),
            Self::Magma => include_str!("../../templates/export/magma.m"),
        }
    }

    fn template_of_quotients(self) -> &'static str {
        match self {
            Self::Gap => include_str!("../../templates/quotients/gap.g"),
            Self::Gp => include_str!("../../templates/quotients/pari.gp"),
            Self::Sage => include_str!("../../templates/quotients/sage.sage"),
            Self::Magma => include_str!("../../templates/quotients/magma.m"),
        }
    }
}

/// A string that every system reads. Anything but printable ASCII is spelt as `U+…`.
fn quoted(text: &str) -> String {
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        ' '..='~' => c.to_string(),
        _ => format!("U+{:04X}", u32::from(c)),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// Python parses a sum by recursion, so Sage gets a long polynomial as the list of its coefficients.
const LONGEST_SUM: usize = 100;

fn polynomial(polynomial: &Polynomial, system: System) -> String {
    match system == System::Sage && polynomial.degree() > Some(LONGEST_SUM) {
        true => format!("[{}]", Vec::from_iter(polynomial.coefficients().iter().map(ToString::to_string)).join(", ")),
        false => polynomial.to_string(),
    }
}

fn generator(map: &Map, system: System) -> Value {
    let [a, b, c, d] = map.matrix().map(|entry| entry.to_string());
    context! { a => a, b => b, c => c, d => d, e => map.e().to_string(), u => polynomial(&map.u(), system) }
}

/// The first `known` roots have values, and their equations are left out.
fn orbit(map: &ShortMap, known: usize) -> Value {
    let [a, b, c, d] = map.matrix().each_ref().map(ToString::to_string);
    let equations: Vec<_> = map.roots().equations()[known..].iter().map(ToString::to_string).collect();
    let u = Expression::polynomial(map.u(), "x").to_string();
    context! { equations => equations.join(", "), a => a, b => b, c => c, d => d, e => map.e().to_string(), u => u }
}

/// The group's field, the curve over that field, and the generators. `acting` has the same generators, and is quicker to permute.
fn group(name: &str, [group, acting]: [&Group; 2], system: System) -> Result<Value> {
    let field = group.field();
    let [f, h] = [group.curve().f(), group.curve().h()].map(|side| polynomial(&side, system));
    let one_based = |images: Vec<usize>| images.iter().map(|i| (i + 1).to_string()).collect::<Vec<_>>().join(", ");
    let permutations = if system == System::Gap { acting.permutations()? } else { Vec::new() };
    Ok(context! {
        name => name,
        degree => field.degree(),
        generator => field.generator_name(),
        modulus => field.modulus_in("x").to_string(),
        f => f,
        h => h,
        structure => group.structure(),
        order => group.order(),
        maps => group.generators().iter().map(|map| generator(map, system)).collect::<Value>(),
        permutations => permutations.into_iter().map(one_based).collect::<Value>(),
    })
}

/// A script that defines `rational_field`, `rational_curve`, `rational_generators`, and the same for `geometric`.
/// Over Q and number fields it also defines `geometric_orbits`, the short maps.
///
/// # Errors
///
/// If a group is too large for the permutations that GAP gets, or the solver's limit stops the work.
pub fn groups(report: &GroupReport, origin: Origin<'_>, system: System) -> Result<String> {
    let (whole, curve) = (&report.whole, report.whole.curve());
    let rational = report
        .over
        .filter(|degree| *degree > 1)
        .map(|degree| report.rational().in_extension(degree, curve))
        .transpose()?;
    let rational = rational.as_ref().unwrap_or(report.rational());
    let groups = [("rational", [rational, report.rational()]), ("geometric", [whole.geometric(); 2])].into_iter();
    let groups = groups.filter(|(_, [own, _])| own.has_maps()).map(|(name, own)| group(name, own, system));
    let short = within_limit(whole.short_generators())?.ok().flatten().unwrap_or_default();
    let values = context! {
        orbits => short.iter().map(|map| orbit(map, 0)).collect::<Value>(),
        has_generator => curve.field().degree() > 1,
        title => format!("{curve:?}"),
        suffix => suffix(origin),
        id => origin.id.map(|id| quoted(&id.unescaped())),
        line => origin.line(),
        over => report.over,
        over_field => Pen::new(false, curve.field()).short_name(report.over.unwrap_or(1)),
        subfield => (rational.field().degree() as u128 != report.rational_degree()).then(|| rational.field().to_string()),
        p => curve.field().characteristic(),
        weight => curve.genus() + 1,
        groups => groups.collect::<Result<Value>>()?,
        left_out => (!whole.geometric().has_maps()).then(|| format!("{}, of order {}", whole.geometric().structure(), whole.geometric().order())),
        finite => curve.field().is_finite(),
    };
    render(system.template(), values, origin)
}

fn field(field: &Field) -> Value {
    context! { degree => field.degree(), generator => field.generator_name(), modulus => field.modulus_in("x").to_string() }
}

fn quotient(quotient: &Quotient) -> Value {
    let ([f, h], [x, y]) = (quotient.polynomial_formulas().map(|side| side.to_string()), quotient.map());
    context! {
        structure => quotient.structure(),
        genus => quotient.genus(),
        caveat => quotient.caveat(),
        field => quotient.root().map(|_| field(quotient.field())),
        root => quotient.root().map(|root| root.to_string()),
        image => quotient.generator_image().map(|image| image.to_string()),
        f => f,
        h => h,
        x => x,
        y => y,
        a_invariants => quotient.a_invariant_texts().map(|list| list.join(", ")),
        generators => quotient.generators().iter().map(|map| orbit(map, quotient.roots().equations().len())).collect::<Value>(),
    }
}

/// A script that defines `curve`, and the lists `quotient_curves`, `quotient_maps`, `quotient_generators` and
/// `quotient_jacobians`.
pub fn quotients(quotients: &Quotients, origin: Origin<'_>, system: System) -> Result<String> {
    let curve = quotients.curve();
    let [f, h] = [curve.f(), curve.h()].map(|side| polynomial(&side, system));
    let values = context! {
        title => format!("{curve:?}"),
        suffix => suffix(origin),
        id => origin.id.map(|id| quoted(&id.unescaped())),
        finite => curve.field().is_finite(),
        p => curve.field().characteristic(),
        base => field(curve.field()),
        f => f,
        h => h,
        count => quotients.list().len(),
        quotients => quotients.list().iter().map(quotient).collect::<Value>(),
    };
    render(system.template_of_quotients(), values, origin)
}

/// What keeps the names of later rows apart.
fn suffix(origin: Origin<'_>) -> String {
    origin.place.filter(|(row, _)| *row > 1).map(|(row, _)| format!("_{row}")).unwrap_or_default()
}

fn render(template: &str, values: Value, origin: Origin<'_>) -> Result<String> {
    let end = if origin.place.is_some() { "\n\n" } else { "\n" };
    let mut templates = Environment::new();
    templates.set_undefined_behavior(UndefinedBehavior::Strict);
    let script = templates.render_str(template, values);
    Ok(script.map_err(|fault| Error::check(format!("the export cannot be rendered: {fault}")))? + end)
}
