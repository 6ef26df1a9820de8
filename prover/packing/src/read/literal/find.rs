//! Finds the list of points in a tree.

use std::borrow::Cow;

use super::syntax::Item;
use crate::read::columns::Role;
use crate::read::error::{Cause, ImportError};
use crate::read::labels::Meaning;
use crate::read::lines::has_intervals;
use crate::read::number::{is_among, is_numeric};

const LIST_KEYS: &str = "points centers centres circles coordinates coords positions";

pub enum Form<'t, 'a> {
    /// Each of these is a point.
    Points(Vec<&'t Item<'a>>),
    /// Numbers in one pair of brackets, with a row for each point.
    Matrix(&'t Item<'a>),
    /// All x, and all y.
    Axes([&'t Item<'a>; 2]),
}

pub struct List<'t, 'a> {
    pub form: Form<'t, 'a>,
    pub key: Option<Cow<'a, str>>,
    /// The parts of the file that it takes up, in order.
    pub parts: Vec<&'t Item<'a>>,
    /// The brackets in which it has its key.
    pub holder: &'t Item<'a>,
    /// Whether its key says that it holds the points.
    is_named: bool,
}

impl List<'_, '_> {
    pub fn entries(&self) -> usize {
        match &self.form {
            Form::Points(points) => points.len(),
            Form::Matrix(matrix) => matrix.items().len() / 2,
            Form::Axes([xs, _]) => xs.items().len(),
        }
    }

    /// A named list outranks the unnamed, and those that lie deeper in its own brackets.
    fn outranks(&self, other: &Self) -> bool {
        let is_beside = self.holder.span == other.holder.span;
        let is_axes = |list: &Self| matches!(list.form, Form::Axes(_));
        self.is_named
            && (!other.is_named || self.holder.holds(other.holder) && (!is_beside || is_axes(other) && !is_axes(self)))
    }
}

/// All lists that have an equal claim to be the packing.
pub fn lists<'t, 'a>(root: &'t Item<'a>) -> Vec<List<'t, 'a>> {
    let mut lists = Vec::new();
    collect_within(root, None, root, &mut lists);
    // Beyond this many, the file has several lists in any case.
    let rivals = &lists[..lists.len().min(100)];
    let is_outranked: Vec<bool> = lists.iter().map(|list| rivals.iter().any(|rival| rival.outranks(list))).collect();
    let mut lists: Vec<List> = lists.into_iter().zip(is_outranked).filter(|(_, out)| !out).map(|(it, _)| it).collect();
    if lists.is_empty() {
        lists.extend(loose_points(root));
    }
    lists
}

pub fn several(lists: &[List]) -> ImportError {
    let name = |list: &List| list.key.as_deref().map_or_else(|| format!("line {}", list.parts[0].line), String::from);
    Cause::SeveralLists(lists.iter().take(10).map(name).collect()).into()
}

/// `key` is that of the nearest brackets which have one, and `holder` holds that key.
fn collect<'t, 'a>(item: &'t Item<'a>, key: Option<&'a str>, holder: &'t Item<'a>, lists: &mut Vec<List<'t, 'a>>) {
    let is_named = key.is_some_and(|key| is_among(key.split(['[', '(']).next().unwrap_or(key), LIST_KEYS));
    let list = |form| List { form, key: key.map(Cow::from), parts: vec![item], holder, is_named };
    let (items, before) = (item.items(), lists.len());
    let is_flat = items.iter().all(|item| item.key.is_none() && item.is_scalar());
    match items {
        [xs, ys] if [xs, ys].iter().all(|axis| is_axis(axis, 5) && axis.key.is_none()) => {
            lists.push(list(Form::Axes([xs.peeled(), ys.peeled()])));
        }
        _ if is_list(item) => lists.push(list(Form::Points(entries(item)))),
        _ if is_flat && has_rows(item) => lists.push(list(Form::Matrix(item))),
        _ => collect_within(item, key, holder, lists),
    }
    // What has the name of a list is read as one, so that its fault is named.
    let is_array = item.key.is_some() && !item.is_call() && items.iter().all(|item| item.key.is_none());
    if is_named && is_array && lists.len() == before {
        lists.push(list(if is_flat { Form::Matrix(item) } else { Form::Points(entries(item)) }));
    }
}

fn collect_within<'t, 'a>(
    group: &'t Item<'a>,
    key: Option<&'a str>,
    holder: &'t Item<'a>,
    lists: &mut Vec<List<'t, 'a>>,
) {
    let groups = || group.items().iter().filter(|item| item.is_group());
    let axis = |role| groups().filter(move |it| it.key.is_some_and(|key| Role::named(key) == role) && is_axis(it, 1));
    let before = lists.len();
    for (xs, ys) in axis(Role::X).flat_map(|xs| axis(Role::Y).map(move |ys| (xs, ys))).take(2) {
        let key = Some([xs.key, ys.key].map(Option::unwrap_or_default).join("` and `").into());
        let parts = if xs.span.start < ys.span.start { vec![xs, ys] } else { vec![ys, xs] };
        lists.push(List { form: Form::Axes([xs.peeled(), ys.peeled()]), key, parts, holder: group, is_named: true });
    }
    let has_axes = lists.len() > before;
    for item in groups() {
        // Code may call its points `X` or `r`.
        let is_other = |key| match Meaning::of(key) {
            _ if has_axes && matches!(Role::named(key), Role::X | Role::Y) => true,
            Some(Meaning::Radius | Meaning::Diameter) => !is_list(item.peeled()),
            None | Some(Meaning::Distance) => false,
            Some(_) => !is_among(key, "square box l"),
        };
        match item.key {
            Some(key) if is_other(key) => {}
            Some(key) => collect(item, Some(key), group, lists),
            None => collect(item, key, holder, lists),
        }
    }
}

/// Whether a key names something other than a point. Points may be named by letters.
fn is_label(key: &str) -> bool {
    key.len() > 1 && (Meaning::of(key).is_some() || matches!(Role::named(key), Role::X | Role::Y))
}

fn is_axis(item: &Item, least_length: usize) -> bool {
    let values = item.peeled().items();
    values.len() >= least_length && values.iter().all(|value| value.key.is_none() && value.is_scalar())
}

fn is_list(group: &Item) -> bool {
    let items = group.items();
    if items.iter().any(|item| item.key.is_some_and(|key| key != "dtype")) {
        let is_object = items.len() <= 3 && items.iter().any(|item| item.key.is_some_and(|key| is_among(key, "x y")));
        return items.len() >= 2 && !is_object && items.iter().all(|it| is_point(it) && !it.key.is_some_and(is_label));
    }
    let mut groups = items.iter().filter(|item| !item.is_scalar() && item.has_number());
    match (groups.next(), groups.next()) {
        (Some(first), Some(_)) => is_point(first),
        // One point and a stray value are a damaged list.
        (Some(only), None) => {
            let has_stray_value = items.iter().any(|item| item.is_scalar() && item.has_number());
            has_stray_value && is_point(only) && only.items().iter().all(Item::is_scalar)
        }
        _ => false,
    }
}

/// The items of a list, without the names of types that stand before them, as in `new double[] {…}`.
fn entries<'t, 'a>(list: &'t Item<'a>) -> Vec<&'t Item<'a>> {
    let items = list.items();
    let is_type = |k: usize| {
        let is_joined = items.get(k + 1).is_some_and(|next| !next.gap.separates() && !next.gap.newline);
        is_joined && !items[k].has_number() && items[k].text.starts_with(|c: char| c.is_alphabetic() || c == '(')
    };
    (0..items.len()).filter(|&k| !is_type(k) && items[k].key != Some("dtype")).map(|k| &items[k]).collect()
}

fn is_point(item: &Item) -> bool {
    let fields = item.peeled().items();
    let is_value = |field: &Item| field.is_scalar() || is_axis(field, 1) && field.peeled().items().len() <= 3;
    let has_axis = |role| {
        let mut named = fields.iter().filter(|field| field.key.is_some_and(|key| Role::named(key) == role));
        named.next().is_some_and(is_value) && named.next().is_none()
    };
    if fields.iter().any(|field| field.key.is_some()) {
        return has_axis(Role::X) && has_axis(Role::Y) || fields.iter().any(is_centre);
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
    let is_pair = !field.is_scalar() && is_axis(field, 2) && field.peeled().items().len() == 2;
    is_pair && field.key.is_none_or(|key| is_among(key, "center centre position pos point coords xy c p"))
}

/// Whether semicolons or lines part the numbers into rows.
fn has_rows(matrix: &Item) -> bool {
    let items = matrix.items();
    let second_row = items.iter().skip(1).position(|item| item.gap.semicolon || item.gap.newline);
    let numbers = items.iter().filter(|item| is_numeric(item.text)).count();
    second_row.is_some() && numbers >= 4 && 2 * numbers > items.len()
}

/// Points with no brackets around them all. `None` where the lines are better read as a table.
fn loose_points<'t, 'a>(root: &'t Item<'a>) -> Option<List<'t, 'a>> {
    let points: Vec<&Item> = root.items().iter().filter(|it| is_point(it) && !it.key.is_some_and(is_label)).collect();
    let is_plain = |point: &&Item| {
        point.key.is_none() && !point.is_call() && point.items().iter().all(|it| it.key.is_none() && !it.gap.newline)
    };
    let has_own_lines = points.iter().all(is_plain) && points.windows(2).all(|pair| pair[0].line < pair[1].line);
    let is_column = |item: &Item| {
        let shares_line = points.binary_search_by_key(&item.line, |point| point.line).is_ok();
        shares_line && item.key.is_none() && !item.is_group() && item.has_number()
    };
    let is_table = has_own_lines || root.items().iter().any(is_column) || has_intervals(root.text.lines());
    let list =
        List { form: Form::Points(points.clone()), key: None, parts: points.clone(), holder: root, is_named: false };
    (points.len() >= 2 && !is_table).then_some(list)
}
