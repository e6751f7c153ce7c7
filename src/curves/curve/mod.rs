//! Binary forms, the model (f, h) of a curve, maps (M, e, u) between models, and groups of maps.

pub mod binary;
mod chain;
mod change_of_y;
mod form;
mod map;
mod mobius;
mod model;
mod numbered;
mod pencil;
mod quadratic;
pub mod transvectant;

pub use chain::Chain;
pub use change_of_y::ChangeOfY;
pub use form::Form;
pub use map::Map;
pub use mobius::{LinePoint, Mobius, homogeneous, orbit, point_key};
pub use model::{Model, complete_square};
pub use numbered::NumberedGroup;
pub use quadratic::model_of_quadratic;
