//! Over attributes and writers: each attribute comes back, or was told of.

use proptest::prelude::*;
use splinecast::spline_core::{
    Bounds, CatmullRom, CatmullRomOptions, Color, Contour, Dashes, Group, LineCap, LineJoin, Page, Point,
    Polyline, Quaternion, Shape, Timing, Track, Tracks, Unit,
};
use splinecast::{Attribute, Document};

use crate::support::{cases, round_trip, writers};

/// A loop with those of the attributes that `has` accepts, and whatever those need.
fn drawing(has: impl Fn(Attribute) -> bool) -> Document {
    use Attribute as A;
    let mut options = CatmullRomOptions::default();
    options.closed = true;
    options.timing =
        (has(A::Times) || has(A::Orientation)).then(|| Timing::Times(vec![0.0, 1.0, 3.0, 7.0, 8.0]));
    let curve = CatmullRom::new([[10.0, 10.0], [50.0, 10.0], [50.0, 40.0], [10.0, 40.0]], options).unwrap();

    let mut tracks = Tracks::default();
    tracks.width = has(A::Width).then(|| Track::at_joints([1.0, 2.0, 4.0, 3.0, 1.0]).unwrap());
    tracks.tilt = has(A::Tilt).then(|| Track::at_joints([0.0, 0.5, 1.0, 0.25, 0.0]).unwrap());
    let turns = [0.0, 0.2, 0.4, 0.1, 0.0_f64].map(|half| Quaternion([0.0, 0.0, half.sin(), half.cos()]));
    tracks.orientation = has(A::Orientation).then(|| Track::at_joints(turns).unwrap());

    let mut shape = Shape::from(Contour::from(curve).with_tracks(tracks));
    // Caps and joins show only at ends and corners, and a stroke's width only where there are no others.
    let hook = Polyline::new([[20.0, 20.0], [30.0, 20.0], [30.0, 30.0]]).unwrap();
    shape
        .contours
        .extend((has(A::CapsAndJoins) || has(A::StrokeWidth) && has(A::Width)).then(|| hook.into()));
    shape.name = has(A::Name).then(|| "Left wing".to_owned());
    shape.layer = has(A::Layer).then(|| "Cut lines".to_owned());
    shape.groups.extend(has(A::Groups).then(|| Group::new("Wings")));
    shape.dashes = Dashes::new(&[3.0, 1.0], 0.0).unwrap().filter(|_| has(A::Dashes));
    let is_stroked = [A::Stroke, A::Opacity, A::CapsAndJoins, A::Dashes].into_iter().any(&has);
    shape.style.stroke = is_stroked.then_some(Color([0x1f, 0x6b, 0x3a]));
    shape.style.stroke_width = (has(A::StrokeWidth) || has(A::CapsAndJoins)).then_some(0.35);
    shape.style.fill = has(A::Fill).then_some(Color([0xc0, 0x4a, 0x20]));
    shape.style.stroke_opacity = if has(A::Opacity) { 0.6 } else { 1.0 };
    shape.style.line_cap = has(A::CapsAndJoins).then_some(LineCap::Square);
    shape.style.line_join = has(A::CapsAndJoins).then_some(LineJoin::Bevel);

    let mut page = Page::new(Bounds { min: Point::ZERO, max: Point::xy(70.0, 60.0) });
    page.background = has(A::Background).then_some(Color([0xff, 0xf8, 0xe8]));
    let mut document = Document::new(vec![shape], Some(Unit::Millimeter));
    document.page = (has(A::Page) || has(A::Background)).then_some(page);
    document
}

/// The attribute's value, with numbers to three decimals. One that is not known here is only there or not.
fn value(attribute: Attribute, document: &Document) -> String {
    // A stroke may come back as a shape of its own, over its fill.
    let (shape, last) = (&document.shapes[0], document.shapes.last().unwrap());
    let range = |track: &Option<Track<f64>>| {
        let values = track.iter().flat_map(|track| track.keys()).map(|&(_, value)| value);
        format!("{:.1?}", [values.clone().reduce(f64::min), values.reduce(f64::max)])
    };
    match attribute {
        Attribute::Name => format!("{:?}", shape.name),
        Attribute::Layer => format!("{:?}", shape.layer),
        Attribute::Stroke => format!("{:?}", last.style.stroke),
        Attribute::StrokeWidth => {
            let own = last.contours.last().unwrap().tracks().width.as_ref();
            format!("{:.3?}", own.map(|widths| widths.at(0.5)).or(last.style.stroke_width))
        }
        Attribute::Fill => format!("{:?}", shape.style.fill),
        Attribute::Groups => format!("{}", shape.groups.iter().any(|group| &*group.name == "Wings")),
        Attribute::Opacity => format!("{:.2}", last.style.stroke_opacity),
        Attribute::CapsAndJoins => format!("{:?}", last.style.line_join),
        Attribute::Dashes => format!("{:.3?}", shape.dashes.as_ref().map(Dashes::lengths)),
        Attribute::Page => format!("{:.3?}", document.page.map(|page| page.bounds.size())),
        Attribute::Background => format!("{:?}", document.page.and_then(|page| page.background)),
        Attribute::Width => range(&shape.contours[0].tracks().width),
        Attribute::Tilt => range(&shape.contours[0].tracks().tilt),
        _ => attribute.is_in(document).to_string(),
    }
}

#[test]
fn the_drawing_can_have_every_attribute_or_none() {
    for &attribute in Attribute::ALL {
        assert!(
            attribute.is_in(&drawing(|own| own == attribute)),
            "`drawing` must give {attribute:?} a value"
        );
        assert!(!attribute.is_in(&drawing(|_| false)), "{attribute:?}");
    }
}

#[test]
fn a_plain_curve_draws_no_warning() {
    for (format, own) in writers() {
        let (report, _) = round_trip(&drawing(|_| false), format, &own, "").unwrap();
        assert!(
            report.lost.is_empty() && !report.warnings.has_loss(),
            "{format} {own}: {:?}",
            report.warnings
        );
    }
}

proptest! {
    #![proptest_config(cases(16))]

    #[test]
    fn each_attribute_comes_back_or_is_told_of(chosen in proptest::collection::vec(any::<bool>(), Attribute::ALL.len())) {
        let source = drawing(|attribute| Attribute::ALL.iter().zip(&chosen).any(|(own, &is_chosen)| is_chosen && *own == attribute));
        let mut silent = Vec::new();
        for (format, own) in writers() {
            let (report, back) = round_trip(&source, format, &format!("{own} tolerance=0.1"), "").unwrap();
            let said = report.warnings.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ");
            for &attribute in Attribute::ALL.iter().filter(|attribute| attribute.is_in(&source)) {
                // A format that keeps an attribute in part, as R12 does colours, says so in words of its own.
                let noun = attribute.words().trim_start_matches("the ").trim_start_matches("stroke ").split(' ').next().unwrap();
                let goes_with_stroke = attribute == Attribute::CapsAndJoins && said.contains("stroke widths");
                let is_told = said.contains(noun.trim_end_matches('s')) || goes_with_stroke;
                prop_assert!(is_told || !report.lost.contains(&attribute), "{format} {own} loses {attribute:?}, but says: {said}");
                if !is_told && value(attribute, &back) != value(attribute, &source) {
                    silent.push(format!("{format} {own}: {attribute:?} came back as {}", value(attribute, &back)));
                }
            }
        }
        prop_assert!(silent.is_empty(), "{silent:#?}");
    }
}
