//! JSON, and the bracketed lists of programming languages, read by their structure.

use itertools::Itertools;

use super::lists::{self, List};
use super::points;
use super::tree::{Item, MAX_ITEMS, Parser};
use crate::limits::Limit;
use crate::read::error::{Cause, Result};
use crate::read::labels::Meaning;
use crate::read::number::Cell;
use crate::read::prose::{has_pair, tail};
use crate::read::records::{Records, Remark};
use crate::read::text::check_line;
use crate::read::units::Unit;

/// Whether the file is in JSON Lines, with a packing on each line rather than a point. Its first lines show that.
pub fn has_packing_on_each<'a>(lines: impl Iterator<Item = Cell<'a>> + Clone) -> bool {
    let is_whole = |line| Parser::parse(line).is_ok_and(|(root, it)| it.fault.is_none() && root.items().len() == 1);
    // A file that is still being written may end in half a line.
    let is_packing = |line: &Cell| line.text.contains("[[") || matches!(read(*line), Ok(Some(_)));
    lines.clone().all(|line| line.text.trim_start().starts_with(['{', '[']))
        && lines.clone().next_tuple().is_some_and(|(first, _)| is_whole(first))
        && lines.take(10).filter(is_packing).nth(1).is_some()
}

/// `None` if the text is in another layout.
pub fn read(whole @ Cell { text, .. }: Cell<'_>) -> Result<Option<Records<'_>>> {
    if !text.contains('[') && !text.contains('{') && !text.contains('(') {
        return Ok(None);
    }
    let (root, Parser { comments, fault, .. }) = Parser::parse(whole)?;
    let lists = lists::lists(&root);
    let Some(list) = lists.first().filter(|_| root.items().len() <= MAX_ITEMS) else {
        // A table may have stray brackets, but it does not lie within them.
        let is_object = |item: &Item| item.cell.text.starts_with('{') && item.has_keys();
        let is_cut_short = |item: &Item| item.is_group() && item.span.end == text.len() && item.has_number();
        let fault = fault.filter(|_| root.items().iter().any(|item| is_object(item) || is_cut_short(item)));
        let is_json = matches!(root.items(), [only] if is_object(only));
        return fault.or(is_json.then(|| Cause::NoList.into())).map_or(Ok(None), Err);
    };
    let keyed = beside(&root, list, text, true);
    let rest = between(whole, lists.iter().flat_map(|list| &list.parts).chain(&keyed).copied().chain(&comments));
    // A table may have a list in its title.
    let entries = list.parts.len().max(list.parts[0].items().len()).max(2);
    if rest.iter().filter(|&&piece| check_line(piece).is_ok() && has_pair(piece)).nth(entries - 1).is_some() {
        return Ok(None);
    }
    fault.map_or(Ok(()), Err)?;
    let name = |list: &List| Some(list.keys.join("` and `")).filter(|name| !name.is_empty());
    if lists.len() > 1 {
        let names = lists.iter().map(|list| name(list).unwrap_or(format!("line {}", list.parts[0].cell.line)));
        return Err(Cause::SeveralLists(names.take(10).collect()).into());
    }

    Limit::Remarks.check(comments.len() + rest.len())?;
    let (line, mut remarks) = (list.parts[0].cell.line, Vec::new());
    keyed.iter().try_for_each(|item| add_remarks(item, "", &mut remarks))?;
    let units = list.keys.iter().filter_map(|key| Unit::ending(key));
    remarks.extend(units.map(|(_, unit)| Remark::Comment("unit".into(), Cell { line, text: unit.symbol })));
    // MATLAB's dots only continue a line.
    let comments = comments.iter().filter(|comment| !comment.cell.text.starts_with('.'));
    remarks.extend(comments.map(|comment| Remark::Comment(String::new(), comment.cell)));
    remarks.extend(rest.into_iter().map(Remark::Text));
    let place = format!("{} on line {line}", name(list).map_or("the list".into(), |name| format!("`{name}`")));
    Ok(Some(Records { table: points::table(list, text)?, remarks, place, ..Records::default() }))
}

/// What stands in all brackets around the list. Outside brackets, most is better read as text.
fn beside<'t, 'a>(group: &'t Item<'a>, list: &List, text: &str, is_root: bool) -> Vec<&'t Item<'a>> {
    let is_operand = |item: &Item| text[item.span.end..].trim_start_matches(' ').starts_with(['/', '+', '-']);
    let is_length = |key: &str| Meaning::of(key).quantity().is_some();
    let is_statement =
        |it: &Item| it.is_group() && !is_operand(it) && it.key.is_some_and(|key| it.has_keys() || is_length(key));
    let mut keyed = Vec::new();
    for item in group.items() {
        let part = list.parts.get(list.parts.partition_point(|part| part.span.start < item.span.start));
        match part.filter(|part| item.holds(part)) {
            Some(part) if part.span == item.span => {}
            Some(_) => keyed.extend(beside(item, list, text, false)),
            None if is_root && !is_statement(item) => {}
            None => keyed.extend((item.key.is_some() || item.has_number()).then_some(item)),
        }
    }
    keyed
}

/// `owner` has the keys of the objects around the item.
fn add_remarks<'a>(item: &Item<'a>, owner: &str, remarks: &mut Vec<Remark<'a>>) -> Result<()> {
    let label = format!("{} {}", tail(owner), tail(item.key.unwrap_or_default())).trim().to_owned();
    let fields = item.peeled().items();
    if fields.iter().any(|field| field.key.is_some_and(|key| key.parse::<usize>().is_err())) {
        return fields.iter().try_for_each(|field| add_remarks(field, &label, remarks));
    }
    let (numbers, words): (Vec<Cell>, Vec<Cell>) = scalars(item).into_iter().partition(Cell::is_numeric);
    // Brackets that hold a formula or units are read as text, unless they are long.
    if !words.is_empty() && (!item.is_group() || tail(item.cell.text) == item.cell.text) {
        remarks.push(Remark::Comment(label, item.cell));
    } else if !numbers.is_empty() {
        remarks.push(Remark::Numbers(label, numbers));
    }
    Ok(Limit::Remarks.check(remarks.len())?)
}

/// All values in the item, however they are nested.
fn scalars<'a>(item: &Item<'a>) -> Vec<Cell<'a>> {
    match (item.name().rsplit('.').next().unwrap_or_default(), item.items()) {
        ("full", [_, repeated]) => vec![repeated.cell],
        // Only R's `c` makes a list of its arguments. Any other call is a formula.
        (name, items) if !item.is_group() || !matches!(name, "" | "c") && items.iter().all(Item::is_scalar) => {
            vec![item.cell]
        }
        (_, items) => items.iter().flat_map(scalars).collect(),
    }
}

/// The pieces of lines that lie outside the items.
fn between<'t, 'a: 't>(Cell { mut line, text }: Cell<'a>, items: impl Iterator<Item = &'t Item<'a>>) -> Vec<Cell<'a>> {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (start, end) in items.map(|item| (item.span.start, item.span.end)).sorted().chain([(text.len(), text.len())]) {
        let Some(gap) = text.get(done..start) else { continue };
        let lines = (line..).zip(gap.split('\n')).map(|(line, text)| Cell { line, text });
        pieces.extend(lines.filter(|piece| piece.text.contains(char::is_alphanumeric) || piece.is_ellipsis()));
        (line, done) = (line + text[done..end].matches('\n').count(), end);
    }
    pieces
}
