//! A judgement for scripts. Numbers that must not lose digits are strings, as `check --json` writes them.

use packing::decimals::{above, below};
use packing::geometry::Enclosure;
use packing::setting::Source;
use rug::Rational;
use serde::Serialize;

use super::judgement::{Judgement, Verdict, radii_for};
use crate::Error;

/// More than the table of optima has.
const DIGITS: u16 = 45;
/// For misses and gaps.
const FEW_DIGITS: u16 = 6;

type Range = [String; 2];

/// Every field is present for every file, and null where it does not apply.
#[derive(Default, Serialize)]
pub struct Answer {
    file: String,
    status: u8,
    verdict: &'static str,
    n: Option<usize>,
    distance: Option<Range>,
    radius: Option<Range>,
    fits: Option<bool>,
    stated_radius: Option<String>,
    largest_radius: Option<String>,
    side_for_largest_radius: Option<String>,
    square: Option<Square>,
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
    error: Option<String>,
}

#[derive(Serialize)]
struct Square {
    corner: [String; 2],
    side: String,
    source: &'static str,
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
}

#[derive(Serialize)]
struct Near {
    class: usize,
    offset: f64,
}

fn range(Enclosure { lo, hi }: &Enclosure, digits: u16) -> Range {
    [below(lo, digits), above(hi, digits)]
}

impl Answer {
    pub fn of(file: String, judgement: &Judgement, within: &Rational) -> Self {
        let Judgement { imported, setting, fit, bound, shortfall, nearness } = judgement;
        Self {
            file,
            status: judgement.status(),
            verdict: judgement.verdict(within).name(),
            n: Some(imported.centres.len()),
            distance: Some(range(&imported.distance, DIGITS)),
            radius: Some(range(&radii_for(&imported.distance), DIGITS)),
            fits: judgement.fits(),
            stated_radius: judgement.stated_radius(DIGITS),
            largest_radius: Some(below(&fit.largest.radius, DIGITS)),
            side_for_largest_radius: Some(above(&fit.largest.square.side, DIGITS)),
            square: setting.frame.as_ref().map(|frame| Square {
                corner: frame.square.corner.each_ref().map(|low| below(low, DIGITS)),
                side: above(&frame.square.side, DIGITS),
                source: match frame.source {
                    Source::Stated { .. } => "file",
                    Source::Given => "option",
                    Source::Unit => "unit",
                    Source::Smallest => "smallest",
                },
            }),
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
            optimum: bound.optimum().map(|optimum| range(&optimum.distance, DIGITS)),
            upper_bound: Some(above(&bound.upper(), DIGITS)),
            bound_source: Some(bound.certificate().map_or("Oler's inequality", |_| "certificate")),
            certificate: bound.certificate().map(|proof| Certificate {
                n: proof.n,
                file: proof.file.clone(),
                blake3: proof.blake3.clone(),
            }),
            shortfall: Some(range(&shortfall.distance, FEW_DIGITS)),
            radius_shortfall: shortfall.radius.as_ref().map(|gap| range(gap, FEW_DIGITS)),
            near: nearness.as_ref().filter(|it| it.is_near).map(|it| Near { class: it.class, offset: it.offset }),
            reading: Some(setting.reading(imported)),
            output: None,
            error: None,
        }
    }

    pub fn of_error(file: String, error: &Error) -> Self {
        let (status, verdict) = (error.status(), Verdict::Unknown.name());
        Self { file, status, verdict, error: Some(error.to_string()), ..Self::default() }
    }

    pub fn line(&self) -> String {
        serde_json::to_string(self).expect("an answer has only strings for keys")
    }
}
