//! Families of changes of variable.

use crate::algebra::Field;
use crate::curves::curve::Mobius;

/// A family of matrices: each entry is 0, 1 or an unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chart {
    entries: [Entry; 4],
    pub formula: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Entry {
    Zero,
    One,
    Unknown(&'static str),
}

use Entry::{One, Unknown, Zero};

impl Chart {
    pub const FIXED: Self = Self { entries: [One, Zero, Zero, One], formula: "t" };
    pub const SCALING: Self = Self { entries: [Unknown("u"), Zero, Zero, One], formula: "u*t" };
    pub const SHIFT: Self = Self { entries: [One, Unknown("v"), Zero, One], formula: "t + v" };
    pub const AFFINE: Self = Self { entries: [Unknown("u"), Unknown("v"), Zero, One], formula: "u*t + v" };
    pub const POLE: Self = Self { entries: [Unknown("u"), One, One, Zero], formula: "u + 1/t" };
    pub const AXIS: Self = Self { entries: [Unknown("u"), Unknown("v"), One, One], formula: "(u*t + v)/(t + 1)" };

    pub fn unknowns(self) -> impl Iterator<Item = &'static str> {
        self.entries.into_iter().filter_map(|entry| if let Unknown(name) = entry { Some(name) } else { None })
    }

    /// The entries, given the unknowns' values in order.
    pub fn fill<T: Clone>(self, zero: T, one: T, mut values: impl Iterator<Item = T>) -> [T; 4] {
        self.entries.map(|entry| match entry {
            Zero => zero.clone(),
            One => one.clone(),
            Unknown(_) => values.next().expect("each unknown has a value"),
        })
    }

    /// The matrix at a point of one of this chart's systems, whose first variable is T.
    pub fn matrix_at<K: Field>(self, point: &[K::Elem], k: &K) -> Mobius<K> {
        Mobius(self.fill(k.zero(), k.one(), point[1..].iter().cloned()))
    }
}
