//! The answers of `twists`.

use super::parts::{change_line, equation, heading};
use crate::questions::{Twist, Twists};
use crate::reading::Curve;
use crate::report::letters::Letters;

fn table(curve: &Curve, count: &str, twists: &[Twist]) -> String {
    let rows: String = twists.iter().map(|twist| format!("{:>7}  {}\n", twist.order, equation(&twist.curve))).collect();
    format!("{}: {count}\n{}  order  equation\n{rows}", heading(curve), change_line(curve))
}

/// A table of the twists, and what it leaves out.
pub fn twists(answer: &Twists) -> String {
    let Some(d) = &answer.by else {
        return table(&answer.curve, &format!("{} twists", answer.list.len()), &answer.list);
    };
    let (field, letters) = (answer.curve.field(), Letters::of(answer.curve.field()));
    let extension = format!("{}(sqrt({}))", letters.short_name(field), d.formula_in(letters.generator));
    let count = match answer.list.len() + answer.without_equation + answer.undecided {
        1 => format!("no twist but itself splits over {extension}"),
        count => format!("{count} twists split over {extension}"),
    };
    table(&answer.curve, &count, &answer.list)
        + &String::from_iter(answer.caveats().iter().map(|line| format!("  {line}\n")))
}
