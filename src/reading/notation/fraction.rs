//! Quotients of polynomials in x and y, whose sizes are bounded before they are computed.

use super::position::Place;
use super::size::{Coefficients, check_degree};
use crate::algebra::{Field, Poly};
use crate::error::Result;

/// The degree in y that a formula may have on its way to an equation of degree 2.
pub const DEGREE_IN_Y: usize = 8;

/// The coefficients of 1, y, y², … as polynomials in x; at least one.
pub type Bivariate<K> = Vec<Poly<K>>;

pub struct Fraction<K: Field> {
    pub top: Bivariate<K>,
    /// Never a constant.
    pub bottom: Option<Bivariate<K>>,
}

impl<K: Field> From<Bivariate<K>> for Fraction<K> {
    fn from(top: Bivariate<K>) -> Self {
        Self { top, bottom: None }
    }
}

impl<K: Coefficients> Fraction<K> {
    pub fn constant(c: K::Elem, k: &K) -> Self {
        vec![Poly::constant(c, k)].into()
    }

    pub fn as_constant(&self, k: &K) -> Option<K::Elem> {
        (self.bottom.is_none() && self.top[0].degree() == 0 && degree_in_y(&self.top) == 0)
            .then(|| self.top[0].coefficient(0, k))
    }

    /// `None` for 0.
    pub fn inverse(self, k: &K, place: &Place) -> Result<Option<Self>> {
        let numerator = Self::from(self.top);
        let denominator = self.bottom.unwrap_or_else(|| vec![Poly::one(k)]);
        match numerator.as_constant(k) {
            Some(c) if k.is_zero(&c) => Ok(None),
            Some(c) => Self::from(denominator).times(&Self::constant(k.inv(&c), k), k, place).map(Some),
            None => Ok(Some(Self { top: denominator, bottom: Some(numerator.top) })),
        }
    }

    pub fn times(&self, other: &Self, k: &K, place: &Place) -> Result<Self> {
        let bottom = match (&self.bottom, &other.bottom) {
            (Some(own), Some(theirs)) => Some(product(own, theirs, k, place)?),
            (own, theirs) => own.clone().or_else(|| theirs.clone()),
        };
        Ok(Self { top: product(&self.top, &other.top, k, place)?, bottom })
    }

    pub fn plus(&self, other: &Self, k: &K, place: &Place) -> Result<Self> {
        let over = |top: &Bivariate<K>, bottom: &Option<Bivariate<K>>| match bottom {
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

    /// [u, v, w] with the value (u + v·y)/w on the curve y² + h·y = f. `None` if its denominator is zero there.
    ///
    /// The conjugate of y is −h − y, and (c + d·y)(c − d·h − d·y) = c² − c·d·h − d²·f.
    pub fn on_curve(&self, f: &Poly<K>, h: &Poly<K>, k: &K) -> Option<[Poly<K>; 3]> {
        let times_y = |[c, d]: [Poly<K>; 2]| [d.mul(f, k), c.sub(&d.mul(h, k), k)];
        let reduced = |parts: &[Poly<K>]| {
            parts.iter().rev().fold([Poly::zero(), Poly::zero()], |higher, part| {
                let [c, d] = times_y(higher);
                [c.add(part, k), d]
            })
        };
        let [a, b] = reduced(&self.top);
        let [c, d] = self.bottom.as_deref().map_or_else(|| [Poly::one(k), Poly::zero()], reduced);
        if d.is_zero() {
            return (!c.is_zero()).then_some([a, b, c]);
        }
        let conjugate = [c.sub(&d.mul(h, k), k), Poly::zero().sub(&d, k)];
        let times_conjugate = |[first, second]: [Poly<K>; 2]| {
            let cross = first.mul(&conjugate[1], k).add(&second.mul(&conjugate[0], k), k);
            reduced(&[first.mul(&conjugate[0], k), cross, second.mul(&conjugate[1], k)])
        };
        let ([u, v], [norm, _]) = (times_conjugate([a, b]), times_conjugate([c, d]));
        Some([u, v, norm])
    }

    /// Without the polynomials in x, and the powers of y, that divide both parts.
    pub fn cancelled(self, k: &K) -> Self {
        let Some(bottom) = self.bottom else { return self };
        let common = content(bottom.iter().chain(&self.top), k);
        let power_of_y = |part: &Bivariate<K>| part.iter().position(|c| !c.is_zero()).unwrap_or(0);
        let shift = power_of_y(&bottom).min(power_of_y(&self.top));
        let [top, bottom] = [self.top, bottom]
            .map(|part| part[shift..].iter().map(|c| c.quotient(&common, k)).collect::<Bivariate<K>>());
        match Self::from(bottom.clone()).as_constant(k) {
            Some(c) => top.iter().map(|part| part.scale(&k.inv(&c), k)).collect::<Bivariate<K>>().into(),
            None => Self { top, bottom: Some(bottom) },
        }
    }
}

pub fn degree_in_y<K: Field>(f: &Bivariate<K>) -> usize {
    f.iter().rposition(|c| !c.is_zero()).unwrap_or(0)
}

/// The greatest common divisor.
pub fn content<'a, K: Coefficients + 'a>(parts: impl Iterator<Item = &'a Poly<K>>, k: &K) -> Poly<K> {
    parts.filter(|part| !part.is_zero()).fold(Poly::zero(), |common, part| part.gcd(&common, k))
}

fn product<K: Coefficients>(a: &Bivariate<K>, b: &Bivariate<K>, k: &K, place: &Place) -> Result<Bivariate<K>> {
    if a.len() + b.len() - 2 > DEGREE_IN_Y {
        return Err(place.error("the equation must have degree 2 in y"));
    }
    let mut product = vec![Poly::zero(); a.len() + b.len() - 1];
    for (i, f) in a.iter().enumerate() {
        for (j, g) in b.iter().enumerate() {
            let terms = f.terms(k).saturating_mul(g.terms(k)).min(f.degree() + g.degree() + 1);
            check_degree((f.degree() + g.degree()) as u64, place)?;
            k.largest_size(f).plus(k.largest_size(g)).check(terms, place)?;
            product[i + j] = product[i + j].add(&f.mul(g, k), k);
        }
    }
    Ok(product)
}
