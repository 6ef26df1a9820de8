//! A verified theorem as a paper would state it.
//!
//! The sentences here serve both Markdown and LaTeX. Mathematics stands between dollar signs, and uses no command;
//! LaTeX gets its own sign for √3.

mod json;
mod latex;
mod markdown;
pub mod terms;

use checker::theorem::{Contact, Theorem};
use checker::{Container, Decimals, Enclosure, PointBox};
use packing::decimals::leading_place;

use crate::console::counted;
use crate::publish::arrangement::{Arrangement, Evidence, NUMERICAL_GAP};
use crate::publish::closed_form::ClosedForm;
use crate::publish::names::wall_name;
use crate::publish::polynomial::Polynomial;
use crate::publish::statement::terms::Terms;
use crate::publish::words::{circles_are, joined};

pub const POLYNOMIAL_FILE: &str = "polynomial.txt";
/// Decimal places in the tables for a side of 1, as in Table II of the paper.
const TABLE_PLACES: u16 = 16;
/// Digits of one number that fit on a printed line.
const PRINTED_PLACES: u16 = 60;
/// A longer polynomial would bury the theorem, and is left to its file.
const PRINTED_POLYNOMIAL: usize = 1500;

pub struct Statement<'a> {
    pub theorem: &'a Theorem,
    /// One for each class, or with the bounds alone one for the witness.
    pub arrangements: &'a [Arrangement<'a>],
}

/// What is known of the optimum beyond its bounds.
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

impl Statement<'_> {
    fn interval(&self, enclosure: &Enclosure) -> String {
        let whole_digits = match &self.theorem.container {
            Container::Rectangle { width, height } => leading_place(width.max(height)),
            Container::Square | Container::Triangle => 0,
        };
        let places = u16::try_from(i64::from(TABLE_PLACES) - whole_digits).unwrap_or(0);
        let Decimals { lo, hi } = enclosure.decimals(places);
        format!("[{lo}, {hi}]")
    }

    pub fn terms(&self) -> Terms {
        Terms::of(self.theorem)
    }

    /// The equations that a closed form gives.
    fn equations(&self, root: &ClosedForm, written: fn(&ClosedForm) -> String) -> Vec<String> {
        let radius = (self.theorem.container == Container::Square).then(|| format!("r = {}", written(&root.radius())));
        [format!("{} = {}", self.terms().root, written(root))].into_iter().chain(radius).collect()
    }

    pub fn polynomial(&self) -> Option<Polynomial<'_>> {
        self.theorem.exact.as_ref()?.polynomial.as_deref().map(Polynomial)
    }

    fn value(&self) -> Value<'_> {
        let Some(f) = self.polynomial() else { return Value::Unknown };
        match ClosedForm::of(self.theorem) {
            Some(m) => Value::Closed(m),
            None if f.expression().len() <= PRINTED_POLYNOMIAL && f.digits() <= usize::from(PRINTED_PLACES) => {
                Value::Root(f)
            }
            None => Value::RootOfLong(f),
        }
    }

    fn title(&self) -> String {
        format!("Packing {} equal circles in {}", self.theorem.n, self.theorem.container.in_words())
    }

    /// The name of the file stands as the markup needs it.
    fn long_root(&self, f: Polynomial, file: &str) -> String {
        format!(
            "Then ${}$ is a root of the polynomial $f$ of degree ${}$ in {file}, whose coefficients are integers of up to {}, and",
            self.terms().root,
            f.degree(),
            counted(f.digits(), "digit")
        )
    }

    /// How many optimal packings there are, or without the exact rule only where they lie.
    fn count(&self) -> String {
        let (n, count) = (self.theorem.n, self.arrangements.len());
        if self.theorem.classes.is_empty() {
            return "The packing below reaches the lower bound.".to_owned();
        }
        if self.theorem.exact.is_none() {
            let (shape, point) = (self.theorem.container.shape(), self.terms().point);
            let boxes = if count == 1 { "the box".to_owned() } else { format!("one of the {count} boxes") };
            return format!(
                "Up to relabelling and the symmetries of the {shape}, every optimal configuration of the ${n}$ {point}s \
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
        let Terms { root, symmetries, coordinates, .. } = self.terms();
        let meaning = if self.theorem.exact.is_some() {
            format!(
                "A symmetry is one of the {symmetries} of the {}, with any relabelling of the circles. A rigid circle has \
                 the same place in all optimal packings of its class, and the contacts are those that all of them have. In \
                 one of them no free circle touches another circle, so each can move from there; that its range is \
                 connected is not proved.",
                self.theorem.container.shape()
            )
        } else if self.theorem.classes.is_empty() {
            "This certificate proves the bounds alone. It says neither which packings are optimal nor how many are."
                .to_owned()
        } else {
            "This certificate proves the enclosure alone. The boxes may overlap: they neither count the optimal packings \
             nor show which circles are free."
                .to_owned()
        };
        let irreducible = matches!(self.value(), Value::Root(_) | Value::RootOfLong(_)).then(|| {
            format!(
                "The checker proves that ${root}$ is a root of $f$, and not that $f$ is irreducible. For that, and so for \
                 $f$ being the minimal polynomial of ${root}$, one must take the word of a computer algebra system."
            )
        });
        let coordinates = format!("{coordinates} All decimals are rounded outward.");
        [Some(meaning), irreducible, Some(coordinates)].into_iter().flatten().collect()
    }

    fn table_caption(&self, Arrangement { points, free, contacts, evidence, .. }: &Arrangement) -> String {
        let point = self.terms().point;
        match evidence {
            Evidence::Proved if free.is_empty() => format!("The {point}s, and what their circles touch."),
            Evidence::Proved => format!(
                "The {point}s, and what their circles touch. A circle marked * is free, and its {point} stays within these \
                 intervals."
            ),
            Evidence::BoundsAlone => "The centres of a packing that gives the lower bound.".to_owned(),
            Evidence::Numerical => format!(
                "{} of {} {point}s are pinned; any marked * are not. The witness has {}, walls included. Contacts are \
                 numerical only (gaps below {NUMERICAL_GAP:e}); the certificate does not prove them.",
                points.len() - free.len(),
                points.len(),
                counted(contacts.len(), "contact")
            ),
        }
    }

    /// With the bounds alone no contact is known, and the column is empty.
    fn last_heading(arrangement: &Arrangement) -> &'static str {
        if arrangement.evidence == Evidence::BoundsAlone { "" } else { "touches" }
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
                x: self.interval(x),
                y: self.interval(y),
                touches: joined(circles.iter().map(usize::to_string).chain(walls), ", "),
            }
        })
    }
}
