//! Göb's systems for the cyclic types, with the parameters as the last unknowns.
//!
//! # Algorithm
//!
//! Let an automorphism fix x = u, and put x = u + 1/w. The form F of degree n becomes g(w) = Σ aᵢ·wⁿ⁻ⁱ, where aᵢ is the i-th Hasse
//! derivative of F at u. At infinity g is F itself. Write g(w + s) = Σ bⱼ·wⁿ⁻ʲ.
//!
//! - A rotation of order m about w = s has bⱼ = 0 unless m divides j; or, if u is a branch point, unless it divides j − 1. The
//!   second case is needed only if both fixed points are branch points, so that m divides n − 2.
//! - A translation by s, of order p, has (bⱼ − aⱼ)/s = 0.
//!
//! For p = 0 or p > n, the first equation is linear in s. What is left of bⱼ is then, up to a unit and to products of earlier
//! equations, the *protomorph* of weight j, which has degree 2 or 3 in the aᵢ (Elliott, *An Introduction to the Algebra of
//! Quantics*, chapter 10). At a branch point it is taken of g as a polynomial of degree n − 1.
//!
//! With several parameters those degrees are too high, and both fixed points are sought at once; see [`super::axes`].

use std::collections::HashMap;

use super::axes::{about_axis, rational_roots};
use super::form::FamilyForm;
use crate::algebra::binomial::Binomials;
use crate::algebra::integer::prime_divisors;
use crate::algebra::multivariate::{MPoly, Monomial, System};
use crate::algebra::{AnyElem, AnyField, Field, Ring};

type Polynomial = MPoly<AnyField>;

fn combination<'a>(terms: impl Iterator<Item = (AnyElem, Monomial, &'a Polynomial)>, k: &AnyField) -> Polynomial {
    terms.fold(MPoly::zero(), |sum, (c, monomial, f)| sum.add_multiple(monomial, &c, f, k))
}

/// The aᵢ, with these numbers for u and the first parameter. Without u, those at infinity.
fn expansion(form: &FamilyForm, u: Option<usize>, t: usize) -> Vec<Polynomial> {
    let (k, n) = (&form.k, form.degree());
    let binomials = Binomials::up_to(n, k);
    let coefficients = Vec::from_iter(form.coefficients.iter().map(|c| c.shifted(t)));
    let Some(u) = u else { return coefficients.into_iter().rev().collect() };
    let derivative = |i: usize| {
        combination((i..=n).map(|j| (binomials.choose(j, i), Monomial::power(u, j - i), &coefficients[j])), k)
    };
    (0..=n).map(derivative).collect()
}

/// The protomorphs of a polynomial of degree N, each made when it is first needed.
struct Protomorphs<'a> {
    k: &'a AnyField,
    binomials: Binomials<'a, AnyField>,
    /// Its coefficients are C(N, i)·αᵢ, up to the factor lcm(1, …, N) that keeps the αᵢ integral.
    alpha: Vec<Polynomial>,
    known: HashMap<usize, Polynomial>,
}

impl<'a> Protomorphs<'a> {
    /// For p = 0 or p > N.
    fn new(a: &[Polynomial], k: &'a AnyField) -> Self {
        let (degree, binomials) = (a.len() - 1, Binomials::up_to(a.len() - 1, k));
        let prime_of_power = |n: u64| <[u64; 1]>::try_from(prime_divisors(n)).ok();
        let lcm = (2..=degree as u64).filter_map(prime_of_power).fold(k.one(), |lcm, [p]| k.mul(&lcm, &k.natural(p)));
        let alpha = |i: usize| a[i].scale(&k.div(&lcm, &binomials.choose(degree, i)), k);
        Self { k, alpha: (0..=degree).map(alpha).collect(), binomials, known: HashMap::new() }
    }

    /// For 2 ≤ j ≤ N. With Q = Σ (−1)ⁱ·C(e, i)·αᵢ·αₑ₋ᵢ, it is Q for an even weight j = e, and
    /// α₀·Σ (−1)ⁱ·C(e, i)·αᵢ·αⱼ₋ᵢ − α₁·Q for j = e + 1.
    fn of_weight(&mut self, weight: usize) -> Polynomial {
        if let Some(known) = self.known.get(&weight) {
            return known.clone();
        }
        let (k, even) = (self.k, weight / 2 * 2);
        let signed =
            |i: usize| k.mul(&k.integer(if i.is_multiple_of(2) { 1 } else { -1 }), &self.binomials.choose(even, i));
        // The terms for i and j − i have the same product.
        let factor = |i: usize| if 2 * i == weight { signed(i) } else { k.add(&signed(i), &signed(weight - i)) };
        let term = |i: usize| self.alpha[i].scale(&factor(i), k);
        let mut sum =
            (0..=weight / 2).fold(MPoly::zero(), |sum, i| sum.add_product(&term(i), &self.alpha[weight - i], k));
        if weight != even {
            let below = self.of_weight(even);
            sum = self.alpha[0].mul(&sum, k).sub(&self.alpha[1].mul(&below, k), k);
        }
        self.known.entry(weight).or_insert(sum).clone()
    }
}

/// Σ C(n − i, j − i)·aᵢ·sʲ⁻ⁱ⁻ᵉ over i ≤ j − e, where s is the first variable. It is bⱼ for e = 0, and (bⱼ − aⱼ)/s for e = 1.
fn shifted(a: &[Polynomial], j: usize, e: usize, k: &AnyField) -> Polynomial {
    let (n, binomials) = (a.len() - 1, Binomials::up_to(a.len(), k));
    combination((0..j + 1 - e).map(|i| (binomials.choose(n - i, j - i), Monomial::power(0, j - i - e), &a[i])), k)
}

/// With one parameter, and p = 0 or p > 2g + 2, their variables are u and t; else s, u and the parameters. Those that every member
/// solves are left out. In u and t, the equations come by decreasing degree in u.
pub fn cyclic_systems(form: &FamilyForm) -> Vec<System<AnyField>> {
    let (k, n, p) = (&form.k, form.degree(), form.k.small_characteristic());
    let unknowns: &[&str] = if p > n && form.parameters == 1 { &["u"] } else { &["s", "u"] };
    let parameters = (1..=form.parameters).map(|i| if form.parameters == 1 { "t".to_owned() } else { format!("t{i}") });
    let variables = Vec::from_iter(unknowns.iter().map(|name| (*name).to_owned()).chain(parameters));
    let (u, mut systems) = (unknowns.len() - 1, Vec::new());
    let by_axes = p > n && form.parameters > 1;
    let roots = if by_axes { rational_roots(form) } else { Vec::new() };
    for is_finite in [true, false] {
        let a = expansion(form, is_finite.then_some(u), u + 1);
        let mut protomorphs = (u == 0).then(|| [0, 1].map(|branched| Protomorphs::new(&a[branched..], k)));
        let mut add = |goal: String, mut equations: Vec<Polynomial>| {
            equations.retain(|equation| !equation.is_zero());
            if u == 0 {
                equations.sort_by_cached_key(|equation| std::cmp::Reverse(equation.coefficients_in(0).len()));
            } else if !is_finite {
                equations.push(MPoly::variable(u, k));
            }
            let label = format!("{goal}, {}", if is_finite { "off infinity" } else { "at infinity" });
            systems.extend((!equations.is_empty()).then_some(System {
                label,
                variables: variables.clone(),
                equations,
            }));
        };
        for m in (2..=n).filter(|m| m % p != 0 && prime_divisors(*m as u64).len() == 1) {
            // If just one fixed point is a branch point, the other is sought. But an axis that ends at infinity is sought only from there.
            let fits_branch_point = (n - 2) % m == 0 || by_axes && !is_finite && n % m == 1;
            for (branched, _) in [(0, n % m < 2), (1, fits_branch_point)].into_iter().filter(|(_, fits)| *fits) {
                let equation = |j: usize| match &mut protomorphs {
                    _ if j == 0 => Some(a[0].clone()),
                    None => Some(shifted(&a, j, 0, k)),
                    Some(both) => (j - branched > 1).then(|| both[branched].of_weight(j - branched)),
                };
                let equations = match by_axes && is_finite {
                    true => about_axis(form, m, branched, &roots),
                    false => (0..=n).filter(|j| j % m != branched).filter_map(equation).collect(),
                };
                add(format!("C{m} about {}", ["an unbranched point", "a branch point"][branched]), equations);
            }
        }
        if n % p < 2 {
            add(format!("C{p} by a translation"), (1..=n).map(|j| shifted(&a, j, 1, k)).collect());
        }
    }
    systems
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Poly;
    use crate::curves::curve::{Form, Mobius};
    use crate::testing::*;

    /// x ↦ 7 + 1/(x − 2) carries the axis of each form to u = 7 and one other point.
    #[test]
    fn a_fixed_point_solves_just_the_systems_of_its_stabiliser() {
        let k = &AnyField::Finite(field(10007, 1));
        let cases = [
            (&[5, 0, 0, 0, 3, 0, 0, 0, 1][..], &["C2 about an", "C4 about an"][..]),
            (&[0, 5, 0, 0, 3, 0, 0, 1, 0], &["C3 about a "]),
            (&[0, 5, 0, 0, 0, 0, 0, 0, 1], &["C7 about an"]),
            (&[1, 5, 0, 0, 3, 0, 0, 0, 1], &[]),
        ];
        for (coefficients, expected) in cases {
            let form = Form::new(Poly::new(coefficients.iter().map(|c| k.integer(*c)).collect(), k), 8);
            let moved = form.substitute(&Mobius::integers([2, -13, 1, -7], k), k);
            let is_solved = |system: &System<AnyField>| {
                system.equations.iter().all(|f| k.is_zero(&f.evaluate(&[k.integer(7), k.zero()], k)))
            };
            let solved = cyclic_systems(&FamilyForm::constant(&moved, k)).into_iter().filter(is_solved);
            assert_eq!(Vec::from_iter(solved.map(|system| system.label[..11].to_owned())), expected);
        }
    }
}
