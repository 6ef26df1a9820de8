//! The statement as Markdown.

use checker::theorem::Theorem;

use super::{POLYNOMIAL_FILE, Row, Statement, Value};
use crate::publish::words::joined;

impl Statement<'_> {
    pub fn markdown(&self) -> String {
        let Theorem { distance, radius, digest, .. } = self.theorem;
        let [m, r] = [distance, radius].map(|enclosure| enclosure.decimals(self.theorem.places()));
        let value = match self.value() {
            Value::Closed(m) => {
                format!("Then\n\n    m = {}\n    r = {}\n\nIn decimals,", m.plain(), m.radius().plain())
            }
            Value::Root(f) => format!("Then m is a root of\n\n    f(x) = {}\n\nand", f.expression()),
            Value::RootOfLong(f) => Self::long_root(f, &format!("[{POLYNOMIAL_FILE}]({POLYNOMIAL_FILE})")),
            Value::Unknown => "Then".to_owned(),
        };
        let mut paragraphs = vec![
            format!("# {}", self.title()),
            format!("**Theorem.** {} {value}", self.setting()),
            format!("    m ≥ {}\n    m ≤ {}\n    r ≥ {}\n    r ≤ {}", m.lo, m.hi, r.lo, r.hi),
            joined([self.count()].into_iter().chain(self.structures()), "\n"),
            format!("**Proof.** `check` accepts the certificate whose BLAKE3 digest is `{digest}`. ∎"),
        ];
        paragraphs.extend(self.remarks());
        for arrangement in self.arrangements {
            let class = arrangement.class;
            let rows = self
                .rows(arrangement)
                .map(|Row { label, x, y, touches }| format!("| {label} | {x} | {y} | {touches} |"));
            paragraphs.extend([
                format!("## Class {class}"),
                format!("![Class {class}]({})", arrangement.file_name("figure", "svg")),
                Self::table_caption(arrangement),
                format!("| i | X | Y | touches |\n|---|---|---|---|\n{}", joined(rows, "\n")),
            ]);
        }
        paragraphs.join("\n\n").replace('$', "") + "\n"
    }
}
