//! Isomorphisms and twists over the given field.
//!
//! An isomorphism takes the one pair of points to the other, so it is Φ′·diag(λ, 1)·Φ⁻¹ for a frame Φ′ on the target's pair,
//! and λ solves a pure equation. It is rational when λ lies in the group T of `group.rs`.

use dashu_int::UBig;

use super::group::Axial;
use crate::algebra::finite::radicals::{non_square, root_of_unity, sqrt};
use crate::algebra::{Field, FiniteField, Gf, GfElem, Poly, PureEquation, Ring};
use crate::curve::{Form, Mobius};
use crate::error::Result;
use crate::galois::draws::Draws;
use crate::search::covariant::scaling;

/// The matrices from one form to another over the closure.
pub struct Matching {
    /// It holds both pairs of points.
    l: Gf,
    /// Φ′, and the equation of λ.
    families: Vec<(Mobius<Gf>, PureEquation<Gf>)>,
    order_of_field: UBig,
    /// Whether the points are rational, for the source and for the target.
    are_split: [bool; 2],
}

impl Matching {
    pub fn is_empty(&self) -> bool {
        self.families.is_empty()
    }

    /// Those that are rational over the extension of this degree.
    fn over(&self, degree: usize) -> impl Iterator<Item = (&Mobius<Gf>, PureEquation<Gf>)> {
        let are_split = self.are_split.map(|is_split| is_split || degree.is_multiple_of(2));
        let families = self.families.iter().filter(move |_| are_split[0] == are_split[1]);
        families.filter_map(move |(frame, equation)| {
            // The order of each λ divides the period.
            let period = (self.l.order() - 1u8) * equation.exponent;
            let size = (0..degree).fold(UBig::ONE, |size, _| size * &self.order_of_field % &period) + &period;
            let order_of_torus = if are_split[0] { size - 1u8 } else { size + 1u8 };
            Some((frame, equation.with_power_one(&order_of_torus, &self.l)?))
        })
    }

    pub fn has_matrix_over(&self, degree: usize) -> bool {
        self.over(degree).next().is_some()
    }
}

impl Axial {
    fn is_split(&self) -> bool {
        self.l.degree() == self.k.degree()
    }

    pub fn matching(&self, target: &Self) -> Matching {
        let (k, l) = (&self.k, if self.is_split() { &target.l } else { &self.l });
        // Two quadratic extensions k(√D) and k(√D′) are the same, as D′/D is a square.
        let root = (!self.is_split() && !target.is_split()).then(|| {
            let [own, theirs] = [l, &target.l].map(|field| field.square(&field.generator()));
            l.mul(&sqrt(k, &k.div(&theirs, &own)).expect("both are non-squares"), &l.generator())
        });
        let moved =
            |x: &GfElem| root.as_ref().map_or_else(|| x.clone(), |root| Poly::new(k.split(x), k).evaluate(root, l));
        let (frame, pattern) = (target.frame.map::<Gf>(moved), target.pattern.map(l, moved));
        let family = |turn: Mobius<Gf>| {
            let (exponent, value) = scaling(&self.pattern.poly, &pattern.substitute(&turn, l).poly, l)?;
            Some((frame.compose(&turn, l), PureEquation { exponent, value }))
        };
        let families = [Mobius::identity(l), Mobius::flip(l)].into_iter().filter_map(family).collect();
        Matching { l: l.clone(), families, order_of_field: k.order(), are_split: [self.is_split(), target.is_split()] }
    }

    /// Rational matrices to the target, with each square class of the multiplier that occurs. In each family they differ
    /// by a cyclic group of rotations, so two will do.
    pub fn matrices_towards(&self, target: &Self) -> Result<Vec<Mobius<Gf>>> {
        let matching = self.matching(target);
        let (l, mut found) = (&matching.l, Vec::new());
        for (frame, PureEquation { exponent, value }) in matching.over(1) {
            let lambda = l.clone().adjoin_radical(&value, exponent)?;
            let matrix =
                |lambda: GfElem| frame.compose(&Mobius::scaling(lambda, l), l).compose(&self.frame.inverse(l), l);
            found.extend(
                [lambda.clone(), l.mul(&lambda, &root_of_unity(l, exponent))]
                    .map(|lambda| matrix(lambda).normalised(l)),
            );
        }
        Ok(found)
    }

    /// Forms among which every twist comes up, up to a constant factor.
    ///
    /// With the pattern tᵃ·p(tⁿ), a twist has the pattern tᵃ·p(c·tⁿ). Its points are rational if p(cu) is a multiple of its
    /// conjugate, and conjugate if p(c/u) is. The reflections give p(ν/u) ∝ p(u), and so the twists of the other sort:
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
            let is_other_sort = self.reflections.is_some() && draws.rng.bool();
            let nu = self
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
            let pattern = Form::new(self.pattern.poly.twisted(self.rotations, &c, &l), self.pattern.degree);
            let form =
                if has_rational_points { pattern } else { pattern.substitute(&conjugate_points.inverse(&l), &l) };
            Some(Form::new(form.poly.monic(&l), form.degree))
        };
        std::iter::repeat_with(draw).flatten()
    }
}
