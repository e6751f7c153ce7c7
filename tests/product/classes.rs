//! Sorting files into classes.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn the_classes_are_the_verdicts_of_the_corpora_of_pairs() {
    let pairs = corpus("pairs pairs_zero pairs_binary");
    let row = |pair: &Value, key: &str| json!({"field": pair["field"], "modulus": pair["modulus"], "curve": pair[key]});
    let rows: Vec<_> = pairs.iter().flat_map(|pair| [row(pair, "curve"), row(pair, "other")]).collect();
    for (pair, two) in pairs.iter().zip(answers("classify", &rows).chunks(2)) {
        assert_eq!(two[0]["geometric_class"] == two[1]["geometric_class"], pair["expect"]["geometric"], "{pair}");
        // The corpus leaves a few verdicts over the field open.
        if let Some(rational) = pair["expect"]["rational"].as_bool() {
            assert_eq!(two[0]["class"] == two[1]["class"], rational, "{pair}");
        }
    }
}

#[test]
fn twists_over_the_rationals_are_told_apart_whatever_primes_they_are_bad_at() {
    // Among these are the first place of reduction, and the primes at which points are counted.
    let factors =
        (1..=60).chain([151, 157, 151 * 157, 151 * 151, 1_981_044_071_005_606_507]).map(|d: u64| d.to_string());
    let mut twists: Vec<_> = factors.map(|d| format!("{d}*(x^6 + x^2 + 3*x + 1)")).collect();
    twists.extend(twists.clone().iter().map(|f| format!("49*{}", f.replace('x', "(151*x + 5)"))));
    twists.push("(x^6 + x^2 + 3*x + 1)/151^3".into());
    let classes = answers("classify", &twists.iter().map(|f| json!({"curve": f})).collect::<Vec<_>>());
    let numbers: Vec<_> = classes.iter().map(|row| row["class"].as_u64().unwrap()).collect();
    // There are 37 squarefree numbers up to 60.
    assert_eq!((numbers.iter().max(), &numbers[..65]), (Some(&41), &numbers[65..130]));
    assert_eq!(numbers[130], numbers[60]);
    assert!(classes.iter().all(|row| row["geometric_class"] == 1));
}

#[test]
fn the_filter_keeps_one_line_of_each_class_and_a_bad_row_costs_no_other() {
    let input = "label,curve\na,x^5 + 1\nb,x^3\nc,x^6 + x\nd,x^5 + 2\ne,x^7 + 1\n";
    let run = piped("classify --keep first", input);
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), "label,curve\na,x^5 + 1\nd,x^5 + 2\ne,x^7 + 1\n"));
    assert_eq!(piped("classify --keep first-geometric", input).stdout, "label,curve\na,x^5 + 1\ne,x^7 + 1\n");
}

#[test]
fn the_numbers_do_not_depend_on_the_workers() {
    let rows = hyperaut("random --field 5 --genus 2 --count 3000", &[]).success().stdout;
    let [one, several] = [1, 4].map(|jobs| piped(&format!("classify --json --jobs {jobs}"), &rows).success().stdout);
    assert!(one == several && one.lines().count() == 3000);
}

/// The moduli space of genus 2 has q³ points. The numbers over the fields are those of the census.
#[test]
fn all_equations_of_genus_two_fall_into_the_known_classes() {
    for (p, expected) in [(3u32, [69, 27]), (5, [285, 125])] {
        let equation =
            |n: u32| Vec::from_iter((0..7).map(|i| format!("{}*x^{i}", n / p.pow(i) % p))).join(" + ") + "\n";
        let rows =
            piped(&format!("classify --json --field {p}"), String::from_iter((p.pow(5)..p.pow(7)).map(equation)))
                .rows();
        assert_eq!(
            ["class", "geometric_class"].map(|key| rows.iter().filter_map(|row| row[key].as_u64()).max().unwrap()),
            expected
        );
    }
}

#[test]
fn a_curve_with_one_stable_point_and_no_symmetry_is_isomorphic_to_itself_over_a_large_field() {
    let answer =
        hyperaut("iso --json --field 5^40", &["x^5 + x^2 + 1", "(2*x + 1)^5*x + (2*x + 1)^2*x^4 + x^6"]).answer();
    assert_eq!(answer["rational"], true);
}

/// Each element of GF(7) is a square in GF(49), so a count of points over the prime field tells nothing there.
#[test]
fn twists_over_the_prime_field_are_one_class_over_its_quadratic_extension() {
    let twists = hyperaut("twists --rows --field 49", &["x^6 + 1"]).success().rows();
    let more = ["x^6 + 1", "3*x^6 + 3", "x^6 + 3", "3*x^6 + 2", "x^6 + 2", "3*x^6 + 6"]
        .map(|f| serde_json::json!({"field": 49, "curve": f}));
    let found = answers("classify", &[&twists[..], &more].concat());
    assert_eq!(found.iter().filter_map(|row| row["class"].as_u64()).max(), Some(twists.len() as u64));
}

/// The sums over the nine finite branch points vanish. A translation removes b, and a scaling multiplies a by a fourth root of unity.
#[test]
fn curves_with_translations_are_told_apart() {
    let curves = [(1, 0), (2, 0), (1, 5), (122, 7), (3, 1), (2, 2)];
    let rows =
        curves.map(|(i, j)| serde_json::json!({"field": "3^5", "curve": format!("x^9 + a^{i}*x^3 + x + a^{j}")}));
    let classes = Vec::from_iter(answers("classify", &rows).iter().map(|row| row["geometric_class"].as_u64().unwrap()));
    assert_eq!(classes, [1, 2, 1, 1, 3, 2]);
}
