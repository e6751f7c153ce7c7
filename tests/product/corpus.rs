//! Every backend against the corpus, with the printed maps checked again in PARI/GP.

use serde_json::Value;

use crate::support::*;

fn checked_answers(command: &str, backend: &str, rows: &[Value]) -> Vec<Value> {
    let mut answers = answers(&format!("{command} --backend {backend}"), rows);
    for (row, answer) in rows.iter().zip(&mut answers) {
        assert_eq!(answer["id"], row["id"]);
        assert_eq!(answer["backend"].take(), backend);
        assert_contains(answer, &row["expect"], &row["id"]);
    }
    answers
}

fn has_small_characteristic(row: &Value) -> bool {
    !text(&row["field"]).contains("2^") || row["field"] == "2^31-1"
}

/// GP statements that define `a` and `one` in the given field.
fn given_field(answer: &Value) -> String {
    let p = text(&answer["field"]).split('^').next().unwrap();
    format!("a = 'a; a = ffgen(Mod(1, {p}) * ({}), 'a); one = a^0; ", answer["modulus"].as_str().unwrap_or("a"))
}

/// GP statements that define `z`, `a` and `one` in the field of definition.
fn definition_field(answer: &Value) -> String {
    let (p, field) = (text(&answer["field"]).split('^').next().unwrap(), &answer["definition_field"]);
    let root = answer["modulus"]
        .as_str()
        .map(|modulus| format!("a = one * ({}); if ({modulus} != 0, error()); ", text(&field["a"])));
    format!(
        "z = 'z; z = ffgen(Mod(1, {p}) * ({}), 'z); one = z^0; {}",
        text(&field["modulus"]),
        root.unwrap_or_default()
    )
}

/// [f, h] of a printed equation.
fn curve(equation: &Value) -> String {
    let (left, f) = text(equation).split_once(" = ").unwrap();
    format!("one * [{f}, polcoef({left}, 1, 'y)]")
}

fn entries(matrix: &Value) -> String {
    format!("[{}, {}; {}, {}]", text(&matrix[0]), text(&matrix[1]), text(&matrix[2]), text(&matrix[3]))
}

fn map(map: &Value) -> String {
    format!("one * [{}, {}, {}]", entries(&map["matrix"]), text(&map["e"]), text(&map["u"]))
}

#[test]
fn the_direct_method_gives_the_expected_groups_and_true_generators() {
    let mut claims = Vec::new();
    for answer in checked_answers("aut", "direct", &corpus("paper small large extension high_genus special typed")) {
        for (group, field) in
            [(&answer["rational"], given_field(&answer)), (&answer["geometric"], definition_field(&answer))]
        {
            let maps: Vec<_> = list(&group["generators"]).iter().map(map).collect();
            assert!(maps.len() <= 4, "{answer}");
            claims.push(format!(
                "{field}print(is_group({}, [{}], {}))",
                curve(&answer["curve"]),
                maps.join(", "),
                group["order"]
            ));
        }
    }
    assert_in_gp(&claims);
}

#[test]
fn native_bases_give_the_same_json() {
    let rows = [corpus("paper small large extension special"), every(4, corpus("high_genus"))].concat();
    let rows: Vec<_> = rows.into_iter().filter(|row| row["expect"]["genus"].as_u64() < Some(15)).collect();
    assert_eq!(checked_answers("aut", "native", &rows), checked_answers("aut", "direct", &rows));
}

#[test]
fn singular_gives_the_same_json() {
    let mut rows = [corpus("paper"), every(5, corpus("small large extension"))].concat();
    rows.retain(has_small_characteristic);
    assert_eq!(checked_answers("aut", "singular", &rows), checked_answers("aut", "native", &rows));
}

#[test]
fn the_change_of_basis_reaches_a_member_of_the_family() {
    let mut claims = Vec::new();
    for answer in answers(
        "aut --backend direct",
        &[corpus("paper special typed"), every(2, corpus("small extension high_genus"))].concat(),
    ) {
        let form = &answer["normal_form"];
        if form.is_null() {
            assert_eq!(answer["geometric"]["order"], 2);
            continue;
        }
        // Everything moves to a quadratic extension, which holds w and √−3.
        let image = answer["definition_field"]["a"].as_str().unwrap_or("0");
        let square = form["w_squared"].as_str().unwrap_or("0");
        let adjoin = format!(
            "z = ffmap(ffembed(z, ffgen([z.p, 2 * z.f], 'w)), z); one = z^0; a = one * ({image}); w = sqrt(one * ({square})); "
        );
        let (change, polynomial) = (entries(&form["matrix"]), text(&form["polynomial"]).replace('t', "x"));
        claims.push(format!(
            "{}{}F = completed({}); N = one * ({polynomial}); print(substitute(F, branch_count(F), one * {change}) == ({}) * N && {})",
            definition_field(&answer),
            adjoin,
            curve(&answer["curve"]),
            text(&form["scale"]),
            has_shape(text(&form["family"])),
        ));
    }
    assert_in_gp(&claims);
}

/// A GP condition: N is the family's product of short orbits, or that times a form in its pencil.
fn has_shape(family: &str) -> String {
    let family = family.replace("sqrt(-3)", "r").replace('t', "x");
    if family.contains('L') {
        return "is_affine_form(N)".into();
    }
    let (short, long) = family.split_once('H').unwrap_or((&family, "0(1, 1)"));
    let (degree, pencil) = long.split_once('(').unwrap();
    let short = Some(short.trim_end_matches('*')).filter(|short| !short.is_empty()).unwrap_or("1");
    let roots = if family.contains('r') { "[1, -1] * sqrt(-3 * one)" } else { "[0]" };
    format!(
        "#[r | r <- {roots}, is_in_family(N, one * ({short}), one * [{}], {degree})] > 0",
        &pencil[..pencil.len() - 1]
    )
}

#[test]
fn isomorphisms_and_twists_are_told_apart_with_a_map() {
    let rows = corpus("pairs");
    let found = checked_answers("iso", "direct", &rows);
    assert_eq!(checked_answers("iso", "native", &rows), found);
    let sample = every(3, rows.into_iter().filter(has_small_characteristic).collect());
    assert_eq!(checked_answers("iso", "singular", &sample), checked_answers("iso", "direct", &sample));
    let claim = |answer: &Value| {
        let field = if answer["rational"] == true { given_field(answer) } else { definition_field(answer) };
        format!(
            "{field}print(is_map({}, {}, {}))",
            curve(&answer["curve"]),
            curve(&answer["other"]),
            map(&answer["map"])
        )
    };
    assert!(found.iter().all(|answer| answer["map"].is_null() != answer["geometric"]));
    assert_in_gp(&found.iter().filter(|answer| answer["geometric"] == true).map(claim).collect::<Vec<_>>());
}

#[test]
fn twists_have_the_expected_number_and_orders() {
    let rows = corpus("paper small large extension special");
    let mut claims = Vec::new();
    for (row, answer) in rows.iter().zip(answers("twists --backend direct", &rows)) {
        let (twists, order) = (list(&answer["twists"]), row["expect"]["geometric"]["order"].as_u64().unwrap());
        assert_eq!(row["expect"]["twists"], twists.len(), "{}", row["id"]);
        assert_eq!(twists[0]["order"], row["expect"]["rational"]["order"]);
        assert_eq!(twists.iter().map(|twist| order / twist["order"].as_u64().unwrap()).sum::<u64>(), order);
        if answer["genus"] == 2 && text(&answer["field"]).len() <= 3 {
            let claim = |twist: &Value| {
                format!(
                    "{}print(order_over_field(one * ({})) == {})",
                    given_field(&answer),
                    text(&twist["curve"]),
                    twist["order"]
                )
            };
            claims.extend(twists.iter().map(claim));
        }
    }
    assert_in_gp(&claims);
}
