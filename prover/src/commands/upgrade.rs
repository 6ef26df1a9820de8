//! `certtool upgrade`.

use std::fmt::Display;
use std::iter;
use std::path::PathBuf;

use cert_format::{Exact, Reader};
use checker::ExactTheorem;
use checker::claim::Claim;

use crate::Error;
use crate::console::{self, Meter};
use crate::exact::{self, polynomial};
use crate::files::certificate::Stream;
use crate::files::destination::Destination;
use crate::run::{assemble, summary};

/// What the user asks for, before any of it is checked.
pub struct Request {
    pub file: PathBuf,
    pub output: PathBuf,
    pub polynomial: bool,
}

pub fn run(request: &Request) -> Result<(), Error> {
    let mut destination = Destination::claim(&request.output)?;
    destination.spare([&request.file])?;
    // Another certificate might have a polynomial, or lemmas that hold where these do not.
    destination.require_vacant()?;
    let mut stream = Stream::open(&request.file)?;
    let batches: Vec<_> = iter::from_fn(|| stream.next_batch().transpose()).collect::<Result<_, _>>()?;
    let claim = stream.claim()?;
    let (name, output) = (request.file.display(), request.output.display());
    let wrong = |flaw| Error::proof(format!("{name} does not verify: exact rule: {flaw}"));

    let kept = stream.reader.exact().filter(|old| old.algebra.is_some() || !request.polynomial);
    let data = kept.cloned().map_or_else(|| find(request, &claim), Ok)?;
    let bytes = assemble::encode(stream.header, Some(&data), batches);
    let theorem = match kept {
        Some(_) => checker::exact::verify(&claim, &data).map_err(wrong)?,
        None => accept(&claim, &bytes)?,
    };
    destination.write(&bytes)?;
    console::print(format!(
        "If the lemmas of {name} hold:\n{}\nWrote {output}: {} bytes, BLAKE3 {}\n\
         Its hashes, header and exact rule are verified. Its lemmas were copied, not replayed: run `check {output}`.",
        summary::of_exact(&theorem),
        bytes.len(),
        blake3::hash(&bytes)
    ))
}

fn find(request: &Request, claim: &Claim) -> Result<Exact, Error> {
    if request.polynomial {
        polynomial::require_programs()?;
    }
    let solution =
        exact::solve(claim).map_err(|obstacle| Error::proof(format!("{}: {obstacle}", request.file.display())))?;
    let meter = Meter::on_stderr();
    let report = |activity| meter.show(activity, None, "");
    let algebra = request.polynomial.then(|| polynomial::find(&solution, &report)).transpose();
    let algebra = algebra.map_err(|error| error.with_advice("without --polynomial, the rest can be written"))?;
    Ok(Exact { algebra, ..solution.data })
}

/// Reads the new bytes back, since a polynomial may be wrong, or beyond the limits of the format.
fn accept(claim: &Claim, bytes: &[u8]) -> Result<ExactTheorem, Error> {
    let refused = |reason: &dyn Display| {
        Error::proof(format!("the checker rejects what was found, so it was not written: {reason}"))
    };
    let (reader, _) = Reader::open(bytes).map_err(|damage| refused(&damage))?;
    checker::exact::verify(claim, reader.exact().expect("it was written in format 2")).map_err(|flaw| refused(&flaw))
}
