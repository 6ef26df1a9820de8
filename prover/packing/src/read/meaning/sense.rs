//! What numbers mean, by the words around them and by how many they are.

use itertools::Itertools;
use lazy_regex::regex_is_match;

use crate::read::error::Quantity;
use crate::read::labels::Meaning::{self, *};
use crate::read::labels::{CIRCLES, Part, is_blank, is_no_length, names_frame, words};
use crate::read::number::is_among;
use crate::read::prose::{Fact, Form};
use crate::read::records::{BESIDE_COUNT, Table};

/// What follows a count, apart from a word for the circles.
const COUNTED: &str = "equal unit rows obs element elements entries";
/// Alone, these name a length as often as anything else.
const SYMBOLS: &str = "a s value dim dimension shape";
/// What is numbered as often as it is measured.
const NUMBERED: &str = "sheet plate board panel tray pallet frame bin table page";

/// The number of points, as in `n = 9`, `9 circles`, or the shape of an array. Fewer may be some of them.
pub fn count(Fact { label, name, values, unit, next, form }: &Fact, table: &Table) -> Option<usize> {
    let naturals = values.iter().map(|cell| cell.text.parse().ok()).collect::<Option<Vec<usize>>>()?;
    let (meaning, found) = (Meaning::of(label), table.rows().len());
    let is_array = matches!(form, Form::Product | Form::Subscript) && meaning.quantity().is_none();
    let is_shape = is_array && !names_frame(next) || is_among(name, "shape dim");
    let is_stated = matches!(form, Form::Field | Form::Assigned) || *form == Form::Loose && next.is_empty();
    match naturals[..] {
        _ if unit.is_some() || *form == Form::Formula || label == BESIDE_COUNT => None,
        [count] if meaning == Count && is_stated => Some(count),
        [count] if (is_counted(next) || name == "rows") && count >= found => Some(count),
        [count] | [count, 2 | 3] if is_among(name, "size length") && count == found => Some(count),
        [count] if label == "total" && count >= found => Some(count),
        [rows, width] if is_shape && (2..=table.width).contains(&width) && rows >= found => Some(rows),
        [2, columns] if is_shape && columns >= found => Some(columns),
        [rows, width] if label == "shape" && width == table.width => Some(rows),
        _ => None,
    }
}

fn is_counted(word: &str) -> bool {
    is_among(word, COUNTED) || word.ends_with(['s', 'S']) && is_among(word, CIRCLES)
}

/// What the words say, as far as the numbers agree. The packing has `n` points.
pub fn meaning(fact @ Fact { label, values, form, .. }: &Fact, n: usize) -> Meaning {
    let (meaning, is_series) = (of_words(fact, n), values.len() == n);
    let is_constant = values.iter().map(|cell| cell.text).all_equal();
    let is_place = matches!(meaning, Container(Part::At(..) | Part::Range(_) | Part::Turn));
    let are_indices = || values.iter().all(|cell| cell.text.parse().is_ok_and(|index: usize| index <= 2 * n));
    match (meaning, &values[..]) {
        _ if label == BESIDE_COUNT => Container(Part::Side),
        (_, [only]) if is_among(only.text, "null none na") => NoLength,
        (Gap | Distance, [only]) if only.number().is_err() => NoLength,
        (_, [only]) if *form != Form::Field && !is_place && only.number().is_ok_and(|value| value <= 0) => NoLength,
        (Container(Part::Corners), [_]) => Unknown,
        (_, [_]) => meaning,
        // What differs from point to point is measured, and not required.
        (Distance | Gap | Margin, _) if is_series && !is_constant => NoLength,
        (Distance, _) if !is_series => NoLength,
        (Container(Part::Side), [_, _, _, ..]) if is_series && label.eq_ignore_ascii_case("size") => Unknown,
        (Radius | Diameter, _) if *form != Form::Field && !is_series => Unclear(Quantity::Radius),
        // Pairs in a sentence are places.
        (Unknown, _) if matches!(form, Form::Loose | Form::Assigned) && !label.contains(['=', ':']) => NoLength,
        (Unknown, [_, _, _, ..]) if !is_constant && are_indices() || values.len() > 8 && !is_series => NoLength,
        _ => meaning,
    }
}

/// What the label says, or else the word that follows.
fn of_words(Fact { label, name, values, unit, next, form }: &Fact, n: usize) -> Meaning {
    let (stated, following) = (Meaning::of(label), Meaning::of(next));
    let whole = values[0].text.parse::<u32>().ok().filter(|_| values.len() == 1 && unit.is_none());
    let counts = |word: &str| whole.is_some() && regex_is_match!("^[a-z]{2,}[^su]s$", word);
    let is_row_number = |whole| name.is_empty() && whole as usize <= n;
    // As in `Sheet 2`, a year, or a number that only marks its row.
    let is_label = |whole| whole < 4 || (1901..2100).contains(&whole) && whole != 2000 || is_row_number(whole);
    let (goes_on, is_numbered) = (following == Unknown && !next.is_empty(), is_among(name, NUMBERED));
    let is_ordinal = *form == Form::Loose && whole.is_some_and(|it| is_label(it) && !goes_on || is_numbered);
    let is_size = *form == Form::Product && (unit.is_some() || is_among(name, "in into on"));
    let is_symbol = is_among(name, SYMBOLS) && (is_blank(label) || words(label).len() == 1);
    let is_small = values.iter().all(|cell| is_among(cell.text, "1 2 3"));
    // As TikZ draws a circle, or in `pt` a dot.
    let is_drawn = name == "circle" && label.ends_with('(') && values.len() == 1;
    match stated {
        Radius | Diameter if *next == "%" => Unclear(Quantity::Radius),
        _ if *next == "%" || whole.is_some() && is_counted(next) => NoLength,
        _ if *form == Form::Ranges && stated != NoPoint => Container(Part::Corners),
        _ if *form == Form::Formula && regex_is_match!(r"^[ )]*[*/] *$", label) => Denominator,
        _ if *form == Form::Formula && (stated == Distance || label.contains(['<', '≤'])) => NoLength,
        _ if *form == Form::Formula => stated.quantity().map_or(NoLength, Unclear),
        _ if is_among(next, "wide high long") => following,
        Container(_) if is_ordinal && is_numbered && whole < Some(10) => NoLength,
        _ if stated.quantity().is_some() => stated,
        _ if *form == Form::Subscript => NoPoint,
        _ if is_drawn && unit.is_none() => Radius,
        _ if is_drawn && unit.is_some_and(|unit| unit.symbol != "pt") => Unclear(Quantity::Radius),
        _ if following.quantity().is_some() && following != Distance && !is_ordinal => following,
        _ if following == Count && unit.is_some() => Unknown,
        _ if is_size && following != NoLength => Container(Part::Side),
        _ if is_symbol && !is_small && *form != Form::Loose => Unknown,
        NoPoint | Denominator => stated,
        _ if is_ordinal || counts(name) && !goes_on || counts(next) || is_no_length(next) => NoLength,
        NoLength if !is_blank(label) || unit.is_none() && !goes_on => NoLength,
        _ => Unknown,
    }
}
