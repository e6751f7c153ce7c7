//! What stands between brackets: a formula, or the members of a list or a tuple.

use super::lexer::Token;
use super::parser::Parser;
use super::value::{Brackets, Value};
use crate::error::Result;

impl Parser<'_> {
    /// Braces only group, since the members of a set have no order.
    pub fn bracketed(&mut self) -> Result<Value> {
        let (brackets, closing) = match self.advance() {
            Some(Token::Sign("[")) => (Brackets::Square, "]"),
            Some(Token::Sign("(")) => (Brackets::Round, ")"),
            Some(Token::Sign("<")) => (Brackets::Round, ">"),
            _ => return self.relation().and_then(|value| self.expect("}").map(|()| value)),
        };
        let (mut items, mut has_comma) = (Vec::new(), false);
        // Magma's [F | …] puts every member in F.
        let mut universe: Option<Value> = None;
        while !self.is_sign(0, closing) || (items.is_empty() && closing == ")") {
            let place = self.place();
            let item = if self.is_word(0, "hyperelliptic") { self.described_value(true)? } else { self.relation()? };
            if items.is_empty() && universe.is_none() && self.take("|") {
                universe = Some(item);
                continue;
            }
            items.push(universe.as_ref().map_or(Ok(item.clone()), |universe| universe.coerced(&item, &place))?);
            if !self.take(",") {
                break;
            }
            has_comma = true;
        }
        self.expect(closing)?;
        Ok(if closing == ")" && !has_comma { items.remove(0) } else { Value::List(items.into(), brackets) })
    }
}
