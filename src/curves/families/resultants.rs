//! Where equations in u and t have more common roots u than in general, by subresultants.
//!
//! # Algorithm
//!
//! Let d be the degree of their gcd over K(t), A one of them, and B a combination. The leading coefficient of the d-th subresultant
//! of A and B is a polynomial in t. It vanishes wherever the gcd has a higher degree, or a root of it goes to infinity; and for most
//! B it is not zero. It is a determinant, so its degree has a bound, and it is interpolated from values. No more values than that
//! are special, so d is the least degree that is met on the way.

use super::form::{FamilyForm, in_t};
use crate::algebra::integer::gcd;
use crate::algebra::multivariate::MPoly;
use crate::algebra::{AnyElem, AnyField, Field, Fit as _, Poly, Ring};
use crate::error::Result;
use crate::limits;

type Polynomial = Poly<AnyField>;

/// The gcd of the results for this many B has few needless factors.
const COMBINATIONS: usize = 3;

/// The number of a value of t that is seldom special.
const SAMPLE: usize = 101;

/// The coefficients of the powers of u, up to the last that is not zero.
pub struct Bivariate(pub Vec<Polynomial>);

impl Bivariate {
    pub fn new(f: &MPoly<AnyField>, k: &AnyField) -> Self {
        Self(f.coefficients_in(0).iter().map(|c| c.as_univariate(1, k).expect("there are two variables")).collect())
    }

    fn trimmed(mut self) -> Self {
        self.0.truncate(self.0.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        self
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    fn degree_in_t(&self) -> usize {
        self.0.iter().map(Poly::degree).max().unwrap_or(0)
    }

    pub fn at(&self, t: &AnyElem, k: &AnyField) -> Polynomial {
        Poly::new(self.0.iter().map(|c| c.evaluate(t, k)).collect(), k)
    }
}

/// Combinations of the equations after the first, of no lower degree than that. The first has `fewest` equations, and each of the
/// next has one more, until all are in use. A small field of constants may need the later ones, whose multipliers are powers of u.
pub fn combinations<'a>(equations: &'a [Bivariate], fewest: usize, k: &'a AnyField) -> impl Iterator<Item = Bivariate> {
    let mut rng = fastrand::Rng::with_seed(0);
    let combination = move |count: usize| {
        let round = count.saturating_sub(equations.len() - 1);
        let mut sum =
            Bivariate(vec![Poly::zero(); equations.iter().map(Bivariate::degree).max().unwrap_or(0) + round + 1]);
        for equation in equations[1..].iter().take(count) {
            let (scale, shift) = (k.natural(rng.u64(1..=4 + round as u64)), rng.u64(..=round as u64 / 8).fit());
            sum.0[shift..]
                .iter_mut()
                .zip(&equation.0)
                .for_each(|(total, c)| *total = total.add(&c.scale(&scale, k), k));
        }
        sum.trimmed()
    };
    (fewest..).map(combination).filter(|sum| sum.0.len() >= equations[0].0.len())
}

/// A field with that many values of t and more, and those of them at which neither polynomial loses its degree.
fn points(count: usize, pair: [&Bivariate; 2], k: &AnyField) -> Result<(AnyField, Vec<AnyElem>)> {
    limits::ensure_within(
        count - 1,
        limits::RESULTANT_DEGREE,
        "the family needs a resultant of degree {} in its parameter",
    )?;
    let l = k.with_elements(count + pair[0].degree_in_t() + pair[1].degree_in_t());
    let keeps_degrees = |t: &AnyElem| pair.iter().all(|f| !l.is_zero(&f.0[f.degree()].evaluate(t, &l)));
    let points = (0..).map_while(|i| l.small_element(i)).filter(keeps_degrees).take(count).collect();
    Ok((l, points))
}

/// The degree of the gcd of all, given a multiple of that of two.
pub fn degree_of_gcd(all: impl Iterator<Item = Polynomial>, common: &Polynomial, k: &AnyField) -> usize {
    let mut common = common.clone();
    for next in all {
        if common.degree() > 0 {
            common = common.gcd(&next, k);
        }
    }
    common.degree()
}

/// The coefficient, and d. With no `others`, d is 0.
fn subresultant(
    long: &Bivariate,
    short: &Bivariate,
    others: Option<&[Bivariate]>,
    k: &AnyField,
) -> Result<(Polynomial, usize)> {
    let bound = |d: usize| (long.degree() - d) * short.degree_in_t() + (short.degree() - d) * long.degree_in_t();
    let (l, mut points) = points(bound(0) + 1, [long, short], k)?;
    let (mut d, mut values) = (others.map_or(0, |_| short.degree()), Vec::new());
    // If d were lower than the least so far, each of these values would be a root of that lower coefficient.
    for t in &points {
        let (common, coefficient) = long.at(t, &l).last_subresultant(&short.at(t, &l), &l);
        if let Some(others) = others.filter(|_| d > 0) {
            d = d.min(degree_of_gcd(others.iter().map(|f| f.at(t, &l)), &common, &l));
        }
        values.push((common.degree(), coefficient));
    }
    points.truncate(bound(d) + 1);
    let values =
        values.into_iter().take(points.len()).map(|(degree, value)| if degree == d { value } else { l.zero() });
    Ok((Poly::interpolating(&points, values.collect(), &l), d))
}

/// A polynomial in t that is not zero, and vanishes wherever some equations have a new common root.
pub struct Candidate {
    pub polynomial: Polynomial,
    /// The converse holds where this does not vanish: the resultant of two equations proves a common root, if one of them keeps
    /// its degree. It is 0 if nothing is proved.
    pub unproved: Polynomial,
}

impl Candidate {
    pub fn without_proof(polynomial: Polynomial) -> Self {
        Self { polynomial, unproved: Poly::zero() }
    }

    /// Whether there is a new common root at the roots of an irreducible polynomial.
    pub fn proves(&self, factor: &Polynomial, k: &AnyField) -> bool {
        !self.unproved.rem(factor, k).is_zero() && self.polynomial.rem(factor, k).is_zero()
    }
}

/// The equations of a family with a rotation about 0 have the shape uᵉ·G(uᵐ). So u = 0 is taken apart, and the rest is solved for uᵐ.
pub fn candidate_by_resultants(equations: &[MPoly<AnyField>], k: &AnyField) -> Result<Candidate> {
    let equations = Vec::from_iter(equations.iter().map(|f| Bivariate::new(&f.primitive(k), k)));
    let exponents =
        Vec::from_iter(equations.iter().map(|f| Vec::from_iter((0..f.0.len()).filter(|i| !f.0[*i].is_zero()))));
    let step = exponents.iter().flat_map(|own| own.iter().map(|i| i - own[0])).fold(0, gcd);
    if step < 2 {
        return candidate_of_all(equations, k);
    }
    let deflated =
        |(f, own): (&Bivariate, &Vec<usize>)| Bivariate(f.0[own[0]..].iter().step_by(step).cloned().collect());
    let mut candidate = candidate_of_all(equations.iter().zip(&exponents).map(deflated).collect(), k)?;
    let at_zero = equations.iter().fold(Poly::zero(), |common, f| common.gcd(&f.0[0], k));
    if !at_zero.is_zero() {
        candidate.polynomial = candidate.polynomial.mul(&at_zero, k);
    }
    Ok(candidate)
}

fn candidate_of_all(mut equations: Vec<Bivariate>, k: &AnyField) -> Result<Candidate> {
    equations.sort_by_cached_key(Bivariate::degree);
    let first = &equations[0];
    // An equation of degree d is the gcd itself, and gains a root only by vanishing.
    let content = || {
        let lowest = equations.iter().take_while(|f| f.degree() == first.degree());
        Candidate::without_proof(lowest.flat_map(|f| &f.0).fold(Poly::zero(), |common, c| common.gcd(c, k)))
    };
    if equations.len() == 1 || first.degree() == 0 {
        return Ok(content());
    }
    let (mut candidate, mut left) = (Poly::zero(), COMBINATIONS.min(equations.len() - 1));
    // The equations of low degree are far the cheapest. One value of t shows whether a few of them can stand for all.
    let sample = k.small_element(SAMPLE).unwrap_or_else(|| k.one());
    let first_there = first.at(&sample, k);
    let common_degree = |others: &[Bivariate]| degree_of_gcd(others.iter().map(|f| f.at(&sample, k)), &first_there, k);
    let least = common_degree(&equations[1..]);
    let fewest = (1..).find(|count| common_degree(&equations[1..=*count]) == least).expect("all of them will do");
    for combination in combinations(&equations, fewest, k) {
        let (coefficient, d) = subresultant(&combination, first, Some(&equations[1..]), k)?;
        if d == first.degree() {
            return Ok(content());
        } else if d == 0 && equations.len() == 2 {
            return Ok(Candidate { polynomial: coefficient, unproved: first.0[0].mul(&first.0[first.degree()], k) });
        }
        left -= usize::from(!coefficient.is_zero());
        candidate = candidate.gcd(&coefficient, k);
        if left == 0 || !candidate.is_zero() && candidate.degree() == 0 {
            break;
        }
    }
    Ok(Candidate::without_proof(candidate))
}

/// Res(F, F′). Where F keeps its degree in x, it vanishes exactly if F has a repeated root.
pub fn resultant_with_derivative(form: &FamilyForm) -> Result<Polynomial> {
    let (k, coefficients) = (&form.k, Vec::from_iter(form.coefficients.iter().map(|c| in_t(c, &form.k))));
    let derivative = coefficients.iter().enumerate().skip(1).map(|(i, c)| c.scale(&k.natural(i as u64), k));
    match Bivariate(derivative.collect()).trimmed() {
        derivative if derivative.0.is_empty() => Ok(Poly::zero()),
        derivative => Ok(subresultant(&Bivariate(coefficients).trimmed(), &derivative, None, k)?.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::NumberField;
    use crate::algebra::multivariate::System;
    use crate::backends::native::Native;
    use crate::curves::families::candidates_by_bases;
    use crate::testing::*;

    /// All have the root u = t + 1. The others meet only in u = 3, for t² = 3.
    #[test]
    fn a_planted_value_is_found_beside_a_general_root() {
        for k in &[AnyField::Number(NumberField::rationals()), AnyField::Finite(field(7, 1))] {
            let ([u, t], constant) = ([0, 1].map(|i| MPoly::variable(i, k)), |c| MPoly::constant(k.integer(c), k));
            let [three, square] = [constant(3), t.mul(&t, k)].map(|root| u.sub(&root, k));
            let common = u.sub(&t, k).sub(&constant(1), k);
            let equations = [three.mul(&u.sub(&constant(5), k), k), square.mul(&square, k), three.mul(&u, k)]
                .map(|f| f.mul(&common, k));
            let planted = integer_polynomial(&[-3, 0, 1], k);
            assert_eq!(
                k.distinct_factors(&candidate_by_resultants(&equations, k).unwrap().polynomial),
                std::slice::from_ref(&planted)
            );
            if let AnyField::Finite(finite) = k {
                let system = System {
                    label: String::new(),
                    variables: vec!["u".into(), "t".into()],
                    equations: equations.into(),
                };
                assert!(
                    candidates_by_bases(&[system], &Native, finite)
                        .unwrap()
                        .iter()
                        .any(|own| own.rem(&planted, k).is_zero())
                );
            }
        }
    }
}
