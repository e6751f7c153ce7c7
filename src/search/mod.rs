//! The ways to find the maps between two curves.

pub mod covariant;
pub mod goeb;
