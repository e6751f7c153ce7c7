//! The path of almost every curve: two quadratic covariants leave at most one involution to test.
//! It needs no factoring, and for p > N no inversion.
//!
//! # Algorithm
//!
//! Up to constant factors, let c = (F, F)_{N−2}, a quartic. Transvectants with c lead from F down
//! to a quadratic q₁, and q₂ = (c, q₁)₂ is another. PGL₂ acts faithfully on the quadratics, as the
//! rotations for the pairing (·, ·)₂, and an automorphism of F has each qᵢ as an eigenvector.
//!
//! A map of order p has one eigenvector. A rotation of order above 2 has three: its axis, and two isotropic
//! vectors that are orthogonal to that. A half turn has its axis, and the plane orthogonal to it. So let q₁ and q₂
//! be independent, not orthogonal, and not both isotropic. Then an automorphism is the identity, or the half
//! turn about the Jacobian J = (q₁, q₂)₁. In the other cases, any of the three that is not isotropic still has
//! two roots that every automorphism respects. For most dihedral groups the quadratics vanish, and c is the square
//! of the axis.
//!
//! Each of c, q₁ and q₂ is computed by a formula with integer coefficients. Its covariance is then
//! an identity over Z, and holds for every odd p. For p ≤ N the formulas would vanish, so they are first divided
//! by a power of p that leaves them integral. Where the quadratics degenerate still, others are made from the roots of c.
//! If those fail too, the verdict is unknown, never wrong. It never depends on the coordinate, and callers rely on that.
//!
//! A form of degree n is kept as its n-th derivatives ∂ˣⁱ∂ᶻⁿ⁻ⁱ, which are i!·(n − i)! times its
//! coefficients. On those, the transvectant with a form of lower degree is a sliding dot product.

use smallvec::{SmallVec, smallvec};

use crate::algebra::integer::valuation;
use crate::algebra::poly::is_separable;
use crate::algebra::{Field, Poly, Ring};
use crate::curves::curve::{Form, Mobius};
use crate::stop;

/// Up to genus 4 it needs no allocation.
type Row<K> = SmallVec<[<K as Ring>::Elem; 11]>;
/// The second derivatives ∂ᶻᶻ, ∂ˣᶻ and ∂ˣˣ of a quadratic.
type Quadratic<K> = [<K as Ring>::Elem; 3];

/// The reduced group, where the shortcut can tell.
pub enum Verdict<K: Field> {
    Trivial,
    Involution(Mobius<K>),
    /// The group is not known, but it respects the two fixed points of this half turn.
    Axis(Mobius<K>),
    Unknown,
}

/// The constants for one field and one even degree N ≥ 6.
pub struct Shortcut<K: Field> {
    /// i!·(N − i)!, without the power of p that divides them all.
    to_derivatives: Vec<K::Elem>,
    /// The coefficient cₘ is Σᵢ κᵢ·fᵢ·f₍N−2+m−i₎. For each m, the pairs (i, κᵢ) that do not vanish.
    quartic_terms: [Vec<(usize, K::Elem)>; 5],
    /// i!·(4 − i)!/2.
    quartic_to_derivatives: [K::Elem; 5],
}

impl<K: Field> Shortcut<K> {
    pub fn new(n: usize, k: &K) -> Self {
        // Each factorial as the exponent of p in it, and the rest.
        let p = k.small_characteristic() as u64;
        let mut factorials = vec![(0, k.one())];
        for i in 1..=n as u64 {
            let ((exponent, rest), own) = (&factorials[factorials.len() - 1], valuation(i, p));
            factorials.push((exponent + own, k.mul(rest, &k.natural(i / p.pow(own)))));
        }
        let pairs =
            Vec::from_iter(factorials.iter().zip(factorials.iter().rev()).map(|(a, b)| (a.0 + b.0, k.mul(&a.1, &b.1))));
        let least = pairs.iter().map(|pair| pair.0).min();
        let term = |m: usize, i: usize| {
            let ((exponent, rest), factor) = (&pairs[n - 2 + m - i], quartic_factor(n, m, i));
            let own = (factor != 0).then(|| valuation(factor.unsigned_abs(), p))?;
            Some((exponent + own, i, k.mul(rest, &k.integer(factor / p.pow(own) as i64))))
        };
        let terms: [Vec<_>; 5] =
            std::array::from_fn(|m| (m.saturating_sub(2)..=(n - 2 + m) / 2).filter_map(|i| term(m, i)).collect());
        let least_in_quartic = terms.iter().flatten().map(|term| term.0).min();
        let small_factorial = |i: usize| (1..=i as u64).product::<u64>();
        Self {
            to_derivatives: pairs
                .into_iter()
                .map(|pair| if Some(pair.0) == least { pair.1 } else { k.zero() })
                .collect(),
            quartic_terms: terms.map(|own| {
                own.into_iter()
                    .filter(|term| Some(term.0) == least_in_quartic)
                    .map(|(_, i, factor)| (i, factor))
                    .collect()
            }),
            quartic_to_derivatives: std::array::from_fn(|i| k.natural(small_factorial(i) * small_factorial(4 - i) / 2)),
        }
    }

    /// For all N + 1 coefficients of F, from that of zᴺ up.
    pub fn decide(&self, f: &[K::Elem], k: &K) -> Verdict<K> {
        let (c, quadratics) = self.covariants(f, k);
        match verdict_from(&quadratics, f, k) {
            decided @ (Verdict::Trivial | Verdict::Involution(_)) => decided,
            partial => after_degenerate(partial, &c, f, k),
        }
    }

    /// c, q₁ and q₂.
    fn covariants(&self, f: &[K::Elem], k: &K) -> ([K::Elem; 5], [Quadratic<K>; 2]) {
        let mut row: Row<K> = smallvec![k.zero(); f.len()];
        let row = row.as_mut_slice();
        let c: [_; 5] = std::array::from_fn(|m| {
            let (terms, top) = (&self.quartic_terms[m], f.len() - 3 + m);
            row.iter_mut().zip(terms).for_each(|(product, (i, _))| *product = k.mul(&f[*i], &f[top - i]));
            k.dot(terms.iter().map(|term| &term.1).zip(&*row))
        });
        row.iter_mut()
            .zip(f.iter().zip(&self.to_derivatives))
            .for_each(|(derivative, (a, b))| *derivative = k.mul(a, b));
        let q1 = descend(row, &c, k);
        let c_derivatives: [_; 5] = std::array::from_fn(|i| k.mul(&c[i], &self.quartic_to_derivatives[i]));
        let q2 = std::array::from_fn(|i| pairing(&q1, &c_derivatives[i..], k));
        (c, [q1, q2])
    }
}

/// The coefficient of fᵢ·fₗ in cₘ, for i + l = N − 2 + m and i ≤ l, divided by l!·(N − l)! and a constant.
///
/// With a the derivatives of F, each derivative of order N − 2 is a quadratic aⱼz² + 2aⱼ₊₁xz + aⱼ₊₂x², up to a half. So cₘ is
/// the sum of (−1)ʲ·C(N − 2, j)·C(2, r)·C(2, s)·a₍j+r₎·a₍N−2−j+s₎ over j and r + s = m. Here C(N − 2, j)·a₍j+r₎ is (N − 2)!·f₍j+r₎
/// times the factor that ∂ˣʳ∂ᶻ²⁻ʳ puts on that term.
fn quartic_factor(n: usize, m: usize, i: usize) -> i64 {
    let (x, z, binomials) = (i as i64, (n - i) as i64, [1, 2, 1]);
    let term = |r: usize| {
        let sign = if (i + r).is_multiple_of(2) { 1 } else { -1 };
        sign * binomials[r] * binomials[m - r] * [z * (z - 1), x * z, x * (x - 1)][r]
    };
    let ordered: i64 = (m.saturating_sub(2)..=m.min(2)).map(term).sum();
    if 2 * i == n - 2 + m { ordered } else { 2 * ordered }
}

/// What two quadratic covariants of F tell.
#[inline(always)]
fn verdict_from<K: Field>([q1, q2]: &[Quadratic<K>; 2], f: &[K::Elem], k: &K) -> Verdict<K> {
    // With J = J₂x² + J₁xz + J₀z², the half turn about J is [J₁, 2J₀; −2J₂, −J₁], whose square is
    // the discriminant of J.
    let j1 = k.cross(&q1[2], &q2[0], &q1[0], &q2[2]);
    let j0 = k.cross(&q1[1], &q2[0], &q1[0], &q2[1]);
    let minus_j2 = k.cross(&q1[1], &q2[2], &q1[2], &q2[1]);
    let half_turn = Mobius([j1.clone(), k.double(&j0), k.double(&minus_j2), k.neg(&j1)]);
    let discriminant = k.neg(&half_turn.determinant(k));
    let other = [q1, q2].into_iter().find(|q| !k.is_zero(&pairing(q, *q, k)));
    let are_independent = half_turn.0.iter().any(|c| !k.is_zero(c));
    match other {
        Some(_) if are_independent && !k.is_zero(&pairing(q1, q2, k)) => {}
        Some([zz, xz, xx]) => return Verdict::Axis(Mobius([xz.clone(), zz.clone(), k.neg(xx), k.neg(xz)])),
        None if k.is_zero(&discriminant) => return Verdict::Unknown,
        None => return Verdict::Axis(half_turn),
    }
    if k.is_zero(&discriminant) {
        return Verdict::Trivial;
    }
    // F∘M = μF forces μ² = (M²)ᴺ. So F(M·(1, 0)) = μ·F(1, 0) refutes it before any substitution.
    let n = f.len() - 1;
    let found = value_at(f, &j1, &half_turn.0[2], k);
    let expected = k.mul(&k.pow(&discriminant, n as u64 / 2), &f[n]);
    if found != expected && found != k.neg(&expected) {
        return Verdict::Trivial;
    }
    let form = Form::new(Poly::new(f.to_vec(), k), n);
    if form.multiplier(&half_turn, &form, k).is_some() { Verdict::Involution(half_turn) } else { Verdict::Trivial }
}

/// What more the quartic tells, when q₁ and q₂ have given only a `partial` verdict.
#[cold]
fn after_degenerate<K: Field>(partial: Verdict<K>, c: &[K::Elem; 5], f: &[K::Elem], k: &K) -> Verdict<K> {
    let quadratics = (k.small_characteristic() < f.len()).then(|| quadratics_from_roots(c, f, k)).flatten();
    let pairs = quadratics.iter().flat_map(|all| [[0, 1], [0, 2], [1, 2]].map(|pair| pair.map(|i| all[i].clone())));
    let mut best = partial;
    for verdict in pairs.map(|pair| verdict_from(&pair, f, k)) {
        match verdict {
            Verdict::Trivial | Verdict::Involution(_) => return verdict,
            Verdict::Axis(_) if matches!(best, Verdict::Unknown) => best = verdict,
            _ => {}
        }
    }
    if matches!(best, Verdict::Unknown) { axis_of_square(c, k) } else { best }
}

/// Σ λ(r)ʲ·(x − rz)²/c′(r) for j = 1, 2 and 3, over the roots r of c, if those are distinct.
///
/// The derivative c′(r) changes as a quadratic does at r. So λ = F/c′^(N/2) is a function on the roots up to one factor, and the
/// sums are covariants. For a monic c of degree d, the sum of g(r)/c′(r) over the finite roots is the coefficient of xᵈ⁻¹ in g mod c
/// (Lagrange's interpolation). A root at infinity has c′ = −1, and z² for its square.
fn quadratics_from_roots<K: Field>(c: &[K::Elem; 5], f: &[K::Elem], k: &K) -> Option<[Quadratic<K>; 3]> {
    let (c, weight) = (Poly::new(c.to_vec(), k), f.len() / 2);
    let c = (c.degree() >= 3 && is_separable(c.coefficients(), k)).then(|| c.monic(k))?;
    let denominator = c.derivative(k).pow_mod(&weight.into(), &c, k);
    let lambda = Poly::new(f.to_vec(), k).rem(&c, k).mul_mod(&denominator.inverse_mod(&c, k), &c, k);
    let at_infinity =
        if c.degree() == 4 { k.zero() } else { k.mul(&f[2 * weight], &k.pow(&k.integer(-1), weight as u64)) };
    let (mut power, sum) = (Poly::one(k), |g: &Poly<K>| g.coefficient(c.degree() - 1, k));
    Some([1, 2, 3].map(|j| {
        power = power.mul_mod(&lambda, &c, k);
        let times_x = power.mul_mod(&Poly::x(k), &c, k);
        [k.sub(&sum(&times_x.mul_mod(&Poly::x(k), &c, k)), &k.pow(&at_infinity, j)), k.neg(&sum(&times_x)), sum(&power)]
    }))
}

/// The axis of q, if the quartic is a multiple of q² for a separable q. The top coefficients of the quartic give q.
#[cold]
fn axis_of_square<K: Field>(c: &[K::Elem; 5], k: &K) -> Verdict<K> {
    let four_c4 = k.times(4, &c[4]);
    let q = match k.is_zero(&c[4]) {
        true => vec![c[1].clone(), k.double(&c[2])],
        false => {
            vec![k.cross(&four_c4, &c[2], &c[3], &c[3]), k.mul(&four_c4, &c[3]), k.mul(&four_c4, &k.double(&c[4]))]
        }
    };
    let (q, c) = (Form::new(Poly::new(q, k), 2), Poly::new(c.to_vec(), k));
    let (square, half_turn) = (q.poly.mul(&q.poly, k), q.half_turn(k));
    let is_square = c.scale(&square.leading(k), k) == square.scale(&c.leading(k), k);
    if is_square && !k.is_zero(&half_turn.determinant(k)) { Verdict::Axis(half_turn) } else { Verdict::Unknown }
}

/// q₁: applies (·, c)₄ to the derivatives `a` down to a quadratic, with (·, c)₃ as the last step
/// when 4 divides the degree. Up to a factor, (·, c)₄ is the operator c(−∂ᶻ, ∂ˣ).
fn descend<K: Field>(a: &mut [K::Elem], c: &[K::Elem; 5], k: &K) -> Quadratic<K> {
    let operator = [c[4].clone(), k.neg(&c[3]), c[2].clone(), k.neg(&c[1]), c[0].clone()];
    let mut length = a.len();
    while length > 5 {
        stop::check();
        length -= 4;
        for i in 0..length {
            a[i] = k.dot(operator.iter().zip(&a[i..i + 5]));
        }
    }
    if length == 3 {
        return [a[0].clone(), a[1].clone(), a[2].clone()];
    }
    // (G, c)₃ is x·(G, ∂ˣc)₃ + z·(G, ∂ᶻc)₃. These are the operators of ∂ˣc and of −∂ᶻc.
    let along_x: [_; 4] = std::array::from_fn(|j| k.times(4 - j, &operator[j]));
    let along_z: [_; 4] = std::array::from_fn(|j| k.times(j + 1, &operator[j + 1]));
    let apply = |operator: &[K::Elem; 4], i: usize| k.dot(operator.iter().zip(&a[i..i + 4]));
    [
        k.double(&k.neg(&apply(&along_z, 0))),
        k.sub(&apply(&along_x, 0), &apply(&along_z, 1)),
        k.double(&apply(&along_x, 1)),
    ]
}

/// (q, r)₂ = q_xx·r_zz − 2·q_xz·r_xz + q_zz·r_xx, on the first three derivatives of r.
#[inline(always)]
fn pairing<K: Field>(q: &Quadratic<K>, r: &[K::Elem], k: &K) -> K::Elem {
    let middle = k.neg(&k.double(&q[1]));
    k.dot([(&q[2], &r[0]), (&middle, &r[1]), (&q[0], &r[2])].into_iter())
}

/// Σ fᵢ·xⁱ·zᴺ⁻ⁱ.
#[inline(always)]
fn value_at<K: Field>(f: &[K::Elem], x: &K::Elem, z: &K::Elem, k: &K) -> K::Elem {
    let mut z_power = k.one();
    f.iter().rev().fold(k.zero(), |value, c| {
        let value = k.dot2(&value, x, c, &z_power);
        z_power = k.mul(&z_power, z);
        value
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Gf;
    use crate::curves::curve::transvectant::transvectant;
    use crate::testing::*;

    fn as_form([zz, xz, xx]: &Quadratic<Gf>, k: &Gf) -> Form<Gf> {
        Form::new(Poly::new(vec![zz.clone(), k.double(xz), xx.clone()], k), 2)
    }

    #[test]
    fn the_quadratics_are_multiples_of_the_plain_transvectants() {
        let (k, rng) = (&field(10007, 1), &mut fastrand::Rng::with_seed(1));
        for n in (6..=20).step_by(2) {
            let f = random_form(n, k, rng);
            let c = transvectant(&f, &f, n - 2, k);
            let mut q1 = f.clone();
            while q1.degree > 2 {
                q1 = transvectant(&q1, &c, if q1.degree == 4 { 3 } else { 4 }, k);
            }
            let q2 = transvectant(&c, &q1, 2, k);
            let (_, quick) = Shortcut::new(n, k).covariants(&f.coefficients(k), k);
            assert_eq!(quick.map(|q| as_form(&q, k).poly.monic(k)), [q1, q2].map(|q| q.poly.monic(k)));
        }
    }

    #[test]
    fn the_quadratics_from_the_roots_move_with_the_form() {
        let (k, rng) = (&field(10007, 1), &mut fastrand::Rng::with_seed(3));
        for n in (6..=14).step_by(2) {
            let f = random_form(n, k, rng);
            // Where the quartic has a root, that goes to infinity.
            let root = Poly::new(Shortcut::new(n, k).covariants(&f.coefficients(k), k).0.to_vec(), k).roots(k).pop();
            let m = root.map_or_else(|| random_matrix(k, rng), |root| Mobius::towards(&Some(root), k));
            let quadratics = |f: Vec<_>| {
                let (c, _) = Shortcut::new(n, k).covariants(&f, k);
                quadratics_from_roots(&c, &f, k).unwrap().map(|q| as_form(&q, k))
            };
            let moved = quadratics(f.substitute(&m, k).coefficients(k)).map(|q| q.poly.monic(k));
            assert_eq!(moved, quadratics(f.coefficients(k)).map(|q| q.substitute(&m, k).poly.monic(k)));
        }
    }

    #[test]
    fn a_generic_form_is_decided_in_every_small_characteristic() {
        let rng = &mut fastrand::Rng::with_seed(4);
        for k in &[field(3, 12), field(5, 8), field(7, 7), field(11, 6), field(13, 5), field(17, 5)] {
            for n in (6..=60).step_by(2) {
                let verdict = Shortcut::new(n, k).decide(&random_form(n, k, rng).coefficients(k), k);
                // For a few degrees, such as 2p − 4, the quartic is a square.
                let is_decided = matches!(verdict, Verdict::Trivial | Verdict::Axis(_));
                assert!(is_decided, "degree {n} in characteristic {}", k.small_characteristic());
            }
        }
    }

    #[test]
    fn no_verdict_is_wrong_in_any_characteristic() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut decided = [0, 0];
        for k in &[field(3, 1), field(3, 2), field(5, 1), field(7, 1), field(11, 1), field(13, 1), field(101, 1)] {
            for (n, step) in
                [6, 6, 6, 8, 8, 10, 12].into_iter().flat_map(|n| [1, 1, 1, 1, 1, 2, 2, 2, 3, 4].map(|step| (n, step)))
            {
                let Some(form) = symmetric_form(n, step, k, &mut rng) else { continue };
                let order = match Shortcut::new(n, k).decide(&form.coefficients(k), k) {
                    Verdict::Trivial => 1,
                    Verdict::Involution(_) => 2,
                    Verdict::Axis(_) | Verdict::Unknown => continue,
                };
                if let Some(expected) = reduced_order_by_brute_force(&form, k) {
                    assert_eq!(order, expected);
                    decided[order as usize - 1] += 1;
                }
            }
        }
        assert!(decided.iter().all(|count| *count > 5), "{decided:?}");
    }
}
