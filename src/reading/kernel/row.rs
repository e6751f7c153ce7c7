//! What is done for every row, on the field's own type.

use std::sync::OnceLock;

use dashu_int::ops::BitTest;
use smallvec::{SmallVec, smallvec};

use super::packed_curve::{PackedCurve, store_element};
use crate::algebra::poly::is_separable;
use crate::algebra::prime::{Packed, Wide128, Wide256};
use crate::algebra::{Field, FiniteField, Gf, GfElem};
use crate::curves::curve::complete_square;
use crate::curves::search::covariant::{Shortcut, Verdict};
use crate::reading::notation::plain::{self, Numerals};

/// The constants of the shortcut are kept for genera below this.
const CACHED_GENERA: usize = 32;
/// From this length on, the quick gcd of the run-time field wins.
const LONG: usize = 4096;

pub trait Kernel: Send + Sync {
    /// The curve, if the text is plain and the curve smooth. The full reader explains all else.
    /// `generator` is the one-letter name of the field's generator, if it may appear.
    fn read(&self, text: &str, generator: Option<u8>) -> Option<PackedCurve>;
    fn shortcut(&self, curve: &PackedCurve) -> Verdict<Gf>;
}

pub fn odd_kernel(k: &Gf) -> Box<dyn Kernel> {
    let p = k.characteristic();
    match (k.degree(), k.word(), p.bit_len()) {
        (1, Some(word), _) => Box::new(Specialised::new(word.clone(), k)),
        (1, _, ..=128) => Box::new(Specialised::new(Wide128::new(p), k)),
        (1, _, ..=256) => Box::new(Specialised::new(Wide256::new(p), k)),
        _ => Box::new(Specialised::new(k.clone(), k)),
    }
}

/// A field whose elements have the limbs of those of the run-time field.
trait Stored: Numerals {
    fn stride(&self) -> usize;
    fn read_limbs(&self, limbs: &[u64]) -> Self::Elem;
    fn write_limbs(&self, a: &Self::Elem, limbs: &mut [u64]);
    /// The limbs of an element of the ground field.
    fn ground_width(&self) -> usize;
}

impl<P: Packed> Stored for P {
    fn stride(&self) -> usize {
        self.width()
    }

    fn read_limbs(&self, limbs: &[u64]) -> P::Elem {
        self.load(limbs)
    }

    fn write_limbs(&self, a: &P::Elem, limbs: &mut [u64]) {
        self.store(a, limbs);
    }

    fn ground_width(&self) -> usize {
        self.width()
    }
}

impl Stored for Gf {
    fn stride(&self) -> usize {
        self.width() * self.degree()
    }

    fn read_limbs(&self, limbs: &[u64]) -> GfElem {
        GfElem::new(limbs, self.width())
    }

    fn write_limbs(&self, a: &GfElem, limbs: &mut [u64]) {
        store_element(a, limbs);
    }

    fn ground_width(&self) -> usize {
        self.width()
    }
}

struct Specialised<K: Field> {
    k: K,
    /// The same field as the run-time type.
    general: Gf,
    shortcuts: [OnceLock<Shortcut<K>>; CACHED_GENERA],
}

impl<K: Stored> Specialised<K> {
    fn new(k: K, general: &Gf) -> Self {
        Self { k, general: general.clone(), shortcuts: Default::default() }
    }

    fn element(&self, c: &K::Elem) -> GfElem {
        GfElem::build(self.k.stride(), self.k.ground_width(), |slot| self.k.write_limbs(c, slot))
    }

    fn is_separable(&self, f: &[K::Elem]) -> bool {
        if K::HAS_LONG_PRODUCT || f.len() < LONG {
            return is_separable(f, &self.k);
        }
        is_separable(&f.iter().map(|c| self.element(c)).collect::<Vec<_>>(), &self.general)
    }
}

impl<K: Stored> Kernel for Specialised<K> {
    fn read(&self, text: &str, generator: Option<u8>) -> Option<PackedCurve> {
        let k = &self.k;
        let [f, h] = plain::read(text, generator, k)?;
        let completed = (!h.is_zero()).then(|| complete_square(&f, &h, k));
        let branch = completed.as_ref().unwrap_or(&f);
        let weight = branch.degree().div_ceil(2);
        let forms = [branch, &f, &h].map(|form| form.coefficients());
        (weight >= 3 && h.degree() <= weight && self.is_separable(forms[0]))
            .then(|| PackedCurve::new(weight - 1, forms, k.stride(), |c, slot| k.write_limbs(c, slot)))
    }

    fn shortcut(&self, curve: &PackedCurve) -> Verdict<Gf> {
        let k = &self.k;
        let mut form: SmallVec<[K::Elem; 12]> = smallvec![k.zero(); 2 * curve.genus + 3];
        form.iter_mut().zip(curve.coefficients(0)).for_each(|(c, limbs)| *c = k.read_limbs(limbs));
        let build = || Shortcut::new(2 * curve.genus + 2, k);
        let uncached;
        let shortcut = match self.shortcuts.get(curve.genus) {
            Some(slot) => slot.get_or_init(build),
            None => {
                uncached = build();
                &uncached
            }
        };
        match shortcut.decide(&form, k) {
            Verdict::Trivial => Verdict::Trivial,
            Verdict::Unknown => Verdict::Unknown,
            Verdict::Involution(matrix) => Verdict::Involution(matrix.map(|c| self.element(c))),
            Verdict::Axis(half_turn) => Verdict::Axis(half_turn.map(|c| self.element(c))),
        }
    }
}
