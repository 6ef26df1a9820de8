//! The verdict as one JSON object on one line.

use checker::capacity::{Capacity, Sheet};
use checker::theorem::{Contact, ExactTheorem, OptimalPacking, Theorem};
use checker::{Container, Enclosure, PointBox, Proved, length_as_text};
use rug::Rational;

use crate::failure::{Cause, Failure};
use crate::text::{list, wall_name};

pub fn verified(proved: &Proved) -> String {
    match proved {
        Proved::Optimum(theorem) => optimum(theorem),
        Proved::Capacity(theorem) => capacity(theorem),
    }
}

/// It has no `n`, `distance` or `radius`, so that no script takes it for an optimum.
fn capacity(Capacity { sheet, centres, digest, .. }: &Capacity) -> String {
    let Sheet { width, height, diameter, gap, margin } = sheet;
    let length = |length: &Rational| string(length_as_text(length));
    object([
        ("verdict", string("verified")),
        ("container", container(&Container::Rectangle { width: width.clone(), height: height.clone() })),
        ("capacity", centres.len().to_string()),
        ("diameter", length(diameter)),
        ("gap", length(gap)),
        ("margin", length(margin)),
        ("blake3", string(digest)),
        ("centers", array(centres.iter().map(|centre| array(centre.iter().map(length))))),
    ])
}

fn optimum(theorem: &Theorem) -> String {
    let places = theorem.places();
    let class = |points: &Vec<PointBox>| object([("points", array(points.iter().map(|at| point(at, places))))]);
    object([
        ("verdict", string("verified")),
        ("container", container(&theorem.container)),
        ("n", theorem.n.to_string()),
        ("distance", range(&theorem.distance, places)),
        ("radius", range(&theorem.radius, places)),
        ("blake3", string(theorem.digest)),
        ("classes", array(theorem.classes.iter().map(class))),
        ("exact", or_null(theorem.exact.as_ref().map(|data| exact(&theorem.container, data)))),
    ])
}

pub fn rejected(failure: &Failure) -> String {
    let cause = match failure.cause {
        Cause::Proof => "proof",
        Cause::Io => "io",
        Cause::Format => "format",
    };
    object([("verdict", string("rejected")), ("cause", string(cause)), ("reason", string(&failure.reason))])
}

fn container(container: &Container) -> String {
    let shape = ("shape", string(container.shape()));
    match container.lengths() {
        Some([width, height]) => object([shape, ("width", string(width)), ("height", string(height))]),
        None => object([shape]),
    }
}

fn range(enclosure: &Enclosure, places: u16) -> String {
    let decimals = enclosure.decimals(places);
    array([string(decimals.lo), string(decimals.hi)])
}

fn point(point: &PointBox, places: u16) -> String {
    object([("x", range(&point.x, places)), ("y", range(&point.y, places)), ("pinned", point.is_pinned().to_string())])
}

fn exact(container: &Container, exact: &ExactTheorem) -> String {
    let contact = |contact: &Contact| match *contact {
        Contact::Points(pair) => object([("points", array(pair))]),
        Contact::Wall(point, wall) => {
            object([("point", point.to_string()), ("wall", string(wall_name(container, wall)))])
        }
    };
    let class = |packing: &OptimalPacking| {
        let contacts = array(packing.contacts.iter().map(contact));
        object([("rigid", array(&packing.rigid)), ("free", array(&packing.free)), ("contacts", contacts)])
    };
    object([
        ("packings", exact.packings.len().to_string()),
        ("classes", array(exact.packings.iter().map(class))),
        ("polynomial", or_null(exact.polynomial.as_ref().map(|f| array(f.iter().map(string))))),
    ])
}

/// The values are JSON already.
fn object<const FIELDS: usize>(fields: [(&str, String); FIELDS]) -> String {
    format!("{{{}}}", list(fields.map(|(name, value)| format!("\"{name}\": {value}"))))
}

fn array(items: impl IntoIterator<Item: ToString>) -> String {
    format!("[{}]", list(items))
}

fn or_null(value: Option<String>) -> String {
    value.unwrap_or_else(|| "null".to_owned())
}

fn string(text: impl ToString) -> String {
    let escape = |letter: char| match letter {
        '"' | '\\' | ..' ' => format!("\\u{:04x}", u32::from(letter)),
        _ => letter.to_string(),
    };
    format!("\"{}\"", text.to_string().chars().map(escape).collect::<String>())
}
