//! The types of the `svg` crate. Its documents are trees of text, so they go through the reader and the writer.

use spline_core::{Cubic, Document, Point, Shape, Tolerance};
use spline_io::{Error, Reading, Report, Result};
use svg::Node as _;
use svg::node::element::Element;
use svg::node::element::path::Data;
use svg::node::{Text, Value};

use crate::{INKSCAPE_NAMESPACE, OWN_NAMESPACE, ReadOptions, WriteOptions};

const PREFIXES: [(&str, &str); 2] = [("inkscape", INKSCAPE_NAMESPACE), ("splinecast", OWN_NAMESPACE)];

/// What [`read`](crate::read()) gives for the text of `document`. Needs the feature `svg`.
pub fn from_svg_document(document: &svg::Document, options: &ReadOptions) -> Result<Reading> {
    crate::read(document.to_string().as_bytes(), options)
}

/// What [`write`](crate::write()) prints, as a tree that more can be added to. Needs the feature `svg`.
pub fn to_svg_document(document: &Document, options: &WriteOptions) -> Result<(svg::Document, Report)> {
    let mut bytes = Vec::new();
    let report = crate::write(document, &mut bytes, &WriteOptions { compress: false, ..options.clone() })?;
    let text = String::from_utf8_lossy(&bytes);
    let xml = roxmltree::Document::parse(&text).map_err(|error| Error::invalid(error.to_string()))?;
    let mut root = svg::Document::new();
    for (prefix, space) in PREFIXES {
        root.assign(format!("xmlns:{prefix}"), space);
    }
    copy(xml.root_element(), &mut root);
    Ok((root, report))
}

fn copy(from: roxmltree::Node, to: &mut impl svg::Node) {
    for attribute in from.attributes() {
        let prefix = PREFIXES.iter().find(|(_, space)| attribute.namespace() == Some(space));
        let name = prefix
            .map_or(attribute.name().to_owned(), |(prefix, _)| format!("{prefix}:{}", attribute.name()));
        to.assign(name, attribute.value());
    }
    for child in from.children() {
        if child.is_element() {
            let mut element = Element::new(child.tag_name().name());
            copy(child, &mut element);
            to.append(element);
        } else if let Some(text) = child.text().filter(|text| !text.trim().is_empty()) {
            to.append(Text::new(text));
        }
    }
}

/// The shape that path data draws, with x and y as they are and arcs as arcs. Needs the feature `svg`.
pub fn from_path_data(data: &Data) -> Result<Shape> {
    crate::read::path_data(&Value::from(data.clone()))
}

/// The path data of `shape`, with x and y as they are, and the distance between the two. That is the
/// `tolerance` at most, and then the rounding to the f32 of path data. Needs the feature `svg`.
pub fn to_path_data(shape: &Shape, tolerance: Tolerance) -> Result<(Data, f64)> {
    let (mut data, mut fitting, mut rounding) = (Data::new(), 0_f64, 0_f64);
    let mut numbers = |points: &[Point]| {
        let pairs = points.iter().flat_map(|point| {
            let (x, y) = (point.x as f32, point.y as f32);
            rounding = rounding.max((point.x - f64::from(x)).hypot(point.y - f64::from(y)));
            [x, y]
        });
        pairs.collect::<Vec<f32>>()
    };
    for contour in &shape.contours {
        let mut cubics = Vec::<Cubic>::new();
        fitting = fitting.max(contour.for_each_cubic(tolerance, |cubic| cubics.push(cubic))?);
        data = cubics.iter().fold(data.move_to(numbers(&[contour.start()])), |data, cubic| {
            match cubic.is_line() {
                true => data.line_to(numbers(&cubic.0[3..])),
                false => data.cubic_curve_to(numbers(&cubic.0[1..])),
            }
        });
        if contour.is_closed() {
            data = data.close();
        }
    }
    Ok((data, fitting + rounding))
}
