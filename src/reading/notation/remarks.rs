//! The one test of text that is skipped: a title, a comment, an ignored column or key, a statement after the last curve.
//!
//! Such a text is inert unless it may say something of a curve. It is then a remark, and that curve is refused unless the matter
//! is settled in another way. The test errs towards refusing.

use super::language::is_among;
use super::position::quoted;
use crate::error::{Error, Remedy, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Field,
    /// That other rows have a field, which may be meant for this one too.
    OtherRows,
    /// That of an extension.
    Degree,
    Modulus,
    /// That the equation has a term in y, as in the title y² + y = f(x).
    Shape,
    H,
}

/// The first on each topic, as the refusal that it leads to.
#[derive(Clone, Debug, Default)]
pub struct Remarks(Vec<(Topic, Error)>);

/// A word that has one of these parts, or is one of these words, may be about the field.
const PARTS_ON_FIELD: [&str; 5] = ["field", "prime", "characterist", "modulus", "körper"];
const WORDS_ON_FIELD: &str = "mod modulo módulo pmod bmod zmod modp char gf ff fp fq zp 𝔽 binary ternary extension elements \
    finite fini ffgen residue reduction corps cuerpo corpo campo über sur sobre";

/// Runs of letters, runs of digits, and other signs one by one; without what only sets type.
fn tokens(text: &str) -> Vec<&str> {
    let kind = |c: char| (c.is_alphabetic(), c.is_numeric());
    let mut rest = text;
    let all = std::iter::from_fn(|| {
        let first = rest.chars().next()?;
        let run = rest.find(|c| kind(c) != kind(first)).unwrap_or(rest.len());
        let token;
        (token, rest) = rest.split_at(if first.is_alphanumeric() { run } else { first.len_utf8() });
        Some(token)
    });
    all.filter(|token| !token.trim().is_empty() && !is_among(token, "_ { } \\ $ mathbb mathbf mathrm text the"))
        .collect()
}

fn is_number(token: &str) -> bool {
    token.starts_with(char::is_numeric)
}

fn is_letter(token: &str) -> bool {
    token.starts_with(char::is_alphabetic) && token.chars().count() == 1
}

fn is_power(token: &str, next: &str) -> bool {
    token == "^" || (token, next) == ("*", "*") || token.starts_with(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c))
}

/// Each token, with the one before it and the four after it.
fn contexts<'a>(tokens: &'a [&'a str]) -> impl Iterator<Item = [&'a str; 6]> {
    (0..tokens.len())
        .map(|i| std::array::from_fn(|j| (i + j).checked_sub(1).and_then(|k| tokens.get(k)).copied().unwrap_or("")))
}

fn may_name_field(word: &str, [before, own, next, after, ..]: [&str; 6]) -> bool {
    let is_of_q = word == "rationalfield" || before.eq_ignore_ascii_case("rational");
    match own {
        "p" | "q" | "ℓ" => is_number(next) || is_number(after) || is_among(next, "= :") || before == "=",
        "P" | "Q" | "QQ" | "ℚ" => is_among(next, "( [") || (is_among(next, "= :") && is_number(after)),
        "F" | "Z" | "ZZ" | "ℤ" => {
            is_number(next) || is_among(next, "p q /") || (is_among(next, "( =") && is_number(after))
        }
        "Integers" => is_number(after),
        _ if word == "over" => !is_among(&next.to_lowercase(), "q qq ℚ z zz ℤ rational rationals closure"),
        _ => is_among(word, WORDS_ON_FIELD) || (PARTS_ON_FIELD.iter().any(|part| word.contains(part)) && !is_of_q),
    }
}

/// All that a text may be about, some perhaps twice.
pub fn topics(text: &str) -> Vec<Topic> {
    let tokens = tokens(text);
    // Away from a p, a larger n counts something else.
    let most_degree = if tokens.contains(&"p") { usize::MAX } else { 16 };
    let is_general = !looks_like_curve(text);
    let of_token = |context: [&str; 6]| {
        let [_, own, next, after, third, fourth] = context;
        let word = &*own.to_lowercase();
        let is_degree = |token: &str, most: usize| token.parse().is_ok_and(|n| (2..=most).contains(&n));
        // The degree of f is 5 or more.
        let degree = is_among(word, "extension ext modulus")
            || (is_among(word, "k n m") && is_among(next, "= :") && is_degree(after, most_degree))
            || (is_among(word, "degree deg") && [next, after].iter().any(|token| is_degree(token, 4)));
        let modulus = is_among(word, "modulus minpoly root")
            || (is_among(word, "minimal defining irreducible primitive") && next.starts_with("pol"))
            || (is_letter(own) && !is_among(own, "x y X Y p q") && is_power(next, after))
            || [own, next] == ["]", "/"];
        let shape = word == "y"
            && is_power(next, after)
            && [after, third].iter().any(|sign| is_among(sign, "+ - −"))
            && is_general;
        let h = word == "h" && ((is_among(next, "= : is") && after != "0") || (next == "(" && is_among(fourth, "= :")));
        let found = [may_name_field(word, context), degree, modulus, shape, h];
        let topics = [Topic::Field, Topic::Degree, Topic::Modulus, Topic::Shape, Topic::H];
        topics.into_iter().zip(found).filter_map(|(topic, is_found)| is_found.then_some(topic))
    };
    contexts(&tokens).flat_map(of_token).collect()
}

/// Whether a text has the look of a polynomial or of a list, and not of a label, a number, a field or a title.
pub fn looks_like_curve(text: &str) -> bool {
    contexts(&tokens(text)).any(|[before, own, next, after, ..]| match own {
        "[" => is_number(next) || is_among(next, "[ - x *"),
        "x" | "X" => is_power(next, after) || is_among(next, "+ - − *") || is_among(before, "+ - − *"),
        _ => is_letter(own) && !is_among(own, "y Y p q") && is_power(next, after),
    })
}

impl Remarks {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, topic: Topic, fault: impl FnOnce() -> Error) {
        if self.0.iter().all(|(own, _)| *own != topic) {
            self.0.push((topic, fault()));
        }
    }

    /// `place` tells where the text stands.
    pub fn add_topic(&mut self, topic: Topic, place: &str, text: &str) {
        let (what, remedy) = match topic {
            Topic::Field | Topic::OtherRows => ("may name a field", Some(Remedy::Field)),
            Topic::Degree => ("may give the degree of an extension; name the whole field instead", None),
            Topic::Modulus => ("may name a modulus", Some(Remedy::Modulus)),
            Topic::Shape | Topic::H => ("may give h; write the curve as an equation or as [f, h] instead", None),
        };
        let remedy = remedy.or(place.starts_with("the column").then_some(Remedy::Columns));
        let fault = || Error::input(format!("{place} is not read, but {} there {what}", quoted(text.trim())));
        self.push(topic, || remedy.into_iter().fold(fault(), Error::with_remedy));
    }

    /// For a title or a comment.
    pub fn add(&mut self, line: usize, text: &str) {
        topics(text).into_iter().for_each(|topic| self.add_topic(topic, &format!("line {line}"), text));
    }

    /// For a cell or a statement, in which a polynomial could be h. An x between two operands is a sign of multiplication.
    pub fn add_polynomial(&mut self, place: &str, text: &str, is_variable: &dyn Fn(&str) -> bool) {
        let is_operand = |token: &str| token.starts_with(|c: char| c.is_alphanumeric() && !is_power(token, ""));
        let is_sign =
            |before: &str, next: &str| (is_operand(before) || before == ")") && (is_operand(next) || next == "(");
        let is_polynomial = |[before, own, next, ..]: [&str; 6]| is_variable(own) && !is_sign(before, next);
        if contexts(&tokens(text)).any(is_polynomial) {
            self.add_topic(Topic::H, place, text);
        }
    }

    pub fn extend(&mut self, other: &Self) {
        other.0.iter().for_each(|(topic, fault)| self.push(*topic, || fault.clone()));
    }

    pub fn retain(&mut self, is_open: impl Fn(Topic) -> bool) {
        self.0.retain(|(topic, _)| is_open(*topic));
    }

    /// The refusal for the first whose topic is open.
    pub fn ensure_settled(&self, is_settled: impl Fn(Topic) -> bool) -> Result<()> {
        self.0.iter().find(|(topic, _)| !is_settled(*topic)).map_or(Ok(()), |(_, fault)| Err(fault.clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_is_seen_in_any_spelling() {
        for text in [
            "Curves mod 7",
            "p=7",
            "for p equal 7",
            "GF7",
            "F_{7}",
            "𝔽₇",
            r"$\mathbb{F}_q$",
            "in Z/7Z",
            "char. 7",
            "over K",
            "baseField",
            "Q(i)",
            "q: 49",
            "the prime is seven",
            "Integers(7)",
            "über dem Körper",
            "7 = p",
        ] {
            assert!(topics(text).contains(&Topic::Field), "{text}");
        }
    }

    #[test]
    fn everyday_words_are_inert() {
        for text in [
            "Curves of genus 2 over Q",
            "modular model, degree 6",
            "M_2(Q)",
            "Q x Q",
            "over the rationals",
            "y^2 = f(x)",
            "p-rank one",
            "Hyperelliptic Curve over Rational Field",
            "see Table 3, by definition",
            "h = 0",
            "169.a.169.1",
        ] {
            assert_eq!(topics(text), [], "{text}");
        }
    }
}
