use spline_core::{Arc, Curve, Point, Shape, Tolerance};
use spline_svg::svg::node::element::path::Data;
use spline_svg::{Profile, ReadOptions, WriteOptions};

use crate::write::write_with;
use crate::{fixture, read};

#[test]
fn a_tree_holds_what_the_file_does() {
    let mut logo = fixture("logo").document;
    logo.shapes[0].name = Some("a & <b>".to_owned());
    for &profile in Profile::ALL {
        let mut options = WriteOptions::default();
        options.profile = profile;
        let (tree, _) = spline_svg::to_svg_document(&logo, &options).unwrap();
        let file = write_with(&logo, |options| options.profile = profile).0;
        assert_eq!(spline_svg::from_svg_document(&tree, &ReadOptions::default()).unwrap(), read(file));
    }
}

#[test]
fn path_data_keeps_its_arcs_on_the_way_in() {
    let shape = spline_svg::from_path_data(&Data::parse("M1 2a5 5 0 0 1 10 0z").unwrap()).unwrap();
    let [Curve::Arc(arc), _] = shape.contours[0].curves() else { panic!("{shape:?}") };
    assert_eq!((arc.center(), arc.radius()), (Point::xy(6.0, 2.0), Some(5.0)));
    assert!(spline_svg::from_path_data(&Data::new().line_to((1, 2))).is_err());
}

#[test]
fn path_data_is_within_its_bound_on_the_way_out() {
    let center = Point::xy(1000.1, 0.0);
    let circle = Shape::from(Arc::circle(center, 3.0).unwrap());
    let (data, bound) = spline_svg::to_path_data(&circle, Tolerance::absolute(1e-3).unwrap()).unwrap();
    let back = spline_svg::from_path_data(&data).unwrap();
    let points =
        back.contours[0].spans().flat_map(|span| (0..20).map(move |i| span.point_at(f64::from(i) / 20.0)));
    let worst = points.map(|point| (point.distance(center) - 3.0).abs()).fold(0.0, f64::max);
    assert!(back.contours[0].is_closed() && worst <= bound && bound < 1.1e-3, "{worst} {bound}");
}
