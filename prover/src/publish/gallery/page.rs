//! The gallery's `README.md`.

use super::exhibit::{self, Exhibit};
use super::manifest::FILE as MANIFEST;
use super::markup::link;
use crate::problem::settings::grid_name;
use crate::publish::arrangement::Arrangement;
use crate::publish::closed_form::ClosedForm;
use crate::publish::words::joined;

pub const FILE: &str = "README.md";
const FIRST_LINE: &str = "<!-- Written by `certtool gallery`. -->";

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

/// Whether a file that begins so was written by this module.
pub fn is_edition(opening: &str) -> bool {
    opening.starts_with(FIRST_LINE)
}

fn cells(exhibit: &Exhibit) -> [String; COLUMNS.len()] {
    let theorem = &exhibit.theorem;
    let arrangements = Arrangement::all(theorem);
    let doubt = if theorem.exact.is_some() { "" } else { " (numerical)" };
    let each = |count: fn(&Arrangement) -> usize| joined(arrangements.iter().map(count), ", ") + doubt;
    let closed_form = exhibit.polynomial().and_then(|f| ClosedForm::root(f.0, &theorem.distance));
    [
        format!("[{}]({})", theorem.n, link(&exhibit.file)),
        exhibit.bounds().lo,
        format!("1e-{}", exhibit.digits()),
        format!("{}{doubt}", arrangements.len()),
        each(|arrangement| arrangement.contacts.len()),
        each(|arrangement| arrangement.free.len()),
        exhibit.polynomial().map(|f| f.degree().to_string()).unwrap_or_default(),
        closed_form.map(|m| m.plain()).unwrap_or_default(),
        grid_name(exhibit.grid),
        exhibit.bytes.to_string(),
        if exhibit.is_accepted { "yes" } else { "" }.to_owned(),
    ]
}

pub fn render(exhibits: &[Exhibit]) -> String {
    let has_marks = exhibits.iter().any(|exhibit| exhibit.is_accepted);
    let width = if has_marks { COLUMNS.len() } else { COLUMNS.len() - 1 };
    let mut lines = vec![
        format!("{FIRST_LINE}\n\n# Certificates\n"),
        "The checker has verified each file. The largest minimum distance m of n points in the unit square lies in"
            .to_owned(),
        format!("[L, U]. [{MANIFEST}]({MANIFEST}) has both ends and the digests.\n\n{COLUMN_NOTES}"),
    ];
    lines.extend(exhibits.iter().any(|exhibit| exhibit.theorem.exact.is_none()).then(|| NUMERICAL_NOTE.to_owned()));
    lines.extend(has_marks.then(|| FORMAL_NOTE.to_owned()));
    lines.push(format!("\n| {} |\n|{}", COLUMNS[..width].join(" | "), "---|".repeat(width)));
    lines.extend(exhibits.iter().map(|exhibit| format!("| {} |", cells(exhibit)[..width].join(" | "))));
    lines.push("\n## Gallery\n".to_owned());
    for picture in exhibit::pictures(exhibits) {
        let n = picture.arrangement.points.len();
        lines.push(format!(r#"<img src="{}" width="260" alt="n = {n}">"#, link(&picture.path)));
    }
    lines.join("\n") + "\n"
}
