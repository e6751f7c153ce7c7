//! Random curves over Q and number fields, with small integer coefficients.

use super::sampling::{Goal, not_found};
use crate::algebra::integer::draw_below;
use crate::algebra::{NumberField, Poly, Ring};
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::kinds::{Constants, Kind, NormalForm, rational_tetrahedral_orbits};
use crate::curves::lifting::group::Symmetry;
use crate::error::Result;

const COEFFICIENT_BOUND: i64 = 9;
const MATRIX_BOUND: i64 = 2;
/// A family whose first so many members all have a larger group is left out.
const TRIES: usize = 16;

pub struct RationalSampler {
    k: NumberField,
    goal: Goal,
    /// A basis of each family.
    families: Vec<Vec<Form<NumberField>>>,
}

/// The standard forms of A4 need √−3.
fn span_over_rationals(form: &NormalForm, k: &NumberField) -> Vec<Form<NumberField>> {
    if form.kind != Kind::Tetrahedral {
        return form.span(&Constants::default(), k);
    }
    let orbits = rational_tetrahedral_orbits().map(|own| own.form(&Constants::default(), k));
    let branched = orbits.iter().zip(&form.branched).filter(|(_, is_branched)| **is_branched);
    let short = branched.fold(Form::one(k), |short, (own, _)| short.mul(own, k));
    let member =
        |i: usize| short.mul(&orbits[1].pow(3 * i, k), k).mul(&orbits[2].pow(3 * (form.long_orbits - i), k), k);
    (0..=form.long_orbits).map(member).collect()
}

impl RationalSampler {
    pub fn new(k: &NumberField, degree: usize, goal: &Goal) -> Result<Self> {
        let mut sampler = Self { k: k.clone(), goal: goal.clone(), families: Vec::new() };
        let Some(&name) = goal.kinds.first() else {
            sampler.families.push((0..=degree).map(|i| Form::new(Poly::monomial(k.one(), i, k), degree)).collect());
            return Ok(sampler);
        };
        let forms = NormalForm::all(degree, usize::MAX).into_iter().filter(|form| goal.kinds.contains(&form.kind));
        let mut rng = fastrand::Rng::with_seed(0);
        for basis in forms.map(|form| span_over_rationals(&form, k)) {
            let members = (0..TRIES).map(|_| sampler.member(&basis, &mut rng)).collect::<Result<Vec<_>>>()?;
            sampler.families.extend(members.iter().any(Option::is_some).then_some(basis));
        }
        if sampler.families.is_empty() {
            return Err(not_found(name, "every draw had a larger group"));
        }
        Ok(sampler)
    }

    /// `None` if the draw is singular, or has the wrong group.
    fn member(&self, basis: &[Form<NumberField>], rng: &mut fastrand::Rng) -> Result<Option<Form<NumberField>>> {
        let k = &self.k;
        let mut small = || k.integer(rng.i64(-COEFFICIENT_BOUND..=COEFFICIENT_BOUND));
        let mut coefficient =
            || (0..k.degree().min(2)).fold(k.zero(), |sum, _| k.add(&k.mul(&sum, &k.generator()), &small()));
        let form = basis
            .iter()
            .fold(Form::new(Poly::zero(), basis[0].degree), |sum, member| sum.add(&member.scale(&coefficient(), k), k));
        let fits = form.is_separable(k)
            && (!self.goal.is_exact || Symmetry::new(form.clone(), k)?.family.kind.order() == self.goal.order());
        Ok(fits.then_some(form))
    }

    /// A curve, in a random coordinate if it has a type.
    pub fn draw(&self, rng: &mut fastrand::Rng) -> Result<Model<NumberField>> {
        let k = &self.k;
        loop {
            let basis = &self.families[draw_below(self.families.len(), rng)];
            let change = Mobius::integers([(); 4].map(|()| rng.i64(-MATRIX_BOUND..=MATRIX_BOUND)), k);
            if !k.is_zero(&change.determinant(k))
                && let Some(form) = self.member(basis, rng)?
            {
                return Ok(Model::of_form(if self.goal.order() > 1 { form.substitute(&change, k) } else { form }));
            }
        }
    }
}
