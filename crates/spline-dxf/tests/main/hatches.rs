//! Hatches with patterns, islands and gradients.

use spline_core::{Color, Contour, Point};
use spline_dxf::{Hatches, Reading};

use crate::{assert_near, drawing, drawing_with, fixture, messages, read, read_with, refusal};

const SQUARE: &str = "92 3 93 4 10 0 20 0 10 10 20 0 10 10 20 10 10 0 20 10";

fn hatch(loops: &str, style: u8, families: &str) -> String {
    format!("0 HATCH 2 NAME 70 0 91 1 {loops} 75 {style} 76 1 52 30 41 7 78 1 {families} 98 0")
}

fn lines(reading: &Reading) -> Vec<[Point; 2]> {
    reading.document.contours().map(|line| [line.start(), line.end()]).collect()
}

fn length(reading: &Reading) -> f64 {
    lines(reading).iter().map(|[from, to]| from.distance(*to)).sum()
}

#[test]
fn lines_end_exactly_on_a_curved_boundary() {
    let circle = "92 1 93 1 72 2 10 0 20 0 40 5 50 0 51 360 73 1";
    let reading = read(drawing(&hatch(circle, 0, "53 0 43 0 44 0 45 0 46 1")));
    assert!(reading.warnings.is_empty() && reading.document.shapes[0].style.fill.is_none());
    // The lines at the top and the bottom only touch it.
    assert_eq!(lines(&reading).len(), 9);
    for ([from, to], y) in lines(&reading).into_iter().zip((-4..=4).map(f64::from)) {
        assert_near(from, [-(25.0 - y * y).sqrt(), y]);
        assert_near(to, [(25.0 - y * y).sqrt(), y]);
    }
}

#[test]
fn lines_through_corners_cover_the_area() {
    let diamond = "92 3 93 4 10 0 20 -4 10 4 20 0 10 0 20 4 10 -4 20 0";
    assert!((length(&read(drawing(&hatch(diamond, 0, "53 0 45 0 46 -1")))) - 32.0).abs() < 1e-12);
    let diagonals = read(drawing(&hatch(SQUARE, 0, "53 45 45 -1 46 1")));
    assert!((length(&diagonals) * 2_f64.sqrt() - 100.0).abs() < 1e-9);
}

#[test]
fn dashes_count_from_each_lines_own_base_point() {
    let reading = read(drawing(&hatch(SQUARE, 0, "53 0 43 1 44 2 45 2 46 6 79 4 49 4 49 -1 49 0 49 -2")));
    let found: Vec<_> = lines(&reading).iter().map(|[from, to]| (from.y, from.x, to.x)).collect();
    let low = [(2.0, 1.0, 5.0), (2.0, 6.0, 6.0), (2.0, 8.0, 10.0)];
    let high = [(8.0, 1.0, 1.0), (8.0, 3.0, 7.0), (8.0, 8.0, 8.0)];
    assert_eq!(found, [low, high].concat());
}

#[test]
fn the_style_chooses_the_islands() {
    let island = |flags, low, high| {
        format!("92 {flags} 93 4 10 {low} 20 {low} 10 {high} 20 {low} 10 {high} 20 {high} 10 {low} 20 {high}")
    };
    let loops = format!("{SQUARE} {} {}", island(18, 2, 8), island(2, 4, 6));
    for (style, across, solid_loops) in [(0, 6.0, 3), (1, 4.0, 2), (2, 10.0, 1)] {
        let file = hatch(&loops, style, "53 0 44 5 46 20");
        assert_eq!(length(&read(drawing(&file))), across);
        assert_eq!(read(drawing(&file.replace("70 0", "70 1"))).document.contours().count(), solid_loops);
    }
}

#[test]
fn outlines_are_neither_filled_nor_a_loss() {
    let reading = read_with(fixture("section"), |options| options.hatches = Hatches::Outlines).unwrap();
    assert!(reading.warnings.is_empty() && reading.document.shapes[0].style.fill.is_none());
    assert_eq!(
        reading.document.shapes[0].contours.iter().map(Contour::is_closed).collect::<Vec<_>>(),
        [true; 2]
    );
}

#[test]
fn a_pattern_that_cannot_be_drawn_leaves_its_outline_and_a_warning() {
    let specks = "53 0 44 5 46 20 49 1e-9 49 -1e-9";
    for families in ["", "53 0 46 1e-9", "53 0 45 0 46 0", "53 0 45 3 46 0", "53 0 44 1e40 46 1", specks] {
        let reading = read(drawing(&hatch(SQUARE, 0, families)));
        let [shape] = &reading.document.shapes[..] else { panic!() };
        assert!(shape.contours[0].is_closed() && shape.style.fill.is_none());
        assert!(reading.warnings.has_loss() && messages(&reading)[0].contains("--hatches outlines"));
    }
}

#[test]
fn the_limit_is_for_all_hatches_and_their_copies() {
    let hundred = hatch(SQUARE, 0, "53 0 44 0.05 46 0.1");
    let file = drawing(&format!("{hundred} {hundred}"));
    let shapes = read_with(file, |options| options.limits.points = 300).unwrap().document.shapes;
    assert_eq!([shapes[0].contours.len(), shapes[1].contours.len()], [100, 1]);
    let block = format!("0 SECTION 2 BLOCKS 0 BLOCK 2 B {hundred} 0 ENDBLK 0 ENDSEC");
    let copies = drawing_with(&block, "0 INSERT 2 B 70 300 71 300 44 10 45 10");
    assert!(refusal(&copies).contains("limit"));
    assert!(read_with(copies, |_| {}).unwrap_err().help().unwrap().contains("--hatches outlines"));
}

#[test]
fn a_gradient_is_filled_with_the_mean_of_its_colours() {
    let stops = "450 1 453 2 463 0 63 5 421 200 463 1 63 1";
    let reading = read(drawing(&format!("0 HATCH 70 1 91 1 {SQUARE} 75 0 98 0 {stops}")));
    assert_eq!(reading.document.shapes[0].style.fill, Some(Color([127, 0, 100])));
    assert_eq!(messages(&reading), ["a hatch with a gradient is filled with one colour"]);
}
