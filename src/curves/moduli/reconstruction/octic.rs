//! In characteristic 0: the octics that are solved for, and their descent to the field of their invariants.
//!
//! With the group C2, any three independent quadratic covariants give a conic. The others have an involution x ↦ −x, and are G(u) or
//! x·G(u) for u = x². See Lercier, Ritzenthaler and Sijsling, arXiv 1203.5440 and 1301.0695.

use dashu_int::IBig;

use super::construction::{Construction, discriminant, has_even_weights};
use super::involution::Involution;
use super::mestre::Mestre;
use super::outcome::{Obstruction, Reconstructed};
use super::solving::{Unknown, quadratic_covariants};
use super::table::INVOLUTIONS;
use crate::algebra::integer::{Conic, Factoring, Solvability};
use crate::algebra::multivariate::{Basis, MPoly, Quotient};
use crate::algebra::number::{NumberPoly, Overfield};
use crate::algebra::{AnyElem, AnyField, Field as _, Inclusion, Number, NumberField, Poly, Ring};
use crate::backends::native::reduced_basis;
use crate::curves::curve::{Form, Mobius, Model};
use crate::curves::families::Point;
use crate::curves::moduli::lists::array;
use crate::error::{Error, Result};

pub enum Descent {
    Done(Construction),
    /// The curve stays over an extension.
    Obstructed(Reconstructed),
}

fn solution(basis: &Basis<AnyField>, variables: usize, k: &AnyField) -> Result<Option<Point>> {
    if basis.is_solvable() { Point::all_on(basis, variables, |_| true, k)?.next().transpose() } else { Ok(None) }
}

/// The three axes of a four-group are conjugate, and A is a root of the cubic g.
///
/// Let θ generate its field, with the polynomial m. The octics with that group are spanned by the qᵢ⁴/disc(qᵢ)², for the axes
/// qᵢ = (x − θᵢ)² − m′(θᵢ). Each has A = 1 about its own axis, and 3/8 about the others. So F is the trace of (14·A − 3·Tr A)·q⁴/m′(θ)².
/// A small θ brings few bad primes. The `hints` help to factor the discriminant of g.
fn with_conjugate_axes(g: &NumberPoly, hints: &[Number], k: &NumberField) -> Form<NumberField> {
    let g = &g.with_roots_scaled(&k.integral_scale(g, &[]), k);
    let theta = k.small_integers(g, hints).into_iter().find(|own| own.degree() > 0).unwrap_or_else(|| Poly::x(k));
    let trace = |h: &NumberPoly| h.mul_mod(&g.derivative(k), g, k).coefficient(2, k);
    let (sum, square) = (trace(&theta), theta.pow(2, k));
    let pairs = k.div(&k.sub(&k.square(&sum), &trace(&square)), &k.natural(2));
    let slope =
        square.scale(&k.natural(3), k).sub(&theta.scale(&k.double(&sum), k), k).add(&Poly::constant(pairs, k), k);
    let scale = Poly::new(vec![k.times(3, &g.coefficient(2, k)), k.natural(14)], k)
        .mul(&slope.mul_mod(&slope, g, k).inverse_mod(g, k), k);
    let axis = [square.sub(&slope, k), theta.scale(&k.integer(-2), k), Poly::one(k)];
    let times_axis = |f: Vec<NumberPoly>, _| {
        let terms = |n: usize| {
            (0..3)
                .filter_map(|i| Some(axis[i].mul_mod(f.get(n.checked_sub(i)?)?, g, k)))
                .fold(Poly::zero(), |sum, own| sum.add(&own, k))
        };
        Vec::from_iter((0..f.len() + 2).map(terms))
    };
    Form::new(Poly::new((0..4).fold(vec![scale], times_axis).iter().map(trace).collect(), k), 8)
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

/// For G = I + P·u + A·u² + u³ + (R/I)·u⁴, or if the fixed points are branched I + P·u + u² + (R/I)·u³. With N = P or P², I is a root
/// of I² − S·I + P·N·R, and its conjugate acts as u ↦ N/u. If N is the norm of β, the line of u = β·(x + √d)/(x − √d) is rational.
fn by_involution(point: &[AnyElem], field: &NumberField, factoring: &mut Factoring) -> Descent {
    let (k, is_branched, [s, r, p]) = (&AnyField::Number(field.clone()), point.len() == 3, &array(point));
    let norm = k.pow(p, 1 + u64::from(is_branched));
    let (over, root) = Overfield::with_square_root(k.cross(s, s, &k.times(4, r), &k.mul(p, &norm)).number(), field);
    let (own, over, root) = (&over.field, Inclusion::from(&over), AnyElem::from(root));
    let (l, [s, r, p]) = (&over.field, [s, r, p].map(|c| over.raise(c)));
    let i = l.div(&if l.is_zero(&l.add(&s, &root)) { l.sub(&s, &root) } else { l.add(&s, &root) }, &l.natural(2));
    let middle = point.get(3).map(|a| over.raise(a));
    let in_u = Poly::new([i.clone(), p.clone()].into_iter().chain(middle).chain([l.one(), l.div(&r, &i)]).collect(), l);
    let beta = match (over.degree(), field.degree()) {
        (1, _) => Ok(None),
        (_, 1) if is_branched => Ok(Some(p)),
        (_, 1) => with_norm(norm.number(), own, factoring).map(|beta| Some(beta.into())),
        _ => Err(Obstruction::Undecided),
    };
    match beta {
        Ok(beta) => {
            let matrix = beta.map_or_else(
                || Mobius::identity(l),
                |beta| Mobius([beta.clone(), l.mul(&beta, &l.generator()), l.one(), l.neg(&l.generator())]),
            );
            let rational = |own: Form<AnyField>| Form::new(own.substitute(&matrix, l).poly.monic(l), own.degree);
            let [images, quadratic] = [Form::new(in_u, point.len()), Form::new(Poly::x(l), 2)].map(rational);
            Descent::Done(Construction::Involution(Involution { images, quadratic, is_branched }))
        }
        Err(obstruction) => {
            let monic = in_u.monic(l).map(own, |c| c.number().clone());
            let short = monic.with_roots_scaled(&own.integral_scale(&monic, &[]), own).map(l, |c| c.clone().into());
            let model =
                Model::of_form(Form::new(short.inflated(2, l).mul(&Poly::x(l).pow(is_branched.into(), l), l), 8));
            Descent::Obstructed(Reconstructed { model, over, obstruction, unfactored: None })
        }
    }
}

/// For the invariants of a curve that [`Construction::of_octic`] does not take.
pub fn descent(shioda: &[AnyElem], field: &NumberField, factoring: &mut Factoring) -> Result<Descent> {
    let k = &AnyField::Number(field.clone());
    let (name, variables, step) = if has_even_weights(shioda, k) { ("odd", 3, 2) } else { ("even", 4, 1) };
    let pairs = INVOLUTIONS.polynomials(name, k).into_iter().zip(shioda.iter().step_by(step));
    let basis = reduced_basis(&Vec::from_iter(pairs.map(|(f, value)| f.sub(&MPoly::constant(value.clone(), k), k))), k);
    if let Some(point) = solution(&basis, variables, k)? {
        let cubic = || Quotient::new(&basis, variables).expect("it has been solved").eliminant(3, k).radical(k);
        return Ok(match point.over.degree() {
            1 => by_involution(&point.coordinates, field, factoring),
            _ => {
                let hint = discriminant(shioda, k).number().clone();
                let form = with_conjugate_axes(&cubic().map(field, |c| c.number().clone()), &[hint], field);
                Descent::Done(Construction::Rotation { form: form.map(k, |c| c.clone().into()), order: 1 })
            }
        });
    }
    for unknown in Unknown::all(shioda, k) {
        let point = solution(&reduced_basis(&unknown.system.equations, k), unknown.system.variables.len(), k)?;
        let Some(Point { over, coordinates }) = point else { continue };
        let (form, lowering) = (unknown.at(&coordinates, &|c| over.raise(c), &over.field), over.lowering());
        let Some(covariants) = quadratic_covariants(&form, &over.field) else { break };
        let mestre = Mestre::of_covariants(&form, &covariants, &over.field)
            .map(|c| lowering.preimage(c).expect("it is an invariant"));
        return Ok(Descent::Done(Construction::Conic(mestre)));
    }
    Err(Error::check("the invariants fit no group"))
}
