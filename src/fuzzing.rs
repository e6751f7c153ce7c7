//! What the targets in `fuzz/` do with their bytes. The tests run it on every file in `fuzz/seeds`.

use std::sync::LazyLock;
use std::time::Duration;

use crate::algebra::Gf;
use crate::algebra::finite::standard::standard_field;
use crate::algebra::multivariate::{MPoly, System};
use crate::backends::singular::{self, parse_output};
use crate::notation::rows::{Batch, Records, Row};
use crate::notation::{CoefficientOrder, named_field};
use crate::{Curve, Field, Limit};

/// A curve that is read must print as text that reads back to itself.
pub fn curve(bytes: &[u8]) {
    static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| ["7", "9"].into_iter().flat_map(Field::new).collect());
    let text = String::from_utf8_lossy(bytes);
    // Valid curves of high degree are slow, and that is no finding.
    let _ = Limit::new().time(Duration::from_millis(20)).run(|| {
        let _ = named_field(&text);
        for field in &*FIELDS {
            if let Ok(curve) = Curve::read(field, &text, Some(CoefficientOrder::Ascending)) {
                assert_eq!(
                    Curve::new(field, &curve.to_string()).ok().map(|again| again.polynomials()),
                    Some(curve.polynomials())
                );
            }
        }
        Ok(())
    });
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

/// Any file is cut into rows, whose ids are JSON.
pub fn rows(bytes: &[u8]) {
    let Ok(mut records) = Records::new(Box::new(std::io::Cursor::new(bytes.to_vec()))) else { return };
    let mut batch = Batch::default();
    while records.fill(&mut batch, 4, |_| true).is_ok() && batch.len() > 0 {
        for (_, record) in batch.iter() {
            let mut row = Row::default();
            let _ = records.layout().fill(&mut row, record);
            assert!(row.id.is_none_or(
                |id| !id.contains('\n') && serde_json::from_str::<&serde_json::value::RawValue>(&id).is_ok()
            ));
        }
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
