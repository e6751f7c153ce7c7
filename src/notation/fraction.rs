//! Quotients of polynomials in x and y, whose sizes are bounded before they are computed.

use super::place::Place;
use crate::algebra::{AnyElem, AnyField, Field, Poly, Ring};
use crate::error::Result;
use crate::limits;

/// The degree in y that a formula may have on its way to an equation of degree 2.
pub const DEGREE_IN_Y: usize = 8;

/// The coefficients of 1, y, y², … as polynomials in x; at least one.
pub type Bivariate = Vec<Poly<AnyField>>;

#[derive(Clone)]
pub struct Fraction {
    pub top: Bivariate,
    /// Never a constant.
    pub bottom: Option<Bivariate>,
}

impl From<Bivariate> for Fraction {
    fn from(top: Bivariate) -> Self {
        Self { top, bottom: None }
    }
}

impl Fraction {
    pub fn constant(c: AnyElem, k: &AnyField) -> Self {
        vec![Poly::constant(c, k)].into()
    }

    pub fn as_constant(&self, k: &AnyField) -> Option<AnyElem> {
        (self.bottom.is_none() && self.top[0].degree() == 0 && degree_in_y(&self.top) == 0)
            .then(|| self.top[0].coefficient(0, k))
    }

    /// `None` for 0.
    pub fn inverse(self, k: &AnyField, place: &Place) -> Result<Option<Self>> {
        let numerator = Self::from(self.top);
        let denominator = self.bottom.unwrap_or_else(|| vec![Poly::one(k)]);
        match numerator.as_constant(k) {
            Some(c) if k.is_zero(&c) => Ok(None),
            Some(c) => Self::from(denominator).times(&Self::constant(k.inv(&c), k), k, place).map(Some),
            None => Ok(Some(Self { top: denominator, bottom: Some(numerator.top) })),
        }
    }

    pub fn times(&self, other: &Self, k: &AnyField, place: &Place) -> Result<Self> {
        let bottom = match (&self.bottom, &other.bottom) {
            (Some(own), Some(theirs)) => Some(product(own, theirs, k, place)?),
            (own, theirs) => own.clone().or_else(|| theirs.clone()),
        };
        Ok(Self { top: product(&self.top, &other.top, k, place)?, bottom })
    }

    pub fn plus(&self, other: &Self, k: &AnyField, place: &Place) -> Result<Self> {
        let over = |top: &Bivariate, bottom: &Option<Bivariate>| match bottom {
            Some(bottom) if self.bottom != other.bottom => product(top, bottom, k, place),
            _ => Ok(top.clone()),
        };
        let mut top = over(&self.top, &other.bottom)?;
        let second = over(&other.top, &self.bottom)?;
        top.resize(top.len().max(second.len()), Poly::zero());
        top.iter_mut().zip(&second).for_each(|(total, part)| *total = total.add(part, k));
        let bottom = match &self.bottom {
            Some(own) => Some(over(own, &other.bottom)?),
            None => other.bottom.clone(),
        };
        Ok(Self { top, bottom }.cancelled(k))
    }

    /// Without the polynomials in x, and the powers of y, that divide both parts.
    pub fn cancelled(self, k: &AnyField) -> Self {
        let Some(bottom) = self.bottom else { return self };
        let common = content(bottom.iter().chain(&self.top), k);
        let power_of_y = |part: &Bivariate| part.iter().position(|c| !c.is_zero()).unwrap_or(0);
        let shift = power_of_y(&bottom).min(power_of_y(&self.top));
        let [top, bottom] =
            [self.top, bottom].map(|part| part[shift..].iter().map(|c| c.quotient(&common, k)).collect::<Bivariate>());
        match Self::from(bottom.clone()).as_constant(k) {
            Some(c) => top.iter().map(|part| part.scale(&k.inv(&c), k)).collect::<Bivariate>().into(),
            None => Self { top, bottom: Some(bottom) },
        }
    }
}

pub fn degree_in_y(f: &Bivariate) -> usize {
    f.iter().rposition(|c| !c.is_zero()).unwrap_or(0)
}

/// The greatest common divisor.
pub fn content<'a>(parts: impl Iterator<Item = &'a Poly<AnyField>>, k: &AnyField) -> Poly<AnyField> {
    parts.filter(|part| !part.is_zero()).fold(Poly::zero(), |common, part| part.gcd(&common, k))
}

fn product(a: &Bivariate, b: &Bivariate, k: &AnyField, place: &Place) -> Result<Bivariate> {
    if a.len() + b.len() - 2 > DEGREE_IN_Y {
        return Err(place.error("the equation must have degree 2 in y"));
    }
    let mut product = vec![Poly::zero(); a.len() + b.len() - 1];
    for (i, f) in a.iter().enumerate() {
        for (j, g) in b.iter().enumerate() {
            let terms = term_count(f, k).saturating_mul(term_count(g, k)).min(f.degree() + g.degree() + 1);
            check_degree((f.degree() + g.degree()) as u64, place)?;
            check_size(largest_bits(f) + largest_bits(g), terms, place)?;
            product[i + j] = product[i + j].add(&f.mul(g, k), k);
        }
    }
    Ok(product)
}

pub fn term_count(f: &Poly<AnyField>, k: &AnyField) -> usize {
    f.coefficients().iter().filter(|c| !k.is_zero(c)).count()
}

pub fn largest_bits(f: &Poly<AnyField>) -> usize {
    f.coefficients().iter().map(AnyElem::bits).max().unwrap_or(0)
}

pub fn check_degree(degree: u64, place: &Place) -> Result<()> {
    if degree > limits::DEGREE as u64 {
        return Err(place.error(format!("the degree is above the limit of {}", limits::DEGREE)).into_limit());
    }
    Ok(())
}

/// For a polynomial that is to have this many coefficients of this many bits.
pub fn check_size(bits: usize, terms: usize, place: &Place) -> Result<()> {
    if bits > limits::NUMBER_BITS || bits.saturating_mul(terms) > limits::POLYNOMIAL_BITS {
        return Err(place
            .error(format!(
                "the numbers would pass the limit of {} bits each, or {} in one polynomial",
                limits::NUMBER_BITS,
                limits::POLYNOMIAL_BITS
            ))
            .into_limit());
    }
    Ok(())
}
