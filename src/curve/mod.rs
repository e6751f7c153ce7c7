//! Binary forms, the model (f, h) of a curve, maps (M, e, u) between models, and groups of maps.

pub mod binary;
mod chain;
mod form;
mod map;
mod mobius;
mod model;
mod pencil;
pub mod transvectant;

pub use chain::Chain;
pub use form::Form;
pub use map::Map;
pub use mobius::{LinePoint, Mobius, homogeneous, orbit, point_key};
pub use model::{Model, complete_square};
