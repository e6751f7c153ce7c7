//! Every long call can be stopped. Each of these would run for many seconds.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hyperaut::{Backend, Curve, ErrorKind, Field, Limit, Solver};

use crate::support::*;

#[test]
fn building_a_field_is_within_the_time_limit() {
    hyperaut("aut --field (2^31-1)^256 --timeout 0.05", &["x^5 + 2"]).assert_fails(3, "timed out");
    let stopped = Limit::new().stop_when(|| true).run(|| Field::new("(2^31-1)^256"));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Interrupted);
}

#[test]
fn a_hook_stops_the_later_calls_on_a_group() {
    let is_stopped = Arc::new(AtomicBool::new(false));
    let flag = is_stopped.clone();
    let solver = Solver::new().backend(Backend::Direct).stop_when(move || flag.load(Ordering::Relaxed));
    let group = solver.automorphisms(&Curve::new(&Field::new("101").unwrap(), "x^101 - x").unwrap()).unwrap();
    is_stopped.store(true, Ordering::Relaxed);
    assert_eq!(group.twists().unwrap_err().kind(), ErrorKind::Interrupted);
    assert_eq!(group.geometric().elements().unwrap_err().kind(), ErrorKind::Interrupted);
}

#[test]
fn listing_all_isomorphisms_is_within_the_time_limit() {
    hyperaut("iso --all --field 101 --timeout 0.2", &["x^101 - x", "x^101 - x"]).assert_fails(3, "timed out");
}
