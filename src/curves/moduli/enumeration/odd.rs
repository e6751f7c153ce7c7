//! Odd characteristic: the separable forms up to PGL₂, and above each its one or two double covers.
//!
//! Each class has q + 1 forms that are least under affine maps, one for each point that is put at infinity. To choose among
//! them at once, a point has a *rank*: 0 for a root, and else by h₃²/h₂³, for the values there of two covariants (see
//! `lifting/group/base_point.rs`). Only a form whose infinity has the least rank is kept, and most fail at the first few points.

use std::sync::Arc;

use super::Sink;
use super::least::{Forms, List};
use crate::algebra::poly::is_separable;
use crate::algebra::{Fit as _, Poly, Ring};
use crate::curves::curve::{Form, Model};
use crate::stop;

/// A beginning is continued in at least this many ways, and a part has about this many forms.
const LEAST_CONTINUATIONS: usize = 64;
const PART_SIZE: usize = 1 << 13;

/// Beginnings of polynomials of this degree.
pub struct Part {
    degree: usize,
    beginnings: Vec<List>,
}

pub fn parts(forms: Arc<Forms>) -> impl Iterator<Item = (Part, f64)> + Send {
    let q = forms.k.units as usize + 1;
    let free =
        (1..forms.degree - 4).find(|free| q.pow((*free).fit()) >= LEAST_CONTINUATIONS).unwrap_or(forms.degree - 4);
    let continuations = q.pow(free.fit());
    let all = (q as f64).powi(forms.degree.fit::<i32>() - 2) * (q + 1) as f64 / (q - 1) as f64;
    [forms.degree - 1, forms.degree].into_iter().flat_map(move |degree| {
        let (forms, mut list) = (forms.clone(), List::new());
        let mut beginnings =
            std::iter::from_fn(move || forms.advance(&mut list, degree + 1 - free, degree).then(|| list.clone()))
                .fuse();
        std::iter::from_fn(move || {
            let beginnings: Vec<_> = beginnings.by_ref().take(PART_SIZE.div_ceil(continuations)).collect();
            let share = (beginnings.len() * continuations) as f64 / all;
            (!beginnings.is_empty()).then_some((Part { degree, beginnings }, share))
        })
    })
}

/// The rank of one point, for the forms F + t with one F: h₂ = h2[1]·g₀ + h2[0] and h₃ = h3[2]·g₀² + h3[1]·g₀ + h3[0],
/// where g₀ = value + t.
struct Rank {
    value: u32,
    h2: [u32; 2],
    h3: [u32; 3],
}

impl Rank {
    /// `factors` are those of [`factors`].
    fn new([g0, g1, g2, g3]: [u32; 4], factors: &[u32; 5], forms: &Forms) -> Self {
        let k = &forms.k;
        let square = k.square(&g1);
        let terms = [square, g2, k.mul(&square, &g1), k.mul(&g1, &g2), g3];
        let [a, b, c, d, e] = std::array::from_fn(|i| k.mul(&terms[i], &factors[i]));
        Self { value: g0, h2: [a, b], h3: [c, d, e] }
    }

    fn at(&self, t: u32, forms: &Forms) -> u32 {
        let k = &forms.k;
        let g0 = k.add(&self.value, &t);
        let horner = |sum: u32, c: &u32| k.add(&k.mul(&sum, &g0), c);
        match (g0, horner(self.h2[1], &self.h2[0]), horner(horner(self.h3[2], &self.h3[1]), &self.h3[0])) {
            (0, ..) => 0,
            (_, 0, 0) => 1,
            (_, 0, _) => 2,
            (_, _, 0) => 3,
            (_, h2, h3) => 4 + (2 * h3 + 3 * (k.units + 1 - h2)) % k.units,
        }
    }
}

/// The integer factors of g₁² and g₀g₂ in h₂, and of g₁³, g₀g₁g₂ and g₀²g₃ in h₃.
fn factors(forms: &Forms) -> [u32; 5] {
    let n = forms.degree as i64;
    [1 - n, 2 * n, (n - 1) * (n - 2), -3 * n * (n - 2), 3 * n * n].map(|factor| forms.k.integer(factor))
}

/// The first four Taylor coefficients at y.
fn taylor(f: &[u32], y: u32, forms: &Forms) -> [u32; 4] {
    let step = |sum: u32, c: u32| forms.k.add(&forms.k.mul(&sum, &y), &c);
    f.iter().fold([0; 4], |[g0, g1, g2, g3], c| [step(g0, *c), step(g1, g0), step(g2, g1), step(g3, g2)])
}

impl Part {
    pub fn visit(&self, forms: &Forms, sink: &mut Sink<'_>) {
        let (k, factors) = (&forms.k, factors(forms));
        let mut ranks = Vec::new();
        for beginning in &self.beginnings {
            let mut f = beginning.clone();
            f.resize(self.degree + 1, 0);
            loop {
                stop::check();
                let own = if self.degree < forms.degree {
                    0
                } else {
                    Rank::new([f[0], f[1], f[2], f[3]], &factors, forms).at(0, forms)
                };
                ranks.clear();
                for t in 0..=k.units {
                    let mut ties = List::new();
                    let is_least = (0..=k.units).all(|y| {
                        if ranks.len() == y as usize {
                            ranks.push(Rank::new(taylor(&f, y, forms), &factors, forms));
                        }
                        let rank = ranks[y as usize].at(t, forms);
                        if rank == own {
                            ties.push(y);
                        }
                        rank >= own
                    });
                    if is_least {
                        double_covers(
                            &f[..self.degree].iter().copied().chain([t]).collect::<List>(),
                            &ties,
                            forms,
                            sink,
                        );
                    }
                }
                // The next of the coefficients between the beginning and the constant term.
                let Some(place) = (beginning.len()..self.degree).rfind(|i| f[*i] < k.units) else { break };
                f[place] += 1;
                f[place + 1..].fill(0);
            }
        }
    }
}

/// The classes of a form that is separable and least. The twist by a non-square is another curve, unless a map that fixes
/// the form multiplies it by one.
fn double_covers(f: &[u32], ties: &[u32], forms: &Forms, sink: &mut Sink<'_>) {
    /// The generator of the units. Squares have odd codes.
    const NON_SQUARE: u32 = 2;
    let (k, mut matrices, mut is_own_twist) = (&forms.k, 0, false);
    let points = std::iter::once(None).chain(ties.iter().copied().map(Some));
    let is_least = forms.is_least_at(f, points, &mut |_, multiplier| {
        matrices += 1;
        is_own_twist |= multiplier % 2 == 0;
    });
    let form = Form::new(Poly::new(f.iter().rev().copied().collect(), k), forms.degree);
    if !is_least || !is_separable(form.poly.coefficients(), k) {
        return;
    }
    let twist = (!is_own_twist).then(|| form.scale(&NON_SQUARE, k));
    for form in std::iter::once(form).chain(twist) {
        sink(&Model::of_form(form), if is_own_twist { matrices } else { 2 * matrices });
    }
}
