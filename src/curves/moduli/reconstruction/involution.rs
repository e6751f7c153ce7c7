//! The curves whose reduced group has order 2 (Cardona and Quer, *Field of moduli and field of definition for curves of genus
//! 2*, arXiv math/0207015, section 3).
//!
//! Here y₃ lies in the span of y₁ and y₂, and their Jacobian takes its place. The conic becomes w² = Δ(x₁, x₂), and the cubic
//! loses w. So the line of the curve is a double cover of the line of (x₁ : x₂), branched at the roots of Δ. Each twist
//! Δ(P)·w² = Δ of that cover has the rational point P, and gives a twist of the curve. That holds for an involution in any genus.

use super::mestre::Mestre;
use crate::algebra::{AnyElem, AnyField, Poly, Ring};
use crate::curves::curve::{Form, Mobius};

pub struct Involution {
    /// The images of the curve's branch points, but for the fixed points.
    pub images: Form<AnyField>,
    /// Δ.
    pub quadratic: Form<AnyField>,
    /// Whether the fixed points are branch points.
    pub is_branched: bool,
}

impl Involution {
    /// For a singular conic of genus 2. `None` if Δ is a square, as it is for every larger group.
    pub fn new(mestre: &Mestre, k: &AnyField) -> Option<Self> {
        let [a11, a12, a22] = [[0, 0], [0, 1], [1, 1]].map(|indices| mestre.coefficient(indices));
        let delta = Some(k.cross(a11, a22, a12, a12)).filter(|delta| !k.is_zero(delta))?;
        let form =
            |coefficients: Vec<AnyElem>| Form { degree: coefficients.len() - 1, poly: Poly::new(coefficients, k) };
        let quadratic = form(vec![a22.clone(), k.double(a12), a11.clone()]);
        let a = [[1, 1, 1], [0, 1, 1], [0, 0, 1], [0, 0, 0]].map(|indices| mestre.coefficient(indices));
        let without_jacobian = form(a.iter().zip([1, 3, 3, 1]).map(|(a, times)| k.times(times, a)).collect());
        // The square of the Jacobian is −(A₂₂y₁² − 2A₁₂y₁y₂ + A₁₁y₂²)/2, and that of its coordinate is −2Δ/δ.
        let twice_a12 = k.neg(&k.double(a12));
        let linear = form(
            a.windows(3)
                .map(|a| k.times(3, &k.dot([a11, &twice_a12, a22].into_iter().zip(a.iter().copied()))))
                .collect(),
        );
        Some(Self {
            is_branched: false,
            images: without_jacobian.scale(&delta, k).add(&quadratic.mul(&linear, k), k),
            quadratic,
        })
    }

    pub fn substitute(&self, matrix: &Mobius<AnyField>, k: &AnyField) -> Self {
        Self { images: self.images.substitute(matrix, k), quadratic: self.quadratic.substitute(matrix, k), ..*self }
    }

    /// The twist in which P has rational preimages; `None` if P is a root of Δ. The matrix J of the half turn about the roots of Δ
    /// takes P to a Q that is orthogonal to it, with Δ(Q) = m·Δ(P) for m = det J. Then Δ((x² − m)·P + 2x·Q) = Δ(P)·(x² + m)².
    pub fn form_through(&self, [x, z]: [i64; 2], k: &AnyField) -> Option<Form<AnyField>> {
        let (half_turn, p) = (self.quadratic.half_turn(k), [x, z].map(|c| k.integer(c)));
        if k.is_zero(&self.quadratic.evaluate(&p, k)) {
            return None;
        }
        let (q, m) = (half_turn.apply_to_vector(&p, k), half_turn.determinant(k));
        let coordinate = |i: usize| Poly::new(vec![k.neg(&k.mul(&m, &p[i])), k.double(&q[i]), p[i].clone()], k);
        let fixed = Form::new(Poly::new(vec![m.clone(), k.zero(), k.one()], k), 2).pow(self.is_branched.into(), k);
        Some(self.images.pulled_back(&[0, 1].map(|i| Form::new(coordinate(i), 2)), k).mul(&fixed, k))
    }

    pub fn form(&self, k: &AnyField) -> Form<AnyField> {
        [[1, 0], [0, 1], [1, 1]].into_iter().find_map(|p| self.form_through(p, k)).expect("Δ has two roots")
    }
}
