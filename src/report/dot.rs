//! Diagrams for Graphviz.

use super::pen::Pen;
use crate::error::Result;
use crate::questions::Quotients;

/// A line that is longer than this is left out of its box.
const LONGEST_LINE: usize = 60;

/// The covers between a curve and its quotients, each labelled with its degree. The boxes count as the list does, from 1.
///
/// # Errors
///
/// If the solver's limit stops the search for the covers.
pub fn quotients(quotients: &Quotients) -> Result<String> {
    let (curve, list, covers) = (quotients.curve(), quotients.list(), quotients.covers()?);
    let pen = Pen::new(false, curve.field());
    let node = |number: usize, name: &str, genus: usize, lines: Vec<String>| {
        let lines =
            String::from_iter(lines.iter().filter(|line| line.len() <= LONGEST_LINE).map(|line| format!("\\n{line}")));
        format!("  {number} [label=\"{name}, genus {genus}{lines}\"];\n")
    };
    let edge = |upper: usize, lower: usize, degree: u64| format!("  {upper} -> {lower} [label=\" {degree}\"];\n");
    let mut text =
        "digraph quotients {\n  node [shape=box];\n".to_owned() + &node(0, "C", curve.genus(), vec![pen.curve(curve)]);
    for (j, quotient) in list.iter().enumerate() {
        let name = quotient.structure();
        let name = if name.contains(':') { format!("C/({name})") } else { format!("C/{name}") };
        let generators =
            Vec::from_iter(quotient.generators().iter().map(|map| format!("by {}", pen.lone_short_map(map))));
        let caveat = Vec::from_iter(quotient.unfactored().map(|_| "not proved minimal".to_owned()));
        let invariant = Vec::from_iter(quotient.j().map(|j| format!("j = {}", pen.math(quotient.written(&j)))));
        text += &node(
            j + 1,
            &name,
            quotient.genus(),
            [generators, vec![pen.quotient(quotient)], invariant, caveat].concat(),
        );
        if covers.iter().all(|[_, lower]| *lower != j) {
            text += &edge(0, j + 1, quotient.order());
        }
    }
    text.extend(covers.iter().map(|[i, j]| edge(i + 1, j + 1, list[*j].order() / list[*i].order())));
    Ok(text + "}\n")
}
