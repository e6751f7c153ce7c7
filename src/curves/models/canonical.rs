//! The least equation among those near the reduced forms of all minimal models.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::centre::Centres;
use super::form::MovedForm;
use super::minimal::{Competitors, minimal_at, minimal_models, small_model};
use crate::algebra::integer::{Factoring, discriminant, low_word};
use crate::algebra::{Number, NumberField, Poly, Ring};
use crate::curves::curve::{Form, Map, Mobius, Model};
use crate::error::{Error, Result};

pub struct Canonical {
    pub model: Model<NumberField>,
    pub discriminant: IBig,
    /// The d for which it is a model of y² = d·F. It is 1 unless twists compete.
    pub twist: IBig,
    /// From y² = d·F to the branch form of the model.
    pub map: Map<NumberField>,
    /// The product of the numbers that may hide a square.
    pub unfactored: Option<UBig>,
}

/// The form after each matrix of GL₂(Z) with entries up to 2, modulo x ↦ −x and x ↦ 1/x. The columns of such a matrix are the
/// ends of an edge of the Farey graph, and the edge {u, v} leads on to {u, u + v} and {v, u + v}.
fn neighbours(form: MovedForm) -> Vec<MovedForm> {
    let mut reflected = form.clone();
    reflected.reflect();
    let mut all = vec![reflected, form];
    for parent in 0..6 {
        for is_reversed in [false, true] {
            let mut child = all[parent].clone();
            if is_reversed {
                child.reverse();
            }
            child.shift(&IBig::ONE);
            all.push(child);
        }
    }
    // The form itself comes first, for it is most often the shortest.
    all.remove(0);
    all
}

/// The product of 1 + |c| over the coefficients of f and h.
fn length(form: &MovedForm) -> UBig {
    form.four_f().map(|c| (c.unsigned_abs() >> 2) + 1u8).product::<UBig>() << form.h().filter(|c| *c).count()
}

/// A lower bound on the lengths of ±F(±x), that needs no long product. No coefficient of h² exceeds n/2 + 1.
fn least_length(form: &MovedForm) -> UBig {
    const KEPT_BITS: usize = 60;
    let factor = |c: &IBig| match i64::try_from(c) {
        Ok(c) => (c.unsigned_abs().saturating_sub(form.degree() as u64 / 2 + 1) / 4 + 1, 0),
        Err(_) => (1, c.bit_len() - 4),
    };
    let (word, exponent) = form.coefficients.iter().map(factor).fold((1u64, 0), |(word, exponent), (own, more)| {
        let product = u128::from(word) * u128::from(own);
        let dropped = (product.ilog2() as usize).saturating_sub(KEPT_BITS);
        (low_word(product >> dropped), exponent + more + dropped)
    });
    UBig::from(word) << exponent
}

/// What decides between equations of one length: the |fᵢ|, the hᵢ and the −fᵢ, each from the top down.
fn rank(form: &MovedForm) -> (Vec<UBig>, Vec<bool>, Vec<IBig>) {
    let mut key = (
        form.four_f().map(UnsignedAbs::unsigned_abs).collect::<Vec<_>>(),
        Vec::from_iter(form.h()),
        Vec::from_iter(form.four_f().map(|c| -c)),
    );
    key.0.reverse();
    key.1.reverse();
    key.2.reverse();
    key
}

/// The least equation, once for each way in which it was reached.
fn least_equations(models: Vec<MovedForm>, competitors: Competitors) -> Vec<MovedForm> {
    let centres = Centres::new(models[0].degree());
    let (mut least, mut shortest): (Option<UBig>, _) = (None, Vec::new());
    for mut form in models.into_iter().flat_map(|model| centres.reduced_forms(model)).flat_map(neighbours) {
        if least.as_ref().is_some_and(|least| *least < least_length(&form)) {
            continue;
        }
        let mut consider =
            |form: &MovedForm, own: UBig| match least.as_ref().map_or(Ordering::Less, |least| own.cmp(least)) {
                Ordering::Less => (least, shortest) = (Some(own), vec![form.clone()]),
                Ordering::Equal => shortest.push(form.clone()),
                Ordering::Greater => {}
            };
        for _sign in 0..if competitors == Competitors::Curve { 1 } else { 2 } {
            if competitors == Competitors::Curve || form.is_model() {
                let own = length(&form);
                consider(&form, own.clone());
                form.reflect();
                // Without h, only signs have changed.
                consider(&form, if form.h().any(|c| c) { length(&form) } else { own });
            }
            form.negate();
        }
    }
    // x ↦ 1/x keeps the length.
    let reversed = shortest.clone().into_iter().map(|mut form| {
        form.reverse();
        form
    });
    let ranked: Vec<_> = shortest.into_iter().chain(reversed).map(|form| (rank(&form), form)).collect();
    let best = ranked.iter().map(|(rank, _)| rank).min().cloned();
    ranked.into_iter().filter(|(rank, _)| Some(rank) == best.as_ref()).map(|(_, form)| form).collect()
}

fn over_rationals(coefficients: impl Iterator<Item = IBig>, degree: usize) -> Form<NumberField> {
    Form::new(Poly::new(coefficients.map(Number::integer).collect(), &NumberField::rationals()), degree)
}

/// The μ with form = μ·source∘M.
fn multiplier(form: &MovedForm, source: &MovedForm) -> Number {
    let [a, b, c, d] = &form.matrix;
    let with_value =
        |x: IBig| Some(form.evaluate(&x, &IBig::ONE)).filter(|value| !value.is_zero()).map(|value| (x, value));
    let (x, value) = (0..).map(IBig::from).find_map(with_value).expect("the form has finitely many roots");
    Number::fraction(vec![value], source.evaluate(&(a * &x + b), &(c * &x + d)))
}

/// For the curve y² = F over Q.
pub fn canonical_model(
    form: &Form<NumberField>,
    competitors: Competitors,
    factoring: &mut Factoring,
) -> Result<Canonical> {
    let (source, denominator) = MovedForm::of_fractions(&form.coefficients(&NumberField::rationals()));
    let (models, unfactored) = minimal_models(source.clone(), competitors, factoring)?;
    let least = least_of(models, (&source, denominator), competitors, factoring)?;
    Ok(Canonical { unfactored: (!unfactored.is_empty()).then(|| unfactored.into_iter().product()), ..least })
}

/// The absolute value of the discriminant of [`canonical_model`], which needs no reduction.
pub fn least_discriminant(
    form: &Form<NumberField>,
    competitors: Competitors,
    factoring: &mut Factoring,
) -> Result<UBig> {
    let (source, _) = MovedForm::of_fractions(&form.coefficients(&NumberField::rationals()));
    let (models, _) = minimal_models(source, competitors, factoring)?;
    Ok(discriminant(&models[0].coefficients).unsigned_abs() >> (2 * form.degree))
}

/// A short model of y² = F, which need not be canonical. It serves genus 1, where the minimal models are too many.
pub fn short_model(form: &Form<NumberField>) -> Result<Canonical> {
    let (source, denominator) = MovedForm::of_fractions(&form.coefficients(&NumberField::rationals()));
    least_of(vec![small_model(source.clone())], (&source, denominator), Competitors::Curve, &mut Factoring::new())
}

/// The models come from D²·F, which is given with D.
fn least_of(
    models: Vec<MovedForm>,
    (source, denominator): (&MovedForm, UBig),
    competitors: Competitors,
    factoring: &mut Factoring,
) -> Result<Canonical> {
    let (q, n) = (&NumberField::rationals(), source.degree());
    let with_twist = |least: MovedForm| {
        let mu = multiplier(&least, source);
        let is_own = competitors == Competitors::Curve;
        (if is_own { IBig::ONE } else { factoring.squarefree_part(&(mu.numerator() * mu.denominator())) }, mu, least)
    };
    let simplicity = |(twist, _, least): &(IBig, Number, MovedForm)| {
        let [a, b, c, d] = &least.matrix;
        let bits = least.matrix.iter().map(|entry| entry.unsigned_abs().bit_len()).sum::<usize>();
        (twist.unsigned_abs(), -twist.signum(), bits, !c.is_zero(), a * d < b * c)
    };
    let candidates = least_equations(models, competitors).into_iter().map(with_twist);
    let (twist, mu, least) = candidates.min_by_key(simplicity).expect("there is a model");

    // With G = μ·D²·F∘M and the adjugate A of M, the branch form G/4 has (G/4)∘A = e²·d·F, for e = ±√(μ/d)·D·det(M)^(n/2)/2.
    let root = q.square_root(&Number::fraction(vec![mu.numerator()], &twist * mu.denominator()));
    let root = root.ok_or_else(|| Error::check("a model belongs to another twist"))?;
    let matrix = Mobius(least.matrix.clone().map(Number::integer));
    let adjugate = matrix.inverse(q);
    let power = matrix.determinant(q).numerator().unsigned_abs().pow(n / 2);
    // The sign makes e positive once the matrix is normalised.
    let sign = if adjugate.pivot(q).is_negative() && n % 4 == 2 { -1 } else { 1 };
    let e = q.mul(&root, &Number::rational(IBig::from(power * denominator) * sign, 2u8.into()));
    Ok(Canonical {
        model: Model {
            f: over_rationals(least.four_f().map(|c| c >> 2), n),
            h: over_rationals(least.h().map(IBig::from), n / 2),
        },
        discriminant: discriminant(&least.coefficients) >> (2 * n),
        twist,
        map: Map::diagonal(adjugate, e, n / 2),
        unfactored: None,
    })
}

/// If the curve y² = F over Q has good reduction at the prime p: a model that has. It is the canonical one, as far as that
/// is found with this factoring.
pub fn good_model_at(form: &Form<NumberField>, p: &UBig, factoring: &mut Factoring) -> Option<Model<NumberField>> {
    let (source, _) = MovedForm::of_fractions(&form.coefficients(&NumberField::rationals()));
    let least = minimal_at(&source, p, true, Competitors::Curve).ok()?.swap_remove(0);
    let power_of_two = if *p == 2u8.into() { 2 * form.degree } else { 0 };
    if ((discriminant(&least.coefficients) >> power_of_two) % p).is_zero() {
        return None;
    }
    factoring.remember([p.clone()]);
    canonical_model(form, Competitors::Curve, factoring).ok().map(|canonical| canonical.model)
}

/// A matrix M for which the primitive multiple of F∘M is small. F may have multiple roots, of less than half its degree.
pub fn small_coordinate(form: &Form<NumberField>, factoring: &mut Factoring) -> Result<Mobius<NumberField>> {
    let (source, _) = MovedForm::of_fractions(&form.coefficients(&NumberField::rationals()));
    let (models, _) = minimal_models(source, Competitors::QuadraticTwists, factoring)?;
    Ok(Mobius(least_equations(models, Competitors::QuadraticTwists).swap_remove(0).matrix.map(Number::integer)))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::*;

    #[test]
    fn the_neighbours_are_those_of_all_small_matrices() {
        // Each column up to sign, and the two in either order.
        let edge = |[a, b, c, d]: [i64; 4]| BTreeSet::from([[a, c], [b, d]].map(|[x, z]| [x, z].max([-x, -z])));
        let all = (0..625).map(|i| [1, 5, 25, 125].map(|place| i / place % 5 - 2));
        let expected: BTreeSet<_> =
            all.filter(|[a, b, c, d]: &[i64; 4]| (a * d - b * c).abs() == 1).map(edge).collect();
        let found = neighbours(MovedForm::new(vec![IBig::ONE; 7]));
        assert_eq!(found.len(), expected.len());
        assert_eq!(
            BTreeSet::from_iter(found.into_iter().map(|form| edge(form.matrix.map(|c| c.try_into().unwrap())))),
            expected
        );
    }

    /// The determinants of the last disguises cannot be factored, and need not be.
    #[test]
    fn all_disguises_lead_to_one_model_by_their_maps() {
        let (q, rng) = (&NumberField::rationals(), &mut fastrand::Rng::with_seed(1));
        for (degree, step) in [(6, 1), (6, 2), (6, 3), (8, 1), (8, 4), (10, 1), (14, 1)].repeat(3) {
            let mut coefficient =
                |i: usize| i64::from(i.is_multiple_of(step)) * (2 * rng.i64(-5..5) + 1) * 6i64.pow(rng.u32(..3));
            let form = Form::new(integer_polynomial(&Vec::from_iter((0..=degree).map(&mut coefficient)), q), degree);
            for (competitors, twist) in [(Competitors::Curve, 49), (Competitors::QuadraticTwists, -35)] {
                let expected = canonical_model(&form, competitors, &mut Factoring::new()).unwrap();
                for bits in [3, 12, 150] {
                    let matrix = Mobius([(); 4].map(|()| Number::integer(random_number(q, bits, rng).numerator())));
                    if q.is_zero(&matrix.determinant(q)) {
                        continue;
                    }
                    let disguised = form.substitute(&matrix, q).scale(&q.integer(twist), q);
                    let found = canonical_model(&disguised, competitors, &mut Factoring::new()).unwrap();
                    assert_eq!((&found.model, &found.unfactored), (&expected.model, &None));
                    let source = disguised.scale(&Number::integer(found.twist), q);
                    let multiplier = found.model.branch_form(q).multiplier(&found.map.matrix, &source, q);
                    assert_eq!(multiplier, Some(q.square(&found.map.e)));
                }
            }
        }
    }
}
