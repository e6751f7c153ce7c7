//! Prime fields of fixed width. They are the hot kernel, and are compiled once for each width.

pub mod kronecker;
mod limbs;
mod narrow;
mod packed;
mod wide;
mod word;

pub use limbs::random_integer;
pub use packed::Packed;
pub use wide::{Wide128, Wide256, Wide2048};
pub use word::Word;
