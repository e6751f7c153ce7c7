//! The path of almost every curve: two quadratic covariants leave at most one involution to test.
//! It needs no inversion, no factoring and, up to genus 4, no allocation.
//!
//! Forms are kept as their derivatives ∂ˣⁱ∂ᶻᴺ⁻ⁱF, on which a transvectant is a sliding dot
//! product. Those are covariant in every characteristic, though for p ≤ N they often vanish.

use smallvec::SmallVec;

use crate::algebra::FiniteField;
use crate::algebra::binomial::{Binomials, factorials};
use crate::curve::{Form, Mobius};
use crate::deadline;

type Row<K> = SmallVec<[<K as crate::algebra::Field>::Elem; 12]>;

/// The reduced group, where the shortcut can tell.
pub enum Verdict<K: FiniteField> {
    Trivial,
    Involution(Mobius<K>),
    Unknown,
}

/// The constants for one field and one even degree N ≥ 6.
pub struct Shortcut<K: FiniteField> {
    /// i!·(N − i)!.
    to_derivatives: Vec<K::Elem>,
    /// (−1)ʲ·C(N − 2, j).
    pairing: Vec<K::Elem>,
    /// i!·(4 − i)!/2.
    quartic_to_derivatives: [K::Elem; 5],
}

impl<K: FiniteField> Shortcut<K> {
    pub fn new(n: usize, k: &K) -> Self {
        let (factorials, binomials) = (factorials(n, k), Binomials::up_to(n, k));
        let signed = |j| if j % 2 == 0 { binomials.choose(n - 2, j) } else { k.neg(&binomials.choose(n - 2, j)) };
        Self {
            to_derivatives: factorials.iter().zip(factorials.iter().rev()).map(|(a, b)| k.mul(a, b)).collect(),
            pairing: (0..=n - 2).map(signed).collect(),
            quartic_to_derivatives: [12, 3, 2, 3, 12].map(|c| k.natural(c)),
        }
    }

    pub fn decide(&self, form: &Form<K>, k: &K) -> Verdict<K> {
        let mut derivatives: Row<K> = SmallVec::from_elem(k.zero(), form.degree + 1);
        for ((d, c), scale) in derivatives.iter_mut().zip(form.poly.coefficients()).zip(&self.to_derivatives) {
            *d = k.mul(c, scale);
        }
        let quartic = self.quartic(&derivatives, k);
        let q = descend(&mut derivatives, &quartic, k);
        let d: [_; 5] = std::array::from_fn(|i| k.mul(&quartic[i], &self.quartic_to_derivatives[i]));
        let r: [_; 3] = std::array::from_fn(|i| pair(&q, &d[i..], k));

        // An automorphism has eigenvalue ±1 on q and on r, the same if (q, r) ≠ 0. If they also span
        // a non-degenerate plane, it is the identity or the involution that fixes their Jacobian.
        let [qq, qr, rr] = [pair(&q, &q, k), pair(&q, &r, k), pair(&r, &r, k)];
        let middle = k.cross(&q[2], &r[0], &q[0], &r[2]);
        let (low, high) = (k.cross(&q[1], &r[0], &q[0], &r[1]), k.cross(&q[1], &r[2], &q[2], &r[1]));
        let involution = Mobius([middle.clone(), k.add(&low, &low), k.add(&high, &high), k.neg(&middle)]);
        let square = k.neg(&involution.determinant(k));
        if [&qq, &qr, &rr, &square].into_iter().any(|c| k.is_zero(c)) {
            return Verdict::Unknown;
        }

        // F∘M = μF forces μ² = (M²)ᴺ: one value of F refutes it before any substitution.
        let image = form.evaluate(&[middle, involution.0[2].clone()], k);
        let expected = k.mul(&k.pow(&square, form.degree as u64 / 2), &form.poly.coefficient(form.degree, k));
        if (image == expected || image == k.neg(&expected)) && form.multiplier(&involution, form, k).is_some() {
            Verdict::Involution(involution)
        } else {
            Verdict::Trivial
        }
    }

    /// The coefficients of (F, F)_{N−2}.
    fn quartic(&self, a: &[K::Elem], k: &K) -> [K::Elem; 5] {
        let length = self.pairing.len();
        let weighted = |i: usize| -> Row<K> { self.pairing.iter().zip(&a[i..]).map(|(w, c)| k.mul(w, c)).collect() };
        let (low, high) = (weighted(0), weighted(2));
        let against = |row: &[K::Elem], j: usize| k.dot(row.iter().zip(a[j..j + length].iter().rev()));
        let double = |c: K::Elem| k.add(&c, &c);
        let centre = k.add(&against(&low, 2), &double(against(&weighted(1), 1)));
        let [c1, c3] = [against(&low, 1), against(&high, 1)].map(|c| double(double(c)));
        [against(&low, 0), c1, double(centre), c3, against(&high, 2)]
    }
}

/// Applies (·, c)₄ down to a quadratic, with (·, c)₃ as the last step when 4 divides the degree.
fn descend<K: FiniteField>(a: &mut [K::Elem], c: &[K::Elem; 5], k: &K) -> [K::Elem; 3] {
    let operator = [c[4].clone(), k.neg(&c[3]), c[2].clone(), k.neg(&c[1]), c[0].clone()];
    let mut length = a.len();
    while length > 5 {
        deadline::check();
        length -= 4;
        for i in 0..length {
            a[i] = k.dot(operator.iter().zip(&a[i..i + 5]));
        }
    }
    if length == 3 {
        return [a[0].clone(), a[1].clone(), a[2].clone()];
    }
    // The operators of ∂c/∂x and of −∂c/∂z.
    let multiple = |n: u64, c: &K::Elem| k.mul(&k.natural(n), c);
    let dx: [_; 4] = std::array::from_fn(|j| multiple(4 - j as u64, &operator[j]));
    let dz: [_; 4] = std::array::from_fn(|j| multiple(j as u64 + 1, &operator[j + 1]));
    let apply = |operator: &[K::Elem; 4], i: usize| k.dot(operator.iter().zip(&a[i..i + 4]));
    let (low, high) = (k.neg(&apply(&dz, 0)), apply(&dx, 1));
    [k.add(&low, &low), k.sub(&apply(&dx, 0), &apply(&dz, 1)), k.add(&high, &high)]
}

/// (q, r)₂, on the first three derivatives of r.
#[inline]
fn pair<K: FiniteField>(q: &[K::Elem; 3], r: &[K::Elem], k: &K) -> K::Elem {
    let middle = k.neg(&k.add(&q[1], &q[1]));
    k.dot([(&q[2], &r[0]), (&middle, &r[1]), (&q[0], &r[2])].into_iter())
}
