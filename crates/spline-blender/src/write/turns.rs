//! Orientations as keyframes of a quaternion.

use spline_core::Quaternion;

/// W, x, y and z, in Blender's order.
type Parts = [f64; 4];

/// An orientation for each key of a motion. Blender blends each part by itself, so the handles have the velocity
/// of an even turn from one key to the next.
pub(super) struct Turns {
    pub(super) keys: Vec<Parts>,
    /// The handles before the keys, and those after.
    pub(super) sides: [Vec<Parts>; 2],
}

impl Turns {
    pub(super) fn new(orientations: impl Iterator<Item = Quaternion>) -> Self {
        let mut keys = Vec::<Parts>::new();
        for Quaternion([x, y, z, w]) in orientations {
            let length = [x, y, z, w].into_iter().fold(0.0, f64::hypot);
            let key =
                if length > 0.0 { [w, x, y, z].map(|part| part / length) } else { [1.0, 0.0, 0.0, 0.0] };
            // Of the two quaternions of an orientation, the nearer one turns the short way.
            let is_far = keys.last().is_some_and(|&last| dot(last, key) < 0.0);
            keys.push(if is_far { key.map(|part| 0.0 - part) } else { key });
        }
        let sides = [-1, 1].map(|side| {
            let neighbour = |i: usize| keys.get(i.wrapping_add_signed(side)).unwrap_or(&keys[i]);
            (0..keys.len()).map(|i| handle(keys[i], *neighbour(i))).collect()
        });
        Self { keys, sides }
    }
}

fn dot(a: Parts, b: Parts) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A third of the great circle's length towards `other`, along its tangent at `key`.
fn handle(key: Parts, other: Parts) -> Parts {
    let cosine = dot(key, other).min(1.0);
    let angle = cosine.acos();
    let reach = if angle > 1e-6 { angle / angle.sin() } else { 1.0 } / 3.0;
    std::array::from_fn(|i| key[i] + (other[i] - cosine * key[i]) * reach)
}
