//! The gallery's `README.md`.

use checker::Enclosure;
use rug::Rational;
use rug::ops::Pow;

use super::{Exhibit, MANIFEST};
use crate::problem::settings::grid_name;
use crate::publish::arrangement::Arrangement;
use crate::publish::closed_form::ClosedForm;
use crate::publish::polynomial::Polynomial;
use crate::publish::words::joined;

pub const FIRST_LINE: &str = "<!-- Written by `certtool gallery`. -->";

const COLUMNS: [&str; 11] = [
    "n",
    "L, rounded down",
    "U − L ≤",
    "optima",
    "contacts",
    "free circles",
    "degree",
    "closed form",
    "grid",
    "bytes",
    "accepted by formal/check",
];

const COLUMN_NOTES: &str = "\
- *Optima* counts the optimal packings, up to symmetry and the positions of the free circles.
- *Contacts* and *free circles* are given for each of them. Contacts include those with the sides.
- *Degree* is that of an integer polynomial of which m is proved to be a root. That the polynomial is irreducible is a
  computer algebra system's word, not the checker's. `certtool report` writes it out.";
const NUMERICAL_NOTE: &str =
    "- A file of format 1 proves the enclosure alone: what is marked *numerical* is not proved.";
const FORMAL_NOTE: &str = "- `formal/check` is a second checker. It checks L, U and the boxes, but not the exact rule.";

/// The value of a decimal in the manifest.
fn decimal(text: &str) -> Option<Rational> {
    let (whole, fraction) = text.split_once('.')?;
    let units: Rational = format!("{whole}{fraction}").parse().ok()?;
    Some(units / Rational::from(10).pow(u32::try_from(fraction.len()).ok()?))
}

fn cells(Exhibit { entry, grid, exact, arrangements }: &Exhibit) -> [String; COLUMNS.len()] {
    let doubt = if exact.is_some() { "" } else { " (numerical)" };
    let each = |count: fn(&Arrangement) -> usize| joined(arrangements.iter().map(count), ", ") + doubt;
    let polynomial = exact.as_ref().and_then(|exact| exact.polynomial.as_deref());
    let closed_form = |f| ClosedForm::root(f, &Enclosure { lo: decimal(&entry.lower)?, hi: decimal(&entry.upper)? });
    [
        format!("[{}]({})", entry.n, entry.file),
        entry.lower.clone(),
        format!("1e-{}", entry.digits),
        format!("{}{doubt}", arrangements.len()),
        each(|arrangement| arrangement.contacts.len()),
        each(|arrangement| arrangement.free.len()),
        polynomial.map(|f| Polynomial(f).degree().to_string()).unwrap_or_default(),
        polynomial.and_then(closed_form).map(|m| m.plain()).unwrap_or_default(),
        grid_name(*grid),
        entry.bytes.to_string(),
        if entry.is_accepted() { "yes" } else { "" }.to_owned(),
    ]
}

pub fn render(exhibits: &[Exhibit]) -> String {
    let has_marks = exhibits.iter().any(|exhibit| exhibit.entry.is_accepted());
    let width = if has_marks { COLUMNS.len() } else { COLUMNS.len() - 1 };
    let mut lines = vec![
        format!("{FIRST_LINE}\n\n# Certificates\n"),
        "The checker has verified each file. The largest minimum distance m of n points in the unit square lies in"
            .to_owned(),
        format!("[L, U]. [{MANIFEST}]({MANIFEST}) has both ends and the digests.\n\n{COLUMN_NOTES}"),
    ];
    lines.extend(exhibits.iter().any(|exhibit| exhibit.exact.is_none()).then(|| NUMERICAL_NOTE.to_owned()));
    lines.extend(has_marks.then(|| FORMAL_NOTE.to_owned()));
    lines.push(format!("\n| {} |\n|{}", COLUMNS[..width].join(" | "), "---|".repeat(width)));
    lines.extend(exhibits.iter().map(|exhibit| format!("| {} |", cells(exhibit)[..width].join(" | "))));
    lines.push("\n## Gallery\n".to_owned());
    for exhibit in exhibits {
        let names = exhibit.arrangements.iter().map(|arrangement| exhibit.figure_name(arrangement));
        lines.extend(names.map(|name| format!(r#"<img src="{name}" width="260" alt="n = {}">"#, exhibit.entry.n)));
    }
    lines.join("\n") + "\n"
}
