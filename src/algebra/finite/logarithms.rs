//! A small finite field on discrete logarithms, with Zech's table for sums.

use std::collections::HashMap;
use std::sync::Arc;

use super::element::GfElem;
use super::gf::Gf;
use super::radicals::root_of_unity;
use crate::algebra::field::Field;
use crate::algebra::{Fit as _, Ring};

/// Zero is 0, and gⁱ is i + 1, for a generator g of the units.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Logarithms {
    /// The number of units.
    pub units: u32,
    /// 1 + gⁱ.
    successors: Arc<[u32]>,
    /// 0, 1, …, p − 1.
    integers: Arc<[u32]>,
    elements: Arc<[GfElem]>,
}

impl Logarithms {
    pub fn new(k: &Gf) -> Self {
        let units = k.small_order() - 1;
        let generator = root_of_unity(k, units);
        let elements: Arc<[_]> = std::iter::once(k.zero()).chain(k.powers(&generator).take(units)).collect();
        let codes: HashMap<_, _> = elements.iter().zip(0..).collect();
        Self {
            units: units.fit(),
            successors: elements[1..].iter().map(|a| codes[&k.add(a, &k.one())]).collect(),
            integers: (0..k.small_characteristic() as u64).map(|n| codes[&k.natural(n)]).collect(),
            elements: elements.clone(),
        }
    }

    /// The same element in the field that this was made from.
    pub fn element(&self, a: u32) -> GfElem {
        self.elements[a as usize].clone()
    }

    /// For a sum of two logarithms, or of two codes less 1.
    fn wrapped(&self, sum: u32) -> u32 {
        if sum > self.units { sum.wrapping_sub(self.units) } else { sum }
    }
}

impl Ring for Logarithms {
    type Elem = u32;

    fn small_characteristic(&self) -> usize {
        self.integers.len()
    }

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn natural(&self, n: u64) -> u32 {
        self.integers[(n % self.integers.len() as u64).fit::<usize>()]
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    /// a + b = a·(1 + b/a).
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if low == 0 { high } else { self.mul(&low, &self.successors[high.wrapping_sub(low) as usize]) }
    }

    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.add(a, &self.mul(b, &self.integers[self.integers.len() - 1]))
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a == 0 || *b == 0 { 0 } else { self.wrapped(a.wrapping_add(*b).wrapping_sub(1)) }
    }

    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.div_unless_zero(a, b)
    }
}

impl Field for Logarithms {
    fn inv(&self, a: &u32) -> u32 {
        assert!(*a != 0, "zero has no inverse");
        self.wrapped(self.units + 2 - a)
    }

    fn pth_root(&self, a: &u32) -> u32 {
        self.pow(a, u64::from(self.units + 1) / self.integers.len() as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::field;

    #[test]
    fn its_arithmetic_is_that_of_the_field() {
        for k in &[field(2, 1), field(3, 1), field(2, 4), field(5, 2), field(31, 1)] {
            let logs = Logarithms::new(k);
            for (a, b) in (0..=logs.units).flat_map(|a| (1..=logs.units).map(move |b| (a, b))) {
                let [x, y] = [a, b].map(|code| logs.element(code));
                let ours = [logs.add(&a, &b), logs.sub(&a, &b), logs.div(&a, &b), logs.pth_root(&a)];
                assert_eq!(
                    ours.map(|code| logs.element(code)),
                    [k.add(&x, &y), k.sub(&x, &y), k.div(&x, &y), k.pth_root(&x)]
                );
            }
        }
    }
}
