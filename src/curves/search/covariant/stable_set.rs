//! A small set of points that every isomorphism respects: the roots of one multiplicity in a covariant.
//!
//! # Algorithm
//!
//! For a separable form F of degree N ≥ 3, one of three covariants is not zero.
//!
//! 1. If p | N, Euler's identity x·F_x + z·F_z = 0 makes F_x/z a covariant, of degree N − 2. It is
//!    not zero, as F is no p-th power.
//! 2. Otherwise take the Hessian over N − 1, which is N·F·F″ − (N − 1)·F′², of degree 2N − 4.
//! 3. If that vanishes, then at a root of F we get N ≡ 1 (mod p), and so F″ = 0. For odd p this says
//!    F = x·A(xʳ) + z·B(xʳ) with r a power of p. For the largest such r, the Wronskian of A and B is
//!    not zero, and is a covariant in xʳ.
//!
//! The last has degree 0 only when A and B are linear. Then F is equivalent to xʳ − x.

use super::centre::pair_through;
use crate::algebra::{Field, Gf, Poly};
use crate::curves::curve::Form;

#[derive(Clone, Debug)]
pub struct StableSet<K: Field> {
    /// The multiplicity that the points have in the covariant.
    pub multiplicity: usize,
    /// A separable form.
    pub points: Form<K>,
}

/// [`smallest`], on bare words where it can be.
pub fn smallest_over(form: &Form<Gf>, k: &Gf) -> Option<StableSet<Gf>> {
    let Some((form, word)) = form.in_words(k) else { return smallest(form, k) };
    smallest(&form, word)
        .map(|set| StableSet { multiplicity: set.multiplicity, points: Form::of_words(&set.points, k) })
}

/// Few points that every automorphism respects; `None` if the form is equivalent to xʳ − x.
pub fn stable_points(form: &Form<Gf>, k: &Gf) -> Option<Form<Gf>> {
    smallest_over(form, k).map(|set| set.points)
}

/// Two points that every automorphism respects, if the Hessian shows them.
pub fn stable_pair(form: &Form<Gf>, k: &Gf) -> Option<Form<Gf>> {
    let points = stable_points(form, k)?;
    match points.degree {
        1 => pair_through(form, &points, k),
        2 => Some(points),
        _ => None,
    }
}

/// `None` if the form is equivalent to xʳ − x, for a power r of p.
fn smallest<K: Field>(form: &Form<K>, k: &K) -> Option<StableSet<K>> {
    let (covariant, stride) = first_covariant(form, k);
    let (multiplicity, points) =
        covariant.squarefree_parts(k).into_iter().min_by_key(|(m, points)| (points.degree, *m))?;
    // The roots of a form in xʳ are the r-th roots of its own.
    let root = |c: &K::Elem| (0..stride.ilog(k.small_characteristic())).fold(c.clone(), |c, _| k.pth_root(&c));
    Some(StableSet { multiplicity: multiplicity * stride, points: points.map(k, root) })
}

/// A non-zero covariant, as a form in x^stride.
fn first_covariant<K: Field>(form: &Form<K>, k: &K) -> (Form<K>, usize) {
    let Form { poly: f, degree: n } = form;
    let p = k.small_characteristic();
    let slope = f.derivative(k);
    if n.is_multiple_of(p) {
        return (Form::new(slope, n - 2), 1);
    }
    let curvature = f.mul(&slope.derivative(k), k).scale(&k.natural(*n as u64), k);
    let hessian = curvature.sub(&slope.mul(&slope, k).scale(&k.natural(*n as u64 - 1), k), k);
    if !hessian.is_zero() {
        return (Form::new(hessian, 2 * n - 4), 1);
    }
    let exponents = || f.coefficients().iter().enumerate().filter(|(_, c)| !k.is_zero(c)).map(|(i, _)| i);
    let mut r = p;
    while n % (r * p) == 1 && exponents().all(|i| i % (r * p) <= 1) {
        r *= p;
    }
    let [b, a] = [0, 1].map(|start| Poly::new(f.coefficients().iter().skip(start).step_by(r).cloned().collect(), k));
    let wronskian = a.derivative(k).mul(&b, k).sub(&a.mul(&b.derivative(k), k), k);
    (Form::new(wronskian, 2 * (n / r) - 2), r)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteField;
    use crate::algebra::Ring;
    use crate::testing::*;

    #[test]
    fn the_set_moves_with_the_form() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut wronskians = 0;
        for k in &odd_fields()[..4] {
            let p = k.small_characteristic();
            for (degree, stride) in (4..24).flat_map(|degree| [(degree, 1), (degree, p)]) {
                let term = |i: usize| if i % stride <= 1 { k.random(&mut rng) } else { k.zero() };
                let form = Form::new(Poly::new((0..=degree).map(term).collect(), k), degree);
                if !form.is_separable(k) {
                    continue;
                }
                wronskians += usize::from(first_covariant(&form, k).1 > 1);
                let m = random_matrix(k, &mut rng);
                match (smallest(&form, k), smallest(&form.substitute(&m, k), k)) {
                    (Some(set), Some(moved)) => assert!(set.points.multiplier(&m, &moved.points, k).is_some()),
                    (set, moved) => assert!(set.is_none() && moved.is_none()),
                }
            }
        }
        assert!(wronskians > 5);
    }
}
