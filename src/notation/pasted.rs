//! The words around a pasted formula: what they say of the field, and the formula without them.
//! Words are blanked rather than cut, so that an error still points at the right column.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::lexer::GENERATOR_MARK;
use super::{FieldSpec, parse_modulus};
use crate::algebra::*;
use crate::pattern::pattern;
use crate::{Error, Result, limits};

pub struct Pasted {
    formula: String,
    has_words: bool,
    /// Fields named in full.
    fields: Vec<FieldSpec>,
    /// Fields of which only the characteristic is meant, as in "mod 7".
    characteristics: Vec<FieldSpec>,
}

/// Each of the patterns below needs one of these; a plain formula has none, and skips them all.
fn has_words(text: &str) -> bool {
    let is_word =
        |pair: &[u8]| pair[0].is_ascii_alphabetic() && (pair[1].is_ascii_alphanumeric() || b"_(".contains(&pair[1]));
    text.as_bytes().windows(2).any(is_word) || text.contains(|c: char| !c.is_ascii() || ":.,<\"'`".contains(c))
}

/// "GF(" and the like; the name runs to the closing bracket.
static CALL: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?:(?-u:\b)(?:GF|FiniteField|GaloisField)|\\(?:mathrm|operatorname|text)\{GF\}) *\("));
static SYMBOL: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"(?i-u:finite field)(?: in [A-Za-z][A-Za-z0-9_]*)? of (?:size|order) [0-9^]+",
        r"|(?:\\(?:mathbb|mathbf|Bbb) *(?:\{F\}|F)|\\FF?|𝔽|(?-u:\b)F)_?(?:\{(?:[^{}]|\{[^{}]*\})*\}|[0-9]+(?:\^[0-9]+)?|[₀-₉]+[⁰¹²³⁴-⁹]*)",
        r"|(?:ZZ?|ℤ)/[0-9]+(?:ZZ?|ℤ)",
    ))
});
static CONGRUENCE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"\( *mod(?:ulo)? +((?:[^()]|\([^()]*\))+)\)|\\[pb]?mod *\{((?:[^{}]|\{[^{}]*\})*)\}|(?:\\[pb]?|(?-u:\b))mod(?:ulo)? +([0-9][-+*^0-9 ]*)",
    )
});
static GP_MODULUS: LazyLock<Regex> = LazyLock::new(|| pattern(r"Mod\([^(),]*, *([0-9][-+*^0-9 ]*)\)"));
/// Statements that declare a ring or a field; the second names a generator.
static RING: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"[^;]*(?:(?:PolynomialRing|polygen|\['[a-z]'\])[^;]*|\[ *\] *);"));
static FIELD: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?:^|;) *[A-Za-z][A-Za-z0-9_]*(?:\.?<([A-Za-z][A-Za-z0-9_]*)>)? *:?= *;"));
static WORDS: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"^ *(?:sage:|gp *>|[?>]|%[0-9]+ *=)|\\(?:begin|end)\{[a-z*]+\}|\\(?:text|textrm|mbox)\{[^{}]*\}|\\in(?-u:\b)",
        r"|(?i-u:\b(?:hyperelliptic ?curve|defined by|given by|over|rational field|the curve)\b)",
        r"|(?-u:\b)[fF] *\( *[a-zX] *\) *:?=",
    ))
});
static LABEL: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"^(?:[ $]|\\[(\[])*([A-Z](?:_?[0-9]+|_\{[^{}]*\}|_[a-z])?'* *[/]? *(?::|\\colon))(?:[^=]|$)")
});
static NAMES: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?:[A-Za-z][A-Za-z0-9_]*|\$)\.1(?-u:\b)|[A-Za-z][A-Za-z0-9_]*"));

/// The field that a pasted line names, if it names one.
pub fn named_field(text: &str) -> Result<Option<FieldSpec>> {
    let pasted = Pasted::new(text)?;
    let gp_modulus =
        || GP_MODULUS.captures(text).map(|found| FieldSpec::parse(&found[1]).and_then(FieldSpec::prime_only));
    pasted.fields.into_iter().chain(pasted.characteristics).next().map(Ok).or_else(gp_modulus).transpose()
}

impl Pasted {
    /// Takes out the names of fields.
    pub fn new(text: &str) -> Result<Self> {
        if text.len() > limits::LINE_BYTES {
            return Err(super::rows::line_too_long());
        }
        let mut pasted = Self {
            formula: text.to_owned(),
            has_words: has_words(text),
            fields: Vec::new(),
            characteristics: Vec::new(),
        };
        if pasted.has_words {
            pasted.take_fields()?;
        }
        Ok(pasted)
    }

    /// The formula alone, for a field of this degree.
    pub fn into_formula(mut self, degree: usize) -> String {
        if self.has_words {
            self.take_words(degree);
        }
        self.formula
    }

    fn blank(&mut self, range: Range<usize>) {
        let spaces = " ".repeat(range.len());
        self.formula.replace_range(range, &spaces);
    }

    fn blank_all(&mut self, regex: &Regex) {
        self.formula =
            regex.replace_all(&self.formula, |found: &regex::Captures<'_>| " ".repeat(found[0].len())).into_owned();
    }

    fn take_fields(&mut self) -> Result<()> {
        const MOST_NAMES: usize = 8;
        for _ in 0..MOST_NAMES {
            if let Some(call) = CALL.find(&self.formula) {
                let mut depth = 1;
                let length = self.formula[call.end()..].find(|c| {
                    depth += i64::from(c == '(') - i64::from(c == ')');
                    depth == 0
                });
                let end = length.map_or(self.formula.len(), |length| call.end() + length + 1);
                self.fields.push(FieldSpec::parse(&format!("GF({}", &self.formula[call.end()..end]))?);
                self.blank(call.start()..end);
            } else if let Some(symbol) = SYMBOL.find(&self.formula) {
                self.fields.push(FieldSpec::parse(symbol.as_str())?);
                self.blank(symbol.range());
            } else if let Some(found) = CONGRUENCE.captures(&self.formula) {
                let (_, [size]) = found.extract();
                self.characteristics.push(FieldSpec::parse(size)?.prime_only()?);
                self.blank(found.get(0).map_or(0..0, |whole| whole.range()));
            } else {
                break;
            }
        }
        Ok(())
    }

    fn take_words(&mut self, degree: usize) {
        self.blank_all(&WORDS);
        self.blank_all(&RING);
        let mut generators: Vec<_> = self.fields.iter().filter_map(|field| field.generator.clone()).collect();
        generators.extend(FIELD.captures(&self.formula).and_then(|found| Some(found.get(1)?.as_str().to_owned())));
        self.blank_all(&FIELD);
        if let Some(label) = LABEL.captures(&self.formula).and_then(|found| found.get(1)) {
            self.blank(label.range());
        }
        // Magma writes a generator as F.1, and Sage calls an unnamed one z2, z3, ….
        generators.push(format!("z{degree}"));
        let mark = |found: &regex::Captures<'_>| match &found[0] {
            name if name.ends_with(".1") || generators.iter().any(|generator| generator == name) => {
                format!("{GENERATOR_MARK:<0$}", name.len())
            }
            name => name.to_owned(),
        };
        self.formula = NAMES.replace_all(&self.formula, mark).into_owned();
        // The quotes of a string, and the punctuation of a sentence.
        let is_margin = |c: char| c.is_whitespace() || "\"'`“”‘’$".contains(c);
        self.formula.truncate(self.formula.trim_end_matches(|c| is_margin(c) || c == '.' || c == ',').len());
        self.blank(0..self.formula.len() - self.formula.trim_start_matches(is_margin).len());
    }

    /// Refuses a text that names another field than `k`.
    pub fn check_field(&self, k: &Gf) -> Result<()> {
        let (p, own) = (k.characteristic(), k);
        let contradiction = |what: String| {
            Err(Error::input(format!(
                "the curve names {what}, which contradicts the field GF({})",
                Formula::integer(p).pow(k.degree())
            )))
        };
        for named in &self.fields {
            if (&named.p, named.degree) != (p, k.degree()) {
                return contradiction(format!("GF({})", named.name()));
            } else if let Some(modulus) = &named.modulus
                && parse_modulus(modulus, k.degree(), k.prime_field())? != own.modulus()
            {
                return contradiction("another modulus".into());
            }
        }
        match self.characteristics.iter().find(|named| named.p != *p) {
            Some(named) => contradiction(format!("the characteristic {}", named.p)),
            None => Ok(()),
        }
    }
}
