//! D2, A4, S4 and A5, by the forms that they leave invariant.
//!
//! A separable form Ω of degree 6 or 12 with (Ω, Ω)₄ = 0 is an octahedron or an icosahedron (Gordan,
//! *Vorlesungen über Invariantentheorie* II, section 19). Its Hessian H and their Jacobian T are the other
//! short orbits of its group. Each of the four groups has a pencil ⟨A, B⟩ of forms of degree |G| whose
//! members are its orbits, and a curve has the group exactly when its branch points are a sum of those.

use crate::algebra::number::NumberPoly;
use crate::algebra::{Field, Number, NumberField, PureEquation, Ring};
use crate::curves::curve::transvectant::{apolar_forms, transvectant};
use crate::curves::kinds::Kind;
use crate::curves::lifting::Form;
use crate::curves::search::covariant::scaling;

pub struct Polyhedron {
    kind: Kind,
    /// Ω, H and T.
    pub orbits: [Form; 3],
    /// Short multiples of A and B.
    pencil: [Form; 2],
    /// A/B is this times their quotient.
    scale: Number,
    /// Which of the short orbits were divided out of F.
    removed: [bool; 3],
    /// A power of what was left is Σ cᵢ·Aⁱ·Bˢ⁻ⁱ, and this is Σ cᵢ·uⁱ.
    quotient: NumberPoly,
    /// For A4: the β of T² = α·H³ + β·Ω⁴.
    beta: Number,
}

/// Whether a form of degree 6 or 12 is a regular polyhedron.
pub fn is_regular(points: &Form, k: &NumberField) -> bool {
    transvectant(points, points, 4, k).poly.is_zero() && points.is_separable(k)
}

impl Polyhedron {
    /// `None` unless `points` is a polyhedron, and `form` has its group of this kind.
    pub fn new(points: Form, kind: Kind, form: &Form, k: &NumberField) -> Option<Self> {
        if points.degree != if kind == Kind::Icosahedral { 12 } else { 6 } || !is_regular(&points, k) {
            return None;
        }
        let primitive = |form: Form| Form::new(k.short_multiple(&form.poly), form.degree);
        let points = primitive(points);
        let faces = primitive(transvectant(&points, &points, 2, k));
        let edges = primitive(transvectant(&points, &faces, 1, k));
        let syzygy = [faces.pow(3, k), points.pow(3 * faces.degree / points.degree, k)];
        let [beta, alpha] = <[_; 2]>::try_from(edges.pow(2, k).in_pencil(&syzygy, k)?.poly.into_coefficients()).ok()?;
        // The short orbits that are not divided out have stabilisers whose order divides `power`.
        let (pencil, removable, power) = match kind {
            // For Ω = xz(x⁴ − z⁴) these quartics are spanned by x⁴ + z⁴ and x²z².
            Kind::Dihedral(_) => (<[_; 2]>::try_from(apolar_forms(&points, 4, &[4], k)).ok()?.map(primitive), 0, 2),
            Kind::Tetrahedral => ([edges.clone(), points.pow(2, k)], 1, 3),
            _ => (syzygy, 3, 1),
        };
        // For S4 and A5 this makes A/B the same function on every model, with the orbits at 0, ∞ and −1.
        let scale = if matches!(kind, Kind::Octahedral | Kind::Icosahedral) { k.div(&alpha, &beta) } else { k.one() };
        let (orbits, mut rest, mut removed) = ([points, faces, edges], form.clone(), [false; 3]);
        for (orbit, is_removed) in orbits.iter().zip(&mut removed).take(removable) {
            if let Some(quotient) = rest.exact_quotient(orbit, k) {
                (rest, *is_removed) = (quotient, true);
            }
        }

        let quotient = rest.pow(power, k).in_pencil(&pencil, k)?.poly.with_roots_scaled(&scale, k);
        Some(Self { kind, orbits, pencil, scale, removed, quotient, beta })
    }

    /// The member of the pencil through a point.
    pub fn orbit_of(&self, point: &Number, k: &NumberField) -> NumberPoly {
        self.images_of(point, self, &k.one(), k)
    }

    /// The points of `target` where A/B has λ times the value that this pencil gives the point.
    pub fn images_of(&self, point: &Number, target: &Self, lambda: &Number, k: &NumberField) -> NumberPoly {
        let [a, b] = self.pencil.each_ref().map(|member| member.poly.evaluate(point, k));
        let a = k.mul(&a, &k.mul(lambda, &k.div(&self.scale, &target.scale)));
        k.short_multiple(&target.pencil[0].poly.scale(&b, k).sub(&target.pencil[1].poly.scale(&a, k), k))
    }

    /// For two forms of one family, other than D2: the factor λ by which the isomorphisms multiply A/B,
    /// if there are any. They take polyhedron to polyhedron. For A4 they fix T²/(β·Ω⁴), so λ² = β′/β.
    pub fn factor_towards(&self, target: &Self, k: &NumberField) -> Option<Number> {
        if self.removed != target.removed {
            return None;
        } else if self.kind != Kind::Tetrahedral {
            return (self.quotient.monic(k) == target.quotient.monic(k)).then(|| k.one());
        }
        // A form with u ↦ −u would have the group S4, so the exponent n is odd.
        let PureEquation { exponent: n, value: power } = scaling(&self.quotient, &target.quotient, k)?;
        let square = k.div(&target.beta, &self.beta);
        Some(k.div(&power, &k.pow(&square, n as u64 / 2))).filter(|lambda| k.square(lambda) == square)
    }
}
