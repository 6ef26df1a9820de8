//! Phrases that several outputs share.

use checker::Container;

/// "n = 28" for the square, and otherwise "n = 20 (triangle)" or "n = 17 (1200x800)".
pub fn problem(container: &Container, n: usize) -> String {
    match container {
        Container::Square => format!("n = {n}"),
        other => format!("n = {n} ({other})"),
    }
}

/// "circle 1 is", "circles 1, 2 and 3 are", "none is".
pub fn circles_are(numbers: &[usize]) -> String {
    match numbers {
        [] => "none is".to_owned(),
        [only] => format!("circle {only} is"),
        [others @ .., last] => format!("circles {} and {last} are", joined(others, ", ")),
    }
}

pub fn joined(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
