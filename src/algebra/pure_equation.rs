//! The non-zero solutions of xⁿ = ν, counted without finding one.

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::field::Field;

/// For n prime to p there are n of them over the closure. The exponent 0 stands for no condition.
#[derive(Clone, Debug)]
pub struct PureEquation<K: Field> {
    pub exponent: usize,
    pub value: K::Elem,
}

impl<K: Field> PureEquation<K> {
    /// The equation of the solutions that also have x^exponent = value, if there are any. It is Euclid's algorithm
    /// on the exponents: xᵃ = α and xᵇ = β give x^(a mod b) = α/β^⌊a/b⌋.
    pub fn and(&self, exponent: usize, value: K::Elem, k: &K) -> Option<Self> {
        let (mut upper, mut lower) = (Self { exponent, value }, self.clone());
        while lower.exponent > 0 {
            let power = k.pow(&lower.value, (upper.exponent / lower.exponent) as u64);
            if upper.exponent.is_multiple_of(lower.exponent) {
                return (power == upper.value).then_some(lower);
            }
            let rest = Self { exponent: upper.exponent % lower.exponent, value: k.div(&upper.value, &power) };
            upper = std::mem::replace(&mut lower, rest);
        }
        Some(upper)
    }

    /// As [`Self::and`], for an exponent of any size.
    pub fn and_big(&self, exponent: &UBig, value: &K::Elem, k: &K) -> Option<Self> {
        let (quotient, remainder) = exponent.div_rem(self.exponent);
        self.and(remainder, k.div(value, &k.pow_big(&self.value, &quotient)), k)
    }

    /// The solutions with x^exponent = 1, and those with −1.
    pub fn by_sign_of_power(&self, exponent: &UBig, k: &K) -> [Option<Self>; 2] {
        let (quotient, remainder) = exponent.div_rem(self.exponent);
        let rest = if self.value == k.one() { k.one() } else { k.inv(&k.pow_big(&self.value, &quotient)) };
        [rest.clone(), k.neg(&rest)].map(|value| self.and(remainder, value, k))
    }
}
