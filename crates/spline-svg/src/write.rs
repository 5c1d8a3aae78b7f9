mod page;

use std::io::Write;

use spline_core::{Color, Contour, Document, FillRule, Point, Shape, Tolerance};
use spline_io::{Accuracy, Attribute, FlatView, Output, Plane, Report, Result, WarningKind};

use crate::xml::{self, Escaped, Ids};
use crate::{INKSCAPE_NAMESPACE, OWN_NAMESPACE, SVG_NAMESPACE};
use page::Page;

/// How to write an SVG.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Arcs, and weighted or higher-degree curves, become cubics within the tolerance.
    pub accuracy: Accuracy,
    /// The view of a document that is not flat. Default: from above.
    pub plane: Plane,
    /// Write x and y as they are, with no flip, shift or scale, as d3 and canvas use them. Default: a
    /// page in mm, the right way up.
    pub keep_coordinates: bool,
}

/// Writes an SVG with one path for each shape, using only absolute `M`, `L`, `C` and `Z`.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let mut report = Report::new(document);
    let view = FlatView::new(document, options.plane, &mut report.warnings)?;
    report.warnings.add_not_kept(document, "SVG", &[Attribute::Times]);
    let page = Page::new(&view, options.keep_coordinates);
    let rounding = options.accuracy.rounding(page.scale);
    let tolerance = options.accuracy.tolerance_after(rounding)?;

    let mut svg =
        Svg { out: Output::new(writer, &options.accuracy), page, tolerance, ids: Ids::default(), report };
    svg.out.text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    svg.out.display(format_args!(
        "<svg xmlns=\"{SVG_NAMESPACE}\" xmlns:inkscape=\"{INKSCAPE_NAMESPACE}\" xmlns:splinecast=\"{OWN_NAMESPACE}\"\n    "
    ));
    svg.page.write_attributes(&mut svg.out);
    svg.out.text(" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
    for (layer, shapes) in view.document.layers() {
        if let Some(layer) = layer {
            svg.out.text("<g inkscape:groupmode=\"layer\"");
            svg.name(layer, true);
            svg.out.text(">\n");
        }
        shapes
            .into_iter()
            .filter(|shape| !shape.contours.is_empty())
            .try_for_each(|shape| svg.shape(shape))?;
        svg.out.text(if layer.is_some() { "</g>\n" } else { "" });
    }
    svg.out.text("</svg>\n");
    svg.out.finish()?;
    svg.report.bound += rounding;
    Ok(svg.report)
}

struct Svg<'a> {
    out: Output<'a>,
    page: Page,
    tolerance: Tolerance,
    ids: Ids,
    report: Report,
}

impl Svg<'_> {
    /// An id must be unique and has few characters to choose from, so the label holds the name itself.
    fn name(&mut self, name: &str, always_label: bool) {
        let id = self.ids.for_name(name);
        self.out.text(" id=\"").text(&id).text("\"");
        if always_label || id != name {
            self.out.text(" inkscape:label=\"").display(Escaped(name)).text("\"");
        }
        if !name.chars().all(xml::is_allowed) {
            let message = "control characters in a name, which XML cannot hold, became U+FFFD";
            self.report.warnings.add(WarningKind::NotKept, message);
        }
    }

    fn shape(&mut self, shape: &Shape) -> Result<()> {
        self.out.text("<path");
        if let Some(name) = &shape.name {
            self.name(name, false);
        }
        let style = shape.style;
        let stroke = style.stroke.or(style.fill.is_none().then_some(Color::BLACK));
        for (attribute, paint) in [(" fill=\"", style.fill), (" stroke=\"", stroke)] {
            match paint {
                Some(color) => self.out.text(attribute).display(color).text("\""),
                None => self.out.text(attribute).text("none\""),
            };
        }
        if style.fill_rule == FillRule::EvenOdd {
            self.out.text(" fill-rule=\"evenodd\"");
        }
        if stroke.is_some() {
            self.out.text(" stroke-width=\"").number(self.page.stroke_width(style.stroke_width)).text("\"");
        }
        self.out.text(" d=\"");
        shape.contours.iter().try_for_each(|contour| self.contour(contour))?;
        self.out.text("\"/>\n");
        Ok(())
    }

    fn contour(&mut self, contour: &Contour) -> Result<()> {
        let (out, page, start) = (&mut self.out, self.page, contour.start());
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
        let bound = contour.for_each_cubic(self.tolerance, |cubic| {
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
        self.report.reach(bound);
        self.report.count("cubic", cubics);
        self.report.count("line", lines);
        out.count_points(1 + lines + 3 * cubics)
    }
}
