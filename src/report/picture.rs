//! What an answer gives to be drawn.

use crate::curves::presentation::BranchPoints;

/// A line that is longer than this is left out of its box.
const LONGEST_LINE: usize = 80;

#[derive(serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Picture {
    BranchPoints(BranchPoints),
    Diagram(Diagram),
}

/// Boxes with lines of text, and labelled arrows from upper to lower ones.
#[derive(serde::Serialize)]
pub struct Diagram {
    name: &'static str,
    boxes: Vec<Vec<String>>,
    arrows: Vec<(usize, usize, String)>,
}

impl Diagram {
    pub(super) fn new(name: &'static str, mut boxes: Vec<Vec<String>>, arrows: Vec<(usize, usize, String)>) -> Self {
        boxes.iter_mut().for_each(|lines| lines.retain(|line| line.len() <= LONGEST_LINE));
        Self { name, boxes, arrows }
    }

    /// For Graphviz.
    pub(super) fn dot(&self) -> String {
        let boxes =
            self.boxes.iter().enumerate().map(|(i, lines)| format!("  {i} [label=\"{}\"];\n", lines.join("\\n")));
        let arrows = self.arrows.iter().map(|(i, j, label)| format!("  {i} -> {j} [label=\" {label}\"];\n"));
        format!("digraph {} {{\n  node [shape=box];\n{}}}\n", self.name, String::from_iter(boxes.chain(arrows)))
    }
}

/// Of the places that `insides` has for one member, those that lie around no other of them.
pub(super) fn just_around<'a>(member: usize, insides: &'a [&[usize]]) -> impl Iterator<Item = usize> + 'a {
    let own = insides[member];
    own.iter().copied().filter(move |outer| own.iter().all(|between| !insides[*between].contains(outer)))
}

impl Picture {
    /// Each member has its lines, and the places of those that it lies in. They may all lie in a `top` box.
    pub(super) fn of_inclusions(top: Option<Vec<String>>, members: Vec<(Vec<String>, &[usize])>) -> Self {
        let (first, (boxes, insides)): (_, (Vec<_>, Vec<_>)) =
            (usize::from(top.is_some()), members.into_iter().unzip());
        let around = |i: usize| {
            just_around(i, &insides).map(|outer| outer + first).chain((first > 0 && insides[i].is_empty()).then_some(0))
        };
        let arrows =
            (0..boxes.len()).flat_map(|i| around(i).map(move |outer| (outer, i + first, String::new()))).collect();
        Self::Diagram(Diagram::new("inclusions", top.into_iter().chain(boxes).collect(), arrows))
    }
}
