//! JSON schema 1. `docs/json.md` describes the keys.
//!
//! The answer of `aut` is here as types that serde writes and reads. Later versions may add keys, and keys that a type does not know are
//! ignored when it is read. Any answer gives its row through [`Report::written`](super::Report::written).

mod groups;
mod maps;
mod object;

pub use groups::{Group, Groups, NormalModel};
pub use maps::{DefinitionField, Map, ShortMap};
pub(crate) use object::{Object, texts};
