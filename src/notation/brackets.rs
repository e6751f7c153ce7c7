//! What stands between brackets: a formula, or the members of a list, a tuple, a set or a record.

use super::language::Braces;
use super::lexer::{Placed, Token};
use super::parser::Parser;
use super::value::{Brackets, Value};
use crate::error::Result;

impl Parser<'_> {
    pub fn bracketed(&mut self) -> Result<Value> {
        let groups = self.language.all(|table| table.braces != Braces::Set);
        let (brackets, closing) = match self.advance() {
            Some(Token::Sign("[")) => (Brackets::Square, "]"),
            Some(Token::Sign("(")) => (Brackets::Round, ")"),
            Some(Token::Sign("<")) => (Brackets::Round, ">"),
            _ => (Brackets::Curly, "}"),
        };
        let was_in_equation = std::mem::take(&mut self.is_in_equation);
        let members = self.members(closing);
        self.is_in_equation = was_in_equation;
        let (mut items, has_comma) = members?;
        let is_group = closing == ")" || (closing == "}" && groups);
        match &items[..] {
            [Value::Fault(fault, _)] => Err(fault.clone()),
            [Value::Keyed(..)] if closing == ")" && !has_comma => {
                Err(self.place().error("an assignment inside a formula is not read"))
            }
            [only] if is_group && !has_comma && !matches!(only, Value::Keyed(..)) => Ok(items.remove(0)),
            [] if is_group => Err(self.expected("something between the brackets")),
            _ if items.iter().any(|item| matches!(item, Value::Keyed(..))) => {
                Ok(Value::List(items.into(), Brackets::Curly))
            }
            _ => Ok(Value::List(items.into(), brackets)),
        }
    }

    /// The members up to this bracket, and whether a comma stood among them.
    pub fn members(&mut self, closing: &str) -> Result<(Vec<Value>, bool)> {
        let mut items = Vec::new();
        let mut has_comma = false;
        // Magma's [F | …] puts every member in F.
        let mut universe: Option<Value> = None;
        while !self.take(closing) {
            let place = self.place();
            let length = self.member_length(closing);
            let left_after = self.tokens_left() - length;
            let item = self.member_of_list(closing).and_then(|item| match &universe {
                Some(universe) => universe.coerced(&item, &place),
                None => Ok(item),
            });
            if items.is_empty() && universe.is_none() && self.take("|") {
                universe = Some(item?);
                continue;
            }
            let is_whole = self.is_sign(0, ",") || self.is_sign(0, closing);
            items.push(
                match item
                    .and_then(|item| if is_whole { Ok(item) } else { Err(self.expected(&format!("`{closing}`"))) })
                {
                    Ok(item) => item,
                    // A comprehension has no members of its own.
                    Err(fault)
                        if length == 0 || self.tokens_left() < left_after || self.is_comprehension(left_after) =>
                    {
                        return Err(fault);
                    }
                    Err(fault) => {
                        self.skip(self.tokens_left() - left_after);
                        Value::Fault(fault, place)
                    }
                },
            );
            has_comma |= self.take(",");
        }
        Ok((items, has_comma))
    }

    /// The number of tokens before the next comma or closing bracket at this depth; 0 if there is none.
    fn member_length(&self, closing: &str) -> usize {
        let mut depth = 0usize;
        let ends_member = |placed: &Placed| {
            let Token::Sign(sign) = placed.token else { return false };
            let is_end = depth == 0 && (sign == "," || sign == closing);
            match sign {
                "(" | "[" | "{" | "<" => depth += 1,
                ")" | "]" | "}" | ">" => depth = depth.saturating_sub(1),
                _ => {}
            }
            is_end
        };
        self.rest().position(ends_member).unwrap_or(0)
    }

    fn is_comprehension(&self, left_after: usize) -> bool {
        let mut member = self.rest().take(self.tokens_left() - left_after);
        member.any(|placed| {
            matches!(&placed.token, Token::Name(word) if ["for", "in"].contains(&&**word))
                || matches!(placed.token, Token::Sign("|" | ";"))
        })
    }

    /// A value; or a key with its value, as in `{"f": …}`, `(f = …,)` and `rec<F | f := …>`.
    fn member_of_list(&mut self, closing: &str) -> Result<Value> {
        let has_key = match (self.peek(0), self.peek(1)) {
            (Some(Token::Name(_)), Some(Token::Sign(":="))) => {
                self.language.all(|table| !table.assignments.contains(&"="))
            }
            (Some(Token::Name(_)), Some(Token::Sign("="))) => {
                closing == ")" && self.language.is_program() && self.language.all(|table| table.has_keyword_arguments)
            }
            (Some(Token::Text(_) | Token::Number(_)), Some(Token::Sign(":"))) => closing == "}",
            _ => false,
        };
        if !has_key {
            return self.relation();
        }
        let key = match self.advance() {
            Some(Token::Name(key) | Token::Text(key)) => key.into(),
            Some(Token::Number(n)) => n.to_string(),
            _ => unreachable!("a key comes next"),
        };
        self.skip(1);
        Ok(Value::Keyed(key, self.nested(Self::relation)?.into()))
    }
}
