//! The invariants of Clebsch and Igusa of a curve of genus 2. `docs/moduli.md` states each normalisation.

use std::collections::HashMap;

use super::conversions::{igusa_clebsch_of_clebsch, igusa_of_igusa_clebsch};
use crate::algebra::{Field, Fit as _};
use crate::curves::curve::Model;

/// J2 to J10 as polynomials over Z in the coefficients (Igusa, *Arithmetic variety of moduli for genus two*, Ann. of Math. 72,
/// 1960, section 4).
const TERMS: &str = include_str!("igusa.tsv");

/// [`scaled_clebsch`] has this factor, to half the degree of each invariant.
const SCALE: u64 = 10800;

/// J2, J4, J6, J8 and J10.
pub fn igusa<K: Field>(model: &Model<K>, k: &K) -> [K::Elem; 5] {
    if k.small_characteristic() <= 5 {
        return from_table(model, k);
    }
    igusa_of_igusa_clebsch(&unscaled(igusa_clebsch_of_clebsch(&scaled_clebsch(model, k), k), k), k)
}

/// The product of the coefficients that some letters stand for. Each is computed once.
fn monomial<K: Field>(
    letters: &'static str,
    known: &mut HashMap<&'static str, K::Elem>,
    coefficients: &[K::Elem],
    k: &K,
) -> K::Elem {
    let Some(last) = letters.bytes().last() else { return k.one() };
    known.get(letters).cloned().unwrap_or_else(|| {
        let product = k.mul(
            &monomial(&letters[..letters.len() - 1], known, coefficients, k),
            &coefficients[usize::from(last - b'a')],
        );
        known.entry(letters).or_insert(product).clone()
    })
}

/// In any characteristic.
fn from_table<K: Field>(model: &Model<K>, k: &K) -> [K::Elem; 5] {
    let (characteristic, coefficients) = match k.small_characteristic() {
        2 => ("even\t", [model.f.coefficients(k), model.h.coefficients(k)].concat()),
        _ => ("odd\t", model.branch_form(k).coefficients(k)),
    };
    let (mut values, mut known) = ([(); 5].map(|()| k.zero()), HashMap::with_capacity(1700));
    for line in TERMS.lines().filter_map(|line| line.strip_prefix(characteristic)) {
        let mut cells = line.split('\t');
        let [degree, multiple, factors] = [(); 3].map(|()| cells.next().expect("a term has three cells"));
        let [degree, multiple] = [degree, multiple].map(|n| n.parse::<i64>().expect("the table has integers"));
        let (of_f, of_h) = factors.split_at(factors.bytes().take_while(|letter| *letter < b'h').count());
        let [of_f, of_h] = [of_f, of_h].map(|letters| monomial(letters, &mut known, &coefficients, k));
        let value = &mut values[degree.fit::<usize>() / 2 - 1];
        *value = k.add(value, &k.mul(&k.mul(&k.integer(multiple), &of_f), &of_h));
    }
    values
}

/// Clebsch's A, B, C and D of 4f + h², for p > 5.
pub fn clebsch<K: Field>(model: &Model<K>, k: &K) -> [K::Elem; 4] {
    unscaled(scaled_clebsch(model, k), k)
}

fn unscaled<K: Field>(values: [K::Elem; 4], k: &K) -> [K::Elem; 4] {
    std::array::from_fn(|i| k.div(&values[i], &k.pow(&k.natural(SCALE), [1, 2, 3, 5][i])))
}

/// With i = (F, F)₄, y₁ = (F, i)₄ and y₂ = (i, y₁)₂, the invariants are (F, F)₆, (i, i)₄, (i, (i, i)₂)₄ and (y₂, y₂)₂ (Mestre,
/// *Construction de courbes de genre 2 à partir de leurs modules*, section 1).
///
/// A form Σ C(n, j)·aⱼ·xʲ is kept as its aⱼ. Those of 60·F and of 10800·i are integral, so no fraction arises.
fn scaled_clebsch<K: Field>(model: &Model<K>, k: &K) -> [K::Elem; 4] {
    let form = model.four_branch_forms(k).poly;
    let f: [_; 7] = std::array::from_fn(|j| k.times([60, 10, 4, 3, 4, 10, 60][j], &form.coefficient(j, k)));
    let quadratic = |terms: &[(i64, usize, usize)]| {
        let weighted: smallvec::SmallVec<[_; 4]> =
            terms.iter().map(|(c, a, _)| k.mul(&k.integer(*c), &f[*a])).collect();
        k.dot(weighted.iter().zip(terms.iter().map(|(_, _, b)| &f[*b])))
    };
    let i = [
        [(6, 0, 4), (-24, 1, 3), (18, 2, 2)],
        [(3, 0, 5), (-9, 1, 4), (6, 2, 3)],
        [(1, 0, 6), (-9, 2, 4), (8, 3, 3)],
        [(3, 1, 6), (-9, 2, 5), (6, 3, 4)],
        [(6, 2, 6), (-24, 3, 5), (18, 4, 4)],
    ]
    .map(|terms| quadratic(&terms));
    // For g of even degree n, (·, g)ₙ is a sliding dot product with the (−1)ʲ·C(n, j)·gₙ₋ⱼ.
    let apply = |operator: &[K::Elem], form: &[K::Elem]| k.dot(operator.iter().zip(form));
    let of_i: [_; 5] = std::array::from_fn(|j| k.mul(&k.integer([1, -4, 6, -4, 1][j]), &i[4 - j]));
    let y1: [_; 3] = std::array::from_fn(|j| apply(&of_i, &f[j..]));
    let of_y1 = [y1[2].clone(), k.mul(&k.integer(-2), &y1[1]), y1[0].clone()];
    let y2: [_; 3] = std::array::from_fn(|j| apply(&of_y1, &i[j..]));
    // (i, (i, i)₂)₄ is 6 times the Hankel determinant of i.
    let cofactors = [(2, 4, 3, 3), (2, 3, 1, 4), (1, 3, 2, 2)].map(|(a, b, c, d)| k.cross(&i[a], &i[b], &i[c], &i[d]));
    [
        quadratic(&[(6, 0, 6), (-36, 1, 5), (90, 2, 4), (-60, 3, 3)]),
        apply(&of_i, &i),
        k.times(6, &apply(&cofactors, &i)),
        k.times(6, &k.cross(&y2[0], &y2[2], &y2[1], &y2[1])),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn the_transvectants_give_what_the_table_does() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for k in &[field(7, 2), field(11, 1), field(10007, 1)] {
            for model in (0..10).map(|_| random_binary_model(3, k, rng)) {
                assert_eq!(igusa(&model, k), from_table(&model, k));
            }
        }
    }
}
