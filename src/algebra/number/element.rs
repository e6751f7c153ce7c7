//! An element of a number field.

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// (Σ nᵢaⁱ)/d in lowest terms, without zeros at the end. A rational number is the same in every field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number {
    numerators: Vec<IBig>,
    denominator: UBig,
}

impl Number {
    /// For a non-zero denominator.
    pub fn new(mut numerators: Vec<IBig>, mut denominator: UBig) -> Self {
        while numerators.last().is_some_and(IBig::is_zero) {
            numerators.pop();
        }
        let mut common = denominator.clone();
        for n in numerators.iter().filter(|n| !n.is_zero()) {
            if common.is_one() {
                break;
            }
            common = (&common).gcd(n);
        }
        if !common.is_one() {
            numerators.iter_mut().for_each(|n| *n /= &common);
            denominator /= common;
        }
        Self { numerators, denominator }
    }

    pub fn integer(n: impl Into<IBig>) -> Self {
        Self::new(vec![n.into()], UBig::ONE)
    }

    /// For a non-zero denominator of either sign.
    pub fn fraction(numerators: Vec<IBig>, denominator: IBig) -> Self {
        let sign = denominator.sign();
        Self::new(numerators.into_iter().map(|n| n * sign).collect(), denominator.unsigned_abs())
    }

    /// The element with these rational coordinates.
    pub fn from_coordinates(coordinates: &[Self]) -> Self {
        let denominator = Self::common_denominator(coordinates);
        let numerators = coordinates.iter().map(|c| c.numerator() * (&denominator / &c.denominator)).collect();
        Self::new(numerators, denominator)
    }

    /// The least one.
    pub fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> UBig {
        numbers.into_iter().fold(UBig::ONE, |common, number| lcm(&common, &number.denominator))
    }

    pub fn numerators(&self) -> &[IBig] {
        &self.numerators
    }

    /// That of a rational number.
    pub fn numerator(&self) -> IBig {
        assert!(self.is_rational(), "only a rational number has one numerator");
        self.numerators.first().cloned().unwrap_or_default()
    }

    pub fn denominator(&self) -> &UBig {
        &self.denominator
    }

    pub fn is_rational(&self) -> bool {
        self.numerators.len() <= 1
    }

    /// The rational coefficients on 1, a, a², …, without the zeros at the end.
    pub fn coordinates(&self) -> Vec<Self> {
        self.numerators.iter().map(|n| Self::new(vec![n.clone()], self.denominator.clone())).collect()
    }

    /// The length in bits of the largest integer in it.
    pub fn bits(&self) -> usize {
        self.numerators.iter().map(|n| n.unsigned_abs().bit_len()).fold(self.denominator.bit_len(), usize::max)
    }
}

pub fn lcm(a: &UBig, b: &UBig) -> UBig {
    match () {
        () if a == b || b.is_one() => a.clone(),
        () if a.is_one() => b.clone(),
        () => a / a.gcd(b) * b,
    }
}
