//! A judgement in words.

use packing::decimals::{above, below, rough, shown};
use packing::geometry::Enclosure;
use packing::region::Shape;
use packing::standard::Problem;
use rug::Rational;

use super::bound::Source;
use super::fit_sentences::{DIGITS, fit, pair};
use super::judgement::{Judgement, Verdict};
use super::optima::{Optimum, Recipe};

const OLER: &str = "Oler's inequality (N. Oler, Acta Mathematica 105 (1961) 19-48)";

/// All that there is to say of one file, after its verdict.
pub fn paragraphs(judgement: &Judgement, within: &Rational) -> Vec<Paragraph> {
    let Judgement { imported, setting, bound, .. } = judgement;
    let texts = [
        ("file", Some(imported.description.clone())),
        ("distance", Some(measures(judgement))),
        (
            setting.shape().name(),
            setting.frame.as_ref().map(|it| it.description() + if it.is_assumed() { " --side overrides." } else { "" }),
        ),
        ("fit", Some(fit(judgement))),
        (if bound.optimum().is_some() { "optimum" } else { "bound" }, Some(proved(judgement))),
        ("shortfall", Some(shortfall(judgement, within))),
        ("near", near(judgement)),
    ];
    texts.into_iter().filter_map(|(heading, text)| Some(Paragraph { heading, text: text? })).collect()
}

pub struct Paragraph {
    pub heading: &'static str,
    pub text: String,
}

fn measures(judgement: &Judgement) -> String {
    let Judgement { imported, setting, standard, .. } = judgement;
    let [distance, radius] =
        [&standard.distance, &judgement.radius_for(&standard.distance)].map(|it| below(&it.lo, DIGITS));
    let place = match setting.shape() {
        Shape::Square => "the unit square",
        Shape::Triangle(_) => "the triangle of side 1",
        Shape::Rectangle => {
            let with_gap = if setting.gap.is_some() { ", with the gap," } else { "" };
            return format!(
                "{distance}, in the file's units: the largest diameter{with_gap} that the centres and the walls allow. \
                 That is a radius of {radius}."
            );
        }
    };
    format!(
        "{distance}, between {}, with the points scaled to {place}. That gives circles in {place} a radius of {radius}.",
        pair(imported, imported.closest.pair, "points")
    )
}

fn certificate(Optimum { file, blake3, recipe, .. }: &Optimum) -> String {
    let absence = recipe.as_ref().map(|Recipe { commit, command }| {
        format!(
            ". That file is too large for the archive, and is not archived; `{command}` makes it at commit {commit}"
        )
    });
    format!("{file}, whose BLAKE3 digest is {blake3}{}", absence.unwrap_or_default())
}

fn proved(judgement: &Judgement) -> String {
    let Judgement { imported, setting, standard, bound, .. } = judgement;
    let (upper, radius) = (above(&bound.best.hi, DIGITS), above(&judgement.radius_for(&bound.best).hi, DIGITS));
    let reduction = match &standard.problem {
        Problem::Rectangle([width, height]) if setting.has_clearances() => {
            format!("The gap and the margin make this a rectangle of {} x {}. ", shown(width), shown(height))
        }
        _ => String::new(),
    };
    let source = match bound.source {
        Source::Optimum(optimum) => {
            let (lower, certificate) = (below(&bound.best.lo, DIGITS), certificate(optimum));
            return format!(
                "{reduction}In [{lower}, {upper}], for a radius of at most {radius}. Proved by {certificate}."
            );
        }
        Source::Fewer(fewer) => format!("the optimum for n = {}, proved by {}", fewer.n, certificate(fewer)),
        Source::Larger(larger) => format!(
            "the optimum for n = {} in {}, scaled to contain this one, proved by {}",
            larger.n,
            larger.container.in_words(),
            certificate(larger)
        ),
        Source::Oler => OLER.into(),
        Source::ShorterSide => "the shorter side".into(),
    };
    let place = match setting.shape() {
        Shape::Square => "",
        Shape::Rectangle => " in these proportions",
        Shape::Triangle(_) => " in the triangle",
    };
    format!(
        "{reduction}There is no certificate for n = {}{place}. No distance exceeds {upper}, and no radius {radius}, by {source}.",
        imported.centres.len()
    )
}

fn shortfall(judgement: &Judgement, within: &Rational) -> String {
    let Judgement { setting, shortfall, bound, fit, .. } = judgement;
    let at_most = |gap: &Enclosure| above(&gap.hi, 3);
    let radius =
        shortfall.radius.as_ref().map(|gap| format!(" and {} in the radius", at_most(gap))).unwrap_or_default();
    let scale = if setting.shape() == Shape::Rectangle { ", with 1 for the longer side" } else { "" };
    let gaps = format!("{} in the distance{radius}{scale}", at_most(&shortfall.distance));
    let tolerance = shown(within);
    match judgement.verdict(within) {
        _ if !fit.holds() => format!("At most {gaps}, for the centres alone."),
        Verdict::Optimal => format!("At most {gaps}, which is within {tolerance}."),
        _ if bound.optimum().is_none() => format!("At most {gaps}: the gap to that bound, which may be out of reach."),
        Verdict::NotOptimal if shortfall.distance.hi <= *within => {
            let shape = setting.shape().name();
            format!(
                "At most {gaps}. The centres are optimal within {tolerance}, but the radius in this {shape} is not."
            )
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
    let Judgement { imported, setting, fit, bound, nearness, .. } = judgement;
    let number = |k: usize| imported.names[k].number;
    let mut remarks = Vec::from_iter((setting.shape() != Shape::Square).then(|| setting.shape().name().to_owned()));
    if let Some(miss) = &fit.overlap {
        let [a, b] = miss.culprit.map(number);
        let fault = if setting.gap.is_some() { "are too close" } else { "overlap" };
        remarks.push(format!("{a} and {b} {fault} by {}", rough(&miss.depth)));
    }
    remarks
        .extend(fit.escape.as_ref().map(|miss| format!("{} is out by {}", number(miss.culprit), rough(&miss.depth))));
    remarks
        .extend(fit.false_distance.as_ref().map(|it| format!("its distance is overstated by {}", rough(&it.excess))));
    remarks.extend(fit.misses_by_rounding().then(|| "within rounding".into()));
    let assumed = setting.frame.iter().filter(|frame| frame.is_assumed());
    remarks.extend(assumed.map(|frame| format!("took side {}", shown(frame.region.side()))));
    remarks.extend(nearness.as_ref().filter(|it| it.is_near).map(|it| format!("near class {}", it.class)));
    remarks.push(match (bound.certificate(), bound.source) {
        (Some(Optimum { file, blake3, recipe, .. }), _) => {
            format!("by {file} ({}{})", &blake3[..16], if recipe.is_some() { ", not archived" } else { "" })
        }
        (None, Source::ShorterSide) => "by the shorter side".into(),
        (None, _) => "by Oler's inequality".into(),
    });
    remarks.join("; ")
}
