//! The primes above 2g + 2 at which a cyclic system of a curve over Z may have a new solution.
//!
//! It is the method of [`super::resultants`], with Z in the place of K\[t].

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::form::FamilyForm;
use super::resultants::{Bivariate, combinations, degree_of_gcd};
use super::systems::cyclic_systems;
use crate::algebra::integer::{content, strip};
use crate::algebra::multivariate::MPoly;
use crate::algebra::{AnyField, Number, NumberField, Poly, Ring};
use crate::curves::curve::Form;

/// The gcd of the results for this many combinations has few needless factors.
const COMBINATIONS: usize = 4;

fn coefficients(equation: &Bivariate, k: &AnyField) -> Vec<IBig> {
    equation.at(&k.zero(), k).coefficients().iter().map(|c| c.number().numerator()).collect()
}

/// Over Z, and with no prime up to n in its content.
fn integral(equation: &MPoly<AnyField>, n: usize, k: &AnyField) -> Bivariate {
    let denominator = Number::common_denominator(equation.terms().iter().map(|(_, c)| c.number()));
    let numerators =
        equation.terms().iter().map(|(_, c)| c.number().numerator() * (&denominator / c.number().denominator()));
    let whole = content(&Vec::from_iter(numerators));
    let mut kept = whole.clone();
    (2..=n).for_each(|small| _ = strip(&mut kept, &small.into()));
    let scale = Number::rational((denominator * kept).into(), whole);
    Bivariate::new(&equation.scale(&scale.into(), k), k)
}

fn candidate(mut equations: Vec<Bivariate>, k: &AnyField) -> UBig {
    equations.sort_by_cached_key(Bivariate::degree);
    let all: Vec<Poly<_>> = equations.iter().map(|f| f.at(&k.zero(), k)).collect();
    let d = degree_of_gcd(all[1..].iter().cloned(), &all[0], k);
    if d == all[0].degree() {
        // Such an equation is the gcd itself, and gains a root only by vanishing.
        return content(&Vec::from_iter(equations.iter().filter(|f| f.degree() == d).flat_map(|f| coefficients(f, k))));
    }
    let subresultants =
        combinations(&equations, equations.len() - 1, k).map(|sum| sum.at(&k.zero(), k).last_subresultant(&all[0], k));
    let values = subresultants
        .filter(|(common, _)| common.degree() == d)
        .map(|(_, value)| value.number().numerator().unsigned_abs());
    values.take(COMBINATIONS.min(all.len() - 1)).reduce(Gcd::gcd).expect("there are two equations")
}

/// For a form over Z: positive numbers, of which each such prime divides one.
pub fn candidate_primes(form: &Form<NumberField>) -> Vec<UBig> {
    let k = &AnyField::Number(NumberField::rationals());
    let systems = cyclic_systems(&FamilyForm::constant(&form.map(k, |c| c.clone().into()), k));
    systems
        .iter()
        .map(|system| candidate(system.equations.iter().map(|f| integral(f, form.degree, k)).collect(), k))
        .collect()
}
