//! Any field that a curve can be over, as one type. Reading, checking and printing are compiled for this alone.

use dashu_int::{IBig, Sign, UBig};

use super::coordinates::Coordinates;
use super::field::{Field, FiniteField, Printable};
use super::finite::{Gf, GfElem};
use super::formula::Formula;
use super::number::{Number, NumberField};
use super::poly::Poly;
use crate::algebra::Ring;

/// A simple extension of a prime field or of Q.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AnyField {
    Finite(Gf),
    Number(NumberField),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, derive_more::From)]
pub enum AnyElem {
    Finite(GfElem),
    Number(Number),
}

const STRAY: &str = "an element has met a field that it does not lie in";

impl AnyElem {
    pub fn finite(&self) -> &GfElem {
        let Self::Finite(a) = self else { panic!("{STRAY}") };
        a
    }

    pub fn number(&self) -> &Number {
        let Self::Number(a) = self else { panic!("{STRAY}") };
        a
    }

    pub fn as_integer(&self) -> Option<&IBig> {
        if let Self::Number(a) = self { a.as_integer() } else { None }
    }

    /// The length in bits of the largest integer in it; 0 in a finite field, where elements do not grow.
    pub fn bits(&self) -> usize {
        if let Self::Number(a) = self { a.bits() } else { 0 }
    }
}

/// Evaluates `$body` with the field in its own type as `$k`, and the named elements in theirs.
macro_rules! dispatch {
    ($field:expr, |$k:ident $(, $a:ident)*| $body:expr) => {
        match $field {
            AnyField::Finite($k) => {
                $(let $a = $a.finite();)*
                $body
            }
            AnyField::Number($k) => {
                $(let $a = $a.number();)*
                $body
            }
        }
    };
}

impl AnyField {
    /// GF(p), or Q for 0.
    pub fn prime(characteristic: &UBig) -> Self {
        if characteristic.is_zero() {
            Self::Number(NumberField::rationals())
        } else {
            Self::Finite(Gf::prime(characteristic))
        }
    }

    /// An equal field that this thread can clone without contending with others.
    pub fn unshared(&self) -> Self {
        if self.degree() == 1 && matches!(self, Self::Number(_)) {
            Self::Number(NumberField::rationals())
        } else {
            self.clone()
        }
    }

    pub fn characteristic(&self) -> UBig {
        if let Self::Finite(k) = self { k.characteristic().clone() } else { UBig::ZERO }
    }

    /// Itself, or else a tower over it with at least so many elements.
    pub fn with_elements(&self, count: usize) -> Self {
        let mut l = self.clone();
        while let Self::Finite(finite) = &mut l
            && finite.small_order() < count
        {
            finite.extend(2).expect("so small a field is within the limit");
        }
        l
    }

    /// Whether an element of such a tower l lies in this field.
    pub fn holds(&self, a: &AnyElem, l: &Self) -> bool {
        let Self::Finite(tower) = l else { return true };
        tower.level_of([a.finite()]).degree() <= self.degree()
    }

    /// Over the prime field.
    pub fn degree(&self) -> usize {
        dispatch!(self, |k| k.degree())
    }

    /// The minimal polynomial of the generator; x for a prime field.
    pub fn modulus(&self) -> Poly<Self> {
        dispatch!(self, |k| k.modulus().map(self, |c| c.clone().into()))
    }

    pub fn generator(&self) -> AnyElem {
        dispatch!(self, |k| k.generator().into())
    }

    /// The monic irreducible factors of a separable polynomial.
    pub fn factors(&self, f: &Poly<Self>) -> Vec<Poly<Self>> {
        match self {
            _ if f.degree() == 0 => Vec::new(),
            Self::Finite(k) => {
                f.map(k, |c| c.finite().clone()).factors(k).map(|g| g.map(self, |c| c.clone().into())).collect()
            }
            Self::Number(k) => {
                let factors = k.factors(&f.map(k, |c| c.number().clone()), f.degree());
                factors.iter().map(|g| g.map(self, |c| c.clone().into())).collect()
            }
        }
    }

    /// The distinct monic irreducible factors of a polynomial that is not zero.
    pub fn distinct_factors(&self, f: &Poly<Self>) -> Vec<Poly<Self>> {
        self.factors(&f.radical(self))
    }

    /// The multiple of a polynomial ≠ 0 that is best printed: monic, and over a number field then without denominators.
    pub fn primitive(&self, f: &Poly<Self>) -> Poly<Self> {
        let Self::Number(k) = self else { return f.monic(self) };
        k.primitive(&f.map(k, |c| c.number().clone()).monic(k)).map(self, |c| c.clone().into())
    }

    /// The roots in this field of a separable polynomial, in a fixed order.
    pub fn roots(&self, f: &Poly<Self>) -> Vec<AnyElem> {
        match self {
            Self::Finite(k) => f.map(k, |c| c.finite().clone()).sorted_roots(k).into_iter().map(Into::into).collect(),
            Self::Number(k) => k.roots(&f.map(k, |c| c.number().clone())).into_iter().map(Into::into).collect(),
        }
    }

    /// About the number of characters in an element, to prefer short ones by.
    pub fn length(&self, a: &AnyElem) -> usize {
        self.coordinates(a)
            .iter()
            .enumerate()
            .filter(|(_, c)| !self.is_zero(c))
            .map(|(i, c)| 2 + 8 * i.min(1) + c.bits() / 3)
            .sum()
    }

    /// The image of an integer.
    pub fn big_integer(&self, n: &IBig) -> AnyElem {
        let Self::Finite(k) = self else { return Number::integer(n.clone()).into() };
        let (sign, size) = n.clone().into_parts();
        if sign == Sign::Negative { k.neg(&k.reduce(&size)) } else { k.reduce(&size) }.into()
    }
}

impl Ring for AnyField {
    type Elem = AnyElem;

    fn small_characteristic(&self) -> usize {
        dispatch!(self, |k| k.small_characteristic())
    }

    fn substitutes_by_sums_from(&self) -> usize {
        dispatch!(self, |k| k.substitutes_by_sums_from())
    }

    fn has_growing_elements(&self) -> bool {
        dispatch!(self, |k| k.has_growing_elements())
    }

    fn zero(&self) -> AnyElem {
        dispatch!(self, |k| k.zero().into())
    }

    fn one(&self) -> AnyElem {
        dispatch!(self, |k| k.one().into())
    }

    fn natural(&self, n: u64) -> AnyElem {
        dispatch!(self, |k| k.natural(n).into())
    }

    fn is_zero(&self, a: &AnyElem) -> bool {
        dispatch!(self, |k, a| k.is_zero(a))
    }

    fn add(&self, a: &AnyElem, b: &AnyElem) -> AnyElem {
        dispatch!(self, |k, a, b| k.add(a, b).into())
    }

    fn sub(&self, a: &AnyElem, b: &AnyElem) -> AnyElem {
        dispatch!(self, |k, a, b| k.sub(a, b).into())
    }

    fn mul(&self, a: &AnyElem, b: &AnyElem) -> AnyElem {
        dispatch!(self, |k, a, b| k.mul(a, b).into())
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a AnyElem, &'a AnyElem)>) -> AnyElem {
        self.dot_of_list(&pairs.collect::<smallvec::SmallVec<[_; 8]>>())
    }

    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.div_unless_zero(a, b)
    }
}

impl Field for AnyField {
    fn inv(&self, a: &AnyElem) -> AnyElem {
        dispatch!(self, |k, a| k.inv(a).into())
    }

    fn div(&self, a: &AnyElem, b: &AnyElem) -> AnyElem {
        dispatch!(self, |k, a, b| k.div(a, b).into())
    }

    fn quick_gcd(&self, pair: [&[AnyElem]; 2]) -> Option<Vec<AnyElem>> {
        let Self::Number(k) = self else { return None };
        let [short, long] = pair.map(|own| Vec::from_iter(own.iter().map(|c| c.number().clone())));
        Some(k.quick_gcd([&short, &long])?.into_iter().map(Into::into).collect())
    }

    fn small_element(&self, index: usize) -> Option<AnyElem> {
        dispatch!(self, |k| k.small_element(index).map(Into::into))
    }

    fn pth_root(&self, a: &AnyElem) -> AnyElem {
        dispatch!(self, |k, a| k.pth_root(a).into())
    }
}

impl AnyField {
    /// Not generic, so that it is compiled once.
    fn dot_of_list(&self, pairs: &[(&AnyElem, &AnyElem)]) -> AnyElem {
        match self {
            Self::Finite(k) => k.dot(pairs.iter().map(|(a, b)| (a.finite(), b.finite()))).into(),
            Self::Number(k) => k.dot(pairs.iter().map(|(a, b)| (a.number(), b.number()))).into(),
        }
    }
}

impl Coordinates for AnyField {
    fn dimension(&self) -> usize {
        self.degree()
    }

    fn basis_generator(&self) -> AnyElem {
        self.generator()
    }

    fn coordinate(&self, a: &AnyElem, index: usize) -> AnyElem {
        dispatch!(self, |k, a| k.coordinate(a, index).into())
    }

    fn coordinate_count(&self, a: &AnyElem) -> usize {
        dispatch!(self, |k, a| k.coordinate_count(a))
    }

    fn with_coordinates(&self, coordinates: &[AnyElem]) -> AnyElem {
        match self {
            Self::Finite(k) => {
                k.with_coordinates(&Vec::from_iter(coordinates.iter().map(|c| c.finite().clone()))).into()
            }
            Self::Number(k) => {
                k.with_coordinates(&Vec::from_iter(coordinates.iter().map(|c| c.number().clone()))).into()
            }
        }
    }
}

impl Printable for AnyField {
    fn formula(&self, a: &AnyElem, generator: &str) -> Formula {
        dispatch!(self, |k, a| k.formula(a, generator))
    }
}
