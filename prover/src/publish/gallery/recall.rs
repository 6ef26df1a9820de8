//! The theorem of a certificate that has been verified before.

use cert_format::{Conclusion, LemmaId};
use checker::lemma;
use checker::library::Library;
use checker::statement::Statement;
use checker::theorem::Theorem;
use rayon::prelude::*;

use crate::error::Error;
use crate::files::certificate::Stream;

/// Derives every figure anew: L and the classes from the header, the exact rule, and U from the lemmas that land,
/// or with the bounds alone from the header too.
/// The other lemmas and the cover, which take nearly all the time of a check, give no figure and are taken on trust.
///
/// `None` if the file cannot have been verified.
pub fn theorem(stream: &mut Stream) -> Result<Option<Theorem>, Error> {
    let claim = stream.claim()?;
    let exact = stream.exact(&claim)?;
    let mut statements = Vec::new();
    let mut landing = Vec::new();
    while let Some(batch) = stream.next_batch()? {
        for lemma in batch.lemmas {
            let number = statements.len();
            statements.push(Statement::of(&lemma));
            if lemma.conclusion == Conclusion::Lands {
                landing.push((number, lemma));
            }
        }
    }
    let bounds: Result<Vec<_>, _> = landing
        .par_iter()
        .map(|(number, lemma)| lemma::verify(&claim, &statements[..*number], LemmaId(*number as u32), lemma))
        .collect();
    let Ok(bounds) = bounds else { return Ok(None) };
    let library = Library { largest_bound: bounds.into_iter().flatten().max(), ..Library::default() };
    let upper_squared = library.upper_squared(&claim).ok();
    Ok(upper_squared.map(|upper_squared| Theorem::new(&claim, &upper_squared, exact, stream.reader.digest())))
}
