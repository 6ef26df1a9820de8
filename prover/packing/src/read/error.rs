//! Why a file was refused.

use std::fmt;

use crate::limits::Limit;

/// A file that holds no packing, or could be read in more than one way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportError {
    /// Counted from 1. Absent when the fault lies with the whole file.
    pub line: Option<usize>,
    pub cause: Cause,
}

/// What is wrong with a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The file is of this other kind.
    NotText(&'static str),
    NoPoints,
    OnePoint,
    TooLarge(Limit),
    /// The caller asked for another number of points.
    UnexpectedCount {
        expected: usize,
        found: usize,
    },
    /// The file contradicts its own count.
    WrongCount {
        stated: usize,
        found: usize,
    },
    /// The first row could be a point, or the count and the side.
    CountOrPoint {
        rows: usize,
    },
    /// The first row could be a point, or the numbers of the columns. `rows` counts it.
    HeaderOrPoint {
        rows: usize,
    },
    /// A solver may have left out a point at the origin, beside the `listed` ones.
    OriginLeftOut {
        listed: usize,
    },
    /// Text beside the `found` points has numbers that could be another.
    PointInText {
        text: String,
        found: usize,
    },
    MissingIndex(usize),
    RepeatedIndex(usize),
    MissingValue,
    NotANumber(String),
    NotFinite(String),
    ExponentTooLarge(String),
    /// Accounting formats write negative numbers in brackets.
    Bracketed(String),
    /// A decimal comma in a file that also has decimal points.
    MixedDecimalMarks {
        with_comma: String,
        point_line: usize,
    },
    /// A comma that could mark decimals or thousands.
    AmbiguousComma(String),
    RaggedRow {
        expected: usize,
        found: usize,
    },
    /// Text among the rows of numbers.
    StrayText(String),
    AmbiguousColumns {
        columns: usize,
    },
    /// What would be x or y numbers the rows.
    IndexAsCoordinate,
    ThirdDimension,
    UnequalRadii {
        found: String,
        usual: String,
    },
    RadiusNotPositive(String),
    Coincident {
        earlier_line: usize,
    },
    /// A `.pac` file lacks this.
    PacExpects(&'static str),
    /// This describes a container of another shape.
    NotASquare(String),
    /// This describes a container in a way that is not understood.
    UnknownContainer(String),
    /// This bracket has no partner.
    Unmatched(char),
    NestedTooDeeply,
    KeyTwice(String),
    NoList,
    /// A list of numbers, with nothing to tell which make a point.
    FlatList,
    /// The file has lists of points under all these keys.
    SeveralLists(Vec<String>),
    /// This entry of a list, counted from 1, is no point.
    NotAPoint(usize),
}

impl Cause {
    pub fn at(self, line: usize) -> ImportError {
        ImportError { line: Some(line), cause: self }
    }
}

impl From<Cause> for ImportError {
    fn from(cause: Cause) -> Self {
        Self { line: None, cause }
    }
}

impl From<Limit> for ImportError {
    fn from(limit: Limit) -> Self {
        Cause::TooLarge(limit).into()
    }
}

impl std::error::Error for ImportError {}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => self.cause.fmt(f),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotText(kind) => write!(f, "this is {kind}; give the packing as plain text, CSV or JSON"),
            Self::NoPoints => write!(f, "found no points; expected rows of `x y`, CSV or JSON"),
            Self::OnePoint => write!(f, "this is the only point, and a packing needs at least two"),
            Self::TooLarge(limit) => limit.fmt(f),
            Self::UnexpectedCount { expected, found } => write!(f, "the file has {found} points, but n is {expected}"),
            Self::WrongCount { stated, found } => {
                write!(f, "this line announces {stated} points, but the file has {found}")
            }
            Self::CountOrPoint { rows } => write!(
                f,
                "this line could be a point or could announce the count; give --n {rows} for a point, --n {} for a count",
                rows - 1
            ),
            Self::HeaderOrPoint { rows } => write!(
                f,
                "this line could be a point or could number the columns; give --n {rows} for a point, --n {} for a header",
                rows - 1
            ),
            Self::OriginLeftOut { listed } => write!(
                f,
                "solvers leave out variables that are 0, and there is room for a point at (0, 0); give --n {} if one is \
                 there, --n {listed} if not",
                listed + 1
            ),
            Self::PointInText { text, found } => write!(
                f,
                "`{}` could hold a point; if it does, write it like the other {found}, and if not, give --n {found}",
                Excerpt(text)
            ),
            Self::MissingIndex(index) => write!(f, "the points are numbered, but number {index} is missing"),
            Self::RepeatedIndex(index) => write!(f, "the points are numbered, but number {index} occurs twice"),
            Self::MissingValue => write!(f, "a value is missing"),
            Self::NotANumber(text) => write!(f, "`{}` is not a number", Excerpt(text)),
            Self::NotFinite(text) => write!(f, "`{}` is not a finite number", Excerpt(text)),
            Self::Bracketed(text) => {
                write!(f, "`{}` may mean a negative number; use a minus sign and no brackets", Excerpt(text))
            }
            Self::ExponentTooLarge(text) => write!(f, "the exponent of `{}` is too large", Excerpt(text)),
            Self::MixedDecimalMarks { with_comma, point_line } => write!(
                f,
                "`{}` has a comma, but line {point_line} has a decimal point; use one decimal mark and no thousands separators",
                Excerpt(with_comma)
            ),
            Self::AmbiguousComma(text) => {
                write!(
                    f,
                    "the comma in `{text}` could mark decimals or thousands; write a decimal point, or leave it out"
                )
            }
            Self::RaggedRow { expected, found } => {
                write!(f, "expected {expected} values as in the other rows, found {found}")
            }
            Self::StrayText(text) => {
                write!(f, "`{}` stands among the points; start the line with # if it is a comment", Excerpt(text))
            }
            Self::AmbiguousColumns { columns } => write!(
                f,
                "cannot tell which of the {columns} columns are x and y: the others must be an index or one common radius, \
                 unless a header row names x and y once each"
            ),
            Self::IndexAsCoordinate => write!(
                f,
                "a column that would be x or y numbers the rows; add a header row that names every column, such as `x y` \
                 or `index x y`"
            ),
            Self::ThirdDimension => write!(f, "the points differ in z, so they are not a packing in a square"),
            Self::UnequalRadii { found, usual } => {
                write!(
                    f,
                    "unequal radii: {} here, {} elsewhere; all circles must be equal",
                    Excerpt(found),
                    Excerpt(usual)
                )
            }
            Self::RadiusNotPositive(text) => write!(f, "the radius {} is not positive", Excerpt(text)),
            Self::Coincident { earlier_line } => write!(f, "this point coincides with the one on line {earlier_line}"),
            Self::PacExpects(what) => write!(f, "expected {what} in this .pac file"),
            Self::NotASquare(text) => write!(f, "the container is not a square: `{}`", Excerpt(text)),
            Self::UnknownContainer(text) => {
                write!(f, "cannot tell which square `{}` describes; state its `side` as a number", Excerpt(text))
            }
            Self::Unmatched(bracket) => write!(f, "this `{bracket}` has no partner; the file may be cut short"),
            Self::NestedTooDeeply => write!(f, "the brackets are nested too deeply"),
            Self::KeyTwice(key) => write!(f, "`{}` is given twice; keep one", Excerpt(key)),
            Self::NoList => write!(f, "found no list of points, such as `points` or `centers`, nor lists `x` and `y`"),
            Self::FlatList => {
                write!(f, "cannot tell which of these numbers make a point; put each point in brackets of its own")
            }
            Self::SeveralLists(keys) => {
                write!(f, "the file has several lists of points (`{}`); keep one", Excerpt(&keys.join("`, `")))
            }
            Self::NotAPoint(entry) => {
                write!(f, "entry {entry} of the list is neither [x, y] nor an object with x and y")
            }
        }
    }
}

/// The start of a text that may be very long.
struct Excerpt<'a>(&'a str);

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0.char_indices().nth(60) {
            Some((end, _)) => write!(f, "{}…", &self.0[..end]),
            None => f.write_str(self.0),
        }
    }
}
