//! Invariants, against published values, the roots of the sextic, and `iso`.

use serde_json::json;

use crate::support::*;

#[test]
fn they_are_the_published_ones() {
    // The LMFDB's curve 169.a.169.1, and Cardona and Quer's values for y² = x⁶ − 1.
    let answer = hyperaut("invariants --json", &["[x^2 + x, x^3 + x^2 + 1]"]).answer();
    assert_eq!(answer["igusa_clebsch"], json!(["8", "3172", "30056", "-692224"]));
    assert_eq!(answer["igusa"], json!(["1", "-33", "-43", "-283", "-169"]));
    assert_eq!(
        hyperaut("invariants --json", &["x^6 - 1"]).answer()["g2"],
        json!(["6400000/3", "440000/9", "-32000/81"])
    );
    // For this curve 30·J3² = J2³, and the rest vanish (Lercier and Ritzenthaler, arXiv 1111.4152).
    let shioda = json!(["24/5", "48/25", "0", "0", "0", "0", "0", "0", "0"]);
    assert_eq!(hyperaut("invariants --json", &["x^8 + 14*x^4 + 1"]).answer()["shioda"], shioda);
}

/// Igusa's definitions: sums over the roots of products of their differences.
#[test]
fn those_of_igusa_and_clebsch_are_sums_over_the_roots() {
    let claim = |field: &str| {
        let one = if field == "Q" { "1".into() } else { format!("Mod(1, {field})") };
        let answer =
            hyperaut(&format!("invariants --json --field {field}"), &["3*x*(x - 1)*(x - 2)*(x - 3)*(x - 5)*(x + 1)"])
                .answer();
        let values: Vec<_> = list(&answer["igusa_clebsch"]).iter().map(text).collect();
        format!(
            "r = [0, 1, 2, 3, 5, -1]; I = vector(3); forperm(6, s, d = ((i, j) -> (r[s[i]] - r[s[j]])^2); t = d(1,2)*d(2,3)*d(3,1)*d(4,5)*d(5,6)*d(6,4); \
             I += [d(1,2)*d(3,4)*d(5,6)/48, t/72, t*d(1,4)*d(2,5)*d(3,6)/12]); \
             print({one} * [12^2*I[1], 12^4*I[2], 12^6*I[3], poldisc(12*vecprod([x - c | c <- r]))] == [{}])",
            values.join(", ")
        )
        .replace("I", "sums")
    };
    assert_in_gp(&["Q", "7", "11", "10007"].map(claim));
}

#[test]
fn what_a_characteristic_lacks_is_null() {
    let answer = hyperaut("invariants --json --field 2", &["y^2 + y = x^5"]).answer();
    assert_eq!((&answer["igusa_clebsch"], &answer["g2"]), (&json!(null), &json!(["0", "0", "0"])));
    assert_eq!(hyperaut("invariants --json --field 7", &["x^8 + x + 1"]).answer().get("shioda"), Some(&json!(null)));
    hyperaut("invariants", &["x^9 + 1"]).assert_fails(2, "genus 2 and 3");
}

/// The moduli space of genus 2 has q³ points, and the G2 invariants are coordinates on it.
#[test]
fn the_absolute_ones_name_the_classes_over_the_closure() {
    for q in [2usize, 3, 4, 5, 7, 8, 9] {
        let rows = hyperaut(&format!("enumerate --field {q} --genus 2"), &[]).success().rows();
        let (values, classes) = (answers("invariants", &rows), answers("classify", &rows));
        let distinct = |keys: Vec<String>| keys.into_iter().collect::<std::collections::HashSet<_>>().len();
        let both =
            values.iter().zip(&classes).map(|(value, class)| format!("{} {}", value["g2"], class["geometric_class"]));
        assert_eq!(
            [distinct(values.iter().map(|value| value["g2"].to_string()).collect()), distinct(both.collect())],
            [q.pow(3); 2]
        );
        assert_eq!(
            classes.iter().map(|class| class["geometric_class"].as_u64()).max().flatten(),
            Some(q.pow(3) as u64)
        );
    }
}

#[test]
fn the_normalised_ones_of_shioda_name_the_classes_over_the_closure() {
    let sorts = ["C2", "D2", "C3", "D4", "C6", "C7", "D6", "S4"];
    let rows = sorts
        .map(|sort| hyperaut(&format!("random --field 11 --genus 3 --count 60 --subgroup {sort}"), &[]).rows())
        .concat();
    let keys = answers("invariants", &rows).into_iter().map(|row| row["shioda_normalised"].to_string());
    let pairs: std::collections::HashSet<_> =
        keys.zip(answers("classify", &rows).into_iter().map(|row| row["geometric_class"].to_string())).collect();
    let (keys, classes): (std::collections::HashSet<_>, std::collections::HashSet<_>) = pairs.iter().cloned().unzip();
    assert!(
        keys.len() == pairs.len() && classes.len() == pairs.len() && (80..rows.len() / 2).contains(&pairs.len()),
        "{}",
        pairs.len()
    );
}
