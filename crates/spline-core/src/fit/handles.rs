//! The cubic between two stations that passes closest to some samples.

use smallvec::SmallVec;

use super::run::Station;
use super::search::within;
use crate::{Cubic, Point};

/// A point that the cubic should pass, about its start, and the cubic's parameter nearest to it.
type Sample = (Point, f64);

/// Where the search for handles starts.
#[derive(Clone, Default)]
pub(super) struct Guess {
    /// The lengths of the handles. With none, the cubic starts out at an even speed.
    pub(super) lengths: Option<[f64; 2]>,
    /// One for each sample, or else they are evenly spaced.
    pub(super) parameters: SmallVec<[f64; 32]>,
}

/// The cubic, and its largest distance from the `points`, which lie between the stations in order. Where a
/// station has no direction, its handle is free. The `guess` is left at the result.
///
/// Gauss-Newton steps lessen the distances across the curve (Wang, Pottmann and Liu's tangent distance), which
/// settles in a few rounds.
pub(super) fn fit_cubic(
    ends: [Station; 2],
    points: impl Iterator<Item = Point>,
    guess: &mut Guess,
    limit: f64,
) -> (Cubic, f64) {
    let [start, end] = ends.map(|station| station.point);
    let mut samples = SmallVec::<[Sample; 32]>::new();
    let (mut length, mut last) = (0.0, start);
    for point in points {
        (length, last) = (length + last.distance(point), point);
        samples.push((point - start, length));
    }
    length += last.distance(end);
    if length == 0.0 {
        return (Cubic::line(start, end), 0.0);
    }
    let (samples, count) = (&mut samples[..], guess.parameters.len());
    let (is_known, step) = (count == samples.len(), 1.0 / (samples.len() + 1) as f64);
    for (i, (_, t)) in samples.iter_mut().enumerate() {
        *t = match guess.lengths {
            None => *t / length,
            Some(_) if is_known => guess.parameters[i],
            Some(_) => (i + 1) as f64 * step,
        };
    }

    let (chord, given) = (end - start, [ends[0].direction, -ends[1].direction]);
    let near = [samples[samples.len() / 6].0, samples[samples.len() - 1 - samples.len() / 6].0 - chord];
    let (shortest, lengths) = (0.003 * length, guess.lengths.unwrap_or([length / 3.0; 2]));
    let mut handles = [0, 1].map(|i| {
        let direction =
            if given[i] == Point::ZERO { near[i].direction().unwrap_or_default() } else { given[i] };
        direction * within(lengths[i], shortest, length)
    });
    // A handle that pushes against its least or its greatest length stops moving, so that the other can settle.
    let (mut best, mut moving, mut is_at_limit) = ((handles, f64::INFINITY), [1.0; 2], [false; 2]);
    for round in 0..8 {
        let cubic = Cubic([Point::ZERO, handles[0], chord + handles[1], chord]);
        let Round { error, steps, gain } = match given.contains(&Point::ZERO) {
            true => improve(&cubic, [0, 1].map(|i| axes(given[i]).map(|axis| axis * moving[i])), samples),
            false => improve(&cubic, [0, 1].map(|i| [given[i] * moving[i]]), samples),
        };
        if error < best.1 {
            best = (handles, error);
        }
        // A cubic that is plainly too long only needs to say by about how much.
        let enough = if error > 3.0 * limit { 0.3 } else { 0.1 };
        if (round > 0 && gain < enough) || error < 0.25 * limit {
            break;
        }
        let damping = (0.2 * length / steps[0].length().max(steps[1].length())).min(1.0);
        for i in 0..2 {
            let moved = handles[i] + steps[i] * damping;
            let direction =
                if given[i] == Point::ZERO { moved.direction().unwrap_or_default() } else { given[i] };
            let (wanted, was_at_limit) = (moved.dot(direction), is_at_limit[i]);
            is_at_limit[i] = !(shortest..=length).contains(&wanted);
            moving[i] = if was_at_limit && is_at_limit[i] { 0.0 } else { moving[i] };
            handles[i] = direction * within(wanted, shortest, length);
        }
    }
    let ([first, second], error) = best;
    guess.lengths = Some([first.length(), second.length()]);
    guess.parameters = samples.iter().map(|&(_, t)| t).collect();
    (Cubic([start, start + first, end + second, end]), error)
}

/// The ways in which a handle may move.
fn axes(direction: Point) -> [Point; 3] {
    if direction == Point::ZERO {
        [Point::X, Point::Y, Point::Z]
    } else {
        [direction, Point::ZERO, Point::ZERO]
    }
}

struct Round {
    /// The largest distance.
    error: f64,
    /// The step of each handle that would lessen the distances most.
    steps: [Point; 2],
    /// The share of their sum of squares that those steps would take away.
    gain: f64,
}

/// Moves each sample's parameter to its nearest point, and finds how the handles should move along their `axes`.
fn improve<const N: usize>(cubic: &Cubic, axes: [[Point; N]; 2], samples: &mut [Sample]) -> Round {
    let [_, p1, p2, p3] = cubic.0;
    let [a, b, c] = [p1 * 3.0, (p2 - p1 * 2.0) * 3.0, p3 + (p1 - p2) * 3.0];
    let project = |point: Point, t: f64| {
        let miss = point - (a + (b + c * t) * t) * t;
        let velocity = a + (b * 2.0 + c * (3.0 * t)) * t;
        let scale = 1.0 / (velocity.dot(velocity) + f64::MIN_POSITIVE);
        let step = within(miss.dot(velocity) * scale, -0.2, 0.2);
        (miss, velocity, scale, within(t + step, 0.0, 1.0) - t)
    };
    samples.iter_mut().for_each(|(point, t)| *t += project(*point, *t).3);

    let axes = axes.as_flattened();
    let (mut error, mut sum, mut matrix, mut pull) = (0.0, 0.0, [[0.0; 6]; 6], [0.0; 6]);
    for (point, t) in samples {
        let (miss, velocity, scale, step) = project(*point, *t);
        // A short step ends where the tangent says.
        let miss = miss - velocity * within(step, -0.01, 0.01);
        let (s, squared) = (1.0 - *t, miss.dot(miss));
        error = if squared > error || squared.is_nan() { squared } else { error };
        sum += squared;
        let shares = [3.0 * s * s * *t, 3.0 * s * *t * *t];
        let mut moves = [Point::ZERO; 6];
        for i in 0..2 * N {
            moves[i] = (axes[i] - velocity * (axes[i].dot(velocity) * scale)) * shares[i / N];
            pull[i] += moves[i].dot(miss);
            (0..=i).for_each(|j| matrix[j][i] += moves[i].dot(moves[j]));
        }
        *t += step;
    }
    let amounts = solve(matrix, pull, 2 * N);
    let steps = [0, 1].map(|handle| (handle * N..(handle + 1) * N).map(|i| axes[i] * amounts[i]).sum());
    Round { error: error.sqrt(), steps, gain: (0..2 * N).map(|i| amounts[i] * pull[i]).sum::<f64>() / sum }
}

/// Gaussian elimination of `count` symmetric equations, of which the upper triangle is given.
#[inline(always)]
fn solve(mut matrix: [[f64; 6]; 6], mut values: [f64; 6], count: usize) -> [f64; 6] {
    // Along a line or a circle, the handles can trade against each other at no cost; this pins them.
    let pin = 1e-7 * (0..count).map(|i| matrix[i][i]).sum::<f64>() + 1e-24;
    for i in 0..count {
        matrix[i][i] += pin;
        for row in i + 1..count {
            let factor = matrix[i][row] / matrix[i][i];
            (row..count).for_each(|column| matrix[row][column] -= factor * matrix[i][column]);
            values[row] -= factor * values[i];
        }
    }
    for i in (0..count).rev() {
        let known: f64 = (i + 1..count).map(|column| matrix[i][column] * values[column]).sum();
        values[i] = (values[i] - known) / matrix[i][i];
    }
    values
}
