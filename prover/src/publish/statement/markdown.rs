//! The statement as Markdown.

use checker::theorem::Theorem;

use super::terms::Terms;
use super::{POLYNOMIAL_FILE, Row, Statement, Value};
use crate::publish::closed_form::ClosedForm;
use crate::publish::words::joined;

impl Statement<'_> {
    pub fn markdown(&self) -> String {
        let Theorem { distance, radius, digest, .. } = self.theorem;
        let [m, r] = [distance, radius].map(|enclosure| enclosure.decimals(self.theorem.places()));
        let Terms { length, root, setting, .. } = self.terms();
        let value = match self.value() {
            Value::Closed(form) => {
                format!("Then\n\n    {}\n\nIn decimals,", self.equations(&form, ClosedForm::plain).join("\n    "))
            }
            Value::Root(f) => format!("Then {root} is a root of\n\n    f(x) = {}\n\nand", f.expression()),
            Value::RootOfLong(f) => self.long_root(f, &format!("[{POLYNOMIAL_FILE}]({POLYNOMIAL_FILE})")),
            Value::Unknown => "Then".to_owned(),
        };
        let mut paragraphs = vec![
            format!("# {}", self.title()),
            format!("**Theorem.** {setting} {value}"),
            format!("    {length} ≥ {}\n    {length} ≤ {}\n    r ≥ {}\n    r ≤ {}", m.lo, m.hi, r.lo, r.hi),
            joined([self.count()].into_iter().chain(self.structures()), "\n"),
            format!("**Proof.** `check` accepts the certificate whose BLAKE3 digest is `{digest}`. ∎"),
        ];
        paragraphs.extend(self.remarks());
        for arrangement in self.arrangements {
            let heading = if self.theorem.classes.is_empty() {
                "A packing".to_owned()
            } else {
                format!("Class {}", arrangement.class)
            };
            let rows = self
                .rows(arrangement)
                .map(|Row { label, x, y, touches }| format!("| {label} | {x} | {y} | {touches} |"));
            paragraphs.extend([
                format!("## {heading}"),
                format!("![{heading}]({})", arrangement.file_name("figure", "svg")),
                self.table_caption(arrangement),
                format!(
                    "| i | X | Y | {} |\n|---|---|---|---|\n{}",
                    Self::last_heading(arrangement),
                    joined(rows, "\n")
                ),
            ]);
        }
        paragraphs.join("\n\n").replace('$', "") + "\n"
    }
}
