//! From tokens to a tree. A product may omit its `*`, and earlier statements may define names.

use std::collections::HashMap;

use super::curve::CoefficientOrder;
use super::lexer::{self, Placed, Token};
use super::{error_at, quoted};
use crate::{Error, Result, limits};

#[derive(Debug)]
pub struct Node {
    pub offset: usize,
    pub value: Value,
}

#[derive(Debug)]
pub enum Value {
    Number(Box<str>, u32),
    Symbol(char),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Node)>),
    /// Each factor with whether it divides.
    Product(Vec<(bool, Node)>),
    Power(Box<[Node; 2]>),
    /// GP's Mod(value, modulus).
    Mod(Box<[Node; 2]>),
    /// With its order, if the notation makes it the coefficients of a polynomial.
    List(Vec<Node>, Option<CoefficientOrder>),
    /// The left side less the right; only at the root.
    Equation(Box<[Node; 2]>),
}

impl Node {
    pub fn children(&self) -> Vec<&Node> {
        match &self.value {
            Value::Number(..) | Value::Symbol(_) => Vec::new(),
            Value::Sum(parts) | Value::Product(parts) => parts.iter().map(|(_, node)| node).collect(),
            Value::Power(pair) | Value::Mod(pair) | Value::Equation(pair) => pair.iter().collect(),
            Value::List(items, _) => items.iter().collect(),
        }
    }

    /// Each symbol with the offset of its first use, in that order.
    pub fn symbols(&self) -> Vec<(char, usize)> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(node) = pending.pop() {
            if let Value::Symbol(symbol) = node.value
                && found.iter().all(|(known, _)| *known != symbol)
            {
                found.push((symbol, node.offset));
            }
            pending.extend(node.children().into_iter().rev());
        }
        found
    }
}

/// The value of the last statement of `text`, which is `original` with some parts blanked.
pub fn parse(text: &str, original: &str) -> Result<Node> {
    let all = lexer::tokens(text, original)?;
    let (mut definitions, mut last, mut room) = (HashMap::new(), Vec::new(), limits::TOKENS);
    let mut is_complete = false;
    for statement in all.split(|(token, _)| *token == Token::Sign(';')).filter(|statement| !statement.is_empty()) {
        if is_complete {
            return Err(error_at(original, statement[0].1, "expected one curve, but more follows the `;`"));
        }
        let (name, body) = match statement {
            [(Token::Name(name), _), (Token::Define | Token::Sign('='), _), body @ ..]
                if !["x", "y", "X", "Y"].contains(&&**name) =>
            {
                (Some(name), body)
            }
            _ => (None, statement),
        };
        last = expand(body, &definitions, &mut room, original)?;
        is_complete = name.is_none();
        definitions.extend(name.map(|name| (name.clone(), last.clone())));
    }
    Parser { tokens: &last, text: original, depth: 0 }.statement()
}

/// Replaces defined names by their values, and words such as `xy` by their letters.
fn expand(
    body: &[Placed],
    definitions: &HashMap<Box<str>, Vec<Placed>>,
    room: &mut usize,
    text: &str,
) -> Result<Vec<Placed>> {
    let mut tokens = Vec::new();
    for (token, offset) in body {
        let Token::Name(name) = token else {
            tokens.push((token.clone(), *offset));
            continue;
        };
        if let Some(value) = definitions.get(name) {
            *room = room.checked_sub(value.len() + 2).ok_or_else(|| error_at(text, *offset, lexer::too_long()))?;
            tokens.push((Token::Sign('('), *offset));
            tokens.extend(value.iter().cloned().chain([(Token::Sign(')'), *offset)]));
        } else if name.chars().count() == 1 || (name.len() <= 3 && name.chars().all(|c| "axyzXYZtuv".contains(c))) {
            tokens.extend(name.char_indices().map(|(i, c)| (Token::Name(c.to_string().into()), offset + i)));
        } else {
            let is_flat_power = name.bytes().skip(1).all(|byte| byte.is_ascii_digit());
            let hint = if is_flat_power { " (a power needs its ^)" } else { "" };
            return Err(error_at(text, *offset, format!("unknown symbol {}{hint}", quoted(name))));
        }
    }
    Ok(tokens)
}

struct Parser<'a> {
    tokens: &'a [Placed],
    text: &'a str,
    depth: usize,
}

impl Parser<'_> {
    fn offset(&self) -> usize {
        self.tokens.first().map_or_else(|| self.text.trim_end().len(), |(_, offset)| *offset)
    }

    fn expected(&self, what: &str) -> Error {
        let at_end = if self.tokens.is_empty() { ", but the text ends" } else { "" };
        error_at(self.text, self.offset(), format!("syntax error: expected {what}{at_end}"))
    }

    fn take(&mut self, sign: char) -> bool {
        let found = self.tokens.first().is_some_and(|(token, _)| *token == Token::Sign(sign));
        self.tokens = &self.tokens[usize::from(found)..];
        found
    }

    fn statement(&mut self) -> Result<Node> {
        let mut items = self.items()?;
        let mut node = if items.len() == 1 {
            items.remove(0)
        } else {
            Node { offset: items[0].offset, value: Value::List(items, None) }
        };
        if self.take('=') {
            node = Node { offset: node.offset, value: Value::Equation(Box::new([node, self.sum()?])) };
        }
        if self.tokens.is_empty() { Ok(node) } else { Err(self.expected("an operator or the end")) }
    }

    fn items(&mut self) -> Result<Vec<Node>> {
        let mut items = vec![self.sum()?];
        while self.take(',') {
            items.push(self.sum()?);
        }
        Ok(items)
    }

    fn sum(&mut self) -> Result<Node> {
        let offset = self.offset();
        let mut terms = vec![(false, self.product()?)];
        while let Some(sign) = ['+', '-'].into_iter().find(|sign| self.take(*sign)) {
            terms.push((sign == '-', self.product()?));
        }
        Ok(if terms.len() == 1 { terms.remove(0).1 } else { Node { offset, value: Value::Sum(terms) } })
    }

    fn product(&mut self) -> Result<Node> {
        let offset = self.offset();
        let mut factors = vec![(false, self.signed()?)];
        loop {
            // A number never follows without a sign: "x 2" or "1 000" is more likely a slip.
            let is_implicit =
                matches!(self.tokens.first(), Some((Token::Name(_) | Token::Sign('(' | '{') | Token::Fraction, _)));
            let divides = !is_implicit && self.take('/');
            if !(is_implicit || divides || self.take('*')) {
                return Ok(if factors.len() == 1 {
                    factors.remove(0).1
                } else {
                    Node { offset, value: Value::Product(factors) }
                });
            }
            factors.push((divides, self.signed()?));
        }
    }

    /// A power, after at most one sign.
    fn signed(&mut self) -> Result<Node> {
        let offset = self.offset();
        let negative = !self.take('+') && self.take('-');
        let mut node = self.atom()?;
        if self.take('^') {
            node = Node { offset: node.offset, value: Value::Power(Box::new([node, self.nested(Self::signed)?])) };
        }
        Ok(if negative { Node { offset, value: Value::Sum(vec![(true, node)]) } } else { node })
    }

    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            return Err(error_at(self.text, self.offset(), lexer::too_deep()));
        }
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        result
    }

    fn atom(&mut self) -> Result<Node> {
        let starts = |(token, _): &&Placed| {
            !matches!(token, Token::Define) && !matches!(token, Token::Sign(c) if !"([{".contains(*c))
        };
        let Some((token, offset)) = self.tokens.first().filter(starts).cloned() else {
            return Err(self.expected("a number, a variable or `(`"));
        };
        self.tokens = &self.tokens[1..];
        let value = match token {
            Token::Number(digits, radix) => Value::Number(digits, radix),
            Token::Name(name) => Value::Symbol(name.chars().next().unwrap_or_default()),
            Token::Fraction => {
                Value::Product(vec![(false, self.nested(Self::atom)?), (true, self.nested(Self::atom)?)])
            }
            Token::Sign(open) => return self.nested(|parser| parser.bracketed(open, offset)),
            call => match (call, self.nested(Self::atom)?.value) {
                (Token::Polynomial(order), Value::List(items, _)) => Value::List(items, Some(order)),
                (Token::Mod, Value::List(items, _)) if items.len() == 2 => {
                    Value::Mod(items.try_into().map_err(|_| self.expected("two arguments"))?)
                }
                _ => {
                    return Err(error_at(
                        self.text,
                        offset,
                        "syntax error: expected Mod(value, modulus) or a list of coefficients",
                    ));
                }
            },
        };
        Ok(Node { offset, value })
    }

    fn bracketed(&mut self, open: char, offset: usize) -> Result<Node> {
        let close = match open {
            '(' => ')',
            '[' => ']',
            _ => '}',
        };
        if open == '[' && self.take(']') {
            return Ok(Node { offset, value: Value::List(Vec::new(), None) });
        }
        let mut items = self.items()?;
        if !self.take(close) {
            return Err(self.expected(&format!("`{close}`")));
        }
        Ok(if items.len() == 1 && open != '[' {
            items.remove(0)
        } else {
            Node { offset, value: Value::List(items, None) }
        })
    }
}
