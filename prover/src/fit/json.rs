//! An answer as JSON. Lengths are strings, so that no reader rounds them.

use figure::Unit;
use serde::{Serialize, Serializer};

use super::answer::{Answer, Bound, Source};
use super::sentences::prove_command;
use super::text::{exact, rounded_down};
use crate::witness::layout::Layout;

#[derive(Serialize)]
struct Json<'a> {
    count: usize,
    at_most: Option<usize>,
    proved: bool,
    bound_source: &'static str,
    certificate: Option<Certificate<'a>>,
    prove_command: Option<String>,
    #[serde(flatten)]
    square: Option<Square>,
    width: String,
    height: String,
    diameter: String,
    gap: String,
    margin: String,
    unit: &'static str,
    clearance: Option<String>,
    least_gap: Option<String>,
    least_margin: Option<String>,
    #[serde(serialize_with = "centres")]
    centers: &'a Layout,
}

#[derive(Serialize)]
struct Certificate<'a> {
    /// Its name in the archive.
    file: Option<&'a str>,
    blake3: &'a str,
}

#[derive(Serialize)]
struct Square {
    side: String,
    side_at_least: String,
}

fn centres<S: Serializer>(layout: &Layout, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(layout.centres().map(|centre| centre.each_ref().map(exact)))
}

/// One line.
pub fn text(answer: &Answer, unit: Unit) -> String {
    let Answer { sheet, layout, bound, source } = answer;
    let (at_most, proved, square) = match bound {
        Bound::Count(count) => (Some(count.at_most), count.at_most == layout.count(), None),
        Bound::Side(side) => {
            (None, side.is_proved, Some(Square { side: exact(&sheet.width), side_at_least: exact(&side.at_least) }))
        }
    };
    let (bound_source, certificate) = match source {
        Source::Oler => ("oler", None),
        Source::Certificate { blake3, .. } => ("certificate", Some(Certificate { file: None, blake3 })),
        Source::Archive { file, blake3 } => ("archive", Some(Certificate { file: Some(file), blake3 })),
    };
    let json = Json {
        count: layout.count(),
        at_most,
        proved,
        bound_source,
        certificate,
        prove_command: prove_command(answer),
        square,
        width: exact(&sheet.width),
        height: exact(&sheet.height),
        diameter: exact(&sheet.diameter),
        gap: exact(&sheet.gap),
        margin: exact(&sheet.margin),
        unit: unit.symbol(),
        clearance: layout.clearance(sheet).as_ref().map(rounded_down),
        least_gap: layout.least_gap().map(rounded_down),
        least_margin: layout.least_margin().map(rounded_down),
        centers: layout,
    };
    serde_json::to_string(&json).expect("it is plain")
}
