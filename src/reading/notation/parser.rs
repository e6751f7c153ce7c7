//! The state of the parser, and its steps over single tokens. The rules are in `statement`,
//! `phrases`, `expression`, `brackets` and `calls`; each gives a value as it goes.

use std::sync::Arc;

use super::environment::Environment;
use super::language::Language;
use super::lexer::{Placed, Token, tokens};
use super::position::{Place, too_deep};
use crate::error::{Error, Result};
use crate::limits;

pub struct Parser<'a> {
    text: Arc<str>,
    first_line: usize,
    pub language: Language,
    /// The tokens that are left. The next is the last, so that a word can be put back as its letters.
    rest: Vec<Placed>,
    pub environment: &'a mut Environment,
    /// The assigned names that have been looked up.
    pub used: Vec<String>,
    /// Whether a constructor has made a curve.
    pub has_constructed: bool,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(code: &str, first_line: usize, environment: &'a mut Environment) -> Self {
        let (language, text) = (environment.language, code.into());
        let rest = tokens(code, language).into_iter().rev().collect();
        Self { text, first_line, language, rest, environment, used: Vec::new(), has_constructed: false, depth: 0 }
    }

    /// Runs a rule that must use all the text.
    pub fn whole<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let value = rule(self)?;
        self.take(";");
        if self.peek(0).is_some() { Err(self.expected("an operator or the end")) } else { Ok(value) }
    }

    /// Whether nothing parts the token this far ahead from the one before it.
    pub fn is_attached(&self, ahead: usize) -> bool {
        self.placed(ahead).is_some_and(|placed| placed.gap == 0)
    }

    pub fn placed(&self, ahead: usize) -> Option<&Placed> {
        self.rest.iter().rev().nth(ahead)
    }

    pub fn peek(&self, ahead: usize) -> Option<&Token> {
        self.placed(ahead).map(|placed| &placed.token)
    }

    pub fn name_at(&self, ahead: usize) -> Option<&str> {
        if let Some(Token::Name(name)) = self.peek(ahead) { Some(name) } else { None }
    }

    pub fn is_sign(&self, ahead: usize, sign: &str) -> bool {
        matches!(self.peek(ahead), Some(Token::Sign(own)) if *own == sign)
    }

    /// In any letter case.
    pub fn is_word(&self, ahead: usize, word: &str) -> bool {
        self.name_at(ahead).is_some_and(|name| name.eq_ignore_ascii_case(word))
    }

    /// The place of the next token, or the end.
    pub fn place(&self) -> Place {
        Place {
            text: self.text.clone(),
            offset: self.placed(0).map_or_else(|| self.text.trim_end().len(), |placed| placed.offset),
            first_line: self.first_line,
        }
    }

    pub fn advance(&mut self) -> Option<Token> {
        self.rest.pop().map(|placed| placed.token)
    }

    pub fn skip(&mut self, count: usize) {
        self.rest.truncate(self.rest.len() - count);
    }

    /// Replaces the next `count` tokens by these.
    pub fn replace(&mut self, count: usize, tokens: Vec<Token>) {
        let Placed { offset, gap, .. } = *self.placed(0).expect("there is a token to replace");
        self.skip(count);
        let placed = tokens.into_iter().enumerate().map(|(i, token)| Placed {
            token,
            offset: offset + i,
            gap: if i == 0 { gap } else { 0 },
            starts_line: false,
        });
        self.rest.extend(placed.rev());
    }

    pub fn take(&mut self, sign: &str) -> bool {
        let found = self.is_sign(0, sign);
        self.skip(usize::from(found));
        found
    }

    /// Takes these words, separated by spaces, if all of them come next.
    pub fn take_words(&mut self, words: &str) -> bool {
        let found = words.split(' ').enumerate().all(|(i, word)| self.is_word(i, word));
        self.skip(if found { words.split(' ').count() } else { 0 });
        found
    }

    pub fn take_any_words(&mut self, choices: &[&str]) -> bool {
        choices.iter().any(|words| self.take_words(words))
    }

    pub fn take_name(&mut self) -> Result<String> {
        let name = self.name_at(0).ok_or_else(|| self.expected("a name"))?.to_owned();
        self.skip(1);
        Ok(name)
    }

    pub fn expect(&mut self, sign: &str) -> Result<()> {
        if self.take(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        self.place().error(match self.peek(0) {
            None => format!("syntax error: expected {what}, but the text ends"),
            Some(Token::Break) => {
                "a tab or `&` parts two columns here, and a table needs a header that names them".to_owned()
            }
            Some(Token::Decimal) => {
                "a decimal fraction has no exact value here; write an integer, or a quotient such as 3/2".to_owned()
            }
            Some(Token::Fault(why)) => why.to_string(),
            Some(Token::PastLimit(why)) => return self.place().error(why).into_limit(),
            Some(Token::Sign(sign @ ("//" | "%" | "\\" | "~" | "÷" | "^^" | "#"))) => {
                format!("the languages differ on `{sign}`, so it is not read")
            }
            Some(Token::Name(word)) if ["mod", "div", "cat"].contains(&&**word) => {
                format!("the languages differ on `{word}`, so it is not read")
            }
            Some(_) => format!("syntax error: expected {what}"),
        })
    }

    /// Runs a rule that may come back to itself.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            return Err(self.place().error(too_deep()).into_limit());
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }
}
