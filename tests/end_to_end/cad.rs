//! STEP, IGES and Rhino give back what they were given.

use splinecast::spline_core::{
    Arc, BSpline, CatmullRom, Color, Contour, Curve, Point, Polyline, Shape, Unit,
};
use splinecast::{Document, Format, ReadOptions, WriteOptions};

const FORMATS: [Format; 3] = [Format::Step, Format::Iges, Format::Rhino];

fn contours() -> Vec<Contour> {
    let center = Point::new(7.0, -2.0, 1.0);
    let arc = |axes: [[f64; 3]; 2], start, sweep| {
        Curve::from(Arc::new(center, axes.map(Point::from), start, sweep).unwrap())
    };
    let (tilted, skew) = ([[0.0, 3.0, 4.0], [5.0, 0.0, 0.0]], [[4.0, 1.0, 0.0], [3.0, -2.0, 6.0]]);
    let points = [[0.0, 0.0, 0.0], [9.0, 1.0, 2.0], [7.0, 8.0, 0.0], [1.0, 6.0, -3.0], [-4.0, 2.0, 1e-20]];
    let curves = [
        arc(tilted, 300.0, -200.0),
        arc(tilted, 40.0, 360.0),
        arc(tilted, 10.0, 359.9995),
        arc([[5.0, 0.0, 0.0], [0.0, 5.0, 0.0]], 10.0, 1e-5),
        arc(skew, 100.0, 300.0),
        arc([[2.0, 0.0, 0.0], [4.0, 0.0, 0.0]], 0.0, 90.0),
        BSpline::uniform(points, 4).unwrap().into(),
        CatmullRom::centripetal(points).unwrap().closed().into(),
        Polyline::new(points).unwrap().closed().into(),
    ];
    let mut outline = Contour::from(arc(tilted, 0.0, 100.0));
    outline.push(BSpline::uniform(points, 2).unwrap().into());
    curves.into_iter().map(Contour::from).chain([outline.closed()]).collect()
}

fn written(document: &Document, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    let report = splinecast::write(document, format, &mut bytes, &WriteOptions::default()).unwrap();
    assert!(report.bound == 0.0 && report.warnings.is_empty(), "{format}: {report:?}");
    bytes
}

#[test]
fn every_contour_comes_back_with_its_direction_and_labels() {
    for (format, contour) in
        FORMATS.into_iter().flat_map(|format| contours().into_iter().map(move |c| (format, c)))
    {
        let mut shape = Shape::from(contour.clone());
        (shape.name, shape.layer) = (Some("rib".to_owned()), Some("cut".to_owned()));
        shape.style.stroke = Some(Color([3, 99, 254]));
        let document = Document::new(vec![shape.clone()], Some(Unit::Inch));
        let bytes = written(&document, format);
        assert_eq!((Format::detect(None, &bytes), &bytes), (Some(format), &written(&document, format)));

        let back = splinecast::read(&bytes, format, &ReadOptions::default()).unwrap();
        let [found] = &back.document.shapes[..] else { panic!("{format}: {back:?}") };
        let [path] = &found.contours[..] else { panic!("{format}: {found:?}") };
        assert!(
            back.warnings.is_empty() && found.with_contours(Vec::new()) == shape.with_contours(Vec::new())
        );
        assert_eq!(path.is_closed(), contour.is_closed() || contour.ends_meet(), "{format}: {contour:?}");
        let gaps = [path.start().distance(contour.start()), path.end().distance(contour.end())];
        let apart = back.document.distance_to(&document).unwrap().distance;
        assert!(gaps[0].max(gaps[1]).max(apart) < 1e-9, "{format}: {contour:?} became {path:?}");
    }
}

#[test]
fn every_unit_keeps_its_size() {
    for (format, &unit) in
        FORMATS.into_iter().flat_map(|format| Unit::ALL.iter().map(move |unit| (format, unit)))
    {
        let document = Document::new(vec![Arc::circle(Point::X, 1e3).unwrap().into()], Some(unit));
        let back = splinecast::read(&written(&document, format), format, &ReadOptions::default()).unwrap();
        let size = back.document.in_unit(unit).unwrap().bounds().unwrap().size();
        assert!(size.distance(Point::xy(2e3, 2e3)) < 1e-9, "{format}, {unit}: {size:?}");
    }
}
