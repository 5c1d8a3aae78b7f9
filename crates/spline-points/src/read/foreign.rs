//! Files that people take for point lists and that are none, each with the way to one.

use spline_io::json::has_key;
use spline_io::{Error, Result};

const FROM_A_MAP: &str = "export it as CSV with latitude and longitude, or as GPX; QGIS and ogr2ogr do both";

/// A workbook is a ZIP archive, or in older versions of Excel a compound file.
pub(super) fn refuse_workbook(bytes: &[u8]) -> Result<()> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        let error =
            Error::invalid("this is a spreadsheet's workbook or another archive, whatever its name says");
        return Err(error.with_help("open it, and save the sheet as CSV"));
    }
    Ok(())
}

pub(super) fn geo_json(text: &str) -> Option<Error> {
    let has = |key| has_key(text.as_bytes(), key);
    (has("type") && has("coordinates"))
        .then(|| Error::invalid("this is GeoJSON, which is not read").with_help(FROM_A_MAP))
}

/// A title in angle brackets is no markup, so only known elements and the XML declaration count.
pub(super) fn refuse_markup(text: &str) -> Result<()> {
    let text = text.trim_start();
    if !text.starts_with('<') {
        return Ok(());
    }
    let head = text[..text.floor_char_boundary(4096)].to_lowercase();
    let has = |marks: &[&str]| marks.iter().any(|mark| head.contains(mark));
    let (what, way) = if has(&["<kml", ":kml"]) {
        ("KML, which is not read", FROM_A_MAP)
    } else if has(&["<workbook", ":workbook"]) {
        ("a spreadsheet's workbook", "open it, and save the sheet as CSV")
    } else if has(&["<!doctype html", "<html", "<head", "<body", "<table"]) {
        ("a web page, not a list of points", "download the file itself, by the page's link to the raw data")
    } else if has(&["<?xml", "</"]) {
        ("XML, but not GPX", "export the points as CSV or GPX")
    } else {
        return Ok(());
    };
    Err(Error::invalid(format!("this is {what}")).with_help(way))
}
