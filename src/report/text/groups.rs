//! The answer of `aut`.

use super::maps::{conditions, left_out, map, short_map_with};
use super::parts::{change_line, definition_field, entry, heading, named};
use crate::algebra::Formula;
use crate::error::Result;
use crate::limits;
use crate::questions::{AutomorphismGroup, Expression, Group, Map};
use crate::reading::Curve;
use crate::report::group_report::{GroupReport, within_limit};
use crate::report::letters::Letters;

/// Both groups with their generators, the types, the normal form and the field of definition.
///
/// # Errors
///
/// If the solver's limit stops the search for short maps or for the normal form, or one of those fails its check.
pub fn groups(report: &GroupReport<'_>) -> Result<String> {
    let whole = report.whole;
    let letters = Letters::of(whole.curve().field());
    let types = Some(whole.types().join(", ")).filter(|types| !types.is_empty());
    let [normal_form, generators] = if report.shows_short_maps() {
        [short_normal_form(whole, letters)?, short_generators(whole, letters)?]
    } else {
        [normal_form(whole, letters)?, generators_in_one_field(whole, letters)]
    };
    let elements = report.elements.each_ref().map(|list| with_orders(list.as_deref().unwrap_or_default(), letters));
    let [geometric_elements, rational_elements] = elements.map(|lines| entry("elements", lines));
    let parts = [
        format!("{} ({} backend)\n", heading(whole.curve()), whole.backend()),
        change_line(whole.curve()),
        names("the closure", whole.geometric()),
        entry("types", [types.unwrap_or_else(|| "none".into())]),
        entry("normal form", normal_form),
        entry("defined over", defined_over(report, letters)),
        entry("generators", generators),
        geometric_elements,
        names(&report.rational_field(), &report.rational),
        entry("generators", with_orders(report.rational.generators(), letters)),
        rational_elements,
    ];
    Ok(parts.concat())
}

fn names(over: &str, group: &Group) -> String {
    let name = named(&group.structure(), group.small_group_id());
    format!("\nOver {over}: {} automorphisms, {name}\n{}", group.order(), entry("reduced group", [group.reduced()]))
}

fn of_order(order: Option<u64>) -> String {
    format!(", of order {}", order.expect("an automorphism has an order"))
}

fn with_orders(maps: &[Map], letters: Letters<'_>) -> Vec<String> {
    maps.iter().map(|each| map(each, letters) + &of_order(each.order())).collect()
}

fn defined_over(report: &GroupReport<'_>, letters: Letters<'_>) -> Option<String> {
    let (whole, given) = (report.whole, report.whole.curve().field());
    let name = letters.short_name(given);
    match (report.shown_definition_field(), whole.definition_degree()) {
        (_, Some(1)) if report.shows_short_maps() && report.elements[0].is_none() => Some(name),
        (Some(field), _) => Some(definition_field(field, whole.generator_image(), letters)),
        _ if !report.shows_short_maps() || !whole.were_maps_wanted() => None,
        (None, Some(degree)) => Some(format!("a field of degree {degree} over {name}")),
        (None, None) => Some(format!("a field of degree above {} over Q", limits::DEFINITION_DEGREE)),
    }
}

fn generators_in_one_field(whole: &AutomorphismGroup, letters: Letters<'_>) -> Vec<String> {
    if whole.geometric().has_maps() {
        return with_orders(whole.geometric().generators(), letters);
    }
    vec![left_out(whole.definition_degree(), whole.curve().field(), whole.were_maps_wanted())]
}

fn short_generators(whole: &AutomorphismGroup, letters: Letters<'_>) -> Result<Vec<String>> {
    let maps = match within_limit(whole.short_generators())? {
        Ok(Some(maps)) => maps,
        Ok(None) => return Ok(generators_in_one_field(whole, letters)),
        Err(limit) => return Ok(vec![format!("left out: {limit}")]),
    };
    let lines = maps.iter().map(|each| short_map_with(each, &of_order(each.order()), letters));
    let has_roots = maps.iter().any(|each| each.degree() > 1);
    Ok(lines.chain(has_roots.then(|| "(take every solution of the equations)".to_owned())).collect())
}

/// The equation u² = scale·polynomial(t), and the change of variables.
fn normal_equation(
    scale: &Expression,
    polynomial: &[Expression],
    matrix: &[Expression; 4],
    curve: &Curve,
) -> Vec<String> {
    let letters = Letters::of(curve.field());
    let [a, b, c, d] = matrix.clone();
    let [top, bottom] = [[b, a], [d, c]].map(|linear| Expression::polynomial(&linear, "t"));
    let y = Formula::sum([Formula::symbol("y"), curve.h().formula().over(Formula::integer(2))]);
    let u = Formula::symbol("u").over(bottom.clone().pow(curve.genus() + 1));
    let right = scale.formula().times(Expression::polynomial(polynomial, "t"));
    let [right, x, y, u] = [right, top.over(bottom), y, u].map(|formula| letters.apply(formula));
    vec![format!("{}^2 = {right}", letters.own("u")), format!("by x = {x}, {y} = {u}")]
}

fn normal_form(whole: &AutomorphismGroup, letters: Letters<'_>) -> Result<Vec<String>> {
    let Some(model) = whole.normal_model()? else { return Ok(Vec::new()) };
    let mut lines = normal_equation(&model.scale, &model.polynomial, &model.matrix, whole.curve());
    for (letter, square) in ["w", "v"].into_iter().zip(model.roots.squares()) {
        lines.push(format!("with {}^2 = {}", letters.own(letter), letters.apply(square.formula())));
    }
    Ok(lines)
}

fn short_normal_form(whole: &AutomorphismGroup, letters: Letters<'_>) -> Result<Vec<String>> {
    let model = match within_limit(whole.short_normal_model())? {
        Ok(Some(model)) => model,
        Ok(None) => return Ok(Vec::new()),
        Err(limit) => return Ok(vec![format!("left out: {limit}")]),
    };
    let mut lines = normal_equation(&model.scale, &model.polynomial, &model.matrix, whole.curve());
    lines.extend(conditions(&model.roots, letters).strip_prefix(", ").map(String::from));
    Ok(lines)
}
