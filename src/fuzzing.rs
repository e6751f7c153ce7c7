//! What the targets in `fuzz/` do with their bytes. The tests run it on every file in `fuzz/seeds`.

use std::sync::LazyLock;
use std::time::Duration;

use crate::algebra::Gf;
use crate::algebra::finite::standard::standard_field;
use crate::algebra::multivariate::{MPoly, System};
use crate::backends::singular::{self, parse_output};
use crate::reading::input::{CoefficientOrder, Reader, Row, RowParser, Settings};
use crate::{Curve, Limit};

/// Valid curves of high degree are slow, and that is no finding.
fn limit() -> Limit {
    Limit::new().time(Duration::from_millis(20))
}

/// With no field given, with a prime field, and with an extension.
static SETTINGS: LazyLock<[Settings; 3]> = LazyLock::new(|| {
    [None, Some("7"), Some("9")].map(|field| {
        let settings = Settings::new().field(field, None).expect("these are fields");
        settings.limit(&limit()).coefficients(CoefficientOrder::Ascending)
    })
});

/// A curve that is read must print as text that reads back to itself, and an id must be JSON on one line.
fn check_row(row: Row) {
    let is_json = |id: &str| !id.contains('\n') && serde_json::from_str::<&serde_json::value::RawValue>(id).is_ok();
    assert!(row.id.is_none_or(|id| is_json(id.json())));
    let Ok(curve) = row.curve else { return };
    let _ = limit().run(|| {
        assert_eq!(format!("{curve:?}").parse::<Curve>().ok(), Some(curve));
        Ok(())
    });
}

/// Any text is a curve or an error.
pub fn curve(bytes: &[u8]) {
    for settings in &*SETTINGS {
        check_row(RowParser::new(settings).parse_text(&String::from_utf8_lossy(bytes), None));
    }
}

/// A basis that is read must print as text that reads back to itself. Tells whether one was read.
pub fn singular_output(bytes: &[u8]) -> bool {
    let Ok(k) = standard_field(&Gf::prime(&7u8.into()), 2) else { return false };
    let systems = [System {
        label: String::new(),
        variables: ["T", "u", "v"].map(String::from).to_vec(),
        equations: vec![MPoly::constant(k.generator(), &k)],
    }];
    let Ok(batch) = singular::Batch::new("", &systems, &k) else { return false };
    let Ok(output) = parse_output(&String::from_utf8_lossy(bytes), &batch) else { return false };
    let members = output.bases[0].0.members();
    let printed: String =
        members.iter().map(|f| batch.print(f, &systems[0].variables).replace(' ', "") + "\n").collect();
    let again = format!(
        "hyperaut version 4313\nsystem 1 characteristic 7 minpoly 0 size {}\n{printed}end 1 microseconds 0\ndone\n",
        members.len()
    );
    assert_eq!(
        parse_output(&again, &batch).ok().map(|mut again| again.bases.remove(0).0).as_ref(),
        Some(&output.bases[0].0)
    );
    true
}

/// Any file is rows or an error.
pub fn rows(bytes: &[u8]) {
    for settings in &SETTINGS[..2] {
        let Ok(reader) = Reader::from_bytes(std::io::Cursor::new(bytes.to_vec()), settings) else { continue };
        reader.rows().flatten().for_each(check_row);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    fn seeds(target: &str) -> Vec<Vec<u8>> {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(target);
        std::fs::read_dir(folder).unwrap().map(|entry| std::fs::read(entry.unwrap().path()).unwrap()).collect()
    }

    #[test]
    fn seeds_and_past_findings_pass() {
        seeds("curve").iter().for_each(|seed| super::curve(seed));
        seeds("rows").iter().for_each(|seed| super::rows(seed));
        assert!(seeds("singular_output").iter().filter(|seed| super::singular_output(seed)).count() > 0);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn singulars_polynomials_round_trip(tail in r"([-+](\([1-6]\*a[-+][1-6]\)|[1-6])(\*[Tuv](\^[2-9])?){0,3}){0,6}") {
            let text = format!("hyperaut version 4313\nsystem 1 characteristic 7 minpoly (a^2+1) size 1\nu^99{tail}\nend 1 microseconds 5\ndone\n");
            prop_assert!(super::singular_output(text.as_bytes()));
        }
    }
}
