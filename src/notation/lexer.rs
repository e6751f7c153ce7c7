//! Plain text, Unicode and LaTeX notation, as one stream of tokens.

use super::curve::CoefficientOrder;
use super::{error_at, quoted};
use crate::{Result, limits};

/// Stands for a field generator that was written under another name.
pub const GENERATOR_MARK: char = '\u{1}';

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// ASCII digits, and their radix.
    Number(Box<str>, u32),
    Name(Box<str>),
    /// One of `+ - * / ^ = , ;` or a bracket.
    Sign(char),
    /// `:=`.
    Define,
    Fraction,
    Mod,
    /// What comes before a list of coefficients that states its order: `R!`, `Pol`, `Polrev`.
    Polynomial(CoefficientOrder),
}

/// A token and its byte offset.
pub type Placed = (Token, usize);

/// Tokenises `text`, which is `original` with some parts blanked.
pub fn tokens(text: &str, original: &str) -> Result<Vec<Placed>> {
    let (mut tokens, mut offset, mut depth) = (Vec::new(), 0, 0usize);
    while offset < text.len() {
        let (found, length) = next(&text[offset..]).map_err(|message| error_at(original, offset, message))?;
        for token in found {
            match token {
                Token::Sign('(' | '[' | '{') => depth += 1,
                Token::Sign(')' | ']' | '}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            tokens.push((token, offset));
        }
        if depth > limits::NESTING {
            return Err(error_at(original, offset, too_deep()));
        } else if tokens.len() > limits::TOKENS {
            return Err(error_at(original, offset, too_long()));
        }
        offset += length;
    }
    Ok(tokens)
}

pub fn too_deep() -> String {
    format!("the nesting is deeper than the limit of {}", limits::NESTING)
}

pub fn too_long() -> String {
    format!("the expression is longer than the limit of {} tokens", limits::TOKENS)
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

/// The ASCII digits of a run of superscripts or subscripts.
pub fn small_digits(text: &str, alphabet: &str) -> String {
    text.chars().map_while(|c| char::from_digit(alphabet.chars().position(|digit| digit == c)? as u32, 10)).collect()
}

/// A letter of the italic alphabet that word processors use for formulas, as ASCII.
fn upright(c: char) -> Option<char> {
    match c {
        '𝑎'..='𝑧' => char::from_u32(c as u32 - '𝑎' as u32 + 'a' as u32),
        '𝐴'..='𝑍' => char::from_u32(c as u32 - '𝐴' as u32 + 'A' as u32),
        'α' | '𝛼' | GENERATOR_MARK => Some('α'),
        _ => None,
    }
}

type Step = std::result::Result<(Vec<Token>, usize), String>;

/// The tokens at the start of a non-empty text, and the bytes that they take.
fn next(text: &str) -> Step {
    const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let first = text.chars().next().unwrap_or(' ');
    let sign = |c| Ok((vec![Token::Sign(c)], first.len_utf8()));
    match first {
        '*' if text.starts_with("**") => Ok((vec![Token::Sign('^')], 2)),
        '=' if text.starts_with("==") => Ok((vec![Token::Sign('=')], 2)),
        ':' if text.starts_with(":=") => Ok((vec![Token::Define], 2)),
        '+' | '-' | '*' | '/' | '^' | '=' | ',' | ';' | '(' | ')' | '[' | ']' | '{' | '}' => sign(first),
        '−' | '–' | '—' | '‐' | '‑' => sign('-'),
        '·' | '⋅' | '×' | '∗' | '∙' => sign('*'),
        '∕' | '⁄' | '÷' => sign('/'),
        'ˆ' => sign('^'),
        '$' | '&' | '~' | '\u{200b}' | '\u{feff}' | '\u{2061}'..='\u{2063}' => Ok((Vec::new(), first.len_utf8())),
        _ if first.is_whitespace() => Ok((Vec::new(), run(text, char::is_whitespace).len())),
        '\\' => latex(text),
        '0'..='9' => number(text),
        _ if SUPERSCRIPTS.contains(first) => {
            let raised = run(text, |c| SUPERSCRIPTS.contains(c));
            Ok((vec![Token::Sign('^'), Token::Number(small_digits(raised, SUPERSCRIPTS).into(), 10)], raised.len()))
        }
        _ if first.is_ascii_alphabetic() => Ok(word(text)),
        _ => match upright(first) {
            Some(letter) => Ok((vec![Token::Name(letter.to_string().into())], first.len_utf8())),
            None => Err(format!("unexpected character `{}`", first.escape_debug())),
        },
    }
}

fn number(text: &str) -> Step {
    let hexadecimal =
        text.strip_prefix("0x").or(text.strip_prefix("0X")).map(|rest| run(rest, |c| c.is_ascii_hexdigit()));
    if let Some(digits) = hexadecimal.filter(|digits| !digits.is_empty()) {
        return Ok((vec![Token::Number(digits.into(), 16)], digits.len() + 2));
    }
    let digits = run(text, |c| c.is_ascii_digit());
    if text[digits.len()..].strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
        return Err("a decimal fraction has no exact value here; write an integer, or a quotient such as 3/2".into());
    }
    Ok((vec![Token::Number(digits.into(), 10)], digits.len()))
}

fn word(text: &str) -> (Vec<Token>, usize) {
    let word = run(text, |c| c.is_ascii_alphanumeric() || c == '_');
    let after = text[word.len()..].trim_start();
    let opens_list = |rest: &str| rest.trim_start().starts_with('[');
    let token = match word {
        "Mod" => Token::Mod,
        "Pol" => Token::Polynomial(CoefficientOrder::Descending),
        // Magma's R![…], and GP's Polrev([…]), Sage's R([…]) or Magma's Polynomial([…]).
        _ if after.strip_prefix('!').is_some_and(opens_list) => {
            return (vec![Token::Polynomial(CoefficientOrder::Ascending)], text.len() - after.len() + 1);
        }
        "Polrev" | "Polynomial" | "R" | "P" | "S" if after.strip_prefix('(').is_some_and(opens_list) => {
            Token::Polynomial(CoefficientOrder::Ascending)
        }
        _ => Token::Name(word.into()),
    };
    (vec![token], word.len())
}

fn latex(text: &str) -> Step {
    let command = run(&text[1..], |c| c.is_ascii_alphabetic());
    let token = match command {
        "" if text[1..].starts_with([',', ';', ':', '!', ' ', '\\', '(', ')', '[', ']']) => return Ok((Vec::new(), 2)),
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "quad" | "qquad" | "displaystyle" => {
            None
        }
        "cdot" | "times" | "ast" => Some(Token::Sign('*')),
        "frac" | "tfrac" | "dfrac" => Some(Token::Fraction),
        "alpha" => Some(Token::Name("α".into())),
        _ => return Err(format!("unknown LaTeX command {}", quoted(&text[..=command.len()]))),
    };
    Ok((token.into_iter().collect(), command.len() + 1))
}
