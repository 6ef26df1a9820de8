//! Turns a LaTeX table into rows with tabs.

use super::error::ImportError;
use super::number::is_among;
use super::size::check_line;
use crate::limits::Limit;

/// Commands whose arguments are no text of the table, and how many they take.
const LAYOUT_COMMANDS: [(&str, usize); 9] = [
    ("begin", 2),
    ("end", 1),
    ("label", 1),
    ("cline", 1),
    ("cmidrule", 1),
    ("phantom", 1),
    ("hphantom", 1),
    ("multicolumn", 2),
    ("documentclass", 1),
];
/// Commands that only change how their argument looks. Any other stays, so that `\sqrt{2}` is refused.
const STYLES: &str = "hline toprule midrule bottomrule centering num text textbf textit texttt mathrm mathbf mathit \
                      underline bf it tt rm small footnotesize scriptsize left right quad tabularnewline";

pub struct Row {
    /// Where it starts.
    pub line: usize,
    pub text: String,
}

/// `None` if the text is no such table. A row ends at `\\`, wherever the lines break.
pub fn rows(text: &str) -> Result<Option<Vec<Row>>, ImportError> {
    let is_row = |line: &&str| line.contains('&') && line.trim_end().ends_with(r"\\");
    let has_table =
        [r"\begin{tabular", r"\begin{longtable", r"\begin{array", "matrix}"].iter().any(|it| text.contains(it));
    if !text.contains('&') || !has_table && text.lines().filter(is_row).count() < 2 {
        return Ok(None);
    }
    let (mut rows, mut is_open) = (Vec::<Row>::new(), false);
    for (line, text) in (1..).zip(text.lines()) {
        check_line(line, text)?;
        let comment = text.match_indices('%').find(|&(at, _)| !text[..at].ends_with('\\'));
        let text = text[..comment.map_or(text.len(), |(at, _)| at)].replace(r"\tabularnewline", r"\\");
        for (k, piece) in text.replace(r"\end{", r"\\\end{").split(r"\\").enumerate() {
            // `\\[2pt]` asks for space.
            let spacing = piece.split_once(']').filter(|(space, _)| k > 0 && space.ends_with(char::is_alphabetic));
            let piece = plain(spacing.map_or(piece, |(_, rest)| rest));
            is_open &= k == 0;
            match rows.last_mut() {
                _ if piece.trim_matches(' ').is_empty() => {}
                Some(row)
                    if is_open && (row.text.contains('\t') || piece.trim_start_matches(' ').starts_with('\t')) =>
                {
                    row.text += &format!(" {piece}");
                    check_line(row.line, &row.text)?;
                }
                _ => {
                    rows.push(Row { line, text: piece });
                    Limit::TableLines.check(rows.len())?;
                    is_open = true;
                }
            }
        }
    }
    Ok(Some(rows))
}

/// The text that a piece of LaTeX stands for.
fn plain(latex: &str) -> String {
    let (mut text, mut rest) = (String::new(), latex);
    while let Some((before, after)) = rest.split_once('\\') {
        text += before;
        let name;
        (name, rest) = after.split_at(after.bytes().take_while(u8::is_ascii_alphabetic).count());
        if let Some(&(_, count)) = LAYOUT_COMMANDS.iter().find(|(command, _)| *command == name) {
            for _ in 0..count {
                rest = rest.strip_prefix('[').and_then(|it| it.split_once(']')).map_or(rest, |(_, after)| after);
                argument(&mut rest);
            }
        } else if is_among(name, "frac tfrac dfrac") {
            text += &[argument(&mut rest), argument(&mut rest)].join("/");
        } else if let Some(power) = power_of_ten(name, rest) {
            text = text.trim_end().to_owned() + "e";
            rest = power;
        } else if name.is_empty() {
            // A thin space may group digits, and `\#` heads the index.
            rest = rest.strip_prefix([',', ';', '!', ' ', '(', ')', '#']).unwrap_or(rest);
        } else if !is_among(name, STYLES) {
            text += &format!("\\{name} ");
        }
    }
    (text + rest).replace(['$', '{', '}'], "").replace(['~', '\t'], " ").replace("--", "-").replace('&', "\t")
}

/// What follows `\times 10^`.
fn power_of_ten<'a>(command: &str, rest: &'a str) -> Option<&'a str> {
    rest.trim_start().strip_prefix("10^").filter(|_| is_among(command, "times cdot"))
}

/// Takes what stands in the braces at the start, if there are any.
fn argument<'a>(rest: &mut &'a str) -> &'a str {
    let mut depth = 0;
    let closes = |byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth <= 0
    };
    let Some(end) = rest.bytes().position(closes).filter(|_| rest.starts_with('{')) else { return "" };
    let inner = &rest[1..end];
    *rest = &rest[end + 1..];
    inner
}
