//! An element of a number field.

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use smallvec::SmallVec;

/// (Σ nᵢaⁱ)/d in lowest terms, without zeros at the end. A rational number is the same in every field.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Number {
    numerators: SmallVec<[IBig; 1]>,
    denominator: UBig,
}

impl Number {
    pub const ZERO: Self = Self { numerators: SmallVec::new_const(), denominator: UBig::ONE };

    /// For a non-zero denominator.
    pub fn new(numerators: Vec<IBig>, denominator: UBig) -> Self {
        Self::in_lowest_terms(numerators.into(), denominator)
    }

    pub fn rational(numerator: IBig, denominator: UBig) -> Self {
        // A long division is often exact, and otherwise it is the first step of the gcd.
        if denominator.bit_len() > 128 {
            let (quotient, remainder) = (&numerator).div_rem(&denominator);
            if remainder.is_zero() {
                return Self::integer(quotient);
            }
            let common = remainder.gcd(&denominator);
            return Self { numerators: [numerator / &common].into(), denominator: denominator / common };
        }
        Self::in_lowest_terms([numerator].into(), denominator)
    }

    #[inline(never)]
    fn in_lowest_terms(mut numerators: SmallVec<[IBig; 1]>, mut denominator: UBig) -> Self {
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
        let n = n.into();
        if n.is_zero() { Self::ZERO } else { Self { numerators: SmallVec::from_const([n]), denominator: UBig::ONE } }
    }

    pub fn as_integer(&self) -> Option<&IBig> {
        static ZERO: IBig = IBig::ZERO;
        (self.is_rational() && self.denominator.is_one()).then(|| self.numerators.first().unwrap_or(&ZERO))
    }

    /// An integer that fits a word.
    pub fn as_word(&self) -> Option<i64> {
        match &self.numerators[..] {
            [] => Some(0),
            [n] if self.denominator.is_one() => i64::try_from(n).ok(),
            _ => None,
        }
    }

    pub fn negated(&self) -> Self {
        let mut negated = self.clone();
        negated.numerators.iter_mut().for_each(|n| *n = -std::mem::take(n));
        negated
    }

    /// Whether it prints with a minus sign in front.
    pub fn is_negative(&self) -> bool {
        self.numerators.last().is_some_and(|top| top.sign() == Sign::Negative)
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

    /// The numerator of a rational number.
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
        self.numerators.iter().map(|n| Self::rational(n.clone(), self.denominator.clone())).collect()
    }

    /// The length in bits of the largest integer in it.
    pub fn bits(&self) -> usize {
        self.numerators.iter().map(|n| n.unsigned_abs().bit_len()).fold(self.denominator.bit_len(), usize::max)
    }
}

/// Written out so that it is compiled once, and not into each of its many callers.
impl Clone for Number {
    #[inline(never)]
    fn clone(&self) -> Self {
        let numerators = match &self.numerators[..] {
            [] => return Self::ZERO,
            [n] => SmallVec::from_const([n.clone()]),
            all => SmallVec::from_vec(all.to_vec()),
        };
        Self { numerators, denominator: self.denominator.clone() }
    }
}

pub fn lcm(a: &UBig, b: &UBig) -> UBig {
    match () {
        () if a == b || b.is_one() => a.clone(),
        () if a.is_one() => b.clone(),
        () => a / a.gcd(b) * b,
    }
}
