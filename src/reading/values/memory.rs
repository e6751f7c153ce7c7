//! Over a tiny field a genus has so few equations that a stream repeats them, and most have extra automorphisms or
//! defeat the shortcut. So `screen` remembers its answers there.

use std::collections::HashMap;
use std::sync::Mutex;

use crate::algebra::{Fit as _, Gf};
use crate::curves::galois::Extra;
use crate::error::Result;
use crate::pool::lock;
use crate::reading::kernel::PackedCurve;

const MOST_FORMS: usize = 1 << 18;

/// For one field.
#[derive(Default)]
pub struct Memory(Mutex<HashMap<Vec<u64>, Option<Box<Extra>>>>);

impl Memory {
    pub fn screen(
        &self,
        curve: &PackedCurve,
        k: &Gf,
        compute: &dyn Fn() -> Result<Option<Box<Extra>>>,
    ) -> Result<Option<Box<Extra>>> {
        if k.small_order().saturating_pow(2 * curve.genus.fit::<u32>() + 3) > MOST_FORMS {
            return compute();
        }
        let answers = || lock(&self.0);
        let form: Vec<_> = curve.coefficients(0).flatten().copied().collect();
        let known = answers().get(&form).cloned();
        known.map_or_else(|| compute().inspect(|answer| _ = answers().insert(form, answer.clone())), Ok)
    }
}
