//! An answer in words.

use super::answer::{Answer, Bound, Count, Side, Source};
use super::text::{exact, rounded_down};
use crate::console::counted;
use crate::problem::sheet::Sheet;

pub fn lines(answer: &Answer) -> Vec<String> {
    let mut lines = match &answer.bound {
        Bound::Count(count) => of_count(answer, count),
        Bound::Side(side) => of_side(answer, side),
    };
    lines.extend(room(answer));
    if let Some(command) = prove_command(answer) {
        lines.push(format!("A proof is beyond this effort, but looks within reach:\n  {command}"));
    }
    lines
}

fn of_count(answer: &Answer, Count { at_most, .. }: &Count) -> Vec<String> {
    let (sheet, count) = (&answer.sheet, answer.layout.count());
    let fit = if count == 1 { "fits" } else { "fit" };
    let verdict = if count == *at_most {
        format!("Exactly {count} {fit}")
    } else {
        format!("{count} {fit}, and at most {at_most} can")
    };
    let [width, height, diameter] = [&sheet.width, &sheet.height, &sheet.diameter].map(exact);
    vec![
        format!("{verdict}: circles of diameter {diameter} in {width} x {height}{}.", allowances(sheet)),
        format!("That {} cannot fit follows from {}.", at_most + 1, source(&answer.source)),
    ]
}

fn of_side(answer: &Answer, Side { at_least, is_proved }: &Side) -> Vec<String> {
    let sheet = &answer.sheet;
    let circles = counted(answer.layout.count(), "circle");
    let [side, diameter, at_least] = [&sheet.width, &sheet.diameter, at_least].map(exact);
    let status = if *is_proved { "proved the smallest, but for rounding up" } else { "not proved the smallest" };
    vec![
        format!("A square of side {side} holds {circles} of diameter {diameter}{}.", allowances(sheet)),
        format!("It is {status}: a side of at least {at_least} follows from {}.", source(&answer.source)),
    ]
}

fn allowances(Sheet { gap, margin, .. }: &Sheet) -> String {
    let given = [("gap", gap), ("margin", margin)].into_iter().filter(|(_, length)| !length.is_zero());
    let phrases: Vec<_> = given.map(|(name, length)| format!("a {name} of {}", exact(length))).collect();
    if phrases.is_empty() { String::new() } else { format!(", with {}", phrases.join(" and ")) }
}

fn source(source: &Source) -> String {
    match source {
        Source::Oler => "Oler's inequality".to_owned(),
        Source::Certificate { .. } => "a proof that the checker has just accepted".to_owned(),
        Source::Archive { file, .. } => format!("the archived proof {file}, which the checker has accepted"),
    }
}

fn room(Answer { sheet, layout, .. }: &Answer) -> Option<String> {
    let (clearance, margin) = (rounded_down(&layout.clearance(sheet)?), rounded_down(layout.least_margin()?));
    let distances = match layout.least_gap().map(rounded_down) {
        Some(gap) => format!("the circles are at least {gap} apart, and {margin} from the edges"),
        None => format!("the circle is at least {margin} from the edges"),
    };
    Some(format!("The least clearance is {clearance}: {distances}."))
}

/// The command that would settle the question, if that looks feasible.
pub fn prove_command(Answer { sheet, bound, .. }: &Answer) -> Option<String> {
    let Bound::Count(Count { is_within_reach: true, .. }) = bound else { return None };
    let [width, height, diameter] = [&sheet.width, &sheet.height, &sheet.diameter].map(exact);
    let given = [("gap", &sheet.gap), ("margin", &sheet.margin)].into_iter().filter(|(_, length)| !length.is_zero());
    let flags: String = given.map(|(name, length)| format!(" --{name} {}", exact(length))).collect();
    Some(format!("prove --container {width}x{height} --diameter {diameter}{flags} -o sheet.cert"))
}
