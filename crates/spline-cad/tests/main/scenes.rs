use spline_cad::{Appearance, Block, Content, Item, ReadOptions, Scene};
use spline_core::{Point, Polyline, Transform, Unit};
use spline_io::{ErrorKind, Reading, Result};

use crate::assert_near;

/// Each of `levels` blocks holds the next `copies` times, each a step further up, and the last holds `last`.
fn tower(levels: usize, copies: usize, last: Content, millimeters: f64) -> Result<Reading> {
    let item = |content| Item { appearance: Appearance::default(), content };
    let block = |level: usize, items| Block {
        name: Some(level.to_string().into()),
        subject: format!("block {level}"),
        items,
    };
    let next = |level: usize| item(Content::Instance(level + 1, Box::new(Transform::translation(Point::Z))));
    let mut blocks: Vec<Block> =
        (0..levels).map(|level| block(level, (0..copies).map(|_| next(level)).collect())).collect();
    blocks.push(block(levels, vec![item(last)]));
    Scene { blocks, millimeters: Some(millimeters), ..Scene::default() }.draw(&ReadOptions::default())
}

fn line() -> Content {
    Content::Contours(vec![Polyline::new([Point::ZERO, Point::X]).unwrap().into()])
}

#[test]
fn every_placement_is_drawn_in_groups_of_its_own() {
    let document = tower(3, 2, line(), 25.4).unwrap().document;
    assert_eq!((document.shapes.len(), document.unit), (8, Some(Unit::Inch)));
    document.curves().for_each(|curve| assert_near(curve.end(), [1.0, 0.0, 3.0]));
    let [first, second] = [0, 1].map(|i| &document.shapes[i].groups);
    assert!(first[..3] == second[..3] && first[3] != second[3] && first[3].name == second[3].name);
}

#[test]
fn a_unit_with_no_name_becomes_millimetres() {
    let document = tower(0, 0, line(), 7.0).unwrap().document;
    assert_eq!(document.unit, Some(Unit::Millimeter));
    assert_near(document.shapes[0].contours[0].end(), [7.0, 0.0]);
}

#[test]
fn blocks_that_multiply_nest_or_loop_are_refused_before_they_are_drawn() {
    assert_eq!(tower(100, 2, Content::Contours(Vec::new()), 1.0).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(tower(10_000, 1, line(), 1.0).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        tower(3, 1, Content::Instance(1, Box::default()), 1.0).unwrap_err().message(),
        "block 1 contains itself"
    );
}
