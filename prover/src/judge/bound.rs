//! The best that is proved of the largest distance that n points or circles can have.

use packing::geometry::{Enclosure, root};
use packing::standard::Problem;
use packing::surd::ROOT_3;
use rug::Rational;

use super::optima::Optimum;

pub struct Bound<'a> {
    /// Holds the optimum, in the problem's units. Unless a certificate is for this very problem, it starts at 0.
    pub best: Enclosure,
    pub source: Source<'a>,
}

#[derive(Clone, Copy)]
pub enum Source<'a> {
    Optimum(&'a Optimum),
    /// The optimum of fewer points, since leaving points out never lowers the minimum distance.
    Fewer(&'a Optimum),
    /// That of no more circles in a rectangle or square which, at some scale, contains this one.
    Larger(&'a Optimum),
    Oler,
    /// No circle is wider than a rectangle.
    ShorterSide,
}

impl<'a> Bound<'a> {
    /// Of optima for the same problem, the first counts.
    pub fn best(problem: &Problem, n: usize, optima: &'a [Optimum]) -> Self {
        let mut bounds: Vec<_> = optima.iter().filter_map(|optimum| Self::by(optimum, problem, n)).collect();
        if let Some(position) = bounds.iter().position(|bound| bound.optimum().is_some()) {
            return bounds.swap_remove(position);
        }
        if let Problem::Rectangle([width, height]) = problem {
            bounds.insert(0, Self::at_most(width.min(height).clone(), Source::ShorterSide));
        }
        bounds.push(Self::at_most(oler(problem, n), Source::Oler));
        bounds.into_iter().min_by(|a, b| a.best.hi.cmp(&b.best.hi)).expect("Oler's bound is among them")
    }

    /// What one certificate says of the problem, if anything.
    pub fn by(optimum: &'a Optimum, problem: &Problem, n: usize) -> Option<Self> {
        if optimum.n > n {
            return None;
        }
        let best = match (problem, &optimum.problem) {
            (Problem::Rectangle([width, height]), proved) => {
                let (longer, shorter) = (width.max(height), width.min(height));
                let (ratio, diameter) = match proved {
                    Problem::Rectangle([_, ratio]) => (ratio.clone(), optimum.distance.clone()),
                    Problem::Square => (1.into(), optimum.distance.map(|m| m / (m.clone() + 1_u8))),
                    Problem::Triangle => return None,
                };
                let scale = shorter / ratio;
                if scale != *longer || longer.is_zero() {
                    return Some(Self::at_most(diameter.hi * longer.max(&scale), Source::Larger(optimum)));
                }
                diameter.map(|d| (d * longer).into())
            }
            (asked, proved) if asked == proved => optimum.distance.clone(),
            _ => return None,
        };
        Some(if optimum.n == n {
            Self { best, source: Source::Optimum(optimum) }
        } else {
            Self::at_most(best.hi, Source::Fewer(optimum))
        })
    }

    fn at_most(hi: Rational, source: Source<'a>) -> Self {
        Self { best: Enclosure { lo: Rational::new(), hi }, source }
    }

    pub fn optimum(&self) -> Option<&'a Optimum> {
        if let Source::Optimum(optimum) = self.source { Some(optimum) } else { None }
    }

    pub fn certificate(&self) -> Option<&'a Optimum> {
        match self.source {
            Source::Optimum(optimum) | Source::Fewer(optimum) | Source::Larger(optimum) => Some(optimum),
            Source::Oler | Source::ShorterSide => None,
        }
    }
}

/// Oler's inequality: a convex region of area A and perimeter P holds at most cA + P/2 + 1 points at distance 1, where
/// c = 2/√3. Each case is a quadratic in the distance, and this is its larger root, rounded up.
fn oler(problem: &Problem, n: usize) -> Rational {
    let c = ROOT_3.hi.clone() * 2_u8 / 3_u8;
    let others = Rational::from(n - 1);
    match problem {
        // The side is 1/m, so (n − 1)m² − 2m ≤ c.
        Problem::Square => (root(&(c * &others + 1_u8)).hi + 1_u8) / others,
        // Likewise 2(n − 1)m² − 3m ≤ 1.
        Problem::Triangle => (root(&(8 * n + 1).into()).hi + 3_u8) / (others * 4_u8),
        // The sides are W/d − 1 and H/d − 1, so (n + 1 − c)d² + (c − 1)(W + H)d ≤ cWH.
        Problem::Rectangle([width, height]) => {
            let squares = others + 2_u8 - &c;
            let linear = (c.clone() - 1_u8) * Rational::from(width + height);
            let discriminant = linear.clone().square() + c * width * height * &squares * 4_u8;
            (root(&discriminant).hi - linear) / (squares * 2_u8)
        }
    }
}
