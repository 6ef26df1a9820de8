//! What a command says of the certificate that it has written or kept.

use checker::Container;
use checker::capacity::Capacity;
use checker::theorem::{ExactTheorem, Theorem};

use crate::console::counted;

pub fn of(theorem: &Theorem, outcome: &str, size: usize) -> String {
    let structure = match &theorem.exact {
        Some(exact) => of_exact(&theorem.container, exact),
        None if theorem.classes.is_empty() => {
            "These are bounds alone, with no word of the optimal packings.".to_owned()
        }
        None => format!(
            "Classes of optimal packings: {}. They may overlap, and neither count the optima nor show which circles \
             are free.",
            theorem.classes.len()
        ),
    };
    format!("{}\n{structure}\n{outcome}: {size} bytes, checked, BLAKE3 {}", bounds(theorem), theorem.digest)
}

pub fn of_capacity(theorem: &Capacity, outcome: &str, size: usize) -> String {
    format!("{theorem}.\n{outcome}: {size} bytes, checked, BLAKE3 {}", theorem.digest)
}

fn bounds(theorem: &Theorem) -> String {
    let n = theorem.n;
    let (subject, enclosure) = match &theorem.container {
        Container::Square => (format!("minimum distance m of {n} points in the unit square"), &theorem.distance),
        Container::Triangle => {
            (format!("minimum distance m of {n} points in the equilateral triangle of side 1"), &theorem.distance)
        }
        rectangle => (format!("radius r of {n} equal circles in {}", rectangle.in_words()), &theorem.radius),
    };
    let letter = letter(&theorem.container);
    let decimals = enclosure.decimals(theorem.places());
    format!("The largest {subject} has\n  {letter} >= {}\n  {letter} <= {}", decimals.lo, decimals.hi)
}

/// For the number that is enclosed, and is the polynomial's root.
fn letter(container: &Container) -> char {
    if matches!(container, Container::Rectangle { .. }) { 'r' } else { 'm' }
}

pub fn of_exact(container: &Container, exact: &ExactTheorem) -> String {
    let count = counted(exact.packings.len(), "optimal packing");
    let mut lines = vec![format!("Exactly {count}, up to symmetry and the positions of the free circles")];
    for (class, packing) in exact.packings.iter().enumerate() {
        let contacts = counted(packing.contacts.len(), "contact");
        let free = counted(packing.free.len(), "free circle");
        lines.push(format!("  class {class}: {contacts}, {free}"));
    }
    if let Some(f) = &exact.polynomial {
        lines.push(format!("{} is a root of a polynomial of degree {}", letter(container), f.len() - 1));
    }
    lines.join("\n")
}
