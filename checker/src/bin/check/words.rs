//! The verdict in words.

use checker::capacity::Capacity;
use checker::theorem::{Contact, ExactTheorem, OptimalPacking, Theorem};
use checker::{Container, PointBox, Proved};
use rug::Integer;

use crate::text::{list, wall_name};

const ENCLOSURE_ALONE: &str = "\
This file proves the enclosure alone. The classes are boxes that may overlap: they neither
count the optimal packings nor show which circles are free.";

const BOUNDS_ALONE: &str = "This file proves the bounds alone. It does not say which packings are optimal.";

/// Paragraphs, with blank lines between them.
pub fn verified(proved: &Proved) -> String {
    match proved {
        Proved::Optimum(theorem) => optimum(theorem),
        Proved::Capacity(theorem) => capacity(theorem),
    }
}

fn capacity(theorem: &Capacity) -> String {
    let count = theorem.centres.len();
    let meaning = match count {
        0 => "The sheet has no room for a circle.".to_owned(),
        _ => format!("The file has a layout of {count}, which --json lists. No layout has {}.", count + 1),
    };
    format!("VERIFIED: {theorem}\n\n{meaning}\n\nBLAKE3 of the file: {}\n", theorem.digest)
}

fn optimum(theorem: &Theorem) -> String {
    let mut paragraphs =
        vec![format!("VERIFIED: packing {} equal circles in {}", theorem.n, theorem.container.in_words())];
    paragraphs.push(bounds(theorem));
    if theorem.classes.is_empty() {
        paragraphs.push(BOUNDS_ALONE.to_owned());
    } else {
        paragraphs.push(location(theorem));
        paragraphs.push(match &theorem.exact {
            Some(exact) => structure(&theorem.container, exact),
            None => ENCLOSURE_ALONE.to_owned(),
        });
    }
    paragraphs.push(format!("BLAKE3 of the file: {}\n", theorem.digest));
    paragraphs.join("\n\n")
}

fn bounds(theorem: &Theorem) -> String {
    let n = theorem.n;
    let (quantity, place) = match theorem.container {
        Container::Square => (format!("minimum distance of {n} points"), "the unit square"),
        Container::Triangle => (format!("minimum distance of {n} points"), "the triangle of side 1"),
        Container::Rectangle { .. } => (format!("diameter of {n} equal circles"), "the rectangle"),
    };
    let gap = match theorem.distance.digits() {
        Some(digits) => format!("U - L <= {}", width(digits, theorem)),
        None => "U - L > 1".to_owned(),
    };
    let distance = theorem.distance.decimals(theorem.places());
    let radius = theorem.radius.decimals(theorem.places());
    let lines = [
        format!("The largest {quantity} in {place} lies in [L, U], with {gap}:"),
        // Not "L =": the location claim holds for L itself, and may fail for L rounded down.
        format!("  L >= {}", distance.lo),
        format!("  U <= {}", distance.hi),
        format!("The largest radius r of {n} equal circles in {place} has"),
        format!("  r >= {}", radius.lo),
        format!("  r <= {}", radius.hi),
    ];
    lines.join("\n")
}

/// A bound on a width, no finer than the places that are shown.
fn width(digits: u16, theorem: &Theorem) -> String {
    format!("1e-{}", digits.min(theorem.places()))
}

fn location(theorem: &Theorem) -> String {
    let classes = match theorem.classes.len() {
        1 => "1 class".to_owned(),
        count => format!("one of {count} classes"),
    };
    let configurations = match theorem.container {
        Container::Rectangle { .. } => "packing of circles with\ndiameter",
        Container::Square | Container::Triangle => "configuration of points with\nminimum distance",
    };
    let shape = theorem.container.shape();
    let mut lines = vec![format!(
        "Up to relabelling and the symmetries of the {shape}, every {configurations} at least L, and so every optimal \
         one, lies in {classes}."
    )];
    for (index, class) in theorem.classes.iter().enumerate() {
        lines.push(format!("  Class {index}: {}.", pinned_points(class, theorem)));
        for (label, point) in class.iter().enumerate().filter(|(_, point)| !point.is_pinned()) {
            let x = point.x.decimals(10);
            let y = point.y.decimals(10);
            let ranges = format!("x in [{}, {}], y in [{}, {}]", x.lo, x.hi, y.lo, y.hi);
            lines.push(format!("    Point {label} is not pinned: {ranges}."));
        }
    }
    lines.join("\n")
}

fn pinned_points(class: &[PointBox], theorem: &Theorem) -> String {
    let digits: Vec<u16> = class.iter().filter(|point| point.is_pinned()).map(PointBox::digits).collect();
    match digits.iter().min() {
        Some(&fewest) => {
            format!("{} of {} points are pinned to within {}", digits.len(), class.len(), width(fewest, theorem))
        }
        None => "no point is pinned".to_owned(),
    }
}

fn structure(container: &Container, exact: &ExactTheorem) -> String {
    let count = match exact.packings.len() {
        1 => "is exactly 1 optimal packing".to_owned(),
        count => format!("are exactly {count} optimal packings"),
    };
    let mut lines = vec![format!("There {count}, up to symmetry and the positions of the free circles.")];
    for (index, OptimalPacking { rigid, free, contacts, .. }) in exact.packings.iter().enumerate() {
        let sizes = format!("{} rigid, {} free, {} contacts", rigid.len(), free.len(), contacts.len());
        lines.push(format!("  Class {index}: {sizes}."));
        lines.push(wrapped("Rigid circles", rigid));
        lines.push(wrapped("Free circles", free));
        lines.push(wrapped("Contacts", contacts.iter().map(|&contact| contact_name(container, contact))));
    }
    let wall_legend = match container {
        Container::Square => "0x: circle 0 touches a wall on which x is constant",
        _ => "0left: circle 0 touches the left wall",
    };
    lines.push(format!("  (0-1: circles 0 and 1 touch. {wall_legend}.)"));
    if let Some(f) = &exact.polynomial {
        lines.push(polynomial(container, f));
    }
    lines.join("\n")
}

fn contact_name(container: &Container, contact: Contact) -> String {
    match contact {
        Contact::Points([i, j]) => format!("{i}-{j}"),
        Contact::Wall(point, wall) => format!("{point}{}", wall_name(container, wall)),
    }
}

fn polynomial(container: &Container, f: &[Integer]) -> String {
    let root = match container {
        Container::Rectangle { .. } => "radius",
        Container::Square | Container::Triangle => "minimum distance",
    };
    let coefficients = list(f);
    let shown = if coefficients.len() <= 200 { &coefficients } else { "see --json" };
    let lines = [
        format!("The largest {root} is a root of an integer polynomial of degree {}.", f.len() - 1),
        format!("  Coefficients, highest power first: {shown}."),
        "  That it is irreducible is not checked.".to_owned(),
    ];
    lines.join("\n")
}

/// A labelled list, indented and broken into lines.
fn wrapped(label: &str, items: impl IntoIterator<Item: ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() {
        return format!("    {label}: none.");
    }
    let lines: Vec<String> = items.chunks(12).map(list).collect();
    format!("    {label}: {}.", lines.join(",\n      "))
}
