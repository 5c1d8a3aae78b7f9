//! The `dxf` crate as a second reader, and as a user's own model.

use dxf::entities::{Entity, EntityType, Insert, Spline};
use dxf::{Block, Drawing};
use spline_core::{Curve, Point};
use spline_dxf::{Profile, ReadOptions, from_drawing, to_drawing};

use crate::{fixture, options, read, write};

#[test]
fn the_dxf_crate_reads_every_profile_as_we_do() {
    for name in ["bracket", "nested-blocks", "weighted-circle", "cyrillic-layer", "hatch-with-hole"] {
        let mut document = read(fixture(name)).document;
        for &profile in Profile::ALL {
            // It drops the extended data of a POLYLINE.
            let keeps_names = !matches!(profile, Profile::Polylines | Profile::Lines);
            document.shapes[0].name = keeps_names.then(|| "Träger".to_owned());
            let (drawing, _) = to_drawing(&document, &options(profile)).unwrap();
            let theirs = from_drawing(&drawing, &ReadOptions::default()).unwrap().document;
            assert_eq!(theirs, read(write(&document, &options(profile)).0).document, "{name} {profile:?}");
        }
    }
}

#[test]
fn a_spline_arrives_as_a_typed_entity() {
    let (drawing, _) =
        to_drawing(&read(fixture("weighted-circle")).document, &options(Profile::Exact)).unwrap();
    let EntityType::Spline(spline) = &drawing.entities().next().unwrap().specific else { panic!() };
    assert_eq!((spline.degree_of_curve, spline.control_points.len()), (2, 9));
    assert_eq!(spline.weight_values[1], 0.5_f64.sqrt());
}

#[test]
fn a_new_drawing_keeps_its_splines_blocks_and_every_digit() {
    let points: Vec<Point> = (0..40_000).map(|i| Point::xy(f64::from(i) / 3e9, f64::from(i % 2))).collect();
    let spline = Spline {
        degree_of_curve: 1,
        knot_values: (0..40_002).map(f64::from).collect(),
        control_points: points.iter().map(|point| dxf::Point::new(point.x, point.y, 0.0)).collect(),
        ..Spline::default()
    };
    let entities = vec![Entity::new(EntityType::Spline(spline))];
    let mut drawing = Drawing::new();
    drawing.add_block(Block { name: "zigzag".to_owned(), entities, ..Block::default() });
    drawing.add_entity(Entity::new(EntityType::Insert(Insert {
        name: "zigzag".to_owned(),
        ..Insert::default()
    })));
    let document = from_drawing(&drawing, &ReadOptions::default()).unwrap().document;
    assert_eq!(document.curves().map(Curve::points).collect::<Vec<_>>(), [&points]);
}
