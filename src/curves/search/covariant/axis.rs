//! A form with a pair of points at 0 and ∞. The maps that respect the pair are t ↦ λt and t ↦ λ/t, and λⁿ can be read off the
//! coefficients. So the order n may be large.
//!
//! Let the form be Σ pᵢtⁱ, with lowest exponent a and degree N = 2w. A reflection needs pᵢ·λⁱ = μ·p₍N−i₎ for all i. With
//! ρ = pₐ/p₍N−a₎, the number ε = ρ·λᵃ⁻ʷ is ±1, and is −1 exactly when the reflection fixes branch points.

use super::pattern::{rotations, scaling};
use crate::algebra::{Field, PureEquation, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::kinds::{Kind, NormalForm};
use crate::error::{Error, Result};

/// The (Φ′, λⁿ = ν, ρ) of [`Axis::towards`].
type Scalings<K> = (Mobius<K>, PureEquation<K>, [<K as Ring>::Elem; 2]);

pub struct Axis<K: Field> {
    /// The matrix Φ that takes ∞ and 0 to the pair.
    pub frame: Mobius<K>,
    /// F∘Φ.
    pub pattern: Form<K>,
    /// a.
    pub lowest: usize,
    /// n.
    pub rotations: usize,
    /// The equation of their λ, and their ρ.
    pub reflections: Option<(PureEquation<K>, K::Elem)>,
}

impl<K: Field> Axis<K> {
    pub fn new(frame: Mobius<K>, pattern: Form<K>, k: &K) -> Self {
        let (p, lowest) = (&pattern.poly, usize::from(k.is_zero(&pattern.poly.coefficient(0, k))));
        let flipped =
            (pattern.multiplicity_at_infinity() == lowest).then(|| pattern.substitute(&Mobius::flip(k), k).poly);
        let equation = flipped.and_then(|flipped| scaling(&flipped, p, k));
        let reflections = equation.map(|equation| (equation, k.div(&p.coefficient(lowest, k), &p.leading(k))));
        Self { frame, lowest, rotations: rotations(p, k), reflections, pattern }
    }

    /// At the fixed points of a half turn, given a square root of its discriminant.
    pub fn of_half_turn(form: &Form<K>, half_turn: &Mobius<K>, root: &K::Elem, k: &K) -> Self {
        let [pole, origin] = half_turn.fixed_points(root, k);
        let frame = Mobius::axis(&pole, &origin, k);
        Self::new(frame.clone(), form.substitute(&frame, k), k)
    }

    /// The image under an embedding into `l`.
    pub fn map(&self, l: &K, image: impl Fn(&K::Elem) -> K::Elem) -> Self {
        Self::new(self.frame.map(&image), self.pattern.map(l, &image), l)
    }

    /// The maps to a target whose pair lies in the same field. Each (Φ′, λⁿ = ν, ρ) stands for the n maps Φ′·diag(λ, 1)·Φ⁻¹, where the
    /// target in Φ′ has ρ times this form's coefficient of tᵃ. That ρ is given as a fraction.
    pub fn towards(&self, target: &Self, k: &K) -> Vec<Scalings<K>> {
        let family = |turn: Mobius<K>| {
            let turned = target.pattern.substitute(&turn, k).poly;
            let rho = [&turned, &self.pattern.poly].map(|pattern| pattern.coefficient(self.lowest, k));
            Some((target.frame.compose(&turn, k), scaling(&self.pattern.poly, &turned, k)?, rho))
        };
        [Mobius::identity(k), Mobius::flip(k)].into_iter().filter_map(family).collect()
    }

    /// The solutions with ε = 1, and those with ε = −1.
    pub fn by_epsilon(&self, equation: &PureEquation<K>, ratio: &K::Elem, k: &K) -> [Option<PureEquation<K>>; 2] {
        [ratio.clone(), k.neg(ratio)].map(|value| equation.and(self.pattern.degree / 2 - self.lowest, value, k))
    }

    /// For so many rotations; and with reflections, for so many that fix branch points.
    pub fn family_of(&self, rotations: usize, branched_reflections: Option<usize>) -> Result<NormalForm> {
        let degree = self.pattern.degree;
        let on_axis = self.lowest + self.pattern.multiplicity_at_infinity();
        let (kind, short_part) = match (rotations, branched_reflections) {
            (1, None) => return Ok(NormalForm::trivial(degree)),
            (1, Some(branched)) => (Kind::Cyclic(2), 2 * branched),
            (n, None) => (Kind::Cyclic(n), on_axis),
            (n, Some(branched)) => (Kind::Dihedral(n), on_axis + 2 * branched),
        };
        NormalForm::with_short_part(kind, degree, short_part).ok_or_else(|| Error::check("a group has no normal form"))
    }

    /// The normal form of the group of all maps that respect the pair.
    pub fn family(&self, k: &K) -> Result<NormalForm> {
        let branched = |(all, ratio): &_| self.by_epsilon(all, ratio, k)[1].as_ref().map_or(0, |part| part.exponent);
        self.family_of(self.rotations, self.reflections.as_ref().map(branched))
    }
}
