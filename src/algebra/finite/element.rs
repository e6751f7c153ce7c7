//! An element of a tower of finite fields.

use smallvec::SmallVec;

/// The coordinates over the tower's ground field, limb after limb, without the zeros at the end.
///
/// The basis of each field of a tower starts with the basis of the field below. So an element is,
/// unchanged, an element of every field above its own, and nothing is ever lifted.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct GfElem(SmallVec<[u64; 4]>);

impl GfElem {
    /// The element with these limbs, in coordinates of `width` limbs each.
    pub fn new(limbs: &[u64], width: usize) -> Self {
        Self(SmallVec::from_slice(significant(limbs, width)))
    }

    /// The element whose `length` limbs, zero at first, are written by `fill`.
    pub fn build(length: usize, width: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        let mut limbs = if length <= 4 { SmallVec::from_buf_and_len([0; 4], length) } else { vec![0; length].into() };
        fill(&mut limbs);
        limbs.truncate(significant(&limbs, width).len());
        Self(limbs)
    }

    /// Lets `change` rewrite its limbs, of which it sees `length` at least.
    pub fn change(&mut self, length: usize, width: usize, change: impl FnOnce(&mut [u64])) {
        self.0.resize(self.0.len().max(length), 0);
        change(&mut self.0);
        self.0.truncate(significant(&self.0, width).len());
    }

    /// An element of a prime field of one word.
    pub fn of_word(word: u64) -> Self {
        Self(SmallVec::from_buf_and_len([word, 0, 0, 0], usize::from(word != 0)))
    }

    /// The word of an element of such a field, if it lies there.
    pub fn as_word(&self) -> Option<u64> {
        match self.limbs() {
            [] => Some(0),
            [word] => Some(*word),
            _ => None,
        }
    }

    pub fn limbs(&self) -> &[u64] {
        &self.0
    }
}

/// `SmallVec`'s own goes limb by limb.
impl Clone for GfElem {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

/// The limbs without the zero coordinates at the end.
pub fn significant(limbs: &[u64], width: usize) -> &[u64] {
    let length = limbs.iter().rposition(|limb| *limb != 0).map_or(0, |top| top + 1);
    &limbs[..if width == 1 { length } else { length.next_multiple_of(width) }]
}
