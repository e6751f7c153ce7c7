//! The finite subgroups of PGL₂, Brandt's normal forms, and the names and ids of the full groups.

mod aliases;
mod classify;
mod forms;
mod generators;
mod kind;
mod name;
mod orbits;
mod shape;
mod structure;
mod subgroups;

pub use aliases::usual_name;
pub use classify::classify;
pub use forms::NormalForm;
pub use kind::Kind;
pub use name::Name;
pub use orbits::Constants;
pub use shape::Shape;
