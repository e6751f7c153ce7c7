//! The value of a tree, as an integer or as a polynomial in x and y. Sizes are bounded beforehand.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::curve::CoefficientOrder;
use super::error_at;
use super::parser::{Node, Value};
use crate::algebra::*;
use crate::{Result, limits};

/// The value of an integer expression.
pub fn integer(node: &Node, text: &str) -> Result<IBig> {
    let refuse = |message: &str| error_at(text, node.offset, message);
    let too_large = || refuse(&format!("the integer is larger than the limit of {} bits", limits::INTEGER_BITS));
    let bounded = |n: IBig| if n.bit_len() as u64 > limits::INTEGER_BITS { Err(too_large()) } else { Ok(n) };
    match &node.value {
        Value::Number(digits, radix) if digits.len() as u64 <= limits::INTEGER_BITS => {
            bounded(IBig::from_str_radix(digits, *radix).unwrap_or_default())
        }
        Value::Number(..) => Err(too_large()),
        Value::Sum(terms) => terms.iter().try_fold(IBig::ZERO, |sum, (minus, term)| {
            let term = integer(term, text)?;
            bounded(if *minus { sum - term } else { sum + term })
        }),
        Value::Product(factors) => {
            factors.iter().try_fold(IBig::from(1), |product, (divides, factor)| match integer(factor, text)? {
                factor if !divides => bounded(product * factor),
                factor if factor.is_zero() || !(&product % &factor).is_zero() => {
                    Err(refuse("the quotient is not an integer"))
                }
                factor => Ok(product / factor),
            })
        }
        Value::Power(pair) => {
            let (base, exponent) = (integer(&pair[0], text)?, integer(&pair[1], text)?);
            if exponent.sign() == IBig::NEG_ONE.sign() {
                return Err(refuse("a negative power is not an integer"));
            }
            let fits = |e: &u32| (base.bit_len() as u64).saturating_sub(1) * u64::from(*e) <= limits::INTEGER_BITS;
            bounded(base.pow(u32::try_from(exponent).ok().filter(fits).ok_or_else(too_large)? as usize))
        }
        Value::Symbol(symbol) => Err(refuse(&format!("expected an integer, but found the symbol `{symbol}`"))),
        _ => Err(refuse("expected an integer")),
    }
}

/// Bounds [low, high] on the weighted degrees of the terms, here and in every step on the way.
pub fn degrees(node: &Node, weight: &impl Fn(char) -> u64, text: &str) -> Result<[u64; 2]> {
    let of_children =
        || node.children().into_iter().map(|child| degrees(child, weight, text)).collect::<Result<Vec<_>>>();
    Ok(match &node.value {
        Value::Symbol(symbol) => [weight(*symbol); 2],
        Value::Product(_) => of_children()?.iter().fold([0, 0], |sum, d| [0, 1].map(|i| d[i].saturating_add(sum[i]))),
        Value::Power(pair) => {
            let exponent = u64::try_from(integer(&pair[1], text)?.unsigned_abs()).unwrap_or(u64::MAX);
            degrees(&pair[0], weight, text)?.map(|d| d.saturating_mul(exponent.max(1)))
        }
        _ => of_children()?.into_iter().reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or_default(),
    })
}

/// The coefficients of 1, y, y², … as polynomials in x; at least one.
pub type Bivariate = Vec<Poly<Gf>>;

/// What the symbols mean. A symbol that is none of these is 1.
pub struct Evaluator<'a> {
    pub k: &'a Gf,
    pub text: &'a str,
    pub x: Option<char>,
    pub y: Option<char>,
    pub generator: Option<char>,
}

impl Evaluator<'_> {
    /// Refuses a degree above the limit before it computes anything.
    pub fn evaluate(&self, node: &Node) -> Result<Bivariate> {
        let degree = |variable| Ok(degrees(node, &|symbol| u64::from(Some(symbol) == variable), self.text)?[1]);
        self.check_degree(degree(self.x)?, node)?;
        if degree(self.y)? > 2 {
            return Err(error_at(self.text, node.offset, "the equation must have degree 2 in y"));
        }
        self.value(node)
    }

    fn check_degree(&self, degree: u64, node: &Node) -> Result<()> {
        if degree > limits::DEGREE as u64 {
            return Err(error_at(
                self.text,
                node.offset,
                format!("the degree is above the limit of {}", limits::DEGREE),
            ));
        }
        Ok(())
    }

    /// The polynomial with these coefficients.
    pub fn coefficients(&self, items: &[Node], order: CoefficientOrder) -> Result<Poly<Gf>> {
        if let Some(extra) = items.get(limits::DEGREE + 1) {
            self.check_degree(u64::MAX, extra)?;
        }
        let values = items.iter().map(|item| self.constant(&self.evaluate(item)?, item, "a coefficient"));
        let mut values = values.collect::<Result<Vec<_>>>()?;
        if order == CoefficientOrder::Descending {
            values.reverse();
        }
        Ok(Poly::new(values, self.k))
    }

    fn constant(&self, value: &Bivariate, node: &Node, role: &str) -> Result<GfElem> {
        if value[0].degree() > 0 || value[1..].iter().any(|f| !f.is_zero()) {
            return Err(error_at(self.text, node.offset, format!("{role} must be a constant")));
        }
        Ok(value[0].coefficient(0, self.k))
    }

    fn inverse(&self, value: &Bivariate, node: &Node) -> Result<GfElem> {
        let denominator = self.constant(value, node, "a denominator")?;
        if self.k.is_zero(&denominator) {
            let p = self.k.characteristic();
            return Err(error_at(
                self.text,
                node.offset,
                format!("the denominator is zero in this field: the characteristic {p} divides it"),
            ));
        }
        Ok(self.k.inv(&denominator))
    }

    fn value(&self, node: &Node) -> Result<Bivariate> {
        let k = self.k;
        let constant = |c| vec![Poly::constant(c, k)];
        Ok(match &node.value {
            Value::Number(digits, 10) => constant(k.decimal(digits.as_bytes())),
            Value::Number(digits, radix) => {
                constant(k.reduce(&UBig::from_str_radix(digits, *radix).unwrap_or_default()))
            }
            Value::Symbol(symbol) => match Some(*symbol) {
                symbol if symbol == self.x => vec![Poly::x(k)],
                symbol if symbol == self.y => vec![Poly::zero(), Poly::one(k)],
                symbol if symbol == self.generator => constant(k.generator()),
                _ => constant(k.one()),
            },
            Value::Sum(terms) => terms
                .iter()
                .try_fold(vec![Poly::zero()], |sum, (minus, term)| Ok(self.add(sum, *minus, &self.value(term)?)))?,
            Value::Equation(sides) => self.add(self.value(&sides[0])?, true, &self.value(&sides[1])?),
            Value::Product(factors) => factors.iter().try_fold(constant(k.one()), |product, (divides, factor)| {
                let value = self.value(factor)?;
                self.mul(&product, &if *divides { constant(self.inverse(&value, factor)?) } else { value }, node)
            })?,
            Value::Power(pair) => self.power(&pair[0], &integer(&pair[1], self.text)?)?,
            Value::Mod(pair) => {
                let holds = match integer(&pair[1], self.text) {
                    Ok(n) => &n.unsigned_abs() == k.characteristic(),
                    Err(_) => self.value(&pair[1])?.iter().all(Poly::is_zero),
                };
                if !holds {
                    return Err(error_at(self.text, pair[1].offset, "this modulus contradicts the field"));
                }
                self.value(&pair[0])?
            }
            Value::List(items, Some(order)) => vec![self.coefficients(items, *order)?],
            Value::List(items, None) if items.len() == 1 => self.value(&items[0])?,
            Value::List(..) => return Err(error_at(self.text, node.offset, "a list cannot be part of a formula")),
        })
    }

    fn add(&self, mut sum: Bivariate, minus: bool, term: &Bivariate) -> Bivariate {
        sum.resize(sum.len().max(term.len()), Poly::zero());
        for (s, t) in sum.iter_mut().zip(term) {
            *s = if minus { s.sub(t, self.k) } else { s.add(t, self.k) };
        }
        sum
    }

    fn mul(&self, a: &Bivariate, b: &Bivariate, node: &Node) -> Result<Bivariate> {
        let mut product = vec![Poly::zero(); a.len() + b.len() - 1];
        for (i, f) in a.iter().enumerate() {
            for (j, g) in b.iter().enumerate() {
                // Lists of coefficients have a degree that the bound on the tree does not see.
                self.check_degree((f.degree() + g.degree()) as u64, node)?;
                product[i + j] = product[i + j].add(&f.mul(g, self.k), self.k);
            }
        }
        Ok(product)
    }

    fn power(&self, node: &Node, exponent: &IBig) -> Result<Bivariate> {
        let (k, base) = (self.k, self.value(node)?);
        if exponent.sign() == IBig::NEG_ONE.sign() || (base.len() == 1 && base[0].degree() == 0) {
            let c = if exponent.sign() == IBig::NEG_ONE.sign() {
                self.inverse(&base, node)?
            } else {
                base[0].coefficient(0, k)
            };
            return Ok(vec![Poly::constant(k.pow_big(&c, &exponent.unsigned_abs()), k)]);
        }
        let n = usize::try_from(exponent).unwrap_or(usize::MAX);
        self.check_degree((n as u64).saturating_mul(base[0].degree().max(1) as u64), node)?;
        match &base[..] {
            [f] if *f == Poly::x(k) => Ok(vec![Poly::monomial(k.one(), n, k)]),
            [f] => Ok(vec![f.pow(n, k)]),
            _ => (0..n).try_fold(vec![Poly::one(k)], |power, _| self.mul(&power, &base, node)),
        }
    }
}
