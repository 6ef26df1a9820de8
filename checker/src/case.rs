//! A case: the good configurations on a pattern that one branch of a proof still has to settle.

use cert_format::general::{Scope, TileSet};
use cert_format::{Pair, PointId};
use rug::Integer;

use crate::claim::Claim;
use crate::error::{Flaw, require};
use crate::interval::{CaseBox, Interval, Ranges};
use crate::plane::{AXES, fine_dot};
use crate::region::{Beyond, Region, Removal};
use crate::tiling::numbers;

/// Every configuration of the case satisfies all of these at once.
#[derive(Clone)]
pub struct Case {
    /// Whether the points are within the walls.
    pub scope: Scope,
    /// The number of each point's tile.
    pub tiles: Vec<usize>,
    /// The region of each point.
    pub regions: Vec<Region>,
    /// The box, once a step has needed one.
    pub bounds: Option<CaseBox>,
    /// T: a bound on the squared minimum distance in fine units, once a stress has given one.
    pub upper_squared: Option<Integer>,
}

/// What a step has shown about its case.
pub enum Outcome {
    /// The case goes on, perhaps narrowed.
    Open,
    /// The case is now the first of two parts; this is the second.
    Split(Box<Case>),
    /// The case has no configuration.
    Empty,
    /// Its configurations lie in the regions that the lemma concludes.
    Remains,
    /// Its configurations lie in a class. The bound is `None` if an earlier lemma has supplied it.
    Landed(Option<Integer>),
}

/// What a rule returns.
pub type Ruling = Result<Outcome, Flaw>;

impl Case {
    /// All good configurations on the pattern.
    pub fn new(claim: &Claim, pattern: TileSet, scope: Scope) -> Result<Self, Flaw> {
        require(claim.tiling.is_pattern(pattern), Flaw::BadPattern)?;
        let tiles: Vec<usize> = numbers(pattern).collect();
        require(tiles.len() <= usize::from(claim.n), Flaw::BadPattern)?;
        let mut regions: Vec<Region> = tiles.iter().map(|&tile| claim.tiling.regions[tile].clone()).collect();
        if scope == Scope::Confined {
            confine(claim, &mut regions)?;
        }
        Ok(Self { scope, tiles, regions, bounds: None, upper_squared: None })
    }

    /// The box. It is drawn around the regions at the time of its first use.
    pub fn bounds(&mut self, claim: &Claim) -> &mut CaseBox {
        self.bounds.get_or_insert_with(|| {
            let mut bounds: CaseBox = self.regions.iter().map(|region| ranges_around(claim, region)).collect();
            if self.scope == Scope::Confined {
                clamp(&mut bounds, &claim.interior());
            }
            bounds
        })
    }

    /// The index of a point that a step names.
    pub fn point(&self, PointId(point): PointId) -> Result<usize, Flaw> {
        require(usize::from(point) < self.tiles.len(), Flaw::NoSuchPoint)?;
        Ok(point.into())
    }

    /// The indices of a pair that a step names.
    pub fn pair(&self, Pair(first, second): Pair) -> Result<[usize; 2], Flaw> {
        require(first != second, Flaw::SamePoint)?;
        Ok([self.point(first)?, self.point(second)?])
    }
}

/// Removes the strips by which the mesh overhangs the interior, as far as whole lattice units go.
fn confine(claim: &Claim, regions: &mut [Region]) -> Result<(), Flaw> {
    let interior = claim.interior();
    require(interior.iter().all(|range| range.lo <= range.hi), Flaw::TileOutsideWalls)?;
    for (axis, range) in interior.iter().enumerate() {
        let overhang = Integer::from(&range.lo - &claim.origin[axis]) >> claim.precision;
        let overhang = overhang.to_i64().expect("an interior that is not empty lies within the mesh");
        let below = Beyond { normal: AXES[axis].map(|entry| -entry), offset: -overhang };
        let above = Beyond { normal: AXES[axis], offset: claim.tiling.size()[axis] - overhang };
        for region in regions.iter_mut() {
            require(region.remove(&below) != Removal::Emptied, Flaw::TileOutsideWalls)?;
            require(region.remove(&above) != Removal::Emptied, Flaw::TileOutsideWalls)?;
        }
    }
    Ok(())
}

/// The extent of a region along each axis, in fine units.
fn ranges_around(claim: &Claim, region: &Region) -> Ranges {
    let range = |&axis| {
        let in_fine_units = |value: i64| (Integer::from(value) << claim.precision) + fine_dot(axis, &claim.origin);
        let [least, most] = region.extent(axis);
        Interval { lo: in_fine_units(least), hi: in_fine_units(most) }
    };
    claim.metric().axes().iter().map(range).collect()
}

/// Moves each end of x and y that is outside the interior onto its edge. This is exact, where the lattice was not.
fn clamp(bounds: &mut CaseBox, interior: &[Interval; 2]) {
    for ranges in bounds {
        for (range, allowed) in ranges.iter_mut().zip(interior) {
            for end in [&mut range.lo, &mut range.hi] {
                *end = end.clone().clamp(&allowed.lo, &allowed.hi);
            }
        }
    }
}
