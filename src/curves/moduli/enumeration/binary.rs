//! Characteristic 2: the forms H up to PGL₂, and for each the F up to changes of y and the maps that fix H.
//!
//! Changes of y over the closure leave g + 1 coefficients of F (see `curve/binary.rs`). Over the field there is one more
//! bit, the trace of the factor on H², which tells a curve from its quadratic twist.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use super::Sink;
use super::least::{Forms, List};
use crate::algebra::finite::Logarithms;
use crate::algebra::{Field, Fit as _, Poly, Ring};
use crate::curves::curve::binary::{reduction, singular_points, weight_if_smooth_at_infinity};
use crate::curves::curve::{Form, Mobius, Model};
use crate::stop;

const PART_SIZE: u64 = 1 << 11;

/// A least H.
struct Branching {
    h: Form<Logarithms>,
    /// Each M with its μ. It is empty for H = 1, which every affine map fixes.
    stabiliser: Vec<(Mobius<Logarithms>, u32)>,
}

pub struct Part {
    branching: Arc<Branching>,
    /// The digits of each, in base q, are the coefficients of an F.
    numbers: Range<u64>,
}

fn branchings(forms: Arc<Forms>) -> impl Iterator<Item = Branching> + Send {
    let one = Branching { h: Form::new(Poly::one(&forms.k), forms.degree), stabiliser: Vec::new() };
    let others = (1..=forms.degree).flat_map(move |degree| {
        let (forms, mut list) = (forms.clone(), List::new());
        std::iter::from_fn(move || {
            while forms.advance(&mut list, degree + 1, degree) {
                let (points, mut stabiliser) = (std::iter::once(None).chain((0..=forms.k.units).map(Some)), Vec::new());
                if forms.is_least_at(&list, points, &mut |matrix, multiplier| stabiliser.push((matrix, multiplier))) {
                    let h = Form::new(Poly::new(list.iter().rev().copied().collect(), &forms.k), forms.degree);
                    return Some(Branching { h, stabiliser });
                }
            }
            None
        })
    });
    std::iter::once(one).chain(others)
}

pub fn parts(forms: Arc<Forms>) -> impl Iterator<Item = (Part, f64)> + Send {
    let (q, weight) = (u64::from(forms.k.units) + 1, forms.degree.fit::<i32>());
    let count = q.pow(forms.degree.fit());
    // The orbits of the forms H make up all of them.
    let (all_forms, q) = (((q as f64).powi(weight + 1) - 1.0) / (q - 1) as f64, q as f64);
    branchings(forms).flat_map(move |branching| {
        let orbit =
            if branching.stabiliser.is_empty() { q + 1.0 } else { (q * q * q - q) / branching.stabiliser.len() as f64 };
        let (branching, size) = (Arc::new(branching), count.min(PART_SIZE));
        let share = orbit / all_forms * size as f64 / count as f64;
        (0..count / size)
            .map(move |i| (Part { branching: branching.clone(), numbers: i * size..(i + 1) * size }, share))
    })
}

fn has_trace_one(a: u32, k: &Logarithms) -> bool {
    let conjugates = std::iter::successors(Some(a), |a| Some(k.square(a))).take(k.units.count_ones() as usize);
    conjugates.fold(0, |sum, a| k.add(&sum, &a)) == 1
}

impl Part {
    pub fn visit(&self, forms: &Forms, sink: &mut Sink<'_>) {
        let (k, weight, h) = (&forms.k, forms.degree, &self.branching.h);
        let (q, d) = (u64::from(k.units) + 1, h.poly.degree());
        let twist = h.pow(2, k).scale(&(1..).find(|a| has_trace_one(*a, k)).expect("the trace is onto"), k);
        for number in self.numbers.clone() {
            let mut f = vec![0; 2 * weight];
            for (exponent, digit) in (0..d).chain((2 * d + 1..2 * weight).step_by(2)).zip(0..) {
                f[exponent] = (number / q.pow(digit) % q).fit::<u32>();
            }
            let f = Form::new(Poly::new(f, k), 2 * weight);
            if weight_if_smooth_at_infinity(&f.poly, &h.poly, k) != Some(weight)
                || singular_points(&f.poly, &h.poly, k).degree() > 0
            {
                continue;
            }
            let Some((matrices, is_own_twist)) = self.branching.symmetries_if_least(&f, k) else { continue };
            let other = (!is_own_twist).then(|| f.add(&twist, k));
            for f in std::iter::once(f).chain(other) {
                sink(&Model { f, h: h.clone() }, if is_own_twist { matrices } else { 2 * matrices });
            }
        }
    }
}

impl Branching {
    /// The number of matrices that take the curve to itself or to its quadratic twist, and whether one does the latter.
    fn symmetries_if_least(&self, f: &Form<Logarithms>, k: &Logarithms) -> Option<(u64, bool)> {
        let shifts = 0..if self.stabiliser.is_empty() { k.units + 1 } else { 0 };
        let affine = shifts.flat_map(|s| (1..=k.units).map(move |lambda| (Mobius([lambda, s, 0, 1]), 1)));
        let (mut matrices, mut is_own_twist) = (0, false);
        for (matrix, multiplier) in self.stabiliser.iter().cloned().chain(affine) {
            stop::check();
            let image =
                reduction(&f.substitute(&matrix, k).poly.scale(&k.inv(&k.square(&multiplier)), k), &self.h.poly, k);
            match image.rest.coefficients().cmp(f.poly.coefficients()) {
                Ordering::Less => return None,
                Ordering::Equal => {
                    (matrices, is_own_twist) = (matrices + 1, is_own_twist || has_trace_one(image.constant, k))
                }
                Ordering::Greater => {}
            }
        }
        Some((matrices, is_own_twist))
    }
}
