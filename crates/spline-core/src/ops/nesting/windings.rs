//! Winding numbers along horizontal scan lines.

use super::Polygon;

/// Scan lines are thinned out until they cross no more edges than this.
const MAX_CROSSINGS: usize = 1 << 20;

struct Crossing {
    line: usize,
    x: f64,
    /// What it adds to the winding number on its right.
    step: i32,
    /// How far to either side the true contour may cross.
    doubt: f64,
}

/// Whether some area plainly has a winding number that `is_wanted`. Each polygon counts `sense(index)` times.
pub(super) fn has_winding(
    polygons: &[Polygon],
    sense: impl Fn(usize) -> i32,
    is_wanted: impl Fn(i32) -> bool,
) -> bool {
    let (lines, mut crossings) = (scan_lines(polygons), Vec::new());
    for (index, polygon) in polygons.iter().enumerate() {
        // Files round their numbers, so edges that are meant to coincide are a little apart.
        let (sense, slack) = (sense(index), 1e-4 * polygon.bounds.diagonal() + polygon.bounds.slack());
        for (edge, sag) in polygon.corners.windows(2).zip(&polygon.sags) {
            let (start, along) = (edge[0], edge[1] - edge[0]);
            let step = if along.y < 0.0 { sense } else { -sense };
            crossings.extend(crossed(&lines, start.y, edge[1].y).map(|line| {
                let x = start.x + along.x * ((lines[line] - start.y) / along.y);
                Crossing { line, x, step, doubt: (sag + slack) * (along.length() / along.y).abs() }
            }));
        }
    }
    crossings.sort_unstable_by(|a, b| a.line.cmp(&b.line).then(a.x.total_cmp(&b.x)));
    // Each line ends outside everything, so the count starts the next from 0.
    let mut winding = 0;
    crossings.windows(2).any(|pair| {
        winding += pair[0].step;
        is_wanted(winding) && pair[1].x - pair[0].x > pair[0].doubt + pair[1].doubt
    })
}

/// Rising heights, which are dense where the corners are.
fn scan_lines(polygons: &[Polygon]) -> Vec<f64> {
    let mut heights: Vec<f64> =
        polygons.iter().flat_map(|polygon| &polygon.corners).map(|corner| corner.y).collect();
    heights.sort_unstable_by(f64::total_cmp);
    heights.dedup_by(|a, b| *a - *b <= 1e-12 * b.abs());
    let gaps = heights.len().saturating_sub(1);
    let lines = |count: usize| -> Vec<f64> {
        let places = (0..count).map(|line| (line as f64 + 0.382) / count as f64 * gaps as f64);
        places
            .map(|at| heights[at as usize] + (heights[at as usize + 1] - heights[at as usize]) * at.fract())
            .collect()
    };
    let all = lines(if gaps == 0 { 0 } else { gaps.max(64) });
    let edges = polygons.iter().flat_map(|polygon| polygon.corners.windows(2));
    let crossings: usize = edges.map(|edge| crossed(&all, edge[0].y, edge[1].y).len()).sum();
    if crossings <= MAX_CROSSINGS {
        all
    } else {
        lines((all.len() / crossings.div_ceil(MAX_CROSSINGS)).max(1))
    }
}

/// The lines between two heights, with the lower height and without the upper.
fn crossed(lines: &[f64], from: f64, to: f64) -> std::ops::Range<usize> {
    lines.partition_point(|&line| line < from.min(to))..lines.partition_point(|&line| line < from.max(to))
}
