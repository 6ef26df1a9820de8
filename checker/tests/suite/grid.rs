use cert_format::Phi;
use cert_format::general::Scope;
use checker::Flaw;
use checker::map::Map;
use rand::RngExt;

use crate::support::*;

/// The images of some tiles under one symmetry, at every shift that fits, by column and then by row.
pub fn images(own: &[Tile], grid: [u8; 2], symmetry: u16) -> Vec<([i64; 2], Vec<Tile>)> {
    let last = grid.map(|side| i64::from(side) - 1);
    let shifts = (-7..8).flat_map(|across| (-7..8).map(move |up| [across, up]));
    let image = |[across, up]: [i64; 2]| {
        own.iter().map(|&tile| turned(symmetry, tile, last)).map(|[col, row]| [col + across, row + up]).collect()
    };
    let fits = |tile: &Tile| (0..2).all(|axis| (0..=last[axis]).contains(&tile[axis]));
    shifts.map(|shift| (shift, image(shift))).filter(|(_, image): &(_, Vec<_>)| image.iter().all(fits)).collect()
}

#[test]
fn phi_numbers_exactly_the_images_that_fit() {
    let rng = &mut seeded(1);
    for grid in [[1, 3], [3, 1], [2, 2], [3, 5], [5, 5], [6, 7], [8, 8]].repeat(6) {
        let count = rng.random_range(1..=3);
        let (tiling, own) = (tiling(grid[0], grid[1]), random_tiles(rng, grid, count));
        let set = tile_set(&tiling, &own);
        assert_eq!(Vec::from_iter(tiling.tiles_of(set).map(|tile| tile.cell())), own);
        for symmetry in 0..8 {
            let decode = |position: usize| {
                Map::new(&tiling, set, Scope::Anywhere, Phi(symmetry + 8 * u16::try_from(position).unwrap()))
            };
            if symmetry >= 4 && grid[0] != grid[1] {
                assert_eq!(decode(0).err(), Some(Flaw::NotAGridSymmetry));
                continue;
            }
            let images = images(&own, grid, symmetry);
            for (position, ([across, up], image)) in images.iter().enumerate() {
                let map = decode(position).unwrap();
                assert_eq!(map.image, tile_set(&tiling, image));
                let point = point_in(rng, &tiling, own[0]);
                let [x, y] = turned(symmetry, point, [S, S]);
                assert_eq!(
                    map.point(&tiling, point),
                    [x + across * S / i64::from(grid[0]), y + up * S / i64::from(grid[1])]
                );
            }
            assert_eq!(decode(images.len()).err(), Some(Flaw::LeavesGrid));
            assert_eq!(decode(8191).err(), Some(Flaw::LeavesGrid));
        }
    }
}

#[test]
fn tiles_are_closed_and_reach_the_far_sides() {
    for (cols, rows) in (1..=8).zip((1..=8).rev()) {
        let [across, up] = [cols, rows].map(i64::from);
        let [left, bottom] = [S - S / across, S - S / up];
        let region = tiling(cols, rows).regions.pop().unwrap();
        assert_eq!(supports(region.vertices()), supports(&[[left, bottom], [S, bottom], [S, S], [left, S]]));
    }
}
