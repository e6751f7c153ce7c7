//! What all text answers are made of: fields, equations, headings and labelled lines.

use crate::algebra::Formula;
use crate::reading::{Curve, Element, Field};
use crate::report::letters::Letters;

/// A formula longer than this is left to the JSON.
const LONGEST_FORMULA: usize = 2000;

pub(super) fn formula(text: String) -> String {
    if text.len() > LONGEST_FORMULA { format!("({} characters; see --json)", text.len()) } else { text }
}

/// `GF(7)` or `GF(7^2) = GF(7)[a]/(a^2 + 1)`, with the generator under the name that it was given.
pub fn field(field: &Field) -> String {
    field.described(Letters::of(field).generator)
}

pub(super) fn definition_field(field: &Field, generator_image: Option<Element>, letters: Letters<'_>) -> String {
    let image =
        generator_image.map(|image| format!(", where {} = {}", letters.generator, letters.apply(image.formula())));
    field.described(letters.own("z")) + &image.unwrap_or_default()
}

pub(super) fn equation(curve: &Curve) -> String {
    let [left, right] = curve.formulas(Letters::of(curve.field()).generator);
    format!("{left} = {right}")
}

pub(super) fn heading(curve: &Curve) -> String {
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

/// A sentence on the genus, which reduction modulo p has lowered.
pub fn lower_genus(field: &Field, before: usize, genus: usize) -> String {
    format!("modulo {} leading terms vanish, and the genus falls from {before} to {genus}", field.characteristic())
}

/// The sentence on a change of variables, on a line of its own, to go under a heading.
pub(super) fn change_line(curve: &Curve) -> String {
    change_of_variables(curve).map(|sentence| format!("  {}\n", formula(sentence))).unwrap_or_default()
}

/// A label and its lines, in two columns.
pub(super) fn entry(label: &str, lines: impl IntoIterator<Item = String>) -> String {
    lines
        .into_iter()
        .enumerate()
        .map(|(i, line)| format!("  {:<15}{}\n", if i == 0 { label } else { "" }, formula(line)))
        .collect()
}

pub(super) fn named(structure: &str, id: Option<[u64; 2]>) -> String {
    id.map_or_else(|| structure.to_owned(), |[order, number]| format!("{structure} = SmallGroup({order}, {number})"))
}
