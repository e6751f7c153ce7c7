//! The name of a finite field, and its modulus.

use std::sync::LazyLock;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use regex::Regex;

use super::evaluate::{Evaluator, integer};
use super::lexer::small_digits;
use super::parser::{Node, Value, parse};
use super::{error_at, quoted};
use crate::algebra::integer::perfect_power;
use crate::algebra::primality::is_prime;
use crate::algebra::*;
use crate::pattern::pattern;
use crate::{Error, Result, limits};

/// GF(p^degree), with what its name says of the generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldSpec {
    pub p: UBig,
    pub degree: usize,
    pub generator: Option<String>,
    pub modulus: Option<String>,
}

/// What comes before the size in a field's name.
static PREFIX: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"^(?:(?i-u:(?:finite|galois) ?field)(?: in (?<name>[A-Za-z][A-Za-z0-9_]*))?(?: of (?:size|order))?|(?i-u:gf)|\\(?:mathbb|mathbf|mathrm|Bbb) *(?:\{G?F\}|F)|\\?FF?|𝔽|[pq] *=) *_?",
    )
});
static RESIDUES: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(?:Z|ZZ|ℤ) */ *([0-9]+) *(?:Z|ZZ|ℤ)?$"));
/// Sage's further arguments.
static MODULUS: LazyLock<Regex> = LazyLock::new(|| pattern(r", *modulus *= *([^,]*[^,)]|[^,]*\))"));
static NAME: LazyLock<Regex> = LazyLock::new(|| pattern(r#", *(?:names? *= *)?['"]([A-Za-z][A-Za-z0-9_]*)['"]"#));

impl FieldSpec {
    /// Reads `7`, `3^2`, `GF(49)`, `GF(7, 2)`, `F_7`, `Finite Field in a of size 7^2` and the like.
    pub fn parse(text: &str) -> Result<Self> {
        Self::read(text.trim().trim_matches('$').trim())
            .map_err(|fault| fault.about(&format!("the field {}", quoted(text.trim()))))
    }

    fn read(text: &str) -> Result<Self> {
        if text.starts_with(|c: char| c.is_ascii_digit() || c == '(') {
            let plain = spreadsheet_integer(text);
            let text = plain.as_deref().unwrap_or(text);
            return Self::of_size(&integer(&parse(text, text)?, text)?);
        } else if let Some(found) = RESIDUES.captures(text) {
            return Self::of_size(&size(&found[1])?).and_then(Self::prime_only);
        }
        let prefix = PREFIX.captures(text);
        let mut generator = prefix.as_ref().and_then(|found| found.name("name")).map(|name| name.as_str().to_owned());
        let rest = text[prefix.map_or(0, |found| found[0].len())..].trim();
        let subscript = small_digits(rest, "₀₁₂₃₄₅₆₇₈₉");
        let mut rest: String = subscript.chars().chain(rest.chars().skip(subscript.len())).collect();
        let mut modulus = None;
        if let Some(arguments) =
            rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|arguments| arguments.contains(','))
        {
            generator = NAME.captures(arguments).map(|found| found[1].to_owned()).or(generator);
            modulus = MODULUS.captures(arguments).map(|found| found[1].to_owned());
            rest = MODULUS.replace(&NAME.replace(arguments, ""), "").into_owned();
        }
        Ok(Self { generator, modulus, ..Self::of_size(&size(&rest)?)? })
    }

    pub fn prime_only(self) -> Result<Self> {
        if self.degree == 1 { Ok(self) } else { Err(Error::input("the integers modulo a prime power are not a field")) }
    }

    fn of_size(size: &IBig) -> Result<Self> {
        let size = size
            .as_ubig()
            .cloned()
            .filter(|size| size.bit_len() as u64 > 1)
            .ok_or_else(|| Error::input("the size must be at least 3"))?;
        if !size.bit(0) {
            return Err(Error::input("the size is even, but it must be a power of an odd prime"));
        }
        let (p, degree) = perfect_power(&size);
        if p.bit_len() as u64 > limits::PRIME_BITS {
            Err(Error::input(format!(
                "the characteristic would have {} bits; the limit is {}",
                p.bit_len() as u64,
                limits::PRIME_BITS
            )))
        } else if !is_prime(&p) {
            Err(Error::input("the size is composite and not a prime power"))
        } else if degree > limits::FIELD_DEGREE {
            Err(Error::input(format!(
                "the degree over the prime field is {degree}; the limit is {}",
                limits::FIELD_DEGREE
            )))
        } else {
            Ok(Self { p, degree, generator: None, modulus: None })
        }
    }

    /// `7` or `7^2`.
    pub fn name(&self) -> String {
        Formula::integer(&self.p).pow(self.degree).to_string()
    }
}

/// The digits of an integer that a spreadsheet wrote as `7.0`, `1.0007E+04` or `10,007`.
fn spreadsheet_integer(text: &str) -> Option<String> {
    static SCIENTIFIC: LazyLock<Regex> = LazyLock::new(|| pattern(r"^([0-9]+)\.?([0-9]*)(?:[eE]\+?([0-9]+))?$"));
    static GROUPED: LazyLock<Regex> = LazyLock::new(|| pattern("^[0-9]{1,3}(?:[,.' \u{a0}\u{202f}][0-9]{3})+$"));
    if !text.contains(['.', ',', 'e', 'E', '\'', ' ', '\u{a0}', '\u{202f}']) {
        return None;
    }
    // Every digit must be there, and no more than a double holds: else it may have been rounded.
    let exact = SCIENTIFIC.captures(text).and_then(|found| {
        let shift = found.get(3).map_or(Some(0), |exponent| exponent.as_str().parse().ok())?;
        let (digits, fraction) = found[2].split_at_checked(shift)?;
        Some(format!("{}{digits}", &found[1]))
            .filter(|whole| whole.len() <= 15 && fraction.bytes().all(|digit| digit == b'0'))
    });
    exact.or_else(|| GROUPED.is_match(text).then(|| text.replace(|c: char| !c.is_ascii_digit(), "")))
}

/// An integer expression, or Magma's pair `p, k`.
fn size(text: &str) -> Result<IBig> {
    let tree = parse(text, text)?;
    match tree.value {
        Value::List(items, None) if items.len() == 2 => {
            let power = Value::Power(items.try_into().map_err(|_| Error::input("expected GF(p, k)"))?);
            integer(&Node { offset: tree.offset, value: power }, text)
        }
        _ => integer(&tree, text),
    }
}

/// A monic irreducible polynomial of the given degree, written in any one variable.
pub fn parse_modulus(text: &str, degree: usize, k: &Gf) -> Result<Poly<Gf>> {
    let read = || {
        let tree = parse(text, text)?;
        let symbols = tree.symbols();
        if let Some((symbol, offset)) = symbols.get(1) {
            return Err(error_at(text, *offset, format!("unknown symbol `{symbol}`")));
        }
        let x = symbols.first().map(|(symbol, _)| *symbol);
        let modulus = Evaluator { k, text, x, y: None, generator: None }.evaluate(&tree)?.remove(0).monic(k);
        let p = k.characteristic();
        if modulus.degree() != degree {
            Err(Error::input(format!(
                "it has degree {} modulo {p}, but the field has degree {degree} over GF({p})",
                modulus.degree()
            )))
        } else if !modulus.is_irreducible_over(k) {
            Err(Error::input(format!(
                "it is reducible modulo {p}, with the factor {}",
                modulus.least_factor(k).formula("a", "", k)
            )))
        } else {
            Ok(modulus)
        }
    };
    read().map_err(|fault| fault.about("the modulus"))
}
