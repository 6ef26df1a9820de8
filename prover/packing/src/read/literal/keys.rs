//! What the keys beside a list of points state.

use super::syntax::Item;
use crate::read::error::{Cause, ImportError};
use crate::read::labels::{self, Meaning};
use crate::read::number::{Cell, is_among, is_number};
use crate::read::prose::Prose;
use crate::read::statements::Statements;

/// Objects whose keys speak of the packing itself.
const NEUTRAL: &str = "params parameters meta metadata problem instance config settings info packing result solution";

/// Takes what an item states under this label.
pub fn take(label: &str, item: &Item, statements: &mut Statements) -> Result<(), ImportError> {
    let meaning = Meaning::of(label);
    if item.items().iter().any(|field| field.key.is_some()) {
        if meaning.is_some_and(Meaning::is_about_container) {
            return take_container(item, statements);
        }
        let context = if is_among(label, NEUTRAL) { "" } else { label };
        let mut fields = item.items().iter().filter_map(|field| Some((field.key?, field)));
        return fields.try_for_each(|(key, field)| take(&format!("{context} {key}"), field, statements));
    }
    let values = scalars(item);
    let is_figure = |cell: &Cell| cell.text.contains(|c: char| c.is_ascii_digit());
    match (meaning, &values[..]) {
        (_, [word])
            if is_among(word.text, "true") && labels::words(label).ends_with(&["unit", "square"].map(String::from)) =>
        {
            statements.take_unit_square(word.line);
            Ok(())
        }
        // A `shape` that is round is that of the circles.
        (_, [word]) if is_among(label.trim(), "region shape") && !is_number(word.text) => {
            let is_of_circles = is_among(label.trim(), "shape") && is_among(word.text, "circle disk disc");
            if is_of_circles { Ok(()) } else { take_words("", word, statements) }
        }
        (_, [first, rest @ ..]) if is_among(label.trim(), "z") && rest.iter().any(|z| z.text != first.text) => {
            Err(Cause::ThirdDimension.at(first.line))
        }
        (_, [word]) if labels::names_container(label) && !is_number(word.text) => take_words(label, word, statements),
        (Some(Meaning::Radius | Meaning::Diameter), [only]) if is_among(only.text, "nan inf infinity") => {
            only.number().map(drop)
        }
        (Some(Meaning::Radius | Meaning::Diameter), [only]) if only.number().is_err() => {
            statements.pass_over(label.trim(), only);
            Ok(())
        }
        (Some(meaning), _) if values.iter().any(is_figure) => statements.take(meaning, label, &values),
        (_, [text]) => Prose::new(text.line, text.text, false)?.scan_shapes(statements),
        _ => Ok(()),
    }
}

/// An object that describes the container. Every number in it must be understood.
fn take_container(container: &Item, statements: &mut Statements) -> Result<(), ImportError> {
    // The shape comes first, since it is the better thing to report.
    let (words, numbers): (Vec<&Item>, Vec<&Item>) = container.items().iter().partition(|field| !field.has_number());
    for field in words {
        let gives_shape = field.key.is_some_and(|key| is_among(key, "type shape kind"));
        take_words(if gives_shape { "container" } else { "" }, &field.cell(), statements)?;
    }
    for field in numbers {
        let (key, values) = (field.key.unwrap_or_default(), scalars(field));
        let limit = |axis, is_high| Meaning::Limit { axis, is_high };
        let meanings = match (key.to_lowercase().as_str(), &values[..]) {
            ("center" | "centre", [x, y]) => {
                statements.take_centre([x.number()?, y.number()?]);
                continue;
            }
            ("min" | "lower" | "low" | "origin" | "corner", [_] | [_, _]) => [0, 1].map(|axis| limit(axis, false)),
            ("max" | "upper" | "high", [_] | [_, _]) => [0, 1].map(|axis| limit(axis, true)),
            (end @ ("x0" | "y0" | "x1" | "y1"), [_]) => {
                [limit(usize::from(end.starts_with('y')), end.ends_with('1')); 2]
            }
            (axis @ ("x" | "y"), [_]) => [limit(usize::from(axis == "y"), false); 2],
            (axis @ ("x" | "y"), [_, _]) => [false, true].map(|is_high| limit(usize::from(axis == "y"), is_high)),
            _ => {
                let label = format!("container {key}");
                let meaning = Meaning::of(&label).filter(|_| key.contains(char::is_alphabetic) && key != "n");
                let unknown = Cause::UnknownContainer(format!("{key}: {}", field.text)).at(field.line);
                statements.take(meaning.ok_or(unknown)?, &label, &values)?;
                continue;
            }
        };
        for (meaning, value) in meanings.into_iter().zip(values.iter().cycle()) {
            statements.take(meaning, key, &[*value])?;
        }
    }
    Ok(())
}

/// A container in words, such as `unit square` or `[0, 1]^2`.
fn take_words(label: &str, words: &Cell, statements: &mut Statements) -> Result<(), ImportError> {
    let text = format!("container {}", words.text);
    let prose = Prose::new(words.line, &text, true)?;
    prose.scan_shapes(statements)?;
    let says = |list| labels::words(words.text).iter().any(|word| is_among(word, list));
    let is_bounds = words.text.starts_with('[');
    let has_digits = words.text.contains(|c: char| c.is_ascii_digit());
    let is_understood = says("square rectangle rectangular box null none true false") || is_bounds;
    let describes =
        Meaning::of(label).is_some_and(Meaning::is_about_container) || label.to_lowercase().ends_with("type");
    match (describes, is_understood) {
        (true, false) if has_digits || label.to_lowercase().contains("container") => {
            Err(Cause::UnknownContainer(format!("{}: {}", label.trim(), words.text)).at(words.line))
        }
        (true, true) if has_digits => prose.scan(statements).map(drop),
        _ => Ok(()),
    }
}

/// All values in the item, however they are nested.
fn scalars<'a>(item: &Item<'a>) -> Vec<Cell<'a>> {
    let values = item.items().iter().filter(|value| value.key != Some("dtype"));
    let function = item.text.split('(').next().unwrap_or_default().rsplit('.').next().unwrap_or_default();
    let has_arguments = item.is_call() && item.text.ends_with(')') && item.items().iter().all(Item::is_scalar);
    match item.items() {
        [_, repeated] if has_arguments && function == "full" => vec![repeated.cell()],
        // Only R's `c` makes a list of its arguments. Any other call is a formula.
        _ if item.is_scalar() || has_arguments && function != "c" => vec![item.cell()],
        _ => values.flat_map(scalars).collect(),
    }
}
