//! Layouts and their viewports.

use spline_core::{Document, Unit};
use spline_dxf::Reading;

use crate::{assert_near, drawing, fixture, messages, read, read_with};

fn page(file: impl AsRef<[u8]>, name: &str) -> Reading {
    read_with(file, |options| options.page = Some(name.parse().unwrap())).unwrap()
}

/// The sheet "Detail" shows the model's point 1, 1 at 100, 50, at 20 mm to a metre, in a window of 60 by 40.
fn detail(change: impl FnOnce(String) -> String) -> Document {
    page(change(String::from_utf8(fixture("layouts")).unwrap()), "Detail").document
}

#[test]
fn layouts_with_more_than_viewports_are_named() {
    let model = read(fixture("layouts"));
    assert_eq!(messages(&model), [r#"the layouts "Label", "Detail" are left out; --page reads one"#]);
    assert_eq!(model.document.unit, Some(Unit::Meter));
    assert_eq!(page(fixture("layouts"), "model"), Reading::new(model.document, Default::default()));
}

#[test]
fn a_layout_is_chosen_by_tab_or_name_and_has_the_unit_of_its_paper() {
    let label = page(fixture("layouts"), "1");
    assert!(label == page(fixture("layouts"), "LABEL") && label.warnings.is_empty());
    assert_eq!((label.document.unit, label.document.shapes.len()), (Some(Unit::Inch), 1));
    assert_eq!(messages(&page(fixture("layouts"), "3")), ["the layout is empty"]);
    let missing = read_with(fixture("layouts"), |options| options.page = Some(4.into())).unwrap_err();
    assert!(missing.help().unwrap().contains(r#"2 is "Detail""#));
}

#[test]
fn paper_space_needs_no_layout_object() {
    let sheet = page(drawing("0 LINE 11 1 0 LINE 67 1 11 2"), "1").document;
    assert_eq!((sheet.shapes.len(), sheet.bounds().unwrap().max.x, sheet.unit), (1, 2.0, None));
}

#[test]
fn a_viewport_shows_the_model_cut_to_its_window_without_its_frozen_layers() {
    let sheet = detail(|file| file);
    let [_frame, wall] = &sheet.shapes[..] else { panic!("{sheet:?}") };
    assert_eq!(sheet.unit, Some(Unit::Millimeter));
    assert_near(wall.contours[0].start(), [80.0, 50.0]);
    assert_near(wall.contours[0].end(), [130.0, 50.0]);
}

#[test]
fn a_viewport_can_be_turned_shaped_or_off() {
    let with = |groups: &str| detail(|file| file.replace("\n331\n", &format!("\n{groups}\n331\n")));
    // The centre of the view is counted after the turn.
    assert_near(with("51\n90\n17\n0\n27\n2").shapes[1].contours[0].start(), [100.0, 30.0]);
    assert_near(with("90\n65536\n340\n70").shapes[1].contours[0].end(), [145.0, 50.0]);
    assert_eq!(with("90\n131072").shapes.len(), 1);
}
