//! Telling from its p-adic digits whether an algebraic integer of bounded size lies in a number field.
//!
//! Let A be the integral generator and m its minimal polynomial. For an algebraic integer γ of the field, m′(A)·γ lies
//! in Z[A], and has bounded coordinates. They are the short vector in a coset of the lattice 𝔭ⁿ, which rounding finds
//! (Belabas, *A relative van Hoeij algorithm over number fields*, J. Symbolic Comput. 37, 2004, section 3).
//! That the precision suffices is checked in exact arithmetic, so a "no" is a proof.

use dashu_int::ops::{BitTest, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::integer_system::solve_integer_system;
use super::lattice::{Lattice, combination};
use super::residues::MARGIN_BITS;
use super::sizes::bits_of;
use super::{Number, NumberField, NumberPoly, Place, Residues};
use crate::algebra::{Field, Poly, Ring};

/// The algebraic integers of a number field to some p-adic precision, from which those of bounded size are recognised.
pub trait Recognition {
    type Ring: Ring;

    fn ring(&self) -> &Self::Ring;

    /// `None` if p divides the denominator.
    fn embed(&self, x: &Number) -> Option<<Self::Ring as Ring>::Elem>;

    /// An additive map to the integers modulo 2⁶⁴, up to an error of 1, that is 0 on all that can be recognised.
    fn fingerprint(&self, x: &<Self::Ring as Ring>::Elem) -> u64;

    /// The algebraic integer within the bound that has these digits, if there is one. By a rare
    /// accident it may give a number where there is none, so a "yes" needs an exact check.
    fn recognise(&self, x: &<Self::Ring as Ring>::Elem) -> Option<Number>;

    fn polynomial(&self, f: &NumberPoly) -> Option<Poly<Self::Ring>> {
        Some(Poly::new(f.coefficients().iter().map(|c| self.embed(c)).collect::<Option<_>>()?, self.ring()))
    }
}

pub struct Completion {
    pub ring: Residues,
    /// The bound 2^size on the conjugates of what can be recognised.
    pub size: usize,
    k: NumberField,
    /// The image of the generator.
    root: UBig,
    basis: Vec<Vec<IBig>>,
    /// The coordinates of m′(A) on that basis, times pⁿ, modulo pⁿ.
    different: Vec<UBig>,
    inverse_different: Number,
    coordinate_bits: usize,
}

impl Completion {
    pub fn new(k: &NumberField, place: &Place, size: usize) -> Self {
        let (d, generator) = (k.degree(), k.integral_generator());
        let different = k.integral_modulus().derivative(k).evaluate(&generator, k);
        let coordinate_bits = k.coordinate_bits(size);
        // In practice the norms of a reduced basis multiply to about 2^(d²/32) times the determinant.
        let mut bits = d * (coordinate_bits + MARGIN_BITS + 8 + bits_of(d) + d * d / 24);
        loop {
            let ring = Residues::new(place.p, bits.div_ceil(place.p.ilog2() as usize));
            let modulus =
                k.modulus().map(&ring, |c| embed(c, &UBig::ZERO, &ring).expect("a place reduces the modulus"));
            let root = ring.lift_roots(&modulus, &[place.root], place).remove(0);
            let image = |x: &Number| embed(x, &root, &ring).expect("the number is integral");
            let basis = power_of_place(&image(&generator), d, &ring, place);
            if is_fine_enough(&basis, coordinate_bits, &ring) {
                let columns =
                    (0..d).map(|j| basis.iter().map(|b| b[j].clone()).chain([u8::from(j == 0).into()]).collect());
                let (one, determinant) = solve_integer_system(columns.collect()).expect("a basis is independent");
                let scaled = |c: IBig| ring.mul(&ring.of_integer(&(c * determinant.sign())), &image(&different));
                let (inverse_different, different) = (k.inv(&different), one.into_iter().map(scaled).collect());
                return Self { ring, size, k: k.clone(), root, basis, different, inverse_different, coordinate_bits };
            }
            bits += bits / 2;
        }
    }

    /// A guess at an element with any denominator, as in [`Recovery`](super::Recovery), but digit by digit.
    pub fn guess(&self, x: &UBig, place: &Place) -> Option<Number> {
        let (k, ring, d) = (&self.k, &self.ring, self.k.degree());
        let powers: Vec<_> = ring.powers(&self.root).take(d).collect();
        let values = powers.iter().map(|power| ring.neg(&ring.mul(power, x))).chain(powers.iter().cloned());
        let (lattice, is_relation) = kernel(values.collect(), true, ring, place);
        let [v, u] = [0, d].map(|start| Number::new(lattice.basis[0][start..start + d].to_vec(), UBig::ONE));
        (is_relation && !k.is_zero(&v)).then(|| k.div(&u, &v))
    }
}

impl Recognition for Completion {
    type Ring = Residues;

    fn ring(&self) -> &Residues {
        &self.ring
    }

    fn embed(&self, x: &Number) -> Option<UBig> {
        embed(x, &self.root, &self.ring)
    }

    fn fingerprint(&self, x: &UBig) -> u64 {
        self.ring.leading_bits(self.ring.mul(x, &self.different[0]))
    }

    fn recognise(&self, x: &UBig) -> Option<Number> {
        let (k, modulus) = (&self.k, &*self.ring.modulus);
        let fractions: Vec<_> = self.different.iter().map(|c| self.ring.centred(&self.ring.mul(x, c))).collect();
        let coordinate = |j: usize| {
            let coordinate = fractions.iter().zip(&self.basis).map(|(c, b)| c * &b[j]).sum::<IBig>() / modulus;
            ((&coordinate).unsigned_abs().bit_len() <= self.coordinate_bits)
                .then(|| coordinate * k.generator_scale().pow(j))
        };
        let coordinates = (0..k.degree()).map(coordinate).collect::<Option<_>>()?;
        Some(k.mul(&Number::new(coordinates, UBig::ONE), &self.inverse_different))
    }
}

fn embed(x: &Number, root: &UBig, ring: &Residues) -> Option<UBig> {
    Some(ring.polynomial_in_generator(x)?.evaluate(root, ring))
}

/// A reduced basis of the vectors c with Σ cᵢ·generatorⁱ = 0 in the ring, one digit at a time.
fn power_of_place(generator: &UBig, d: usize, ring: &Residues, place: &Place) -> Vec<Vec<IBig>> {
    if d == 1 {
        return vec![vec![(*ring.modulus).clone().into()]];
    }
    kernel(ring.powers(generator).take(d).collect(), false, ring, place).0.basis
}

/// The vectors c with Σ cᵢ·valueᵢ = 0. If `seeks_relation`, it stops and says so once the shortest vector
/// holds to all the digits that are left.
fn kernel(values: Vec<UBig>, seeks_relation: bool, ring: &Residues, place: &Place) -> (Lattice, bool) {
    let mut lattice = Lattice::whole(values.len());
    // The values of the basis, divided by the power of p that has been imposed.
    let mut values: Vec<IBig> = values.into_iter().map(Into::into).collect();
    let mut left = IBig::from((*ring.modulus).clone());
    for _ in 0..ring.digits {
        if seeks_relation && values[0].is_zero() {
            return (lattice, true);
        }
        let rows = lattice.impose(&values.iter().map(|value| place.integer(value)).collect::<Vec<_>>(), place);
        left /= place.p;
        values = rows.iter().map(|row| (combination(row, values.iter()) / place.p).rem_euclid(&left).into()).collect();
    }
    (lattice, false)
}

/// By Cramer's rule and Hadamard's bound, the coordinate of w on bᵢ is at most ‖w‖·∏_{j≠i} ‖bⱼ‖/pⁿ.
fn is_fine_enough(basis: &[Vec<IBig>], coordinate_bits: usize, ring: &Residues) -> bool {
    let norm_bits = |vector: &Vec<IBig>| vector.iter().map(|c| c.sqr()).sum::<UBig>().bit_len().div_ceil(2);
    let mut norms: Vec<_> = basis.iter().map(norm_bits).collect();
    norms.sort_by_cached_key(|bits| *bits);
    coordinate_bits + bits_of(basis.len()) + norms[1..].iter().sum::<usize>() + MARGIN_BITS < ring.modulus.bit_len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn integers_are_recognised_and_their_neighbours_are_not() {
        let mut rng = fastrand::Rng::with_seed(1);
        for k in &number_fields() {
            let x = random_number(k, 400, &mut rng);
            let x = k.mul(&x, &k.clearing([&x]));
            let completion = Completion::new(k, &k.places().next().unwrap(), k.size(&x));
            let digits = completion.embed(&x).unwrap();
            assert_eq!(completion.recognise(&digits), Some(x));
            assert!(completion.fingerprint(&digits).wrapping_add(1) <= 1);
            assert_eq!(completion.recognise(&completion.ring.try_div(&digits, &1009u32.into()).unwrap()), None);
        }
    }
}
