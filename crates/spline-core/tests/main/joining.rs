//! Joining drawings as they come: with doubled lines, gaps, styles and tracks.

use spline_core::{Contour, Dashes, Document, LineCap, Point, Polyline, Shape, Track, Tracks};

fn line(from: [f64; 2], to: [f64; 2]) -> Contour {
    Polyline::new([from, to]).unwrap().into()
}

fn sides(corners: [[f64; 2]; 4]) -> Vec<Contour> {
    (0..4).map(|i| line(corners[i], corners[(i + 1) % 4])).collect()
}

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];

/// The lengths of the loops, and of what stays open.
fn lengths(pieces: Vec<Contour>) -> [Vec<f64>; 2] {
    let chains = Contour::joined(pieces, 0.01).unwrap().value;
    [true, false]
        .map(|closed| chains.iter().filter(|c| c.is_closed() == closed).map(|c| c.length().round()).collect())
}

#[test]
fn a_doubled_side_is_left_over_wherever_it_stands() {
    for (copy, length) in [(line([4.0, 0.001], [0.0, 0.0]), 4.0), (line([0.0, 0.0], [1.0, 0.0]), 1.0)] {
        for place in 0..=4 {
            let mut pieces = sides(SQUARE);
            pieces.insert(place, copy.clone());
            assert_eq!(lengths(pieces), [vec![16.0], vec![length]]);
        }
    }
}

#[test]
fn outlines_that_share_sides_each_close() {
    let neighbour = sides(SQUARE.map(|[x, y]| [x + 4.0, y]));
    assert_eq!(lengths([sides(SQUARE), neighbour].concat()), [vec![16.0; 2], vec![]]);
    assert_eq!(lengths([sides(SQUARE), sides(SQUARE)].concat()), [vec![16.0; 2], vec![]]);
}

#[test]
fn a_pile_of_copies_stays_loose() {
    assert_eq!(lengths(vec![line([0.0, 0.0], [1.0, 0.0]); 500]), [vec![], vec![1.0; 500]]);
}

#[test]
fn dashes_and_caps_keep_pieces_apart() {
    let mut shapes: Vec<Shape> = sides(SQUARE).into_iter().map(Shape::from).collect();
    shapes[0].dashes = Dashes::new(&[1.0], 0.0).unwrap();
    shapes[1].style.line_cap = Some(LineCap::Round);
    let joined = Document::new(shapes, None).joined(0.01).unwrap().value;
    assert!(joined.contours().map(Contour::length).eq([4.0, 4.0, 8.0]));
}

#[test]
fn the_narrowest_gap_comes_first() {
    let pieces =
        vec![line([0.0, 0.0], [4.0, 0.0]), line([4.0, 0.5], [4.0, 4.0]), line([3.9, 4.0], [0.0, 4.0])];
    let gaps = Document::from(Shape::new(pieces)).open_gaps();
    assert_eq!(
        gaps[..2],
        [[[4.0, 4.0], [3.9, 4.0]], [[4.0, 0.0], [4.0, 0.5]]].map(|gap| gap.map(Point::from))
    );
}

#[test]
fn widths_run_on_across_a_bridge_and_a_reversed_piece() {
    let wide = |contour: Contour, widths: [f64; 2]| {
        let mut tracks = Tracks::default();
        tracks.width = Some(Track::at_joints(widths).unwrap());
        contour.with_tracks(tracks)
    };
    let pieces = vec![
        wide(line([0.0, 0.0], [1.0, 0.0]), [1.0, 2.0]),
        wide(line([2.0, 0.0], [1.005, 0.0]), [4.0, 3.0]),
        line([2.0, 0.0], [3.0, 0.0]),
    ];
    let [chain, _] = &Contour::joined(pieces, 0.01).unwrap().value[..] else { panic!("not two contours") };
    assert_eq!(
        chain.tracks().width.as_ref().unwrap().keys(),
        [(0.0, 1.0), (1.0, 2.0), (2.0, 3.0), (3.0, 4.0)]
    );
}
