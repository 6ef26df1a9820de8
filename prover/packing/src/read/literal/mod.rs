//! JSON, and the bracketed lists of programming languages, read by their structure.

mod find;
mod keys;
mod rows;
mod syntax;

use std::ops::Range;

use super::doubt::Surroundings;
use super::error::{Cause, ImportError};
use super::labels::Meaning;
use super::listing::Listing;
use super::prose::Prose;
use find::List;
use syntax::{Item, Tree};

/// `None` if the file is in another layout.
pub fn read(text: &str, expected_n: Option<usize>) -> Result<Option<Listing>, ImportError> {
    if !text.contains('[') && !text.contains('{') && !text.contains('(') {
        return Ok(None);
    }
    let Some(Tree { root, comments, fault }) = syntax::parse(text)? else { return Ok(None) };
    let lists = find::lists(&root);
    let Some(list) = lists.first() else {
        // A table may have stray brackets, but it does not lie within them.
        let is_object = |item: &Item| item.text.starts_with('{') && item.items().iter().any(|it| it.key.is_some());
        let is_cut_short = |item: &Item| item.is_group() && item.span.end == text.len() && item.has_number();
        return match fault.filter(|_| root.items().iter().any(|item| is_object(item) || is_cut_short(item))) {
            Some(fault) => Err(fault),
            None if matches!(root.items(), [only] if is_object(only)) => Err(Cause::NoList.into()),
            None => Ok(None),
        };
    };
    let mut keyed = Vec::new();
    keys_beside(&root, list, true, &mut keyed);
    let read_otherwise = lists.iter().flat_map(|list| &list.parts).chain(&keyed).copied().chain(&comments);
    let rest = blanked(text, read_otherwise.map(|item| item.span.clone()));
    let rest = || (1..).zip(rest.lines()).filter(|(_, text)| text.contains(char::is_alphanumeric));
    // A table may have a list in its title.
    let mut rows = 0;
    for (line, text) in rest() {
        rows += usize::from(Prose::new(line, text, true)?.has_pair());
        if rows == list.entries().max(2) {
            return Ok(None);
        }
    }
    if let Some(fault) = fault {
        return Err(fault);
    }
    if lists.len() > 1 {
        return Err(find::several(&lists));
    }

    let name = list.key.as_ref().map_or("the list".into(), |key| format!("`{key}`"));
    let mut listing = rows::read(&list.form, text, format!("{name} on line {}", list.parts[0].line))?;
    check_count(list.holder, listing.centres.len())?;
    for item in &keyed {
        match item.key {
            Some(key) => keys::take(key, item, &mut listing.statements)?,
            None => listing.statements.pass_over_unnamed(&item.cell()),
        }
    }
    let mut surroundings = Surroundings::new(&mut listing, true, expected_n);
    comments.iter().try_for_each(|comment| surroundings.comment(comment.line, comment.text))?;
    rest().try_for_each(|(line, text)| surroundings.text(line, text))?;
    Ok(Some(listing))
}

/// The numbers, and the items with keys, in all brackets around the list. Outside brackets, most are better read as text.
fn keys_beside<'t, 'a>(group: &'t Item<'a>, list: &List, is_root: bool, keyed: &mut Vec<&'t Item<'a>>) {
    let is_statement = |meaning| meaning != Meaning::Distance;
    for item in group.items() {
        let part = list.parts.get(list.parts.partition_point(|part| part.span.start < item.span.start));
        match part.filter(|part| item.holds(part)) {
            Some(part) if part.span == item.span => {}
            Some(_) => keys_beside(item, list, false, keyed),
            None if is_root && !(item.is_group() && item.key.and_then(Meaning::of).is_some_and(is_statement)) => {}
            None if item.key.is_some() || item.is_scalar() && item.has_number() => keyed.push(item),
            None => {}
        }
    }
}

fn check_count(holder: &Item, found: usize) -> Result<(), ImportError> {
    let counts = holder.items().iter().filter(|item| item.key.is_some_and(|key| key.eq_ignore_ascii_case("n")));
    match counts.filter_map(|count| Some((count.cell().natural()?, count.line))).find(|&(stated, _)| stated != found) {
        Some((stated, line)) => Err(Cause::WrongCount { stated, found }.at(line)),
        None => Ok(()),
    }
}

/// The text with a mark in place of each part, so that what stood before it labels nothing that follows.
fn blanked(text: &str, parts: impl Iterator<Item = Range<usize>>) -> String {
    let mut parts: Vec<_> = parts.collect();
    parts.sort_by_key(|part| part.start);
    let (mut rest, mut done) = (String::new(), 0);
    for part in parts {
        if part.start >= done {
            rest += &text[done..part.start];
            rest += " … ";
            rest.extend(text[part.clone()].matches('\n'));
            done = part.end;
        }
    }
    rest += &text[done..];
    rest.shrink_to_fit();
    rest
}
