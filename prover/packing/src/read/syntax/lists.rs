//! Finds the list of points in a tree.

use itertools::{Itertools, iproduct};

use super::lines::has_intervals;
use super::tree::Item;
use crate::read::labels::{Meaning, axis, names_frame};
use crate::read::number::is_among;
use crate::read::units::Unit;

const LIST_KEYS: &str = "points centers centres circles coordinates coords positions";

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Brackets around the points.
    Points,
    /// Each part is a point.
    Loose,
    /// Numbers in one pair of brackets, with a row for each point.
    Matrix,
    /// One part has all x, and one all y.
    Axes,
}

pub struct List<'t, 'a> {
    pub form: Form,
    /// The parts of the file that it takes up, in order.
    pub parts: Vec<&'t Item<'a>>,
    pub keys: Vec<&'a str>,
    /// The brackets in which it has its key.
    pub holder: &'t Item<'a>,
    /// Whether its key says that it holds the points.
    is_named: bool,
}

impl List<'_, '_> {
    /// A named list outranks the unnamed, and those that lie deeper in its own brackets.
    fn outranks(&self, other: &Self) -> bool {
        let is_better = self.holder.span != other.holder.span || other.form == Form::Axes && self.form != Form::Axes;
        self.is_named && (!other.is_named || self.holder.holds(other.holder) && is_better)
    }
}

/// All lists that have an equal claim to be the packing.
pub fn lists<'t, 'a>(root: &'t Item<'a>) -> Vec<List<'t, 'a>> {
    let mut lists = Vec::new();
    search(root, None, root, &mut lists);
    // Beyond this many, the file has several lists in any case.
    let is_best = lists.iter().map(|list| !lists.iter().take(100).any(|rival| rival.outranks(list))).collect_vec();
    let best = lists.into_iter().zip(is_best).filter_map(|(list, is_best)| is_best.then_some(list)).collect_vec();
    if best.is_empty() { Vec::from_iter(loose_points(root)) } else { best }
}

/// `key` is that of the nearest brackets which have one, and `holder` holds that key.
fn collect<'t, 'a>(item: &'t Item<'a>, key: Option<&'a str>, holder: &'t Item<'a>, lists: &mut Vec<List<'t, 'a>>) {
    let name = key.map(|key| Unit::ending(key).map_or(key, |(name, _)| name)).unwrap_or_default();
    let is_named = is_among(name.split(['[', '(']).next().unwrap_or(name).trim_end_matches(['_', ' ']), LIST_KEYS);
    let list = |form| List { form, parts: vec![item], keys: Vec::from_iter(key), holder, is_named };
    let (items, before) = (item.items(), lists.len());
    let is_flat = items.iter().all(|item| item.key.is_none() && item.is_scalar());
    if is_list(item) || items.len() == 2 && items.iter().all(|axis| is_series(axis, 5) && axis.key.is_none()) {
        lists.push(list(Form::Points));
    } else if is_flat && has_rows(item) {
        lists.push(list(Form::Matrix));
    } else {
        search(item, key, holder, lists);
    }
    // What has the name of a list is read as one, so that its fault is named.
    let is_array = item.key.is_some_and(|key| !key.ends_with([']', ')'])) && item.name().is_empty() && !item.has_keys();
    if is_named && is_array && lists.len() == before {
        lists.push(list(if is_flat { Form::Matrix } else { Form::Points }));
    }
}

fn search<'t, 'a>(group: &'t Item<'a>, key: Option<&'a str>, holder: &'t Item<'a>, lists: &mut Vec<List<'t, 'a>>) {
    let (groups, before) = (group.items().iter().filter(|item| item.is_group()), lists.len());
    // pandas gives each value the key of its point.
    let is_axis = |item: &Item| !item.items().is_empty() && item.peeled().items().iter().all(Item::is_scalar);
    let along = |wanted| groups.clone().filter(move |it| it.key.and_then(axis) == Some(wanted) && is_axis(it));
    for (xs, ys) in iproduct!(along(0).take(2), along(1)).take(2) {
        let parts = [xs, ys].into_iter().sorted_by_key(|part| part.span.start).collect_vec();
        let keys = parts.iter().filter_map(|part| part.key).collect();
        lists.push(List { form: Form::Axes, parts, keys, holder: group, is_named: true });
    }
    let has_axes = lists.len() > before;
    for item in groups {
        let has_circles = || item.items().iter().any(|it| it.key.is_some_and(|key| is_among(key, "circles centers")));
        // Code may call its points `X` or `r`.
        match item.key.map(|key| (key, Meaning::of(key))) {
            Some((key, _)) if has_axes && axis(key).is_some() => {}
            Some((_, Meaning::Radius | Meaning::Diameter)) if !is_list(item.peeled()) => {}
            Some((key, Meaning::Container(_) | Meaning::NoPoint))
                if !is_among(key, "square box l") && !has_circles() => {}
            Some((key, _)) => collect(item, Some(key), group, lists),
            None => collect(item, key, holder, lists),
        }
    }
}

/// Whether it is a point, and its key names nothing else. Points may be named by letters or numbered.
fn is_entry(item: &Item) -> bool {
    let is_other = |key| Meaning::of(key).quantity().is_some() || Meaning::of(key) == Meaning::NoPoint;
    is_point(item) && !item.key.is_some_and(|key| key.len() > 1 && (is_other(key) || axis(key).is_some()))
}

fn is_series(item: &Item, least_length: usize) -> bool {
    let values = item.peeled().items();
    values.len() >= least_length && values.iter().all(|value| value.key.is_none() && value.is_scalar())
}

fn is_list(group: &Item) -> bool {
    let items = group.items();
    if group.has_keys() {
        let is_object = items.len() <= 3 && items.iter().any(|item| item.key.is_some_and(|key| is_among(key, "x y")));
        return items.len() >= 2 && !is_object && items.iter().all(is_entry);
    }
    let mut groups = items.iter().filter(|item| !item.is_scalar() && item.has_number());
    let Some(first) = groups.next().filter(|first| is_point(first)) else { return false };
    // One point and a stray value are a damaged list.
    let has_stray_value = || items.iter().any(|item| item.is_scalar() && item.has_number());
    groups.next().is_some() || has_stray_value() && first.items().iter().all(Item::is_scalar)
}

fn is_point(item: &Item) -> bool {
    let fields = item.peeled().items();
    let is_value = |field: &Item| field.is_scalar() || is_series(field, 1) && field.peeled().items().len() <= 3;
    if item.peeled().has_keys() {
        let along = |wanted| fields.iter().filter(move |field| field.key.and_then(axis) == Some(wanted));
        return (0..2).all(|axis| along(axis).exactly_one().is_ok_and(is_value)) || fields.iter().any(is_centre);
    }
    let numbers = fields.iter().filter(|field| field.has_number()).count();
    (2..=12).contains(&fields.len())
        && (fields.len() <= 4 || !has_rows(item.peeled()))
        && fields.iter().all(is_value)
        && fields.iter().filter(|field| !field.is_scalar()).count() <= 3
        && (numbers >= 2 || numbers == 1 && fields[1].gap.comma)
}

/// Whether a field of a circle is the pair of its coordinates.
pub fn is_centre(field: &Item) -> bool {
    let is_pair = !field.is_scalar() && is_series(field, 2) && field.peeled().items().len() == 2;
    is_pair && field.key.is_none_or(|key| is_among(key, "center centre position pos point coords xy c p"))
}

/// Whether semicolons or lines part the numbers into rows.
fn has_rows(matrix: &Item) -> bool {
    let (items, numbers) = (matrix.items(), matrix.items().iter().filter(|item| item.cell.is_numeric()).count());
    items.iter().skip(1).any(|it| it.gap.semicolon || it.gap.newline) && numbers >= 4 && 2 * numbers > items.len()
}

/// Points with no brackets around them all. `None` where the lines are better read as a table.
fn loose_points<'t, 'a>(root: &'t Item<'a>) -> Option<List<'t, 'a>> {
    let items = root.items();
    // A TikZ picture has other places than centres, as in `(0,0) rectangle (1,1)`.
    let is_drawing = root.cell.text.contains('\\');
    let is = |k: usize, names| items.get(k).is_some_and(|item| is_among(item.name(), names));
    let has_circles = is_drawing && (0..items.len()).any(|k| is(k, r"circle \pscircle"));
    let is_circle = |k: usize| is(k + 1, "circle") || is(k.wrapping_sub(1), r"\pscircle");
    let is_joined = |k: usize| is(k + 1, "rectangle grid --") || is(k.wrapping_sub(1), "rectangle grid --");
    let is_corner = |k: usize| is_joined(k) || has_circles && !is_circle(k) || names_frame(items[k].name());
    let parts = (0..items.len()).filter(|&k| is_entry(&items[k]) && !is_corner(k)).map(|k| &items[k]).collect_vec();
    let is_plain = |it: &&Item| it.key.is_none() && it.name().is_empty() && !it.cell.text.contains(['\n', '=', ':']);
    let has_own_lines = parts.iter().all(is_plain) && parts.iter().map(|point| point.cell.line).all_unique();
    let shares_line = |item: &Item| parts.binary_search_by_key(&item.cell.line, |point| point.cell.line).is_ok();
    let is_column = |item: &Item| item.key.is_none() && !item.is_group() && item.has_number() && shares_line(item);
    let is_table = has_own_lines && !is_drawing || items.iter().any(is_column) || has_intervals(root.cell.text.lines());
    let list = List { form: Form::Loose, parts, keys: Vec::new(), holder: root, is_named: false };
    (list.parts.len() >= 2 && !is_table).then_some(list)
}
