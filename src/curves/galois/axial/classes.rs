//! Isomorphisms and twists over the given field.
//!
//! An isomorphism takes the one pair of points to the other, so it is Φ′·diag(λ, 1)·Φ⁻¹ for a frame Φ′ on the target's
//! pair, and λ solves a pure equation. It is rational when λ lies in the group T of `group.rs`. Let ρ be the quotient
//! of the target's coefficient of tᵃ by the source's. As there, the maps above it are rational over GF(Q) when
//!
//! ```text
//! rational points:   (ρ·λᵃ)^((Q−1)/2) = 1;
//! conjugate points:  (ρ·λᵃ)^((Q−1)/2)·λʷ = 1.
//! ```
//!
//! So the isomorphisms over any extension are counted without building it.

use dashu_int::fast_div::ConstDivisor;

use super::group::Axial;
use crate::algebra::finite::radicals::{non_square, sqrt};
use crate::algebra::{Field, FiniteField, Gf, GfElem, Poly, PureEquation, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::galois::draws::Draws;
use crate::curves::search::covariant::Axis;
use crate::error::Result;

/// The isomorphisms from one form to another over the closure.
pub struct AxialIsomorphisms<'a> {
    source: &'a Axial,
    /// It holds both pairs of points.
    l: Gf,
    /// Φ′, the equation of λ, and ρ.
    families: Vec<(Mobius<Gf>, PureEquation<Gf>, GfElem)>,
    is_target_split: bool,
}

impl AxialIsomorphisms<'_> {
    pub fn is_empty(&self) -> bool {
        self.families.is_empty()
    }

    /// A frame Φ′, and the equation of some λ whose maps are rational over the extension of this degree.
    fn over(&self, degree: usize) -> Option<(&Mobius<Gf>, PureEquation<Gf>)> {
        let (l, Axial { k, axis: Axis { pattern, lowest, rotations, .. }, .. }) = (&self.l, self.source);
        let [is_split, is_target_split] =
            [self.source.is_split(), self.is_target_split].map(|own| own || degree.is_multiple_of(2));
        // Only the residue of Q matters, modulo twice a multiple of the orders of ρ and of each λ.
        let period = ConstDivisor::new((l.order() - 1u8) * (2 * rotations));
        let size = period.reduce(k.order()).pow(&degree.into()).residue();
        let half = &size >> 1;
        let (order_of_torus, of_norm) = if is_split { (size - 1u8, 0) } else { (size + 1u8, pattern.degree / 2) };
        self.families.iter().filter(|_| is_split == is_target_split).find_map(|(frame, equation, rho)| {
            let rational = equation.and_big(&order_of_torus, &l.one(), l)?;
            Some((frame, rational.and_big(&(&half * *lowest + of_norm), &l.inv(&l.pow_big(rho, &half)), l)?))
        })
    }

    pub fn has_map_over(&self, degree: usize) -> bool {
        self.over(degree).is_some()
    }

    /// The matrix of a rational isomorphism, if there is one.
    pub fn rational_matrix(&self) -> Result<Option<Mobius<Gf>>> {
        let Some((frame, PureEquation { exponent, value })) = self.over(1) else { return Ok(None) };
        let l = &self.l;
        let scaling = Mobius::scaling(l.clone().adjoin_radical(&value, exponent)?, l);
        Ok(Some(frame.compose(&scaling, l).compose(&self.source.axis.frame.inverse(l), l).normalised(l)))
    }
}

impl Axial {
    fn is_split(&self) -> bool {
        self.l.degree() == self.k.degree()
    }

    pub fn matching(&self, target: &Self) -> AxialIsomorphisms<'_> {
        let (k, l) = (&self.k, if self.is_split() { &target.l } else { &self.l });
        // Two quadratic extensions k(√D) and k(√D′) are the same, as D′/D is a square.
        let root = (!self.is_split() && !target.is_split()).then(|| {
            let [own, theirs] = [l, &target.l].map(|field| field.square(&field.generator()));
            l.mul(&sqrt(k, &k.div(&theirs, &own)).expect("both are non-squares"), &l.generator())
        });
        let moved =
            |x: &GfElem| root.as_ref().map_or_else(|| x.clone(), |root| Poly::new(k.split(x), k).evaluate(root, l));
        let families = self.axis.towards(&target.axis.map(l, moved), l).into_iter();
        let families =
            families.map(|(frame, equation, [top, bottom])| (frame, equation, l.div(&top, &bottom))).collect();
        AxialIsomorphisms { source: self, l: l.clone(), families, is_target_split: target.is_split() }
    }

    /// Forms among which every twist comes up, up to a constant factor.
    ///
    /// With the pattern tᵃ·p(tⁿ), a twist has the pattern tᵃ·p(c·tⁿ). Its points are rational if p(cu) is a multiple of
    /// its conjugate, and conjugate if p(c/u) is. The reflections give p(ν/u) ∝ p(u), and so the twists of the other
    /// sort:
    ///
    /// | this curve's points | twists with rational points | twists with conjugate points |
    /// |---|---|---|
    /// | rational | c = c̄ | c·c̄ = ν |
    /// | conjugate | c = ν·c̄ | c·c̄ = 1 |
    pub fn twisted_forms(&self) -> impl Iterator<Item = Form<Gf>> {
        let (k, mut draws) = (&self.k, Draws::new());
        let l = if self.is_split() { k.extended(Poly::power_minus(2, vec![non_square(k)], k)) } else { self.l.clone() };
        let conjugate_points = Mobius::axis(&Some(l.generator()), &Some(l.neg(&l.generator())), &l);
        let draw = move || {
            let is_other_sort = self.axis.reflections.is_some() && draws.rng.bool();
            let nu = self
                .axis
                .reflections
                .as_ref()
                .filter(|_| is_other_sort)
                .map_or(l.one(), |(equation, _)| equation.value.clone());
            let has_rational_points = self.is_split() != is_other_sort;
            let [real, imaginary] = [draws.element(k), draws.element(k)];
            let [z, conjugate] = [imaginary.clone(), l.neg(&imaginary)].map(|part| k.join(&[real.clone(), part]));
            let c = match has_rational_points {
                true => l.add(&z, &l.mul(&nu, &conjugate)),
                false => l.mul(&z, &sqrt(k, &k.try_div(&nu, &l.mul(&z, &conjugate))?)?),
            };
            let c = Some(if draws.rng.bool() { l.neg(&c) } else { c }).filter(|c| !l.is_zero(c))?;
            let pattern =
                Form::new(self.axis.pattern.poly.twisted(self.axis.rotations, &c, &l), self.axis.pattern.degree);
            let form =
                if has_rational_points { pattern } else { pattern.substitute(&conjugate_points.inverse(&l), &l) };
            Some(Form::new(form.poly.monic(&l), form.degree))
        };
        std::iter::repeat_with(draw).flatten()
    }
}
