use spline_core::{Color, Point, Unit};
use spline_step::{ErrorKind, ReadOptions};

use crate::{boxes, fixture, parse, warnings, with};

#[test]
fn curves_come_with_their_unit_names_layers_and_colours() {
    let reading = parse(&fixture("outline.step")).unwrap();
    let (shapes, slot) = (&reading.document.shapes, &reading.document.shapes[0]);
    assert_eq!((reading.document.unit, warnings(&reading).len()), (Some(Unit::Inch), 0));
    assert_eq!((slot.name.as_deref(), slot.layer.as_deref()), (Some("Schlüssel's slot"), Some("cut")));
    assert!(slot.contours.len() == 1 && slot.contours[0].is_closed());
    assert!(shapes.iter().all(|shape| shape.style.stroke == Some(Color([255, 102, 0]))));
    let due = [[[0.0; 3], [5.0, 2.0, 0.0]], [[0.0; 3], [4.0, 0.0, 4.0]], [[4.0, 0.0, 0.0], [6.0, 3.0, 0.0]]];
    assert_eq!(boxes(&reading.document), due);
    assert!(
        (shapes[1].contours[0].curves()[0].point_at(0.3).unwrap().distance(Point::ZERO) - 4.0).abs() < 1e-14
    );
}

#[test]
fn a_line_may_end_anywhere_in_an_instance() {
    let text = fixture("outline.step");
    let (head, data) = text.split_at(text.find("#60=").unwrap());
    let (data, tail) = data.split_at(data.find("ENDSEC").unwrap());
    let broken: String = data.chars().flat_map(|c| [c, '\n']).collect();
    assert_eq!(parse(&format!("{head}{broken}{tail}")).unwrap(), parse(&text).unwrap());
}

#[test]
fn a_trimmed_curve_may_be_trimmed_again() {
    let again = |from, to| {
        let instance = format!(
            "#90=TRIMMED_CURVE('',#43,(PARAMETER_VALUE({from}.)),(PARAMETER_VALUE({to}.)),.T.,.PARAMETER.);"
        );
        boxes(&parse(&with("#90", &instance)).unwrap().document)
    };
    // Both are the upper quarter: by the parameter of the trimmed curve, and by that of its circle.
    assert_eq!(again(90, 180), [[[4.0, 1.0, 0.0], [5.0, 2.0, 0.0]]]);
    assert_eq!(again(360, 450), again(90, 180));
}

#[test]
fn the_sides_of_facets_come_once() {
    let facets = "#90=SHELL_BASED_SURFACE_MODEL('',(#91));#91=OPEN_SHELL('',(#92,#93));
        #92=FACE('',(#94));#94=FACE_OUTER_BOUND('',#96,.T.);#96=POLY_LOOP('',(#48,#49,#50));
        #93=FACE('',(#95));#95=FACE_OUTER_BOUND('',#97,.T.);#97=POLY_LOOP('',(#50,#51,#48));";
    let reading = parse(&with("#90", facets)).unwrap();
    assert_eq!((reading.document.shapes.len(), reading.document.curves().count()), (1, 5));
    assert_eq!(warnings(&reading), ["faces were left out; only their edges are read (2)"]);
}

#[test]
fn what_is_faulty_or_no_curve_is_told_of() {
    let others = "#90=POLYLINE('',(#48,#999));#91=OFFSET_CURVE_3D('',#60,1.,.F.,#48);#92=CIRCLE('',#46,1..5);
        #93=B_SPLINE_CURVE_WITH_KNOTS('',1,(#48,#49),.UNSPECIFIED.,.F.,.F.,(2,4000000000),(0.,1.),.UNSPECIFIED.);";
    let reading = parse(&with("#90,#91,#92,#71,#47,#46,#60,#93", others)).unwrap();
    let said = warnings(&reading);
    assert_eq!(
        said[..5],
        [
            "#90 was skipped: #999 is missing",
            "offset curves were left out",
            "#92 was skipped: #92: \"1..5\" is not a finite number",
            "lines and conics with no ends were left out",
            "points were left out",
        ]
    );
    assert!(said[5].starts_with("#93 was skipped") && reading.document.shapes.len() == 1);
}

#[test]
fn an_invisible_style_hides_its_set() {
    let text = with("#40,#60", "#90=INVISIBILITY((#81));");
    assert_eq!(
        warnings(&parse(&text).unwrap()),
        ["hidden objects were left out; --include-hidden reads them (2)"]
    );
    let mut options = ReadOptions::default();
    options.include_hidden = true;
    assert_eq!(spline_step::read(text.as_bytes(), &options).unwrap().document.shapes.len(), 2);
}

#[test]
fn composites_that_double_at_each_level_are_refused() {
    let level = |n: usize| {
        let inner = if n == 200 { 44 } else { n + 2 };
        format!(
            "#{n}=COMPOSITE_CURVE('',(#{0},#{0}),.F.);#{0}=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#{inner});",
            n + 1
        )
    };
    let levels: String = (100..=200).step_by(2).map(level).collect();
    assert_eq!(parse(&with("#100", &levels)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let text = fixture("outline.step");
    for end in 12..text.len() - 8 {
        assert!(parse(&text[..end]).unwrap_err().message().contains("cut short"), "at {end}");
    }
}
