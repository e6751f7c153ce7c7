//! Complex roots in fixed point. They guide the choice of a generator and are drawn, but prove nothing.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::{Number, NumberField};
use crate::algebra::Poly;
use crate::stop;

/// The real and the imaginary part, times 2^precision.
pub type Complex = [IBig; 2];

/// The number of bits after the point.
#[derive(Clone, Copy)]
pub struct Precision(pub usize);

impl Precision {
    pub fn one(self) -> Complex {
        [IBig::ONE << self.0, IBig::ZERO]
    }

    pub fn mul(self, [a, b]: &Complex, [c, d]: &Complex) -> Complex {
        [(a * c - b * d) >> self.0, (a * d + b * c) >> self.0]
    }

    /// 0 if the divisor is.
    fn div(self, [a, b]: &Complex, [c, d]: &Complex) -> Complex {
        let norm = c * c + d * d + 1;
        [((a * c + b * d) << self.0) / &norm, ((b * c - a * d) << self.0) / &norm]
    }

    fn evaluate(self, f: &[Complex], x: &Complex) -> Complex {
        f.iter().rev().fold(Complex::default(), |value, [re, im]| {
            let [a, b] = self.mul(&value, x);
            [a + re, b + im]
        })
    }

    /// The image of a number, given that of the generator.
    pub fn embed(self, x: &Number, generator: &Complex) -> Complex {
        let coordinates: Vec<_> = x.numerators().iter().map(|n| [n << self.0, IBig::ZERO]).collect();
        self.evaluate(&coordinates, generator).map(|part| part / x.denominator())
    }

    pub fn rounded(self, x: &Complex) -> [f64; 2] {
        x.each_ref().map(|part| {
            let dropped = part.bit_len().saturating_sub(64);
            (part >> dropped).to_f64().value() * (dropped as f64 - self.0 as f64).exp2()
        })
    }

    /// The roots of a monic polynomial over a number field, if its values at them are 0 to a quarter of the bits.
    pub fn checked_roots(self, f: &Poly<NumberField>, generator: &Complex, spread: usize) -> Option<Vec<Complex>> {
        let f = Vec::from_iter(f.coefficients().iter().map(|c| self.embed(c, generator)));
        let is_root = |x: &Complex| self.evaluate(&f, x).iter().all(|part| part.bit_len() < self.0 / 4 * 3);
        Some(self.roots(&f, spread)).filter(|roots| roots.iter().all(is_root))
    }

    /// The roots of a monic polynomial. They differ by about 2^(−spread) times the largest or more. The conjugates
    /// of a unit can be tiny, so the polynomial is first scaled to have its largest root near 1.
    pub fn roots(self, f: &[Complex], spread: usize) -> Vec<Complex> {
        let scaled = |c: &Complex, bits: isize| {
            c.clone().map(|part| if bits < 0 { part >> bits.unsigned_abs() } else { part << bits.unsigned_abs() })
        };
        let from_top = || f.iter().rev().zip(0..);
        let bits = |[re, im]: &Complex| re.bit_len().max(im.bit_len()) as isize - self.0 as isize;
        // Fujiwara's bound.
        let size = 2 + from_top().skip(1).map(|(c, i)| bits(c).div_euclid(i)).max().unwrap_or(0);
        let mut f: Vec<_> = from_top().map(|(c, i)| scaled(c, -i * size)).collect();
        f.reverse();
        self.roots_in_unit_disc(&f, spread).iter().map(|root| scaled(root, size)).collect()
    }

    /// Weierstrass's iteration moves each xᵢ by f(xᵢ)/∏(xᵢ − xⱼ). It converges slowly until the roots are told
    /// apart, so that is done with few bits.
    fn roots_in_unit_disc(self, f: &[Complex], spread: usize) -> Vec<Complex> {
        let degree = f.len() - 1;
        let rough = Self(self.0.min(64 + 2 * degree * spread));
        let spiral = [2, 4].map(|part| (IBig::from(part) << rough.0) / 5);
        let mut roots: Vec<_> =
            std::iter::successors(Some(spiral.clone()), |x| Some(rough.mul(x, &spiral))).take(degree).collect();
        let gap = self.0 - rough.0;
        let rounded: Vec<_> = f.iter().map(|c| c.clone().map(|part| part >> gap)).collect();
        rough.improve(&mut roots, &rounded, 200 + 2 * degree * spread);
        roots.iter_mut().flatten().for_each(|part| *part <<= gap);
        self.improve(&mut roots, f, 40);
        roots
    }

    fn improve(self, roots: &mut [Complex], f: &[Complex], most_steps: usize) {
        for _ in 0..most_steps {
            let mut longest_move = 0;
            for i in 0..roots.len() {
                stop::check();
                let [a, b] = &roots[i];
                let others = roots.iter().enumerate().filter(|(j, _)| *j != i);
                let product = others.fold(self.one(), |product, (_, [c, d])| self.mul(&product, &[a - c, b - d]));
                let [re, im] = self.div(&self.evaluate(f, &roots[i]), &product);
                longest_move = longest_move.max(re.bit_len()).max(im.bit_len());
                roots[i] = [a - re, b - im];
            }
            if longest_move < self.0 / 2 {
                return;
            }
        }
    }
}
