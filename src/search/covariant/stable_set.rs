//! A small set of points that every isomorphism respects: the roots of one multiplicity in a
//! covariant. One of three covariants is non-zero for every form but those equivalent to x^r − x.

use crate::algebra::{FiniteField, Poly};
use crate::curve::Form;

#[derive(Clone)]
pub enum Covariant<K: FiniteField> {
    /// The form is equivalent to x^r − x, for a power r of p.
    Subline,
    /// A multiplicity, and the separable form of the roots that have it.
    Roots(usize, Form<K>),
}

pub fn smallest<K: FiniteField>(form: &Form<K>, k: &K) -> Covariant<K> {
    let (covariant, stride) = first_covariant(form, k);
    let mut classes: Vec<_> =
        covariant.poly.squarefree_parts(k).into_iter().map(|(m, part)| (m, part.degree(), part)).collect();
    let at_infinity = covariant.multiplicity_at_infinity();
    match classes.iter_mut().find(|(m, ..)| *m == at_infinity) {
        Some((_, size, _)) => *size += 1,
        None if at_infinity > 0 => classes.push((at_infinity, 1, Poly::one(k))),
        None => {}
    }
    match classes.into_iter().min_by_key(|(m, size, _)| (*size, *m)) {
        Some((m, size, part)) => Covariant::Roots(m * stride, Form::new(root_of_frobenius(&part, stride, k), size)),
        None => Covariant::Subline,
    }
}

/// A non-zero covariant, as a form in x^stride.
fn first_covariant<K: FiniteField>(form: &Form<K>, k: &K) -> (Form<K>, usize) {
    let (f, n, p) = (&form.poly, form.degree, k.small_characteristic());
    let slope = f.derivative(k);
    if n.is_multiple_of(p) {
        // By Euler's identity, F_x/z = −F_z/x is then a covariant.
        return (Form::new(slope, n - 2), 1);
    }
    let curvature = f.mul(&slope.derivative(k), k).scale(&k.natural(n as u64), k);
    let hessian = curvature.sub(&slope.mul(&slope, k).scale(&k.natural(n as u64 - 1), k), k);
    if !hessian.is_zero() {
        return (Form::new(hessian, 2 * n - 4), 1);
    }
    // Now F = x·A(x^r) + z·B(x^r). For the largest such r, the Wronskian of A and B is not zero.
    let exponents = || f.coefficients().iter().enumerate().filter(|(_, c)| !k.is_zero(c)).map(|(i, _)| i);
    let mut r = p;
    while n % (r * p) == 1 && exponents().all(|i| i % (r * p) <= 1) {
        r *= p;
    }
    let [b, a] = [0, 1].map(|start| Poly::new(f.coefficients().iter().skip(start).step_by(r).cloned().collect(), k));
    let wronskian = a.derivative(k).mul(&b, k).sub(&a.mul(&b.derivative(k), k), k);
    (Form::new(wronskian, 2 * (n / r) - 2), r)
}

/// The polynomial whose roots are the r-th roots of those of `f`, for a power r of p.
fn root_of_frobenius<K: FiniteField>(f: &Poly<K>, r: usize, k: &K) -> Poly<K> {
    let times = r.ilog(k.small_characteristic()) as usize;
    f.map(k, |c| k.frobenius_power(c, times * (k.degree() - 1)))
}
