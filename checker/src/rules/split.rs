//! Split: a point lies on one side of a line or on the other. Both parts keep the line itself.

use cert_format::{Axis, NORMALS, Natural, PointId};

use crate::case::{Case, Outcome, Ruling};
use crate::claim::Claim;
use crate::error::{Flaw, require};
use crate::interval::link;
use crate::number::integer;
use crate::region::{Beyond, Removal};

/// Cuts a region along `NORMALS[normal] · p = offset`.
pub fn region(case: &mut Case, point: PointId, normal: u8, offset: i32) -> Ruling {
    let point = case.point(point)?;
    let normal = *NORMALS.get(usize::from(normal)).ok_or(Flaw::NoSuchNormal)?;
    let above = Beyond { normal, offset: i64::from(offset) };
    let below = Beyond { normal: normal.map(|entry| -entry), offset: -i64::from(offset) };
    let mut second = case.clone();
    require(case.regions[point].remove(&above) != Removal::Emptied, Flaw::SplitMisses)?;
    require(second.regions[point].remove(&below) != Removal::Emptied, Flaw::SplitMisses)?;
    Ok(Outcome::Split(Box::new(second)))
}

/// Cuts one range of the box at `at`.
pub fn range(claim: &Claim, case: &mut Case, point: PointId, axis: Axis, at: &Natural) -> Ruling {
    let point = case.point(point)?;
    let axis = if axis == Axis::X { 0 } else { 1 };
    let at = integer(at);
    require(case.bounds(claim)[point][axis].holds(&at), Flaw::SplitMisses)?;
    let mut second = case.clone();

    let below = &mut case.bounds(claim)[point];
    below[axis].hi = at.clone();
    link(below);

    let above = &mut second.bounds(claim)[point];
    above[axis].lo = at;
    link(above);
    Ok(Outcome::Split(Box::new(second)))
}
