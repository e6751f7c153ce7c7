//! Tallies, and answers that feed other commands.

use std::collections::BTreeMap;

use crate::support::*;

#[test]
fn a_tally_counts_what_the_rows_say() {
    let census = hyperaut("enumerate --field 5 --genus 2", &[]).success().rows();
    let key = |row: &serde_json::Value| format!("{} {}", row["geometric"]["id"], row["rational"]["id"]);
    let mut expected = BTreeMap::new();
    answers("aut --backend direct", &census).iter().for_each(|row| *expected.entry(key(row)).or_insert(0) += 1);
    let tally = piped("aut --backend direct --tally --json", lines(&census) + "{\"field\": 5, \"curve\": \"x^2\"}\n");
    let mut found = BTreeMap::new();
    tally.rows().iter().for_each(|row| *found.entry(key(row)).or_insert(0) += row["count"].as_u64().unwrap());
    assert_eq!(found, expected);
    assert!(tally.stderr.contains("singular") && expected.len() > 10);
}

#[test]
fn twists_and_quotients_feed_other_commands() {
    let twists = hyperaut("twists --rows --field 49", &["x^6 + a*x^2 + 3"]).success().rows();
    let classes = answers("classify", &twists);
    assert!(
        twists.len() > 1
            && classes.iter().zip(1..).all(|(row, class)| row["class"] == class && row["geometric_class"] == 1)
    );
    let quotients = piped("quotients --rows", r#"{"id": "C", "curve": "x^8 + 14*x^4 + 1"}"#).success().rows();
    let found = answers("aut", &quotients);
    assert_eq!(
        Vec::from_iter(found.iter().map(|row| (text(&row["id"]), row["genus"] == 2))),
        [("C/1", true), ("C/2", true), ("C/3", true)]
    );
}

#[test]
fn pollards_rho_is_for_finite_fields() {
    let mentions = |options: &str| hyperaut(options, &["x^5 + 1"]).success().stdout.contains("Pollard");
    assert!(mentions("screen --field 11") && !mentions("screen"));
}
