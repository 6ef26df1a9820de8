//! A solver's solution: variables such as `x1`, `y[2]` or `p[3,1]`, each with its value. Zeros may be left out.

use std::collections::BTreeMap;

use itertools::Itertools;
use lazy_regex::{Lazy, Regex, lazy_regex, regex_captures};

use super::lines::comment;
use crate::geometry::Point;
use crate::limits::Limit;
use crate::read::error::{Cause, Result};
use crate::read::labels::axis;
use crate::read::meaning::has_room;
use crate::read::number::{Cell, is_among, is_number};
use crate::read::prose::has_pair;
use crate::read::records::{Records, Remark, Table};
use crate::read::text::{self, check_line};

/// A name, one or two subscripts, and the signs before a value.
static VARIABLE: Lazy<Regex> = lazy_regex!(
    r#"(?x-u) \b[A-Za-z]+ [_\[({\#$]* \d+ ( (\]\[ | _ | \]\.) (\d+|[xy]) | ,\ ?'?(\d+|[xy])'?[\])}] )? [\])}]*
       ( ["'\ \t,;=:] | -> )+"#
);

/// Spares most other files the search.
static SIGN: Lazy<Regex> =
    lazy_regex!(r"[yY][a-z]*([_\[({#$]*[0-9]| \[\*)|[\[(_][0-9]+(, ?'?|\]\[|_|\]\.)[12y]|Key +:");

struct Variable<'a> {
    name: &'a str,
    subscripts: [&'a str; 2],
    value: Cell<'a>,
}

/// The x, y and radius of one point.
type Values<'a> = [Option<Cell<'a>>; 3];

/// `None` if the file is in another layout.
pub fn read(text: &str, n: Option<usize>) -> Result<Option<Records<'_>>> {
    if !SIGN.is_match(text) {
        return Ok(None);
    }
    let (variables, others) = scan(text)?;
    let (mut points, mut series, mut repeated) = (BTreeMap::<usize, Values>::new(), BTreeMap::new(), None);
    let matrix = matrix(&variables);
    for &Variable { name, subscripts, value } in &variables {
        let place = match (matrix, subscripts) {
            (_, [index, ""]) if is_among(name, "r rad radius") && name != "R" => Some((index, 2)),
            (_, [index, ""]) => axis(name).filter(|&axis| axis < 2).map(|axis| (index, axis)),
            (Some((matrix, k, x)), _) if name == matrix => Some((subscripts[1 - k], usize::from(subscripts[k] != x))),
            // Variables for pairs of points are the model's own.
            _ => continue,
        };
        match place.and_then(|(index, column)| Some((index.parse().ok()?, column))) {
            Some((index, column)) if points.entry(index).or_default()[column].replace(value).is_some() => {
                repeated.get_or_insert(Cause::KeyTwice(format!("{name}{index}")).at(value.line));
            }
            Some(_) => Limit::Points.check(points.len())?,
            None => series.entry(name).or_insert_with(Vec::new).push(value),
        }
    }
    // A table may have such names in its title.
    let rows = others.iter().filter(|&&other| comment(other.text).is_none() && has_pair(other));
    if (0..2).any(|axis| points.values().all(|it| it[axis].is_none())) || 2 * rows.count() >= variables.len() {
        return Ok(None);
    }
    repeated.map_or(Ok(()), Err)?;
    Limit::Remarks.check(others.len())?;
    series.entry("r").or_default().extend(points.values().filter_map(|[.., radius]| *radius));
    let series = series.into_iter().filter(|it| !it.1.is_empty()).map(|(name, all)| Remark::Numbers(name.into(), all));
    let remarks = series.chain(others.into_iter().map(|other| Remark::Comment(String::new(), other))).collect();

    let origin = left_out(&points, n)?;
    points.extend(origin.map(|index| (index, Values::default())));
    let has_blanks = points.values().any(|[x, y, _]| x.is_none() || y.is_none());
    let mut notes = Vec::from_iter(has_blanks.then(|| "Variables that are left out are 0.".into()));
    notes.extend(origin.map(|index| format!("Point {index} has neither variable, so it is (0, 0).")));
    let zero = |[x, y, _]: Values| Cell { line: x.or(y).unwrap_or(variables[0].value).line, text: "0" };
    let cells = points.values().flat_map(|values| [0, 1].map(|axis| values[axis].unwrap_or(zero(*values))));
    let table = Table::new(vec!["x", "y"], cells.collect(), 2)?;
    let (numbers, place) = (points.into_keys().collect(), "a solver's variables x and y".into());
    Ok(Some(Records { table, remarks, has_decimal_commas: true, numbers, place, notes, ..Records::default() }))
}

/// The variables, and the other text.
fn scan(text: &str) -> Result<(Vec<Variable<'_>>, Vec<Cell<'_>>)> {
    let (mut variables, mut others) = (Vec::new(), Vec::new());
    // Pyomo and AMPL show each variable as a table below its name. Pyomo's header says which column has the values.
    let (mut block, mut column) = (None, None);
    for whole @ Cell { line, text } in text::lines(text).filter(|line| !line.text.trim().is_empty()) {
        check_line(whole)?;
        let mut add = |name, key, value| variables.push(Variable { name, subscripts: subscripts(key), value });
        let mut cells = text.split(" : ").map(|text| Cell { line, text: text.trim() });
        if let Some((_, name)) = regex_captures!(r"^ *([A-Za-z_]+) (?:: [^:]*Size=|\[\*\] :=$)", text) {
            (block, column) = (Some(name), None);
        } else if block.is_some() && text.trim_start().starts_with("Key ") {
            column = cells.position(|heading| heading.text == "Value");
        } else if let Some((name, (key, _))) = block.zip(text.split_once(" : ")) {
            column.and_then(|column| cells.nth(column)).into_iter().for_each(|value| add(name, key, value));
        } else if let Some(name) = block.filter(|_| text.split_whitespace().all(is_number)) {
            text.split_whitespace().tuples().for_each(|(key, text)| add(name, key, Cell { line, text }));
        } else if !text.ends_with(" Declarations") {
            let (mut count, mut end) = (0, 0);
            for found in VARIABLE.find_iter(text).filter(|_| comment(text).is_none()) {
                let value = text[found.end()..].split([' ', '\t', ';', '"', '}', ']', ')']).next().unwrap_or_default();
                // A comma may mark decimals, or end the value.
                let value = if is_number(value) { value } else { value.split(',').next().unwrap_or_default() };
                let key = found.as_str().trim_start_matches(char::is_alphabetic);
                if found.start() >= end && (Cell { line, text: value }).is_figure() {
                    add(&found.as_str()[..found.len() - key.len()], key, Cell { line, text: value });
                    others.extend((found.start() > end + 2).then(|| Cell { line, text: &text[end..found.start()] }));
                    (count, end) = (count + 1, found.end() + value.len());
                }
            }
            // After a line's only variable stand its bounds or its cost.
            others.extend((count != 1).then_some(Cell { line, text: &text[end..] }));
        }
        Limit::Points.check(variables.len().div_ceil(3))?;
    }
    Ok((variables, others))
}

fn subscripts(key: &str) -> [&str; 2] {
    let mut parts = key.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    [(); 2].map(|()| parts.next().unwrap_or_default())
}

/// The only variable with a subscript that has just two values: its name, which subscript that is, and its value for x.
fn matrix<'a>(variables: &[Variable<'a>]) -> Option<(&'a str, usize, &'a str)> {
    let groups = variables.iter().filter(|it| !it.subscripts[1].is_empty()).into_group_map_by(|it| it.name);
    let axes = |group: &[&Variable<'a>], k: usize| group.iter().map(|it| it.subscripts[k]).unique().collect_tuple();
    let matrix = |(name, group): (_, Vec<_>)| {
        [1, 0].into_iter().find_map(|k| axes(&group, k).map(|(a, b): (&str, _)| (name, k, a.min(b))))
    };
    groups.into_iter().filter_map(matrix).exactly_one().ok()
}

/// The index of a point at the origin, of which the file shows nothing.
fn left_out(points: &BTreeMap<usize, Values>, n: Option<usize>) -> Result<Option<usize>> {
    let (first, listed) = (usize::from(!points.contains_key(&0)), points.len());
    let prints_zeros = points.values().flatten().flatten().any(|cell| cell.natural() == Some(0));
    let mut gaps = (first..=first + listed).filter(|index| !points.contains_key(index));
    let gap = gaps.next().expect("there are more indices than points");
    if let Some((_, values)) = points.range(gap..).next().filter(|_| n != Some(listed)) {
        let line = values.iter().flatten().map(|cell| cell.line).min().unwrap_or(1);
        let lost = if prints_zeros { Some(gap) } else { gaps.next() };
        return lost.map_or(Ok(Some(gap)), |index| Err(Cause::MissingIndex(index).at(line)));
    } else if prints_zeros || n.is_some() {
        return Ok((!prints_zeros && n == Some(listed + 1)).then_some(gap));
    }
    let value = |cell: Option<Cell>| cell.map_or(Ok(0.into()), |cell| cell.number());
    let centres = points.values().map(|&[x, y, _]| Ok([value(x)?, value(y)?])).collect::<Result<Vec<Point>>>()?;
    let is_doubtful = listed < 2 || has_room(&Point::default(), &centres, 0.9);
    if is_doubtful { Err(Cause::OriginLeftOut { listed }.into()) } else { Ok(None) }
}
