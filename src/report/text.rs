//! Answers for people to read.

use super::group_report::{GroupReport, rho_speedup};
use super::letters::Letters;
use crate::algebra::Formula;
use crate::answer::Splitting;
use crate::api::{
    Curve, Element, Field, Group, Invariants, Isomorphism, Map, NormalForm, NormalModel, Quotient, Quotients,
    Screening, Twist,
};
use crate::error::Result;
use crate::limits;

/// A formula longer than this is left to the JSON.
const LONGEST_FORMULA: usize = 2000;

fn formula(text: String) -> String {
    if text.len() > LONGEST_FORMULA { format!("({} characters; see --json)", text.len()) } else { text }
}

/// `GF(7)` or `GF(7^2) = GF(7)[a]/(a^2 + 1)`, with the generator under the name that it was given.
pub fn field(field: &Field) -> String {
    field.described(Letters::of(field).generator)
}

fn definition_field(field: &Field, generator_image: Option<Element>, letters: Letters<'_>) -> String {
    let image =
        generator_image.map(|image| format!(", where {} = {}", letters.generator, letters.apply(image.formula())));
    field.described(letters.own("z")) + &image.unwrap_or_default()
}

fn equation(curve: &Curve) -> String {
    let [left, right] = curve.formulas(Letters::of(curve.field()).generator);
    format!("{left} = {right}")
}

fn heading(curve: &Curve) -> String {
    format!("{} over {}, genus {}", equation(curve), field(curve.field()), curve.genus())
}

/// A sentence on where the equation comes from, if a change of variables gave it.
pub fn change_of_variables(curve: &Curve) -> Option<String> {
    let letters = Letters::of(curve.field());
    let named =
        |formula: &Formula| formula.clone().renamed(&|name| (name == "a").then(|| letters.generator.to_owned()));
    let [x, y] = curve.change()?.each_ref().map(named);
    Some(format!("the answer is for the model {}, whose (x, y) is ({x}, {y}) in the given equation", equation(curve)))
}

/// A sentence on the genus, if reduction modulo p has lowered it.
pub fn lower_genus(curve: &Curve) -> Option<String> {
    let before = curve.genus_before_reduction()?;
    Some(format!(
        "modulo {} leading terms vanish, and the genus falls from {before} to {}",
        curve.field().characteristic(),
        curve.genus()
    ))
}

/// That sentence on a line of its own, to go under a heading.
fn change_line(curve: &Curve) -> String {
    change_of_variables(curve).map(|sentence| format!("  {}\n", formula(sentence))).unwrap_or_default()
}

fn map(map: &Map, letters: Letters<'_>) -> String {
    let [x, y] = map.formulas().map(|formula| letters.apply(formula));
    format!("(x, y) -> ({x}, {y})")
}

/// A label and its lines, in two columns.
fn entry(label: &str, lines: impl IntoIterator<Item = String>) -> String {
    lines
        .into_iter()
        .enumerate()
        .map(|(i, line)| format!("  {:<15}{}\n", if i == 0 { label } else { "" }, formula(line)))
        .collect()
}

fn with_orders(maps: &[Map], letters: Letters<'_>) -> Vec<String> {
    let line = |each: &Map| {
        format!("{}, of order {}", map(each, letters), each.order().expect("an automorphism has an order"))
    };
    maps.iter().map(line).collect()
}

fn named(structure: &str, id: Option<[u64; 2]>) -> String {
    id.map_or_else(|| structure.to_owned(), |[order, number]| format!("{structure} = SmallGroup({order}, {number})"))
}

fn group(over: &str, group: &Group, more: &str, elements: Option<&Vec<Map>>, letters: Letters<'_>) -> String {
    [
        format!(
            "\nOver {over}: {} automorphisms, {}\n",
            group.order(),
            named(&group.structure(), group.small_group_id())
        ),
        entry("reduced group", [group.reduced()]),
        more.to_owned(),
        entry("generators", with_orders(group.generators(), letters)),
        entry("elements", with_orders(elements.map_or(&[], Vec::as_slice), letters)),
    ]
    .concat()
}

fn normal_model(model: &NormalModel, curve: &Curve) -> Vec<String> {
    let letters = Letters::of(curve.field());
    let form = model.0.clone();
    let [a, b, c, d] = form.matrix;
    let [top, bottom] = [vec![b, a], vec![d, c]].map(|linear| Formula::polynomial(linear, "t"));
    let y = Formula::sum([Formula::symbol("y"), curve.h().formula().over(Formula::integer(2))]);
    let u = Formula::symbol("u").over(bottom.clone().pow(curve.genus() + 1));
    let [right, x, y, u] =
        [form.scale.times(form.polynomial), top.over(bottom), y, u].map(|formula| letters.apply(formula));
    let mut lines = vec![format!("{}^2 = {right}", letters.own("u")), format!("by x = {x}, {y} = {u}")];
    for (letter, square) in [("w", form.w_squared), ("v", form.v_squared)] {
        lines.extend(square.map(|square| format!("with {}^2 = {}", letters.own(letter), letters.apply(square))));
    }
    lines
}

fn left_out(degree: Option<usize>, given: &Field) -> String {
    let limit = if given.is_finite() { limits::WORKING_DEGREE } else { limits::DEFINITION_DEGREE };
    match degree {
        Some(degree) => format!("left out; their field has degree {degree} over the curve's"),
        None => format!("left out: not asked for, or their field has degree above {limit}"),
    }
}

/// Both groups with their generators, the types, the normal form and the field of definition.
pub fn groups(report: &GroupReport<'_>) -> Result<String> {
    let whole = report.whole;
    let letters = Letters::of(whole.curve().field());
    let types = Some(whole.types().join(", ")).filter(|types| !types.is_empty());
    let details = [
        entry("types", [types.unwrap_or_else(|| "none".into())]),
        entry("normal form", whole.normal_model()?.iter().flat_map(|model| normal_model(model, whole.curve()))),
        match whole.try_definition_field() {
            Some(field) => entry("defined over", [definition_field(field, whole.generator_image(), letters)]),
            None => entry("generators", [left_out(whole.try_definition_degree(), whole.curve().field())]),
        },
    ];
    let parts = [
        format!("{} ({} backend)\n", heading(whole.curve()), whole.backend()),
        change_line(whole.curve()),
        group("the closure", whole.geometric(), &details.concat(), report.elements[0].as_ref(), letters),
        group(&report.rational_field(), &report.rational, "", report.elements[1].as_ref(), letters),
    ];
    Ok(parts.concat())
}

/// The verdict, and the map.
pub fn isomorphism(relation: &Isomorphism) -> String {
    let [first, other] = relation.curves();
    let given = first.field();
    let letters = Letters::of(given);
    let name = letters.short_name(given);
    let verdict = match relation.map() {
        None if relation.is_geometric() => {
            format!(
                "Twists: not isomorphic over {name}, but over the closure.\nThe maps are {}.\n",
                left_out(relation.definition_degree(), given)
            )
        }
        None => "Not isomorphic, even over the closure.\n".to_owned(),
        Some(found) if relation.is_rational() => {
            format!("Isomorphic over {name}, by\n  {}\n", formula(map(found, letters)))
        }
        Some(found) => format!(
            "Twists: not isomorphic over {name}, but over {}, by\n  {}\n",
            definition_field(found.field(), found.generator_image(), letters),
            formula(map(found, letters))
        ),
    };
    let changes = change_line(first) + &change_line(other);
    format!("{} and {} over {}\n{changes}{verdict}", equation(first), equation(other), field(given))
}

/// Maps between two curves over their own field, one a line.
pub fn all_isomorphisms(maps: &[Map], given: &Field) -> String {
    let letters = Letters::of(given);
    let lines: String = maps.iter().map(|each| format!("  {}\n", formula(map(each, letters)))).collect();
    format!("Over {} there are {} isomorphisms.\n{lines}", letters.short_name(given), maps.len())
}

/// A table of the twists.
pub fn twists(curve: &Curve, twists: &[Twist]) -> String {
    let rows: String = twists.iter().map(|twist| format!("{:>7}  {}\n", twist.order, equation(&twist.curve))).collect();
    format!("{}: {} twists\n{}  order  equation\n{rows}", heading(curve), twists.len(), change_line(curve))
}

/// The answer of `quotients`.
pub fn quotients(quotients: &Quotients) -> String {
    let generator = Letters::of(quotients.curve().field()).generator;
    let of = |quotient: &Quotient| {
        let ([x, y], f) = (quotient.formulas(generator), quotient.f().formula_in(generator));
        let lines = [format!("genus {}: y^2 = {f}", quotient.genus()), format!("(x, y) -> ({x}, {y})")];
        entry(&format!("by {}", quotient.structure()), lines)
    };
    let list: String = quotients.list().iter().map(of).collect();
    let none = "  no quotient of positive genus by automorphisms is defined over this field\n";
    format!(
        "{}\n{}{}",
        heading(quotients.curve()),
        change_line(quotients.curve()),
        if list.is_empty() { none } else { &list }
    )
}

/// The answer of `invariants`.
pub fn invariants(curve: &Curve, invariants: &Invariants) -> String {
    let labels: [(&str, &[&str]); 4] = [
        ("Igusa-Clebsch", &["I2", "I4", "I6", "I10"]),
        ("Igusa", &["J2", "J4", "J6", "J8", "J10"]),
        ("G2", &["g1", "g2", "g3"]),
        ("Shioda", &["J2", "J3", "J4", "J5", "J6", "J7", "J8", "J9", "J10"]),
    ];
    let generator = Letters::of(curve.field()).generator;
    let line = |(name, value): (&&str, &Element)| format!("{name} = {}", value.formula_in(generator));
    let lists = invariants.lists().into_iter().zip(labels).filter(|((genus, _), _)| *genus == curve.genus());
    let entries = lists.map(|((_, list), (label, names))| match list {
        Some(values) => entry(label, names.iter().zip(values).map(line)),
        None => entry(label, ["none in this characteristic".into()]),
    });
    format!("{}\n{}{}", heading(curve), change_line(curve), entries.collect::<String>())
}

/// One line.
pub fn screening(screening: &Screening) -> String {
    if !screening.has_extra_automorphisms() {
        return "no extra automorphisms\n".into();
    }
    let (largest, rational) = (screening.largest_order(), screening.largest_rational_order());
    let splitting = match screening.splitting() {
        Splitting::No => "no quotient splits the Jacobian",
        Splitting::OverField => "a quotient splits the Jacobian over the field",
        Splitting::OverExtension => "a quotient splits the Jacobian, but only over an extension",
        Splitting::OverClosure => "a quotient splits the Jacobian over the closure",
    };
    format!(
        "extra automorphisms: {} of order {} ({} over the field); largest order {largest} ({rational} over the field), \
         so Pollard's rho gains up to {:.2}x ({:.2}x over the field; every curve allows {:.2}x); {splitting}\n",
        screening.structure(),
        screening.order(),
        screening.rational_order(),
        rho_speedup(largest),
        rho_speedup(rational),
        rho_speedup(2),
    )
}

/// Appends that line, after the field and the genus of its curve.
pub fn write_screening(curve: &Curve, answer: &Screening, out: &mut Vec<u8>) {
    let given = curve.field();
    out.extend_from_slice(b"over ");
    if given.is_finite() && given.degree() == 1 {
        // A stream of these is the longest, and the field holds its size as text.
        ["GF(", &given.printed()[0], ")"].iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
    } else {
        out.extend_from_slice(field(given).as_bytes());
    }
    out.extend_from_slice(b", genus ");
    serde_json::to_writer(&mut *out, &curve.genus()).expect("a number is JSON");
    out.extend_from_slice(b", ");
    out.extend_from_slice(screening(answer).as_bytes());
}

/// A table of normal forms.
pub fn normal_forms(forms: &[NormalForm]) -> String {
    let (left, legend) = match forms.iter().any(NormalForm::is_binary) {
        true => (
            "w^2 + w",
            "Each row is the largest family that its group acts on; some groups only occur inside larger ones.",
        ),
        false => ("u^2", "Hs(A, B) is any binary form of degree s in A and B."),
    };
    let row = |form: &NormalForm| {
        let group = named(&form.structure(), form.small_group_id());
        [form.reduced(), form.order().to_string(), group, form.dimension().to_string(), format!("{left} = {form}")]
    };
    let header = ["type", "order", "full group", "dimension", "normal form"].map(String::from);
    let rows: Vec<_> = std::iter::once(header).chain(forms.iter().map(row)).collect();
    let widths = [0, 1, 2, 3].map(|i| rows.iter().map(|row| row[i].len()).max().unwrap_or(0) + 2);
    let line = |row: &[String; 5]| {
        row.iter().zip(widths).map(|(cell, width)| format!("{cell:<width$}")).collect::<String>() + &row[4] + "\n"
    };
    rows.iter().map(line).collect::<String>() + "\n" + legend + "\n"
}
