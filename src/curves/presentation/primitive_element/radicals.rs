//! The roots of unity, square roots and other radicals of the field of definition. Galois multiplies each by a character.

use std::collections::HashMap;

use dashu_int::UBig;

use super::search::PrimitiveElementSearch;
use crate::algebra::groups::Automorphism;
use crate::algebra::integer::{gcd, prime_divisors, valuation};
use crate::algebra::number::{Recognition, cyclotomic_polynomial, totient};
use crate::algebra::{Fit as _, Ring};
use crate::curves::lifting::definition::{AlgebraicInteger, Digits, MatrixCoefficient};

impl<'a> PrimitiveElementSearch<'a> {
    /// The trace to the field that the kernel of a character fixes, of a probe that generates that field.
    fn trace_for(&self, character: &[usize], seed: u64) -> AlgebraicInteger<'a> {
        let (group, galois) = (self.descent.group, self.galois);
        let members = galois.members.iter().zip(character).filter(|(_, value)| **value == 1).map(|(alpha, _)| *alpha);
        let kernel = group.enlarged(group.generated(Vec::new()), members);
        let (probe, cosets) = (self.descent.separating_probe(galois, &kernel, seed), group.cosets(galois, &kernel));
        AlgebraicInteger::new(probe.size(kernel.members.len(), self.descent.conjugates.equations.size), move |digits| {
            let (ring, mut sums) = (&digits.completion.ring, vec![UBig::ZERO; cosets.len()]);
            for (alpha, coset) in galois.members.iter().zip(&cosets) {
                sums[*coset] = ring.add(&sums[*coset], &probe.value(*alpha, &digits.values, ring));
            }
            Some(cosets.iter().map(|coset| sums[*coset].clone()).collect())
        })
    }

    /// A primitive n-th root of unity ζ, for a prime power n, if the field has one. Galois would act on it by a
    /// character χ. Let t ≠ 0 generate the field that the kernel of χ fixes. Then each Σ ζ^(u·χ(α))·α(t) would be a trace.
    /// Conversely, if all of those lie in the curve's field, then Fourier inversion gives a polynomial P over it with
    /// P(ζ^χ(α)) = α(t), and with P(ζᵛ) = 0 for the other v. So Galois moves ζ exactly as it moves t.
    fn root_of_unity(&self, n: usize) -> Option<AlgebraicInteger<'a>> {
        let conjugates = self.descent.conjugates;
        let (place, word) = (&conjugates.place, conjugates.place.word());
        if place.p % n as u64 != 1 || !(self.galois.members.len() * conjugates.k.degree()).is_multiple_of(totient(n)) {
            return None;
        }
        let mut roots = (2..).map(|g| word.pow(&word.natural(g), place.p / n as u64));
        let start = roots.find(|root| word.pow(root, n as u64 / prime_divisors(n as u64)[0]) != word.one())?;
        self.descent.group.characters(self.galois, n).into_iter().find_map(|character| {
            let powers = move |digits: &Digits| {
                let ring = &digits.completion.ring;
                ring.powers(&ring.lift_root_of_unity(n as u64, start, place)).take(n).collect::<Vec<_>>()
            };
            let has_traces = |t: &AlgebraicInteger<'_>| {
                let digits = conjugates.digits(t.size + 8);
                let (ring, powers) = (&digits.completion.ring, powers(&digits));
                let distinct: HashMap<_, _> = character.iter().zip((t.values)(&digits)?).collect();
                let sum = |u: usize| ring.dot(distinct.iter().map(|(value, t)| (&powers[u * *value % n], t)));
                (1..n).try_for_each(|u| digits.completion.recognise(&sum(u)).map(drop))
            };
            // For the trivial character t = 1 will do, and for the others it is a quick way to refuse.
            has_traces(&self.integer(0, |_, _| UBig::ONE))?;
            if character.iter().any(|value| *value != 1) {
                has_traces(&self.trace_for(&character, 0))?;
            }
            Some(AlgebraicInteger::new(0, move |digits| {
                let powers = powers(digits);
                Some(character.iter().map(|value| powers[*value].clone()).collect())
            }))
        })
    }

    /// A generator of the roots of unity that the group may bring, and their number up to a factor 2.
    pub(super) fn roots_of_unity(&self) -> (AlgebraicInteger<'a>, usize) {
        let bound = 12 * self.descent.group.table.len() as u64;
        let largest = |l: u64| {
            let powers = (1..=valuation(bound, l)).rev().map(|exponent| l.pow(exponent).fit::<usize>());
            powers.filter(|n| *n > 2).find_map(|n| Some((self.root_of_unity(n)?, n)))
        };
        let roots = prime_divisors(bound).into_iter().filter_map(largest);
        let (zeta, n) = roots.fold((self.integer(0, |_, _| UBig::ONE), 1), |(a, m), (b, n)| (a.times(b), m * n));
        (AlgebraicInteger { polynomial: Some(cyclotomic_polynomial(n).into()), ..zeta }, n)
    }

    /// A generator of each quadratic subfield. The characters of order 2 are those to the units modulo 3.
    pub(super) fn square_roots(&self) -> Vec<AlgebraicInteger<'a>> {
        let coefficients: Vec<_> = self
            .orbit_representatives()
            .into_iter()
            .flat_map(|g| MatrixCoefficient::ALL.into_iter().map(move |which| self.coefficient_of_map(g, which)))
            .collect();
        let root = |character: &Vec<usize>| {
            let signed_sum = |x: AlgebraicInteger<'a>| {
                let signs = character.clone();
                AlgebraicInteger::new(0, move |digits| {
                    let ring = &digits.completion.ring;
                    let signed = |x: &UBig, sign: &usize| if *sign == 1 { x.clone() } else { ring.neg(x) };
                    let sum = (x.values)(digits)?
                        .iter()
                        .zip(&signs)
                        .fold(UBig::ZERO, |sum, (x, sign)| ring.add(&sum, &signed(x, sign)));
                    Some(signs.iter().map(|sign| signed(&sum, sign)).collect())
                })
            };
            character.iter().find(|value| **value != 1)?;
            let powers = (1..=3).flat_map(|exponent| coefficients.iter().map(move |x| x.clone().power(exponent)));
            let sums = powers.chain([0, 1].into_iter().map(|seed| self.trace_for(character, seed))).map(signed_sum);
            let sums = sums.filter(|sum| self.degree(std::slice::from_ref(sum)) == Some(2));
            let found: Vec<_> =
                sums.take(self.tries(3)).filter_map(|sum| Some((self.minimal_polynomial(&sum)?, sum))).collect();
            // Two of them differ by a factor of the curve's field, which gcds can find.
            let squares: Vec<_> = found.iter().map(|(f, _)| f.coefficient(0, self.descent.conjugates.k)).collect();
            found.into_iter().map(|(f, sum)| self.tidied_root(sum, &f, &squares)).min_by_key(|x| x.size)
        };
        self.descent.group.characters(self.galois, 3).iter().filter_map(root).collect()
    }

    /// Lagrange's resolvent Σ ζⁱ·c(rⁱ·s), for a matrix coefficient c. If r is a rotation of order n and s a
    /// reflection t ↦ c/t, it is zero, or c or 1/c times an element of a small field.
    fn resolvent(
        &self,
        (zeta, n): (AlgebraicInteger<'a>, usize),
        [r, s]: [usize; 2],
        which: MatrixCoefficient,
    ) -> AlgebraicInteger<'a> {
        let (group, galois) = (self.descent.group, self.galois);
        AlgebraicInteger::new(0, move |digits| {
            let ring = &digits.completion.ring;
            let sum = |(alpha, zeta): (&Automorphism, UBig)| {
                let maps =
                    group.table.powers[r].iter().take(n).map(|turn| group.apply(*alpha, group.table.product(*turn, s)));
                maps.fold(UBig::ZERO, |sum, g| {
                    ring.add(&ring.mul(&sum, &zeta), &digits.coefficients[g][which as usize])
                })
            };
            Some(galois.members.iter().zip((zeta.values)(digits)?).map(sum).collect())
        })
    }

    /// The radical of a dihedral group, if the field has the roots of unity for it.
    pub(super) fn radical(
        &self,
        (zeta, count): (AlgebraicInteger<'a>, usize),
        [r, s]: [usize; 2],
    ) -> Option<AlgebraicInteger<'a>> {
        let conjugates = self.descent.conjugates;
        let n = conjugates.maps[r].matrix.order(&conjugates.place.field).0;
        let odd_part = if n % 4 == 2 { n / 2 } else { n };
        let exponent = count.is_multiple_of(odd_part).then_some((count / odd_part) as u64)?;
        let root = AlgebraicInteger::new(0, move |digits| {
            let ring = &digits.completion.ring;
            let sign = ring.integer(if odd_part == n { 1 } else { -1 });
            Some((zeta.values)(digits)?.iter().map(|zeta| ring.mul(&sign, &ring.pow(zeta, exponent))).collect())
        });
        let powers = (1..n).filter(|j| gcd(*j, n) == 1).map(|j| root.clone().power(j as u64));
        let resolvents = powers.flat_map(|root| {
            [MatrixCoefficient::Quadratic, MatrixCoefficient::QuadraticTimesImage]
                .map(|which| self.resolvent((root.clone(), n), [r, s], which))
        });
        let found: Vec<_> =
            resolvents.filter(|x| self.degree(std::slice::from_ref(x)) > Some(1)).take(self.tries(4)).collect();
        found.iter().filter_map(|x| self.tidied(x.clone())).min_by_key(|x| x.size)
    }
}
