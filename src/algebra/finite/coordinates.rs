//! Elements as vectors over the prime field: to sort them and to print them.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use smallvec::SmallVec;

use super::element::GfElem;
use super::gf::Gf;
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

impl Gf {
    /// The coordinates over the prime field, as elements of this one, without the zeros at the end.
    pub fn coordinates(&self, a: &GfElem) -> Vec<GfElem> {
        self.prime_field().split(a)
    }

    pub fn coordinate(&self, a: &GfElem, index: usize) -> GfElem {
        let width = self.width();
        GfElem::new(a.limbs().get(index * width..(index + 1) * width).unwrap_or_default(), width)
    }

    /// The number of coordinates up to the last that is not zero.
    pub fn coordinate_count(&self, a: &GfElem) -> usize {
        a.limbs().len() / self.width()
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
