//! The statement as LaTeX. It needs only the packages that come with LaTeX itself, and one run, as it has no `\ref`.

use checker::Container;
use checker::theorem::Theorem;

use super::terms::Terms;
use super::{POLYNOMIAL_FILE, PRINTED_PLACES, Row, Statement, Value};
use crate::publish::arrangement::{Arrangement, Evidence};
use crate::publish::closed_form::ClosedForm;
use crate::publish::scenes::class::legend;
use crate::publish::words::joined;

/// Characters of a polynomial that surely fit in one displayed line.
const ONE_LINE: usize = 100;
/// Rows of a table that fit on a page.
const ONE_PAGE: usize = 50;

impl Statement<'_> {
    pub fn latex(&self) -> String {
        let Theorem { distance, radius, digest, .. } = self.theorem;
        let [m, r] = [distance, radius].map(|enclosure| enclosure.decimals(self.theorem.places().min(PRINTED_PLACES)));
        let Terms { length, root, setting, .. } = self.terms();
        let value = match self.value() {
            Value::Closed(form) => {
                format!("Then\n\\[ {}. \\]\nIn decimals,", self.equations(&form, ClosedForm::latex).join(r", \qquad "))
            }
            Value::Root(f) if f.latex().len() <= ONE_LINE => {
                format!("Then ${root}$ is a root of\n\\[ f(x) = {}, \\]\nand", f.latex())
            }
            Value::Root(f) => {
                format!(
                    "Then ${root}$ is a root of\n\\begin{{quote}}\\raggedright\n$f(x) =\\nobreak {}$,\n\\end{{quote}}\nand",
                    f.latex()
                )
            }
            Value::RootOfLong(f) => self.long_root(f, &format!("\\textup{{\\texttt{{{POLYNOMIAL_FILE}}}}}")),
            Value::Unknown => "Then".to_owned(),
        };
        format!(
            r"\documentclass{{article}}
\usepackage[margin=25mm]{{geometry}}
\usepackage{{amsmath,amsthm,graphicx}}
\newtheorem{{theorem}}{{Theorem}}
\makeatletter\setlength{{\@fptop}}{{0pt}}\setlength{{\@fpsep}}{{12pt}}\makeatother
\begin{{document}}

\section*{{{title}}}

\begin{{theorem}}
{setting}
{value}
\begin{{align*}}
{length} &\ge {},\\
{length} &\le {},\\
r &\ge {},\\
r &\le {}.
\end{{align*}}
{packings}
\end{{theorem}}

\begin{{proof}}
The program \texttt{{check}} accepts the certificate whose BLAKE3 digest is
\[ \texttt{{{digest}}}. \qedhere \]
\end{{proof}}

{remarks}

{classes}
\end{{document}}
",
            m.lo,
            m.hi,
            r.lo,
            r.hi,
            title = self.title().replace(" x ", r" $\times$ "),
            packings = joined([self.count()].into_iter().chain(self.structures()), "\n"),
            remarks = self.remarks().join("\n\n"),
            classes = joined(self.arrangements.iter().map(|arrangement| self.floats(arrangement)), "\n"),
        )
        .replace("√3", r"\sqrt{3}")
    }

    /// The figure and the table of a class. The page is cleared after them, since LaTeX can hold back only a few.
    fn floats(&self, arrangement: &Arrangement) -> String {
        let which = if arrangement.classes == 1 { String::new() } else { format!("Class {}. ", arrangement.class) };
        let rows = self
            .rows(arrangement)
            .map(|Row { label, x, y, touches }| format!(r"{label} & ${x}$ & ${y}$ & {touches}\\"));
        let table = |rows: &[String]| {
            format!(
                r"\begin{{table}}[!htbp]
\caption{{{which}{caption}}}
\centering\scriptsize\renewcommand{{\arraystretch}}{{1.1}}\medskip
\begin{{tabular}}{{llll}}
\hline
$i$ & $X_i$ & $Y_i$ & {touches}\\
\hline
{rows}
\hline
\end{{tabular}}
\end{{table}}",
                caption = self.table_caption(arrangement),
                touches = Self::last_heading(arrangement),
                rows = rows.join("\n"),
            )
        };
        format!(
            r"\begin{{figure}}[!htbp]
\centering
\includegraphics[{size}]{{{figure}}}
\caption{{{which}{subject} of {n} circles. {legend}}}
\end{{figure}}

{tables}
\clearpage
",
            size = match arrangement.theorem.container {
                Container::Square | Container::Triangle => r"width=0.45\textwidth",
                Container::Rectangle { .. } => r"width=0.9\textwidth,height=0.45\textwidth,keepaspectratio",
            },
            figure = arrangement.file_name("figure", "pdf"),
            subject = if arrangement.evidence == Evidence::Proved { "An optimal packing" } else { "A packing" },
            n = self.theorem.n,
            legend = legend(arrangement).join(" "),
            tables = joined(rows.collect::<Vec<_>>().chunks(ONE_PAGE).map(table), "\n\n"),
        )
    }
}
