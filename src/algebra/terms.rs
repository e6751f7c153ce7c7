//! A polynomial in a few adjoined roots, as it is printed.

use super::any::{AnyElem, AnyField};
use super::field::Printable;
use super::formula::Formula;
use super::number::{Number, Tower, TowerElem};
use super::ring::Ring;

/// The terms that are not zero, the highest first: the exponents of the letters, and a coefficient in a field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Terms(pub Vec<(Vec<usize>, AnyElem)>);

impl Terms {
    pub fn constant(c: AnyElem, k: &AnyField) -> Self {
        Self(Vec::from_iter((!k.is_zero(&c)).then(|| (Vec::new(), c))))
    }

    pub fn of_tower(x: &TowerElem, ring: &Tower) -> Self {
        let terms = x.iter().enumerate().rev().filter(|(_, c)| **c != Number::ZERO);
        Self(terms.map(|(place, c)| (ring.exponents(place), c.clone().into())).collect())
    }

    /// The polynomial in the letter with this number whose coefficients, from the constant term up, are in the others.
    pub fn of_polynomial(coefficients: Vec<Self>, letter: usize) -> Self {
        let with_power = |(power, coefficient): (usize, Self)| {
            coefficient.0.into_iter().map(move |(mut exponents, c)| {
                exponents.resize(exponents.len().max(letter + 1), 0);
                exponents[letter] = power;
                (exponents, c)
            })
        };
        Self(coefficients.into_iter().enumerate().rev().flat_map(with_power).collect())
    }

    /// With these names for the letters, and for the generator of the field.
    pub fn formula(&self, letters: &[&str], generator: &str, k: &AnyField) -> Formula {
        Formula::sum(self.0.iter().map(|(exponents, c)| {
            assert!(
                exponents.iter().skip(letters.len()).all(|power| *power == 0),
                "each letter that occurs has a name"
            );
            let powers = letters
                .iter()
                .zip(exponents)
                .filter(|(_, power)| **power > 0)
                .map(|(letter, power)| Formula::symbol(letter).pow(*power));
            powers.fold(k.formula(c, generator), Formula::times)
        }))
    }

    /// The least positive integer that clears the denominators of all these. Over a finite field it is 1.
    pub fn common_denominator<'a>(list: impl IntoIterator<Item = &'a Self>) -> Number {
        let number = |(_, c): &'a (_, AnyElem)| if let AnyElem::Number(c) = c { Some(c) } else { None };
        Number::integer(Number::common_denominator(list.into_iter().flat_map(|x| &x.0).filter_map(number)))
    }

    /// The product with an integer.
    pub fn times(&self, factor: &Number, k: &AnyField) -> Self {
        let factor = k.big_integer(&factor.numerator());
        Self(self.0.iter().map(|(exponents, c)| (exponents.clone(), k.mul(c, &factor))).collect())
    }

    /// As a polynomial in the last letter, whose coefficients are polynomials in the one before it: (r + 1)·s.
    fn nested(&self, letters: &[&str], generator: &str, k: &AnyField) -> Formula {
        let count = self.0.iter().map(|(exponents, _)| exponents.len()).max().unwrap_or(0);
        let Some((last, earlier)) = letters[..count].split_last() else { return self.formula(&[], generator, k) };
        let power = |exponents: &[usize]| exponents.get(earlier.len()).copied().unwrap_or(0);
        Formula::sum(self.0.chunk_by(|a, b| power(&a.0) == power(&b.0)).map(|terms| {
            let in_earlier = |(exponents, c): &(Vec<usize>, AnyElem)| {
                (exponents.iter().take(earlier.len()).copied().collect(), c.clone())
            };
            let coefficient = Self(terms.iter().map(in_earlier).collect()).nested(earlier, generator, k);
            coefficient.times(Formula::symbol(last).pow(power(&terms[0].0)))
        }))
    }

    /// The formula as one fraction: (r + 1)·s/2.
    pub fn fraction(&self, letters: &[&str], generator: &str, k: &AnyField) -> Formula {
        let denominator = Self::common_denominator([self]);
        self.times(&denominator, k).nested(letters, generator, k).over(Formula::integer(denominator.numerator()))
    }
}
