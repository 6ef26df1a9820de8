//! Lists in English.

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
