//! From the text of a family to f and h over K(t).

use dashu_int::Sign;
use dashu_int::ops::UnsignedAbs;

use super::curve_text::{CurveText, Doubt, Kind};
use super::evaluate::Evaluator;
use super::fraction::{DEGREE_IN_Y, check_size};
use super::reading::{LEAST_DEGREE, Reading};
use super::roles::Roles;
use super::term::{CoefficientOrder, Node, Symbol, Term};
use crate::algebra::{AnyElem, Field, Poly, RationalFunction, RationalFunctions, Ring};
use crate::error::{Error, Remedy, Result};
use crate::limits;

type Polynomial = Poly<RationalFunctions>;

/// The coefficients of 1, y, y², …; at least one.
type Value = Vec<Polynomial>;

/// What has no parameter is left to the evaluator of curves.
struct FamilyEvaluator<'a> {
    constant: Evaluator<'a>,
    l: &'a RationalFunctions,
}

impl FamilyEvaluator<'_> {
    fn is_parameter(&self, symbol: &Symbol) -> bool {
        *symbol.name == *self.l.variable && !symbol.is_declared_generator()
    }

    fn scalar(&self, c: RationalFunction) -> Value {
        vec![Poly::constant(c, self.l)]
    }

    /// Refuses what has grown past the limits. On the way a degree may be some times what it is in the end.
    fn bounded(&self, value: Value, term: &Term) -> Result<Value> {
        let parts = || value.iter().flat_map(Poly::coefficients).flat_map(|c| [&c.top, &c.bottom]);
        let in_x = value.iter().map(Poly::degree).max().unwrap_or(0);
        check_size(parts().flat_map(Poly::coefficients).map(AnyElem::bits).max().unwrap_or(0), 1, term.place())?;
        let why = if value.len() > DEGREE_IN_Y + 1 {
            return Err(term.place().error("the equation must have degree 2 in y"));
        } else if in_x > 4 * limits::FAMILY_GENUS + 4 {
            format!("the genus of a family is above the limit of {}", limits::FAMILY_GENUS)
        } else if parts().any(|part| part.degree() > 2 * limits::PARAMETER_DEGREE) {
            format!("the degree in the parameter is above the limit of {}", limits::PARAMETER_DEGREE)
        } else {
            return Ok(value);
        };
        Err(term.place().error(why).into_limit())
    }

    fn product(&self, a: &Value, b: &Value, term: &Term) -> Result<Value> {
        let mut product = vec![Poly::zero(); a.len() + b.len() - 1];
        for (i, left) in a.iter().enumerate() {
            product[i..]
                .iter_mut()
                .zip(b)
                .for_each(|(total, right)| *total = total.add(&left.mul(right, self.l), self.l));
        }
        self.bounded(product, term)
    }

    /// For a term without x and y.
    fn function(&self, term: &Term) -> Result<RationalFunction> {
        match &self.value(term)?[..] {
            [f] if f.degree() == 0 => Ok(f.coefficient(0, self.l)),
            _ => Err(term.place().error("in a family, a denominator or a coefficient must be free of x and y")),
        }
    }

    fn inverse(&self, term: &Term) -> Result<Value> {
        let inverse = self.l.try_div(&self.l.one(), &self.function(term)?);
        Ok(self.scalar(inverse.ok_or_else(|| term.place().error("the denominator is zero in this field"))?))
    }

    fn value(&self, term: &Term) -> Result<Value> {
        let (l, k) = (self.l, self.constant.k);
        if !term.symbols().any(|symbol| self.is_parameter(symbol)) {
            let fraction = self.constant.evaluate(term)?;
            let raised = |f: &Poly<_>| f.map(l, |c| l.polynomial(Poly::constant(Clone::clone(c), k)));
            return match fraction.bottom {
                None => self.bounded(fraction.top.iter().map(raised).collect(), term),
                Some(_) => Err(term.place().error("in a family, a denominator must be free of x and y")),
            };
        }
        match term.node() {
            Node::Symbol(_) => Ok(self.scalar(l.polynomial(Poly::x(k)))),
            Node::In(inner, _) => self.value(inner),
            Node::Sum(terms) => terms.iter().try_fold(self.scalar(l.zero()), |mut sum, (is_subtracted, own)| {
                let value = self.value(own)?;
                sum.resize(sum.len().max(value.len()), Poly::zero());
                for (total, part) in sum.iter_mut().zip(&value) {
                    *total = if *is_subtracted { total.sub(part, l) } else { total.add(part, l) };
                }
                self.bounded(sum, term)
            }),
            Node::Product(factors) => factors.iter().try_fold(self.scalar(l.one()), |product, (divides, factor)| {
                self.product(&product, &if *divides { self.inverse(factor)? } else { self.value(factor)? }, term)
            }),
            Node::Power(base, exponent) => {
                let value = if exponent.sign() == Sign::Negative { self.inverse(base)? } else { self.value(base)? };
                let count = usize::try_from(exponent.unsigned_abs()).ok().filter(|count| *count <= limits::DEGREE);
                let count = count
                    .ok_or_else(|| term.place().error("this power is past the limits on a family").into_limit())?;
                (0..count).try_fold(self.scalar(l.one()), |power, _| self.product(&power, &value, term))
            }
            Node::Coefficients(items, order) => {
                let mut coefficients = items.iter().map(|item| self.function(item)).collect::<Result<Vec<_>>>()?;
                if self.constant.order_of(*order)? == CoefficientOrder::Descending {
                    coefficients.reverse();
                }
                self.bounded(vec![Poly::new(coefficients, l)], term)
            }
            _ => Err(term.place().error("the parameter cannot stand here: f and h must be rational functions of it")),
        }
    }

    fn polynomial(&self, term: &Term) -> Result<Polynomial> {
        <[_; 1]>::try_from(self.value(term)?).map(|[f]| f).map_err(|_| term.place().error("f and h must not contain y"))
    }

    fn equation(&self, term: &Term) -> Result<[Polynomial; 2]> {
        let l = self.l;
        let mut value = self.value(term)?;
        value.truncate(value.iter().rposition(|part| !part.is_zero()).map_or(0, |last| last + 1));
        match &value[..] {
            [free, linear, leading] if leading.degree() == 0 => {
                let scale = l.inv(&leading.leading(l));
                Ok([free.scale(&l.neg(&scale), l), linear.scale(&scale, l)])
            }
            _ => Err(Error::input(
                "the equation of a family must be y^2 + h*y = f, or a multiple of that by a function of the parameter",
            )),
        }
    }
}

impl CurveText {
    /// The field K(t), with f and h over it. `None` if the text has no parameter.
    pub fn family(
        &self,
        reading: Reading<'_>,
        named: Option<&str>,
    ) -> Result<Option<(RationalFunctions, [Polynomial; 2])>> {
        let Some((roles, parameter)) = Roles::of_family(&Vec::from_iter(self.terms()), named, reading.generator)?
        else {
            return Ok(None);
        };
        let (l, role_of) = (RationalFunctions::new(reading.k, parameter), |symbol: &Symbol| roles.role_of(symbol));
        let evaluator = FamilyEvaluator {
            constant: Evaluator { order: reading.order, ..Evaluator::new(reading.k, &role_of) },
            l: &l,
        };
        let h = self.h.as_ref().map(|h| evaluator.polynomial(h)).transpose()?;
        let [f, h] = match h {
            None if self.kind == Kind::Equation || roles.has_y() => evaluator.equation(&self.main)?,
            h => [evaluator.polynomial(&self.main)?, h.unwrap_or_else(Poly::zero)],
        };
        if self.doubt.is_some_and(|doubt| {
            h.degree() >= LEAST_DEGREE && (doubt == Doubt::ListOfTwo || f.degree() + 1 < 2 * h.degree())
        }) {
            return Err(Error::input("this could be the pair [f, h], or [h, f], or a list of two families")
                .with_remedy(Remedy::PairOrder));
        }
        Ok(Some((l, [f, h])))
    }
}
