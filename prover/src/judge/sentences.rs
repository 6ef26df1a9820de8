//! A judgement in words.

use packing::Imported;
use packing::decimals::{above, below, rough, shown};
use packing::fit::FalseDistance;
use packing::geometry::{Enclosure, radius_for};
use rug::Rational;

use super::bound::Bound;
use super::judgement::{Judgement, Verdict};
use super::optima::Optimum;

pub const DIGITS: u16 = 20;
const OLER: &str = "Oler's inequality (N. Oler, Acta Mathematica 105 (1961) 19-48)";

/// All that there is to say of one file, after its verdict.
pub fn paragraphs(judgement: &Judgement, within: &Rational) -> Vec<Paragraph> {
    let Judgement { imported, setting, bound, .. } = judgement;
    let distance = &imported.distance.lo;
    let measures = format!(
        "{}, between {}, with the points scaled to the unit square. That gives circles in the unit square a radius of {}.",
        below(distance, DIGITS),
        pair(imported, imported.closest.pair, "points"),
        below(&radius_for(distance), DIGITS)
    );
    let texts = [
        ("file", Some(imported.description.clone())),
        ("distance", Some(measures)),
        (
            "square",
            setting.frame.as_ref().map(|it| it.description() + if it.is_assumed() { " --side overrides." } else { "" }),
        ),
        ("fit", Some(fit(judgement))),
        (if bound.optimum().is_some() { "optimum" } else { "bound" }, Some(proved(bound, imported.centres.len()))),
        ("shortfall", Some(shortfall(judgement, within))),
        ("near", near(judgement)),
    ];
    texts.into_iter().filter_map(|(heading, text)| Some(Paragraph { heading, text: text? })).collect()
}

pub struct Paragraph {
    pub heading: &'static str,
    pub text: String,
}

fn pair(imported: &Imported, pair: [usize; 2], kind: &str) -> String {
    let [a, b] = pair.map(|k| imported.names[k]);
    let lines = if a.line == b.line { format!("line {}", a.line) } else { format!("lines {} and {}", a.line, b.line) };
    format!("{kind} {} and {} ({lines})", a.number, b.number)
}

pub fn fit(judgement: &Judgement) -> String {
    let Judgement { imported, setting, fit, .. } = judgement;
    let mut sentences = vec![match setting.radius.as_ref().zip(judgement.stated_radius(DIGITS)) {
        None if setting.frame.is_some() && fit.escape.is_none() => {
            "No radius is stated. The points lie in the square.".into()
        }
        None => "No radius is stated.".into(),
        Some((radius, digits)) => {
            let source = radius.line.map_or("--radius".into(), |line| format!("line {line}"));
            let outcome = if fit.has_miss() { "is too large" } else { "fits, with no tolerance" };
            format!("The radius {digits} ({source}) {outcome}.")
        }
    }];
    if let (Some(miss), Some(radius)) = (&fit.overlap, &setting.radius) {
        let (circles, share) = (pair(imported, miss.culprit, "Circles"), miss.depth.clone() * 50_u8 / &radius.value);
        sentences.push(format!("{circles} overlap by {}, or {}% of a diameter.", rough(&miss.depth), rough(&share)));
    }
    if let Some(miss) = &fit.escape {
        let (name, kind) = (imported.names[miss.culprit], if setting.radius.is_some() { "Circle" } else { "Point" });
        sentences.push(format!(
            "{kind} {} (line {}) leaves the square by {}.",
            name.number,
            name.line,
            rough(&miss.depth)
        ));
    }
    if let Some(FalseDistance { stated, excess }) = &fit.false_distance {
        let (value, line, excess) = (above(&stated.value, DIGITS), stated.line, rough(excess));
        sentences.push(format!("The distance {value} (line {line}) is {excess} more than the points reach."));
    }
    if fit.misses_by_rounding() {
        sentences.push("That is no more than the rounding of the printed digits.".into());
    }
    sentences.push(largest(judgement));
    // Tables that give only the side mean unit circles.
    let lack: Rational = 1 - fit.largest.radius.clone();
    if setting.radius.is_none() && setting.frame.is_some() && lack.is_positive() && lack < 0.25 {
        sentences.push(format!("That is {} short of unit circles; --radius 1 holds the file to those.", rough(&lack)));
    }
    sentences.join(" ")
}

fn largest(Judgement { setting, fit, .. }: &Judgement) -> String {
    if fit.largest.radius.is_zero() {
        return "No positive radius fits there.".into();
    }
    let radius = below(&fit.largest.radius, DIGITS);
    let square = match setting.frame {
        Some(_) => String::new(),
        None => format!(", in a square of side {}", above(&fit.largest.square.side, DIGITS)),
    };
    format!("The largest radius that fits is {radius}, in the file's units{square}.")
}

fn certificate(Optimum { file, blake3, .. }: &Optimum) -> String {
    format!("{file}, whose BLAKE3 digest is {blake3}")
}

fn proved(bound: &Bound, n: usize) -> String {
    let upper = bound.upper();
    let radius = above(&radius_for(&upper), DIGITS);
    let source = match bound {
        Bound::Optimum(optimum) => {
            let (lo, hi) = (below(&optimum.distance.lo, DIGITS), above(&upper, DIGITS));
            return format!("In [{lo}, {hi}], for a radius of at most {radius}. Proved by {}.", certificate(optimum));
        }
        Bound::Fewer(fewer) => format!("the optimum for n = {}, proved by {}", fewer.n, certificate(fewer)),
        Bound::Oler(_) => OLER.into(),
    };
    format!(
        "There is no certificate for n = {n}. No distance exceeds {}, and no radius {radius}, by {source}.",
        above(&upper, DIGITS)
    )
}

fn shortfall(judgement: &Judgement, within: &Rational) -> String {
    let Judgement { shortfall, bound, fit, .. } = judgement;
    let at_most = |gap: &Enclosure| above(&gap.hi, 3);
    let radius =
        shortfall.radius.as_ref().map(|gap| format!(" and {} in the radius", at_most(gap))).unwrap_or_default();
    let gaps = format!("{} in the distance{radius}", at_most(&shortfall.distance));
    let tolerance = shown(within);
    match judgement.verdict(within) {
        _ if !fit.holds() => format!("At most {gaps}, for the centres alone."),
        Verdict::Optimal => format!("At most {gaps}, which is within {tolerance}."),
        _ if bound.optimum().is_none() => format!("At most {gaps}: the gap to that bound, which may be out of reach."),
        Verdict::NotOptimal if shortfall.distance.hi <= *within => {
            format!("At most {gaps}. The centres are optimal within {tolerance}, but the radius in this square is not.")
        }
        Verdict::NotOptimal => format!("At most {gaps}, and provably more than {tolerance}."),
        _ => format!("At most {gaps}. The certificate has too few digits to tell if that is within {tolerance}."),
    }
}

fn near(judgement: &Judgement) -> Option<String> {
    let (nearness, optimum) = (judgement.nearness.as_ref()?, judgement.bound.optimum()?);
    let (class, offset, count) = (nearness.class, nearness.offset.max(1e-15), optimum.classes.len());
    let among = if count == 1 { "the only one".into() } else { format!("one of {count}") };
    let free = match optimum.classes[class].free.len() {
        0 => String::new(),
        1 => " One other is free.".into(),
        free => format!(" {free} others are free."),
    };
    Some(if nearness.is_near {
        format!(
            "Optimal class {class}, {among}. Up to symmetry, its rigid circles are within {offset:.1e} of yours.{free}"
        )
    } else {
        format!("No optimal packing. The closest, class {class}, has a circle {offset:.1e} from any of yours.")
    })
}

/// The one thing that a table's row has room for.
pub fn remark(judgement: &Judgement) -> String {
    let Judgement { imported, fit, bound, nearness, .. } = judgement;
    let number = |k: usize| imported.names[k].number;
    let mut remarks = Vec::new();
    if let Some(miss) = &fit.overlap {
        let [a, b] = miss.culprit.map(number);
        remarks.push(format!("{a} and {b} overlap by {}", rough(&miss.depth)));
    }
    remarks
        .extend(fit.escape.as_ref().map(|miss| format!("{} is out by {}", number(miss.culprit), rough(&miss.depth))));
    remarks
        .extend(fit.false_distance.as_ref().map(|it| format!("its distance is overstated by {}", rough(&it.excess))));
    remarks.extend(fit.misses_by_rounding().then(|| "within rounding".into()));
    let assumed = judgement.setting.frame.iter().filter(|frame| frame.is_assumed());
    remarks.extend(assumed.map(|frame| format!("took side {}", shown(&frame.square.side))));
    remarks.extend(nearness.as_ref().filter(|it| it.is_near).map(|it| format!("near class {}", it.class)));
    remarks.push(match bound.certificate() {
        Some(Optimum { file, blake3, .. }) => format!("by {file} ({})", &blake3[..16]),
        None => "by Oler's inequality".into(),
    });
    remarks.join("; ")
}
