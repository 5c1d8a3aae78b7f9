//! The change of basis in other dimensions, and for surfaces.

use std::array::from_fn;

use spline_core::{Basis, Error, UniformMatrix};

#[track_caller]
fn assert_same<const N: usize>(found: &[[f64; N]], expected: &[[f64; N]]) {
    assert_eq!(found.len(), expected.len());
    let mut pairs = found.as_flattened().iter().zip(expected.as_flattened());
    assert!(pairs.all(|(a, b)| (a - b).abs() < 1e-12), "{found:?} is not {expected:?}");
}

#[test]
fn each_of_five_coordinates_is_converted_alone() {
    // The Bézier coefficients of 1, t, t², t³ and 0.
    let powers: [[f64; 5]; 4] = from_fn(|i| from_fn(|axis| f64::from(i == axis)));
    let expected = [[3, 0, 0, 0, 0], [3, 1, 0, 0, 0], [3, 2, 1, 0, 0], [3, 3, 3, 3, 0]];
    assert_same(
        &Basis::power().convert_coordinates(powers, &Basis::bezier()),
        &expected.map(|row| row.map(|n| f64::from(n) / 3.0)),
    );
}

#[test]
fn a_patch_of_a_product_is_the_product_of_its_factors() {
    // u·v², whose Bézier coefficients are (0, 1, 2, 3) / 3 times (0, 0, 1, 3) / 3.
    let patch = Basis::power()
        .convert_patch(from_fn(|i| from_fn(|j| [f64::from((i, j) == (1, 2))])), &Basis::bezier());
    for (i, row) in (0..).zip(patch) {
        assert_same(&row, &[0.0, 0.0, 1.0, 3.0].map(|share| [f64::from(i) * share / 9.0]));
    }
}

#[test]
fn a_uniform_patch_can_have_two_degrees() {
    let rows = [1.0, 3.0, 7.0].map(|height| [0.0, 6.0, 0.0, 0.0].map(|x| [x * height, height]));
    let [cubic, quadratic] = [3, 2].map(|degree| UniformMatrix::b_spline_to_bezier(degree).unwrap());
    let patch = cubic.apply_patch(&quadratic, &rows).unwrap();
    assert!(patch.value.len() == 3 && patch.bound < 1e-12);
    for (row, height) in patch.value.iter().zip([2.0, 3.0, 5.0]) {
        assert_same(row, &[4.0, 4.0, 2.0, 1.0].map(|x| [x * height, height]));
    }
    let steep = UniformMatrix::bezier_to_b_spline(7).unwrap();
    assert!(matches!(steep.apply_patch(&steep, &[[[0.0]; 8]; 8]), Err(Error::IllConditioned { .. })));
}
