//! Over Q and number fields, Mestre's conic may have no point. Then the curve needs a quadratic extension.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::construction::Construction;
use super::mestre::{Mestre, Vector, pencil_of_lines};
use super::twists::{numbers, twists_by_involution, twists_by_reflection, twists_by_rotation};
use crate::algebra::integer::{self, Conic, Factoring, Solvability};
use crate::algebra::number::Overfield;
use crate::algebra::{AnyElem, AnyField, Number, NumberField, Poly, Ring};
use crate::curves::curve::{Form, Model};
use crate::curves::models::{Competitors, canonical_model, least_discriminant};
use crate::curves::moduli::conversions::{igusa_clebsch_of_igusa, igusa_of_g2};
use crate::error::Result;

/// Over a number field, so many lines are tried for a point of the conic.
const LINES_TRIED: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstruction {
    None,
    /// The primes at which the conic over Q has no point, and whether the real place has none.
    Places(Vec<UBig>, bool),
    Undecided,
}

pub struct Reconstructed {
    /// Over the field of `over`.
    pub model: Model<NumberField>,
    /// Of degree 2 if there is an obstruction, or may be one.
    pub over: Overfield,
    pub obstruction: Obstruction,
    /// Over Q: what keeps the model from being proved canonical.
    pub unfactored: Option<UBig>,
}

fn of_absolute(absolute: &[AnyElem; 3], k: &AnyField) -> [AnyElem; 4] {
    igusa_clebsch_of_igusa(&igusa_of_g2(absolute, k), k)
}

/// I2, I4, I6 and I10 made integral, and without a common factor in their weights, as far as gcds show it.
fn small_point(igusa_clebsch: &[AnyElem; 4], absolute: &[AnyElem; 3], field: &NumberField) -> [AnyElem; 4] {
    let [i2, i4, i6, i10] = igusa_clebsch.each_ref().map(|value| value.number().clone());
    let quintic = Poly::new(vec![i10, field.zero(), i6, i4, i2, field.one()], field);
    let hints = absolute.each_ref().map(|value| value.number().clone());
    let scaled = quintic.with_roots_scaled(&field.integral_scale(&quintic, &hints), field);
    [4, 3, 2, 0].map(|i| scaled.coefficient(i, field).into())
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
    Ok(Reconstructed {
        model: least.model,
        over: Overfield::identity(q),
        obstruction: Obstruction::None,
        unfactored: least.unfactored,
    })
}

/// The sextic from a line that meets the conic over a quadratic field, or over the given one.
fn through_line(mestre: &Mestre, basis: &[Vector; 3], over: Overfield, root: Number) -> Reconstructed {
    let (l, raise) = (&over.field, |c: &AnyElem| AnyElem::from(over.raise(c.number())));
    let basis = basis.each_ref().map(|vector| vector.each_ref().map(raise));
    let sextic = numbers(&mestre.map(raise).sextic(&basis, &root.into(), &AnyField::Number(l.clone())), l);
    let obstruction = if over.degree() == 1 { Obstruction::None } else { Obstruction::Undecided };
    Reconstructed {
        model: Model::of_form(Form::new(l.primitive(&sextic.poly), 6)),
        over,
        obstruction,
        unfactored: None,
    }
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

fn by_conic(
    mestre: &Mestre,
    igusa_clebsch: &[AnyElem; 4],
    k: &AnyField,
    factoring: &mut Factoring,
) -> Result<Reconstructed> {
    let q = &NumberField::rationals();
    let entries = [0, 1, 2].map(|i| [0, 1, 2].map(|j| mestre.coefficient([i, j]).number()));
    let denominator = Number::common_denominator(entries.into_iter().flatten());
    let mut conic = Conic::new(entries.map(|row| row.map(|c| c.numerator() * (&denominator / c.denominator()))));
    // Each covariant yᵢ is larger than the last by about the size of I2/120, which has degree 2.
    let step = igusa_clebsch.iter().zip([1, 2, 3, 5]).map(|(value, weight)| value.bits() / weight).max().unwrap_or(0);
    let step = step.saturating_sub(120u8.bit_len());
    let solvability = conic.solve([0, step, 2 * step], factoring);
    let in_first_coordinates = |basis: &[integer::Vector; 3]| {
        basis.each_ref().map(|vector| conic.in_first_coordinates(vector).map(|c| Number::integer(c).into()))
    };
    let obstruction = match solvability {
        Solvability::Point(point) => {
            let pivot = point.iter().position(|c| !c.is_zero()).expect("a point is not 0");
            let [v, w] = [1, 2].map(|i| [0, 1, 2].map(|j| u8::from(j == (pivot + i) % 3).into()));
            return least_of(vec![mestre.sextic(&in_first_coordinates(&[point, v, w]), &k.zero(), k)], factoring);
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
        1 => least_of(vec![found.model.f.map(k, |c| c.clone().into())], factoring),
        _ => Ok(Reconstructed { obstruction, ..found }),
    }
}

fn over_rationals(
    absolute: &[AnyElem; 3],
    discriminant: Option<AnyElem>,
    factoring: &mut Factoring,
) -> Result<Reconstructed> {
    let (q, k) = (&NumberField::rationals(), &AnyField::Number(NumberField::rationals()));
    let igusa_clebsch = small_point(&of_absolute(absolute, k), absolute, q);
    match Construction::new(&igusa_clebsch, k)? {
        // Only here does a list say more over Q than over the closure: y² = c·x⁵ + 1 has I10 = 2²⁰·5⁵·c⁶, and quadratic twists keep
        // that up to fifth powers. So a list that has I10 names c.
        Construction::Rotation { form, order: 5 } if discriminant.is_some() => {
            least_of(Vec::from_iter(discriminant.map(|c| Form::new(form.poly.twisted(5, &c, k), 6))), factoring)
        }
        Construction::Conic(mestre) => by_conic(&mestre, &igusa_clebsch, k, factoring),
        Construction::Involution(involution) => least_of(twists_by_involution(&involution, k, factoring)?, factoring),
        Construction::Rotation { form, order } => {
            let mut twists = twists_by_rotation(&form, order, k);
            if order <= 3 {
                let others = twists_by_reflection(form.poly.coefficient(3 - order, k).number(), order, factoring);
                twists.extend(others.iter().map(|form| form.map(k, |c| c.clone().into())));
            }
            least_of(twists, factoring)
        }
    }
}

/// `given` has I2, I4, I6 and I10, unless the invariants came as absolute ones.
pub fn curve_over_number_field(
    absolute: &[AnyElem; 3],
    given: Option<[AnyElem; 4]>,
    field: &NumberField,
    factoring: &mut Factoring,
) -> Result<Reconstructed> {
    let k = &AnyField::Number(field.clone());
    if absolute.iter().all(|value| value.number().is_rational()) {
        let discriminant = given.map(|[.., i10]| i10).filter(|value| value.number().is_rational());
        let found = over_rationals(absolute, discriminant, factoring)?;
        if field.degree() == 1 {
            return Ok(found);
        }
        let own = &found.over.field;
        let (over, root) = Overfield::with_square_root(&own.square(&own.generator()), field);
        let image = |c: &Number| Poly::new(c.coordinates(), &over.field).evaluate(&root, &over.field);
        let obstruction = if over.degree() == 1 { Obstruction::None } else { Obstruction::Undecided };
        return Ok(Reconstructed { model: found.model.map(&over.field, image), over, obstruction, unfactored: None });
    }
    // Only rational factors can be removed, and those of the absolute invariants hide in norms.
    let points = given.into_iter().chain([of_absolute(absolute, k)]).map(|point| small_point(&point, absolute, field));
    let point = points.min_by_key(|point| point[3].bits()).expect("there is a point");
    let form = match Construction::new(&point, k)? {
        Construction::Conic(mestre) => {
            let discriminant = |basis: &[Vector; 3]| mestre.discriminant_on([&basis[0], &basis[1]], k).number().clone();
            let rank =
                |basis: &[Vector; 3]| (field.square_root(&discriminant(basis)).is_none(), discriminant(basis).bits());
            let basis = pencil_of_lines(k).take(LINES_TRIED).min_by_key(rank).expect("there are lines");
            let (over, root) = Overfield::with_square_root(&discriminant(&basis), field);
            return Ok(through_line(&mestre, &basis, over, root));
        }
        Construction::Involution(involution) => involution.sextic(k),
        Construction::Rotation { form, .. } => form,
    };
    let model = Model::of_form(Form::new(field.primitive(&numbers(&form, field).poly), 6));
    Ok(Reconstructed { model, over: Overfield::identity(field), obstruction: Obstruction::None, unfactored: None })
}
