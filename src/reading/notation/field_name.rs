//! What a text says of a field. Two texts may each say a part.

use std::cell::RefCell;
use std::fmt;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use crate::algebra::integer::perfect_power;
use crate::algebra::number::{cyclotomic_polynomial, totient};
use crate::algebra::primality::is_prime;
use crate::algebra::{AnyField, Formula, Poly};
use crate::error::{Error, Result};
use crate::limits;

/// Whose rule gives the generator's polynomial, where the text does not. Later ones allow less.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Convention {
    /// Conway's polynomial, wherever hyperaut knows it.
    #[default]
    Own,
    /// The modulus of Sage, Magma and Oscar: Conway's within Lübeck's table, and one of their own outside it.
    Table,
    /// None that can be known here: GP chooses its own, and a generator called i is a root of −1 or the like.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldName {
    /// 0 for Q and number fields.
    pub characteristic: UBig,
    /// Over the prime field; `None` if the text leaves it open, as `mod 7`, `Q` and `Q(a)` do.
    pub degree: Option<usize>,
    /// Monic, over the prime field.
    pub modulus: Option<Poly<AnyField>>,
    pub generator: Option<String>,
    pub convention: Convention,
}

thread_local! {
    /// The last size that was taken apart. A file may name one large field on every line.
    static LAST_SIZE: RefCell<Option<(UBig, FieldName)>> = const { RefCell::new(None) };
}

impl FieldName {
    pub fn rationals() -> Self {
        Self { characteristic: UBig::ZERO, degree: None, modulus: None, generator: None, convention: Convention::Own }
    }

    /// The field with this many elements.
    pub fn of_size(size: &IBig) -> Result<Self> {
        let size = size
            .as_ubig()
            .filter(|size| size.bit_len() > 1)
            .ok_or_else(|| Error::input("the size must be at least 2"))?;
        if let Some((_, known)) = LAST_SIZE.with_borrow(|last| last.clone().filter(|(known, _)| known == size)) {
            return Ok(known);
        }
        let (p, degree) = perfect_power(size, usize::MAX);
        limits::ensure_within(p.bit_len(), limits::PRIME_BITS, "the characteristic would have {} bits")?;
        if !is_prime(&p) {
            return Err(Error::input("the size is composite and not a prime power"));
        }
        let name = Self { characteristic: p, ..Self::rationals() }.with_degree(degree)?;
        LAST_SIZE.set(Some((size.clone(), name.clone())));
        Ok(name)
    }

    /// Some field of this characteristic, as `mod 7` names it.
    pub fn modulo(n: &IBig) -> Result<Self> {
        let name = Some(Self::of_size(n)?.or_any_extension()).filter(|name| name.degree.is_none());
        name.ok_or_else(|| Error::input("the integers modulo a prime power are not a field"))
    }

    /// Of a prime field, only the characteristic.
    pub fn or_any_extension(self) -> Self {
        Self { degree: self.degree.filter(|degree| *degree > 1), ..self }
    }

    /// Q(d^(1/n)), with that root as its generator.
    pub fn of_root(d: &IBig, n: usize) -> Result<Self> {
        let k = &AnyField::prime(&UBig::ZERO);
        Self::rationals().with_modulus(Poly::power_minus(n, vec![k.big_integer(d)], k))
    }

    /// Its generator is `zeta5` for n = 5, as in Sage.
    pub fn cyclotomic(n: &IBig) -> Result<Self> {
        let n = u16::try_from(n)
            .ok()
            .filter(|n| *n > 0)
            .ok_or_else(|| Error::input("the order of a root of unity must be small and positive"))?
            .into();
        let field = Self::rationals().with_degree(totient(n))?;
        if n <= 2 {
            return Ok(Self::rationals());
        }
        let k = &field.prime_field();
        Self { generator: Some(format!("zeta{n}")), ..field }
            .with_modulus(cyclotomic_polynomial(n).map(k, |c| c.clone().into()))
    }

    pub fn with_degree(self, degree: usize) -> Result<Self> {
        let limit = if self.characteristic == 2u8.into() { limits::BINARY_FIELD_DEGREE } else { limits::FIELD_DEGREE };
        if !(1..=limit).contains(&degree) {
            return Err(Error::limit(format!("the degree over the prime field is {degree}; the limit is {limit}")));
        }
        Ok(Self { degree: Some(degree), ..self })
    }

    /// The extension of this degree.
    pub fn extended(self, degree: usize) -> Result<Self> {
        let whole = self.degree.unwrap_or(1).saturating_mul(degree);
        if degree == 1 { Ok(self) } else { self.without_modulus().with_degree(whole) }
    }

    /// The degree of a finite field stays, as it gives the size.
    pub fn without_modulus(&self) -> Self {
        Self { modulus: None, degree: self.degree.filter(|_| !self.characteristic.is_zero()), ..self.clone() }
    }

    pub fn has_size_of(&self, other: &Self) -> bool {
        self.characteristic == other.characteristic && (self.degree == other.degree || self.characteristic.is_zero())
    }

    /// With this monic polynomial over the prime field.
    pub fn with_modulus(self, modulus: Poly<AnyField>) -> Result<Self> {
        let (p, found) = (&self.characteristic, modulus.degree());
        if found == 0 {
            return Err(Error::input("the modulus is constant"));
        } else if self.degree.is_some_and(|degree| degree != found) {
            let modulo = if p.is_zero() { String::new() } else { format!(" modulo {p}") };
            return Err(Error::input(format!("the modulus has degree {found}{modulo}, which contradicts {self}")));
        } else if self.modulus.as_ref().is_some_and(|own| *own != modulus) {
            return Err(Error::input(format!("another modulus is given, which contradicts {self}")));
        }
        Self { modulus: Some(modulus), ..self }.with_degree(found)
    }

    /// With a generator that the text of another system declares.
    pub fn with_generator(self, name: &str) -> Self {
        Self { generator: Some(name.to_owned()), convention: self.convention.max(Convention::of_name(name)), ..self }
    }

    pub fn is_rational(&self) -> bool {
        self.characteristic.is_zero() && self.degree.is_none_or(|degree| degree == 1) && self.generator.is_none()
    }

    pub fn prime_field(&self) -> AnyField {
        AnyField::prime(&self.characteristic)
    }

    /// The field of something made from elements of both. Q and the prime field give way to the other.
    pub fn joined(&self, other: &Self) -> Result<Self> {
        let is_below = |low: &Self, high: &Self| {
            low.is_rational()
                || (low.characteristic == high.characteristic && low.degree == Some(1) && high.degree > Some(1))
        };
        match () {
            () if is_below(self, other) => Ok(other.clone()),
            () if is_below(other, self) => Ok(self.clone()),
            () => self
                .agreed_with(other)
                .map_err(|_| Error::input(format!("the text names {self}, and {other}, which contradicts it"))),
        }
    }

    /// Refuses a field that this one does not map to. Fractions map to any, unless a denominator vanishes there.
    pub fn ensure_maps_to(&self, target: &Self) -> Result<()> {
        let joined = self.joined(target)?;
        let is_larger = joined.degree > Some(1) && target.degree == Some(1);
        if (target.is_rational() && !self.is_rational()) || is_larger {
            return Err(Error::input(format!("{self} does not map to {target}")));
        }
        Ok(())
    }

    /// What both say, where `self` was given as the field and a curve names `named`. A curve over
    /// Q can be taken over any field.
    pub fn agreed_with(&self, named: &Self) -> Result<Self> {
        let differ = |own: &Option<usize>, theirs: &Option<usize>| own.is_some() && theirs.is_some() && own != theirs;
        if named.is_rational() {
            return Ok(self.clone());
        } else if self.characteristic != named.characteristic || differ(&self.degree, &named.degree) {
            return Err(Error::input(format!("the text names {named}, which contradicts {self}")));
        } else if self.modulus.is_some() && named.modulus.is_some() && self.modulus != named.modulus {
            return Err(Error::input(format!("the text names another modulus, which contradicts {self}")));
        }
        Ok(Self {
            characteristic: self.characteristic.clone(),
            degree: self.degree.or(named.degree),
            modulus: self.modulus.clone().or_else(|| named.modulus.clone()),
            generator: named.generator.clone().or_else(|| self.generator.clone()),
            convention: self.convention.max(named.convention),
        })
    }
}

impl Convention {
    pub fn of_name(generator: &str) -> Self {
        if ["i", "I", "j", "im"].contains(&generator) { Self::Unknown } else { Self::Table }
    }
}

impl fmt::Display for FieldName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let p = &self.characteristic;
        let modulus = self
            .modulus
            .as_ref()
            .filter(|modulus| modulus.degree() > 1)
            .map(|modulus| modulus.formula("a", "", &self.prime_field()));
        match (p.is_zero(), self.degree, modulus) {
            (true, _, Some(modulus)) => write!(f, "Q[a]/({modulus})"),
            (true, ..) if self.is_rational() => f.write_str("Q"),
            (true, ..) => f.write_str("a number field"),
            (false, None, _) => write!(f, "the characteristic {p}"),
            (false, _, Some(modulus)) => write!(f, "GF({p})[a]/({modulus})"),
            (false, Some(degree), None) => write!(f, "GF({})", Formula::integer(p).pow(degree)),
        }
    }
}
