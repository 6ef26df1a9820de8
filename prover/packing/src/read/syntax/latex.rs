//! Turns a LaTeX table into rows with tabs.

use lazy_regex::{Lazy, Regex, regex, regex_is_match};

use crate::limits::Limit;
use crate::read::error::Result;
use crate::read::number::Cell;
use crate::read::text::{self, check_line};

/// What replaces each construct, in this order. Any other command stays, so that `\sqrt{2}` is refused.
static PLAIN: [(&Lazy<Regex>, &str); 8] = [
    // The layout, whose arguments are no text of the table.
    (regex!(r"\\(begin|multicolumn)((\[[^\]]*\])?\{([^{}]|\{[^{}]*\})*\}){1,2}|^\[[-0-9. ]+[a-z]+\]"), ""),
    (regex!(r"\\(end|label|cline|cmidrule|h?phantom|documentclass)(\[[^\]]*\])?(\{[^{}]*\})?"), ""),
    (regex!(r"\\[td]?frac\{([^{}]*)\}\{([^{}]*)\}"), "$1/$2"),
    (regex!(r" *\\(times|cdot) *10\^"), "e"),
    // Styles, and thin spaces, which may group digits.
    (regex!(r"(?-u)\\((hline|(top|mid|bottom)rule|centering|num|text|(text|math)?(bf|it|tt|rm))\b|[,;! ()#])"), ""),
    (regex!(r"(?-u)\\(underline|small|footnotesize|scriptsize|left|right|quad)\b"), ""),
    (regex!(r"\\[A-Za-z]+"), "$0 "),
    (regex!(r"[${}]"), ""),
];

pub struct Row {
    /// Where it starts.
    pub line: usize,
    pub text: String,
}

/// `None` if the text is no such table. A row ends at `\\`, wherever the lines break.
pub fn rows(text: &str) -> Result<Option<Vec<Row>>> {
    let has_table = || regex_is_match!(r"\\begin\{(tabular|longtable|array)|matrix\}", text);
    if !text.contains('&') || !has_table() && regex!(r"(?m)&.*\\\\ *$").find_iter(text).nth(1).is_none() {
        return Ok(None);
    }
    let (mut rows, mut is_open) = (Vec::<Row>::new(), false);
    for whole @ Cell { line, text } in text::lines(text) {
        check_line(whole)?;
        let text = regex!(r"(^|[^\\])%.*").replace(text, "$1").replace(r"\tabularnewline", r"\\");
        for (k, piece) in regex!(r"\\(begin|end)\{").replace_all(&text, r"\\$0").split(r"\\").map(plain).enumerate() {
            is_open &= k == 0;
            let goes_on = |row: &&mut Row| row.text.contains('\t') || piece.trim_start_matches(' ').starts_with('\t');
            if let Some(row) = rows.last_mut().filter(|row| is_open && goes_on(row)) {
                row.text += &format!(" {piece}");
                check_line(Cell { line: row.line, text: &row.text })?;
            } else if !piece.trim_matches(' ').is_empty() {
                rows.push(Row { line, text: piece });
                Limit::TableLines.check(rows.len())?;
                is_open = true;
            }
        }
    }
    Ok(Some(rows))
}

fn plain(latex: &str) -> String {
    let constructs = PLAIN.iter().filter(|_| latex.contains(['\\', '$', '{', '}', '[']));
    let text = constructs.fold(latex.to_owned(), |text, (pattern, plain)| pattern.replace_all(&text, *plain).into());
    text.replace(['~', '\t'], " ").replace("--", "-").replace('&', "\t")
}
