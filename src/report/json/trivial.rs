//! Writing the answers of `aut` for a table, in which almost every curve has no extra automorphisms.
//!
//! After its question, the row of such a curve depends only on the field, the backend and h. Tables have few h. So that
//! part is kept from an earlier row, which makes the LMFDB's table a tenth quicker.

use std::cell::RefCell;
use std::collections::HashMap;

use super::groups::Groups;
use super::rows::Curve;
use crate::api::{Backend, Field};
use crate::error::Result;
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

impl Groups {
    /// Appends the row of [`Self::new`], and a newline. For a stream of curves it is quicker.
    ///
    /// # Errors
    ///
    /// As for [`Self::new`]. Nothing is appended then.
    pub fn write_answer(report: &GroupReport<'_>, out: &mut Vec<u8>) -> Result<()> {
        thread_local!(static KEPT: RefCell<HashMap<Key, Vec<u8>>> = RefCell::default());
        let Some(key) = key_of(report) else { return Self::new(report).map(|row| append(&row, out)) };
        // The question, without its closing brace.
        let start = out.len();
        append(&Curve::new(report.whole.curve()).with_id(report.id.cloned()), out);
        out.truncate(out.len() - "}\n".len());
        if KEPT.with_borrow(|kept| kept.get(&key).map(|answer| out.extend_from_slice(answer))).is_none() {
            let end_of_question = out.len();
            out.truncate(start);
            append(&Self::new(report)?, out);
            KEPT.with_borrow_mut(|kept| {
                kept.extend((kept.len() < MOST_KEPT).then(|| (key, out[end_of_question..].to_vec())));
            });
        }
        Ok(())
    }
}

fn append(row: &impl serde::Serialize, out: &mut Vec<u8>) {
    serde_json::to_writer(&mut *out, row).expect("every row is JSON");
    out.push(b'\n');
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::Solver;
    use crate::report::RowId;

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
                let (report, mut written) = (GroupReport::new(&whole).with_id(Some(&id)), Vec::new());
                Groups::write_answer(&report, &mut written).unwrap();
                assert_eq!(
                    String::from_utf8(written).unwrap(),
                    serde_json::to_string(&Groups::new(&report).unwrap()).unwrap() + "\n"
                );
            }
        }
    }
}
