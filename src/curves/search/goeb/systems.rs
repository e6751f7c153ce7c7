//! Substitution and comparison of coefficients.
//!
//! H's coefficients and the overall scalar enter a normal form linearly, so they are never
//! unknowns: the equations say that F∘M lies in a linear space.

use super::chart::Chart;
use crate::algebra::Field;
use crate::algebra::linear::reduced_echelon;
use crate::algebra::multivariate::{MPoly, Monomial, System};
use crate::curves::curve::Form;
use crate::curves::kinds::{Constants, Kind, NormalForm};
use crate::error::{Error, Result};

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

    /// The system for: F∘M lies in the span of these forms. In reduced echelon form, a member of the
    /// span is the combination of the rows whose coefficients are its own entries at the pivots.
    fn in_span(&self, span: &[Form<K>], goal: &str, k: &K) -> System<K> {
        let rows = reduced_echelon(span.iter().map(|form| form.coefficients(k)).collect(), k);
        let residual = |(j, coefficient): (usize, &MPoly<K>)| {
            rows.iter().filter(|(_, row)| !k.is_zero(&row[j])).fold(coefficient.clone(), |rest, (pivot, row)| {
                rest.add_multiple(Monomial::ONE, &k.neg(&row[j]), &self.coefficients[*pivot], k)
            })
        };
        let equations = self.coefficients.iter().enumerate().map(residual).collect();
        self.system(goal, Vec::new(), equations, &self.determinant, k)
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

    /// The system for: F∘M has this normal form.
    pub fn has_form(&self, form: &NormalForm, constants: &Constants<K>, k: &K) -> Result<System<K>> {
        let goal = format!("{}: {form}", form.kind);
        let Kind::Affine { n, p, m } = form.kind else {
            return Ok(self.in_span(&form.span(constants, k), &goal, k));
        };
        let exponents = form.kind.additive_exponents();
        let first_coefficient = 1 + self.chart.unknowns().count();
        if first_coefficient + exponents.len() > Monomial::VARIABLES {
            return Err(Error::backend(format!(
                "type {} has too many unknowns for Gröbner bases; use the direct backend",
                form.kind
            )));
        }
        // Write F∘M in base L = t^r + Σ cⱼ·t^(pʲ), by repeated division. The form is L^ε·H(Lⁿ, 1), so
        // the digits at ε, ε + n, … must be constants, and the others zero.
        let r = p.pow(m);
        let lowest_digit = usize::from(form.branched.get(1) == Some(&true));
        let mut rest = self.coefficients.clone();
        let mut equations = Vec::new();
        for digit in 0..rest.len().div_ceil(r) {
            for top in (r..rest.len()).rev() {
                for (j, exponent) in exponents.iter().enumerate() {
                    let (i, c) = (top - r + exponent, Monomial::power(first_coefficient + j, 1));
                    rest[i] = rest[i].add_multiple(c, &k.integer(-1), &rest[top], k);
                }
            }
            let has_free_constant = digit >= lowest_digit && (digit - lowest_digit).is_multiple_of(n);
            equations.extend(rest.drain(..r.min(rest.len())).skip(usize::from(has_free_constant)));
        }
        // L is separable when c₀ ≠ 0.
        let unit = self.determinant.mul(&MPoly::variable(first_coefficient, k), k);
        let names = exponents.iter().map(|e| format!("c{}", e.ilog(p))).collect();
        Ok(self.system(&goal, names, equations, &unit, k))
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
pub fn expand<K: Field>(form: &Form<K>, [a, b, c, d]: &[MPoly<K>; 4], k: &K) -> Vec<MPoly<K>> {
    let times_linear = |f: &[MPoly<K>], slope: &MPoly<K>, offset: &MPoly<K>| -> Vec<_> {
        let low = f.iter().map(|c| offset.mul(c, k)).chain([MPoly::zero()]);
        low.enumerate().map(|(i, sum)| if i == 0 { sum } else { sum.add_product(slope, &f[i - 1], k) }).collect()
    };
    let mut sum = Vec::new();
    let mut power = vec![MPoly::constant(k.one(), k)];
    for coefficient in form.coefficients(k).iter().rev() {
        let shifted = times_linear(&sum, a, b);
        sum = shifted.iter().zip(&power).map(|(s, p)| s.add_multiple(Monomial::ONE, coefficient, p, k)).collect();
        power = times_linear(&power, c, d);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::testing::*;

    #[test]
    fn the_expansion_at_a_point_is_the_substitution() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &odd_fields() {
            for chart in [Chart::FIXED, Chart::SCALING, Chart::SHIFT, Chart::AFFINE, Chart::POLE, Chart::AXIS] {
                let (form, point) = (random_form(8, k, &mut rng), [(); 3].map(|()| k.random(&mut rng)));
                let expanded = Substitution::new(&form, chart, k).coefficients;
                let values: Vec<_> = expanded.iter().map(|c| c.evaluate(&point, k)).collect();
                assert_eq!(values, form.substitute(&chart.matrix_at(&point, k), k).coefficients(k));
            }
        }
    }
}
