//! The checker's tests. The modules mirror its source files, and none of them needs the prover.

mod active_areas;
mod capacity;
mod claim;
mod command;
mod containers;
mod cover;
mod cut_off;
mod damage;
mod dominance;
mod exact;
mod exact_bounds;
mod examples;
mod grid;
mod join;
mod land;
mod lemma;
mod limits;
mod meter;
mod plain_exact;
mod polynomial;
mod split;
mod stock;
mod stress;
mod support;
mod tampering;
mod theorem;
