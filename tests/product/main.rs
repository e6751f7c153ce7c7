//! Tests of the command and the library, as their users meet them. `ci/test` installs the
//! programs that they run: Singular, PARI/GP, GAP, Graphviz and GNU parallel.

mod backends;
mod census;
mod certificates;
mod characteristic_two;
mod characteristic_zero;
mod classes;
mod commands;
mod corpus;
mod decomposition;
mod docs;
mod enumeration;
mod exports;
mod families;
mod files;
mod invariants;
mod languages;
mod large_cases;
mod layout;
mod misbehaving_singular;
mod models;
mod notation;
mod properties;
mod quadratic_twists;
mod questions;
mod quotients;
mod readings;
mod reconstruction;
mod screening;
mod sessions;
mod short_maps;
mod skipped_text;
mod special_members;
mod stopping;
mod support;
mod tables;
