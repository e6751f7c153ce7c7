//! Diagrams for Graphviz.

use crate::api::Quotients;
use crate::error::Result;

/// An equation that is longer than this is left out of its box.
const LONGEST_EQUATION: usize = 60;

/// The covers between a curve and its quotients, each labelled with its degree. The boxes count as the list does, from 1.
///
/// # Errors
///
/// If the solver's limit stops the search for the covers.
pub fn quotients(quotients: &Quotients) -> Result<String> {
    let (curve, list, covers) = (quotients.curve(), quotients.list(), quotients.covers()?);
    let node = |number: usize, name: &str, genus: usize, equation: String| {
        let equation = if equation.len() > LONGEST_EQUATION { String::new() } else { format!("\\n{equation}") };
        format!("  {number} [label=\"{name}, genus {genus}{equation}\"];\n")
    };
    let edge = |upper: usize, lower: usize, degree: u64| format!("  {upper} -> {lower} [label=\" {degree}\"];\n");
    let mut text =
        "digraph quotients {\n  node [shape=box];\n".to_owned() + &node(0, "C", curve.genus(), curve.to_string());
    for (j, quotient) in list.iter().enumerate() {
        let name = quotient.structure();
        let name = if name.contains(':') { format!("C/({name})") } else { format!("C/{name}") };
        text += &node(j + 1, &name, quotient.genus(), format!("y^2 = {}", quotient.f()));
        if covers.iter().all(|[_, lower]| *lower != j) {
            text += &edge(0, j + 1, quotient.order());
        }
    }
    text.extend(covers.iter().map(|[i, j]| edge(i + 1, j + 1, list[*j].order() / list[*i].order())));
    Ok(text + "}\n")
}
