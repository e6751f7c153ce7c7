//! The value of a tree in a field, as a polynomial in x and y. Sizes are bounded beforehand.

use dashu_int::ops::{BitTest, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Sign};

use super::term::{CoefficientOrder, ListOrder, Node, Symbol, Term};
use crate::algebra::{AnyElem, AnyField, Field, Poly};
use crate::error::{Error, Remedy, Result};
use crate::{limits, stop};

/// The coefficients of 1, y, y², … as polynomials in x; at least one.
pub type Bivariate = Vec<Poly<AnyField>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    X,
    Y,
    Generator,
    /// The third variable of a homogeneous equation.
    One,
}

pub struct Evaluator<'a> {
    pub k: &'a AnyField,
    pub role_of: &'a dyn Fn(&Symbol) -> Role,
    pub order: Option<CoefficientOrder>,
}

impl Evaluator<'_> {
    /// Refuses a degree above the limit before it computes anything.
    pub fn evaluate(&self, term: &Term) -> Result<Bivariate> {
        let degree =
            |role, list_weight| term.degrees(&|symbol| u64::from((self.role_of)(symbol) == role), list_weight)[1];
        if degree(Role::X, 1) > limits::DEGREE as u64 {
            return Err(term.place().error(format!("the degree is above the limit of {}", limits::DEGREE)));
        } else if degree(Role::Y, 0) > 2 {
            return Err(term.place().error("the equation must have degree 2 in y"));
        }
        self.value(term)
    }

    /// For a term that must not hold y.
    pub fn polynomial(&self, term: &Term) -> Result<Poly<AnyField>> {
        let value = <[_; 1]>::try_from(self.evaluate(term)?);
        value.map(|[f]| f).map_err(|_| term.place().error("f and h must not contain y"))
    }

    fn constant(&self, term: &Term, role: &str) -> Result<AnyElem> {
        match &self.value(term)?[..] {
            [f, in_y @ ..] if f.degree() == 0 && in_y.iter().all(Poly::is_zero) => Ok(f.coefficient(0, self.k)),
            _ => Err(term.place().error(format!("{role} must be a constant"))),
        }
    }

    fn inverse(&self, term: &Term) -> Result<AnyElem> {
        let denominator = self.constant(term, "a denominator")?;
        if !self.k.is_zero(&denominator) {
            return Ok(self.k.inv(&denominator));
        }
        Err(term.place().error(match self.k.characteristic() {
            p if p.is_zero() => "the denominator is zero".to_owned(),
            p => format!("the denominator is zero in this field: the characteristic {p} divides it"),
        }))
    }

    fn value(&self, term: &Term) -> Result<Bivariate> {
        stop::check();
        let k = self.k;
        let constant = |c| vec![Poly::constant(c, k)];
        Ok(match term.node() {
            Node::Number(n) => constant(k.big_integer(n)),
            Node::Symbol(symbol) => match (self.role_of)(symbol) {
                Role::X => vec![Poly::x(k)],
                Role::Y => vec![Poly::zero(), Poly::one(k)],
                Role::Generator => constant(k.generator()),
                Role::One => constant(k.one()),
            },
            Node::Sum(terms) => self.sum(terms)?,
            Node::Product(factors) => factors.iter().try_fold(constant(k.one()), |product, (divides, factor)| {
                self.mul(&product, &if *divides { constant(self.inverse(factor)?) } else { self.value(factor)? }, term)
            })?,
            Node::Power(base, exponent) => self.power(base, exponent)?,
            Node::Coefficients(items, order) => vec![self.coefficients(items, *order)?],
            Node::In(inner, _) => self.value(inner)?,
            Node::Residue(value, modulus) if self.value(modulus)?.iter().all(Poly::is_zero) => self.value(value)?,
            Node::Residue(_, modulus) => return Err(modulus.place().error("this modulus contradicts the field")),
            Node::SquareRoot(n) => constant(self.square_root(n, term)?),
        })
    }

    fn sum(&self, terms: &[(bool, Term)]) -> Result<Bivariate> {
        let k = self.k;
        let mut sum = vec![Vec::new()];
        for (is_subtracted, term) in terms {
            let value = self.value(term)?;
            sum.resize(sum.len().max(value.len()), Vec::new());
            for (total, part) in sum.iter_mut().zip(&value) {
                total.resize(total.len().max(part.coefficients().len()), k.zero());
                for (total, c) in total.iter_mut().zip(part.coefficients()).filter(|(_, c)| !k.is_zero(c)) {
                    *total = if *is_subtracted { k.sub(total, c) } else { k.add(total, c) };
                    check_size(total.bits(), 1, term)?;
                }
            }
        }
        Ok(sum.into_iter().map(|coefficients| Poly::new(coefficients, k)).collect())
    }

    fn coefficients(&self, items: &[Term], order: ListOrder) -> Result<Poly<AnyField>> {
        let order = match (order, self.order) {
            (ListOrder::Stated(order), _) | (_, Some(order)) => order,
            (ListOrder::InPair, None) => CoefficientOrder::Ascending,
            (ListOrder::Unstated, None) => {
                let message = "a bare list of coefficients is ambiguous: its order must be given, ascending (constant term first) or descending";
                return Err(Error::input(message).with_remedy(Remedy::CoefficientOrder));
            }
        };
        let mut values = items.iter().map(|item| self.constant(item, "a coefficient")).collect::<Result<Vec<_>>>()?;
        if order == CoefficientOrder::Descending {
            values.reverse();
        }
        Ok(Poly::new(values, self.k))
    }

    fn mul(&self, a: &Bivariate, b: &Bivariate, term: &Term) -> Result<Bivariate> {
        let k = self.k;
        let mut product = vec![Poly::zero(); a.len() + b.len() - 1];
        for (i, f) in a.iter().enumerate() {
            for (j, g) in b.iter().enumerate() {
                let terms = term_count(f, k).saturating_mul(term_count(g, k)).min(f.degree() + g.degree() + 1);
                check_size(largest_bits(f) + largest_bits(g), terms, term)?;
                product[i + j] = product[i + j].add(&f.mul(g, k), k);
            }
        }
        Ok(product)
    }

    fn power(&self, base: &Term, exponent: &IBig) -> Result<Bivariate> {
        let k = self.k;
        let value = if exponent.sign() == Sign::Negative {
            vec![Poly::constant(self.inverse(base)?, k)]
        } else {
            self.value(base)?
        };
        let n = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
        let [f] = &value[..] else {
            return (0..n).try_fold(vec![Poly::one(k)], |power, _| self.mul(&power, &value, base));
        };
        let leading = f.leading(k);
        if term_count(f, k) > 1 {
            let bits = if k.characteristic().is_zero() { largest_bits(f) + term_count(f, k).bit_len() - 1 } else { 0 };
            check_size(bits * n, f.degree() * n, base)?;
            return Ok(vec![f.pow(n, k)]);
        } else if ![k.zero(), k.one(), k.integer(-1)].contains(&leading) {
            // A power of the generator grows with the coefficients of its polynomial.
            let bits = if k.coordinates(&leading).len() > 1 {
                leading.bits() + largest_bits(&k.modulus())
            } else {
                leading.bits()
            };
            check_size(bits.saturating_mul(n), 1, base)?;
        }
        Ok(vec![Poly::monomial(k.pow_big(&leading, &exponent.unsigned_abs()), f.degree() * n.min(limits::DEGREE), k)])
    }

    /// The root of a square; or, in a field whose generator is a root of d, s·a for n = s²d.
    fn square_root(&self, n: &IBig, term: &Term) -> Result<AnyElem> {
        let k = self.k;
        let whole_root = |n: &IBig| n.as_ubig().map(|n| IBig::from(n.sqrt())).filter(|root| root * root == *n);
        if let Some(root) = whole_root(n) {
            return Ok(k.big_integer(&root));
        }
        let generator = k.generator();
        let multiple = match k.square(&generator) {
            AnyElem::Number(d) if k.degree() == 2 && d.is_rational() => {
                // n/d = (root/numerator)².
                let root = whole_root(&(n * d.numerator() * d.denominator()));
                root.map(|root| k.div(&k.big_integer(&root), &k.big_integer(&d.numerator().unsigned_abs().into())))
            }
            square => (k.degree() == 2 && square == k.big_integer(n)).then(|| k.one()),
        };
        let unknown = || {
            term.place()
                .error(format!("the field's generator is no root of {n}, so this one has no meaning"))
                .with_remedy(Remedy::Field)
        };
        multiple.map(|multiple| k.mul(&multiple, &generator)).ok_or_else(unknown)
    }
}

fn term_count(f: &Poly<AnyField>, k: &AnyField) -> usize {
    f.coefficients().iter().filter(|c| !k.is_zero(c)).count()
}

fn largest_bits(f: &Poly<AnyField>) -> usize {
    f.coefficients().iter().map(AnyElem::bits).max().unwrap_or(0)
}

/// For a polynomial that is to have this many coefficients of this many bits.
fn check_size(bits: usize, terms: usize, term: &Term) -> Result<()> {
    if bits > limits::NUMBER_BITS || bits.saturating_mul(terms) > limits::POLYNOMIAL_BITS {
        return Err(term.place().error(format!(
            "the numbers would pass the limit of {} bits each, or {} in one polynomial",
            limits::NUMBER_BITS,
            limits::POLYNOMIAL_BITS
        )));
    }
    Ok(())
}
