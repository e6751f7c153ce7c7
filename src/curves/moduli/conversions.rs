//! The formulas between the invariants of genus 2 (Mestre, *Construction de courbes de genre 2 à partir de leurs modules*,
//! section 1; Igusa, *Arithmetic variety of moduli for genus two*, Ann. of Math. 72, 1960, section 4).

use crate::algebra::{AnyElem, AnyField, Field, Ring};

/// Entry i is a polynomial in the entries before it, plus a multiple of entry i.
pub fn igusa_clebsch_of_clebsch<K: Field>([a, b, c, d]: &[K::Elem; 4], k: &K) -> [K::Elem; 4] {
    let terms: [&[(i64, &[_])]; 4] = [
        &[(-120, &[a])],
        &[(-720, &[a, a]), (6750, &[b])],
        &[(8640, &[a, a, a]), (-108_000, &[a, b]), (202_500, &[c])],
        &[
            (-62208, &[a, a, a, a, a]),
            (972_000, &[a, a, a, b]),
            (1_620_000, &[a, a, c]),
            (-3_037_500, &[a, b, b]),
            (-6_075_000, &[b, c]),
            (-4_556_250, &[d]),
        ],
    ];
    terms.map(|terms| k.sum_of_terms(terms))
}

/// For p > 5. The system is triangular, so it is solved from the top.
pub fn clebsch_of_igusa_clebsch(values: &[AnyElem; 4], k: &AnyField) -> [AnyElem; 4] {
    let mut clebsch = [(); 4].map(|()| k.zero());
    for (i, multiple) in [-120, 6750, 202_500, -4_556_250].into_iter().enumerate() {
        clebsch[i] = k.div(&k.sub(&values[i], &igusa_clebsch_of_clebsch(&clebsch, k)[i]), &k.integer(multiple));
    }
    clebsch
}

/// For p > 3.
pub fn igusa_of_igusa_clebsch<K: Field>([i2, i4, i6, i10]: &[K::Elem; 4], k: &K) -> [K::Elem; 5] {
    let over = |terms: &[(i64, &[&K::Elem])], n: u64| k.div(&k.sum_of_terms(terms), &k.natural(n));
    let j2 = over(&[(1, &[i2])], 8);
    let j4 = over(&[(4, &[&j2, &j2]), (-1, &[i4])], 96);
    let j6 = over(&[(8, &[&j2, &j2, &j2]), (-160, &[&j2, &j4]), (-1, &[i6])], 576);
    with_j8([j2, j4, j6, over(&[(1, &[i10])], 4096)], k)
}

pub fn igusa_clebsch_of_igusa<K: Field>([j2, j4, j6, _, j10]: &[K::Elem; 5], k: &K) -> [K::Elem; 4] {
    let terms: [&[(i64, &[_])]; 4] = [
        &[(8, &[j2])],
        &[(4, &[j2, j2]), (-96, &[j4])],
        &[(8, &[j2, j2, j2]), (-160, &[j2, j4]), (-576, &[j6])],
        &[(4096, &[j10])],
    ];
    terms.map(|terms| k.sum_of_terms(terms))
}

/// 4·J8 = J2·J6 − J4², for p ≠ 2.
fn with_j8<K: Field>([j2, j4, j6, j10]: [K::Elem; 4], k: &K) -> [K::Elem; 5] {
    let j8 = k.div(&k.cross(&j2, &j6, &j4, &j4), &k.natural(4));
    [j2, j4, j6, j8, j10]
}

/// One of the points with these absolute invariants, for p ≠ 2.
pub fn igusa_of_g2([g1, g2, g3]: &[AnyElem; 3], k: &AnyField) -> [AnyElem; 5] {
    let values = match [g1, g2, g3].map(|g| k.is_zero(g)) {
        [false, ..] => [g1.clone(), k.mul(g1, g2), k.mul(&k.square(g1), g3), k.pow(g1, 4)],
        [_, false, _] => [k.zero(), g2.clone(), k.mul(g2, g3), k.square(g2)],
        [.., false] => [k.zero(), k.zero(), k.square(g3), k.pow(g3, 3)],
        _ => [k.zero(), k.zero(), k.zero(), k.one()],
    };
    with_j8(values, k)
}
