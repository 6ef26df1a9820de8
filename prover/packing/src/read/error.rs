//! Why a file was refused.

use thiserror::Error;

use crate::limits::Limit;

pub type Result<T, E = ImportError> = std::result::Result<T, E>;

/// A file that holds no packing, or could be read in more than one way.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct ImportError {
    /// Counted from 1. Absent when the fault lies with the whole file.
    pub line: Option<usize>,
    pub cause: Cause,
}

/// What is wrong with a file. The file's own text may be very long, so messages quote only its start.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum Cause {
    #[error("this is {0}; give the packing as plain text, CSV, JSON or .npy")]
    NotText(&'static str),
    #[error("cannot read this NumPy array: {0:.200}")]
    BadArray(String),
    #[error("found no points; expected rows of `x y`, CSV or JSON")]
    NoPoints,
    #[error("this is the only point, and a packing needs at least two")]
    OnePoint,
    #[error("the file holds {0} packings, and only one can be used here")]
    SeveralPackings(usize),
    #[error("{0}")]
    TooLarge(Limit),
    #[error("the file has {found} points, but n is {expected}")]
    UnexpectedCount { expected: usize, found: usize },
    #[error("this line announces {stated} points, but the file has {found}; if none is lost, give --n {found}")]
    WrongCount { stated: usize, found: usize },
    #[error("the display is cut short; save all the points, or remove this line if none is left out")]
    CutShort,
    #[error("this line could be a point or could announce the count; {}", choice(*rows, "a count"))]
    CountOrPoint { rows: usize },
    #[error("this line could be a point or could number the columns; {}", choice(*rows, "a header"))]
    HeaderOrPoint { rows: usize },
    #[error("solvers leave out variables that are 0, and there is room for a point at (0, 0); \
             give --n {} if one is there, --n {listed} if not", listed + 1)]
    OriginLeftOut { listed: usize },
    #[error("`{text:.60}` could hold a point; if so, write it like the other {found}, and if not, give --n {found}")]
    PointInText { text: String, found: usize },
    #[error("`{0:.60}` names no point; state the container above the points, or give --n if it is one")]
    FrameOrPoint(String),
    #[error("`{text:.80}` is not understood, and could state {quantity}; if so, give {}, \
             and if not, --ignore {name:.60}", quantity.options())]
    NotUnderstood { text: String, name: String, quantity: Quantity },
    #[error("`{text:.80}` is in {unit}, which cannot be converted to the unit of the coordinates; \
             name theirs, as in `unit: mm`, or give {} in it", quantity.options())]
    Unconvertible { text: String, unit: &'static str, quantity: Quantity },
    #[error("the file gives both {0} and {1} as its unit; use one, or write its unit after each length")]
    TwoUnits(&'static str, &'static str),
    #[error("the points are numbered, but number {0} is missing; if no point is lost, give --n")]
    MissingIndex(usize),
    #[error("the points are numbered, but number {0} occurs twice")]
    RepeatedIndex(usize),
    #[error("a value is missing; if a blank means 0, write 0")]
    MissingValue,
    #[error("`{0:.60}` is not a number")]
    NotANumber(String),
    #[error("`{0:.60}` is not a finite number")]
    NotFinite(String),
    #[error("the exponent of `{0:.60}` is too large")]
    ExponentTooLarge(String),
    #[error("`{0:.60}` may mean a negative number; use a minus sign and no brackets")]
    Bracketed(String),
    #[error("`{with_comma:.60}` has a comma, but line {point_line} has a decimal point; use one decimal mark")]
    MixedDecimalMarks { with_comma: String, point_line: usize },
    #[error("the comma in `{0}` could mark decimals or thousands; write a decimal point, or leave it out")]
    AmbiguousComma(String),
    #[error("expected {expected} values as in the other rows, found {found}")]
    RaggedRow { expected: usize, found: usize },
    #[error("`{0:.60}` stands among the points; start the line with # if it is a comment")]
    StrayText(String),
    #[error("cannot tell which of the {columns} columns are x and y; add a header row that names them once each")]
    AmbiguousColumns { columns: usize },
    #[error("a column that would be x or y numbers the rows; add a header row that names every column")]
    IndexAsCoordinate,
    #[error("the points differ in z, so they are not a packing in the plane")]
    ThirdDimension,
    #[error("unequal radii: {found} here, {usual} elsewhere; the radii differ, and all circles must be equal")]
    UnequalRadii { found: String, usual: String },
    #[error("the radius {0:.60} is not positive")]
    RadiusNotPositive(String),
    #[error("expected {0} in this .pac file")]
    PacExpects(&'static str),
    #[error("the container is not a square, a rectangle or an equilateral triangle: `{0:.60}`")]
    OtherShape(String),
    #[error("cannot tell which container `{0:.80}` describes; give --side or --container")]
    UnknownContainer(String),
    #[error("this `{0}` has no partner; the file may be cut short")]
    Unmatched(char),
    #[error("the brackets are nested too deeply")]
    NestedTooDeeply,
    #[error("`{0:.60}` is given twice; keep one")]
    KeyTwice(String),
    #[error("found no list of points, such as `points` or `centers`, nor lists `x` and `y`")]
    NoList,
    #[error("cannot tell which of these numbers make a point; put each point in brackets of its own")]
    FlatList,
    #[error("the file has several lists of points (`{:.60}`); keep one, or put each packing on a line", .0.join("`, `"))]
    SeveralLists(Vec<String>),
    #[error("entry {0} of the list is neither [x, y] nor an object with x and y")]
    NotAPoint(usize),
}

/// What a user may give in place of the file.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
pub enum Quantity {
    #[error("the size of the circles")]
    Radius,
    #[error("the size of the container")]
    Container,
    #[error("a gap or a margin")]
    Room,
}

impl Quantity {
    fn options(self) -> &'static str {
        ["--radius", "--side or --container", "--gap or --margin"][self as usize]
    }
}

fn choice(rows: usize, other: &str) -> String {
    format!("give --n {rows} for a point, --n {} for {other}", rows - 1)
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
