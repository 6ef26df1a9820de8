//! Users' file names and words, written so that they stay text.

/// A relative URL. It has no character that means anything to Markdown, to a table's row or to an HTML attribute.
pub fn link(path: &str) -> String {
    let mut link = String::new();
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._/".contains(&byte) {
            link.push(byte.into());
        } else {
            link += &format!("%{byte:02X}");
        }
    }
    link
}

/// A relative path that a spreadsheet does not take for a formula.
pub fn cell(file: &str) -> String {
    if file.trim_start().starts_with(['=', '+', '-', '@']) { format!("./{file}") } else { file.to_owned() }
}

/// Markdown that shows just this text, also in a table's row.
pub fn text(text: &str) -> String {
    let escaped = |c: char| if "\\`*_[]<>|&~$!".contains(c) { format!("\\{c}") } else { c.to_string() };
    text.chars().map(escaped).collect()
}
