//! Tests of the command and the library, as their users meet them. `ci/test` installs the
//! programs that they run: Singular, PARI/GP, GAP and GNU parallel.

mod backends;
mod census;
mod certificates;
mod characteristic_two;
mod characteristic_zero;
mod commands;
mod corpus;
mod docs;
mod exports;
mod families;
mod files;
mod layout;
mod misbehaving_singular;
mod notation;
mod properties;
mod readings;
mod screening;
mod stopping;
mod support;
