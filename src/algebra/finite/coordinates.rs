//! Elements as vectors over the prime field: to sort them and to print them.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use smallvec::SmallVec;

use super::element::GfElem;
use super::gf::Gf;
use crate::algebra::Ring;
use crate::algebra::coordinates::Coordinates;
use crate::algebra::field::{FiniteField, Printable};
use crate::algebra::formula::Formula;

/// From this many bits of p on, −5 reads better than p − 5.
const SIGNED_FROM_BITS: usize = 17;

/// Sorts as the number whose digits in base p are an element's coordinates.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SortKey {
    length: usize,
    limbs_from_the_top: SmallVec<[u64; 4]>,
}

impl Coordinates for Gf {
    fn dimension(&self) -> usize {
        self.degree()
    }

    fn basis_generator(&self) -> GfElem {
        self.generator()
    }

    fn with_coordinates(&self, coordinates: &[GfElem]) -> GfElem {
        if !self.has_characteristic_two() {
            return self.prime_field().join(coordinates);
        }
        GfElem::build(self.bit_place(self.degree() - 1) / 64 + 1, 1, |limbs| {
            let places = (0..coordinates.len()).filter(|i| !self.is_zero(&coordinates[*i])).map(|i| self.bit_place(i));
            places.for_each(|place| limbs[place / 64] |= 1 << (place % 64));
        })
    }

    fn basis_element(&self, index: usize) -> GfElem {
        if self.has_characteristic_two() {
            let place = self.bit_place(index);
            return GfElem::build(place / 64 + 1, 1, |limbs| limbs[place / 64] = 1 << (place % 64));
        }
        let (width, one) = (self.width(), self.one());
        GfElem::build((index + 1) * width, width, |limbs| limbs[index * width..].copy_from_slice(one.limbs()))
    }

    fn coordinate(&self, a: &GfElem, index: usize) -> GfElem {
        if self.has_characteristic_two() {
            let place = self.bit_place(index);
            return GfElem::of_word(a.limbs().get(place / 64).map_or(0, |limb| limb >> (place % 64) & 1));
        }
        let width = self.width();
        GfElem::new(a.limbs().get(index * width..(index + 1) * width).unwrap_or_default(), width)
    }

    fn coordinate_count(&self, a: &GfElem) -> usize {
        if !self.has_characteristic_two() {
            return a.limbs().len() / self.width();
        }
        let block = 64 * self.width();
        super::bits::length(a.limbs())
            .checked_sub(1)
            .map_or(0, |top| top / block * self.ground_field().degree() + top % block + 1)
    }

    fn add_multiple(&self, target: &mut GfElem, scalar: &GfElem, a: &GfElem) {
        if *scalar == self.one() { self.add_to(target, a) } else { self.add_to(target, &self.mul(scalar, a)) }
    }
}

impl Gf {
    /// In characteristic 2, where a coordinate is kept.
    fn bit_place(&self, index: usize) -> usize {
        let ground = self.ground_field().degree();
        index / ground * 64 * self.width() + index % ground
    }

    fn plain_limbs(&self, a: &GfElem) -> SmallVec<[u64; 4]> {
        let mut limbs = SmallVec::from_slice(a.limbs());
        self.ground().make_plain(&mut limbs);
        limbs
    }

    pub fn sort_key(&self, a: &GfElem) -> SortKey {
        let mut limbs_from_the_top = self.plain_limbs(a);
        limbs_from_the_top.reverse();
        SortKey { length: limbs_from_the_top.len(), limbs_from_the_top }
    }

    /// The least non-negative residues of the coordinates, without the zeros at the end.
    pub fn residues(&self, a: &GfElem) -> Vec<UBig> {
        if self.has_characteristic_two() {
            return self.coordinates(a).iter().map(|c| c.limbs().len().into()).collect();
        }
        let from_limbs = |limbs: &[u64]| limbs.iter().rev().fold(UBig::ZERO, |n, limb| (n << 64) | *limb);
        self.plain_limbs(a).chunks(self.width()).map(from_limbs).collect()
    }
}

impl Printable for Gf {
    /// Each coordinate is its least non-negative residue; but for a large p, a negative one of size below √p.
    fn formula(&self, a: &GfElem, generator: &str) -> Formula {
        let p = self.characteristic();
        let signed = |residue: UBig| {
            let complement = p - &residue;
            if p.bit_len() >= SIGNED_FROM_BITS && 2 * complement.bit_len() < p.bit_len() {
                Formula::integer(-complement)
            } else {
                Formula::integer(residue)
            }
        };
        Formula::polynomial(self.residues(a).into_iter().map(signed).collect(), generator)
    }
}
