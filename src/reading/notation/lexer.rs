//! The code of a statement as tokens. Unicode and LaTeX become the tokens of plain text.

use dashu_int::UBig;

use super::language::Language;
use super::position::{quoted, too_long};
use crate::algebra::greek;
use crate::{limits, stop};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Number(UBig),
    /// A number with a decimal point or an exponent, which has no exact value.
    Decimal,
    Name(Box<str>),
    /// In quotes.
    Text(Box<str>),
    /// An operator, a bracket or punctuation.
    Sign(&'static str),
    /// A tab, or LaTeX's `&` or `\\`, between two things that no operator joins.
    Break,
    /// What is no token, and why. No rule takes it.
    Fault(Box<str>),
    /// As a fault, for text that passes a limit.
    PastLimit(Box<str>),
}

#[derive(Clone, Debug)]
pub struct Placed {
    pub token: Token,
    pub offset: usize,
    /// The number of plain spaces just before it.
    pub gap: usize,
    pub starts_line: bool,
}

/// Longer ones come first.
const SIGNS: &str = "== := != // ^^ .. + - * / ^ = , ; : . _ ! | < > ( ) [ ] { } % ~ # ' ` & \\ ÷";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

pub fn tokens(code: &str, language: Language) -> Vec<Placed> {
    let has_latex =
        code.contains(['$', '&']) || code.split('\\').skip(1).any(|rest| rest.starts_with(char::is_alphabetic));
    let is_print = !language.is_program();
    let mut lexer = Lexer { is_print, has_latex: has_latex && is_print, depth: 0, text_braces: Vec::new() };
    let mut tokens: Vec<Placed> = Vec::new();
    let mut offset = 0;
    let mut gap = 1;
    let mut starts_line = true;
    while offset < code.len() && tokens.len() <= limits::TOKENS {
        stop::check();
        let rest = &code[offset..];
        let first_length = rest.chars().next().map_or(1, char::len_utf8);
        let step = match tokens.len() {
            limits::TOKENS => Ok((vec![Token::PastLimit(too_long().into())], first_length)),
            _ => lexer.next(rest),
        };
        let (found, length) = step.unwrap_or_else(|why| (vec![Token::Fault(why.into())], first_length));
        if found.is_empty() {
            gap = run(rest, |c| c == ' ').len().max(gap).max(1);
            starts_line |= rest[..length].contains('\n');
        }
        for token in found {
            match token {
                Token::Sign("(" | "[" | "{") => lexer.depth += 1,
                Token::Sign(")" | "]" | "}") => lexer.depth = lexer.depth.saturating_sub(1),
                _ => {}
            }
            tokens.push(Placed {
                token,
                offset,
                gap: std::mem::take(&mut gap),
                starts_line: std::mem::take(&mut starts_line),
            });
        }
        offset += length;
    }
    if tokens.iter().any(|placed| placed.token == Token::Break) { without_idle_breaks(&tokens) } else { tokens }
}

/// A break is only layout where the formula plainly goes on across it.
fn without_idle_breaks(tokens: &[Placed]) -> Vec<Placed> {
    let mut kept: Vec<Placed> = Vec::with_capacity(tokens.len());
    for (i, placed) in tokens.iter().enumerate() {
        let is_idle = || {
            let waits = kept.last().is_none_or(|last| match last.token {
                Token::Sign(sign) => !")]}".contains(sign),
                Token::Break => true,
                _ => false,
            });
            // `- 3` goes on with the formula, and `-3` may be the next column.
            let mut following = tokens[i..].iter().skip_while(|next| next.token == Token::Break);
            waits
                || following.next().is_none_or(|next| match &next.token {
                    Token::Sign("+" | "-") => following.next().is_some_and(|operand| operand.gap > 0),
                    Token::Sign(sign) => ["=", ":=", ":", ";", ".", ")", "]", "}"].contains(sign),
                    Token::Name(name) => ["over", "mod"].contains(&&**name),
                    _ => false,
                })
        };
        if placed.token != Token::Break || !is_idle() {
            kept.push(placed.clone());
        }
    }
    kept
}

struct Lexer {
    /// Whether a backslash may start a command of LaTeX, and whether the text has any LaTeX.
    is_print: bool,
    has_latex: bool,
    depth: usize,
    /// The depths at which a `\text{` is open. Its braces are no tokens.
    text_braces: Vec<usize>,
}

/// The tokens at the start of a text, and the bytes that they take.
type Step = Result<(Vec<Token>, usize), String>;

fn run(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

fn name(text: &str) -> Token {
    Token::Name(text.into())
}

impl Lexer {
    fn next(&mut self, text: &str) -> Step {
        let Some(first) = text.chars().next() else { return Ok((Vec::new(), 0)) };
        let one = |token| Ok((vec![token], first.len_utf8()));
        let nothing = |length| Ok((Vec::new(), length));
        let is_print = self.is_print;
        match first {
            '0'..='9' => self.number(text),
            _ if first.is_ascii_alphabetic()
                || (first == '_' && !is_print && text[1..].starts_with(|c: char| c.is_ascii_alphabetic())) =>
            {
                // `F_{7}` is a name and a subscript, and in print `b_2x` is a product.
                let word = run(text, |c| c.is_ascii_alphanumeric() || c == '_').trim_end_matches('_');
                let index = word
                    .get(1..)
                    .and_then(|rest| rest.strip_prefix('_'))
                    .map_or("", |rest| run(rest, |c| c.is_ascii_digit()));
                let word = if is_print && !index.is_empty() { &word[..2 + index.len()] } else { word };
                Ok((vec![name(word)], word.len()))
            }
            '\t' | '&' if is_print => one(Token::Break),
            _ if first.is_whitespace() => nothing(run(text, |c| c.is_whitespace() && (c != '\t' || !is_print)).len()),
            '*' if text.starts_with("**") => Ok((vec![Token::Sign("^")], 2)),
            // Magma's lists of mixed types.
            '[' if text.starts_with("[*") && text.contains("*]") => Ok((vec![Token::Sign("[")], 2)),
            '*' if text.starts_with("*]") => Ok((vec![Token::Sign("]")], 2)),
            '}' if self.text_braces.last() == Some(&self.depth) => {
                self.text_braces.pop();
                nothing(1)
            }
            '$' if text.starts_with("$.1") => one(name("$")),
            '$' if is_print => nothing(1),
            '~' if self.has_latex && !text[1..].starts_with(|c: char| c.is_ascii_digit() || c == '(') => nothing(1),
            '\u{200b}' | '\u{feff}' | '\u{1a}' | '\u{2061}'..='\u{2063}' => nothing(first.len_utf8()),
            '−' | '–' | '—' | '‐' | '‑' => one(Token::Sign("-")),
            '·' | '⋅' | '×' | '∗' | '∙' => one(Token::Sign("*")),
            '∕' | '⁄' => one(Token::Sign("/")),
            'ˆ' => one(Token::Sign("^")),
            '≡' => one(Token::Sign("==")),
            '"' => match text[1..].split_once('"') {
                Some((content, _)) => Ok((vec![Token::Text(content.into())], content.len() + 2)),
                None => Err("the string has no closing quote".into()),
            },
            '\\' if is_print
                && (self.has_latex
                    || !text[1..].starts_with([' ', '(']) && !text[1..].starts_with(char::is_numeric)) =>
            {
                self.latex(text)
            }
            _ if SUPERSCRIPTS.contains(first) => Ok(small_digits("^", SUPERSCRIPTS, text)),
            _ if SUBSCRIPTS.contains(first) => Ok(small_digits("_", SUBSCRIPTS, text)),
            _ => match (SIGNS.split(' ').find(|sign| text.starts_with(sign)), letter(first)) {
                (Some(sign), _) => Ok((vec![Token::Sign(sign)], sign.len())),
                (None, Some(letter)) => one(letter),
                (None, None) => Err(format!("unexpected character `{}`", first.escape_debug())),
            },
        }
    }

    fn number(&self, text: &str) -> Step {
        let hexadecimal =
            text.strip_prefix("0x").or(text.strip_prefix("0X")).map(|rest| run(rest, |c| c.is_ascii_hexdigit()));
        let (digits, radix, prefix) = match hexadecimal.filter(|digits| !digits.is_empty()) {
            Some(digits) => (digits, 16, 2),
            None => (run(text, |c| c.is_ascii_digit()), 10, 0),
        };
        let length = prefix + digits.len();
        let fraction = text[length..].strip_prefix('.').map_or("", |rest| run(rest, |c| c.is_ascii_digit()));
        let letters = run(&text[length..], |c| c.is_ascii_alphabetic());
        let has_suffix = letters.len() == 1 && !self.is_print && "eEfjJpPrRL".contains(letters);
        let has_exponent = ["e", "E"].contains(&letters)
            && text[length + 1..].trim_start_matches(['+', '-']).starts_with(char::is_numeric);
        if !fraction.is_empty() {
            // Sage marks the last digit of an interval with `?`.
            let end = length + 1 + fraction.len();
            Ok((vec![Token::Decimal], end + usize::from(text[end..].starts_with('?'))))
        } else if has_suffix || has_exponent {
            Ok((vec![Token::Decimal], length + 1))
        } else if 4 * digits.len() > limits::NUMBER_BITS {
            let why = format!("the number is longer than the limit of {} digits", limits::NUMBER_BITS / 4);
            Ok((vec![Token::PastLimit(why.into())], length))
        } else {
            Ok((vec![Token::Number(UBig::from_str_radix(digits, radix).expect("these are digits"))], length))
        }
    }

    fn latex(&mut self, text: &str) -> Step {
        let command = run(&text[1..], |c| c.is_ascii_alphabetic());
        let length = command.len() + 1;
        let after = text[length..].trim_start();
        // The argument in braces, or else one letter.
        let braced = after.strip_prefix('{').and_then(|rest| rest.find('}').map(|end| (rest[..end].trim(), end + 2)));
        let argument = braced.or_else(|| after.get(..1).map(|letter| (letter, 1)));
        let past_argument = text.len() - after.len() + argument.map_or(0, |(_, length)| length);
        let token = match (command, argument.map(|(content, _)| content)) {
            // In GP it starts a comment.
            ("", _) if text.starts_with("\\\\") && (self.has_latex || text[2..].trim().is_empty()) => {
                return Ok((vec![Token::Break], 2));
            }
            ("", _) if text[1..].starts_with([',', ';', ':', '!', ' ', '(', ')', '[', ']']) => {
                return Ok((Vec::new(), 2));
            }
            ("", None) => None,
            ("left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "displaystyle", _) => None,
            ("quad" | "qquad" | "nonumber" | "notag", _) => None,
            ("begin" | "end" | "label" | "tag", _) if braced.is_some() => return Ok((Vec::new(), past_argument)),
            ("mathbb" | "mathbf" | "Bbb", Some(set @ ("F" | "GF" | "Q" | "Z"))) => {
                let doubled = set.repeat(2);
                return Ok((vec![name(if set == "GF" { set } else { &doubled })], past_argument));
            }
            ("text" | "textrm" | "mbox" | "mathrm" | "mathit" | "mathcal" | "operatorname", _)
                if after.starts_with('{') =>
            {
                self.text_braces.push(self.depth);
                return Ok((Vec::new(), text.len() - after.len() + 1));
            }
            ("cdot" | "times" | "ast", _) => Some(Token::Sign("*")),
            ("colon", _) => Some(Token::Sign(":")),
            ("equiv", _) => Some(Token::Sign("==")),
            ("frac" | "tfrac" | "dfrac", _) => Some(name("\\frac")),
            ("mod" | "pmod" | "bmod", _) => Some(name("mod")),
            ("in" | "sqrt" | "zeta" | "FF" | "QQ" | "ZZ" | "GF", _) => Some(name(command)),
            ("F" | "Q" | "Z", _) => Some(name(&command.repeat(2))),
            _ => match greek(command) {
                Some((letter, _)) => Some(name(letter)),
                None => return Err(format!("unknown LaTeX command {}", quoted(&text[..length]))),
            },
        };
        Ok((token.into_iter().collect(), length))
    }
}

/// A letter outside ASCII, as the name that it stands for.
fn letter(c: char) -> Option<Token> {
    let from = |first: char, upright: char| char::from_u32(c as u32 - first as u32 + upright as u32).map(String::from);
    let text = match c {
        // The italic alphabets that word processors use for formulas.
        '𝑎'..='𝑧' => from('𝑎', 'a')?,
        '𝐴'..='𝑍' => from('𝐴', 'A')?,
        '𝛼'..='𝜔' => from('𝛼', 'α')?,
        'ℎ' => "h".into(),
        '𝔽' => "FF".into(),
        'ℚ' => "QQ".into(),
        'ℤ' => "ZZ".into(),
        'ζ' => "zeta".into(),
        '√' => "sqrt".into(),
        '∈' => "in".into(),
        'α'..='ω' => c.into(),
        _ => return None,
    };
    Some(name(&text))
}

/// A run of superscripts or subscripts.
fn small_digits(sign: &'static str, alphabet: &str, text: &str) -> (Vec<Token>, usize) {
    let digits = run(text, |c| alphabet.contains(c));
    let digits = &digits[..digits.char_indices().nth(20).map_or(digits.len(), |(end, _)| end)];
    let value = digits
        .chars()
        .filter_map(|c| alphabet.chars().position(|digit| digit == c))
        .fold(UBig::ZERO, |n, digit| n * 10u8 + digit);
    (vec![Token::Sign(sign), Token::Number(value)], digits.len())
}
