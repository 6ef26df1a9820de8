//! The data of the exact rule. The order of fields here is their order in the file.

use serde::{Deserialize, Serialize};

use crate::types::Natural;

/// The optimal packings as the solution of a system of equations in some unknowns t.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exact {
    /// The centre of a ball that holds the solution, in fine units.
    pub centre: Vec<Signed>,
    /// The radius of that ball.
    pub radius: Natural,
    /// The side of the container; of a rectangle, the longer one.
    pub side: Form,
    /// The minimum distance; in a rectangle, the diameter.
    pub distance: Form,
    /// One for each class of the header.
    pub frameworks: Vec<Framework>,
    /// The solution in terms of an algebraic number.
    pub algebra: Option<Algebra>,
}

/// An integer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Signed {
    /// Whether the magnitude is to be negated.
    pub negative: bool,
    /// The absolute value.
    pub magnitude: Natural,
}

/// A linear form: a coefficient for each unknown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Form(pub Vec<i16>);

/// The rigid points of one class, and the forces that hold them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Framework {
    /// The x and y of each point of the class, or `None` for a free one.
    pub points: Vec<Option<[Form; 2]>>,
    /// One for each contact: for each point i in order, its walls, then its pairs (j, i) with j < i.
    pub weights: Vec<u64>,
}

/// Integer coefficients, the highest power first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Polynomial(pub Vec<Signed>);

/// A polynomial f with the root μ = `distance` / `side`, and polynomials g such that the solution is proportional to
/// g(μ). In the square and the triangle, μ is m_n.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Algebra {
    /// f: primitive, with a positive leading coefficient.
    pub polynomial: Polynomial,
    /// g: one for each unknown.
    pub unknowns: Vec<Polynomial>,
    /// The root lies between `(root - 1) / 2^bits` and `(root + 1) / 2^bits`.
    pub root: Natural,
    /// See `root`.
    pub bits: u32,
}
