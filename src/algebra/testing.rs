//! One test of the axioms, for every type of ring and field.

use super::field::Field;
use super::groups::closure;
use super::ring::Ring;

pub fn assert_field<K: Field>(k: &K, values: &[K::Elem]) {
    assert_ring(k, values);
    assert!(values.iter().all(|a| k.is_zero(a) || k.mul(a, &k.inv(a)) == k.one()));
}

/// Asserts the axioms on all triples of these elements.
pub fn assert_ring<K: Ring>(k: &K, values: &[K::Elem]) {
    for a in values {
        assert_eq!((&k.add(a, &k.zero()), &k.mul(a, &k.one())), (a, a));
        assert!(k.is_zero(&k.add(a, &k.neg(a))));
        assert_eq!(k.times(3, a), k.add(a, &k.double(a)));
        for b in values {
            assert_eq!((k.add(a, b), k.mul(a, b)), (k.add(b, a), k.mul(b, a)));
            assert_eq!(&k.add(&k.sub(a, b), b), a);
            for c in values {
                assert_eq!(k.mul(&k.mul(a, b), c), k.mul(a, &k.mul(b, c)));
                assert_eq!(k.mul(a, &k.add(b, c)), k.add(&k.mul(a, b), &k.mul(a, c)));
                assert_eq!(k.mul(a, &k.add(b, c)), k.dot2(a, b, c, a));
            }
        }
    }
}

#[test]
fn the_prime_fields_of_each_width_are_fields() {
    use super::prime::{Packed, Wide128, Wide256, Wide2048, Word};

    fn assert_on_powers(k: &impl Packed) {
        assert_field(k, &[0, 1, 50, 333, 7001].map(|exponent| k.sub(&k.pow(&k.natural(7), exponent), &k.one())));
    }
    let below_power_of_two = |bits: usize, gap: u8| (dashu_int::UBig::ONE << bits) - gap;
    [3, 10007, u64::MAX - 58].map(Word::new).iter().for_each(assert_on_powers);
    assert_on_powers(&Wide128::new(&below_power_of_two(128, 159)));
    assert_on_powers(&Wide256::new(&below_power_of_two(255, 19)));
    assert_on_powers(&Wide2048::new(&below_power_of_two(521, 1)));
}

impl super::groups::Table {
    /// The symmetric group on n letters.
    pub fn symmetric(n: usize) -> Self {
        let product = |g: &Vec<usize>, h: &Vec<usize>| h.iter().map(|i| g[*i]).collect::<Vec<_>>();
        let cycle = (0..n).map(|i| (i + 1) % n).collect();
        let swap = (0..n).map(|i| if i < 2 { 1 - i } else { i }).collect();
        Self::new(&Vec::from_iter(closure((0..n).collect(), &[cycle, swap], product)), product).unwrap()
    }
}
