//! Over Q and number fields, the conic may have no point. Then the curve needs a quadratic extension.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::construction::Construction;
use super::mestre::{Mestre, Vector, pencil_of_lines};
use super::octic::{Descent, descent};
use super::outcome::{Obstruction, Reconstructed};
use super::twists::{numbers, twists_by_involution, twists_by_reflection, twists_by_rotation};
use crate::algebra::integer::{self, Conic, Factoring, Solvability};
use crate::algebra::number::Overfield;
use crate::algebra::{AnyElem, AnyField, Number, NumberField, Poly, Ring};
use crate::curves::curve::{Form, Model};
use crate::curves::models::{Competitors, canonical_model, least_discriminant};
use crate::curves::moduli::conversions::{igusa_clebsch_of_igusa, igusa_of_g2};
use crate::curves::moduli::lists::{InvariantList, array};
use crate::error::Result;

/// Over a number field, so many lines are tried for a point of the conic.
const LINES_TRIED: usize = 8;

/// The invariants made integral, and without a common factor in their weights, as far as gcds with the hints show it.
fn small_point(list: InvariantList, values: &[AnyElem], hints: &[AnyElem], field: &NumberField) -> Vec<AnyElem> {
    let (weights, mut coefficients) = (list.weights(), vec![field.zero(); list.weights()[values.len() - 1]]);
    let degree = coefficients.len();
    weights.iter().zip(values).for_each(|(weight, value)| coefficients[degree - weight] = value.number().clone());
    let monic = Poly::new([coefficients, vec![field.one()]].concat(), field);
    let scale = field.integral_scale(&monic, &Vec::from_iter(hints.iter().map(|value| value.number().clone())));
    let scaled = monic.with_roots_scaled(&scale, field);
    weights.iter().map(|weight| scaled.coefficient(degree - weight, field).into()).collect()
}

/// The canonical model of least discriminant among the quadratic twists of all these.
fn least_of(forms: Vec<Form<AnyField>>, factoring: &mut Factoring) -> Result<Reconstructed> {
    let q = &NumberField::rationals();
    let mut forms: Vec<_> = forms.iter().map(|form| numbers(form, q)).collect();
    if forms.len() > 1 {
        let size = |form| least_discriminant(form, Competitors::QuadraticTwists, factoring);
        let sizes = forms.iter().map(size).collect::<Result<Vec<_>>>()?;
        let (least, mut own) = (sizes.iter().min(), sizes.iter());
        forms.retain(|_| own.next() == least);
    }
    let canonical = |form| canonical_model(form, Competitors::QuadraticTwists, factoring);
    let least = forms.iter().map(canonical).collect::<Result<Vec<_>>>()?.into_iter().min_by_key(|canonical| {
        let coefficients = canonical.model.branch_form(q).poly.into_coefficients();
        coefficients.iter().filter(|c| !q.is_zero(c)).map(Number::bits).sum::<usize>()
    });
    let least = least.expect("there is a form");
    Ok(Reconstructed { unfactored: least.unfactored, ..Reconstructed::new(&least.model, &Overfield::identity(q)) })
}

/// The form from a line that meets the conic over a quadratic field, or over the given one.
fn through_line(mestre: &Mestre, basis: &[Vector; 3], over: Overfield, root: Number) -> Reconstructed {
    let (l, raise) = (&over.field, |c: &AnyElem| AnyElem::from(over.raise(c.number())));
    let basis = basis.each_ref().map(|vector| vector.each_ref().map(raise));
    let form = numbers(&mestre.map(raise).form(&basis, &root.into(), &AnyField::Number(l.clone())), l);
    Reconstructed::new(&Model::of_form(Form::new(l.primitive(&form.poly), form.degree)), &over)
}

/// Bases whose first two vectors span a line with coordinates 0 and ±1.
fn small_lines() -> impl Iterator<Item = [integer::Vector; 3]> {
    (0..27).map(|n| {
        let [pivot, a, b] = [n / 9, n % 3, n / 3 % 3];
        let unit = |i: usize, at_pivot: i8| {
            let mut vector = integer::Vector::default();
            vector[pivot] = at_pivot.into();
            vector[i % 3] = IBig::ONE;
            vector
        };
        [unit(pivot + 1, [0, 1, -1][a]), unit(pivot + 2, [0, 1, -1][b]), unit(pivot, 0)]
    })
}

/// Each covariant yᵢ has about `step` bits more than the last.
fn by_conic(mestre: &Mestre, step: usize, k: &AnyField, factoring: &mut Factoring) -> Result<Reconstructed> {
    let q = &NumberField::rationals();
    let entries = [0, 1, 2].map(|i| [0, 1, 2].map(|j| mestre.coefficient([i, j]).number()));
    let denominator = Number::common_denominator(entries.into_iter().flatten());
    let mut conic = Conic::new(entries.map(|row| row.map(|c| c.numerator() * (&denominator / c.denominator()))));
    let solvability = conic.solve([0, step, 2 * step], factoring);
    let in_first_coordinates = |basis: &[integer::Vector; 3]| {
        basis.each_ref().map(|vector| conic.in_first_coordinates(vector).map(|c| Number::integer(c).into()))
    };
    let obstruction = match solvability {
        Solvability::Point(point) => {
            let pivot = point.iter().position(|c| !c.is_zero()).expect("a point is not 0");
            let [v, w] = [1, 2].map(|i| [0, 1, 2].map(|j| u8::from(j == (pivot + i) % 3).into()));
            return least_of(vec![mestre.form(&in_first_coordinates(&[point, v, w]), &k.zero(), k)], factoring);
        }
        Solvability::Obstructed(primes, is_real) => Obstruction::Places(primes, is_real),
        Solvability::Undecided => Obstruction::Undecided,
    };
    let with_field = |basis: [integer::Vector; 3]| {
        let [u, v, _] = &basis;
        let discriminant = conic.pairing(u, v).pow(2) - conic.pairing(u, u) * conic.pairing(v, v);
        (if discriminant.is_zero() { IBig::ONE } else { factoring.squarefree_part(&discriminant) }, basis)
    };
    let (radicand, basis) =
        small_lines().map(with_field).min_by_key(|(d, _)| d.unsigned_abs()).expect("there are lines");
    let basis = in_first_coordinates(&basis);
    let over = match radicand.is_one() {
        true => Overfield::identity(q),
        false => {
            Overfield::new(q, &NumberField::new(&Poly::power_minus(2, vec![Number::integer(radicand)], q)), &q.zero())
        }
    };
    let root = over.field.square_root(mestre.discriminant_on([&basis[0], &basis[1]], k).number());
    let found = through_line(mestre, &basis, over, root.expect("the field was made for it"));
    match found.over.degree() {
        1 => least_of(vec![found.model.f], factoring),
        _ => Ok(Reconstructed { obstruction, ..found }),
    }
}

/// `step` is as for [`by_conic`].
fn over_rationals(construction: Construction, step: usize, factoring: &mut Factoring) -> Result<Reconstructed> {
    let k = &AnyField::Number(NumberField::rationals());
    match construction {
        Construction::Conic(mestre) => by_conic(&mestre, step, k, factoring),
        Construction::Involution(involution) => least_of(twists_by_involution(&involution, k, factoring)?, factoring),
        Construction::Rotation { form, order } => {
            let mut twists = twists_by_rotation(&form, order, k);
            if order <= 3 && form.degree == 6 {
                let others = twists_by_reflection(form.poly.coefficient(3 - order, k).number(), order, factoring);
                twists.extend(others.iter().map(|form| form.map(k, |c| c.clone().into())));
            }
            least_of(twists, factoring)
        }
    }
}

fn over_larger_field(construction: Construction, field: &NumberField) -> Reconstructed {
    let k = &AnyField::Number(field.clone());
    let form = match construction {
        Construction::Conic(mestre) => {
            let discriminant = |basis: &[Vector; 3]| mestre.discriminant_on([&basis[0], &basis[1]], k).number().clone();
            let rank =
                |basis: &[Vector; 3]| (field.square_root(&discriminant(basis)).is_none(), discriminant(basis).bits());
            let basis = pencil_of_lines(k).take(LINES_TRIED).min_by_key(rank).expect("there are lines");
            let (over, root) = Overfield::with_square_root(&discriminant(&basis), field);
            return through_line(&mestre, &basis, over, root);
        }
        Construction::Involution(involution) => involution.form(k),
        Construction::Rotation { form, .. } => form,
    };
    Reconstructed::new(
        &Model::of_form(Form::new(field.primitive(&numbers(&form, field).poly), form.degree)),
        &Overfield::identity(field),
    )
}

/// From the three G2 invariants, or Shioda's nine in their normalisation. `given` has I2, I4, I6 and I10, or Shioda's as they came.
pub fn curve_over_number_field(
    absolute: &[AnyElem],
    given: Option<Vec<AnyElem>>,
    field: &NumberField,
    factoring: &mut Factoring,
) -> Result<Reconstructed> {
    let (k, is_rational) = (&AnyField::Number(field.clone()), |values: &[AnyElem]| {
        values.iter().all(|value| value.number().is_rational())
    });
    if field.degree() > 1 && is_rational(absolute) {
        let found = curve_over_number_field(
            absolute,
            given.filter(|own| is_rational(own)),
            &NumberField::rationals(),
            factoring,
        )?;
        let own = &found.over.field;
        let (over, root) = Overfield::with_square_root(own.square(&own.generator()).number(), field);
        let image = |c: &AnyElem| Poly::new(c.number().coordinates(), &over.field).evaluate(&root, &over.field);
        return Ok(Reconstructed::new(&found.model.map(&over.field, image), &over));
    }
    let (list, own) = if absolute.len() == 3 {
        (InvariantList::IgusaClebsch, igusa_clebsch_of_igusa(&igusa_of_g2(&array(absolute), k), k).into())
    } else {
        (InvariantList::Shioda, absolute.to_vec())
    };
    // Only rational factors can be removed, and over a number field those of the absolute invariants hide in norms.
    let size = |point: &Vec<AnyElem>| {
        point.iter().zip(list.weights()).map(|(value, weight)| value.bits() / weight).max().unwrap_or(0)
    };
    let points = given
        .iter()
        .filter(|_| field.degree() > 1)
        .chain([&own])
        .map(|point| small_point(list, point, absolute, field));
    let point = points.min_by_key(size).expect("there is a point");
    let construction = match list {
        InvariantList::IgusaClebsch => Construction::of_sextic(&array(&point), k)?,
        _ => match Construction::of_octic(&point, k)
            .map_or_else(|| descent(&point, field, factoring), |own| Ok(Descent::Done(own)))?
        {
            Descent::Done(construction) => construction,
            Descent::Obstructed(found) => return Ok(found),
        },
    };
    match (construction, given) {
        (construction, _) if field.degree() > 1 => Ok(over_larger_field(construction, field)),
        // Only here does a list say more over Q than over the closure: y² = c·x⁵ + 1 has I10 = 2²⁰·5⁵·c⁶, and quadratic twists keep
        // that up to fifth powers. So a list that has I10 names c.
        (Construction::Rotation { form, order: 5 }, Some(given)) => {
            least_of(vec![Form::new(form.poly.twisted(5, &given[3], k), 6)], factoring)
        }
        // From one covariant to the next, the weight grows by 1. The first invariant is about 120 times the coefficients that make it.
        (construction, _) => over_rationals(construction, size(&point).saturating_sub(120u8.bit_len()), factoring),
    }
}
