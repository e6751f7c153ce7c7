//! What the operators do with values. A formula stays a tree until its field is known; integers are divided,
//! and lists are joined, at once.

use dashu_int::ops::{DivRemEuclid, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign};

use super::language::{Language, Lists, Operation, Rounding};
use super::place::{Place, too_long};
use super::term::{Declared, DivisionPart, Node, Symbol, Term};
use super::value::{Brackets, Value};
use crate::error::Result;
use crate::limits;

/// Operands of one precedence, joined from the left. Sums and products stay flat, so that a long polynomial is no deep tree.
pub struct Chain {
    state: State,
    place: Place,
    language: Language,
}

enum State {
    One(Value),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Term)>),
    /// Each factor with whether it divides.
    Product(Vec<(bool, Term)>),
}

impl Chain {
    pub fn new(first: Value, place: Place, language: Language) -> Self {
        Self { state: State::One(first), place, language }
    }

    pub fn value(self) -> Result<Value> {
        let node = match self.state {
            State::One(value) => return Ok(value),
            State::Sum(terms) => Node::Sum(terms),
            State::Product(factors) => Node::Product(factors),
        };
        checked_for_overflow(Term::new(node, self.place)?, self.language).map(Value::Formula)
    }

    /// What a factor without a sign would follow.
    pub fn last_factor(&self) -> Option<Term> {
        match &self.state {
            State::One(value) => operand(value, self.language, &self.place).ok(),
            State::Product(factors) => factors.last().map(|(_, factor)| factor.clone()),
            State::Sum(_) => None,
        }
    }

    pub fn then(mut self, operation: Operation, right: Value, place: &Place) -> Result<Self> {
        let (language, start) = (self.language, self.place.clone());
        let is_inverse = matches!(operation, Operation::Subtract | Operation::Divide);
        if let (State::Sum(parts), Operation::Add | Operation::Subtract)
        | (State::Product(parts), Operation::Multiply | Operation::Divide) = (&mut self.state, operation)
        {
            parts.push((is_inverse, operand(&right, language, place)?));
            return Ok(self);
        }
        let left = self.value()?;
        if let Some(list) = of_lists(operation, &left, &right, language, place)? {
            return Ok(Self::new(list, start, language));
        }
        let left = operand(&left, language, &start)?;
        let right = operand(&right, language, place)?;
        let state = match operation {
            Operation::Add | Operation::Subtract => State::Sum(vec![(false, left), (is_inverse, right)]),
            Operation::Multiply | Operation::Divide => State::Product(vec![(false, left), (is_inverse, right)]),
            Operation::Quotient(rounding) => {
                State::One(division(left, right, DivisionPart::Quotient, rounding, place)?)
            }
            Operation::Remainder(rounding) => {
                State::One(division(left, right, DivisionPart::Remainder, rounding, place)?)
            }
            Operation::Concatenate => return Err(place.error("only lists are joined")),
        };
        Ok(Self { state, place: start, language })
    }

    /// A factor without a sign. Julia binds it more tightly than `/` and `^`, and print does not, or not always:
    /// `x/2a` and `2^3n` have two readings. `1/2x` has one, for 1/(2x) is no term of a polynomial.
    pub fn then_juxtaposed(self, right: Value, is_attached: bool, place: &Place) -> Result<Self> {
        let factor = operand(&right, self.language, place)?;
        let is_number = |term: &Term| term.plain_integer().is_some();
        let follows_division = match &self.state {
            State::Product(factors) => match &factors[..] {
                [.., (false, top), (true, bottom)] if is_number(top) && is_number(bottom) => {
                    is_attached && !right.has_variable() && factor.degree() < 2
                }
                factors => factors.last().is_some_and(|(divides, _)| *divides),
            },
            _ => false,
        };
        let follows_exponent = is_number(&factor) && self.last_factor().is_some_and(|last| last.ends_with_power());
        if follows_division || follows_exponent {
            let before = if follows_division { "denominator" } else { "exponent" };
            return Err(
                place.error(format!("this could belong to the {before} before it, or not; write `*`, or brackets"))
            );
        }
        self.then(Operation::Multiply, right, place)
    }
}

/// In print, square brackets around a formula group it. `[1]*3` is a list in every language, and not the same one.
fn operand(value: &Value, language: Language, place: &Place) -> Result<Term> {
    match value {
        Value::List(items, Brackets::Square) if !language.is_program() && items.len() == 1 && value.has_variable() => {
            items[0].term(place)
        }
        value => value.term(place),
    }
}

fn of_lists(
    operation: Operation,
    left: &Value,
    right: &Value,
    language: Language,
    place: &Place,
) -> Result<Option<Value>> {
    let has_arithmetic = language.all(|table| table.lists == Lists::SharedWithArithmetic);
    let (parts, count): (Vec<&[Value]>, _) = match (operation, left, right) {
        (
            Operation::Concatenate | Operation::Add,
            Value::List(first, Brackets::Square),
            Value::List(second, Brackets::Square),
        ) if has_arithmetic || operation == Operation::Concatenate => (vec![first, second], 1),
        (Operation::Multiply, Value::List(items, Brackets::Square), Value::Formula(count))
        | (Operation::Multiply, Value::Formula(count), Value::List(items, Brackets::Square))
            if has_arithmetic =>
        {
            let count = count.plain_integer().and_then(|count| usize::try_from(count).ok());
            (vec![items], count.ok_or_else(|| place.error("a list is repeated a whole number of times"))?)
        }
        _ => return Ok(None),
    };
    let once = parts.concat();
    let length = once.len().saturating_mul(count);
    if length > limits::DEGREE + 1 || once.iter().any(|item| matches!(item, Value::List(..))) && count > 1 {
        return Err(place.error(too_long()).into_limit());
    }
    Ok(Some(Value::List(once.into_iter().cycle().take(length).collect(), Brackets::Square)))
}

/// Division with remainder: of an integer by a positive integer, or of a polynomial by a monic one. On the other
/// cases the languages differ, or the result depends on the ring.
pub fn division(left: Term, right: Term, part: DivisionPart, rounding: Rounding, place: &Place) -> Result<Value> {
    match (left.plain_integer(), right.plain_integer()) {
        (Some(n), Some(m)) if m > IBig::ZERO => {
            let quotient = match rounding {
                Rounding::Down => n.clone().div_rem_euclid(m.clone()).0,
                Rounding::TowardsZero => &n / &m,
            };
            let value = if part == DivisionPart::Quotient { quotient } else { n - quotient * m };
            Ok(Value::Formula(Term::number(value, left.place())))
        }
        _ if !left.is_constant() && !right.is_constant() && rounding == Rounding::Down => {
            let start = left.place().clone();
            Value::formula(Node::Division(left, right, part), &start)
        }
        _ => Err(place.error("division with remainder is read only of an integer by a positive integer, or of a polynomial by a monic one")),
    }
}

/// An integer exponent; or a fraction, for a radical.
pub fn power(base: Term, exponent: &Term, language: Language) -> Result<Term> {
    let fault = match exponent.integer() {
        Ok(exponent) => return checked_for_overflow(base.power(exponent)?, language),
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

/// A polynomial in one variable, at a value.
pub fn composition(outer: Term, inner: Term, place: &Place) -> Result<Term> {
    let is_variable = |symbol: &&Symbol| !symbol.is_declared_generator();
    let variable = outer.symbols().find(is_variable).cloned();
    if outer.symbols().filter(is_variable).any(|other| variable.as_ref().is_some_and(|first| first.name != other.name))
    {
        return Err(place.error("a value is put only into a polynomial in one variable"));
    }
    let image = outer.substituted(&|symbol| is_variable(&symbol).then(|| inner.clone()))?;
    // The coefficients keep their field, though its variable is gone.
    match variable.map(|variable| variable.declared_as) {
        Some(Declared::Variable(field)) => Term::new(Node::In(image, field), place.clone()),
        _ => Ok(image),
    }
}

fn checked_for_overflow(term: Term, language: Language) -> Result<Term> {
    if !language.all(|table| table.has_machine_integers) {
        return Ok(term);
    }
    // The operands are combined from the left, so those before the first that is no integer count.
    let integers = |parts: &[(bool, Term)]| {
        parts.iter().map_while(|(mark, part)| Some((*mark, part.plain_integer()?))).collect::<Vec<_>>()
    };
    let values: Vec<IBig> = match term.node() {
        Node::Sum(terms) => {
            running(integers(terms), |sum, is_subtracted, n| Some(if is_subtracted { sum - n } else { sum + n }))
        }
        Node::Product(factors) => running(integers(factors), |product, divides, n| (!divides).then(|| product * n)),
        Node::Power(base, exponent) if base.plain_integer().is_some() && *exponent > IBig::ZERO => {
            vec![term.integer().unwrap_or(u64::MAX.into())]
        }
        _ => Vec::new(),
    };
    if values.iter().any(|value| i64::try_from(value).is_err()) {
        return Err(term.place().error("in Julia this overflows a machine integer; write ZZ(…) around an operand"));
    }
    Ok(term)
}

/// The results of combining the first two, three, … operands.
fn running(operands: Vec<(bool, IBig)>, combine: fn(IBig, bool, IBig) -> Option<IBig>) -> Vec<IBig> {
    let mut operands = operands.into_iter();
    let first = operands.next().map(|(_, n)| n);
    let step = |total: &mut Option<IBig>, (mark, n)| {
        *total = combine(total.take()?, mark, n);
        total.clone()
    };
    operands.scan(first, step).take(limits::NESTING).collect()
}
