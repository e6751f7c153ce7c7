//! The exports, run in the real programs where those are free.

use std::process::Command;

use serde_json::Value;

use crate::support::*;

fn samples() -> Vec<Value> {
    [corpus("paper"), every(4, corpus("typed")), every(25, corpus("small extension")), every(70, corpus("large"))]
        .concat()
}

fn export(format: &str, row: &Value) -> String {
    piped(&format!("aut --backend direct --format {format}"), row.to_string()).success().stdout
}

#[test]
fn gp_reads_generators_that_generate_the_group() {
    let claim = |row: &Value| {
        let holds = ["rational", "geometric"]
            .map(|name| format!("is_group({name}_curve, {name}_generators, {})", row["expect"][name]["order"]));
        let generic_point =
            "P = image(geometric_generators[1], ['x, Mod('v, 'v^2 + geometric_curve[2]*'v - geometric_curve[1])]);";
        let on_curve = "P[2]^2 + subst(geometric_curve[2], 'x, P[1])*P[2] == subst(geometric_curve[1], 'x, P[1])";
        format!("{}{} print({} && {on_curve})", export("gp", row), generic_point.replace("'v", "V"), holds.join(" && "))
            .replace("P = image", "V = varhigher(\"V\"); P = image")
    };
    assert_in_gp(&samples().iter().map(claim).collect::<Vec<_>>());
}

#[test]
fn gap_identifies_the_permutation_groups_and_accepts_the_maps() {
    let mut script = String::from(
        "Holds := function(curve, m) local F, n, top, bottom, c;
           F := curve[1] * 4 + curve[2]^2; n := 2 * QuoInt(Degree(F) + 1, 2); c := CoefficientsOfUnivariatePolynomial(F);
           top := m[1][1][1] * IndeterminateOfUnivariateRationalFunction(F) + m[1][1][2];
           bottom := m[1][2][1] * IndeterminateOfUnivariateRationalFunction(F) + m[1][2][2];
           return Sum([1 .. Length(c)], i -> c[i] * top^(i - 1) * bottom^(n + 1 - i)) = m[2]^2 * F;
         end;;
         Name_ := function(G) if IdGroupsAvailable(Size(G)) then return IdGroup(G); fi; return Size(G); end;;\n",
    );
    let mut expected = String::new();
    for row in samples() {
        script += &export("gap", &row);
        for name in ["rational", "geometric"] {
            script += &format!(
                "Print(Name_({name}_group), ForAll({name}_generators, m -> Holds({name}_curve, m)), \"\\n\");\n"
            );
            let group = &row["expect"][name];
            expected += &format!("{}true\n", if group["id"].is_null() { &group["order"] } else { &group["id"] });
        }
    }
    assert_eq!(gap(&script).replace(' ', ""), expected);
}

#[test]
fn each_table_is_what_its_script_prints() {
    for (script, table) in [
        ("ci/small-groups.g", "src/curves/kinds/small_groups.tsv"),
        ("ci/binary-groups.g", "src/curves/kinds/binary_groups.tsv"),
        ("ci/conway.g", "src/algebra/finite/conway.txt"),
    ] {
        let printed = run(Command::new("gap").args(["-q", "-r"]).arg(project_file(script)), "").success().stdout;
        assert!(printed == std::fs::read_to_string(project_file(table)).unwrap(), "{table}");
    }
}

#[test]
fn gp_and_gap_read_the_exports_in_characteristic_zero_and_two() {
    let is_small =
        |row: &Value| row["large_field"].is_null() && text(&row["curve"]).len() < 90 && text(&row["field"]).len() <= 3;
    let rows = every(9, corpus("rationals number_fields binary").into_iter().filter(is_small).collect());
    let (mut claims, mut script, mut expected) = (Vec::new(), String::new(), String::new());
    for (row, answer) in rows.iter().zip(answers("aut", &rows)) {
        let (group, n) = (&answer["geometric"], answer["genus"].as_u64().unwrap() + 1);
        claims.push(format!(
            "{}one = geometric_field^0; C = as_pair(geometric_curve, one); print(#closure(C, geometric_generators, {}, {n}, one)[1] > 0)",
            export("gp", row),
            group["order"]
        ));
        script += &(export("gap", row) + "Print(Size(geometric_group), \" \", Size(rational_group), \"\\n\");\n");
        expected += &format!("{} {}\n", group["order"], answer["rational"]["order"]);
    }
    assert_in_gp(&claims);
    assert_eq!(gap(&script), expected);
}

#[test]
fn the_other_formats_keep_their_shape() {
    for format in ["sage", "magma", "latex"] {
        let script =
            hyperaut(&format!("aut --field 9 --format {format}"), &["y^2 + x*y = x^6 + a*x^2 + 1"]).success().stdout;
        insta::assert_snapshot!(format, script);
    }
}

#[test]
fn csv_keeps_formula_like_ids_as_text() {
    let ids = ["=1+1", "+1", "-1", "@sum", "plain, with a comma"];
    let mut rows = ids.map(|id| serde_json::json!({"id": id, "curve": "x^5 + 1"}));
    rows[0]["curve"] = "=x".into();
    let table = piped("aut --field 7 --format csv", lines(&rows)).stdout;
    let records: Vec<_> = csv::Reader::from_reader(table.as_bytes()).into_records().map(Result::unwrap).collect();
    assert_eq!(
        records.iter().map(|record| &record[0]).collect::<Vec<_>>(),
        ["'=1+1", "'+1", "'-1", "'@sum", "plain, with a comma"]
    );
    assert!(records[0][16].starts_with("line 1: syntax error") && &records[1][6] == "10");
}
