//! Plain text, Unicode and LaTeX notation, as one stream of tokens.

use std::sync::Arc;

use dashu_int::UBig;

use super::margins::code_range;
use super::place::{Place, quoted};
use crate::error::Result;
use crate::{limits, stop};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Number(UBig),
    /// A number with a decimal point, which has no exact value.
    Decimal,
    Name(Box<str>),
    /// In quotes.
    Text(Box<str>),
    /// An operator, a bracket or punctuation.
    Sign(char),
    /// `:=`.
    Define,
    /// A tab, or LaTeX's `&` or `\\`, between two things that no operator joins.
    Break,
}

#[derive(Clone, Debug)]
pub struct Placed {
    pub token: Token,
    pub offset: usize,
    /// The number of plain spaces just before it.
    pub gap: usize,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The tokens of one statement or more. Its lines may have prompts and comments.
pub fn tokens(text: &Arc<str>) -> Result<Vec<Placed>> {
    let mut lexer = Lexer { tokens: Vec::new(), depth: 0, in_comment: false, text_braces: Vec::new() };
    let mut start = 0;
    for line in text.split('\n') {
        let code = code_range(line);
        let failed = |(offset, message)| Place { text: text.clone(), offset }.error(message);
        lexer.read(&line[code.clone()], start + code.start).map_err(failed)?;
        start += line.len() + 1;
    }
    if lexer.in_comment {
        return Err(Place { text: text.clone(), offset: text.len() }.error("the comment has no closing `*/`"));
    }
    Ok(without_idle_breaks(lexer.tokens))
}

pub fn too_deep() -> String {
    format!("the nesting is deeper than the limit of {}", limits::NESTING)
}

pub fn too_long() -> String {
    format!("the expression is longer than the limit of {} tokens", limits::TOKENS)
}

/// A break is only layout where the formula plainly goes on across it.
fn without_idle_breaks(tokens: Vec<Placed>) -> Vec<Placed> {
    let mut kept: Vec<Placed> = Vec::with_capacity(tokens.len());
    for (i, placed) in tokens.iter().enumerate() {
        let is_idle = || {
            let waits = kept.last().is_none_or(|last| match last.token {
                Token::Sign(sign) => "+-*/^=,;:([{".contains(sign),
                Token::Define | Token::Break => true,
                _ => false,
            });
            // `- 3` goes on with the formula, and `-3` may be the next column.
            let mut following = tokens[i..].iter().skip_while(|next| next.token == Token::Break);
            let goes_on = following.next().is_none_or(|next| match &next.token {
                Token::Sign('+' | '-') => following.next().is_some_and(|operand| operand.gap > 0),
                Token::Sign(sign) => "=;.)]}".contains(*sign),
                Token::Name(name) => ["over", "mod"].contains(&&**name),
                token => *token == Token::Define,
            });
            waits || goes_on
        };
        if placed.token != Token::Break || !is_idle() {
            kept.push(placed.clone());
        }
    }
    kept
}

struct Lexer {
    tokens: Vec<Placed>,
    depth: usize,
    /// Between `/*` and `*/`.
    in_comment: bool,
    /// The depths at which a `\text{` is open. Its braces are no tokens.
    text_braces: Vec<usize>,
}

/// The tokens at the start of a text, and the bytes that they take.
type Step = std::result::Result<(Vec<Token>, usize), String>;

fn run(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

fn name(text: &str) -> Token {
    Token::Name(text.into())
}

impl Lexer {
    fn read(&mut self, code: &str, start: usize) -> std::result::Result<(), (usize, String)> {
        let mut offset = 0;
        let mut gap = 1;
        while offset < code.len() {
            stop::check();
            let failed = move |message| (start + offset, message);
            let (found, length) = self.next(&code[offset..]).map_err(failed)?;
            for token in &found {
                match token {
                    Token::Sign('(' | '[' | '{') => self.depth += 1,
                    Token::Sign(')' | ']' | '}') => self.depth = self.depth.saturating_sub(1),
                    _ => {}
                }
            }
            let is_space = found.is_empty();
            self.tokens.extend(found.into_iter().map(|token| Placed {
                token,
                offset: start + offset,
                gap: std::mem::take(&mut gap),
            }));
            if is_space {
                gap = run(&code[offset..], |c| c == ' ').len().max(gap).max(1);
            }
            if self.depth > limits::NESTING {
                return Err(failed(too_deep()));
            } else if self.tokens.len() > limits::TOKENS {
                return Err(failed(too_long()));
            }
            offset += length;
        }
        Ok(())
    }

    fn next(&mut self, text: &str) -> Step {
        if self.in_comment || text.starts_with("/*") {
            let end = text.find("*/");
            self.in_comment = end.is_none();
            return Ok((Vec::new(), end.map_or(text.len(), |end| end + 2)));
        }
        let Some(first) = text.chars().next() else { return Ok((Vec::new(), 0)) };
        let one = |token| Ok((vec![token], first.len_utf8()));
        let nothing = |length| Ok((Vec::new(), length));
        let two = |token| Ok((vec![token], 2));
        match first {
            '*' if text.starts_with("**") => two(Token::Sign('^')),
            '=' if text.starts_with("==") => two(Token::Sign('=')),
            ':' if text.starts_with(":=") => two(Token::Define),
            // Magma's lists of mixed types.
            '[' if text.starts_with("[*") => two(Token::Sign('[')),
            '*' if text.starts_with("*]") => two(Token::Sign(']')),
            '/' if text.starts_with("//") => Err("`//` could start a comment or divide; use `#` or `/`".into()),
            '}' if self.text_braces.last() == Some(&self.depth) => {
                self.text_braces.pop();
                nothing(1)
            }
            '$' if text.starts_with("$.1") => one(name("$")),
            '+' | '-' | '*' | '/' | '^' | '=' | ',' | ';' | ':' | '.' | '_' | '!' | '|' | '<' | '>' => {
                one(Token::Sign(first))
            }
            '(' | ')' | '[' | ']' | '{' | '}' => one(Token::Sign(first)),
            '−' | '–' | '—' | '‐' | '‑' => one(Token::Sign('-')),
            '·' | '⋅' | '×' | '∗' | '∙' => one(Token::Sign('*')),
            '∕' | '⁄' | '÷' => one(Token::Sign('/')),
            'ˆ' => one(Token::Sign('^')),
            '≡' => one(Token::Sign('=')),
            '\t' | '&' => one(Token::Break),
            '$' | '~' | '\u{200b}' | '\u{feff}' | '\u{1a}' | '\u{2061}'..='\u{2063}' => nothing(first.len_utf8()),
            _ if first.is_whitespace() => nothing(run(text, |c| c.is_whitespace() && c != '\t').len()),
            '"' | '\'' | '`' | '“' | '‘' => Ok(self.quotation(first, text)),
            '\\' => self.latex(text),
            '0'..='9' => number(text),
            _ if SUPERSCRIPTS.contains(first) => Ok(small_digits('^', SUPERSCRIPTS, text)),
            _ if SUBSCRIPTS.contains(first) => Ok(small_digits('_', SUBSCRIPTS, text)),
            _ if first.is_ascii_alphabetic() => {
                // `F_{7}` is a name and a subscript.
                let word = run(text, |c| c.is_ascii_alphanumeric() || c == '_').trim_end_matches('_');
                Ok((vec![name(word)], word.len()))
            }
            _ => letter(first).map_or_else(|| Err(format!("unexpected character `{}`", first.escape_debug())), one),
        }
    }

    /// A string; or else GP's quote before a variable, or a prime as in C′.
    fn quotation(&self, opening: char, text: &str) -> (Vec<Token>, usize) {
        let closing = match opening {
            '“' => '”',
            '‘' => '’',
            same => same,
        };
        let inside = &text[opening.len_utf8()..];
        let is_string = |content: &&str| {
            let is_whole_statement = self.tokens.is_empty()
                && inside[content.len() + closing.len_utf8()..].trim_matches([' ', '.', ',', ';']).is_empty();
            opening != '\''
                || is_whole_statement
                || content
                    .split(',')
                    .all(|part| !part.trim().is_empty() && part.trim().chars().all(char::is_alphanumeric))
        };
        match inside.find(closing).map(|end| &inside[..end]).filter(is_string) {
            Some(content) => {
                (vec![Token::Text(content.into())], opening.len_utf8() + content.len() + closing.len_utf8())
            }
            None if opening == '\'' && inside.starts_with(|c: char| c.is_ascii_alphabetic()) => (Vec::new(), 1),
            None => (vec![Token::Sign('\'')], opening.len_utf8()),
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
            ("", _) if text.starts_with("\\\\") => return Ok((vec![Token::Break], 2)),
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
            ("cdot" | "times" | "ast", _) => Some(Token::Sign('*')),
            ("colon", _) => Some(Token::Sign(':')),
            ("equiv", _) => Some(Token::Sign('=')),
            ("frac" | "tfrac" | "dfrac", _) => Some(name("\\frac")),
            ("mod" | "pmod" | "bmod", _) => Some(name("mod")),
            ("in" | "sqrt" | "zeta" | "FF" | "QQ" | "ZZ" | "GF", _) => Some(name(command)),
            ("F" | "Q" | "Z", _) => Some(name(&command.repeat(2))),
            ("alpha", _) => Some(name("α")),
            ("beta", _) => Some(name("β")),
            ("gamma", _) => Some(name("γ")),
            ("theta", _) => Some(name("θ")),
            ("xi", _) => Some(name("ξ")),
            ("omega", _) => Some(name("ω")),
            _ => return Err(format!("unknown LaTeX command {}", quoted(&text[..length]))),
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
fn small_digits(sign: char, alphabet: &str, text: &str) -> (Vec<Token>, usize) {
    let digits = run(text, |c| alphabet.contains(c));
    let digits = &digits[..digits.char_indices().nth(20).map_or(digits.len(), |(end, _)| end)];
    let value = digits
        .chars()
        .filter_map(|c| alphabet.chars().position(|digit| digit == c))
        .fold(UBig::ZERO, |n, digit| n * 10u8 + digit);
    (vec![Token::Sign(sign), Token::Number(value)], digits.len())
}

fn number(text: &str) -> Step {
    let hexadecimal =
        text.strip_prefix("0x").or(text.strip_prefix("0X")).map(|rest| run(rest, |c| c.is_ascii_hexdigit()));
    let (digits, radix, prefix) = match hexadecimal.filter(|digits| !digits.is_empty()) {
        Some(digits) => (digits, 16, 2),
        None => (run(text, |c| c.is_ascii_digit()), 10, 0),
    };
    let length = prefix + digits.len();
    let fraction = text[length..].strip_prefix('.').map_or("", |rest| run(rest, |c| c.is_ascii_digit()));
    if !fraction.is_empty() {
        // Sage marks the last digit of an interval with `?`.
        let end = length + 1 + fraction.len();
        return Ok((vec![Token::Decimal], end + usize::from(text[end..].starts_with('?'))));
    } else if 4 * digits.len() > limits::NUMBER_BITS {
        return Err(format!("the number is longer than the limit of {} digits", limits::NUMBER_BITS / 4));
    }
    Ok((vec![Token::Number(UBig::from_str_radix(digits, radix).expect("these are digits"))], length))
}
