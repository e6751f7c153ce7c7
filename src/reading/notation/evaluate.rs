//! The value of a tree, as a quotient of polynomials in x and y. Curves, families, maps and single numbers are all evaluated here.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use super::fraction::{DEGREE_IN_Y, Fraction};
use super::size::{Coefficients, check_degree};
use super::term::{CoefficientOrder, ListOrder, Node, Symbol, Term};
use crate::algebra::{AnyElem, AnyField, Field, Number, Poly, Ring};
use crate::error::{Error, Remedy, Result};
use crate::{limits, stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    X,
    Y,
    Generator,
    /// The third variable of a homogeneous equation.
    One,
    /// A parameter of a family, or a root in a map, by its place among [`Evaluator::letters`].
    Letter(usize),
}

type Raise<'a, K> = &'a dyn Fn(AnyElem) -> <K as Ring>::Elem;

pub struct Evaluator<'a, K: Coefficients> {
    pub k: &'a K,
    /// The field that the text names, its generator, and its inclusion in `k`.
    pub base: &'a AnyField,
    pub generator: AnyElem,
    pub raise: Raise<'a, K>,
    pub letters: &'a [K::Elem],
    pub role_of: &'a dyn Fn(&Symbol) -> Role,
    pub order: Option<CoefficientOrder>,
}

impl Term {
    /// The value of a term without letters, which names no field but Q.
    pub fn fraction(&self) -> Result<Number> {
        let is_plain = |term: &&Self| match term.node() {
            Node::In(_, field) => field.is_rational(),
            node => matches!(node, Node::Number(_) | Node::Sum(_) | Node::Product(_) | Node::Power(..)),
        };
        if let Some(part) = self.descendants().find(|term| !is_plain(term)) {
            return Err(part.place().error("expected an integer"));
        }
        let q = &AnyField::prime(&UBig::ZERO);
        Ok(Evaluator::new(q, &|_| Role::One).value(self)?.top[0].coefficient(0, q).number().clone())
    }

    /// Such as a size or an exponent.
    pub fn integer(&self) -> Result<IBig> {
        let value =
            if let Node::Number(n) = self.node() { Some(n.clone()) } else { self.fraction()?.as_integer().cloned() };
        let value = value.ok_or_else(|| self.place().error("the quotient is not an integer"))?;
        let too_large =
            || self.place().error(format!("the integer is above the limit of {} bits", limits::INTEGER_BITS));
        if (&value).unsigned_abs().bit_len() > limits::INTEGER_BITS { Err(too_large().into_limit()) } else { Ok(value) }
    }
}

impl<'a> Evaluator<'a, AnyField> {
    pub fn new(k: &'a AnyField, role_of: &'a dyn Fn(&Symbol) -> Role) -> Self {
        Evaluator::over(k, k, &|c| c, role_of)
    }
}

impl<'a, K: Coefficients> Evaluator<'a, K> {
    pub fn over(k: &'a K, base: &'a AnyField, raise: Raise<'a, K>, role_of: &'a dyn Fn(&Symbol) -> Role) -> Self {
        Self { k, base, generator: base.generator(), raise, letters: &[], role_of, order: None }
    }

    /// A bound on the degree in x.
    pub fn degree_in_x(&self, term: &Term) -> u64 {
        term.degrees(&|symbol| u64::from((self.role_of)(symbol) == Role::X), 1)[1]
    }

    /// Refuses a degree above the limit before it computes anything.
    pub fn evaluate(&self, term: &Term) -> Result<Fraction<K>> {
        check_degree(self.degree_in_x(term), term.place())?;
        if term.degrees(&|symbol| u64::from((self.role_of)(symbol) == Role::Y), 0)[1] > DEGREE_IN_Y as u64 {
            return Err(term.place().error("the equation must have degree 2 in y"));
        }
        Ok(self.value(term)?.cancelled(self.k))
    }

    /// For a term that must not hold y.
    pub fn polynomial(&self, term: &Term) -> Result<Poly<K>> {
        let Fraction { top, bottom: None } = self.evaluate(term)? else {
            return Err(term
                .place()
                .error("this is no polynomial; a curve with denominators is given by its equation"));
        };
        <[_; 1]>::try_from(top).map(|[f]| f).map_err(|_| term.place().error("f and h must not contain y"))
    }

    fn inverse(&self, term: &Term) -> Result<Fraction<K>> {
        self.value(term)?.inverse(self.k, term.place())?.ok_or_else(|| {
            term.place().error(match self.base.characteristic() {
                p if p.is_zero() => "the denominator is zero".to_owned(),
                p => format!("the denominator is zero in this field: the characteristic {p} divides it"),
            })
        })
    }

    fn value(&self, term: &Term) -> Result<Fraction<K>> {
        stop::check();
        let k = self.k;
        let constant = |c| Fraction::constant(c, k);
        let raised = |c| constant((self.raise)(c));
        Ok(match term.node() {
            Node::Number(n) => raised(self.base.big_integer(n)),
            Node::Symbol(symbol) => match (self.role_of)(symbol) {
                Role::X => vec![Poly::x(k)].into(),
                Role::Y => vec![Poly::zero(), Poly::one(k)].into(),
                Role::Generator => raised(self.generator.clone()),
                Role::Letter(i) => constant(self.letters[i].clone()),
                Role::One => constant(k.one()),
            },
            Node::Sum(terms) => self.sum(terms)?,
            Node::Product(factors) => factors.iter().try_fold(constant(k.one()), |product, (divides, factor)| {
                product.times(&if *divides { self.inverse(factor)? } else { self.value(factor)? }, k, term.place())
            })?,
            Node::Power(base, exponent) => self.power(base, exponent)?,
            Node::Coefficients(items, order) => vec![self.coefficients(items, *order)?].into(),
            Node::In(inner, _) => self.value(inner)?,
            Node::Residue(value, modulus) if self.value(modulus)?.top.iter().all(Poly::is_zero) => self.value(value)?,
            Node::Residue(_, modulus) => return Err(modulus.place().error("this modulus contradicts the field")),
            Node::Root(n, index) => raised(self.root(n, *index, term)?),
        })
    }

    fn sum(&self, terms: &[(bool, Term)]) -> Result<Fraction<K>> {
        let k = self.k;
        let mut polynomial = vec![Vec::new()];
        let mut fractions = Vec::new();
        for (is_subtracted, term) in terms {
            let value = self.value(term)?;
            if value.bottom.is_some() {
                let sign = Fraction::constant(k.integer(if *is_subtracted { -1 } else { 1 }), k);
                fractions.push((value.times(&sign, k, term.place())?, term.place()));
                continue;
            }
            polynomial.resize(polynomial.len().max(value.top.len()), Vec::new());
            for (total, part) in polynomial.iter_mut().zip(&value.top) {
                total.resize(total.len().max(part.coefficients().len()), k.zero());
                for (total, c) in total.iter_mut().zip(part.coefficients()).filter(|(_, c)| !k.is_zero(c)) {
                    *total = if *is_subtracted { k.sub(total, c) } else { k.add(total, c) };
                    k.size(total).check(1, term.place())?;
                }
            }
        }
        let polynomial: Vec<_> = polynomial.into_iter().map(|coefficients| Poly::new(coefficients, k)).collect();
        fractions.iter().try_fold(polynomial.into(), |sum: Fraction<K>, (fraction, place)| sum.plus(fraction, k, place))
    }

    pub fn constant(&self, term: &Term) -> Result<K::Elem> {
        self.evaluate(term)?.as_constant(self.k).ok_or_else(|| term.place().error("a coefficient must be a constant"))
    }

    fn coefficients(&self, items: &[Term], order: ListOrder) -> Result<Poly<K>> {
        let ambiguous = "a bare list of coefficients is ambiguous: its order must be given, ascending (constant term first) or descending";
        let order = match (order, self.order) {
            (ListOrder::Stated(order), _) | (_, Some(order)) => order,
            (ListOrder::InPair, None) => CoefficientOrder::Ascending,
            (ListOrder::Unstated, None) => return Err(Error::input(ambiguous).with_remedy(Remedy::CoefficientOrder)),
        };
        let mut values = items.iter().map(|item| self.constant(item)).collect::<Result<Vec<_>>>()?;
        if order == CoefficientOrder::Descending {
            values.reverse();
        }
        Ok(Poly::new(values, self.k))
    }

    fn power(&self, base: &Term, exponent: &IBig) -> Result<Fraction<K>> {
        let k = self.k;
        let place = base.place();
        let value = if exponent.sign() == Sign::Negative { self.inverse(base)? } else { self.value(base)? };
        let n = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
        let ([f], None) = (&value.top[..], &value.bottom) else {
            return (0..n).try_fold(Fraction::constant(k.one(), k), |power, _| power.times(&value, k, place));
        };
        let leading = f.leading(k);
        check_degree((f.degree() as u64).saturating_mul(n as u64), place)?;
        if f.terms(k) > 1 {
            k.largest_size(f).of_power(f.terms(k), n).check(f.degree() * n, place)?;
            return Ok(vec![f.pow(n, k)].into());
        } else if ![k.zero(), k.one(), k.integer(-1)].contains(&leading) {
            k.growth(&leading).of_power(1, n).check(1, place)?;
        }
        Ok(vec![Poly::monomial(k.pow_big(&leading, &exponent.unsigned_abs()), f.degree() * n.min(limits::DEGREE), k)]
            .into())
    }

    /// An exact root; or c·aʲ with a rational c > 0, where the generator a is itself a radical. It is taken for the
    /// positive root of its polynomial, or for the one in the upper half-plane.
    fn root(&self, n: &IBig, index: usize, term: &Term) -> Result<AnyElem> {
        let k = self.base;
        let a = &self.generator;
        let degree = k.degree();
        let rational_root = |c: &Number| {
            let exact =
                |n: &IBig| n.as_ubig().map(|n| n.nth_root(index)).filter(|root| IBig::from(root.pow(index)) == *n);
            Some(Number::rational(exact(&c.numerator())?.into(), exact(&c.denominator().clone().into())?))
        };
        let root = match (rational_root(&Number::integer(n.clone())), k) {
            (Some(root), _) => Some(k.big_integer(&root.numerator())),
            (None, AnyField::Finite(_)) => {
                (degree == 2 && index == 2 && k.square(a) == k.big_integer(n)).then(|| a.clone())
            }
            (None, AnyField::Number(_)) => {
                let top_power = k.pow(a, degree as u64);
                let is_radical = top_power.number().is_rational() && (degree == 2 || !top_power.number().is_negative());
                (1..degree).filter(|j| is_radical && (j * index).is_multiple_of(degree)).find_map(|j| {
                    let power = k.pow(a, j as u64);
                    let multiple = rational_root(k.div(&k.big_integer(n), &k.pow(&power, index as u64)).number())?;
                    Some(k.mul(&multiple.into(), &power))
                })
            }
        };
        root.ok_or_else(|| {
            term.place().error("this root is no rational multiple of a power of the field's generator, so it is not known which element it is").with_remedy(Remedy::Field)
        })
    }
}
