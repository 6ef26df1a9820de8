//! Users' packings, through the library.

mod accounted;
mod arrays;
mod circles;
mod containers;
mod forms;
mod layouts;
mod limits;

/// More binary places than the smallest `f64` has.
const F64_PLACES: u32 = 1100;

/// The points in the unit square, rounded to nearest.
fn unit_floats(imported: &packing::Imported) -> Vec<[f64; 2]> {
    let nearest = |x| rug::Float::with_val(f64::MANTISSA_DIGITS, x).to_f64();
    imported.unit_points(F64_PLACES).map(|point| point.map(nearest)).collect()
}
