//! Monomials packed in one integer, so that order is comparison and product is addition.

const LANE: usize = 16;
const DEGREE_SHIFT: usize = LANE * Monomial::VARIABLES;
/// Each lane's value for exponent 0.
const FULL: u128 = 0x7fff_7fff_7fff_7fff_7fff_7fff_7fff;
/// Each lane's top bit, which catches borrows.
const GUARDS: u128 = 0x8000_8000_8000_8000_8000_8000_8000;

/// The total degree, then `MAX_DEGREE` − exponent for each variable from the last to the first:
/// the integers' order is the degree reverse lexicographic one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(u128);

impl Monomial {
    pub const VARIABLES: usize = 7;
    pub const MAX_DEGREE: usize = 0x7fff;
    pub const ONE: Self = Self(FULL);

    pub fn power(variable: usize, exponent: usize) -> Self {
        let exponent = exponent as u128;
        Self(FULL + (exponent << DEGREE_SHIFT) - (exponent << (LANE * variable)))
    }

    pub fn exponent(self, variable: usize) -> usize {
        Self::MAX_DEGREE - (self.0 >> (LANE * variable) & 0xffff) as usize
    }

    pub fn degree(self) -> usize {
        (self.0 >> DEGREE_SHIFT) as usize
    }

    pub fn times(self, other: Self) -> Self {
        Self(self.0 + other.0 - FULL)
    }

    /// The quotient by a divisor.
    pub fn over(self, divisor: Self) -> Self {
        Self(self.0 + FULL - divisor.0)
    }

    pub fn divides(self, other: Self) -> bool {
        (self.0 | GUARDS).wrapping_sub(other.0) & GUARDS == GUARDS
    }

    pub fn lcm(self, other: Self) -> Self {
        (0..Self::VARIABLES)
            .fold(Self::ONE, |lcm, i| lcm.times(Self::power(i, self.exponent(i).max(other.exponent(i)))))
    }
}
