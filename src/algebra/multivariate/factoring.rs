//! Irreducible factors of polynomials in several variables, by Hensel's lemma (von zur Gathen and Gerhard, *Modern Computer
//! Algebra*, section 16.6).
//!
//! # Algorithm
//!
//! Put t₀ = x and tᵢ = cᵢ·x + bᵢ + yᵢ. For most c and b, f becomes monic in x, and on the line y = 0 each of its irreducible factors P
//! stays separable and prime to the others. So P is there a product of some factors of one multiplicity e. Each such product is lifted
//! in powers of y, the shortest first. The first that gives a factor gives an irreducible one, on any line: a smaller factor would have
//! been the lift of a shorter product.

use super::monomial::Monomial;
use super::polynomial::MPoly;
use crate::algebra::integer::{draw_below, valuation};
use crate::algebra::{AnyElem, AnyField, Field, Poly, Ring};

type Polynomial = MPoly<AnyField>;

/// The line is drawn from so many elements.
const CHOICES: usize = 1000;

/// The monic A ≡ `start` modulo y whose e-th power divides g, for a unit e.
///
/// If g = (A + δ)ᵉ·B, the lowest part in y of the remainder of g by Aᵉ is e·Aᵉ⁻¹·B·δ.
fn lifted(
    g: &Polynomial,
    on_line: &Poly<AnyField>,
    start: &Poly<AnyField>,
    e: usize,
    k: &AnyField,
) -> Option<Polynomial> {
    let cofactor = on_line.quotient(&start.pow(e, k), k).scale(&k.natural(e as u64), k);
    let [first, inverse] =
        [start, &cofactor.rem(start, k).inverse_mod(start, k)].map(|own| MPoly::of_univariate(own, 0, k));
    let remainder =
        |f: Polynomial, by: &Polynomial| f.reduce(k, |monomial| by.leading_monomial().divides(monomial).then_some(by));
    let (mut lift, degree_in_y) =
        (first.clone(), |(monomial, _): &(Monomial, AnyElem)| monomial.degree() - monomial.exponent(0));
    loop {
        let rest = remainder(g.clone(), &lift.pow(e, k));
        let Some(lowest) = rest.terms().iter().map(degree_in_y).min() else { return Some(lift) };
        let part =
            MPoly::from_terms(rest.terms().iter().filter(|term| degree_in_y(term) == lowest).cloned().collect(), k);
        let step = remainder(inverse.mul(&part.exact_quotient(&first.pow(e - 1, k), k)?, k), &first);
        lift = Some(lift.add(&step, k)).filter(|own| own.degree() == start.degree())?;
    }
}

/// The monic P from P^q, where q is 1 or a power of the characteristic.
fn root(power: &Polynomial, q: usize, k: &AnyField) -> Polynomial {
    let term = |(monomial, c): &(Monomial, AnyElem)| {
        let powers = (0..Monomial::VARIABLES).map(|i| Monomial::power(i, monomial.exponent(i) / q));
        (
            powers.fold(Monomial::ONE, Monomial::times),
            (0..q.ilog(k.small_characteristic())).fold(c.clone(), |c, _| k.pth_root(&c)),
        )
    };
    MPoly::from_terms(power.terms().iter().map(term).collect(), k).monic(k)
}

/// One irreducible factor over k of a monic f, unless the line that is drawn over l is a poor one.
fn factor_on_line(f: &Polynomial, [k, l]: [&AnyField; 2], rng: &mut fastrand::Rng) -> Option<Polynomial> {
    let mut draw = || l.small_element(draw_below(CHOICES, rng)).expect("the field has so many");
    let offsets = Vec::from_iter((1..Monomial::VARIABLES).map(|_| Poly::new(vec![draw(), draw()], l)));
    let moved = |f: &Polynomial, keeps_y: i64, sign: i64| {
        offsets.iter().zip(1..).fold(f.clone(), |f, (offset, i)| {
            let offset = MPoly::of_univariate(offset, 0, l).scale(&l.integer(sign), l);
            MPoly::of_powers(
                &f.coefficients_in(i),
                &MPoly::term(Monomial::power(i, 1), l.integer(keeps_y), l).add(&offset, l),
                l,
            )
        })
    };
    let on_line = moved(f, 0, 1).as_univariate(0, l).filter(|own| own.degree() == f.degree())?.monic(l);
    let multiplicity = |piece: &Poly<AnyField>| {
        MPoly::of_univariate(&on_line, 0, l).strip(&MPoly::of_univariate(piece, 0, l), usize::MAX, l)
    };
    let pieces = Vec::from_iter(l.distinct_factors(&on_line).into_iter().map(|piece| (multiplicity(&piece), piece)));
    let g = std::cell::LazyCell::new(|| moved(f, 1, 1).monic(l));
    // Each product, with the number of its last piece.
    let mut products = std::collections::VecDeque::from_iter(pieces.iter().map(|(_, piece)| piece.clone()).enumerate());
    while let Some((last, product)) = products.pop_front() {
        let (e, p) = (pieces[last].0, l.small_characteristic());
        if product.degree() == f.degree() {
            return Some(f.clone());
        }
        let q = p.pow(valuation(e as u64, p as u64));
        let factor = lifted(&g, &on_line, &product.pow(q, l), e / q, l).map(|power| root(&moved(&power, 1, -1), q, l));
        let is_over_k = |(_, c): &(Monomial, AnyElem)| k.holds(c, l);
        if let Some(factor) = factor.filter(|own| own.terms().iter().all(is_over_k) && own.degree() == product.degree())
        {
            return f.exact_quotient(&factor, k).map(|_| factor);
        }
        products
            .extend((last + 1..pieces.len()).filter(|i| pieces[*i].0 == e).map(|i| (i, product.mul(&pieces[i].1, l))));
    }
    None
}

impl Polynomial {
    /// The distinct monic irreducible factors of a polynomial that is not zero.
    pub fn distinct_factors(&self, k: &AnyField) -> Vec<Self> {
        let (mut rest, mut factors, rng) = (self.monic(k), Vec::new(), &mut fastrand::Rng::with_seed(0));
        let l = std::cell::LazyCell::new(|| k.with_elements(CHOICES));
        while rest.degree() > 0 {
            if let Some((i, f)) = (0..Monomial::VARIABLES).find_map(|i| Some((i, rest.as_univariate(i, k)?))) {
                factors.extend(k.distinct_factors(&f).iter().map(|own| Self::of_univariate(own, i, k)));
                break;
            } else if let Some(factor) = factor_on_line(&rest, [k, &l], rng) {
                rest.strip(&factor, usize::MAX, k);
                factors.push(factor);
            }
        }
        factors
    }

    /// The multiple of a polynomial ≠ 0 that is best printed, as for [`AnyField::primitive`].
    pub fn primitive(&self, k: &AnyField) -> Self {
        self.monic(k)
            .scale(&k.primitive(&Poly::new(self.terms().iter().map(|(_, c)| c.clone()).collect(), k)).leading(k), k)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::algebra::NumberField;
    use crate::testing::*;

    /// The planted factors are linear in one variable, or the norm t₀² − 2·t₁² of one.
    #[test]
    fn planted_factors_come_back_whatever_their_multiplicities() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let finite = [field(3, 1), field(5, 1), field(3, 3), field(11, 1), field(10091, 1)].map(AnyField::Finite);
        for k in finite.iter().chain([&AnyField::Number(NumberField::rationals())]) {
            let t = |i: usize| MPoly::variable(i, k);
            for round in 0..6 {
                let mut planted = HashSet::from([t(0).pow(2, k).sub(&t(1).pow(2, k).scale(&k.integer(2), k), k)]);
                for i in 0..3 {
                    let c = k.add(&k.integer(rng.i64(0..4)), &k.generator());
                    let others = t((i + 1) % 3).pow(rng.usize(1..3), k).mul(&t((i + 2) % 3).pow(round % 2, k), k);
                    planted.insert(t(i).add(&others, k).add(&MPoly::constant(c, k), k).monic(k));
                }
                let mut list = Vec::from_iter(&planted);
                list.sort_by_key(|f| format!("{f:?}"));
                let product = list
                    .iter()
                    .zip(round..)
                    .fold(t(0).pow(0, k), |product, (f, i)| f.pow(1 + i % 3, k).mul(&product, k));
                assert_eq!(HashSet::from_iter(product.distinct_factors(k)), planted, "over {k:?}");
            }
        }
    }
}
