//! The objects that a shape becomes, and what rounding does to each.

use spline_core::{CatmullRom, Contour, Curve, Kind, Shape};
use spline_io::{Stored, WarningKind, Warnings};

use super::{WriteOptions, forms};

/// Contours are given by their place in the shape.
pub(super) enum Object {
    /// A spline that keeps its own points, and its `curveType`.
    CatmullRom(CatmullRom, &'static str),
    Contour(usize),
    /// An outline, and then its holes.
    Region(Vec<usize>),
}

/// Rounding may move the shape by `room`.
pub(super) fn of(
    shape: &Shape,
    options: &WriteOptions,
    room: f64,
    warnings: &mut Warnings,
) -> Stored<Vec<Object>> {
    // An arc is written in full.
    let is_rounded = |contour: &Contour| contour.curves().iter().any(|curve| curve.kind() != Kind::Arc);
    let of_controls =
        |contour: &Contour| if is_rounded(contour) { options.accuracy.rounding(1.0) } else { 0.0 };
    let mut rounding = 0.0_f64;
    let objects: Vec<Object> = match regions(shape, options) {
        Some(regions) => {
            rounding = shape.contours.iter().map(of_controls).fold(0.0, f64::max);
            let place = |contour: &Contour| shape.contours.iter().position(|own| std::ptr::eq(own, contour));
            regions
                .into_iter()
                .map(|region| Object::Region(region.into_iter().filter_map(place).collect()))
                .collect()
        }
        None => {
            let object = |(index, contour): (usize, &Contour)| {
                let own =
                    with_own_points(contour, options.accuracy.precision).filter(|&(_, moved)| moved <= room);
                let (object, moved) = own.unwrap_or((Object::Contour(index), of_controls(contour)));
                rounding = rounding.max(moved);
                object
            };
            shape.contours.iter().enumerate().map(object).collect()
        }
    };
    if objects.len() > 1 {
        warnings.add(WarningKind::NotKept, "the parts of a shape are separate objects in three.js");
    }
    Stored::new(objects, rounding)
}

/// Each outline with its holes, if the shape is written as a `Shape` for each.
pub(super) fn regions<'a>(shape: &'a Shape, options: &WriteOptions) -> Option<Vec<Vec<&'a Contour>>> {
    (!options.always_3d && forms::is_face(shape)).then(|| shape.regions()).flatten()
}

/// The contour as a `CatmullRomCurve3` if it can be one, and how far rounding its points moves it.
fn with_own_points(contour: &Contour, precision: Option<u8>) -> Option<(Object, f64)> {
    let [only] = contour.curves() else { return None };
    let (spline, curve_type) = forms::as_catmull_rom(only)?;
    let (mut contour, mut moved) = (Contour::from(spline), 0.0);
    if let Some(decimals) = precision {
        let rounded = contour.rounded(decimals);
        (contour, moved) = (rounded.value, rounded.bound);
    }
    let Curve::CatmullRom(spline) = contour.into_curves().pop()? else { return None };
    Some((Object::CatmullRom(spline, curve_type), moved))
}
