use spline_svg::{ReadOptions, Reading, from_usvg, usvg};

use crate::{fixture, fixture_bytes, names};

fn through_usvg(name: &str) -> Reading {
    let tree = usvg::Tree::from_data(&fixture_bytes(name), &Default::default(), &Default::default()).unwrap();
    from_usvg(&tree, &ReadOptions::default()).unwrap()
}

#[test]
fn a_tree_gives_what_its_file_does() {
    for name in [
        "logo",
        "letter-with-holes",
        "closing-edge",
        "colours",
        "transform-order",
        "hidden-by-class",
        "clear-outline",
    ] {
        let (ours, mut theirs) = (fixture(name).document, through_usvg(name).document);
        if name == "transform-order" {
            // Under a scale of 2 by 3, a tree's stroke gets the mean. Only the file's is measured across its line.
            let width = theirs.shapes[0].style.stroke_width.replace(3.0).unwrap();
            assert!((width - 6_f64.sqrt()).abs() < 1e-4);
        }
        assert_eq!((names(&ours), ours.unit), (names(&theirs), theirs.unit));
        for (ours, theirs) in ours.shapes.iter().zip(&theirs.shapes) {
            let [a, b] = [ours, theirs].map(|shape| shape.bounds().unwrap());
            assert!(a.min.distance(b.min) + a.max.distance(b.max) < 0.01, "{name}: {a:?} {b:?}");
            let [a, b] = [ours, theirs].map(|shape| {
                let closed: Vec<_> = shape.contours.iter().map(|contour| contour.is_closed()).collect();
                let width = shape.style.stroke_width.map(|width| (width * 1e4).round());
                (shape.style.fill, shape.style.stroke, shape.style.fill_rule, width, closed)
            });
            assert_eq!(a, b, "{name}");
        }
    }
}
