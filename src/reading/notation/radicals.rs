//! Powers and roots, as trees.

use dashu_int::{IBig, Sign};

use super::term::{Node, Term};
use crate::error::{Error, Result};
use crate::limits;

/// An integer exponent; or a fraction, for a radical.
pub fn power(base: Term, exponent: &Term) -> Result<Term> {
    exponent.integer().map_or_else(|fault| fractional_power(&base, exponent, fault), |n| base.clone().power(n))
}

fn fractional_power(base: &Term, exponent: &Term, fault: Error) -> Result<Term> {
    let exponent = exponent.fraction().ok().filter(|own| !own.denominator().is_one()).ok_or(fault)?;
    let root = root(base, usize::try_from(exponent.denominator()).unwrap_or(0))?;
    if exponent.numerator().is_one() { Ok(root) } else { root.power(exponent.numerator()) }
}

/// The root of a rational number p/q, which is that of p·qⁿ⁻¹ over q.
pub fn root(radicand: &Term, index: usize) -> Result<Term> {
    let place = radicand.place();
    let value = radicand.fraction().ok().filter(|value| value.bits() <= limits::INTEGER_BITS);
    let value = value.ok_or_else(|| place.error("only a root of a short rational number is read"))?;
    let (top, bottom) = (value.numerator(), IBig::from(value.denominator().clone()));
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
    let is_unit =
        |factor: &Term| factor.undeclared_name() == Some("i") || factor.irrational_root() == Some((&IBig::NEG_ONE, 2));
    let is_real_root = |factor: &Term| factor.irrational_root().is_some_and(|(n, index)| index == 2 && *n > IBig::ZERO);
    let position = |test: &dyn Fn(&Term) -> bool| factors.iter().position(|(divides, factor)| !divides && test(factor));
    if let (Some(unit), Some(i)) = (position(&is_unit), position(&is_real_root))
        && let Node::Root(n, _) = factors[i].1.node()
    {
        factors[i].1 = Term::leaf(Node::Root(-n, 2), factors[i].1.place().clone());
        factors.remove(unit);
    }
}
