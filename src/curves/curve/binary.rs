//! Changes of y in characteristic 2, where the curve is w² + w = f/h².
//!
//! The change y ↦ y + u keeps h, and adds u² + u·h to f.

use super::change_of_y::ChangeOfY;
use crate::algebra::{Field, Formula, Poly, Printable};
use crate::error::{Error, Result};
use crate::stop;

/// F = rest + u² + u·H + constant·H². Two forms F have the same `rest` exactly when a change of y over
/// the closure takes the one to the other.
pub struct Reduction<K: Field> {
    pub rest: Poly<K>,
    pub u: Poly<K>,
    pub constant: K::Elem,
}

/// With d the degree of h, the leading term of u² + u·h for u = c·xⁱ is in x²ⁱ if i > d, and in xⁱ⁺ᵈ if
/// i < d. So those terms of f, and the one in x²ᵈ, can be removed from the top down.
pub fn reduction<K: Field>(f: &Poly<K>, h: &Poly<K>, k: &K) -> Reduction<K> {
    let (d, scale) = (h.degree(), k.inv(&h.leading(k)));
    let mut rest = f.coefficients().to_vec();
    rest.resize(rest.len().max(2 * d + 1), k.zero());
    let (mut u, mut constant) = (vec![k.zero(); rest.len().div_ceil(2)], k.zero());
    let terms: Vec<_> = h.coefficients().iter().enumerate().filter(|(_, c)| !k.is_zero(c)).collect();
    for i in (0..u.len()).rev() {
        stop::check();
        if i == d {
            constant = k.mul(&rest[2 * d], &k.square(&scale));
            terms.iter().for_each(|(j, c)| rest[2 * j] = k.add(&rest[2 * j], &k.mul(&constant, &k.square(c))));
            continue;
        }
        u[i] = if i > d { k.pth_root(&rest[2 * i]) } else { k.mul(&rest[i + d], &scale) };
        rest[2 * i] = k.add(&rest[2 * i], &k.square(&u[i]));
        terms.iter().for_each(|(j, c)| rest[i + j] = k.add(&rest[i + j], &k.mul(&u[i], c)));
    }
    Reduction { rest: Poly::new(rest, k), u: Poly::new(u, k), constant }
}

/// The square roots of the even and the odd part: f = E² + x·O².
pub fn halves<K: Field>(f: &Poly<K>, k: &K) -> [Poly<K>; 2] {
    [0, 1].map(|start| Poly::new(f.coefficients().iter().skip(start).step_by(2).map(|c| k.pth_root(c)).collect(), k))
}

/// The x of the affine singular points: there h = 0 and h′·y = f′, where y² = f.
pub fn singular_points<K: Field>(f: &Poly<K>, h: &Poly<K>, k: &K) -> Poly<K> {
    let [f_slope, h_slope] = [f, h].map(|g| g.derivative(k));
    h.gcd(&f_slope.mul(&f_slope, k).add(&h_slope.mul(&h_slope, k).mul(f, k), k), k)
}

/// g + 1, if the model is smooth at infinity.
pub fn weight_if_smooth_at_infinity<K: Field>(f: &Poly<K>, h: &Poly<K>, k: &K) -> Option<usize> {
    let n = h.degree().max(f.degree().div_ceil(2));
    if h.degree() == n {
        return Some(n);
    }
    let slope = k.square(&h.coefficient(n - 1, k));
    (k.square(&f.coefficient(2 * n - 1, k)) != k.mul(&slope, &f.coefficient(2 * n, k))).then_some(n)
}

/// [f, h] of a smooth model of the same curve, for h ≠ 0, and the change of y that gives it.
///
/// At the singular points take u with u² ≡ f. After y ↦ y + u their product s divides h, and s² divides f.
pub fn smooth_model<K: Field>(mut f: Poly<K>, mut h: Poly<K>, k: &K) -> ([Poly<K>; 2], ChangeOfY<K>) {
    let changed = |f: &Poly<K>, u: &Poly<K>, h: &Poly<K>| f.add(&u.mul(&u.add(h, k), k), k);
    let mut change = ChangeOfY::identity(k);
    while let points = singular_points(&f, &h, k).radical(k)
        && points.degree() > 0
    {
        let u = square_root_modulo(&f, &points, k);
        f = changed(&f, &u, &h).quotient(&points.mul(&points, k), k);
        h = h.quotient(&points, k);
        change = change.then(&u, &points, k);
    }
    while weight_if_smooth_at_infinity(&f, &h, k).is_none() {
        let u = Poly::monomial(k.pth_root(&f.leading(k)), f.degree() / 2, k);
        f = changed(&f, &u, &h);
        change = change.then(&u, &Poly::one(k), k);
    }
    ([f, h], change)
}

/// Modulo a separable m = E² + x·O², the root of x is E/O.
pub fn square_root_modulo<K: Field>(f: &Poly<K>, modulus: &Poly<K>, k: &K) -> Poly<K> {
    let ([even, odd], [top, bottom]) = (halves(f, k), halves(modulus, k));
    even.add(&odd.mul(&top, k).mul(&bottom.inverse_mod(modulus, k), k), k).rem(modulus, k)
}

/// g + 1. Refuses an equation that is singular or has genus below 2. `generator` names the field's, for messages.
pub fn weight_of_smooth<K: Printable>(f: &Poly<K>, h: &Poly<K>, generator: &str, k: &K) -> Result<usize> {
    let print = |g: &Poly<K>| g.formula("x", generator, k);
    let place = |points: Poly<K>| match points.radical(k) {
        x if x.degree() == 1 => {
            let x = x.root_of_linear(k);
            format!("({}, {})", k.formula(&x, generator), k.formula(&k.pth_root(&f.evaluate(&x, k)), generator))
        }
        points => format!("the points with {} = 0", print(&points)),
    };
    if h.is_zero() {
        let points = Some(f.derivative(k)).filter(|slope| slope.degree() > 0);
        let singular = points.map_or(if f.derivative(k).is_zero() { "every point" } else { "infinity" }.into(), place);
        return Err(Error::input(format!(
            "in characteristic 2, y^2 = f is inseparable over the line, and no hyperelliptic curve: it is singular at {singular}; give y^2 + h*y = f with h not 0"
        )));
    }
    let points = singular_points(f, h, k);
    let singular = match weight_if_smooth_at_infinity(f, h, k) {
        _ if points.degree() > 0 => place(points),
        None => "infinity".into(),
        Some(n @ 3..) => return Ok(n),
        Some(n) => return Err(Error::input(format!("the genus is {}, and must be at least 2", n.saturating_sub(1)))),
    };
    let ([f, h], _) = smooth_model(f.clone(), h.clone(), k);
    let remark = match h.degree().max(f.degree().div_ceil(2)) {
        n @ 3.. => {
            let left = Formula::sum([Formula::symbol("y").pow(2), print(&h).times(Formula::symbol("y"))]);
            format!("a change of y gives the smooth model {left} = {}, of genus {}", print(&f), n - 1)
        }
        _ => "no smooth model of it has genus 2 or more".into(),
    };
    Err(Error::input(format!("the curve is singular at {singular}; {remark}")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::curve::Model;
    use crate::testing::*;

    #[test]
    fn changes_of_y_keep_the_rest_and_singularities_come_off() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &binary_fields() {
            for weight in 3..8 {
                let Model { f, h } = random_binary_model(weight, k, &mut rng);
                let (f, h, u) = (f.poly, h.poly, random_form(weight, k, &mut rng).poly);
                let changed = f.add(&u.mul(&u.add(&h, k), k), k);
                assert_eq!(reduction(&changed, &h, k).rest, reduction(&f, &h, k).rest);

                let factor = random_monic(2, k, &mut rng);
                let h_times = h.mul(&factor, k);
                let singular = f.mul(&factor.pow(2, k), k).add(&u.mul(&u.add(&h_times, k), k), k);
                let ([smooth_f, smooth_h], _) = smooth_model(singular, h_times, k);
                assert_eq!((reduction(&smooth_f, &h, k).rest, &smooth_h), (reduction(&f, &h, k).rest, &h));
            }
        }
    }
}
