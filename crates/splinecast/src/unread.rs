//! Formats that people bring and that are not read, each with the way to a file that is.

use std::path::Path;

use spline_io::{Error, json};

struct Unread {
    /// What it is, with its article.
    name: &'static str,
    extensions: &'static [&'static str],
    /// How its files start.
    signatures: &'static [&'static [u8]],
    way: &'static str,
}

const GEO_JSON: Unread = Unread {
    name: "GeoJSON",
    extensions: &["geojson", "topojson"],
    signatures: &[],
    way: "export it as GPX or CSV, with QGIS or ogr2ogr",
};

#[rustfmt::skip]
const UNREAD: &[Unread] = &[
    Unread { name: "a DWG drawing", extensions: &["dwg"], signatures: &[b"AC10"],
        way: "save it as DXF in a CAD program, or with ODA File Converter or LibreDWG's dwg2dxf" },
    Unread { name: "PostScript or EPS", extensions: &["eps", "ps"], signatures: &[b"%!PS", b"\xC5\xD0\xD3\xC6"],
        way: "save it as PDF or SVG, with Illustrator, Inkscape or epstopdf" },
    Unread { name: "a spreadsheet", extensions: &["xlsx", "xlsm", "xls", "ods", "numbers"], signatures: &[],
        way: "save the sheet as CSV" },
    Unread { name: "a Blender scene", extensions: &["blend"], signatures: &[b"BLENDER"],
        way: "export its curves with the splinecast add-on, or as USD" },
    Unread { name: "G-code", extensions: &["gcode", "gco", "nc", "ngc", "tap", "cnc"], signatures: &[],
        way: "use the drawing that it was made from, or export that as DXF or SVG in the CAM program" },
    GEO_JSON,
    Unread { name: "KML", extensions: &["kml", "kmz"], signatures: &[], way: "export it as GPX or CSV, with QGIS or GPSBabel" },
    Unread { name: "map or fitness data", extensions: &["shp", "gpkg", "fit", "tcx"], signatures: &[],
        way: "export it as GPX or CSV, with QGIS or GPSBabel" },
    Unread { name: "a design program's own file", signatures: &[], way: "export it as SVG or PDF in that program",
        extensions: &["cdr", "afdesign", "fig", "sketch", "lbrn", "lbrn2", "studio3", "wmf", "emf"] },
    Unread { name: "a CAD program's own file", signatures: &[], way: "export it as STEP or DXF in that program",
        extensions: &["sldprt", "sldasm", "slddrw", "f3d", "ipt", "catpart", "prt", "fcstd", "skp", "x_t", "sat"] },
    Unread { name: "a mesh", extensions: &["stl", "ply", "3mf", "gltf", "glb", "fbx"], signatures: &[b"glTF"],
        way: "export the curves as USD, or the edges as OBJ, in a program such as Blender" },
    Unread { name: "an image", extensions: &["png", "jpg", "jpeg", "gif", "bmp", "tif", "tiff", "webp"],
        signatures: &[b"\x89PNG", b"\xFF\xD8\xFF", b"GIF8"], way: "trace it to SVG first, with Inkscape or potrace" },
];

impl Unread {
    fn error(&self) -> Error {
        Error::invalid(format!("this is {}, which is not read", self.name)).with_help(self.way)
    }
}

fn named(path: &Path) -> Option<&'static Unread> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    UNREAD.iter().find(|unread| unread.extensions.contains(&&*extension))
}

/// The error for an output that is named as such a format.
pub(crate) fn for_output(path: &Path) -> Option<Error> {
    let unread = named(path)?;
    let error = Error::request(format!("the name is that of {}, which is not written", unread.name));
    Some(error.with_help(
        "write a format that its program imports, such as CSV, DXF or SVG; `splinecast formats` lists them",
    ))
}

/// The error for bytes that start as such a format does.
pub(crate) fn by_signature(bytes: &[u8]) -> Option<Error> {
    UNREAD
        .iter()
        .find(|unread| unread.signatures.iter().any(|start| bytes.starts_with(start)))
        .map(Unread::error)
}

/// The better error for a file that could not be read, if it looks like such a format.
pub(crate) fn by_likeness(path: &Path, bytes: &[u8]) -> Option<Error> {
    let is_geo_json = || json::has_key(bytes, "coordinates") && json::has_key(bytes, "type");
    named(path)
        .or_else(|| is_geo_json().then_some(&GEO_JSON))
        .map(Unread::error)
        .or_else(|| by_signature(bytes))
}
