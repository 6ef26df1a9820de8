//! The gallery's `README.md`.

use checker::Container;

use super::exhibit::{self, Exhibit};
use super::manifest::FILE as MANIFEST;
use super::mark::Mark;
use super::markup::{link, text};
use super::unarchived::Unarchived;
use crate::problem::settings::grid_name;
use crate::publish::arrangement::Arrangement;
use crate::publish::closed_form::ClosedForm;
use crate::publish::words::{joined, problem};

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

fn column_notes(root: &str) -> String {
    format!("\
- *Optima* counts the optimal packings, up to symmetry and the positions of the free circles.
- *Contacts* and *free circles* are given for each of them. Contacts include those with the sides.
- *Degree* is that of an integer polynomial of which {root} is proved to be a root. That the polynomial is irreducible is a
  computer algebra system's word, not the checker's. `certtool report` writes it out.")
}

const NUMERICAL_NOTE: &str =
    "- A file of format 1 proves the enclosure alone: what is marked *numerical* is not proved.";
const BOUNDS_NOTE: &str =
    "- *Bounds alone*: the file proves L and U, and not which packings are optimal. Its figure reaches L.";
const UNARCHIVED_NOTE: &str = "\
These certificates are too large for the folder, so this page takes them on record and has not verified them. Each command
makes its file again at that commit.";
const FORMAL_NOTE: &str =
    "- `formal/check` is a second checker. *Yes* alone covers L, U and the boxes, and not the exact rule.";

/// Whether a file that begins so was written by this module.
pub fn is_edition(opening: &str) -> bool {
    opening.starts_with(FIRST_LINE)
}

/// What L and U bound, and the letter for the root of the polynomial.
fn subject(exhibits: &[Exhibit]) -> (String, &'static str) {
    let first = &exhibits[0].theorem.container;
    let points = |place| format!("The largest minimum distance m of n points in {place}");
    match first {
        _ if is_mixed(exhibits) => {
            let place =
                "the unit square or the triangle of side 1, or the largest diameter 2r of n circles in a rectangle,";
            (points(place), "m, or in a rectangle r,")
        }
        Container::Square => (points("the unit square"), "m"),
        Container::Triangle => (points("the equilateral triangle of side 1"), "m"),
        Container::Rectangle { .. } => {
            (format!("The largest diameter 2r of n equal circles in {}", first.in_words()), "r")
        }
    }
}

fn is_mixed(exhibits: &[Exhibit]) -> bool {
    exhibits.iter().any(|exhibit| exhibit.theorem.container != exhibits[0].theorem.container)
}

fn cells(exhibit: &Exhibit, names_container: bool) -> [String; COLUMNS.len()] {
    let theorem = &exhibit.theorem;
    let arrangements = Arrangement::all(theorem);
    let doubt = if theorem.exact.is_some() { "" } else { " (numerical)" };
    let has_classes = !theorem.classes.is_empty();
    let each = |count: fn(&Arrangement) -> usize| {
        if has_classes { joined(arrangements.iter().map(count), ", ") + doubt } else { String::new() }
    };
    let container = if names_container { format!(", {}", theorem.container) } else { String::new() };
    let of_radius = if matches!(theorem.container, Container::Rectangle { .. }) { "r = " } else { "" };
    [
        format!("[{}]({}){container}", theorem.n, link(&exhibit.file)),
        theorem.distance.decimals(theorem.places()).lo,
        if theorem.distance.lo == theorem.distance.hi { "0".to_owned() } else { format!("1e-{}", exhibit.digits()) },
        if has_classes { format!("{}{doubt}", arrangements.len()) } else { "bounds alone".to_owned() },
        each(|arrangement| arrangement.contacts.len()),
        each(|arrangement| arrangement.free.len()),
        exhibit.polynomial().map(|f| f.degree().to_string()).unwrap_or_default(),
        ClosedForm::of(theorem).map(|root| format!("{of_radius}{}", root.plain())).unwrap_or_default(),
        grid_name(exhibit.grid),
        exhibit.bytes.to_string(),
        match exhibit.mark {
            Some(Mark::WithExactRule) => "yes, with the exact rule".to_owned(),
            Some(Mark::Enclosure) => "yes".to_owned(),
            None => String::new(),
        },
    ]
}

fn unarchived_table(results: &[Unarchived]) -> String {
    let row = |Unarchived { line, .. }: &Unarchived| {
        let cells = [
            &line.n,
            &line.container,
            &line.lower,
            &line.optima,
            &line.contacts,
            &line.free,
            &line.bytes,
            &line.commit,
            &line.command,
        ];
        format!("| {} |", joined(cells.map(|cell| text(cell)), " | "))
    };
    let headings = "| n | container | L, rounded down | optima | contacts | free circles | bytes | commit | command |";
    let rows = joined(results.iter().map(row), "\n");
    format!("\n## Not archived\n\n{UNARCHIVED_NOTE}\n\n{headings}\n|{}\n{rows}", "---|".repeat(9))
}

/// There is at least one exhibit.
pub fn render(exhibits: &[Exhibit], unarchived: &[Unarchived]) -> String {
    let has_marks = exhibits.iter().any(|exhibit| exhibit.mark.is_some());
    let width = if has_marks { COLUMNS.len() } else { COLUMNS.len() - 1 };
    let (subject, root) = subject(exhibits);
    let mut lines = vec![
        format!("{FIRST_LINE}\n\n# Certificates\n"),
        format!("The checker has verified each file. {subject} lies in"),
        format!("[L, U]. [{MANIFEST}]({MANIFEST}) has both ends and the digests.\n\n{}", column_notes(root)),
    ];
    let inexact = || exhibits.iter().map(|exhibit| &exhibit.theorem).filter(|theorem| theorem.exact.is_none());
    lines.extend(inexact().any(|theorem| !theorem.classes.is_empty()).then(|| NUMERICAL_NOTE.to_owned()));
    lines.extend(inexact().any(|theorem| theorem.classes.is_empty()).then(|| BOUNDS_NOTE.to_owned()));
    lines.extend(has_marks.then(|| FORMAL_NOTE.to_owned()));
    lines.push(format!("\n| {} |\n|{}", COLUMNS[..width].join(" | "), "---|".repeat(width)));
    let is_mixed = is_mixed(exhibits);
    lines.extend(exhibits.iter().map(|exhibit| format!("| {} |", cells(exhibit, is_mixed)[..width].join(" | "))));
    lines.extend((!unarchived.is_empty()).then(|| unarchived_table(unarchived)));
    lines.push("\n## Gallery\n".to_owned());
    for picture in exhibit::pictures(exhibits) {
        let theorem = picture.arrangement.theorem;
        let name = problem(&theorem.container, theorem.n);
        lines.push(format!(r#"<img src="{}" width="260" alt="{name}">"#, link(&picture.path)));
    }
    lines.join("\n") + "\n"
}
