//! The points of a packing that come nearest to the walls, wherever a container of some shape lies.

use std::ops::Range;

use rug::Rational;

use crate::geometry::{Extent, Point};
use crate::region::{Apex, Region, Shape, Wall};
use crate::surd::Surd;

#[derive(Clone)]
pub struct Hull {
    pub shape: Shape,
    /// One for each of the shape's walls.
    outermost: Vec<Outermost>,
}

#[derive(Clone)]
struct Outermost {
    wall: Wall,
    position: usize,
    /// Upright.
    point: Point,
}

impl Hull {
    pub fn of(shape: Shape, points: &[Point], extent: &Extent) -> Self {
        let outermost = shape.walls().iter().enumerate().map(|(k, &wall)| {
            let position = if shape.is_triangle() {
                shallowest(shape, wall, points, 0..points.len()).1
            } else {
                extent.outermost[k]
            };
            Outermost { wall, position, point: shape.upright(points[position].clone()) }
        });
        Self { shape, outermost: outermost.collect() }
    }

    /// For the triangle that the points suggest: the upright one, unless it needs more than `side` to leave `room`
    /// at its walls, and one that points elsewhere is plainly smaller.
    pub fn of_triangle(points: &[Point], extent: &Extent, side: Option<&Rational>, room: &Rational) -> Self {
        let hull = |apex| Self::of(Shape::Triangle(apex), points, extent);
        let upright = hull(Apex::Up);
        if side.is_some_and(|side| upright.smallest(room).side() <= side) {
            return upright;
        }
        let other = [Apex::Down, Apex::Right, Apex::Left].map(hull).into_iter().min_by_key(Self::span);
        other.filter(|other| other.span() < upright.span() * &Rational::from((99, 100))).unwrap_or(upright)
    }

    /// How far the outermost point is inside its wall, and its position.
    pub fn tightest(&self, region: &Region) -> (Surd, usize) {
        let rooms = self.outermost.iter().map(|it| (region.room(it.wall, &it.point), it.position));
        rooms.min().expect("there are walls")
    }

    /// The least distance of a point from a wall, which is negative outside.
    pub fn clearance(&self, region: &Region) -> Surd {
        self.tightest(region).0
    }

    fn depth(&self, wall: Wall) -> Surd {
        let outermost = self.outermost.iter().find(|it| it.wall == wall).expect("the shape has that wall");
        wall.depth(outermost.point.clone())
    }

    /// The side of the smallest triangle around the points, or else the longer side of the smallest rectangle.
    pub fn span(&self) -> Surd {
        if self.shape.is_triangle() {
            // The distances from the three walls add up to the height, by Viviani's theorem.
            let depths = self.depth(Wall::LeftSlope) + self.depth(Wall::Bottom) + self.depth(Wall::RightSlope);
            return (depths * &Rational::from(-2)).over_root_3();
        }
        let between = |walls: [Wall; 2]| (self.depth(walls[0]) + self.depth(walls[1])) * &Rational::from(-1);
        between([Wall::Left, Wall::Right]).max(between([Wall::Bottom, Wall::Top]))
    }

    /// The smallest square or triangle that leaves this much room at its walls. A triangle is rounded outward.
    pub fn smallest(&self, room: &Rational) -> Region {
        if !self.shape.is_triangle() {
            let side = self.span().rational + room.clone() * 2_u8;
            return Region::around(self.shape, &self.centre(), [side.clone(), side]);
        }
        let bottom = self.depth(Wall::Bottom).rational - room;
        // How far from x = 0 a slope meets the base, inward.
        let foot = |wall| ((self.depth(wall) - room) * &Rational::from(2) + bottom.clone().into()).over_root_3();
        let [left, right] = [Wall::LeftSlope, Wall::RightSlope].map(|wall| foot(wall).enclosure().lo);
        let side = -right - &left;
        Region { shape: self.shape, corner: [left, bottom], size: [side.clone(), side] }
    }

    /// Where a container has its centre, if the room is to be the same at opposite walls, or at all three. Upright.
    pub fn centre(&self) -> Point {
        if self.shape.is_triangle() {
            return self.smallest(&Rational::new()).centre();
        }
        let middle = |low, high| (self.depth(low).rational - self.depth(high).rational) / 2_u8;
        [middle(Wall::Left, Wall::Right), middle(Wall::Bottom, Wall::Top)]
    }
}

/// The least depth, and the first point that has it. In a knockout, one long number meets few others.
fn shallowest(shape: Shape, wall: Wall, points: &[Point], among: Range<usize>) -> (Surd, usize) {
    if among.len() == 1 {
        return (wall.depth(shape.upright(points[among.start].clone())), among.start);
    }
    let middle = among.start.midpoint(among.end);
    shallowest(shape, wall, points, among.start..middle).min(shallowest(shape, wall, points, middle..among.end))
}
