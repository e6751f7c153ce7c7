//! Machine integers, so that a result is the same on 32 bits as on 64. Clippy refuses every cast that could lose bits.

/// A conversion that loses nothing.
pub trait Fit: Sized {
    /// Like an overflow, a number that does not fit stops the computation.
    #[track_caller]
    fn fit<T: TryFrom<Self>>(self) -> T {
        T::try_from(self).ok().expect("the number fits its type")
    }
}

impl<T> Fit for T {}

/// The number modulo 2⁶⁴.
#[expect(clippy::cast_possible_truncation, reason = "that is its purpose")]
pub fn low_word(n: u128) -> u64 {
    n as u64
}

/// The number, or `usize::MAX` if it needs more than 32 bits.
pub fn saturated(n: impl TryInto<u32>) -> usize {
    n.try_into().map_or(usize::MAX, Fit::fit)
}

/// A random number below `count`. The generator's own draw of a `usize` depends on the machine.
pub fn draw_below(count: usize, rng: &mut fastrand::Rng) -> usize {
    rng.u32(..count.fit::<u32>()).fit()
}

/// The nearest integer, or the nearest that 128 bits hold.
#[expect(clippy::cast_possible_truncation, reason = "a cast from floating point saturates")]
pub fn nearest(x: f64) -> i128 {
    x.round() as i128
}
