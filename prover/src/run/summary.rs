//! What a command says of the certificate that it has written or kept.

use checker::{ExactTheorem, Theorem};

use crate::console::counted;

pub fn of(theorem: &Theorem, outcome: &str, size: usize) -> String {
    let Theorem { n, distance, classes, digest, exact, .. } = theorem;
    let m = distance.decimals(theorem.places());
    let enclosure_alone = || {
        let caveat = "They may overlap, and neither count the optima nor show which circles are free.";
        format!("Classes of optimal packings: {}. {caveat}", classes.len())
    };
    let lines = [
        format!("The largest minimum distance m of {n} points in the unit square has"),
        format!("  m >= {}\n  m <= {}", m.lo, m.hi),
        exact.as_ref().map_or_else(enclosure_alone, of_exact),
        format!("{outcome}: {size} bytes, checked, BLAKE3 {digest}"),
    ];
    lines.join("\n")
}

pub fn of_exact(ExactTheorem { packings, polynomial, .. }: &ExactTheorem) -> String {
    let count = counted(packings.len(), "optimal packing");
    let mut lines = vec![format!("Exactly {count}, up to symmetry and the positions of the free circles")];
    lines.extend(packings.iter().enumerate().map(|(class, packing)| {
        let (contacts, free) = (counted(packing.contacts.len(), "contact"), counted(packing.free.len(), "free circle"));
        format!("  class {class}: {contacts}, {free}")
    }));
    lines.extend(polynomial.iter().map(|f| format!("m is a root of a polynomial of degree {}", f.len() - 1)));
    lines.join("\n")
}
