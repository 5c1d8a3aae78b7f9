//! A patch of terrain with a temperature at each point, from a Catmull-Rom grid to the Bézier points that a renderer takes.

use std::array::from_fn;

use spline_core::{Basis, Result};

fn main() -> Result<()> {
    let heights = [[0.0, 1.0, 1.0, 0.0], [1.0, 4.0, 3.0, 1.0], [1.0, 3.0, 6.0, 2.0], [0.0, 1.0, 2.0, 1.0]];
    let grid = from_fn(|i| from_fn(|j| [j as f64, i as f64, heights[i][j], 20.0 - 0.6 * heights[i][j]]));

    for row in Basis::catmull_rom(1.0)?.convert_patch(grid, &Basis::bezier()) {
        println!(
            "{}",
            row.map(|[x, y, z, warmth]| format!("({x:.2}, {y:.2}, {z:.2}) {warmth:.1}°")).join("   ")
        );
    }
    Ok(())
}
