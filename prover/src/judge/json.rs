//! A judgement for scripts. Numbers that must not lose digits are strings, as `check --json` writes them.

use packing::decimals::{above, below};
use packing::frame::{Frame, Source};
use packing::geometry::Enclosure;
use packing::region::Shape;
use rug::Rational;
use serde::Serialize;

use super::bound;
use super::judgement::{Judgement, Verdict};
use crate::Error;

/// More than the table of optima has.
const DIGITS: u16 = 45;
/// For misses and gaps.
const FEW_DIGITS: u16 = 6;

type Range = [String; 2];

/// Every field is present for every file, and null where it does not apply.
#[derive(Default, Serialize)]
pub struct Answer {
    pub file: String,
    pub index: Option<usize>,
    pub status: u8,
    verdict: &'static str,
    n: Option<usize>,
    distance: Option<Range>,
    radius: Option<Range>,
    fits: Option<bool>,
    stated_radius: Option<String>,
    largest_radius: Option<String>,
    side_for_largest_radius: Option<String>,
    square: Option<Square>,
    container: Option<Container>,
    gap: Option<String>,
    margin: Option<String>,
    unit: Option<String>,
    overlap: Option<Overlap>,
    outside: Option<Outside>,
    distance_overstated_by: Option<String>,
    within_rounding: Option<bool>,
    optimum: Option<Range>,
    upper_bound: Option<String>,
    bound_source: Option<&'static str>,
    certificate: Option<Certificate>,
    shortfall: Option<Range>,
    radius_shortfall: Option<Range>,
    near: Option<Near>,
    reading: Option<String>,
    pub output: Option<Box<Answer>>,
    pub error: Option<String>,
}

#[derive(Serialize)]
struct Square {
    corner: [String; 2],
    side: String,
    source: &'static str,
}

#[derive(Serialize)]
struct Container {
    shape: &'static str,
    side: Option<String>,
    width: Option<String>,
    height: Option<String>,
    vertices: Option<Vec<[String; 2]>>,
    source: Option<&'static str>,
}

#[derive(Serialize)]
struct Overlap {
    circles: [usize; 2],
    lines: [usize; 2],
    by: String,
}

#[derive(Serialize)]
struct Outside {
    circle: usize,
    line: usize,
    by: String,
}

#[derive(Serialize)]
struct Certificate {
    n: usize,
    file: String,
    blake3: String,
    archived: bool,
    commit: Option<String>,
    command: Option<String>,
}

#[derive(Serialize)]
struct Near {
    class: usize,
    offset: f64,
}

fn range(Enclosure { lo, hi }: &Enclosure, digits: u16) -> Range {
    [below(lo, digits), above(hi, digits)]
}

fn source(frame: &Frame) -> &'static str {
    match frame.source {
        Source::Stated { .. } => "file",
        Source::Given(_) => "option",
        Source::Unit => "unit",
        Source::Smallest => "smallest",
        Source::Widened => "widened",
    }
}

impl Container {
    fn of(shape: Shape, frame: Option<&Frame>) -> Self {
        let length =
            |axis: usize, applies: bool| frame.filter(|_| applies).map(|it| above(&it.region.size[axis], DIGITS));
        let is_rectangle = shape == Shape::Rectangle;
        let vertices =
            |frame: &Frame| frame.region.vertices().into_iter().map(|at| at.map(|x| below(&x, DIGITS))).collect();
        Self {
            shape: shape.name(),
            side: length(0, !is_rectangle),
            width: length(0, is_rectangle),
            height: length(1, is_rectangle),
            vertices: frame.map(vertices),
            source: frame.map(source),
        }
    }
}

impl Answer {
    /// It has no file name.
    pub fn of(judgement: &Judgement, within: &Rational) -> Self {
        let Judgement { imported, setting, standard, fit, bound, shortfall, nearness } = judgement;
        Self {
            file: String::new(),
            index: Some(0),
            status: judgement.status(),
            verdict: judgement.verdict(within).name(),
            n: Some(imported.centres.len()),
            distance: Some(range(&standard.distance, DIGITS)),
            radius: Some(range(&judgement.radius_for(&standard.distance), DIGITS)),
            fits: judgement.fits(),
            stated_radius: judgement.stated_radius(DIGITS),
            largest_radius: Some(below(&fit.largest.radius, DIGITS)),
            side_for_largest_radius: (setting.shape() != Shape::Rectangle)
                .then(|| above(fit.largest.region.side(), DIGITS)),
            square: setting.frame.as_ref().filter(|frame| frame.region.shape == Shape::Square).map(|frame| Square {
                corner: frame.region.corner.each_ref().map(|low| below(low, DIGITS)),
                side: above(frame.region.side(), DIGITS),
                source: source(frame),
            }),
            container: Some(Container::of(setting.shape(), setting.frame.as_ref())),
            gap: setting.gap.as_ref().map(|gap| above(&gap.value, DIGITS)),
            margin: setting.margin.as_ref().map(|margin| above(&margin.value, DIGITS)),
            unit: imported.unit.clone(),
            overlap: fit.overlap.as_ref().map(|miss| Overlap {
                circles: miss.culprit.map(|k| imported.names[k].number),
                lines: miss.culprit.map(|k| imported.names[k].line),
                by: above(&miss.depth, FEW_DIGITS),
            }),
            outside: fit.escape.as_ref().map(|miss| Outside {
                circle: imported.names[miss.culprit].number,
                line: imported.names[miss.culprit].line,
                by: above(&miss.depth, FEW_DIGITS),
            }),
            distance_overstated_by: fit.false_distance.as_ref().map(|it| above(&it.excess, FEW_DIGITS)),
            within_rounding: (!fit.holds()).then(|| fit.misses_by_rounding()),
            optimum: bound.optimum().map(|_| range(&bound.best, DIGITS)),
            upper_bound: Some(above(&bound.best.hi, DIGITS)),
            bound_source: Some(match bound.source {
                bound::Source::Optimum(_) | bound::Source::Fewer(_) | bound::Source::Larger(_) => "certificate",
                bound::Source::Oler => "Oler's inequality",
                bound::Source::ShorterSide => "the shorter side",
            }),
            certificate: bound.certificate().map(|proof| Certificate {
                n: proof.n,
                file: proof.file.clone(),
                blake3: proof.blake3.clone(),
                archived: proof.recipe.is_none(),
                commit: proof.recipe.as_ref().map(|recipe| recipe.commit.clone()),
                command: proof.recipe.as_ref().map(|recipe| recipe.command.clone()),
            }),
            shortfall: Some(range(&shortfall.distance, FEW_DIGITS)),
            radius_shortfall: shortfall.radius.as_ref().map(|gap| range(gap, FEW_DIGITS)),
            near: nearness.as_ref().filter(|it| it.is_near).map(|it| Near { class: it.class, offset: it.offset }),
            reading: Some(setting.reading(imported)),
            output: None,
            error: None,
        }
    }

    pub fn of_error(error: &Error) -> Self {
        let (status, verdict) = (error.status(), Verdict::Unknown.name());
        Self { status, verdict, error: Some(error.to_string()), ..Self::default() }
    }

    pub fn line(&self) -> String {
        serde_json::to_string(self).expect("an answer has only strings for keys")
    }
}
