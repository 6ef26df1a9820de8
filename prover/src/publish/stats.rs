//! A certificate's steps by kind, and its bytes by phase.

use std::collections::BTreeMap;

use cert_format::general::{Assertion, Header, Writer};
use cert_format::{Exact, Phase};
use checker::number::signed;

use crate::console::counted;
use crate::error::Error;
use crate::files::certificate::Stream;
use crate::problem::settings::grid_name;
use crate::publish::names::{phase_name, step_name};
use crate::publish::polynomial::Polynomial;
use crate::publish::words::problem;

#[derive(Clone, Copy, Default)]
struct Totals {
    lemmas: usize,
    steps: usize,
    placements: usize,
    bytes: u64,
}

impl Totals {
    fn row(self, name: &str) -> String {
        let Self { lemmas, steps, placements, bytes } = self;
        format!("{name:<15}{lemmas:>10}{steps:>10}{placements:>12}{bytes:>12}")
    }
}

/// Where the batches would begin if the file had no exact rule.
fn end_of(header: &Header) -> u64 {
    let mut start = Vec::new();
    Writer::create(&mut start, header.clone(), None).expect("writing to memory does not fail");
    start.len() as u64
}

fn exact_lines(exact: &Exact) -> Vec<String> {
    let polynomial = exact.algebra.as_ref().map_or("no polynomial".to_owned(), |algebra| {
        let coefficients: Vec<_> = algebra.polynomial.0.iter().map(signed).collect();
        let f = Polynomial(&coefficients);
        format!("a polynomial of degree {}, with coefficients of up to {}", f.degree(), counted(f.digits(), "digit"))
    });
    let mut lines = vec![
        format!("\nThe exact rule has {} and {polynomial}.", counted(exact.centre.len(), "unknown")),
        format!("{:<15}{:>10}{:>10}{:>12}", "class", "rigid", "free", "weights"),
    ];
    lines.extend(exact.frameworks.iter().enumerate().map(|(class, framework)| {
        let rigid = framework.points.iter().flatten().count();
        format!("{class:<15}{rigid:>10}{:>10}{:>12}", framework.points.len() - rigid, framework.weights.len())
    }));
    lines
}

/// Reads the stream from its first batch to its end.
pub fn tables(mut stream: Stream) -> Result<String, Error> {
    let mut position = stream.reader.position();
    let exact_bytes = if stream.reader.exact().is_some() { position - end_of(&stream.header) } else { 0 };
    let mut phases = BTreeMap::<Phase, Totals>::new();
    let mut all = Totals::default();
    let mut kinds = BTreeMap::<&str, usize>::new();
    while let Some(batch) = stream.next_batch()? {
        for totals in [phases.entry(batch.phase).or_default(), &mut all] {
            totals.lemmas += batch.lemmas.len();
            totals.steps += batch.lemmas.iter().map(|lemma| lemma.steps.len()).sum::<usize>();
            totals.placements += batch.lemmas.iter().map(|lemma| lemma.placements.len()).sum::<usize>();
            totals.bytes += stream.reader.position() - position;
        }
        position = stream.reader.position();
        for step in batch.lemmas.iter().flat_map(|lemma| &lemma.steps) {
            *kinds.entry(step_name(step)).or_default() += 1;
        }
    }
    let header = &stream.header;
    let size = stream.reader.position();
    let assertion = match &header.assertion {
        Assertion::Classes(classes) => format!("classes {}", classes.len()),
        Assertion::Bound { .. } => "the bounds alone".to_owned(),
        Assertion::Capacity(cutting) => format!("capacity {}", cutting.centres.len()),
    };
    let subject = match stream.layout()? {
        Some(layout) => layout.sheet.in_words("in"),
        None => problem(&stream.container()?, header.n.into()),
    };
    let mut lines = vec![
        format!(
            "{subject}, grid {}, {assertion}, format {}; not verified",
            grid_name(header.mesh.grid),
            stream.format()
        ),
        format!("BLAKE3 {}\n", stream.reader.digest()),
        format!("{:<15}{:>10}{:>10}{:>12}{:>12}", "phase", "lemmas", "steps", "placements", "bytes"),
    ];
    lines.extend(phases.iter().map(|(&phase, totals)| totals.row(phase_name(phase))));
    lines.extend(stream.reader.exact().map(|_| Totals { bytes: exact_bytes, ..Totals::default() }.row("exact rule")));
    lines.push(Totals { bytes: size - all.bytes - exact_bytes, ..Totals::default() }.row("header and end"));
    lines.push(Totals { bytes: size, ..all }.row("total"));
    lines.push(format!("\n{:<15}{:>10}", "step", "count"));
    lines.extend(kinds.iter().map(|(kind, count)| format!("{kind:<15}{count:>10}")));
    lines.extend(stream.reader.exact().into_iter().flat_map(exact_lines));
    Ok(lines.join("\n"))
}
