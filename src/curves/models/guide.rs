//! Moving the centre of a form near the fundamental domain, by Newton's method in floating point. It decides nothing: a
//! poor move only leaves more to the exact reduction.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::form::MovedForm;
use crate::algebra::Fit as _;
use crate::algebra::integer::nearest;

/// A step goes at most this far in the disc model.
const LONGEST_STEP: f64 = 0.6;
const MOST_STEPS: usize = 40;
/// A point that is this little outside the domain is left there.
const TOLERANCE: f64 = 1e-3;
/// With u above 2 to this power, rounding errors can move t by 1.
const HIGH_EXPONENT: usize = 30;

/// About the e for which the largest |cᵢ|·2^(e·i) in the lower half of the list is the largest in the upper half.
pub fn balancing_exponent(list: &[IBig]) -> isize {
    let middle = list.len() / 2;
    let sizes = || (0..).zip(list).filter(|(_, c)| !c.is_zero()).map(|(i, c): (isize, _)| (i, c.bit_len() as isize));
    let overtaken = |(i, size): (isize, isize)| {
        sizes().filter(|(j, _)| *j > middle as isize).map(|(j, other)| (size - other).div_euclid(j - i)).min()
    };
    sizes().take_while(|(i, _)| *i < middle as isize).filter_map(overtaken).max().unwrap_or(0)
}

/// A multiple of F(2^exponent·x) whose largest coefficient is about 1.
fn rounded(form: &[IBig], exponent: usize) -> Vec<f64> {
    let size = |(i, c): (usize, &IBig)| if c.is_zero() { 0 } else { c.unsigned_abs().bit_len() + i * exponent };
    let largest = form.iter().enumerate().map(size).max().unwrap_or(0);
    let term = |(i, c): (usize, &IBig)| {
        let dropped = c.bit_len().saturating_sub(62);
        let mantissa = i64::try_from(c >> dropped).expect("so few bits are left") as f64;
        mantissa * 2f64.powi(((dropped + i * exponent) as i64 - largest as i64).clamp(-2000, 0).fit())
    };
    form.iter().enumerate().map(term).collect()
}

/// Newton's method on the logarithm of the norm.
struct Descent {
    /// F(ux + t)/u^(n/2).
    form: Vec<f64>,
    /// 1/C(n, i).
    weights: Vec<f64>,
    t: f64,
    u: f64,
}

impl Descent {
    fn norm(&self, form: &[f64]) -> f64 {
        form.iter().zip(&self.weights).map(|(c, weight)| c * c * weight).sum()
    }

    /// The s for which the matrix [1 + s₀, s₁; s₁, 1 − s₀] should take i to the centre. It acts through x·∂ˣ − z·∂ᶻ and
    /// z·∂ˣ + x·∂ᶻ. The slope and the curvature are their mean and their covariance.
    fn step(&self) -> [f64; 2] {
        let (f, n) = (&self.form, self.form.len() - 1);
        let mut sums = [0.0; 6];
        for (i, weight) in self.weights.iter().enumerate() {
            let dilated = (2.0 * i as f64 - n as f64) * f[i];
            let sheared = f.get(i + 1).map_or(0.0, |c| c * (i + 1) as f64)
                + i.checked_sub(1).map_or(0.0, |j| f[j] * (n - j) as f64);
            let products =
                [f[i] * f[i], f[i] * dilated, f[i] * sheared, dilated * dilated, dilated * sheared, sheared * sheared];
            sums.iter_mut().zip(products).for_each(|(sum, product)| *sum += weight * product);
        }
        let [_, p, q, pp, pq, qq] = sums.map(|sum| sum / sums[0]);
        // Far away, the function is nearly linear along one geodesic.
        let damping = (p * p + q * q).min(1.0);
        let [a, b, c] = [2.0 * (pp - p * p) + damping, 2.0 * (pq - p * q), 2.0 * (qq - q * q) + damping];
        [b * q - c * p, b * p - a * q].map(|s| s / (a * c - b * b))
    }

    /// Takes the step, unless it is long and the norm would not fall.
    fn take(&mut self, [s0, s1]: [f64; 2]) -> bool {
        let denominator = s1 * s1 + (1.0 - s0).powi(2);
        let [t, u] = [2.0 * s1, 1.0 - s0 * s0 - s1 * s1].map(|numerator| numerator / denominator);
        let (mut f, n) = (self.form.clone(), self.form.len() - 1);
        (0..n).rev().for_each(|start| (start..n).for_each(|i| f[i] += t * f[i + 1]));
        let mut power = u.powi(-n.fit::<i32>() / 2);
        for c in &mut f {
            *c *= power;
            power *= u;
        }
        let is_taken = s0.hypot(s1) < TOLERANCE || self.norm(&f) < self.norm(&self.form);
        if is_taken {
            (self.form, self.t, self.u) = (f, self.t + self.u * t, self.u * u);
        }
        is_taken
    }

    /// Whether it has reached the centre before rounding errors, which grow with the distance from i, took over.
    fn run(&mut self) -> bool {
        let (n, first_norm) = (self.form.len().fit::<i32>() - 1, self.norm(&self.form));
        for _ in 0..MOST_STEPS {
            let step = self.step();
            let length = step[0].hypot(step[1]);
            let mut scales = std::iter::successors(Some(1f64.min(LONGEST_STEP / length)), |scale| Some(scale / 2.0));
            if !length.is_finite() || !scales.by_ref().take(MOST_STEPS).any(|scale| self.take(step.map(|s| s * scale)))
            {
                return false;
            }
            let spread = ((1.0 + self.t * self.t + self.u * self.u) / self.u - 1.0).powi(n);
            if f64::EPSILON * (spread * first_norm / self.norm(&self.form)).sqrt() > TOLERANCE {
                return false;
            } else if length < TOLERANCE * TOLERANCE {
                return true;
            }
        }
        false
    }
}

/// The integer nearest to x·2^exponent.
fn scaled_integer(x: f64, exponent: usize) -> IBig {
    // The product is formed in two steps, as 2^exponent may be too large for floating point.
    let own = (52 - nearest(x.abs().log2().max(-900.0).trunc())).clamp(0, exponent as i128);
    IBig::from(nearest(x * 2f64.powi(own.fit()))) << (exponent - own.fit::<usize>())
}

/// Gauss's reduction of the point 2^exponent·(t + iu). Whether it moved the form.
fn follow(form: &mut MovedForm, [t, u]: [f64; 2], exponent: usize) -> bool {
    if exponent > 2 * HIGH_EXPONENT {
        let by = scaled_integer(t, exponent);
        form.shift(&by);
        return !by.is_zero();
    }
    let [mut t, mut u] = [t, u].map(|part| part * 2f64.powi(exponent.fit()));
    let mut has_moved = false;
    for _ in 0..MOST_STEPS {
        if t.abs() > 0.5 + TOLERANCE {
            form.shift(&IBig::from(nearest(t)));
            (t, has_moved) = (t - t.round(), true);
        }
        let norm = t * t + u * u;
        if norm > 1.0 - TOLERANCE {
            break;
        }
        form.reverse();
        (t, u, has_moved) = (t / norm, u / norm, true);
    }
    has_moved
}

pub fn approach_centre(form: &mut MovedForm) {
    let n = form.degree();
    let next_weight =
        |weight: &mut f64, i: usize| Some(std::mem::replace(weight, *weight * (i + 1) as f64 / (n - i) as f64));
    let weights: Vec<_> = (0..=n).scan(1.0, next_weight).collect();
    // Each round starts from the exact form, and takes some 20 bits off its coefficients.
    for _ in 0..4 + form.coefficients.iter().map(BitTest::bit_len).max().unwrap_or(0) / 8 {
        let exponent = balancing_exponent(&form.coefficients);
        if exponent < 0 {
            form.reverse();
        }
        let exponent = exponent.unsigned_abs();
        let mut descent =
            Descent { form: rounded(&form.coefficients, exponent), weights: weights.clone(), t: 0.0, u: 1.0 };
        let is_accurate = descent.run() && exponent < HIGH_EXPONENT;
        if !follow(form, [descent.t, descent.u], exponent) || is_accurate {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_undoes_a_long_disguise_by_itself() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for constant in [IBig::from(7), IBig::from(10).pow(200)] {
            let mut form =
                MovedForm::new([constant.clone()].into_iter().chain([0, 0, 0, 0, 0, 1].map(IBig::from)).collect());
            let start = form.coefficients.clone();
            for _ in 0..30 {
                form.shift(&rng.i64(-99..99).into());
                form.reverse();
            }
            approach_centre(&mut form);
            assert_eq!(form.coefficients, start);
        }
    }
}
