//! Finds the numbers in titles, comments and code, each with the words around it.

use std::ops::Range;

use lazy_regex::{Lazy, Regex, lazy_regex, regex_captures, regex_is_match};

use super::labels::words;
use super::number::{Cell, is_among, is_number};
use super::units::Unit;

/// Dates, times and versions match too, so that their parts are not taken for numbers.
static FIGURE: Lazy<Regex> = lazy_regex!(
    r"(?x-u) \d+ ( (-\d+){2,} | (/\d+){2,} | (\.\d+){2,} | (:\d+)+ (\.\d+)? )
      | [-+]? ( \d+ ([.,]\d+|\.)? | \.\d+ ) ([eEdD][-+]?\d+)? (\ ?//?\ ?\d+(\.\d+)?)?"
);

/// Numbers that stand together.
pub struct Fact<'a> {
    pub label: String,
    /// The last word of the label, in lower case.
    pub name: String,
    /// There is at least one.
    pub values: Vec<Cell<'a>>,
    pub unit: Option<Unit>,
    /// The word that follows, unless it labels the next number.
    pub next: &'a str,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Under a key or a heading.
    Field,
    /// After a sign such as `=`, or in a cell of its own.
    Assigned,
    /// In a sentence.
    Loose,
    /// As in `60 x 40`.
    Product,
    /// As in `[0, 1]^2`.
    Ranges,
    /// As in `c[5][2]`.
    Subscript,
    Formula,
}

impl<'a> Fact<'a> {
    pub fn new(label: &str, values: Vec<Cell<'a>>) -> Self {
        let (name, unit) = (words(label).pop().unwrap_or_default(), Unit::ending(label).map(|(_, unit)| unit));
        Self { label: label.into(), name, values, unit, next: "", form: Form::Field }
    }
}

struct Figure {
    span: Range<usize>,
    unit: Option<Unit>,
    /// Where it ends with its unit.
    end: usize,
}

/// `key` is what the whole text stands under.
pub fn facts<'a>(key: &str, Cell { line, text }: Cell<'a>, has_decimal_commas: bool) -> Vec<Fact<'a>> {
    let figures = figures(text, has_decimal_commas && !regex_is_match!(r"[(\[{][-+.0-9]", text));
    let (mut facts, mut rest, mut start) = (Vec::<Fact>::new(), &figures[..], 0);
    while let Some(first) = rest.first() {
        let before = tail(&text[start..first.span.start]);
        let label = if start == 0 && !key.is_empty() { format!("{key}: {before}") } else { before.to_owned() };
        let is_bracketed = before.trim_end_matches([' ', '"', '\'']).ends_with(['(', '[', '{']);
        let joint = |pair: &[Figure]| &text[pair[0].end..pair[1].span.start];
        let joined = rest.windows(2).take_while(|pair| joins(joint(pair), &text[pair[1].end..], is_bracketed));
        let run;
        (run, rest) = rest.split_at(1 + joined.count());
        start = run[run.len() - 1].end;
        let after = &text[start..rest.first().map_or(text.len(), |next| next.span.start)];

        let is_product = run.windows(2).any(|pair| is_times(joint(pair)));
        let mut units = run.iter().filter_map(|figure| figure.unit);
        let unit = units.next();
        let continues =
            facts.last().is_some_and(|it| it.form == Form::Formula) && !before.contains(['=', ':', ',', ';']);
        // As in `2r = 44`.
        let has_factor = !facts.is_empty() && regex_is_match!(r"^( ?[*·] ?)?[rR] *=", before);
        let form = match run.len() {
            2 if is_bracketed && regex_is_match!(r"^[)\]](\^|²)", after) => Form::Ranges,
            4 if is_bracketed && (is_product || joint(&run[1..]).contains("rectangle")) => Form::Ranges,
            _ if continues || has_factor || is_in_formula(&label, after) => Form::Formula,
            _ if units.any(|other| Some(other) != unit) => Form::Formula,
            _ if is_product => Form::Product,
            _ if after.starts_with(']') && regex_is_match!(r"[A-Za-z_]\[$|[;,] ?$", before) => Form::Subscript,
            _ if regex_is_match!(r#"[=:,;\t|][ "'(\[]*$"#, &label) => Form::Assigned,
            _ => Form::Loose,
        };
        let name = label.rsplit_once(['=', ':']).filter(|_| form == Form::Formula).map_or(&*label, |(name, _)| name);
        let values = run.iter().map(|figure| Cell { line, text: &text[figure.span.clone()] }).collect();
        let (_, word, more) = regex_captures!(r"^[ -]*(%|[A-Za-zØø]*)[ \t=:]*(.?)", after).unwrap_or_default();
        let labels_next = !rest.is_empty() && more.is_empty() && !word.ends_with(['s', '%']);
        let fact = Fact::new(name, values);
        facts.push(Fact { unit: unit.or(fact.unit), next: if labels_next { "" } else { word }, form, ..fact });
    }
    facts
}

/// Whether two numbers stand together, whatever they mean.
pub fn has_pair(text: Cell) -> bool {
    facts("", text, false).iter().any(|fact| fact.values.len() > 1 && fact.form != Form::Subscript)
}

/// As much of a label as can matter.
pub fn tail(label: &str) -> &str {
    label.char_indices().nth_back(80).map_or(label, |(at, _)| &label[at..])
}

fn figures(text: &str, has_decimal_commas: bool) -> Vec<Figure> {
    let (mut figures, mut at) = (Vec::<Figure>::new(), 0);
    while let Some(found) = FIGURE.find_at(text, at) {
        at = found.start() + found.as_str().find(',').filter(|_| !has_decimal_commas).unwrap_or(found.len());
        let before = tail(&text[figures.last().map_or(0, |last| last.end)..found.start()]);
        let (number, after) = (&text[found.start()..at], &text[at..]);
        // Digits may be part of a name, as in `run_3`, `n-5`, `red!20` or `3fa9`, but not in `Ø8`, `R0.2` or `6x4`.
        let follows_name = text[..found.start()].ends_with(|c: char| c.is_ascii_alphanumeric() || "_!".contains(c));
        let is_measure = number.contains('.') || (2..4).contains(&number.len()) && !regex_is_match!("^ *[=:_]", after);
        let follows_symbol = is_measure && regex_is_match!("(^| )[rRdD]$", before);
        let runs_on = regex_is_match!("^[A-Za-z]*[A-WYZa-wyz][0-9]", after);
        if (!follows_name || follows_symbol || is_times(before) && !figures.is_empty()) && !runs_on && is_number(number)
        {
            let (unit, length) = unit_after(before, after).unzip();
            figures.push(Figure { span: found.start()..at, unit, end: at + length.unwrap_or(0) });
        }
    }
    figures
}

/// The unit that follows a number, and where it ends. `in` and `m` must end a phrase, and `"` no string.
fn unit_after(before: &str, after: &str) -> Option<(Unit, usize)> {
    // As in `[2.2, "cm"]`.
    let quoted = regex_captures!(r#"^, *["']([a-zµμ]+)["'][\])]"#, after);
    let (whole, word) = quoted.or_else(|| regex_captures!(r#"^[ \t,;|(\[\])]*("|″|px|[A-WYZa-wyzµμ]+)"#, after))?;
    let ends_phrase = regex_is_match!(r#"^ *($|[,;.)\]"×x]|by )"#, &after[whole.len()..]);
    let closes_string = word == "\"" && (whole != word || before.contains('"') || after[1..].starts_with([',', ';']));
    Some((Unit::named(word).filter(|_| !closes_string && (ends_phrase || !is_among(word, "in m")))?, whole.len()))
}

/// Whether what stands between two numbers makes them one run.
fn joins(joint: &str, after: &str, is_bracketed: bool) -> bool {
    // In `side 1, 26 circles`, the count is no part of the run.
    let counts = joint.ends_with(' ') && regex_is_match!("^ ([a-z]+s|equal|unit)([^a-z]|$)", after);
    let is_mark = |c: char| " \t,;|&\"'".contains(c) || is_bracketed && "()[]{}".contains(c);
    let is_word = is_among(joint.trim_matches([' ', ',', '=', ':', '(', ')']), "y rectangle");
    is_times(joint) || is_word || joint.chars().all(is_mark) && !counts
}

fn is_times(joint: &str) -> bool {
    joint == "*" || is_among(joint.trim_matches([' ', '[', ']']), "x × by")
}

/// Whether a number is an operand, an argument, the start of a range or only a bound.
fn is_in_formula(label: &str, after: &str) -> bool {
    let operates = regex_is_match!(r"^[ )\]]*([-+*/^]|\*\*) *($|\(|[a-z.]+\(|[A-Za-z]([^a-z]|$))", after);
    let is_operand = regex_is_match!(r"[=:].*([A-Za-z]\(|[A-Za-z)] ?[-+*/^√][ (]*)$|^[ )]*[+*/^][ (]*$", label);
    let is_open =
        regex_is_match!("^-[0-9]|^ ?[¼-¾⅐-⅞]", after) || regex_is_match!(r"[<≤]=? *$|[a-zR](\^|\*\*)$", label);
    is_operand || is_open || operates && label.contains(['=', ':'])
}
