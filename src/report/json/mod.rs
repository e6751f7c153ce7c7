//! JSON schema 1, as types that serde writes and reads. `docs/json.md` describes the keys.
//!
//! Each `new` leaves `id` empty, unless it is given one; `with_id` sets it. Later versions may add
//! keys, and keys that a type does not know are ignored when it is read.

mod families;
mod groups;
mod maps;
mod models;
mod moduli;
mod quotients;
mod rows;
mod screening;
mod trivial;

pub use families::{
    Family, FamilyInvariants, FamilyVerification, GroupName, SpecialPrime, SpecialPrimes, SpecialValue, SpecialValues,
};
pub use groups::{Group, Groups, NormalModel, Order, OrderOnly, ShortNormalModel, Twist, Twists, Verification};
pub use maps::{DefinitionField, Isomorphism, Map, ShortMap};
pub use models::{CanonicalModel, Reconstruction};
pub use moduli::{Class, Invariants, Representative};
pub use quotients::{Decomposition, JacobianFactor, JacobianFactors, Quotient, Quotients};
pub(super) use rows::line;
pub use rows::{Curve, Failure, NormalForm, SCHEMA};
pub use screening::Screening;
pub(super) use trivial::groups;
