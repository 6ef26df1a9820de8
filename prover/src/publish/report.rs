//! The files of a report: a verified certificate, its theorem, its packings and the specification.

use std::collections::BTreeMap;

use checker::theorem::Theorem;
use checker::{Container, Enclosure, PointBox};
use figure::Format;
use packing::Point;
use packing::write::Layout;
use rug::Rational;

use crate::publish::scenes::{self, Caption};
use crate::publish::statement::{POLYNOMIAL_FILE, Statement};
use crate::publish::witness;

const SPECIFICATION: [(&str, &str); 3] = [
    ("proof.md", include_str!("../../spec/proof.md")),
    ("format.md", include_str!("../../spec/format.md")),
    ("check.md", include_str!("../../spec/check.md")),
];

/// The content of each, by its name.
pub fn files(
    statement: &Statement,
    stem: &str,
    certificate: &[u8],
    format: u32,
    author: &str,
) -> BTreeMap<String, Vec<u8>> {
    let theorem = statement.theorem;
    let mut files = BTreeMap::from([(format!("{stem}.cert"), certificate.to_vec())]);
    let mut texts = vec![
        ("README.md".to_owned(), readme(statement, stem, format)),
        ("theorem.md".to_owned(), statement.markdown()),
        ("theorem.tex".to_owned(), statement.latex()),
        ("theorem.json".to_owned(), statement.json()),
    ];
    texts.extend(statement.polynomial().map(|f| (POLYNOMIAL_FILE.to_owned(), f.expression() + "\n")));
    for arrangement in statement.arrangements {
        let witnesses = witnesses(theorem, arrangement.boxes, author);
        texts.extend(witnesses.map(|(layout, text)| (arrangement.file_name("witness", layout.extension()), text)));
        // The PDF is for LaTeX, which sets the caption itself.
        for (format, caption) in [(Format::Svg, Caption::Within), (Format::Pdf, Caption::Without)] {
            let scene = scenes::class::scene(arrangement, caption);
            files.insert(arrangement.file_name("figure", format.extension()), format.render(&scene));
        }
    }
    files.extend(texts.into_iter().map(|(name, text)| (name, text.into_bytes())));
    with_specification_and_sums(files)
}

/// Adds the files that every report has.
pub(super) fn with_specification_and_sums(mut files: BTreeMap<String, Vec<u8>>) -> BTreeMap<String, Vec<u8>> {
    files.extend(SPECIFICATION.map(|(name, text)| (name.to_owned(), text.into())));
    let sums: String = files.iter().map(|(name, content)| format!("{}  {name}\n", blake3::hash(content))).collect();
    files.insert("B3SUMS".to_owned(), sums.into_bytes());
    files
}

/// Packomania's layouts are for the square.
fn witnesses(theorem: &Theorem, class: &[PointBox], author: &str) -> [(Layout, String); 2] {
    if theorem.container != Container::Square {
        let text = |layout| witness::text(theorem, class, layout, witness::places(theorem));
        return [Layout::Table, Layout::Json].map(|layout| (layout, text(layout)));
    }
    let points: Vec<Point> = class.iter().map(|point| point.witness.clone()).collect();
    let pck =
        packing::pck(&points, author, theorem.places()).expect("the points are farther apart than a tile is wide");
    [(Layout::Pck, pck), (Layout::Table, packomania(theorem, class))]
}

/// Rows `index x y` of circle centres in the square from −1/2 to 1/2.
fn packomania(theorem: &Theorem, class: &[PointBox]) -> String {
    let scale = Rational::from(&theorem.distance.lo + 1_u8).recip();
    let centred = |x: &Rational| {
        let value = (x - Rational::from((1, 2))) * &scale;
        let size = Enclosure { lo: value.clone().abs(), hi: value.clone().abs() }.decimals(theorem.places()).lo;
        format!("{}{size}", if value.is_negative() { '-' } else { ' ' })
    };
    let row = |(index, point): (usize, &PointBox)| {
        format!("{:4}  {}  {}\n", index + 1, centred(&point.witness[0]), centred(&point.witness[1]))
    };
    class.iter().enumerate().map(row).collect()
}

fn readme(statement: &Statement, stem: &str, format: u32) -> String {
    let theorem = statement.theorem;
    let (n, version, digest) = (theorem.n, env!("CARGO_PKG_VERSION"), theorem.digest);
    let digits =
        theorem.distance.digits().map_or(String::new(), |digits| format!(" --digits {}", digits.min(theorem.places())));
    let (exact, proved) = match theorem.exact {
        Some(_) => (
            " --exact",
            "The certificate proves the contacts, which circles are free, and the number of optimal packings.",
        ),
        None if theorem.classes.is_empty() => {
            ("", "The certificate proves the bounds alone, and not which packings are optimal.")
        }
        None => (
            "",
            "Contacts, and the ranges of free circles in the figures, are numerical only. The certificate does not prove them.",
        ),
    };
    let (container, root) = (theorem.container.in_words(), statement.terms().root);
    let (expected, witness_rows, counter) = match &theorem.container {
        Container::Square => (
            String::new(),
            "| `witness*.txt` | A packing in each class, in Packomania's layout: `index x y` of the centres in the square from -1/2 to 1/2. |
| `witness*.pck` | The same as Packomania takes submissions: the radius, the author, the centres. It fits exactly as printed. |",
            "Packomania",
        ),
        other => (
            format!(" --expect-container {other}"),
            "| `witness*.txt`, `witness*.json` | The packing of each table, as circles in the container. It fits exactly as printed. |",
            "`witness*.txt`",
        ),
    };
    let (polynomial_row, polynomial_section) = match statement.polynomial() {
        None => Default::default(),
        Some(f) => (
            format!("| `{POLYNOMIAL_FILE}` | An integer polynomial of degree {} with the root {root}. |\n", f.degree()),
            format!(
                r#"## The polynomial

The checker proves that {root} is a root, and not that the polynomial is irreducible. For that, take an algebra system's word:

| system | command |
|---|---|
| PARI/GP | `f = read("{POLYNOMIAL_FILE}"); polisirreducible(f)` |
| Sage | `f = ZZ["x"](open("{POLYNOMIAL_FILE}").read()); f.is_irreducible()` |

"#
            ),
        ),
    };
    format!(
        "# A certificate for the optimal packing of {n} equal circles in {container}

| file | content |
|---|---|
| `{stem}.cert` | The proof, in format version {format}. |
| `theorem.md`, `theorem.tex`, `theorem.json` | What it proves, with the coordinates. Decimals are rounded outward. `pdflatex theorem` typesets it. |
{polynomial_row}{witness_rows}
| `figure*.svg`, `figure*.pdf` | That packing. The PDF has no caption, and `theorem.tex` includes it. |
| `proof.md`, `format.md` | The rules with their proofs, and the file byte by byte: enough to write a checker. |
| `check.md` | The manual of `check`. |
| `B3SUMS` | The BLAKE3 digests of all these. |

{proved}
The theorem, the figures and `check` number the circles from 0. {counter} counts from 1, so its row 1 is circle 0.

{polynomial_section}## To check it again

Install `check`, version {version} or later, from its source with `cargo install --locked --path checker`. That needs
Rust, a C compiler, make and m4. Then, in this folder:

```sh
b3sum -c B3SUMS
check {stem}.cert{expected} --expect-n {n}{digits}{exact}
```

`check` exits with status 0 only if the theorem is proved. It prints the theorem, and this digest:

    {digest}

The method is that of M. Cs. Markót, Numerical Algorithms 37 (2004) 253-261.
"
    )
}
