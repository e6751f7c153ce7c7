//! Substitution and comparison of coefficients.
//!
//! H's coefficients and the overall scalar enter a normal form linearly, so they are never
//! unknowns: the equations say that F∘M lies in a linear space.

use crate::algebra::field::ExtElem;
use crate::algebra::linear::reduced_echelon;
use crate::algebra::multivariate::{MPoly, Monomial, System};
use crate::algebra::{Ext, Field, Poly, PrimeField};
use crate::curve::{Form, Mobius};
use crate::kinds::{Kind, NormalForm};
use crate::{Error, Result};

/// A family of matrices: each entry is 0, 1 or an unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chart {
    entries: [Entry; 4],
    formula: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Entry {
    Zero,
    One,
    Unknown(&'static str),
}

use Entry::{One, Unknown, Zero};

impl Chart {
    pub const FIXED: Self = Self { entries: [One, Zero, Zero, One], formula: "t" };
    pub const SCALING: Self = Self { entries: [Unknown("u"), Zero, Zero, One], formula: "u*t" };
    pub const SHIFT: Self = Self { entries: [One, Unknown("v"), Zero, One], formula: "t + v" };
    pub const AFFINE: Self = Self { entries: [Unknown("u"), Unknown("v"), Zero, One], formula: "u*t + v" };
    pub const POLE: Self = Self { entries: [Unknown("u"), One, One, Zero], formula: "u + 1/t" };
    pub const AXIS: Self = Self { entries: [Unknown("u"), Unknown("v"), One, One], formula: "(u*t + v)/(t + 1)" };

    fn unknowns(self) -> impl Iterator<Item = &'static str> {
        self.entries.into_iter().filter_map(|entry| if let Unknown(name) = entry { Some(name) } else { None })
    }

    /// The entries, given the unknowns' values in order.
    fn fill<T: Clone>(self, zero: T, one: T, mut values: impl Iterator<Item = T>) -> [T; 4] {
        self.entries.map(|entry| match entry {
            Zero => zero.clone(),
            One => one.clone(),
            Unknown(_) => values.next().unwrap_or_else(|| zero.clone()),
        })
    }

    /// The matrix at a point of one of this chart's systems.
    pub fn matrix_at<P: PrimeField>(self, point: &[ExtElem<P>], k: &Ext<P>) -> Mobius<Ext<P>> {
        Mobius(self.fill(k.zero(), k.one(), point[1..].iter().cloned()))
    }
}

/// F∘M for a chart M. The variables are T, the chart's unknowns, and then any coefficients of L.
pub struct Substitution<K: Field> {
    chart: Chart,
    coefficients: Vec<MPoly<K>>,
    determinant: MPoly<K>,
}

impl<K: Field> Substitution<K> {
    pub fn new(form: &Form<K>, chart: Chart, k: &K) -> Self {
        let entries = chart.fill(MPoly::zero(), MPoly::constant(k.one(), k), (1..).map(|i| MPoly::variable(i, k)));
        let [a, b, c, d] = &entries;
        Self { chart, coefficients: expand(form, &entries, k), determinant: a.mul(d, k).sub(&b.mul(c, k), k) }
    }

    /// The system for: F∘M lies in the span of these forms.
    fn in_span(&self, span: &[Form<K>], goal: &str, k: &K) -> System<K> {
        let rows = reduced_echelon(span.iter().map(|form| form.coefficients(k)).collect(), k);
        let residual = |(j, coefficient): (usize, &MPoly<K>)| {
            rows.iter().fold(coefficient.clone(), |rest, (pivot, row)| {
                rest.add_multiple(Monomial::ONE, &k.neg(&row[j]), &self.coefficients[*pivot], k)
            })
        };
        self.system(
            goal,
            Vec::new(),
            self.coefficients.iter().enumerate().map(residual).collect(),
            &self.determinant,
            k,
        )
    }

    /// The system for: F∘M = c·G((t + v)/w)·wᴺ. Each side has its own unknowns, which keeps the
    /// degrees low; the variables w, v and c follow the chart's.
    pub fn is_affine_image(&self, other: &Form<K>, goal: &str, k: &K) -> System<K> {
        let first = 1 + self.chart.unknowns().count();
        let [w, v, c] = [0, 1, 2].map(|i| MPoly::variable(first + i, k));
        let image = expand(other, &[MPoly::constant(k.one(), k), v, MPoly::zero(), w.clone()], k);
        let equations =
            self.coefficients.iter().zip(image).map(|(own, theirs)| own.sub(&c.mul(&theirs, k), k)).collect();
        self.system(goal, ["w", "v", "c"].map(String::from).to_vec(), equations, &w.mul(&c, k), k)
    }

    /// The system for: F∘M has this normal form. `constant` is √−3 for A4.
    pub fn has_form(&self, form: &NormalForm, constant: &K::Elem, k: &K) -> Result<System<K>> {
        let goal = format!("{}: {form}", form.kind);
        let Kind::Affine { n, p, m } = form.kind else {
            return Ok(self.in_span(&form.span(constant, &Poly::zero(), k), &goal, k));
        };
        let (exponents, first, r) = (form.kind.additive_exponents(), 1 + self.chart.unknowns().count(), p.pow(m));
        if first + exponents.len() > Monomial::VARIABLES {
            return Err(Error::backend(format!(
                "type {} has too many unknowns for Gröbner bases; use the direct backend",
                form.kind
            )));
        }
        // In base L the digits must be constants, and only at the powers of L that the form has.
        let (mut rest, mut equations) = (self.coefficients.clone(), Vec::new());
        let lowest = usize::from(form.branched.get(1) == Some(&true));
        for digit in 0..rest.len().div_ceil(r) {
            for top in (r..rest.len()).rev() {
                for (j, exponent) in exponents.iter().enumerate() {
                    let i = top - r + exponent;
                    rest[i] = rest[i].add_multiple(Monomial::power(first + j, 1), &k.integer(-1), &rest[top], k);
                }
            }
            let is_free = digit >= lowest && (digit - lowest).is_multiple_of(n);
            equations.extend(rest.drain(..r.min(rest.len())).skip(usize::from(is_free)));
        }
        let names = exponents.iter().map(|e| format!("c{}", e.ilog(p))).collect();
        Ok(self.system(&goal, names, equations, &self.determinant.mul(&MPoly::variable(first, k), k), k))
    }

    /// Adds 1 − T·unit, which makes `unit` non-zero.
    fn system(
        &self,
        goal: &str,
        more_unknowns: Vec<String>,
        mut equations: Vec<MPoly<K>>,
        unit: &MPoly<K>,
        k: &K,
    ) -> System<K> {
        equations.retain(|equation| !equation.is_zero());
        equations.push(MPoly::constant(k.one(), k).sub(&MPoly::variable(0, k).mul(unit, k), k));
        let variables =
            std::iter::once("T").chain(self.chart.unknowns()).map(String::from).chain(more_unknowns).collect();
        System { label: format!("{goal}, with x = {}", self.chart.formula), variables, equations }
    }
}

/// The coefficients in t of F(at + b, ct + d), by Horner's rule with the powers of ct + d alongside.
fn expand<K: Field>(form: &Form<K>, [a, b, c, d]: &[MPoly<K>; 4], k: &K) -> Vec<MPoly<K>> {
    let times_linear = |f: &[MPoly<K>], slope: &MPoly<K>, offset: &MPoly<K>| -> Vec<_> {
        let low = f.iter().map(|c| offset.mul(c, k)).chain([MPoly::zero()]);
        low.enumerate().map(|(i, sum)| if i == 0 { sum } else { sum.add_product(slope, &f[i - 1], k) }).collect()
    };
    let (mut sum, mut power) = (Vec::new(), vec![MPoly::constant(k.one(), k)]);
    for coefficient in form.coefficients(k).iter().rev() {
        let shifted = times_linear(&sum, a, b);
        sum = shifted.iter().zip(&power).map(|(s, p)| s.add_multiple(Monomial::ONE, coefficient, p, k)).collect();
        power = times_linear(&power, c, d);
    }
    sum
}
