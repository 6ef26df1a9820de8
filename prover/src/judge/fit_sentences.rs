//! Whether a packing fits, in words.

use packing::Imported;
use packing::decimals::{above, below, rough, shown};
use packing::fit::{FalseDistance, Miss};
use packing::setting::Amount;
use rug::Rational;

use super::judgement::Judgement;

pub const DIGITS: u16 = 20;

pub fn pair(imported: &Imported, pair: [usize; 2], kind: &str) -> String {
    let [a, b] = pair.map(|k| imported.names[k]);
    let lines = if a.line == b.line { format!("line {}", a.line) } else { format!("lines {} and {}", a.line, b.line) };
    format!("{kind} {} and {} ({lines})", a.number, b.number)
}

fn source(amount: &Amount, name: &str) -> String {
    amount.line.map_or(format!("--{name}"), |line| format!("line {line}"))
}

pub fn fit(judgement: &Judgement) -> String {
    let Judgement { setting, fit, .. } = judgement;
    let mut sentences = vec![match setting.radius.as_ref().zip(judgement.stated_radius(DIGITS)) {
        None if setting.frame.is_some() && fit.escape.is_none() => {
            format!("No radius is stated. The points lie in the {}.", setting.shape().name())
        }
        None => "No radius is stated.".into(),
        Some((radius, digits)) => {
            let outcome = if fit.has_miss() { "is too large" } else { "fits, with no tolerance" };
            format!("The radius {digits} ({}) {outcome}.", source(radius, "radius"))
        }
    }];
    for (name, amount, is_kept) in
        [("gap", &setting.gap, fit.overlap.is_none()), ("margin", &setting.margin, fit.escape.is_none())]
    {
        sentences.extend(amount.as_ref().map(|amount| {
            let outcome = if is_kept { "is kept" } else { "is not kept" };
            format!("The {name} of {} ({}) {outcome}.", shown(&amount.value), source(amount, name))
        }));
    }
    sentences.extend(fit.overlap.as_ref().map(|miss| overlap(judgement, miss)));
    sentences.extend(fit.escape.as_ref().map(|miss| escape(judgement, miss)));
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

fn overlap(Judgement { imported, setting, .. }: &Judgement, miss: &Miss<[usize; 2]>) -> String {
    let depth = &miss.depth - setting.gap();
    let culprits = pair(imported, miss.culprit, if setting.radius.is_some() { "Circles" } else { "Points" });
    match setting.radius.as_ref().filter(|_| depth.is_positive()) {
        Some(radius) => {
            let share = depth.clone() * 50_u8 / &radius.value;
            format!("{culprits} overlap by {}, or {}% of a diameter.", rough(&depth), rough(&share))
        }
        None => {
            format!("{culprits} have a clearance of {}, which is {} too little.", rough(&-depth), rough(&miss.depth))
        }
    }
}

fn escape(Judgement { imported, setting, .. }: &Judgement, miss: &Miss<usize>) -> String {
    let depth = &miss.depth - setting.margin();
    let (name, kind) = (imported.names[miss.culprit], if setting.radius.is_some() { "Circle" } else { "Point" });
    let culprit = format!("{kind} {} (line {})", name.number, name.line);
    if depth.is_positive() {
        format!("{culprit} leaves the {} by {}.", setting.shape().name(), rough(&depth))
    } else {
        format!("{culprit} is {} from a wall, which is {} too little.", rough(&-depth), rough(&miss.depth))
    }
}

fn largest(Judgement { setting, fit, .. }: &Judgement) -> String {
    if fit.largest.radius.is_zero() {
        return "No positive radius fits there.".into();
    }
    let radius = below(&fit.largest.radius, DIGITS);
    let place = match setting.frame {
        Some(_) => String::new(),
        None => format!(", in {}", fit.largest.region.in_words()),
    };
    format!("The largest radius that fits is {radius}, in the file's units{place}.")
}
