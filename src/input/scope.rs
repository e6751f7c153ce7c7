//! What the lines between the rows say: declarations of the field, and remarks.
//!
//! A declaration is a heading for the rows below it. But if the first stands below a row, they may all belong to the rows above
//! them; and so may one that no row follows. Those are remarks as well.

use std::sync::Arc;

use crate::notation::{Declaration, Remarks, Topic};

#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub heading: Declaration,
    pub remarks: Remarks,
}

#[derive(Default)]
pub struct Asides {
    /// For the next row, unless nothing is said.
    pub scope: Option<Arc<Scope>>,
    /// The remarks since the last row, which may be about that too.
    pub late: Remarks,
    /// What the settings leave no doubt of.
    settled: Vec<Topic>,
    pub has_rows: bool,
    /// What is declared above the first row; and since the last, with the remarks that this would make.
    on_top: Declaration,
    fresh: (Declaration, Remarks),
}

impl Asides {
    pub fn new(settled: Vec<Topic>) -> Self {
        Self { settled, ..Self::default() }
    }

    pub fn has_heading(&self) -> bool {
        self.on_top.field.is_some()
    }

    fn add(&mut self, mut remarks: Remarks) {
        remarks.settle(&self.settled);
        if !remarks.is_empty() {
            self.late.extend(&remarks);
            Arc::make_mut(self.scope.get_or_insert_default()).remarks.extend(&remarks);
        }
    }

    /// Tells whether the text is a declaration.
    pub fn read(&mut self, line: usize, text: &str, is_comment: bool) -> bool {
        let mut remarks = Remarks::default();
        remarks.add(line, text);
        let Some((own, fresh)) =
            Declaration::read(text, is_comment).and_then(|own| Some((own.clone(), self.fresh.0.joined(&own).ok()?)))
        else {
            self.add(remarks);
            return false;
        };
        let topic = if own.field.is_some() { Topic::Field } else { Topic::Modulus };
        remarks.add_topic(topic, &format!("line {line}"), text);
        let is_like_top = self.has_heading() || (topic == Topic::Modulus && self.on_top.modulus.is_some());
        if !self.has_rows {
            self.on_top = fresh.clone();
        } else if !is_like_top {
            self.add(remarks.clone());
        }
        let heading = &mut Arc::make_mut(self.scope.get_or_insert_default()).heading;
        *heading = Declaration { field: fresh.field.clone().or(heading.field.take()), modulus: fresh.modulus.clone() };
        self.fresh.0 = fresh;
        self.fresh.1.extend(&remarks);
        true
    }

    /// Notes that a row starts, and gives its scope.
    #[inline]
    pub fn row(&mut self) -> Option<Arc<Scope>> {
        self.has_rows = true;
        if self.scope.is_some() && !(self.fresh.0.is_empty() && self.late.is_empty()) {
            (self.fresh, self.late) = Default::default();
        }
        self.scope.clone()
    }

    /// Notes that no row follows.
    pub fn end(&mut self) {
        let (_, unapplied) = std::mem::take(&mut self.fresh);
        self.add(unapplied);
    }
}
