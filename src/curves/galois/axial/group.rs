//! Both groups of a curve whose automorphisms respect a pair of points, with no field of definition.
//!
//! # Algorithm
//!
//! Put the pair at 0 and ∞, over k or its quadratic extension. The form becomes Σ pᵢtⁱ, with lowest exponent a
//! and degree N = 2w. Its maps are the t ↦ x·t with xⁿ = 1, and the t ↦ x/t with xⁿ = ν.
//!
//! Such a matrix is rational when x lies in the cyclic group T of order m: the units of k if the points are
//! rational, and else the elements of norm 1. The maps above it are rational when its multiplier μ is a square in k.
//! Let χ(x) = x^(m/2), and let ρ be 1 for a rotation and pₐ/p₍N−a₎ for a reflection. Then
//!
//! ```text
//! rational points:   μ = ρ·xᵃ;
//! conjugate points:  μ = N(λ)ʷ·ε,  where x = λ/λ̄ and ε = ρ·xᵃ⁻ʷ = ±1.
//! ```
//!
//! N(λ) is a square exactly when χ(x) = 1. A reflection fixes branch points exactly when ε = −1. So all depends on
//! χ(x) and ε, and the x with given values of those solve one pure equation.

use dashu_int::UBig;

use crate::algebra::finite::radicals::{root_of_unity, sqrt};
use crate::algebra::{FiniteField, Gf, GfElem, Poly, PureEquation, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::curves::galois::splitting::{has_splitting_subgroup, odd_prime_splits};
use crate::curves::kinds::NormalForm;
use crate::curves::search::covariant::Axis;
use crate::error::Result;
use crate::stop;

pub struct Axial {
    pub(super) k: Gf,
    /// The field of the two points.
    pub(super) l: Gf,
    pub(super) axis: Axis<Gf>,
}

/// The number of elements of an extension of k, modulo a multiple of 4 and of twice the order of each x.
struct Size {
    residue: UBig,
    /// Whether it holds the two points.
    is_split: bool,
}

/// The automorphisms over k.
pub struct RationalPart {
    pub family: NormalForm,
    rotations: usize,
    /// Some of the reflections, if there are any.
    reflections: Option<PureEquation<Gf>>,
}

impl Axial {
    /// For a separable form, all of whose automorphisms respect the two fixed points of `half_turn`.
    pub fn new(form: &Form<Gf>, half_turn: &Mobius<Gf>, k: &Gf) -> Self {
        let discriminant = half_turn.discriminant(k);
        let (root, l) = sqrt(k, &discriminant).map(|root| (root, k.clone())).unwrap_or_else(|| {
            let l = k.extended(Poly::power_minus(2, vec![discriminant], k));
            (l.generator(), l)
        });
        Self { k: k.clone(), axis: Axis::of_half_turn(form, half_turn, &root, &l), l }
    }

    pub fn reduced_order(&self) -> u64 {
        self.axis.rotations as u64 * if self.axis.reflections.is_some() { 2 } else { 1 }
    }

    /// The normal form of the group over the closure.
    pub fn family(&self) -> Result<NormalForm> {
        self.axis.family(&self.l)
    }

    /// The solutions that give maps over the field of `size` elements, in classes, each with whether ε = −1 on it.
    fn rational_classes(
        &self,
        equation: &PureEquation<Gf>,
        ratio: &GfElem,
        size: &Size,
    ) -> Vec<(PureEquation<Gf>, bool)> {
        let (l, half) = (&self.l, &size.residue >> 1);
        let is_ratio_square = size.is_split && (*ratio == l.one() || l.pow_big(ratio, &half) == l.one());
        let is_rational = |is_chi_negative: bool, is_epsilon_negative: bool| match size.is_split {
            true => is_ratio_square != (is_chi_negative && self.axis.lowest == 1),
            // The equation χ(x)^(g+1) = ε^((q−1)/2) between two signs.
            false => {
                let is_chi_power_negative = is_chi_negative && self.axis.pattern.degree / 2 % 2 == 1;
                let is_epsilon_power_negative = is_epsilon_negative && &half % 2u8 == 1;
                is_chi_power_negative == is_epsilon_power_negative
            }
        };
        let mut classes = Vec::new();
        for (part, is_chi_negative) in
            equation.by_sign_of_power(&(&half + u8::from(!size.is_split)), l).into_iter().zip([false, true])
        {
            let Some(part) = part else { continue };
            // ε is ±1 only if the points are conjugate, or are swapped by a reflection.
            let parts = if size.is_split && self.axis.reflections.is_none() {
                [Some(part), None]
            } else {
                self.axis.by_epsilon(&part, ratio, l)
            };
            let rational = parts.into_iter().zip([false, true]).filter(|(_, sign)| is_rational(is_chi_negative, *sign));
            classes.extend(rational.filter_map(|(part, sign)| Some((part?, sign))));
        }
        classes
    }

    pub fn rational(&self) -> Result<RationalPart> {
        self.over(&Size { residue: self.k.order(), is_split: self.l.degree() == self.k.degree() })
    }

    fn over(&self, size: &Size) -> Result<RationalPart> {
        let one = self.l.one();
        let turns =
            self.rational_classes(&PureEquation { exponent: self.axis.rotations, value: one.clone() }, &one, size);
        let rotations = turns.iter().map(|(class, _)| class.exponent).sum();
        let classes =
            self.axis.reflections.as_ref().map_or(Vec::new(), |(all, ratio)| self.rational_classes(all, ratio, size));
        let branched = classes.iter().filter(|(_, is_branched)| *is_branched).map(|(class, _)| class.exponent).sum();
        let reflections = classes.into_iter().next().map(|(class, _)| class);
        Ok(RationalPart {
            family: self.axis.family_of(rotations, reflections.as_ref().map(|_| branched))?,
            rotations,
            reflections,
        })
    }

    /// The least degree of an extension of k over which the count is the whole group. There qᵈ ≡ ±1 modulo n.
    pub fn definition_degree(&self) -> Result<usize> {
        let (q, n) = (self.k.order(), self.axis.rotations);
        let period = (self.l.order() - 1u8) * (4 * n);
        let mut residue = UBig::ONE;
        for degree in 1.. {
            stop::check();
            residue = residue * &q % &period;
            let size =
                Size { residue: residue.clone(), is_split: self.l.degree() == self.k.degree() || degree % 2 == 0 };
            if [1 % n, n - 1].contains(&(&residue % n)) && self.over(&size)?.family.kind.order() == self.reduced_order()
            {
                return Ok(degree);
            }
        }
        unreachable!("the degrees have no end")
    }

    /// Frobenius normalises each group of rotations. Any other least subgroup that it normalises is rational.
    pub fn splits_over_field(&self, rational: &RationalPart) -> bool {
        has_splitting_subgroup(&rational.family)
            || odd_prime_splits(self.axis.pattern.degree, self.axis.rotations as u64)
    }

    /// Matrices over k that generate it.
    pub fn generators(&self, rational: &RationalPart) -> Result<Vec<Mobius<Gf>>> {
        let l = &self.l;
        let mut standard = vec![Mobius::scaling(root_of_unity(l, rational.rotations), l)];
        if let Some(PureEquation { exponent, value }) = &rational.reflections {
            standard.push(Mobius([l.zero(), l.clone().adjoin_radical(value, *exponent)?, l.one(), l.zero()]));
        }
        Ok(standard.iter().map(|matrix| matrix.conjugate_by(&self.axis.frame, l).normalised(l)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::galois::Geometric;
    use crate::curves::search::covariant::{Shortcut, Verdict, stable_pair};
    use crate::testing::*;

    /// On curves with rotations and their twists, among which are those with conjugate points.
    #[test]
    fn the_counts_are_those_of_the_maps_over_the_field_of_definition() {
        let (rng, mut conjugate_pairs) = (&mut fastrand::Rng::with_seed(1), 0);
        for k in &[field(3, 1), field(5, 1), field(7, 1), field(3, 2), field(11, 1), field(13, 1)] {
            for (degree, step) in (6..=14).step_by(2).flat_map(|degree| (1..=degree).map(move |step| (degree, step))) {
                let Some(form) = symmetric_form(degree, step, k, rng) else { continue };
                let whole = Geometric::by_covariants(&form, k);
                if whole.group.chain.order() > 64 {
                    continue;
                }
                for (model, _) in whole.twists().unwrap() {
                    let half_turn = match Shortcut::new(degree, k).decide(&model.f.coefficients(k), k) {
                        Verdict::Involution(half_turn) | Verdict::Axis(half_turn) => Some(half_turn),
                        _ => stable_pair(&model.f, k).map(|pair| pair.half_turn(k)),
                    };
                    let Some(half_turn) = half_turn else { continue };
                    let (axial, whole) = (Axial::new(&model.f, &half_turn, k), Geometric::by_covariants(&model.f, k));
                    let (ours, theirs) = (axial.rational().unwrap(), whole.over(1).unwrap());
                    assert_eq!(&axial.family().unwrap(), whole.group.normal_form(), "{model:?}");
                    assert_eq!(&ours.family, theirs.normal_form(), "{model:?}");
                    assert_eq!(Some(axial.splits_over_field(&ours)), whole.splits_over_field(&theirs), "{model:?}");
                    assert_eq!(axial.definition_degree().unwrap(), whole.extension.degree(), "{model:?}");
                    conjugate_pairs += usize::from(axial.l != *k);
                }
            }
        }
        assert!(conjugate_pairs > 100, "{conjugate_pairs}");
    }
}
