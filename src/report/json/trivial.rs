//! Writing the answers of `aut` for a table, in which almost every curve has no extra automorphisms.
//!
//! After its question, the row of such a curve depends only on the field, the backend and h. Tables have few h. So that
//! part is kept from an earlier row, which makes the LMFDB's table a tenth quicker.

use std::cell::RefCell;
use std::collections::HashMap;

use super::groups::Groups;
use super::rows::{Curve, line};
use crate::error::Result;
use crate::questions::Backend;
use crate::reading::Field;
use crate::reading::input::RowId;
use crate::report::group_report::GroupReport;

const MOST_KEPT: usize = 256;

/// The field, the backend, and the u = −h of the hyperelliptic involution.
type Key = (Field, Backend, String);

fn key_of(report: &GroupReport<'_>) -> Option<Key> {
    let (whole, group) = (report.whole, report.whole.geometric());
    let is_plain = group.order() == 2 && report.over.is_none() && report.elements.iter().all(Option::is_none);
    let involution = group.generators().first().filter(|_| is_plain)?;
    Some((whole.curve().field().clone(), whole.backend(), involution.u().to_string()))
}

/// The line of [`Groups::new`], under this id. For a stream of curves it is quicker.
pub(in crate::report) fn groups(report: &GroupReport<'_>, id: Option<&RowId>) -> Result<String> {
    thread_local!(static KEPT: RefCell<HashMap<Key, String>> = RefCell::default());
    let in_full = || Ok(line(&Groups::new(report)?.with_id(id.cloned())));
    let Some(key) = key_of(report) else { return in_full() };
    let question = line(&Curve::new(report.whole.curve()).with_id(id.cloned()));
    let question = question.strip_suffix('}').expect("a row is an object");
    if let Some(row) = KEPT.with_borrow(|kept| Some([question, kept.get(&key)?].concat())) {
        return Ok(row);
    }
    let row = in_full()?;
    KEPT.with_borrow_mut(|kept| kept.extend((kept.len() < MOST_KEPT).then(|| (key, row[question.len()..].to_owned()))));
    Ok(row)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::questions::Solver;

    #[test]
    fn a_kept_answer_is_the_one_that_would_be_written() {
        let curves =
            ["x^5 + x + 3", "x^6 + x + 3", "[x^5 + 3, x + 1]", "[x^7 + x^2 + 3, x + 1]", "[x^5 + 3, x]", "x^6 + 1"];
        for (field, backend) in
            [("Q", Backend::Direct), ("Q(i)", Backend::Direct), ("101", Backend::Direct), ("101", Backend::Native)]
        {
            for (number, text) in (1..).zip(curves.repeat(2)) {
                let curve = crate::api::Curve::new(&Field::new(field).unwrap(), text).unwrap();
                let (whole, id) =
                    (Solver::new().backend(backend).automorphisms(&curve).unwrap(), RowId::number(number));
                let report = GroupReport::new(&whole);
                assert_eq!(groups(&report, Some(&id)).unwrap(), line(&Groups::new(&report).unwrap().with_id(Some(id))));
            }
        }
    }
}
