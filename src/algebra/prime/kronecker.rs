//! A product of polynomials as one product of integers, by Kronecker's substitution x = 2^slot (von zur
//! Gathen and Gerhard, *Modern Computer Algebra*, section 8.4). Long integers multiply in almost linear time.

use dashu_int::UBig;

/// The coefficients of a product, as integers.
pub struct Product {
    bytes: Box<[u8]>,
    /// The bytes of each.
    slot: usize,
}

impl Product {
    /// Each factor is a list of integers of `width` limbs, below 2^bits.
    pub fn new(factors: [&[u64]; 2], width: usize, bits: usize) -> Self {
        crate::stop::check_now();
        let terms = factors[0].len().min(factors[1].len()) / width;
        let slot = (2 * bits + terms.ilog2() as usize + 1).div_ceil(8);
        let [a, b] = factors.map(|limbs| {
            let mut bytes = vec![0; limbs.len() / width * slot];
            for (place, coefficient) in bytes.chunks_exact_mut(slot).zip(limbs.chunks_exact(width)) {
                let own = coefficient.iter().flat_map(|limb| limb.to_le_bytes());
                place.iter_mut().zip(own).for_each(|(byte, value)| *byte = value);
            }
            UBig::from_le_bytes(&bytes)
        });
        Self { bytes: (a * b).to_le_bytes(), slot }
    }

    /// The coefficient of xⁱ, with its lowest byte first.
    pub fn coefficient(&self, i: usize) -> &[u8] {
        let rest = self.bytes.get(i * self.slot..).unwrap_or_default();
        &rest[..self.slot.min(rest.len())]
    }
}
