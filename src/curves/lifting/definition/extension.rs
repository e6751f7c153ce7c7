//! The field of definition as a Galois extension of the curve's field K, whose members are known by their conjugates.

use dashu_int::UBig;

use super::algebraic_integer::{AlgebraicInteger, degree};
use super::conjugates::{Coordinate, Digits};
use super::stauduhar::Stauduhar;
use crate::algebra::groups::{Automorphism, AutomorphismSubgroup};
use crate::algebra::number::{Overfield, Presentation, Recognition};
use crate::algebra::{Number, Ring};

#[derive(Clone, Copy)]
pub struct GaloisExtension<'a> {
    pub descent: &'a Stauduhar<'a>,
    /// The Galois group, as it acts on the curve's automorphisms.
    pub galois: &'a AutomorphismSubgroup,
}

impl<'a> GaloisExtension<'a> {
    /// The integer whose conjugate under α is `value(α)`. All of those are at most 2^size.
    pub fn integer(&self, size: usize, value: impl Fn(Automorphism, &Digits) -> UBig + 'a) -> AlgebraicInteger<'a> {
        let galois = self.galois;
        AlgebraicInteger::new(size, move |digits| {
            Some(galois.members.iter().map(|alpha| value(*alpha, digits)).collect())
        })
    }

    /// Y or Z of the map with the number g.
    pub fn value_of_map(&self, g: usize, coordinate: Coordinate) -> AlgebraicInteger<'a> {
        let group = self.descent.group;
        self.integer(self.descent.conjugates.equations.size, move |alpha, digits| {
            digits.values[group.apply(alpha, g)][coordinate as usize].clone()
        })
    }

    /// Maps with few conjugates are simpler, and so are those that fix infinity or swap it with 0.
    pub(super) fn rank(&self, g: usize) -> usize {
        let (Stauduhar { conjugates, group }, members) = (self.descent, &self.galois.members);
        let entries = conjugates.maps[g].matrix.0.iter().filter(|c| !conjugates.place.field.is_zero(c)).count();
        entries * members.len() + members.iter().filter(|alpha| group.apply(**alpha, g) != g).count()
    }

    /// The degree [K(x₁, …, xₙ) : K].
    pub fn degree(&self, integers: &[AlgebraicInteger<'a>]) -> Option<usize> {
        degree(integers, &self.descent.conjugates.few_digits())
    }

    /// Candidates x + j·A for a generator over Q, where only the identity fixes x, and A generates K. Two of the n
    /// conjugates agree for at most one j, so one of the first n² is a generator.
    pub(super) fn plain_primitive_elements(self) -> impl Iterator<Item = AlgebraicInteger<'a>> {
        let (Stauduhar { conjugates, group }, k) = (self.descent, self.descent.conjugates.k);
        (0..(self.galois.members.len() * k.degree()).pow(2)).map(move |j| {
            let probe = self.descent.separating_probe(self.galois, &group.generated(Vec::new()), 0);
            let shift = k.times(j, &k.integral_generator());
            let size = probe.size(1, conjugates.equations.size);
            let x =
                self.integer(size, move |alpha, digits| probe.value(alpha, &digits.values, &digits.completion.ring));
            x.affine(k.one(), shift.clone(), size.max(k.size(&shift)) + 1)
        })
    }

    /// The field as Q(z), and the `integers` in it; `None` if z does not generate it. The traces of the powers of z give
    /// the modulus, by Newton's identities, and those of x·zⁱ give x, by Lagrange's formula.
    pub(super) fn on_powers_of(
        &self,
        z: &AlgebraicInteger<'a>,
        integers: &[AlgebraicInteger<'a>],
    ) -> Option<(Overfield, Vec<Number>)> {
        let conjugates = self.descent.conjugates;
        let k = conjugates.k;
        let degree = self.galois.members.len() * k.degree();
        let largest = integers.iter().map(|x| x.size).max().unwrap_or(0);
        let digits = conjugates.digits(degree * z.size + largest + 8);
        let (ring, z) = (&digits.completion.ring, (z.values)(&digits)?);
        let next = |powers: &Vec<_>| Some(powers.iter().zip(&z).map(|(power, z)| ring.mul(power, z)).collect());
        let ones = vec![ring.one(); z.len()];
        let powers: Vec<Vec<_>> = std::iter::successors(Some(ones.clone()), next).take(degree + 1).collect();
        // The traces to the curve's field of x·zⁱ, for all i.
        let traces = |x: &[_]| {
            powers
                .iter()
                .map(|powers| digits.completion.recognise(&ring.dot(x.iter().zip(powers))))
                .collect::<Option<Vec<_>>>()
        };
        let power_sums = traces(&ones)?;
        let presentation = Presentation::new(&k.traces(power_sums.iter().cloned()))?;
        let image = presentation.element(&k.traces(power_sums.iter().map(|sum| k.mul(sum, &k.generator()))));
        let element = |x: &AlgebraicInteger<'_>| Some(presentation.element(&k.traces(traces(&(x.values)(&digits)?)?)));
        let elements = integers.iter().map(element).collect::<Option<_>>()?;
        Some((Overfield::new(k, &presentation.field, &image), elements))
    }
}
