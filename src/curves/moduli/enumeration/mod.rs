//! One equation of each class of a genus over a finite field, by orderly generation (Read, *Every one a winner*, Ann.
//! Discrete Math. 2, 1978): an equation is given exactly when it is the least of its class. So nothing is remembered.
//!
//! The work comes in parts, in a fixed order, and any thread or machine can do any of them.

mod binary;
mod least;
mod odd;

use std::sync::Arc;

use crate::algebra::Gf;
use crate::algebra::finite::Logarithms;
use crate::curves::curve::Model;
use least::Forms;

/// Takes an equation, and the order of its group over the field.
type Sink<'a> = dyn FnMut(&Model<Logarithms>, u64) + 'a;

/// Some of the equations that are to be tried.
pub struct Part {
    forms: Arc<Forms>,
    work: Work,
    /// About what fraction of all it is.
    pub share: f64,
}

enum Work {
    Odd(odd::Part),
    Binary(binary::Part),
}

/// All the parts. `weight` is g + 1.
pub fn parts(k: &Gf, weight: usize) -> impl Iterator<Item = Part> + Send + use<> {
    let forms = Arc::new(Forms::new(if k.has_characteristic_two() { weight } else { 2 * weight }, Logarithms::new(k)));
    let works: Box<dyn Iterator<Item = _> + Send> = match k.has_characteristic_two() {
        true => Box::new(binary::parts(forms.clone()).map(|(part, share)| (Work::Binary(part), share))),
        false => Box::new(odd::parts(forms.clone()).map(|(part, share)| (Work::Odd(part), share))),
    };
    works.map(move |(work, share)| Part { forms: forms.clone(), work, share })
}

impl Part {
    /// `k` is the field that the parts were made for.
    pub fn visit(&self, k: &Gf, visit: &mut dyn FnMut(Model<Gf>, u64)) {
        let sink: &mut Sink<'_> = &mut |model, order| visit(model.map(k, |c| self.forms.k.element(*c)), order);
        match &self.work {
            Work::Odd(part) => part.visit(&self.forms, sink),
            Work::Binary(part) => part.visit(&self.forms, sink),
        }
    }
}
