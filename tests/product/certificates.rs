//! Claims about printed answers over any field, for `tests/reference/certificate.gp` to prove.

use serde_json::Value;

use crate::support::*;

/// Larger groups have only their generators checked.
const LARGEST_LISTED: u64 = 200;

fn characteristic(answer: &Value) -> &str {
    Some(text(&answer["field"])).filter(|field| *field != "Q").map_or("0", |field| field.split('^').next().unwrap())
}

/// A root of a modulus in `a` or `z`, which must be irreducible.
fn root(answer: &Value, modulus: &str) -> String {
    let polynomial = modulus.replace(['a', 'z'], "'w");
    let (ring, root) = match characteristic(answer) {
        "0" => (polynomial.clone(), format!("Mod('w, {polynomial})")),
        p => (format!("Mod(1, {p}) * ({polynomial})"), format!("ffgen(Mod(1, {p}) * ({polynomial}), 'w)")),
    };
    format!("if (polisirreducible({ring}), {root}, error(\"reducible\"))")
}

/// Statements that define `a`, `one` and the degree `k`, in the given field or in that of the maps.
fn field(answer: &Value, is_given: bool) -> String {
    let modulus = answer["modulus"].as_str().unwrap_or("a");
    let given = format!("k = poldegree({}); a = {}; one = a^0; ", modulus.replace('a', "'w"), root(answer, modulus));
    if is_given {
        return given;
    }
    let field = &answer["definition_field"];
    let (z, image) = (root(answer, text(&field["modulus"])), field["a"].as_str().unwrap_or("0"));
    format!("{given}z = {z}; one = z^0; a = one * ({image}); need({modulus} == 0, \"no root\"); ")
}

fn curve(equation: &Value) -> String {
    let (left, f) = text(equation).split_once(" = ").unwrap();
    format!("as_pair([{f}, polcoef({left}, 1, 'y)], one)")
}

fn map(map: &Value) -> String {
    let [a, b, c, d] = [0, 1, 2, 3].map(|i| text(&map["matrix"][i]));
    format!("[one * [{a}, {b}; {c}, {d}], one * ({}), one * ({})]", text(&map["e"]), text(&map["u"]))
}

fn weight(answer: &Value) -> u64 {
    answer["genus"].as_u64().unwrap() + 1
}

/// The generators of `part` are automorphisms, and generate a group with the printed order and reduced
/// name. Over the closure, they need all of their field, and the rational group is the part over the given one.
pub fn group_claim(answer: &Value, part: &str) -> String {
    let (group, n) = (&answer[part], weight(answer));
    let maps: Vec<_> = list(&group["generators"]).iter().map(map).collect();
    let mut claim =
        format!("{}C = {}; gens = [{}]; ", field(answer, part == "rational"), curve(&answer["curve"]), maps.join(", "));
    if part == "geometric" {
        claim += &format!("need_smallest(gens, {n}, a, k * {}, one); ", answer["definition_degree"]);
    }
    if group["order"].as_u64() > Some(LARGEST_LISTED) {
        return claim + &format!("print(vecmin([carries(C, C, m, {n}) | m <- gens]))");
    }
    let rational = if part == "geometric" {
        format!("rational_count(G, {n}, a, k, one) == {}", answer["rational"]["order"])
    } else {
        "1".into()
    };
    claim
        + &format!(
            "G = closure(C, gens, {}, {n}, one)[1]; print({rational} && reduced_name(G, {}) == {})",
            group["order"],
            characteristic(answer),
            group["reduced"]
        )
}

/// In characteristic 0: the reductions of the generators at a large prime generate a group of automorphisms with the
/// printed order and reduced name. That is quick however long they are.
pub fn reduced_group_claim(answer: &Value) -> String {
    let (group, field) = (&answer["geometric"], &answer["definition_field"]);
    let maps: Vec<_> = list(&group["generators"]).iter().map(map).collect();
    format!(
        "p = 2^50; until(#roots, p = nextprime(p + 1); roots = polrootsmod({}, p)); one = ffgen(p)^0; \
         z = one * lift(roots[1]); a = one * ({}); print(reduced_name(closure({}, [{}], {}, {}, one)[1], 0) == {})",
        text(&field["modulus"]).replace('z', "'w"),
        field["a"].as_str().unwrap_or("0"),
        curve(&answer["curve"]),
        maps.join(", "),
        group["order"],
        weight(answer),
        group["reduced"]
    )
}

/// The map of `iso` takes the one curve to the other, and needs all of its field.
pub fn map_claim(answer: &Value) -> String {
    let (n, map) = (weight(answer), map(&answer["map"]));
    format!(
        "{}need_smallest([{map}], {n}, a, k * {}, one); print(carries({}, {}, {map}, {n}))",
        field(answer, answer["rational"] == true),
        answer["definition_degree"],
        curve(&answer["curve"]),
        curve(&answer["other"])
    )
}

/// Holds the answers to these rows against their expected values, and proves those that are not too long.
pub fn assert_certified(command: &str, rows: &[Value]) -> Vec<Value> {
    const LONGEST_PROVED: usize = 20_000;
    let found = answers(command, rows);
    let mut claims = Vec::new();
    for (row, answer) in rows.iter().zip(&found) {
        assert_contains(answer, &row["expect"], &row["id"]);
        let has_maps = !answer["definition_field"].is_null();
        assert!(
            has_maps || row["large_field"] == true || answer["geometric"] == false || command.contains("--no-maps"),
            "{}",
            row["id"]
        );
        if command.starts_with("aut") {
            claims.extend(
                [group_claim(answer, "rational")].into_iter().chain(has_maps.then(|| group_claim(answer, "geometric"))),
            );
        } else {
            claims.extend(has_maps.then(|| map_claim(answer)));
        }
    }
    claims.retain(|claim| claim.len() <= LONGEST_PROVED);
    assert_in_gp(&claims);
    found
}
