//! The best that is proved of the largest minimum distance of n points.

use packing::geometry::root;
use rug::Rational;

use super::optima::Optimum;

#[derive(Clone)]
pub enum Bound<'a> {
    Optimum(&'a Optimum),
    /// The optimum of fewer points, since leaving points out never lowers the minimum distance.
    Fewer(&'a Optimum),
    Oler(Rational),
}

impl<'a> From<&'a Optimum> for Bound<'a> {
    fn from(optimum: &'a Optimum) -> Self {
        Self::Optimum(optimum)
    }
}

impl<'a> Bound<'a> {
    /// Of optima for the same n, the first counts.
    pub fn best(n: usize, optima: &'a [Optimum]) -> Self {
        if let Some(optimum) = optima.iter().find(|optimum| optimum.n == n) {
            return optimum.into();
        }
        let fewer = optima.iter().filter(|optimum| optimum.n < n).map(Self::Fewer);
        fewer.chain([Self::Oler(oler(n))]).min_by_key(Self::upper).expect("Oler's bound is among them")
    }

    pub fn upper(&self) -> Rational {
        match self {
            Self::Optimum(optimum) | Self::Fewer(optimum) => optimum.distance.hi.clone(),
            Self::Oler(bound) => bound.clone(),
        }
    }

    pub fn optimum(&self) -> Option<&'a Optimum> {
        if let Self::Optimum(optimum) = self { Some(optimum) } else { None }
    }

    pub fn certificate(&self) -> Option<&'a Optimum> {
        if let Self::Optimum(optimum) | Self::Fewer(optimum) = self { Some(optimum) } else { None }
    }
}

/// Oler's inequality: a convex region of area A and perimeter P holds at most 2A/√3 + P/2 + 1 points at distance 1.
/// For a square of side 1/m that is (n − 1)m² − 2m ≤ 2/√3, and this is the larger root, rounded up.
fn oler(n: usize) -> Rational {
    let others = Rational::from(n - 1);
    (root(&(root(&(4, 3).into()).hi * &others + 1_u8)).hi + 1_u8) / others
}
