use spline_core::{Color, FillRule, LineCap};

use crate::{File, MM_PER_POINT, in_points, joints, page, said, stream};

#[test]
fn a_rectangle_keeps_its_first_corner_and_its_direction() {
    let reading = page("50 40 -20 10 re S").read();
    assert_eq!(
        joints(&reading.document),
        [[[50.0, 40.0], [30.0, 40.0], [30.0, 50.0], [50.0, 50.0], [50.0, 40.0]]]
    );
    assert!(reading.warnings.is_empty());
}

#[test]
fn the_page_is_as_a_viewer_shows_it() {
    let content = "30 20 m 70 20 l S";
    let turned = |page| joints(&File { page, content, ..File::default() }.read().document).remove(0);
    assert_eq!(turned("/Rotate 90"), [[20.0, 170.0], [20.0, 130.0]]);
    assert_eq!(turned("/Rotate 180/CropBox[10 10 900 50]"), [[170.0, 30.0], [130.0, 30.0]]);
    assert_eq!(turned("/Rotate 270/UserUnit 2"), [[160.0, 60.0], [160.0, 140.0]]);
}

#[test]
fn a_style_is_scaled_by_the_matrix_and_a_dot_stays_a_dot() {
    let resources = "/ExtGState<</G<</LW 3/LC 1/D[[0 4]1]/ca 0.25>>>>";
    let file = File { resources, ..page("2 0 0 2 0 0 cm /G gs 1 0 0 rg 5 5 m 20 5 l 20 20 l B*") };
    let shape = &file.read().document.shapes[0];
    let (style, dashes) = (shape.style, shape.dashes.as_ref().unwrap());
    assert_eq!(
        (style.fill, style.fill_rule, style.fill_opacity),
        (Some(Color([255, 0, 0])), FillRule::EvenOdd, 0.25)
    );
    assert_eq!((style.line_cap, shape.contours[0].is_closed()), (Some(LineCap::Round), false));
    let lengths = [style.stroke_width.unwrap(), dashes.lengths()[0], dashes.lengths()[1], dashes.offset()];
    assert_eq!(lengths.map(|mm| (mm / MM_PER_POINT * 1e9).round() / 1e9), [6.0, 0.0, 8.0, 2.0]);
}

#[test]
fn clips_intersect_and_end_with_their_state() {
    let reading =
        page("q 0 0 80 90 re W n 20 0 m 190 0 l 190 90 l 20 90 l W n 0 50 m 150 50 l S Q 0 9 m 150 9 l S")
            .read();
    assert_eq!(joints(&reading.document), [[[20.0, 50.0], [80.0, 50.0]], [[0.0, 9.0], [150.0, 9.0]]]);
    assert!(reading.warnings.is_empty());
}

#[test]
fn layers_nest_and_memberships_hide() {
    let file = File {
        catalog: "/OCProperties<</OCGs[5 0 R 6 0 R 7 0 R]/D<</BaseState/OFF/ON[5 0 R 6 0 R]>>>>",
        resources: "/Properties<</A 5 0 R/B 6 0 R/Both<</Type/OCMD/OCGs[5 0 R 7 0 R]/P/AllOn>>\
                    /Not<</Type/OCMD/VE[/And 5 0 R[/Not 7 0 R]]>>>>",
        content: "/OC/A BDC /OC/B BDC 0 1 m 9 1 l S EMC EMC /OC/Both BDC 0 2 m 9 2 l S EMC /OC/Not BDC 0 3 m 9 3 l S EMC",
        objects: ["(Cut \\200 \\240)", "<FEFF6298308A>", "(Off)"]
            .map(|name| format!("<</Type/OCG/Name{name}>>").into())
            .into(),
        ..File::default()
    };
    let reading = file.read();
    let around: Vec<String> =
        reading.document.shapes[0].ancestors().map(|layer| layer.name.to_string()).collect();
    assert_eq!(around, ["Cut • €", "折り"]);
    assert_eq!(joints(&reading.document).iter().map(|line| line[0][1]).collect::<Vec<_>>(), [1.0, 3.0]);
    assert_eq!(said(&reading), ["hidden content was left out; --include-hidden reads it"]);
    assert_eq!(file.read_with(|options| options.include_hidden = true).unwrap().document.shapes.len(), 3);
}

#[test]
fn a_shape_with_no_opacity_is_hidden() {
    let resources = "/ExtGState<</Clear<</ca 0>>>>";
    let file = File { resources, ..page("/Clear gs 0 0 9 9 re f 20 0 9 9 re B") };
    let reading = file.read();
    assert_eq!(in_points(reading.document.bounds().unwrap().min), [20.0, 0.0]);
    assert_eq!(said(&reading), ["hidden content was left out; --include-hidden reads it"]);
    assert_eq!(file.read_with(|options| options.include_hidden = true).unwrap().document.shapes.len(), 2);
}

#[test]
fn text_is_spaced_as_the_standard_says() {
    let file = File {
        resources: "/Font<</F<</Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[0.1 0 0 0.1 0 0]/FirstChar 32\
                    /LastChar 32/Widths[10]/Encoding<</Differences[32/bar]>>/CharProcs<</bar 5 0 R>>>>>>",
        content: "BT /F 10 Tf 20 50 Td 1 Tc 2 Tw 200 Tz [( ) -500 ( )] TJ 30 TL 4 Ts 100 Tz ( ) ' ET",
        objects: vec![stream("", "10 0 d0 0 0 m 5 10 l S")],
        ..File::default()
    };
    let due = [[[20.0, 50.0], [30.0, 60.0]], [[56.0, 50.0], [66.0, 60.0]], [[20.0, 24.0], [25.0, 34.0]]];
    assert_eq!(joints(&file.read().document), due);
    let without = file.read_with(|options| options.skip_text = true).unwrap();
    assert_eq!(said(&without), ["text was left out, as --no-text asks (2)"]);
    assert!(without.warnings.has_loss());
}

#[test]
fn a_font_that_is_not_in_the_file_is_told_of_and_text_can_clip() {
    let resources = "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>";
    let letter = File { resources, ..page("BT /F 100 Tf 10 10 Td (H) Tj ET") }.read();
    assert_eq!(
        said(&letter),
        ["the font \"Helvetica\" is not in the file, so its text was set in a like one"]
    );
    // Helvetica's capitals are 718 thousandths of an em high.
    assert!((in_points(letter.document.bounds().unwrap().size())[1] - 71.8).abs() < 4.0);
    let stems = File { resources, ..page("BT /F 100 Tf 7 Tr 10 10 Td (H) Tj ET 0 20 m 200 20 l S") }.read();
    assert_eq!(stems.document.contours().count(), 2);
}

#[test]
fn a_white_sheet_under_the_drawing_is_its_background() {
    let document = page("1 g 0 0 200 100 re f 0 0 m 9 9 l S").read().document;
    assert_eq!((document.shapes.len(), document.page.unwrap().background), (1, Some(Color([255; 3]))));
    assert_eq!(page("1 g 0 0 200 100 re f").read().document.shapes.len(), 1);
}

#[test]
fn a_coloured_sheet_is_a_background_only_if_it_is_marked_as_one() {
    let background = |kind: &str| {
        let content = format!("/Artifact<</Type/{kind}>>BDC 0 0 1 rg 0 0 200 100 re f EMC 0 0 m 9 9 l S");
        let document = page(&content).read().document;
        (document.shapes.len(), document.page.unwrap().background)
    };
    assert_eq!(background("Background"), (1, Some(Color([0, 0, 255]))));
    assert_eq!(background("Layout"), (2, None));
}

#[test]
fn what_changes_the_picture_is_told_only_where_it_is_used() {
    let resources =
        "/ExtGState<</M<</SMask<</S/Alpha>>/BM/Multiply>>/Half<</ca 0.5>>>>/XObject<</Two 5 0 R>>";
    let objects = vec![stream("/Subtype/Form/BBox[0 0 99 99]/Group<<>>", "1 1 9 9 re f 5 5 9 9 re f")];
    let told = |content| said(&File { resources, objects: objects.clone(), ..page(content) }.read());
    assert_eq!(told("q /M gs Q /Two Do BX odd EX"), [""; 0]);
    assert_eq!(
        told("/M gs /Two Do"),
        ["a soft mask was not applied (2)", "a blend mode was not applied (2)"]
    );
    let cases = [
        ("/Half gs /Two Do", "opacity of a group"),
        ("/S sh", "shadings"),
        ("2 0 0 1 0 0 cm 0 0 m 9 9 l S", "uneven scale"),
        ("0 0 m 9 l S", "\"l\""),
        ("/Gone Do", "damaged"),
        ("0 0 m 9 9 l S [(never closed", "damaged"),
    ];
    for (content, words) in cases {
        assert!(
            matches!(&told(content)[..], [only] if only.contains(words)),
            "{content}: {:?}",
            told(content)
        );
    }
}
