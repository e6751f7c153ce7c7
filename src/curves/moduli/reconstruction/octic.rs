//! In characteristic 0: from an octic that was solved for, over an extension, down to the field of its invariants.
//!
//! With the group C2, any three independent quadratic covariants give a conic. The others have an involution x ↦ −x, and are G(u) or
//! x·G(u) for u = x². See Lercier, Ritzenthaler and Sijsling, arXiv 1203.5440 and 1301.0695.

use dashu_int::IBig;

use super::construction::Construction;
use super::involution::Involution;
use super::mestre::Mestre;
use super::number::{Obstruction, Reconstructed};
use super::solving::{Unknown, quadratic_covariants};
use crate::algebra::integer::{Conic, Factoring, Solvability};
use crate::algebra::multivariate::Quotient;
use crate::algebra::number::Overfield;
use crate::algebra::{AnyElem, AnyField, Inclusion, Number, NumberField, Poly, Ring};
use crate::backends::native::reduced_basis;
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::families::Point;
use crate::error::{Error, Result};

pub enum Descent {
    Done(Construction),
    /// The curve stays over an extension.
    Obstructed(Reconstructed),
}

fn solved(unknown: &Unknown, k: &AnyField) -> Result<Option<(Form<AnyField>, Inclusion)>> {
    let basis = reduced_basis(&unknown.system.equations, k);
    let point =
        basis.is_solvable().then(|| Point::all_on(&basis, unknown.system.variables.len(), |_| true, k)).transpose()?;
    let at = |Point { over, coordinates }| (unknown.at(&coordinates, &|c| over.raise(c), &over.field), over);
    point.and_then(|mut all| all.next()).map(|point| point.map(at)).transpose()
}

/// The three axes of a four-group are conjugate, and a₄ is a root of the cubic g.
///
/// The octics with that group are spanned by the qᵢ⁴/disc(qᵢ)² for its axes qᵢ = (x − θᵢ)² − g′(θᵢ). Each has a₄ = 1 about its own
/// axis, and 3/8 about the others. So F is the trace of (θ − 3·Σθᵢ/14)·q⁴/g′(θ)², and Tr(h/g′(θ)) is the coefficient of θ² in h.
fn with_conjugate_axes(g: &Poly<AnyField>, k: &AnyField) -> Form<AnyField> {
    let (theta, slope) = (Poly::x(k), g.derivative(k));
    let scale = Poly::new(vec![k.times(3, &g.coefficient(2, k)), k.natural(14)], k).mul(&slope.inverse_mod(g, k), k);
    let axis = [theta.pow(2, k).sub(&slope, k), theta.scale(&k.integer(-2), k), Poly::one(k)];
    let times_axis = |f: Vec<Poly<AnyField>>, _| {
        let coefficient = |n: usize| {
            (0..3)
                .filter_map(|i| Some(axis[i].mul(f.get(n.checked_sub(i)?)?, k)))
                .fold(Poly::zero(), |sum, own| sum.add(&own, k))
        };
        Vec::from_iter((0..f.len() + 2).map(coefficient))
    };
    Form::new(
        Poly::new((0..4).fold(vec![scale], times_axis).iter().map(|c| c.rem(g, k).coefficient(2, k)).collect(), k),
        8,
    )
}

/// An element of Q(√d) with this norm.
fn with_norm(norm: &Number, l: &NumberField, factoring: &mut Factoring) -> std::result::Result<Number, Obstruction> {
    let (d, bottom) = (l.square(&l.generator()).numerator(), IBig::from(norm.denominator().clone()));
    let diagonal = [bottom.clone(), -d * bottom, -norm.numerator()];
    let mut conic = Conic::new([0, 1, 2].map(|i| [0, 1, 2].map(|j| &diagonal[i] * u8::from(i == j))));
    match conic.solve([0; 3], factoring) {
        Solvability::Point(point) => {
            let [x, y, z] = conic.in_first_coordinates(&point);
            Ok(Number::fraction(vec![x, y], z))
        }
        Solvability::Obstructed(primes, is_real) => Err(Obstruction::Places(primes, is_real)),
        Solvability::Undecided => Err(Obstruction::Undecided),
    }
}

fn obstructed(form: &Form<AnyField>, over: Inclusion, obstruction: Obstruction) -> Descent {
    let model = Model::of_form(Form::new(over.field.primitive(&form.poly), 8));
    Descent::Obstructed(Reconstructed { model, over, obstruction, unfactored: None })
}

/// Over Q, for a form over Q or a quadratic field. The conjugation exchanges the fixed points, and acts as u ↦ N/u, where N is the
/// coefficient of x², or the square of that of x³. If N is the norm of β, the line of u = β·(x + √d)/(x − √d) is rational.
fn by_involution(form: &Form<AnyField>, own: &NumberField, factoring: &mut Factoring) -> Descent {
    let (k, simple) = (&AnyField::Number(NumberField::rationals()), Overfield::simplifying(own, &[]));
    let (l, form) = (&simple.field, form.map(&simple.field, |c| simple.raise(c.number())));
    let is_branched = l.is_zero(&form.poly.coefficient(6, l));
    let in_u = form.coefficients(l).into_iter().skip(is_branched.into()).step_by(2);
    let (in_u, root) = (Form::new(Poly::new(in_u.collect(), l), 4 - usize::from(is_branched)), l.generator());
    let forms = [in_u.clone(), Form::new(Poly::x(l), 2)];
    let beta = match in_u.poly.coefficient(1, l) {
        _ if l.degree() == 1 => Ok(None),
        a3 if is_branched => Ok(Some(a3)),
        a2 => with_norm(&a2, l, factoring).map(Some),
    };
    match beta {
        Ok(beta) => {
            let matrix = beta.map_or_else(
                || Mobius::identity(l),
                |beta| Mobius([beta.clone(), l.mul(&beta, &root), l.one(), l.neg(&root)]),
            );
            let rational = |own: Form<NumberField>| {
                Form::new(own.substitute(&matrix, l).poly.monic(l), own.degree).map(k, |c| c.clone().into())
            };
            let [images, quadratic] = forms.map(rational);
            Descent::Done(Construction::Involution(Involution { images, quadratic, is_branched }))
        }
        Err(obstruction) => {
            let field = &AnyField::Number(l.clone());
            obstructed(&form.map(field, |c| c.clone().into()), Inclusion::new(k, field, &field.zero()), obstruction)
        }
    }
}

/// For the invariants of a curve that [`Construction::of_octic`] does not take.
pub fn descent(shioda: &[AnyElem], k: &AnyField, factoring: &mut Factoring) -> Result<Descent> {
    let unknown = Unknown::with_involution(shioda, k);
    if let Some((form, over)) = solved(&unknown, k)? {
        return Ok(match &over.field {
            _ if over.degree() == 3 => {
                // The unknown that is solved for first is a₄, and its eliminant is the cubic.
                let cubic = Quotient::new(&reduced_basis(&unknown.system.equations, k), 4)
                    .expect("it has been solved")
                    .eliminant(3, k);
                Descent::Done(Construction::Rotation { form: with_conjugate_axes(&cubic.radical(k), k), order: 1 })
            }
            AnyField::Number(own) if k.degree() == 1 => by_involution(&form, own, factoring),
            _ if over.degree() == 1 => Descent::Done(Construction::Rotation { form, order: 2 }),
            _ => obstructed(&form, over, Obstruction::Undecided),
        });
    }
    let lost = || Error::check("the invariants fit no group");
    let (form, over) = Unknown::all(shioda, k).find_map(|own| solved(&own, k).transpose()).ok_or_else(lost)??;
    let (mestre, lowering) = (
        Mestre::of_covariants(&form, &quadratic_covariants(&form, &over.field).ok_or_else(lost)?, &over.field),
        over.lowering(),
    );
    Ok(Descent::Done(Construction::Conic(mestre.map(|c| lowering.preimage(c).expect("it is an invariant")))))
}
