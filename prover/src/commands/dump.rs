//! `certtool dump`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use cert_format::general::Batch;
use checker::Container;

use crate::console;
use crate::error::Error;
use crate::files::certificate::Stream;
use crate::publish::dump::{LemmaLines, end_line, exact_line, header_line, step_line};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  certtool dump n28.cert | head")]
pub struct Arguments {
    /// The certificate, or - for standard input
    file: PathBuf,
}

impl Arguments {
    pub fn run(self) -> Result<(), Error> {
        let mut stream = Stream::open(&self.file)?;
        let mut out = BufWriter::new(io::stdout().lock());
        let mut printed = print_start(&mut out, &stream, &stream.container()?);
        let lines = LemmaLines::new(&stream.header, stream.format());
        let mut lemmas = 0;
        while printed.is_ok()
            && let Some(batch) = stream.next_batch()?
        {
            printed = print_batch(&mut out, &lines, &batch, lemmas);
            lemmas += batch.lemmas.len();
        }
        console::printed(printed.and_then(|()| print_end(&mut out, &stream)))
    }
}

fn print_start(out: &mut impl Write, stream: &Stream, container: &Container) -> io::Result<()> {
    writeln!(out, "{}", header_line(&stream.header, container, stream.format()))?;
    if let Some(exact) = stream.reader.exact() {
        writeln!(out, "{}", exact_line(exact))?;
    }
    Ok(())
}

fn print_batch(out: &mut impl Write, lines: &LemmaLines, batch: &Batch, first_id: usize) -> io::Result<()> {
    for (id, lemma) in (first_id..).zip(&batch.lemmas) {
        writeln!(out, "{}", lines.line(id, batch.phase, lemma))?;
        for (index, step) in lemma.steps.iter().enumerate() {
            writeln!(out, "{}", step_line(id, index, step))?;
        }
    }
    Ok(())
}

fn print_end(out: &mut impl Write, stream: &Stream) -> io::Result<()> {
    writeln!(out, "{}", end_line(stream.reader.digest()))?;
    out.flush()
}
