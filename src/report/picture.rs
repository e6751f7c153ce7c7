//! What an answer gives to be drawn.

use crate::curves::presentation::BranchPoints;

#[derive(serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Picture {
    BranchPoints(BranchPoints),
    Diagram(Diagram),
}

/// Boxes with lines of text, and labelled arrows from upper to lower ones.
#[derive(serde::Serialize)]
pub struct Diagram {
    pub name: &'static str,
    pub boxes: Vec<Vec<String>>,
    pub arrows: Vec<(usize, usize, String)>,
}

impl Diagram {
    /// For Graphviz.
    pub(super) fn dot(&self) -> String {
        let boxes =
            self.boxes.iter().enumerate().map(|(i, lines)| format!("  {i} [label=\"{}\"];\n", lines.join("\\n")));
        let arrows = self.arrows.iter().map(|(i, j, label)| format!("  {i} -> {j} [label=\" {label}\"];\n"));
        format!("digraph {} {{\n  node [shape=box];\n{}}}\n", self.name, String::from_iter(boxes.chain(arrows)))
    }
}
