//! The forms of a GL₂(Z)-orbit whose centre lies in the closed fundamental domain, decided exactly.
//!
//! The *centre* of F = Σ aᵢxⁱ is the point t + iu of the upper half-plane at which |F(ux + t)|²/uⁿ is least, where
//! |F|² = Σ aᵢ²/C(n, i). The logarithm of that is convex along geodesics (Kempf and Ness, *The length of vectors in
//! representation spaces*, 1979).
//!
//! # Algorithm
//!
//! Each edge of the domain is the geodesic t = 0 in some rational coordinate. With w = u², the norm on it is least at the
//! one positive root of Σ (2i − n)·aᵢ²·wⁱ/C(n, i). There its slope in t has the sign of Σ (i + 1)·aᵢ·aᵢ₊₁·wⁱ/C(n, i),
//! and the centre lies downhill. The root is enclosed ever more closely (Abbott, *Quadratic interval refinement for real
//! roots*, arXiv 1203.1227) until that sign is known, or a gcd shows that it is 0.

use std::cmp::Ordering;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign};

use super::form::MovedForm;
use super::guide::{approach_centre, balancing_exponent};
use crate::algebra::integer::{shift, trimmed};
use crate::algebra::{Number, NumberField, Poly, Ring};
use crate::stop;

/// After so many refinements, the slope may well be 0.
const REFINEMENTS_BEFORE_GCD: usize = 5;

/// 2^(scale·degree) times the value at numerator/2^scale, of the terms that `keep` accepts.
fn value(f: &[IBig], numerator: &IBig, scale: usize, keep: impl Fn(&IBig) -> bool) -> IBig {
    let horner = |value: IBig, (i, c): (usize, &IBig)| match keep(c) {
        true => value * numerator + (c << (scale * i)),
        false => value * numerator,
    };
    f.iter().rev().enumerate().fold(IBig::ZERO, horner)
}

/// An interval that holds the one positive root of a polynomial, which is negative below that.
struct Enclosure<'a> {
    polynomial: &'a [IBig],
    /// Each end has this power of 2 as its denominator.
    scale: usize,
    /// The numerators of the ends, each with its [`value`]. The first value is at most 0, and the second is positive.
    ends: [(IBig, IBig); 2],
    /// The next refinement tries to gain so many bits.
    gain: usize,
}

impl<'a> Enclosure<'a> {
    /// Between two powers of 2.
    fn new(polynomial: &'a [IBig]) -> Self {
        let mut exponent = balancing_exponent(polynomial);
        loop {
            let scale = exponent.min(0).unsigned_abs();
            let ends = [0, 1].map(|i| IBig::ONE << (exponent.max(0).unsigned_abs() + i));
            let ends = ends.map(|end| (end.clone(), value(polynomial, &end, scale, |_| true)));
            match ends.each_ref().map(|(_, value)| *value > IBig::ZERO) {
                [true, _] => exponent -= 1,
                [_, false] => exponent += 1,
                _ => return Self { polynomial, scale, ends, gain: 2 },
            }
        }
    }

    /// The secant guesses which of 2^gain parts has the root.
    fn refine(&mut self) {
        stop::check();
        let [(low, at_low), (high, at_high)] = &self.ends;
        let (gain, width) = (self.gain, high - low);
        let start = (low << gain) + (-at_low << gain) / (at_high - at_low) * &width;
        self.scale += gain;
        let [first, second] = [&start + 0, start + width].map(|end: IBig| {
            let value = value(self.polynomial, &end, self.scale, |_| true);
            (end, value)
        });
        let kept = |(end, value): &(IBig, IBig)| (end << gain, value << (gain * (self.polynomial.len() - 1)));
        (self.ends, self.gain) = match [&first, &second].map(|(_, value)| *value > IBig::ZERO) {
            [true, _] => ([kept(&self.ends[0]), first], gain.div_ceil(2)),
            [_, false] => ([second, kept(&self.ends[1])], gain.div_ceil(2)),
            _ => ([first, second], 2 * gain),
        };
    }

    /// The sign of f, if its positive and negative terms at the ends show it for the whole interval.
    fn sign_of(&self, f: &[IBig]) -> Option<Sign> {
        let part = |end: usize, sign: Sign| value(f, &self.ends[end].0, self.scale, |c| c.sign() == sign);
        [Sign::Positive, Sign::Negative]
            .into_iter()
            .find(|sign| (part(0, *sign) + part(1, -*sign)) * *sign > IBig::ZERO)
    }
}

/// For the forms of one even degree n, without a root of multiplicity n/2.
pub struct Centres {
    /// i!·(n − i)!, which is n!/C(n, i).
    weights: Vec<IBig>,
}

impl Centres {
    pub fn new(n: usize) -> Self {
        let factorials: Vec<_> = (0..=n)
            .scan(IBig::ONE, |product, i| {
                *product *= i.max(1);
                Some(product.clone())
            })
            .collect();
        Self { weights: factorials.iter().zip(factorials.iter().rev()).map(|(a, b)| a * b).collect() }
    }

    /// The slope of the norm along t = 0, as a polynomial in w.
    fn along(&self, a: &[IBig]) -> Vec<IBig> {
        let n = a.len() as i64 - 1;
        (0..).zip(a).zip(&self.weights).map(|((i, a), weight)| weight * (2 * i - n) * a.sqr()).collect()
    }

    /// How t compares with 0.
    fn side(&self, a: &[IBig]) -> Ordering {
        let n = a.len() - 1;
        let along = self.along(a);
        let across: Vec<_> = (0..n).map(|i| &self.weights[i] * (i + 1) * &a[i] * &a[i + 1]).collect();
        if trimmed(&across).is_empty() {
            return Ordering::Equal;
        }
        let share_positive_root = || {
            let q = &NumberField::rationals();
            let [f, g] = [&along, &across].map(|f| Poly::new(f.iter().cloned().map(Number::integer).collect(), q));
            let common = f.gcd(&g, q);
            common.coefficients().iter().find(|c| !q.is_zero(c)).is_some_and(Number::is_negative)
        };
        let mut root = Enclosure::new(&along);
        for refinements in 1.. {
            root.refine();
            match root.sign_of(&across) {
                Some(Sign::Positive) => return Ordering::Less,
                Some(Sign::Negative) => return Ordering::Greater,
                None if refinements == REFINEMENTS_BEFORE_GCD && share_positive_root() => {
                    break;
                }
                None => {}
            }
        }
        Ordering::Equal
    }

    /// How t compares with c + 1/2. The centre of F((x + 2c + 1)/2) has the real part 2t − 2c − 1.
    fn side_of_half(&self, form: &MovedForm, c: &IBig) -> Ordering {
        let mut moved: Vec<_> = form.coefficients.iter().enumerate().map(|(i, a)| a << (form.degree() - i)).collect();
        shift(&mut moved, &(c * 2 + 1));
        self.side(&moved)
    }

    /// How t² + u² compares with 1. The map x = −1 + 2/(1 + X) takes the unit disc to the side Re X > 0.
    fn side_of_circle(&self, form: &MovedForm) -> Ordering {
        let mut moved = form.coefficients.clone();
        shift(&mut moved, &IBig::NEG_ONE);
        moved.iter_mut().enumerate().for_each(|(i, a)| *a <<= i);
        moved.reverse();
        shift(&mut moved, &IBig::ONE);
        self.side(&moved).reverse()
    }

    /// The c with c − 1/2 < t ≤ c + 1/2, and whether that is an equality.
    fn nearest_integer(&self, form: &MovedForm) -> (IBig, bool) {
        let (mut below, mut above): (Option<IBig>, Option<(IBig, bool)>) = (None, None);
        loop {
            let guess = match (&below, &above) {
                (None, None) => IBig::ZERO,
                (Some(low), None) => low * 2 + 1,
                (None, Some((high, _))) => high * 2 - 1,
                (Some(low), Some((high, is_equal))) if (high - low).bit_len() == 1 => return (high.clone(), *is_equal),
                (Some(low), Some((high, _))) => (low + high) >> 1,
            };
            match self.side_of_half(form, &guess) {
                Ordering::Greater => below = Some(guess),
                side => above = Some((guess, side == Ordering::Equal)),
            }
        }
    }

    /// The forms of the orbit with |t| ≤ 1/2 and t² + u² ≥ 1, up to x ↦ −x and x ↦ 1/x.
    pub fn reduced_forms(&self, mut form: MovedForm) -> Vec<MovedForm> {
        approach_centre(&mut form);
        self.finish_reduction(form)
    }

    /// Gauss's reduction.
    fn finish_reduction(&self, mut form: MovedForm) -> Vec<MovedForm> {
        // Without two neighbouring terms, the slope vanishes on t = 0. So the form is reduced, or it is after x ↦ 1/x.
        if form.coefficients.windows(2).all(|pair| pair[0].is_zero() || pair[1].is_zero()) {
            return vec![form];
        }
        loop {
            let (nearest, is_on_side) = self.nearest_integer(&form);
            form.shift(&nearest);
            let circle = self.side_of_circle(&form);
            if circle == Ordering::Less {
                form.reverse();
                continue;
            }
            let mut forms =
                vec![form; 1 + usize::from(is_on_side) + usize::from(is_on_side && circle == Ordering::Equal)];
            forms.iter_mut().skip(2).for_each(MovedForm::reverse);
            forms.iter_mut().skip(1).for_each(|form| form.shift(&IBig::ONE));
            return forms;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn up_to_symmetry(forms: Vec<MovedForm>) -> BTreeSet<Vec<IBig>> {
        let all = |mut form: MovedForm| {
            [MovedForm::reflect, MovedForm::reverse].repeat(2).into_iter().map(move |step| {
                step(&mut form);
                form.coefficients.clone()
            })
        };
        forms.into_iter().flat_map(all).collect()
    }

    /// The centres of the first four are i, a corner, a point of a side and a point of the arc.
    #[test]
    fn every_form_of_an_orbit_gives_the_same_ones_with_the_guide_or_without() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let symmetric =
            [[1, 0, 0, 0, 0, 0, 1], [1, -3, 1, 3, 1, -3, 1], [90, -1, 1, -1, 3, -3, 1], [3, 1, 5, -2, 5, 1, 3]];
        let mut forms: Vec<Vec<IBig>> = symmetric.iter().map(|form| form.map(IBig::from).to_vec()).collect();
        for (degree, spread) in [(6, 0), (6, 70), (8, 0), (8, 9), (12, 0), (6, 300), (40, 0)] {
            forms.push((0..=degree).map(|i| (IBig::from(rng.i64(1..99)) << (spread * i)) + rng.i64(1..9)).collect());
        }
        for coefficients in forms {
            let (centres, mut form) = (Centres::new(coefficients.len() - 1), MovedForm::new(coefficients));
            let expected = up_to_symmetry(centres.finish_reduction(form.clone()));
            for _ in 0..5 {
                form.shift(&rng.i64(-300..300).into());
                form.reverse();
                assert_eq!(up_to_symmetry(centres.reduced_forms(form.clone())), expected);
            }
            assert_eq!(up_to_symmetry(centres.finish_reduction(form)), expected);
        }
    }

    /// The centre of xⁿ + c is on the imaginary axis, at u = c^(1/n).
    #[test]
    fn a_known_centre_is_placed_exactly() {
        let centres = Centres::new(6);
        for (constant, circle) in [(999, Ordering::Less), (1000, Ordering::Equal), (1001, Ordering::Greater)] {
            let mut form = MovedForm::new([constant, 0, 0, 0, 0, 0, 1000].map(IBig::from).to_vec());
            assert_eq!(centres.side_of_circle(&form), circle);
            // Now the centre has t = 2 + 1/2.
            form.shift(&(-5).into());
            form.stretch(&2u8.into());
            assert_eq!(centres.nearest_integer(&form), (2.into(), true));
        }
    }
}
