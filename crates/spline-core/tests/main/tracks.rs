//! Widths, tilts and orientations stay at their points, whatever is done to the contour.

use std::f64::consts::FRAC_1_SQRT_2;

use proptest::prelude::*;
use spline_core::{
    Arc, BSpline, BSplineOptions, CatmullRom, CatmullRomOptions, Contour, Curve, Ends, Form, Point, Polyline,
    Quaternion, Tolerance, Track, Tracks, Transform,
};

use crate::random;

fn widths(keys: Vec<(f64, f64)>) -> Tracks {
    let mut tracks = Tracks::default();
    tracks.width = Some(Track::new(keys).unwrap());
    tracks
}

fn counted(values: &[f64]) -> Tracks {
    widths((0..).map(f64::from).zip(values.iter().copied()).collect())
}

fn lines(points: &[(f64, f64)], values: &[f64]) -> Contour {
    Contour::from(Polyline::new(points.iter().copied()).unwrap()).with_tracks(counted(values))
}

fn keys(contour: &Contour) -> &[(f64, f64)] {
    contour.tracks().width.as_ref().unwrap().keys()
}

fn point_at(contour: &Contour, place: f64) -> Point {
    let span = (place as usize).min(contour.spans().count() - 1);
    contour.spans().nth(span).unwrap().point_at(place - span as f64)
}

fn at_joints(contour: &Contour) -> Vec<f64> {
    let width = contour.tracks().width.as_ref().unwrap();
    (0..=contour.spans().count()).map(|joint| width.at(joint as f64)).collect()
}

#[test]
fn every_joint_of_a_fit_gets_the_width_of_its_point() {
    // On a parabola, x rises evenly with the parameter, so the width is known everywhere.
    let parabola = BSpline::uniform([(0.0, 0.0), (5.0, 40.0), (10.0, 0.0)], 2).unwrap();
    let source = Contour::from(parabola).with_tracks(counted(&[1.0, 11.0]));
    let tolerance = Tolerance::absolute(1e-4).unwrap();
    let mut fits = vec![source.to_arcs(tolerance).unwrap().value];
    fits.push(Contour::from(source.spaced(3.0, 100).unwrap().value).with_tracks_spaced(&source, 3.0));
    for form in [Form::Polyline, Form::SingleCatmullRom, Form::Bezier, Form::Hermite, Form::BSpline] {
        fits.push(source.rewritten(form, tolerance).unwrap().value);
    }
    for fit in fits {
        for (joint, width) in at_joints(&fit).into_iter().enumerate() {
            assert!((width - 1.0 - point_at(&fit, joint as f64).x).abs() < 2e-4, "joint {joint} of {fit:?}");
        }
    }
}

#[test]
fn a_key_survives_the_joint_that_it_stood_on() {
    let source = lines(&[(0.0, 0.0), (2.0, 0.0), (8.0, 0.0)], &[1.0, 5.0, 1.0]);
    let line = Contour::from(Polyline::new([(0.0, 0.0), (8.0, 0.0)]).unwrap()).with_tracks_of(&source);
    assert_eq!(keys(&line), [(0.0, 1.0), (0.25, 5.0), (1.0, 1.0)]);
    assert_eq!(*line.split_at_keys(), source);
}

#[test]
fn the_way_back_is_told_from_the_way_out() {
    let source = lines(&[(0.0, 0.0), (10.0, 0.0), (0.0, 0.0)], &[0.0, 10.0, 20.0]);
    let spaced = Contour::from(source.spaced(4.0, 100).unwrap().value).with_tracks_spaced(&source, 4.0);
    assert!(at_joints(&spaced).iter().zip(0..).all(|(width, i)| (width - f64::from(4 * i)).abs() < 1e-9));
}

#[test]
fn parts_and_chains_keep_their_widths() {
    let mut chain = lines(&[(0.0, 0.0), (4.0, 0.0), (4.0, 4.0)], &[1.0, 3.0, 7.0]);
    assert_eq!(
        chain.part_between(0.5, 1.25),
        Some(lines(&[(2.0, 0.0), (4.0, 0.0), (4.0, 1.0)], &[2.0, 3.0, 4.0]))
    );
    assert_eq!((chain.part_between(1.0, 1.0), chain.part_between(1.0, 2.5)), (None, None));
    chain.append(lines(&[(3.0, 5.0), (0.0, 5.0)], &[8.0, 9.0]));
    assert_eq!(at_joints(&chain.closed()), [1.0, 3.0, 7.0, 8.0, 9.0, 1.0]);
}

#[test]
fn values_at_points_go_to_the_places_of_those_points() {
    let points = [(0.0, 0.0), (4.0, 1.0), (4.0, 1.0), (6.0, 5.0), (9.0, 4.0)];
    let placed = |curve: Curve| {
        at_joints(&Contour::with_tracks_at_points(curve, &counted(&[1.0, 2.0, 2.0, 4.0, 7.0])))
    };
    let (mut steered, mut periodic) = (CatmullRomOptions::default(), BSplineOptions::default());
    (steered.ends, periodic.closed) = (Some(Ends::Drop), true);
    assert_eq!(placed(CatmullRom::centripetal(points).unwrap().closed().into()), [1.0, 2.0, 4.0, 7.0, 1.0]);
    assert_eq!(placed(CatmullRom::new(points, steered).unwrap().into()), [2.0, 4.0]);
    assert_eq!(placed(BSpline::uniform(points, 3).unwrap().into()), [1.0, 2.0, 7.0]);
    assert_eq!(placed(BSpline::new(points, periodic).unwrap().into()), [2.0, 2.0, 4.0, 7.0, 1.0, 2.0]);
}

fn posed(tilt: f64, orientations: [[f64; 4]; 2]) -> Contour {
    let mut tracks = Tracks::default();
    tracks.tilt = Track::at_joints([0.0, tilt]).ok();
    tracks.orientation = Track::at_joints(orientations.map(Quaternion)).ok();
    Contour::from(Arc::circular(Point::ZERO, 1.0, 0.0, 60.0).unwrap()).with_tracks(tracks)
}

#[track_caller]
fn assert_turned(contour: &Contour, place: f64, due: [f64; 4]) {
    let Quaternion(found) = contour.tracks().orientation.as_ref().unwrap().at(place);
    assert!(((0..4).map(|i| found[i] * due[i]).sum::<f64>().abs() - 1.0).abs() < 1e-12, "{found:?}");
}

#[test]
fn an_orientation_turns_evenly_and_with_the_axes() {
    let about_z =
        |degrees: f64| [0.0, 0.0, (degrees / 2.0).to_radians().sin(), (degrees / 2.0).to_radians().cos()];
    let contour = posed(0.0, [about_z(0.0), about_z(120.0).map(|part| -part)]);
    assert_turned(&contour, 0.25, about_z(30.0));
    assert_turned(&contour.transformed(&Transform::rotation(Point::Z, 100.0)).unwrap(), 1.0, about_z(220.0));
    assert_turned(&contour.transformed(&Transform::scaling(-1.0, 1.0, 1.0)).unwrap(), 1.0, about_z(-120.0));
    let upright = contour.transformed(&Transform::Y_UP_TO_Z_UP).unwrap();
    assert_turned(&upright, 0.0, [FRAC_1_SQRT_2, 0.0, 0.0, FRAC_1_SQRT_2]);
    assert_turned(&upright.transformed(&Transform::Z_UP_TO_Y_UP).unwrap(), 1.0, about_z(120.0));
}

#[test]
fn a_tilt_changes_sign_in_a_mirror_and_backwards() {
    let contour = posed(0.5, [[0.0, 0.0, 0.0, 1.0]; 2]);
    let tilts = |contour: Contour| contour.tracks().tilt.clone().unwrap().keys().to_vec();
    assert_eq!(tilts(contour.reversed()), [(0.0, -0.5), (1.0, 0.0)]);
    assert_eq!(
        tilts(contour.transformed(&Transform::scaling(1.0, -2.0, 1.0)).unwrap()),
        [(0.0, 0.0), (1.0, -0.5)]
    );
    assert_eq!(
        tilts(contour.transformed(&Transform::scaling(-1.0, -1.0, 1.0)).unwrap()),
        [(0.0, 0.0), (1.0, 0.5)]
    );
}

proptest! {
    #![proptest_config(random::cases(48))]

    #[test]
    fn a_peak_stays_at_its_point(curve in random::curve(), share in 0.05..0.95) {
        let end = curve.spans().count() as f64;
        let source = Contour::from(curve).with_tracks(widths(vec![(0.0, 1.0), (share * end, 9.0), (end, 1.0)]));
        let (due, tolerance) = (point_at(&source, share * end), Tolerance::absolute(1e-2).unwrap());
        let peak = |contour: &Contour| point_at(contour, keys(contour).iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap().0);

        prop_assert!(peak(&source.reversed()).distance(due) < 1e-6);
        prop_assert!(peak(&source.split_at_keys()).distance(due) < 1e-6);
        let shear = Transform::linear([Point::new(1.0, 0.5, 0.0), Point::Y * -2.0, Point::Z]);
        prop_assert!(peak(&source.transformed(&shear).unwrap()).distance(shear.point(due)) < 1e-6);
        for form in [Form::Polyline, Form::Bezier, Form::BSpline, Form::CatmullRom, Form::SingleCatmullRom] {
            let fit = source.rewritten(form, tolerance).unwrap();
            let gap = peak(&fit.value).distance(due);
            prop_assert!(gap <= 2.0 * fit.bound + 1e-6, "{:?}: {}", form, gap);
        }
    }
}
