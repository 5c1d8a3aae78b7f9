mod content;
mod sheet;

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, TextStr};
use spline_core::{Document, Unit};
use spline_io::{
    Accuracy, Attribute, Capabilities, Flag, Lowering, Pieces, Plane, Report, Result, WarningKind, message,
};

use content::Content;
use sheet::Sheet;

spline_core::with_setters! {
    /// How to write a PDF.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// Arcs, and weighted or higher-degree curves, become cubics within the tolerance. The precision counts the
        /// decimals of points, of which 72 make an inch.
        pub accuracy: Accuracy,
        /// The view of a document that is not flat. Default: from above.
        pub plane: Plane,
    }
}

/// Writes one page at true size, with one path for each shape. A document that has a page keeps its place on it.
pub fn write(document: &Document, mut writer: impl Write, options: &WriteOptions) -> Result<Report> {
    use Attribute::{Background, CapsAndJoins, Dashes, Fill, Layer, Opacity, Page, Stroke, StrokeWidth};
    let scale = document.unit.unwrap_or(Unit::Millimeter).in_units_of(Unit::Inch) * 72.0;
    let capabilities = Capabilities::new("PDF", Pieces::Cubics)
        .flat(options.plane)
        .scale(scale)
        .stating_unit(true)
        .keeping([Layer, Stroke, StrokeWidth, Fill, Opacity, CapsAndJoins, Dashes, Page, Background]);
    let lowering = Lowering::new(document, capabilities, &options.accuracy)?;
    let sheet = Sheet::new(lowering.document(), lowering.bounds(), scale)?;

    let mut content = Content::new(&sheet, &options.accuracy);
    let mut report = lowering.print(|shape, report| content.shape(shape, report))?;
    if document.unit.is_none() {
        let said = message![
            "the input has no unit, so its numbers were written as mm; ",
            Flag("unit"),
            " gives another"
        ];
        report.warnings.add(WarningKind::Assumed, said);
    }
    content.leave_layer();
    writer.write_all(&file(&sheet, &content)?)?;
    writer.flush()?;
    Ok(report)
}

fn file(sheet: &Sheet, content: &Content<'_>) -> Result<Vec<u8>> {
    let [catalog, tree, page, stream] = [1, 2, 3, 4].map(Ref::new);
    let layers = || (5..).map(Ref::new).take(content.layers.len());
    let mut pdf = Pdf::new();
    pdf.set_version(1, 6);

    let mut root = pdf.catalog(catalog);
    root.pages(tree);
    if !content.layers.is_empty() {
        let mut properties = root.insert(Name(b"OCProperties")).dict();
        properties.insert(Name(b"OCGs")).array().items(layers());
        properties.insert(Name(b"D")).dict().insert(Name(b"Order")).array().items(layers());
    }
    root.finish();
    pdf.pages(tree).kids([page]).count(1);

    let mut own = pdf.page(page);
    let [width, height] = sheet.size.map(|side| (side / sheet.user_unit) as f32);
    own.parent(tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(stream);
    if sheet.user_unit > 1.0 {
        own.user_unit(sheet.user_unit as f32);
    }
    let mut resources = own.resources();
    let mut properties = resources.insert(Name(b"Properties")).dict();
    for (index, layer) in layers().enumerate() {
        properties.pair(Name(format!("L{index}").as_bytes()), layer);
    }
    properties.finish();
    let mut states = resources.ext_g_states();
    for (index, [stroke, fill]) in content.opacities.in_order().enumerate() {
        let mut state = states.insert(Name(format!("A{index}").as_bytes())).dict();
        state.pair(Name(b"CA"), f32::from_bits(*stroke)).pair(Name(b"ca"), f32::from_bits(*fill));
    }
    states.finish();
    resources.finish();
    own.finish();

    let mut deflated = ZlibEncoder::new(Vec::new(), Compression::fast());
    deflated.write_all(content.text.as_bytes())?;
    pdf.stream(stream, &deflated.finish()?).filter(Filter::FlateDecode);
    for (layer, name) in layers().zip(content.layers.in_order()) {
        pdf.indirect(layer).dict().pair(Name(b"Type"), Name(b"OCG")).pair(Name(b"Name"), TextStr(name));
    }
    Ok(pdf.finish())
}
