//! Format 3: triangles, rectangles, and squares on other meshes.

mod active_areas;
mod boxes;
mod claim;
mod command;
mod confinement;
mod cover;
mod dominance;
mod exact;
mod examples;
mod file;
mod known_packings;
pub mod layout;
pub mod proof;
mod theorem;
