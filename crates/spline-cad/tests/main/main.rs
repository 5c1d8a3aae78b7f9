//! Trimming, joining and placing, against closed forms.

mod joining;
mod scenes;
mod trimming;

use spline_core::Point;

#[track_caller]
fn assert_near(found: Point, due: impl Into<Point>) {
    let due = due.into();
    assert!(found.distance(due) <= 1e-11 * (1.0 + due.length()), "{found:?} is not {due:?}");
}

#[test]
fn a_real_has_a_point_and_a_capital_exponent() {
    let spelt = [(3.0, "3."), (-0.0, "0."), (0.25, "0.25"), (1e-20, "1.E-20"), (-2.5e-300, "-2.5E-300")];
    for (value, due) in spelt {
        let mut text = Vec::new();
        spline_cad::push_real(&mut text, value);
        assert_eq!(String::from_utf8(text).unwrap(), due);
    }
}
