//! From a formula, an equation or a pair [f, h] to a curve.

use super::error_at;
use super::evaluate::{Bivariate, Evaluator, degrees};
use super::parser::{Node, Value, parse};
use super::pasted::Pasted;
use crate::algebra::*;
use crate::{Error, Result};

/// The order of a bare list of coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum CoefficientOrder {
    /// The constant term first, as in Sage, Magma and the LMFDB.
    Ascending,
    /// The leading coefficient first, as in GP's `Pol` and `Vec`.
    Descending,
}

/// What a text leaves unsaid.
#[derive(Clone, Copy)]
pub struct Reading {
    /// Whether the user knows which element the field's generator is.
    pub knows_generator: bool,
    pub order: Option<CoefficientOrder>,
}

/// An element written as a polynomial in the one-letter `generator`.
pub fn parse_element(text: &str, generator: char, reading: Reading, k: &Gf) -> Result<GfElem> {
    let tree = parse(text, text)?;
    let symbols = tree.symbols();
    if let Some((symbol, offset)) = symbols.iter().find(|(symbol, _)| *symbol != generator) {
        return Err(unknown_symbol(*symbol, *offset, text));
    } else if !symbols.is_empty() && !reading.knows_generator {
        return Err(needs_modulus());
    }
    Ok(Evaluator { k, text, x: None, y: None, generator: Some(generator) }.evaluate(&tree)?[0].coefficient(0, k))
}

fn unknown_symbol(symbol: char, offset: usize, text: &str) -> Error {
    let hint = if "aα".contains(symbol) { " (only an extension field has a generator)" } else { "" };
    error_at(text, offset, format!("unknown symbol `{symbol}`{hint}"))
}

fn needs_modulus() -> Error {
    Error::input(
        "the Conway polynomial of this field is not known, so `a` has no meaning: give its minimal polynomial with --modulus",
    )
}

/// (f, h) of y² + h·y = f.
pub fn parse_curve(text: &str, reading: Reading, k: &Gf) -> Result<(Poly<Gf>, Poly<Gf>)> {
    let pasted = Pasted::new(text)?;
    pasted.check_field(k)?;
    let formula = pasted.into_formula(k.degree());
    if formula.trim().is_empty() {
        return Err(Error::input("the curve is empty"));
    }
    let tree = parse(&formula, text)?;
    let evaluator = assign_roles(&tree, text, reading, k)?;
    let in_x = |node: &Node| match &node.value {
        Value::List(items, order) if order.is_some() || items.len() != 1 => {
            evaluator.coefficients(items, order.unwrap_or(CoefficientOrder::Ascending))
        }
        _ => match <[_; 1]>::try_from(evaluator.evaluate(node)?) {
            Ok([f]) => Ok(f),
            Err(_) => Err(error_at(text, node.offset, "f and h must not contain y")),
        },
    };
    match &tree.value {
        Value::List(items, None) if items.len() == 2 => Ok((in_x(&items[0])?, in_x(&items[1])?)),
        Value::List(items, None) if items.len() == 1 => Ok((in_x(&items[0])?, Poly::zero())),
        Value::List(items, None) => {
            let order = reading.order.ok_or_else(|| {
                Error::input("the order of a bare list of coefficients is ambiguous: give --coefficients ascending (constant term first) or --coefficients descending")
            })?;
            Ok((evaluator.coefficients(items, order)?, Poly::zero()))
        }
        _ if evaluator.y.is_some() || matches!(tree.value, Value::Equation(_)) => {
            solve_for_y(&evaluator.evaluate(&tree)?, k)
        }
        _ => Ok((in_x(&tree)?, Poly::zero())),
    }
}

/// Divides c·y² + … by its constant c.
fn solve_for_y(equation: &Bivariate, k: &Gf) -> Result<(Poly<Gf>, Poly<Gf>)> {
    match &equation[..] {
        [f, h, c] if c.coefficients().len() == 1 => {
            let scale = k.inv(&c.leading(k));
            Ok((f.scale(&k.neg(&scale), k), h.scale(&scale, k)))
        }
        [_, _, c] if !c.is_zero() => Err(Error::input("the coefficient of y^2 must be a constant")),
        _ => Err(Error::input("the equation has no y^2 term in this field; it must be y^2 + h(x)*y = f(x)")),
    }
}

/// Decides which symbols are the generator, x and y. A `z` that makes the equation homogeneous is 1.
fn assign_roles<'a>(tree: &Node, text: &'a str, reading: Reading, k: &'a Gf) -> Result<Evaluator<'a>> {
    let mut symbols = tree.symbols();
    let mut take = |names: &str| {
        let index = names.chars().find_map(|name| symbols.iter().position(|(symbol, _)| *symbol == name));
        index.map(|i| symbols.remove(i))
    };
    let generator = take("αa");
    match generator {
        Some((symbol, offset)) if k.degree() == 1 => return Err(unknown_symbol(symbol, offset, text)),
        Some(_) if !reading.knows_generator => return Err(needs_modulus()),
        _ => {}
    }
    let degree = |symbol: char| Ok(degrees(tree, &|other| u64::from(other == symbol), text)?[1]);
    let mut by_degree =
        symbols.iter().map(|(symbol, offset)| Ok((degree(*symbol)?, *symbol, *offset))).collect::<Result<Vec<_>>>()?;
    let is_equation = matches!(tree.value, Value::Equation(_));
    let mut take = |wanted: &dyn Fn(u64, char) -> bool| {
        let index = by_degree.iter().position(|(degree, symbol, _)| wanted(*degree, *symbol));
        index.map(|i| by_degree.remove(i).1)
    };
    // Names decide where they can; else y is the symbol of degree 2, and x the one of high degree.
    let y = take(&|degree, symbol| "yY".contains(symbol) && degree <= 2)
        .or_else(|| take(&|degree, _| is_equation && degree == 2));
    let x = take(&|_, symbol| "xX".contains(symbol))
        .or_else(|| take(&|degree, _| degree > 2))
        .or_else(|| take(&|_, _| true));
    let y = y.or_else(|| take(&|_, symbol| "yY".contains(symbol)));
    let generator = generator.map(|(symbol, _)| symbol);
    match by_degree[..] {
        [] => {}
        [(_, 'z' | 'Z', _)] if y.is_some() && is_homogeneous(tree, y, generator, text)? => {}
        [(_, symbol, offset), ..] => return Err(unknown_symbol(symbol, offset, text)),
    }
    Ok(Evaluator { k, text, x, y, generator })
}

/// In the plane, or in the weighted plane where y has half the degree.
fn is_homogeneous(tree: &Node, y: Option<char>, generator: Option<char>, text: &str) -> Result<bool> {
    let range = |y_weight| {
        degrees(tree, &|symbol| if Some(symbol) == y { y_weight } else { u64::from(Some(symbol) != generator) }, text)
    };
    let (plane, weighted) = (range(1)?, range(range(0)?[1] / 2)?);
    Ok(plane[0] == plane[1] || weighted[0] == weighted[1])
}
