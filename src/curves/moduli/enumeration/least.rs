//! Whether a binary form is the least of its class under PGL₂ and scalars, and which maps fix it.
//!
//! A form is the list of the coefficients of its monic polynomial, from the top down. Shorter lists come first, and those
//! of one length are compared as words. An affine map changes the first coefficients by a rule that involves no later
//! one. So the beginning of a least form is least too, and most forms are never looked at.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::algebra::finite::Logarithms;
use crate::algebra::integer::gcd;
use crate::algebra::{Field, Fit as _, Ring};
use crate::curves::curve::Mobius;
use crate::stop;

pub type List = SmallVec<[u32; 16]>;

/// Takes a matrix M that fixes a form F, and the μ with F∘M = μ·F.
pub type Stabiliser<'a> = dyn FnMut(Mobius<Logarithms>, u32) + 'a;

/// The forms of one degree.
pub struct Forms {
    pub k: Logarithms,
    pub degree: usize,
    /// For each weight w: d = gcd(w, q − 1), and the inverse of w/d modulo (q − 1)/d.
    weights: Vec<[u64; 2]>,
}

impl Forms {
    pub fn new(degree: usize, k: Logarithms) -> Self {
        let units = k.units as usize;
        let of_weight = |w: usize| {
            let d = gcd(w, units);
            let inverse = (0..units / d).find(|i| i * w % units == d % units).expect("w/d is a unit");
            [d as u64, inverse as u64]
        };
        Self { weights: (0..=degree).map(of_weight).collect(), degree, k }
    }

    /// The beginning of f(x + s), from that of a polynomial f of degree n.
    fn shifted(&self, f: &[u32], n: usize, s: u32) -> List {
        let (k, mut f) = (&self.k, List::from_slice(f));
        for last in (1..=n).rev().take_while(|_| s != 0) {
            for j in 1..f.len().min(last + 1) {
                f[j] = k.add(&f[j], &k.mul(&s, &f[j - 1]));
            }
        }
        f
    }

    /// Whether no affine image of `other` is less than `own`. Both are beginnings of monic polynomials of degree n. Each
    /// (s, λ) for which other(s + x/λ) is a multiple of `own` goes to `on_equal`.
    fn is_at_most_images(&self, own: &[u32], other: &[u32], n: usize, on_equal: &mut dyn FnMut(u32, u32)) -> bool {
        let (k, units) = (&self.k, u64::from(self.k.units));
        // The least image has 0 at the first place that a shift can change, if it changes that linearly.
        let only = |s: u32| s..=s;
        let shifts = match other {
            [_, b1, ..] if !n.is_multiple_of(k.small_characteristic()) => only(k.neg(&k.div(b1, &k.natural(n as u64)))),
            [_, b1, b2, ..] if *b1 != 0 && (n * (n - 1) / 2).is_multiple_of(k.small_characteristic()) => {
                only(k.div(b2, b1))
            }
            _ => 0..=k.units,
        };
        for s in shifts {
            let image = self.shifted(other, n, s);
            // The coefficient of weight w gains λʷ. These logarithms of λ make the first that is not 0 least.
            let (first, step) =
                image.iter().zip(&self.weights).skip(1).find(|(c, _)| **c != 0).map_or((0, 1), |(c, [d, inverse])| {
                    let step = units / d;
                    ((step - u64::from(c - 1) / d * inverse % step) % step, step)
                });
            for lambda in (first..units).step_by(step.fit()).map(|logarithm| logarithm.fit::<u32>() + 1) {
                match image.iter().zip(k.powers(&lambda)).map(|(c, power)| k.mul(c, &power)).cmp(own.iter().copied()) {
                    Ordering::Less => return false,
                    Ordering::Equal => on_equal(s, lambda),
                    Ordering::Greater => {}
                }
            }
        }
        true
    }

    /// Whether a form is no greater than any image that has one of these points at infinity; `None` is infinity itself.
    pub fn is_least_at(
        &self,
        own: &[u32],
        points: impl Iterator<Item = Option<u32>>,
        stabiliser: &mut Stabiliser<'_>,
    ) -> bool {
        let (k, n) = (&self.k, own.len() - 1);
        points.into_iter().all(|point| {
            // F(y + 1/t)·tᴺ has the Taylor coefficients at y, from the top down.
            let mut moved = point.map_or(own.into(), |y| self.shifted(own, n, y).into_iter().rev().collect::<List>());
            if point.is_some() {
                moved.resize(self.degree + 1, 0);
            }
            let moved = &moved[moved.iter().take_while(|c| **c == 0).count()..];
            if moved.len() != own.len() {
                return moved.len() > own.len();
            }
            let scale = k.inv(&moved[0]);
            let monic: List = moved.iter().map(|c| k.mul(c, &scale)).collect();
            self.is_at_most_images(own, &monic, n, &mut |s, lambda| {
                let stretch = k.inv(&lambda);
                let matrix = Mobius::towards(&point, k).compose(&Mobius([stretch, s, 0, 1]), k);
                stabiliser(matrix, k.mul(&moved[0], &k.pow(&stretch, n as u64)));
            })
        })
    }

    /// The next beginning of this length, of a polynomial of degree n, that is least under affine maps. The first follows
    /// an empty list; false after the last.
    pub fn advance(&self, list: &mut List, length: usize, n: usize) -> bool {
        if list.is_empty() {
            list.extend((0..length).map(|i| u32::from(i == 0)));
            return true;
        }
        while list.len() > 1 {
            stop::check();
            let last = list.len() - 1;
            if list[last] == self.k.units {
                list.pop();
                continue;
            }
            list[last] += 1;
            if self.is_at_most_images(list, list, n, &mut |_, _| ()) {
                // A least beginning stays so when 0 is put after it.
                list.resize(length, 0);
                return true;
            }
        }
        false
    }
}
