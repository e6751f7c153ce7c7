use dashu_int::UBig;

use super::standard::standard_field;
use super::*;
use crate::algebra::Ring;
use crate::algebra::field::{Field, FiniteField};
use crate::algebra::poly::Poly;

fn mersenne(bits: usize) -> UBig {
    (UBig::ONE << bits) - 1u8
}

/// Primes at both ends of each width.
fn primes() -> Vec<UBig> {
    let words = [3, 10007, 1_048_573, 1_048_583, (1 << 61) - 1, u64::MAX - 58].map(UBig::from);
    let wide = [mersenne(89), mersenne(128) - 158u8, mersenne(130) - 4u8, mersenne(256) - 188u8];
    let long = [mersenne(384) - 316u16, mersenne(521), mersenne(1024) - 104u8, mersenne(1279)];
    words.into_iter().chain(wide).chain(long).collect()
}

/// The field with steps of these degrees above GF(p).
fn tower(p: impl Into<UBig>, steps: &[usize]) -> Gf {
    let mut k = Gf::prime(&p.into());
    steps.iter().for_each(|degree| k.extend(*degree).unwrap());
    k
}

fn towers() -> Vec<Gf> {
    let mut towers = vec![
        tower(3u8, &[12]),
        tower(3u8, &[2, 2, 3]),
        tower(5u8, &[3, 4]),
        tower(10007u16, &[2, 9, 2]),
        tower(11u8, &[10]),
    ];
    towers.extend(primes().into_iter().take(12).map(|p| tower(p, &[2, 2])));
    towers
}

/// Random elements of every field of the tower.
fn samples(k: &Gf, rng: &mut fastrand::Rng) -> Vec<GfElem> {
    k.levels().flat_map(|level| [level.random(rng), level.random(rng), level.generator()]).collect()
}

#[test]
fn prime_fields_agree_with_integer_arithmetic() {
    let mut rng = fastrand::Rng::with_seed(1);
    for p in &primes() {
        let k = &Gf::prime(p);
        let residue = |a: &GfElem| k.residues(a).pop().unwrap_or_default();
        let mut values: Vec<_> = (0..40).map(|_| k.random(&mut rng)).collect();
        values.extend([k.one(), k.integer(-1), k.integer(-1), k.integer(-2), k.zero()]);
        for pair in values.windows(2) {
            let (a, b) = (residue(&pair[0]), residue(&pair[1]));
            assert_eq!(residue(&k.add(&pair[0], &pair[1])), (&a + &b) % p);
            assert_eq!(residue(&k.sub(&pair[0], &pair[1])), (&a + p - &b) % p);
            assert_eq!(residue(&k.mul(&pair[0], &pair[1])), &a * &b % p);
            assert_eq!(k.decimal(a.to_string().as_bytes()), pair[0]);
            assert_eq!(k.decimal((&a * &b * &b).to_string().as_bytes()), k.reduce(&(&a * &b * &b)));
            assert_eq!(k.sort_key(&pair[0]).cmp(&k.sort_key(&pair[1])), a.cmp(&b));
        }
        let squares: UBig = values.iter().map(|a| residue(a).pow(2)).sum();
        assert_eq!(residue(&k.dot(values.iter().zip(&values))), squares % p);
    }
}

#[test]
fn towers_are_fields_whichever_levels_meet() {
    let mut rng = fastrand::Rng::with_seed(2);
    for k in &towers() {
        let values = samples(k, &mut rng);
        crate::algebra::testing::assert_field(k, &values);
        for a in &values {
            assert_eq!(k.frobenius(a), k.pow_big(a, k.characteristic()));
            assert_eq!(k.pth_root(&k.frobenius(a)), *a);
            assert_eq!(FrobeniusPower::new(k, 2).apply(a, k), k.frobenius(&k.frobenius(a)));
        }
    }
}

#[test]
fn square_roots_are_found_exactly_for_squares() {
    let mut rng = fastrand::Rng::with_seed(3);
    for k in &towers()[..10] {
        let non_square = radicals::non_square(k);
        assert_eq!(k.pow_big(&non_square, &(k.order() >> 1)), k.integer(-1));
        for a in samples(k, &mut rng).iter().filter(|a| !k.is_zero(a)) {
            assert_eq!(radicals::sqrt(k, &k.square(a)), Some(radicals::smaller_sign(k, a.clone())));
            assert_eq!(radicals::sqrt(k, &k.mul(&k.square(a), &non_square)), None);
        }
    }
}

#[test]
fn adjoined_roots_are_roots_and_earlier_elements_stay_valid() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut k = tower(7u8, &[2]);
    let mut found = Vec::new();
    for degree in [2, 3, 2, 3] {
        let f = Poly::power_minus(degree, (0..degree).map(|_| k.random(&mut rng)).collect(), &k);
        found.push((k.adjoin_root(&f).unwrap(), f));
    }
    let unity = k.adjoin_root_of_unity(11).unwrap();
    assert!(k.pow(&unity, 11) == k.one() && unity != k.one());
    assert!(found.iter().all(|(root, f)| k.is_zero(&f.evaluate(root, &k))));
}

#[test]
fn embeddings_respect_products_and_retract() {
    let mut rng = fastrand::Rng::with_seed(5);
    for (target, degree) in [(tower(5u8, &[3, 4]), 6), (tower(3u8, &[2, 2, 3]), 4), (tower(10007u16, &[12]), 6)] {
        let source = standard_field(&target, degree).unwrap();
        let embedding = Embedding::least(&source, &target);
        let (a, b) = (source.random(&mut rng), source.random(&mut rng));
        assert_eq!(embedding.raise(&source.mul(&a, &b)), target.mul(&embedding.raise(&a), &embedding.raise(&b)));
        assert_eq!(embedding.lowering().preimage(&embedding.raise(&a)), Some(a));
        assert_eq!(embedding.lowering().preimage(&target.random(&mut rng)), None);
    }
}

#[test]
#[should_panic(expected = "zero has no inverse")]
fn an_inverse_of_zero_is_an_assertion() {
    let k = tower(7u8, &[2]);
    k.inv(&k.zero());
}

#[test]
#[should_panic(expected = "does not lie in")]
fn an_element_cannot_meet_a_field_below_its_own() {
    let k = tower(7u8, &[2]);
    k.prime_field().square(&k.generator());
}

#[test]
fn a_power_by_digits_is_the_power_by_squares() {
    let rng = &mut fastrand::Rng::with_seed(7);
    for k in &towers() {
        let (a, units) = (k.random(rng), k.order() - 1u8);
        for exponent in [&units / 2u8, &units / 7u8 + 5u8, &units * 3u8, k.characteristic().sqr()] {
            assert_eq!(k.pow_big(&a, &exponent), crate::algebra::ring::power_by_squares(&a, &exponent, k));
        }
    }
}

#[test]
fn the_basis_of_a_simple_extension_is_the_powers_of_its_generator() {
    use crate::algebra::Coordinates;
    for k in &[tower(2u8, &[131]), tower(3u8, &[12]), tower(mersenne(89), &[3])] {
        assert!(k.powers(&k.generator()).take(k.degree()).enumerate().all(|(i, power)| power == k.basis_element(i)));
    }
}
