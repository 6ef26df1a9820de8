//! The files of a report on how many circles fit on a sheet.

use std::collections::BTreeMap;

use checker::capacity::{Capacity, Layout};
use checker::{Container, length_as_text};
use figure::Format;
use serde_json::{Value, json};

use crate::problem::settings::SHEET_STEM;
use crate::publish::names::container_object;
use crate::publish::report::with_specification_and_sums;
use crate::publish::scenes::{self, Caption};

/// The content of each, by its name.
pub fn files(theorem: &Capacity, certificate: &[u8], format: u32) -> BTreeMap<String, Vec<u8>> {
    let layout = Layout { sheet: theorem.sheet.clone(), centres: theorem.centres.clone() };
    let figure = |format: Format, caption| format.render(&scenes::sheet::scene(&layout, caption));
    let files = [
        ("README.md", readme(theorem, format).into_bytes()),
        ("theorem.md", markdown(theorem).into_bytes()),
        ("theorem.tex", latex(theorem).into_bytes()),
        ("theorem.json", format!("{:#}\n", json(theorem)).into_bytes()),
        ("centers.csv", csv(theorem).into_bytes()),
        ("figure.svg", figure(Format::Svg, Caption::Within)),
        ("figure.pdf", figure(Format::Pdf, Caption::Without)),
    ];
    let mut files = BTreeMap::from(files.map(|(name, content)| (name.to_owned(), content)));
    files.insert(format!("{SHEET_STEM}.cert"), certificate.to_vec());
    with_specification_and_sums(files)
}

/// What "fit" means. It reads the same in Markdown and in LaTeX.
fn meaning(Capacity { sheet, centres, .. }: &Capacity) -> String {
    let [spacing, inset] = [sheet.spacing(), sheet.inset()].map(|length| length_as_text(&length));
    format!(
        "That is, the largest set of centres in the rectangle that are at least {spacing} apart, and at least {inset} \
         from its edges, has the size {}.",
        centres.len()
    )
}

fn markdown(theorem: &Capacity) -> String {
    format!(
        "# How many circles fit

**Theorem.** {theorem}. {meaning}

**Proof.** `check` accepts the certificate whose BLAKE3 digest is `{digest}`. ∎

![The layout](figure.svg)

[centers.csv](centers.csv) has the exact centres of this layout. Others may have as many circles.
",
        meaning = meaning(theorem),
        digest = theorem.digest,
    )
}

fn latex(theorem: &Capacity) -> String {
    format!(
        r"\documentclass{{article}}
\usepackage[margin=25mm]{{geometry}}
\usepackage{{amsmath,amsthm,graphicx}}
\newtheorem{{theorem}}{{Theorem}}
\begin{{document}}
\sloppy

\section*{{How many circles fit}}

\begin{{theorem}}
{sentence}. {meaning}
\end{{theorem}}

\begin{{proof}}
The program \texttt{{check}} accepts the certificate whose BLAKE3 digest is
\[ \texttt{{{digest}}}. \qedhere \]
\end{{proof}}

\begin{{figure}}[!htbp]
\centering
\includegraphics[width=0.9\textwidth,height=0.5\textheight,keepaspectratio]{{figure.pdf}}
\caption{{The layout. The file \texttt{{centers.csv}} has its exact centres. Others may have as many circles.}}
\end{{figure}}
\end{{document}}
",
        sentence = theorem.to_string().replace(" x ", r" $\times$ "),
        meaning = meaning(theorem),
        digest = theorem.digest,
    )
}

/// The fields of `check --json`.
fn json(Capacity { sheet, centres, digest, .. }: &Capacity) -> Value {
    let container = Container::Rectangle { width: sheet.width.clone(), height: sheet.height.clone() };
    let [diameter, gap, margin] = [&sheet.diameter, &sheet.gap, &sheet.margin].map(length_as_text);
    let centres: Vec<_> = centres.iter().map(|centre| centre.each_ref().map(length_as_text)).collect();
    json!({
        "verdict": "verified", "container": container_object(&container), "capacity": centres.len(),
        "diameter": diameter, "gap": gap, "margin": margin, "blake3": digest.to_string(), "centers": centres,
    })
}

fn csv(theorem: &Capacity) -> String {
    let rows = theorem.centres.iter().map(|[x, y]| format!("{},{}\n", length_as_text(x), length_as_text(y)));
    format!("x,y\n{}", rows.collect::<String>())
}

fn readme(theorem: &Capacity, format: u32) -> String {
    let (version, digest) = (env!("CARGO_PKG_VERSION"), theorem.digest);
    format!(
        "# A certificate of how many circles fit

{theorem}.

| file | content |
|---|---|
| `{SHEET_STEM}.cert` | The proof, in format version {format}. |
| `theorem.md`, `theorem.tex`, `theorem.json` | What it proves. `pdflatex theorem` typesets it. |
| `centers.csv` | The exact centres of the layout, from a corner of the sheet: decimals if those end, and otherwise fractions. |
| `figure.svg`, `figure.pdf` | That layout, with its circles numbered from 0. The PDF has no caption, and `theorem.tex` includes it. |
| `proof.md`, `format.md` | The rules with their proofs, and the file byte by byte: enough to write a checker. |
| `check.md` | The manual of `check`. |
| `B3SUMS` | The BLAKE3 digests of all these. |

## To check it again

Install `check`, version {version} or later, from its source with `cargo install --locked --path checker`. That needs
Rust, a C compiler, make and m4. Then, in this folder:

```sh
b3sum -c B3SUMS
check {SHEET_STEM}.cert
```

`check` exits with status 0 only if the theorem is proved. It prints the theorem, and this digest:

    {digest}
"
    )
}
