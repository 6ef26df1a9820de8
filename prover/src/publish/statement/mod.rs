//! A verified theorem as a paper would state it.
//!
//! The sentences here serve both Markdown and LaTeX. Mathematics stands between dollar signs, and uses no command.

mod json;
mod latex;
mod markdown;

use checker::theorem::{Contact, Theorem};
use checker::{Decimals, Enclosure, PointBox};

use crate::console::counted;
use crate::publish::arrangement::{Arrangement, Evidence, NUMERICAL_GAP};
use crate::publish::closed_form::ClosedForm;
use crate::publish::names::wall_name;
use crate::publish::polynomial::Polynomial;
use crate::publish::words::{circles_are, joined};

pub const POLYNOMIAL_FILE: &str = "polynomial.txt";
/// Decimal places in the tables, as in Table II of the paper.
const TABLE_PLACES: u16 = 16;
/// Digits of one number that fit on a printed line.
const PRINTED_PLACES: u16 = 60;
/// A longer polynomial would bury the theorem, and is left to its file.
const PRINTED_POLYNOMIAL: usize = 1500;

pub struct Statement<'a> {
    pub theorem: &'a Theorem,
    /// One for each class.
    pub arrangements: &'a [Arrangement<'a>],
}

/// What is known of m beyond its bounds.
enum Value<'a> {
    Closed(ClosedForm),
    Root(Polynomial<'a>),
    RootOfLong(Polynomial<'a>),
    Unknown,
}

/// A line of a class's table.
struct Row {
    label: String,
    x: String,
    y: String,
    touches: String,
}

fn interval(enclosure: &Enclosure) -> String {
    let Decimals { lo, hi } = enclosure.decimals(TABLE_PLACES);
    format!("[{lo}, {hi}]")
}

impl Statement<'_> {
    pub fn polynomial(&self) -> Option<Polynomial<'_>> {
        self.theorem.exact.as_ref()?.polynomial.as_deref().map(Polynomial)
    }

    fn value(&self) -> Value<'_> {
        let Some(f) = self.polynomial() else { return Value::Unknown };
        match ClosedForm::root(f.0, &self.theorem.distance) {
            Some(m) => Value::Closed(m),
            None if f.expression().len() <= PRINTED_POLYNOMIAL && f.digits() <= usize::from(PRINTED_PLACES) => {
                Value::Root(f)
            }
            None => Value::RootOfLong(f),
        }
    }

    fn title(&self) -> String {
        format!("Packing {} equal circles in a square", self.theorem.n)
    }

    fn setting(&self) -> String {
        let n = self.theorem.n;
        format!(
            "Let $m$ be the largest possible minimum distance of ${n}$ points in the unit square, and $r = m/(2(1 + m))$ \
             the largest radius of ${n}$ equal circles that fit in it without overlap."
        )
    }

    /// The name of the file stands as the markup needs it.
    fn long_root(f: Polynomial, file: &str) -> String {
        format!(
            "Then $m$ is a root of the polynomial $f$ of degree ${}$ in {file}, whose coefficients are integers of up to {}, and",
            f.degree(),
            counted(f.digits(), "digit")
        )
    }

    /// How many optimal packings there are, or without the exact rule only where they lie.
    fn count(&self) -> String {
        let (n, count) = (self.theorem.n, self.arrangements.len());
        if self.theorem.exact.is_none() {
            let boxes = if count == 1 { "the box".to_owned() } else { format!("one of the {count} boxes") };
            return format!(
                "Up to relabelling and the symmetries of the square, every optimal configuration of the ${n}$ points \
                 lies in {boxes} below."
            );
        }
        let packings = match count {
            1 => "is exactly one optimal packing".to_owned(),
            _ => format!("are exactly {count} optimal packings"),
        };
        let has_free = self.arrangements.iter().any(|arrangement| !arrangement.free.is_empty());
        let positions = if has_free { " and the positions of the free circles" } else { "" };
        format!("There {packings}, up to symmetry{positions}.")
    }

    /// A sentence of the theorem for each class, if it has the exact rule.
    fn structures(&self) -> impl Iterator<Item = String> {
        self.arrangements.iter().filter(|arrangement| arrangement.evidence == Evidence::Proved).map(|arrangement| {
            let Arrangement { class, classes, points, free, contacts, .. } = arrangement;
            let which = if *classes == 1 { "In it".to_owned() } else { format!("In class {class}") };
            let circles = match free.len() {
                0 => format!("all {} circles are rigid", points.len()),
                count => format!("{} circles are rigid and {} free", points.len() - count, circles_are(free)),
            };
            let pairs = contacts.iter().filter(|contact| matches!(contact, Contact::Points(_))).count();
            format!(
                "{which}, {circles}. It has {}, which its table lists: {pairs} between circles and {} with the sides.",
                counted(contacts.len(), "contact"),
                contacts.len() - pairs
            )
        })
    }

    /// Paragraphs after the theorem: what its words mean, and what it does not say.
    fn remarks(&self) -> Vec<String> {
        let meaning = if self.theorem.exact.is_some() {
            "A symmetry is one of the eight of the square, with any relabelling of the circles. A rigid circle has the \
             same place in all optimal packings of its class, and the contacts are those that all of them have. In one \
             of them no free circle touches another circle, so each can move from there; that its range is connected \
             is not proved."
        } else {
            "This certificate proves the enclosure alone. The boxes may overlap: they neither count the optimal packings \
             nor show which circles are free."
        };
        let irreducible = matches!(self.value(), Value::Root(_) | Value::RootOfLong(_)).then_some(
            "The checker proves that $m$ is a root of $f$, and not that $f$ is irreducible. For that, and so for $f$ being \
             the minimal polynomial of $m$, one must take the word of a computer algebra system.",
        );
        let coordinates = "The tables enclose points $(X, Y)$ of the unit square. The circle of such a point has the \
                           centre $(r + (1 - 2r)X, r + (1 - 2r)Y)$. All decimals are rounded outward.";
        [Some(meaning), irreducible, Some(coordinates)].into_iter().flatten().map(str::to_owned).collect()
    }

    fn table_caption(Arrangement { points, free, contacts, evidence, .. }: &Arrangement) -> String {
        match evidence {
            Evidence::Proved if free.is_empty() => "The points, and what their circles touch.".to_owned(),
            Evidence::Proved => {
                "The points, and what their circles touch. A circle marked * is free, and its point stays within these intervals."
                    .to_owned()
            }
            Evidence::BoundsAlone => "The centres of a packing that gives the lower bound.".to_owned(),
            Evidence::Numerical => format!(
                "{} of {} points are pinned; any marked * are not. The witness has {}, walls included. Contacts are \
                 numerical only (gaps below {NUMERICAL_GAP:e}); the certificate does not prove them.",
                points.len() - free.len(),
                points.len(),
                counted(contacts.len(), "contact")
            ),
        }
    }

    fn rows(&self, arrangement: &Arrangement) -> impl Iterator<Item = Row> {
        arrangement.boxes.iter().enumerate().map(|(point, PointBox { x, y, .. })| {
            let (mut circles, mut walls) = (Vec::new(), Vec::new());
            for contact in &arrangement.contacts {
                match *contact {
                    Contact::Points([i, j]) if i == point || j == point => circles.push(i + j - point),
                    Contact::Wall(i, wall) if i == point => walls.push(wall_name(wall).to_owned()),
                    _ => {}
                }
            }
            circles.sort_unstable();
            Row {
                label: format!("{point}{}", if arrangement.free.contains(&point) { "*" } else { "" }),
                x: interval(x),
                y: interval(y),
                touches: joined(circles.iter().map(usize::to_string).chain(walls), ", "),
            }
        })
    }
}
