use super::*;
use crate::algebra::Ring;
use crate::algebra::field::FiniteField;
use crate::algebra::prime::Word;
use crate::testing::{field, random_monic};

fn factors_multiply_back<K: FiniteField>(k: &K) {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..20 {
        let mut random = |degree| random_monic(degree, k, &mut rng);
        let f = random(7).mul(&random(2).pow(3, k), k).mul(&random(1).pow(5, k), k);
        let parts = f.squarefree_parts(k);
        assert_eq!(parts.iter().fold(Poly::one(k), |g, (m, part)| g.mul(&part.pow(*m, k), k)), f);
        let factors: Vec<_> = f.irreducible_factors(k).collect();
        assert!(factors.iter().all(|g| g.is_irreducible(k)) && factors.is_sorted_by_key(Poly::degree));
        assert_eq!(factors.iter().fold(Poly::one(k), |g, h| g.mul(h, k)), f.radical(k));
        assert!(!is_separable(f.coefficients(), k) && is_separable(f.radical(k).coefficients(), k));
    }
}

#[test]
fn factoring_is_complete() {
    for p in [3, 5, 10007] {
        factors_multiply_back(&Word::new(p));
        factors_multiply_back(&field(p, 3));
    }
}

#[test]
fn irreducible_quartics_over_gf3_number_eighteen() {
    let k = Word::new(3);
    let quartic = |i: u64| Poly::new([i, i / 3, i / 9, i / 27, 1].map(|c| k.natural(c % 3)).to_vec(), &k);
    assert_eq!((0..81).filter(|i| quartic(*i).is_irreducible(&k)).count(), (81 - 9) / 4);
}

#[test]
fn division_and_euclid_satisfy_their_identities() {
    let mut rng = fastrand::Rng::with_seed(5);
    for k in &[field(3, 1), field(10007, 2)] {
        for _ in 0..30 {
            let [f, g, common] = [(); 3].map(|()| random_monic(rng.usize(1..12), k, &mut rng));
            let (quotient, remainder) = f.div_rem(&g, k);
            assert!(quotient.mul(&g, k).add(&remainder, k) == f && remainder.degree() < g.degree());
            assert_eq!(f.mul(&common, k).gcd(&g.mul(&common, k), k), f.gcd(&g, k).mul(&common, k));
            if f.gcd(&g, k).degree() == 0 {
                assert_eq!(f.inverse_mod(&g, k).mul_mod(&f, &g, k), Poly::one(k));
            }
        }
    }
}
