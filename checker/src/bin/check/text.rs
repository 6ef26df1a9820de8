//! What the verdicts in words and in JSON have in common.

use checker::Container;
use checker::theorem::Wall;

/// The items, with commas between them.
pub fn list(items: impl IntoIterator<Item: ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The walls of the square are named by the coordinate that is constant on them.
pub fn wall_name(container: &Container, wall: Wall) -> &'static str {
    match (container, wall) {
        (Container::Square, Wall::Left | Wall::Right) => "x",
        (Container::Square, Wall::Bottom | Wall::Top) => "y",
        (_, Wall::Left) => "left",
        (_, Wall::Right) => "right",
        (_, Wall::Bottom) => "bottom",
        (_, Wall::Top) => "top",
    }
}
