//! Which of the values in a text are its curves. That can depend on the statements after them, so they wait here.
//!
//! - A value that a later statement uses is a part of that one.
//! - In a text that constructs curves, those are its curves, and a polynomial by itself is none.
//! - In any other text each polynomial is a curve, and `f` takes `h` with it.

use std::collections::VecDeque;

use super::curve_text::CurveText;
use super::field_name::FieldName;
use super::language::Language;
use super::place::{Place, quoted};
use super::reading::LEAST_DEGREE;
use super::term::Term;
use super::value::Value;
use crate::error::{Error, Result};

/// More values than this wait only in a file that gives each curve a name of its own.
const MOST_WAITING: usize = 1000;

pub struct Candidate {
    pub value: Result<Value>,
    /// The name that it was assigned to.
    pub name: Option<String>,
    pub state: State,
    pub place: Place,
    pub language: Language,
    /// The field and the modulus that were declared at that time.
    pub field: Result<Option<FieldName>>,
    pub modulus: Option<Term>,
    /// Whether the h that goes with its name had a value then.
    pub had_h: bool,
    /// Its statement as it was written, if that means the same alone.
    pub text: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// It is a curve, or a fault, whatever follows.
    Certain,
    /// Its name still holds it.
    Named,
    /// Nothing can use it any more.
    Unnamed,
}

/// What a candidate turns out to be.
pub enum Verdict {
    Curves(Box<Candidate>),
    /// A value that is no curve, from this line.
    PassedOver(usize),
}

#[derive(Default)]
pub struct Waiting {
    queue: VecDeque<Candidate>,
    pub constructs_curves: bool,
    /// The last value that was released as one that is no curve, but could be an h.
    stray: Option<String>,
}

/// The name of the h that goes with an f of this name.
pub fn h_of(name: &str) -> Option<String> {
    let (first, suffix) = name.split_at_checked(1)?;
    let is_index = suffix.chars().all(|c| c.is_ascii_digit() || c == '_');
    let (_, h) = [("f", "h"), ("F", "H"), ("P", "Q")].into_iter().find(|(f, _)| *f == first && is_index)?;
    Some(format!("{h}{suffix}"))
}

pub fn is_name_of_h(name: &str) -> bool {
    name.starts_with(['h', 'H', 'Q']) && name[1..].chars().all(|c| c.is_ascii_digit() || c == '_')
}

impl Candidate {
    /// Whether it is a curve that was constructed, or a list with one.
    fn is_curve(&self) -> bool {
        self.value.as_ref().is_ok_and(Value::has_curve)
    }

    fn is_list(&self) -> bool {
        matches!(&self.value, Ok(list @ Value::List(..)) if list.has_variable())
    }

    fn is_f_of(&self, h: &Self) -> bool {
        let is_side = |side: &Self| side.state != State::Certain && !side.is_curve();
        is_side(self) && is_side(h) && self.name.as_deref().and_then(h_of).is_some_and(|name| Some(name) == h.name)
    }

    /// Whether it is no curve by itself, and so could be the h of one.
    fn is_stray(&self) -> bool {
        let Some(name) = self.name.as_deref().filter(|_| self.state != State::Certain) else { return false };
        match &self.value {
            Ok(Value::Formula(term)) => {
                name.starts_with('h') && is_name_of_h(name) || term.degree() < LEAST_DEGREE as u64
            }
            Ok(Value::Curve(_)) => false,
            Ok(_) | Err(_) => name.starts_with('h') && is_name_of_h(name),
        }
    }

    fn refused(self, why: impl std::fmt::Display) -> Self {
        Self { value: self.value.and(Err(self.place.error(why))), ..self }
    }
}

impl Waiting {
    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn push(&mut self, candidate: Candidate) -> &mut Candidate {
        self.queue.push_back(candidate);
        self.queue.back_mut().expect("it was just added")
    }

    fn named<'a>(&'a mut self, names: &'a [String]) -> impl Iterator<Item = &'a mut Candidate> {
        self.queue
            .iter_mut()
            .filter(|each| each.state == State::Named && each.name.as_ref().is_some_and(|name| names.contains(name)))
    }

    /// Drops the values of these names, which have become parts of another. A curve stays, unless `is_curve_gone` says so.
    pub fn use_up(&mut self, names: &[String], is_curve_gone: impl Fn(&str) -> bool) {
        self.queue.retain(|each| match &each.name {
            Some(name) if each.state == State::Named && names.contains(name) => each.is_curve() && !is_curve_gone(name),
            _ => true,
        });
    }

    /// These names no longer hold their values.
    pub fn unname(&mut self, names: &[String]) {
        self.named(names).for_each(|each| each.state = State::Unnamed);
    }

    /// The values of these names are no longer known. Tells whether any was waiting.
    pub fn spoil(&mut self, names: &[String], fault: &Error) -> bool {
        let spoil = |each: &mut Candidate| {
            each.state = if each.is_curve() || each.is_list() { State::Certain } else { State::Named };
            each.value = Err(fault.clone());
        };
        self.named(names).map(spoil).count() > 0
    }

    /// The lists of polynomials among these names are the text's curves. Tells whether there is one.
    pub fn confirm_lists(&mut self, names: &[String]) -> bool {
        self.named(names).filter(|each| each.is_list()).map(|each| each.state = State::Certain).count() > 0
    }

    /// The curves at the front need not wait for more input.
    pub fn confirm_curves(&mut self) {
        self.queue.iter_mut().filter(|each| each.is_curve()).for_each(|each| each.state = State::Certain);
    }

    /// The next verdict that is due. With `is_end`, all are.
    pub fn release(&mut self, is_end: bool) -> Option<Verdict> {
        let is_crowded = self.queue.len() > MOST_WAITING;
        let is_due = |first: &Candidate| {
            is_end || is_crowded || first.state == State::Certain || (first.is_curve() && first.state == State::Unnamed)
        };
        let first = if is_due(self.queue.front()?) { self.queue.pop_front()? } else { return None };
        let stray_before = self.stray.take();
        if first.state == State::Certain || first.is_curve() {
            return Some(Verdict::Curves(Box::new(first)));
        } else if self.constructs_curves {
            return Some(Verdict::PassedOver(first.place.line()));
        }
        let mut same_group = self.queue.iter().take_while(|other| other.name != first.name);
        if let Some(i) = same_group.position(|other| first.is_f_of(other) || other.is_f_of(&first)) {
            let second = self.queue.remove(i).expect("it was just found");
            let [f, h] = if first.is_f_of(&second) { [&first, &second] } else { [&second, &first] };
            let value = f.value.clone().and_then(|f| CurveText::of_pair(&f, &h.value.clone()?, &first.place));
            return Some(Verdict::Curves(Box::new(Candidate { value: value.map(Value::curve), text: None, ..first })));
        }
        let has_partner = |h: &Candidate| self.queue.iter().any(|f| f.is_f_of(h) || h.is_f_of(f));
        let stray_after =
            self.queue.front().filter(|next| next.is_stray() && !has_partner(next)).and_then(|next| next.name.clone());
        let judged = match stray_before.or(stray_after).filter(|_| !first.is_list()) {
            _ if first.is_stray() => {
                self.stray.clone_from(&first.name);
                let name = first.name.clone().unwrap_or_default();
                let is_low_f = h_of(&name).is_some();
                if is_low_f {
                    first
                } else {
                    first.refused(format!("{} is assigned, but no curve uses it", quoted(&name)))
                }
            }
            Some(stray) => first.refused(format!(
                "no curve uses {}, which could be the h of this one; call the two f and h",
                quoted(&stray)
            )),
            None if first.had_h => {
                first.refused("this f has no h of its own, but an earlier one had; assign h, as 0 if need be")
            }
            None => first,
        };
        Some(Verdict::Curves(Box::new(judged)))
    }
}
