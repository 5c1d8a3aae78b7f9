//! Widths, tilts and motions.

use std::f64::consts::FRAC_1_SQRT_2;

use serde_json::{Value, json};
use spline_blender::WriteOptions;
use spline_core::{
    Arc, CatmullRom, CatmullRomOptions, Contour, Curve, Document, Form, Hermite, HermiteOptions, Point,
    Polyline, Quaternion, Timing, Tolerance, Track, Tracks, Unit,
};

use crate::{data, data_with, messages, reading};

fn log(points: &[[f64; 2]], times: &[f64]) -> Contour {
    let mut options = CatmullRomOptions::default();
    options.timing = Some(Timing::Times(times.into()));
    CatmullRom::new(points.iter().copied(), options).unwrap().into()
}

fn animated(contour: Contour) -> Value {
    data_with(&contour.into(), &WriteOptions::default().with_animate(true)).0
}

#[test]
fn a_width_between_joints_gets_a_point_and_returns() {
    let line = Contour::from(Polyline::new([[0.0, 0.0], [8.0, 0.0]]).unwrap());
    let bend = Contour::from(CatmullRom::centripetal([[0.0, 0.0], [4.0, 3.0], [8.0, 0.0]]).unwrap());
    for contour in [line, bend, Arc::circular(Point::ZERO, 5.0, 0.0, 170.0).unwrap().into()] {
        let (mut tracks, end) = (Tracks::default(), contour.spans().count() as f64);
        tracks.width = Some(Track::new(vec![(0.0, 1.0), (0.25, 7.0), (end, 2.0)]).unwrap());
        tracks.tilt = Some(Track::new(vec![(0.0, 0.0), (end, -1.0)]).unwrap());
        let widest = contour.spans().next().unwrap().point_at(0.25);
        let mut document = Document::from(contour.with_tracks(tracks));
        document.unit = Some(Unit::Millimeter);

        let returned = reading(&data(&document).0.to_string()).document.in_unit(Unit::Millimeter).unwrap();
        let contour = returned.contours().next().unwrap();
        let [width, tilt] =
            [&contour.tracks().width, &contour.tracks().tilt].map(|own| own.as_ref().unwrap());
        assert!(contour.spans().next().unwrap().end().distance(widest) < 1e-12);
        for (found, due) in
            [(width.at(0.0), 1.0), (width.at(1.0), 7.0), (width.at(9.0), 2.0), (tilt.at(9.0), -1.0)]
        {
            assert!((found - due).abs() < 1e-12, "{found}, not {due}");
        }
    }
}

#[test]
fn a_hold_stands_still_but_given_tangents_loop() {
    let hold = log(&[[0.0, 0.0], [3.0, 0.0], [3.0, 0.0], [3.0, 6.0]], &[0.0, 1.0, 2.0, 3.0]);
    let rewritten = hold.rewritten(Form::Hermite, Tolerance::default()).unwrap().value;
    let mut options = HermiteOptions::default();
    options.times = Some(vec![0.0, 1.0, 2.0, 3.0]);
    let given = Hermite::new(hold.curves()[0].points().to_vec(), [[3.0, 3.0]; 4], options).unwrap();
    for (contour, handle) in [(hold, [3, 0, 0]), (rewritten, [3, 0, 0]), (given.into(), [4, 1, 0])] {
        let data = animated(contour);
        assert_eq!(data["objects"][0]["motions"][0]["right"].as_array().unwrap()[3..6], handle);
        assert!(reading(&data.to_string()).warnings.is_empty());
    }
}

#[test]
fn a_log_returns_with_its_clock_and_turns_the_short_way() {
    let times = [1_700_000_000.25, 1_700_000_001.0, 1_700_000_003.5];
    let mut tracks = Tracks::default();
    let turns = [[0.0, 0.0, 0.0, 2.0], [0.0, 0.0, -FRAC_1_SQRT_2, -FRAC_1_SQRT_2], [0.0, 0.0, 1.0, 0.0]];
    tracks.orientation = Some(Track::at_joints(turns.map(Quaternion)).unwrap());
    let contour = log(&[[0.0, 0.0], [4.0, 1.0], [5.0, 6.0]], &times).with_tracks(tracks);
    let data = animated(contour.clone());
    assert_eq!((&data["splinecast-blender"], &data["start"]), (&json!(2), &json!(times[0])));

    let returned = reading(&data.to_string()).document;
    let [curve]: [&Curve; 1] = returned.curves().collect::<Vec<_>>().try_into().unwrap();
    assert_eq!(curve.times(), Some(&times[..]));
    let time = times[1] + 1.0;
    assert!(curve.point_at(time).unwrap().distance(contour.curves()[0].point_at(time).unwrap()) < 1e-12);
    let keys = returned.shapes[0].contours[0].tracks().orientation.as_ref().unwrap().keys();
    for (&(_, Quaternion([_, _, z, w])), degrees) in keys.iter().zip([0.0, 90.0, 180.0]) {
        assert!((2.0 * z.atan2(w).to_degrees() - degrees).abs() < 1e-9);
    }
}

#[test]
fn keyframes_are_a_path_unless_they_stray_from_their_spline() {
    let mut data = animated(log(&[[0.0, 0.0], [4.0, 1.0], [5.0, 6.0]], &[0.0, 1.0, 2.0]));
    assert_eq!(data["splinecast-blender"], 1);
    data["objects"][0]["splines"][0]["right"][0] = json!(2.5);
    assert!(messages(&reading(&data.to_string()).warnings).contains("keyframes"));
    data["objects"][0]["splines"] = json!([]);
    let alone = reading(&data.to_string());
    assert!(alone.warnings.is_empty());
    assert_eq!(alone.document.curves().next().unwrap().point_at(1.0).unwrap(), Point::xy(4.0, 1.0));
}
