//! The default profile: groups, and paths of absolute `M`, `L`, `C` and `Z`.

use std::io::Write;

use spline_core::{Contour, Dashes, Document, LineCap, LineJoin, Point, Shape, Style};
use spline_io::{Lowering, Output, Pieces, Report, Result};

use super::appearance::{Appearance, Spelling};
use super::nesting::Nesting;
use super::page::{Page, tidy};
use super::{WriteOptions, capabilities};
use crate::{INKSCAPE_NAMESPACE, OWN_NAMESPACE, SVG_NAMESPACE};

const SPELLING: Spelling =
    Spelling { color: |color| color.to_string(), number: |number| tidy(number).to_string() };

pub(super) fn write(document: &Document, writer: &mut dyn Write, options: &WriteOptions) -> Result<Report> {
    let lowering =
        Lowering::new(document, capabilities(document, Pieces::Cubics, options), &options.accuracy)?;
    let page = Page::new(lowering.document(), lowering.bounds(), options.keep_coordinates);
    let root = root_appearance(document);

    let mut out = Output::new(writer, &options.accuracy);
    out.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.display(format_args!(
        "<svg xmlns=\"{SVG_NAMESPACE}\" xmlns:inkscape=\"{INKSCAPE_NAMESPACE}\" xmlns:splinecast=\"{OWN_NAMESPACE}\"\n    "
    ));
    page.write_attributes(&mut out);
    out.text(&root.attributes(&Appearance::initial())).text(">\n");
    // Importers that are not browsers often fail to inherit these.
    let inherited = root.without(|name| matches!(name, "fill" | "stroke" | "stroke-width"));
    if let Some(background) = page.background() {
        let appearance = Appearance::of(&background, &page, &SPELLING).attributes(&inherited);
        out.text("<path splinecast:role=\"background\"").text(&appearance).text(" d=\"");
        contour(&background.contours[0], &page, &mut out, &mut Report::new(&Document::default()))?;
        out.text("\"/>\n");
    }

    let mut svg = Svg { out, page, nesting: Nesting::new("\n"), tags: String::new(), inherited, last: None };
    let report = lowering.print(|shape, report| svg.shape(shape, report))?;
    svg.nesting.close_to(0, &mut svg.tags);
    svg.out.text(&svg.tags).text("</svg>\n");
    svg.out.finish()?;
    Ok(report)
}

/// The root has the caps and joins of the first stroke, which the others mostly share.
fn root_appearance(document: &Document) -> Appearance {
    let mut styles = document.shapes.iter().map(|shape| shape.style);
    let first = styles.find(|style| style.stroke.is_some() || style.fill.is_none()).unwrap_or_default();
    Appearance::initial()
        .with("stroke-linecap", first.line_cap.unwrap_or(LineCap::Round).name())
        .with("stroke-linejoin", first.line_join.unwrap_or(LineJoin::Round).name())
}

struct Svg<'a> {
    out: Output<'a>,
    page: Page,
    nesting: Nesting,
    /// Empty between shapes.
    tags: String,
    inherited: Appearance,
    /// The paint of the shape before, and the attributes that say it.
    last: Option<(Style, Option<Dashes>, String)>,
}

impl Svg<'_> {
    fn shape(&mut self, shape: &Shape, report: &mut Report) -> Result<()> {
        self.nesting.enter(shape, &mut self.tags, &mut report.warnings);
        self.tags += "<path";
        if let Some(name) = &shape.name {
            self.nesting.name(name, false, &mut self.tags, &mut report.warnings);
        }
        self.last.take_if(|(style, dashes, _)| *style != shape.style || *dashes != shape.dashes);
        let (.., appearance) = self.last.get_or_insert_with(|| {
            let appearance = Appearance::of(shape, &self.page, &SPELLING);
            (shape.style, shape.dashes.clone(), appearance.attributes(&self.inherited))
        });
        self.out.text(&self.tags).text(appearance).text(" d=\"");
        self.tags.clear();
        shape.contours.iter().try_for_each(|one| contour(one, &self.page, &mut self.out, report))?;
        self.out.text("\"/>\n");
        Ok(())
    }
}

fn contour(contour: &Contour, page: &Page, out: &mut Output, report: &mut Report) -> Result<()> {
    let start = contour.start();
    let put = |out: &mut Output, before: &str, point: Point| {
        let [x, y] = page.place(point);
        out.text(before).coordinate(x).text(" ").coordinate(y);
    };
    put(out, "M", start);
    // Each piece waits for the next, because the last of a loop must end exactly at the start.
    let (mut waiting, mut lines, mut cubics) = (None, 0, 0);
    let mut emit = |out: &mut Output, [first, second, end]: [Point; 3], is_line: bool| {
        if is_line {
            put(out, "L", end);
            lines += 1;
        } else {
            put(out, "C", first);
            put(out, " ", second);
            put(out, " ", end);
            cubics += 1;
        }
    };
    contour.for_each_exact_cubic(|cubic| {
        let [_, points @ ..] = cubic.0;
        if let Some((points, is_line)) = waiting.replace((points, cubic.is_line())) {
            emit(out, points, is_line);
        }
    })?;
    match waiting {
        Some((_, true)) if contour.is_closed() => lines += 1,
        Some(([first, second, _], _)) if contour.is_closed() => emit(out, [first, second, start], false),
        Some((points, is_line)) => emit(out, points, is_line),
        None => {}
    }
    out.text(if contour.is_closed() { "Z" } else { "" });
    report.count("cubic", cubics);
    report.count("line", lines);
    out.count_points(1 + lines + 3 * cubics)
}
