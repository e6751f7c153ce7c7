//! Powers and roots, as trees.

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign};

use super::term::{Declared, Node, Term};
use crate::error::Result;
use crate::limits;

/// An integer exponent; or a fraction, for a radical.
pub fn power(base: Term, exponent: &Term) -> Result<Term> {
    let fault = match exponent.integer() {
        Ok(exponent) => return base.power(exponent),
        Err(fault) => fault,
    };
    let Some([top, bottom]) = exponent.fraction() else { return Err(fault) };
    let common = IBig::from((&top).unsigned_abs().gcd((&bottom).unsigned_abs()));
    let index = usize::try_from(&bottom / &common).map_err(|_| fault)?;
    let root = root(&base, index)?;
    if top == common { Ok(root) } else { root.power(top / common) }
}

/// The root of a rational number p/q, which is that of p·qⁿ⁻¹ over q.
pub fn root(radicand: &Term, index: usize) -> Result<Term> {
    let place = radicand.place();
    let [top, bottom] = radicand.fraction().ok_or_else(|| place.error("only a root of a rational number is read"))?;
    if !(2..=limits::FIELD_DEGREE).contains(&index) {
        return Err(place.error(format!("the index of a root must be from 2 to {}", limits::FIELD_DEGREE)));
    } else if index > 2 && top.sign() == Sign::Negative {
        return Err(place.error(
            "a higher root of a negative number is real in print, and complex in the systems; take the sign out",
        ));
    }
    let root = Term::leaf(Node::Root(top * bottom.pow(index - 1), index), place.clone());
    if bottom.is_one() {
        return Ok(root);
    }
    Term::new(Node::Product(vec![(false, root), (true, Term::number(bottom, place))]), place.clone())
}

/// Makes √−n of the factors i and √n, for a positive n that is no square.
pub fn join_imaginary_root(factors: &mut Vec<(bool, Term)>) {
    let is_unit = |(divides, factor): &(bool, Term)| match factor.node() {
        Node::Symbol(symbol) => !divides && symbol.name == "i" && symbol.declared_as == Declared::Nothing,
        node => !divides && matches!(node, Node::Root(n, 2) if *n == IBig::NEG_ONE),
    };
    let imaginary = |(i, (divides, factor)): (usize, &(bool, Term))| match factor.node() {
        Node::Root(n, 2) if !divides && n.as_ubig().is_some_and(|n| n.nth_root(2).pow(2) != *n) => {
            Some((i, Term::leaf(Node::Root(-n, 2), factor.place().clone())))
        }
        _ => None,
    };
    if let (Some(unit), Some((i, root))) =
        (factors.iter().position(is_unit), factors.iter().enumerate().find_map(imaginary))
    {
        factors[i].1 = root;
        factors.remove(unit);
    }
}
