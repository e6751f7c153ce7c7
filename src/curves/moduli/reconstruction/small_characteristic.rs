//! Normal forms in the characteristics 3 and 5, over a small extension.
//!
//! Transvectants fail there, but derivatives are covariants. For p = 3 that is F′, which loses the terms in 1, x³ and x⁶. For
//! p = 5 it is F″, which loses those in 1, x, x⁵ and x⁶. In each case J2 is the discriminant of the covariant, and its standard
//! forms leave so few coefficients that the invariants give them one after another. The formulas for those follow by
//! substitution.

use crate::algebra::{Field, Gf, GfElem, Poly, Ring};
use crate::curves::curve::Form;
use crate::error::Result;

/// J4, J6 and J10 of the multiple whose J2 is `wanted`.
fn rescaled([j2, j4, j6, j10]: [&GfElem; 4], wanted: i64, k: &Gf) -> [GfElem; 3] {
    let scale = k.div(&k.integer(wanted), j2);
    [(j4, 2), (j6, 3), (j10, 5)].map(|(j, weight)| k.mul(j, &k.pow(&scale, weight)))
}

/// Two numbers with this sum and product. The first is not 0, unless both are.
fn with_sum_and_product(sum: &GfElem, product: &GfElem, k: &mut Gf) -> Result<[GfElem; 2]> {
    let first = match k.is_zero(product) {
        true => sum.clone(),
        false => k.adjoin_root(&Poly::new(vec![product.clone(), k.neg(sum), k.one()], k))?,
    };
    Ok([first.clone(), k.sub(sum, &first)])
}

/// u·x⁶ + x⁴ + v·x³ + x² + w has J2 = 1. With S = u + w and P = uw,
///
/// ```text
/// J4 = v² + S − P − 1,    J10 = P·(P − S² + S + J4),    P·(S + 1) = T(S),
/// ```
///
/// where T = W² + W − S³ + J4³ + 1 − J6 and W = J4 + 1 − S. So S is a root of a sextic.
fn general_modulo_three(invariants: [&GfElem; 4], k: &mut Gf) -> Result<[GfElem; 7]> {
    let [j4, j6, j10] = &rescaled(invariants, 1, k);
    let poly = |coefficients: &[GfElem]| Poly::new(coefficients.to_vec(), k);
    let w = poly(&[k.add(j4, &k.one()), k.integer(-1)]);
    let rest = poly(&[k.sum_of_terms(&[(1, &[j4, j4, j4]), (1, &[]), (-1, &[j6])]), k.zero(), k.zero(), k.integer(-1)]);
    let t = w.mul(&w, k).add(&w, k).add(&rest, k);
    let [next, cofactor] = [poly(&[k.one(), k.one()]), poly(&[j4.clone(), k.one(), k.integer(-1)])];
    let sextic = t.mul(&t.add(&next.mul(&cofactor, k), k), k).sub(&next.pow(2, k).scale(j10, k), k);
    let s = k.adjoin_root(&sextic)?;
    let p = match k.try_div(&t.evaluate(&s, k), &next.evaluate(&s, k)) {
        Some(p) => p,
        None => k.adjoin_root(&Poly::new(vec![k.neg(j10), cofactor.evaluate(&s, k), k.one()], k))?,
    };
    let [u, w] = with_sum_and_product(&s, &p, k)?;
    let v = k.adjoin_sqrt(&k.sum_of_terms(&[(1, &[j4]), (1, &[&p]), (-1, &[&s]), (1, &[])]))?;
    Ok([w, k.zero(), k.one(), v, k.one(), k.zero(), u])
}

fn modulo_three(invariants @ [j2, j4, j6, j10]: [&GfElem; 4], k: &mut Gf) -> Result<[GfElem; 7]> {
    if !k.is_zero(j2) {
        return general_modulo_three(invariants, k);
    } else if k.is_zero(j4) {
        // u·x⁶ + x + w has J6 = −u³w³ and J10 = −u⁴.
        return Ok([k.div(&k.pth_root(j6), j10), k.one(), k.zero(), k.zero(), k.zero(), k.zero(), k.pow(j10, 4)]);
    }
    // u·x⁶ + x⁴ + v·x³ + w has J4 = w, J6 = v⁶ − u³w³ − uw² and J10 = −uw³.
    let (w, u) = (j4, &k.neg(&k.div(j10, &k.pow(j4, 3))));
    let v = k.adjoin_sqrt(&k.pth_root(&k.sum_of_terms(&[(1, &[j6]), (1, &[u, u, u, w, w, w]), (1, &[u, w, w])])))?;
    Ok([w.clone(), k.zero(), k.zero(), v, k.one(), k.zero(), u.clone()])
}

/// u·x⁶ + v·x⁵ + x³ + w·x + t has J2 = 2. With P = tu and Q = vw,
///
/// ```text
/// J4 = P − Q + 1,    J6 = −(P − Q)² − 2(P + Q) − 1,    J10 = (a polynomial in P and Q) − 2(u²w³ + t²v³).
/// ```
fn general_modulo_five(invariants: [&GfElem; 4], k: &mut Gf) -> Result<[GfElem; 7]> {
    let [j4, j6, j10] = &rescaled(invariants, 2, k);
    let difference = &k.sub(j4, &k.one());
    // Modulo 5, a half is −2.
    let sum = &k.sum_of_terms(&[(2, &[j6]), (2, &[]), (2, &[difference, difference])]);
    let [p, q] = &[-2, 2].map(|sign| k.sum_of_terms(&[(-2, &[sum]), (sign, &[difference])]));
    let terms = [
        (-1, 5, 0),
        (2, 4, 0),
        (2, 3, 1),
        (2, 3, 0),
        (2, 2, 2),
        (2, 2, 1),
        (-1, 2, 0),
        (2, 1, 3),
        (1, 0, 5),
        (2, 0, 4),
        (1, 0, 3),
    ];
    let monomial = |(c, i, j): (i64, u64, u64)| k.sum_of_terms(&[(c, &[&k.pow(p, i), &k.pow(q, j)])]);
    let both = k.double(&terms.into_iter().fold(j10.clone(), |rest, term| k.sub(&rest, &monomial(term))));
    let [r, _] = with_sum_and_product(&both, &monomial((1, 2, 3)), k)?;
    let [u, v, w, t] = match () {
        () if !k.is_zero(&r) => [k.inv(&r), k.div(q, &r), r.clone(), k.mul(p, &r)],
        () if k.is_zero(p) => [k.zero(), q.clone(), k.one(), k.zero()],
        () => [k.one(), k.zero(), k.zero(), p.clone()],
    };
    Ok([t, w, k.zero(), k.one(), k.zero(), v, u])
}

fn modulo_five(invariants @ [j2, j4, j6, j10]: [&GfElem; 4], k: &mut Gf) -> Result<[GfElem; 7]> {
    if !k.is_zero(j2) {
        general_modulo_five(invariants, k)
    } else if !k.is_zero(j4) {
        // u·x⁶ + x² + w·x + t has J4 = 2u, J6 = tu² and J10 = u³·(w² + t + t³u − t⁵u²).
        let u = &k.div(j4, &k.natural(2));
        let (t, quotient) = (&k.div(j6, &k.square(u)), &k.div(j10, &k.pow(u, 3)));
        let square = k.sum_of_terms(&[(1, &[quotient]), (-1, &[t]), (-1, &[t, t, t, u]), (1, &[&k.pow(t, 5), u, u])]);
        Ok([t.clone(), k.adjoin_sqrt(&square)?, k.one(), k.zero(), k.zero(), k.zero(), u.clone()])
    } else if !k.is_zero(j6) {
        // v·x⁵ + x² + t has J6 = v² and J10 = −2t·v⁴.
        let t = k.div(&k.double(j10), &k.square(j6));
        Ok([t, k.zero(), k.one(), k.zero(), k.zero(), k.adjoin_sqrt(j6)?, k.zero()])
    } else {
        Ok([0, -1, 0, 0, 0, 1, 0].map(|c| k.integer(c)))
    }
}

/// A sextic with these J2, J4, J6 and J10, up to their weights. `k` may grow.
pub fn sextic(invariants: [&GfElem; 4], k: &mut Gf) -> Result<Form<Gf>> {
    let normal_form = if k.small_characteristic() == 3 { modulo_three } else { modulo_five };
    let coefficients = normal_form(invariants, k)?;
    Ok(Form::new(Poly::new(coefficients.into(), k), 6))
}
