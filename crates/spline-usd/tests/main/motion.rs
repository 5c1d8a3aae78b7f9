use std::f64::consts::TAU;

use spline_core::{Document, Hermite, HermiteOptions, Point, Quaternion};
use spline_usd::{ReadOptions, Reading, Up, WriteOptions};

use crate::{fixture, layer, parse, said, written};

fn animated(text: &str) -> Reading {
    let mut options = ReadOptions::default();
    options.animate = true;
    spline_usd::read(text.as_bytes(), &options).unwrap()
}

/// The seconds, the place and the orientation at each point of the path of this name.
fn poses(document: &Document, name: &str) -> Vec<(f64, Point, Quaternion)> {
    let contour =
        &document.shapes.iter().find(|shape| shape.name.as_deref() == Some(name)).unwrap().contours[0];
    let (curve, track) = (&contour.curves()[0], contour.tracks().orientation.as_ref().unwrap());
    let keys = curve.times().unwrap().iter().zip(curve.points()).enumerate();
    keys.map(|(i, (&time, &point))| (time, point, track.at(i as f64))).collect()
}

fn require_turntable(poses: &[(f64, Point, Quaternion)]) {
    assert_eq!(poses.len(), 9);
    for &(time, point, Quaternion([_, _, z, w])) in poses {
        let angle = TAU * time / 2.0;
        assert!(point.distance(Point::new(5.0 * angle.cos(), 5.0 * angle.sin(), 1.0)) < 1e-9, "{time}");
        assert!((z * (angle / 2.0).sin() + w * (angle / 2.0).cos()).abs() > 1.0 - 1e-6, "{time}");
    }
}

#[test]
fn a_camera_on_a_turntable_goes_round_and_is_written_so_with_either_axis_up() {
    let document = animated(&fixture("turntable.usda")).document;
    require_turntable(&poses(&document, "shot"));
    for up in [Up::Y, Up::Z] {
        let mut options = WriteOptions::default();
        (options.animate, options.fps, options.up) = (true, Some(4.0), Some(up));
        let (text, report) = written(&document, &options);
        assert!(report.warnings.is_empty());
        require_turntable(&poses(&animated(&text).document, "shot_motion"));
    }
}

#[test]
fn motion_that_is_not_read_is_told_and_a_spline_gives_its_first_knot() {
    let reading = parse(&fixture("turntable.usda")).unwrap();
    assert_eq!(
        reading.document.curves().map(|curve| curve.end()).collect::<Vec<_>>(),
        [Point::new(0.0, 1.0, 2.0)]
    );
    insta::assert_snapshot!(said(&reading));
}

#[test]
fn samples_that_change_nothing_are_no_animation() {
    let still =
        "{ float xformOp:rotateZ.timeSamples = { 1: 0, 2: 0 }; token[] xformOpOrder = [\"xformOp:rotateZ\"]
        float other.timeSamples = { 1: 0, 2: 5 }; ";
    assert_eq!(said(&parse(&layer(&crate::line("a", 1).replace("{ ", still))).unwrap()), "");
}

#[test]
fn a_reference_shifts_and_stretches_time() {
    let prims = r#"class Xform "move" {
        double3 xformOp:translate.timeSamples = { 0: (0, 0, 0), 24: (1, 0, 0) }
        token[] xformOpOrder = ["xformOp:translate"]
    }
    def "late" (references = </move> (offset = 48; scale = 2)) {}"#;
    let times: Vec<f64> =
        poses(&animated(&layer(prims)).document, "late").iter().map(|pose| pose.0).collect();
    assert_eq!(times, [2.0, 4.0]);
}

#[test]
fn a_curve_is_sampled_at_each_frame_and_each_key() {
    // x is the square of the time.
    let mut timing = HermiteOptions::default();
    timing.times = Some(vec![0.25, 1.25]);
    let fall = Hermite::new([(0.0625, 0.0), (1.5625, 0.0)], [(0.5, 0.0), (2.5, 0.0)], timing).unwrap();
    let mut options = WriteOptions::default();
    (options.animate, options.fps) = (true, Some(2.0));
    let (text, _) = written(&fall.into(), &options);
    assert!(text.contains("startTimeCode = 0.5\n    endTimeCode = 2.5"));
    let poses = poses(&animated(&text).document, "motion");
    assert_eq!(poses.iter().map(|pose| pose.0).collect::<Vec<_>>(), [0.25, 0.5, 1.0, 1.25]);
    assert!(poses.iter().all(|(time, point, _)| (point.x - time * time).abs() < 1e-14));
}
