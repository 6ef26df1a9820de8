//! `certtool upgrade`.

use std::fmt::Display;
use std::iter;
use std::path::PathBuf;

use cert_format::Exact;
use cert_format::general::Reader;
use checker::claim::Claim;
use checker::theorem::ExactTheorem;

use crate::Error;
use crate::console::{self, Meter};
use crate::exact::{self, polynomial};
use crate::files::certificate::Stream;
use crate::files::content::Kind;
use crate::files::destination::Destination;
use crate::files::temporary;
use crate::run::{assemble, summary};

const AFTER_HELP: &str = "\
Examples:
  certtool upgrade old.cert -o n28.cert
  certtool upgrade old.cert -o n28.cert --polynomial

The hashes, the header and the exact rule are verified. The lemmas are copied, not replayed.";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// The certificate, of any format, or - for standard input
    file: PathBuf,
    /// A file that does not exist yet
    #[arg(short, long, value_name = "NEW")]
    output: PathBuf,
    /// Also find the minimal polynomial of the distance, or of a rectangle's radius; needs msolve and PARI/GP
    #[arg(long)]
    polynomial: bool,
}

impl Arguments {
    pub fn run(&self) -> Result<(), Error> {
        let mut destination = Destination::reserve(&self.output, Kind::Certificate)?;
        destination.spare([&self.file])?;
        // Another certificate might have a polynomial, or lemmas that hold where these do not.
        destination.require_vacant()?;
        let mut stream = Stream::open(&self.file)?;
        let batches: Vec<_> = iter::from_fn(|| stream.next_batch().transpose()).collect::<Result<_, _>>()?;
        let claim = stream.claim()?;
        let name = self.file.display();
        let wrong = |flaw| Error::proof(format!("{name} does not verify: exact rule: {flaw}"));

        let kept = stream.reader.exact().filter(|old| old.algebra.is_some() || !self.polynomial);
        let data = kept.cloned().map_or_else(|| self.find(&claim), Ok)?;
        let bytes = assemble::encode(stream.header, Some(&data), batches);
        let theorem = match kept {
            Some(_) => checker::exact::verify(&claim, &data).map_err(wrong)?,
            None => accept(&claim, &bytes)?,
        };
        destination.write(&bytes)?;
        let lines = [
            format!("If the lemmas of {name} hold:"),
            summary::of_exact(&claim.walls.container, &theorem),
            format!("Wrote {}: {} bytes, BLAKE3 {}", self.output.display(), bytes.len(), blake3::hash(&bytes)),
            format!(
                "Its hashes, header and exact rule are verified. Its lemmas were copied, not replayed: run `check {}`.",
                console::as_argument(&self.output)
            ),
        ];
        console::print(lines.join("\n"))
    }

    fn find(&self, claim: &Claim) -> Result<Exact, Error> {
        if self.polynomial {
            polynomial::require_programs()?;
        }
        let solution =
            exact::solve(claim).map_err(|obstacle| Error::proof(format!("{}: {obstacle}", self.file.display())))?;
        if !self.polynomial {
            return Ok(Exact { algebra: None, ..solution.data });
        }
        let scratch = temporary::scratch_file()?;
        let meter = Meter::on_stderr();
        let algebra = polynomial::find(&solution, scratch.path(), &|activity| meter.show(activity, None, ""))
            .map_err(|error| error.with_advice("without --polynomial, the rest can be written"))?;
        Ok(Exact { algebra: Some(algebra), ..solution.data })
    }
}

/// Reads the new bytes back, since a polynomial may be wrong, or beyond the limits of the format.
fn accept(claim: &Claim, bytes: &[u8]) -> Result<ExactTheorem, Error> {
    let refused = |reason: &dyn Display| {
        Error::proof(format!("the checker rejects what was found, so it was not written: {reason}"))
    };
    let (reader, _) = Reader::open(bytes).map_err(|damage| refused(&damage))?;
    checker::exact::verify(claim, reader.exact().expect("it was written with the rule")).map_err(|flaw| refused(&flaw))
}
