//! How each answer is written.

pub mod aut;
pub mod decompose;
pub mod families;
pub mod invariants;
pub mod iso;
pub mod lists;
pub mod models;
pub mod quotients;
pub mod screen;
pub mod twists;
pub mod verify;
