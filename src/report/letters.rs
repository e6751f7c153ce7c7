//! The letters of a text answer. The field's generator keeps the name that the user gave it.

use crate::algebra::Formula;
use crate::questions::ROOTS;
use crate::reading::Field;

#[derive(Clone, Copy)]
pub struct Letters<'a> {
    pub generator: &'a str,
}

impl<'a> Letters<'a> {
    pub fn of(field: &'a Field) -> Self {
        Self { generator: Some(field.given_generator_name()).filter(|name| !["x", "y"].contains(name)).unwrap_or("a") }
    }

    /// `GF(7^2)`, `Q` or `Q(a)`.
    pub fn short_name(self, field: &Field) -> String {
        if field.is_finite() || field.degree() == 1 { field.to_string() } else { format!("Q({})", self.generator) }
    }

    /// One of hyperaut's own letters z, w, v, t and u; or s, if the generator has taken it.
    pub fn own(self, letter: &str) -> &str {
        if letter == self.generator { "s" } else { letter }
    }

    /// The letter of the root that the JSON calls r1, r2 or r3.
    pub fn root(self, number: usize) -> &'static str {
        let is_free =
            |letter: &&str| *letter != self.generator && ["t", "u"].iter().all(|own| self.own(own) != *letter);
        ["r", "s", "w", "v"].into_iter().filter(is_free).nth(number).expect("there are three roots at most")
    }

    /// For a formula in `a`, in hyperaut's own letters, and in the roots.
    pub fn apply(self, formula: Formula) -> Formula {
        formula.renamed(&|name| {
            let root = ROOTS.iter().position(|root| *root == name).map(|number| self.root(number));
            Some(root.unwrap_or(if name == "a" { self.generator } else { self.own(name) }).to_owned())
        })
    }
}
