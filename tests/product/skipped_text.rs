//! The rules of reading, on every place of texts that are accepted: nothing that speaks of a curve is skipped, and what is read does
//! not depend on when it arrives.

use std::io::{BufRead, BufReader, Cursor, Read, Write};
use std::process::Stdio;

use hyperaut::input::{Reader, Settings};
use hyperaut::{Curve, Result};

use crate::support::*;

/// Each is y² = x⁵ + x + 3 over Q. A text may be put in for one of the marks `@`; the parts in «» are left out unless they have it.
const TEXTS: [&str; 15] = [
    "«@\n»«# @\n»«% @\n»x^5 + x + 3«, @»«; @»« @»« (@)»«\t@»« # @»« // @»« /* @ */»«\n@»«\n(@)»«\n  @»«\n# @»«\n\n@»«\n\n# @»\n",
    "«Table 1: @\n»«Curves (@)\n\n»y^2 = x^5 + x + 3«, @»«, where @»«. @»«\n@»«\nNote: @»\n",
    "«@\n»«@; »«@, »f = x^5 + x + 3«, @»«; @»«\n@»« # @»\n",
    "«@\n»\\begin{equation}«\n% @»\n  y^2 = x^5 + x + 3«, \\quad @»« % @»\n\\end{equation}«\n@»\n",
    "«@\n»«# @\n»[[3, 1, 0, 0, 0, 1], []]«, @»«\n@»\n",
    "«@\n»«# @\n»«Curves @,\n»label,curve«,note»\nfirst,x^5 + x + 3«,\"@\"»\n«# @\n»",
    "label;curve«;@»\nfirst;x^5 + x + 3«;5»\n",
    "«# @\n»{\"curve\": \"x^5 + x + 3\"«, \"note\": \"@\"»}\n«// @\n»",
    "«# @\n»[\n«// @\n»  {\"curve\": \"x^5 + x + 3\"«, \"note\": \"@\"»}\n]\n",
    "«# @\n»1:2:[x^5 + x + 3, 0]«:@»\n",
    "«\\\\ @\n»«@\n»f = x^5 + x + 3;«\n@»\nhyperelldisc(f)« \\\\ @»«\n@»\n",
    "«# @\n»«@\n»C = HyperellipticCurve(x^5 + x + 3)«, @»«; @»« # @»«\n@»\n",
    "«@\n»L = [(\"first\", x^5 + x + 3«, \"@\"»)]«\n@»\n",
    "sage: HyperellipticCurve(x^5 + x + 3)«\n@»«\nsage: @»\n",
    "id,curve\n«Now @,\n»first« with @»,x^5 + x + 3\n",
];

const FIELDS: [&str; 16] = [
    "p = 7",
    "p=7",
    "q = 49",
    "mod 7",
    "modulo 7",
    "over GF(7)",
    "GF(7)",
    "over F_7",
    "F7",
    "𝔽₇",
    "field 7",
    "field: 7",
    "characteristic 7",
    "prime 7",
    "in Z/7Z",
    "K = GF(7)",
];
const SIDES: [&str; 3] = ["h = x", "h(x) = x^2 + 1", "h = 1"];

/// With nothing put in, and then with this in each place. Parts without a mark, such as a heading, go with the part after or before them.
fn variants(text: &str, insertion: &str) -> Vec<String> {
    let parts = Vec::from_iter(text.split(['«', '»']));
    let with = |chosen: usize| {
        let is_kept = |i: usize| {
            i.is_multiple_of(2) || i == chosen || (chosen > 0 && !parts[i].contains('@') && i.abs_diff(chosen) == 2)
        };
        String::from_iter((0..parts.len()).filter(|i| is_kept(*i)).map(|i| parts[i].replace('@', insertion)))
    };
    [0].into_iter().chain((1..parts.len()).step_by(2).filter(|i| parts[*i].contains('@'))).map(with).collect()
}

fn read(bytes: impl Read + Send + 'static) -> Result<Vec<Result<Curve>>> {
    Reader::from_bytes(bytes, &Settings::new())?.rows().map(|row| Ok(row?.curve)).collect()
}

#[test]
fn a_field_or_an_h_in_any_place_changes_the_curve_or_is_refused() {
    let clean: Curve = "x^5 + x + 3".parse().unwrap();
    let (mut changed, mut faults) = (0, Vec::new());
    for (text, insertion) in
        TEXTS.iter().flat_map(|text| FIELDS.iter().chain(&SIDES).map(move |insertion| (text, insertion)))
    {
        let all = variants(text, insertion);
        let rows = read(Cursor::new(all[0].clone())).unwrap_or_else(|fault| panic!("{}: {fault}", all[0]));
        assert!(matches!(&rows[..], [Ok(curve)] if *curve == clean), "{}: {rows:?}", all[0]);
        for variant in &all[1..] {
            let rows = read(Cursor::new(variant.clone())).unwrap_or_default();
            for curve in rows.into_iter().chain([variant.parse()]).flatten() {
                let is_changed = match FIELDS.contains(insertion) {
                    true => curve.field().characteristic() == "7" && curve.to_string() == clean.to_string(),
                    false => curve.h().degree().is_some() && curve.f() == clean.f(),
                };
                changed += usize::from(is_changed);
                faults.extend((!is_changed).then(|| format!("{variant:?} gives {curve:?}")));
            }
        }
    }
    assert_eq!(faults.join("\n"), "");
    assert!(changed > 200, "{changed}");
}

#[test]
fn inert_words_change_nothing() {
    for text in [TEXTS[0], TEXTS[5], TEXTS[7], TEXTS[11]] {
        let is_aside = |variant: &&String| ["# from", "\"from", "// from"].iter().any(|start| variant.contains(start));
        for variant in variants(text, "from the second table over Q").iter().filter(is_aside) {
            let rows = read(Cursor::new(variant.clone())).unwrap();
            assert!(
                matches!(&rows[..], [Ok(curve)] if curve.to_string() == "y^2 = x^5 + x + 3"),
                "{variant}: {rows:?}"
            );
        }
    }
}

#[test]
fn the_option_that_a_refusal_names_settles_it() {
    for (text, option) in [
        ("Curves mod 7\nx^5 + 1\n", "--field 7"),
        ("setting,curve\nGF(7),x^5 + 1\n", "--field 7"),
        ("curve,second\nx^5 + 1,x + 1\n", "--column h=second"),
        ("q,curve,note\n49,x^5 + a,a^2 + 1 = 0\n", "--modulus a^2+1"),
    ] {
        let run = piped("aut --order-only", text);
        assert!(run.status == Some(1) && run.stderr.contains(option.split(' ').next().unwrap()), "{run:?}");
        piped(&format!("aut --order-only {option}"), text).success();
    }
}

/// Gives so many bytes at a time.
struct Trickle(Cursor<String>, usize);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn what_is_read_does_not_depend_on_how_it_arrives() {
    let files = corpus("readings").into_iter().filter_map(|case| case["file"].as_str().map(str::to_owned));
    for text in files.chain(TEXTS.iter().flat_map(|text| variants(text, "mod 7"))) {
        let [whole, slow, uneven] =
            [usize::MAX, 1, 13].map(|bytes| format!("{:?}", read(Trickle(Cursor::new(text.clone()), bytes))));
        assert!(whole == slow && whole == uneven, "{text}");
    }
}

#[test]
fn a_row_is_answered_while_its_pipe_is_open() {
    for text in [
        "{\"curve\": \"x^5 + 1\"}\n",
        "id,curve\n1,\"x^5 + 1\"\n",
        "[{\"curve\": \"x^5 + 1\"},\n",
        "x^5 + 1\nx^6 + 1\n",
    ] {
        let mut child = command("screen --json --input -")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (mut stdin, mut answer) = (child.stdin.take().unwrap(), String::new());
        stdin.write_all(text.as_bytes()).unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
        assert!(answer.contains("\"order\":10"), "{text}");
        drop(stdin);
        child.wait().unwrap();
    }
}
