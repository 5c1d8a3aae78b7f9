//! Text as outlines.
//!
//! usvg is given one text at a time, as a small SVG with only what it takes to set it. The text's place,
//! layer and paint are found as any shape's are, and usvg never sees an image or a clone.

mod fonts;

use roxmltree::{NS_XML_URI, Node};
use spline_core::Transform;
use spline_io::{Result, text};
use usvg::{Group, ImageHrefResolver, Resolvers, Tree};

use super::css::Variables;
use super::element::Element;
use super::key::Key;
use super::source::tag;
use super::walk::{Context, Walk};
use super::{geometry, tree};
use crate::SVG_NAMESPACE;
use crate::xml::Escaped;
pub(super) use fonts::Fonts;

/// usvg recurses, with larger frames than the walk.
const MAX_SPAN_DEPTH: usize = 32;

/// About the memory that a letter costs while it is set.
const LETTER_BYTES: u64 = 2048;

/// usvg places letters along a path only to half a pixel, so it is shown the text this much enlarged.
const ZOOM: f64 = 4096.0;

/// The attributes that place letters, and those of a shape that letters follow.
const PLACEMENT: &str = "x y dx dy rotate textLength lengthAdjust startOffset side path";
const GEOMETRY: &str = "d points x y width height cx cy r rx ry x1 y1 x2 y2 transform";

/// The SVG for one text. Each span is filled with its number, by which its outlines are told apart.
#[derive(Default)]
struct Excerpt<'a> {
    markup: String,
    definitions: String,
    spans: Vec<(Element<'a>, Context)>,
    /// Not counting spaces.
    letters: u64,
}

impl<'a> Walk<'a> {
    pub(super) fn text(
        &mut self,
        element: &Element<'a>,
        context: &Context,
        name: Option<&str>,
    ) -> Result<()> {
        let mut excerpt = Excerpt::default();
        let (mut groups, mut variables) = (0, Variables::default());
        for &node in &self.lineage {
            let ancestor = Element::new(node, &self.sheet, &variables)?;
            let properties = properties(&ancestor);
            variables = ancestor.variables;
            if !properties.is_empty() {
                excerpt.markup += &format!("<g{properties}>");
                groups += 1;
            }
        }
        self.span(element.node, context, &variables, 0, &mut excerpt)?;
        if excerpt.letters == 0 {
            return Ok(());
        }
        self.options.limits.check_inflated(excerpt.letters * LETTER_BYTES)?;
        excerpt.markup += &"</g>".repeat(groups);
        let fonts = self.fonts.get_or_init(Fonts::of_system);
        let (mut outlines, mut losses) = (Vec::new(), Vec::new());
        let set = excerpt.set(context, fonts);
        let placed = Transform::scaling(1.0 / ZOOM, 1.0 / ZOOM, 1.0).then(&context.transform);
        set.iter().for_each(|tree| gather(tree.root(), &placed, fonts, &mut outlines, &mut losses));
        if outlines.is_empty() {
            self.log.left_out("text was left out: no installed font could draw it");
        }
        losses.dedup();
        losses.into_iter().for_each(|loss| self.log.not_applied(loss));
        for (path, transform) in outlines {
            let (span, context) = excerpt.spans.get(number_of(path)).unwrap_or(&excerpt.spans[0]);
            if let Some(style) = self.style(context) {
                self.add(tree::contours(path, &transform, true)?, style, span, context, name)?;
            }
        }
        Ok(())
    }

    /// Adds the text, whose `context` is given, or a part of it, whose parent's is.
    fn span(
        &mut self,
        node: Node<'a, 'a>,
        context: &Context,
        variables: &Variables<'a>,
        depth: usize,
        excerpt: &mut Excerpt<'a>,
    ) -> Result<()> {
        let (element, mut context) = (Element::new(node, &self.sheet, variables)?, context.clone());
        if depth > 0 {
            self.enter(&element, &mut context)?;
        }
        if depth > 0 && element.is(Key::Display, "none") && !self.includes_hidden() {
            self.hidden(super::log::HIDDEN);
            return Ok(());
        }
        let name = if depth == 0 || element.tag == "textPath" { element.tag } else { "tspan" };
        let number = excerpt.spans.len();
        excerpt.markup +=
            &format!("<{name} fill=\"#{number:06x}\"{}{}", properties(&element), copied(node, PLACEMENT));
        match (element.tag, self.links.target(node)) {
            ("textPath", Some(guide)) if tag(guide).is_some_and(geometry::is_shape) => {
                excerpt.definitions +=
                    &format!("<{} id=\"p{number}\"{}/>", guide.tag_name().name(), copied(guide, GEOMETRY));
                excerpt.markup += &format!(" href=\"#p{number}\">");
            }
            ("tref", Some(source)) => {
                excerpt.markup += ">";
                source.descendants().filter(Node::is_text).for_each(|letters| excerpt.add_letters(letters));
            }
            _ => excerpt.markup += ">",
        }
        let variables = element.variables.clone();
        excerpt.spans.push((element, context.clone()));
        for child in node.children() {
            match tag(child) {
                Some("tspan" | "textPath" | "tref" | "a") if depth < MAX_SPAN_DEPTH => {
                    self.span(child, &context, &variables, depth + 1, excerpt)?;
                }
                Some("tspan" | "textPath" | "tref" | "a") => {
                    self.log
                        .left_out(format!("text in more than {MAX_SPAN_DEPTH} levels of spans was left out"));
                }
                _ if child.is_text() => excerpt.add_letters(child),
                _ => {}
            }
        }
        excerpt.markup += &format!("</{name}>");
        Ok(())
    }
}

impl Excerpt<'_> {
    fn add_letters(&mut self, node: Node) {
        let letters = node.text().unwrap_or_default();
        self.letters += letters.chars().filter(|letter| !letter.is_whitespace()).count() as u64;
        self.markup += &Escaped(letters).to_string();
    }

    fn set(&self, context: &Context, fonts: &Fonts) -> Option<Tree> {
        let (Self { markup, definitions, .. }, size) = (self, context.metrics.viewport);
        let svg = format!(
            "<svg xmlns=\"{SVG_NAMESPACE}\" width=\"{}\" height=\"{}\" font-family=\"serif\">\
             <defs>{definitions}</defs><g transform=\"scale({ZOOM})\">{markup}</g></svg>",
            size.x, size.y
        );
        let options = usvg::Options { dpi: context.metrics.inch as f32, ..Default::default() };
        let image_href = ImageHrefResolver {
            resolve_data: Box::new(|_, _, _, _| None),
            resolve_string: Box::new(|_, _, _| None),
        };
        Tree::from_str(&svg, &options, &Resolvers { image_href, font: fonts }).ok()
    }
}

/// The attributes that say how the text within `element` is set.
fn properties(element: &Element) -> String {
    let declarations =
        element.text_properties().map(|(key, value)| format!("{}:{};", key.name(), Escaped(value)));
    let style: String = declarations.collect();
    let keeps_spaces = element.get(Key::WhiteSpace).is_some_and(|spaces| spaces.starts_with("pre"));
    let spaces = element.node.attribute((NS_XML_URI, "space")).or(keeps_spaces.then_some("preserve"));
    let spaces = spaces.map(|spaces| format!(" xml:space=\"{}\"", Escaped(spaces))).unwrap_or_default();
    if style.is_empty() { spaces } else { format!(" style=\"{style}\"{spaces}") }
}

fn copied(node: Node, names: &str) -> String {
    names
        .split(' ')
        .filter_map(|name| Some(format!(" {name}=\"{}\"", Escaped(node.attribute(name)?))))
        .collect()
}

/// The number of the span that `path` is from. A glyph with colours of its own gives any number.
fn number_of(path: &usvg::Path) -> usize {
    match path.fill().map(usvg::Fill::paint) {
        Some(usvg::Paint::Color(color)) => {
            u32::from_be_bytes([0, color.red, color.green, color.blue]) as usize
        }
        _ => 0,
    }
}

/// Finds the outlines in `group`, and says where they are not what the file asks for.
fn gather<'t>(
    group: &'t Group,
    outer: &Transform,
    fonts: &Fonts,
    outlines: &mut Vec<(&'t usvg::Path, Transform)>,
    losses: &mut Vec<String>,
) {
    let transform = tree::within(group, outer);
    for node in group.children() {
        match node {
            usvg::Node::Group(group) => gather(group, &transform, fonts, outlines, losses),
            usvg::Node::Path(path) => outlines.push((path, transform)),
            usvg::Node::Image(_) => losses.push("letters that are pictures have no outlines".to_owned()),
            usvg::Node::Text(set) => {
                let spans = set.chunks().iter().flat_map(usvg::TextChunk::spans);
                let missing = spans.filter_map(|span| fonts.missing(span.font())).map(text::quoted);
                losses.extend(
                    missing.map(|name| format!("the font {name} is not installed, so another was used")),
                );
                if set.layouted().iter().flat_map(|span| &span.positioned_glyphs).any(|glyph| glyph.id.0 == 0)
                {
                    losses.push("letters that no installed font has became boxes or gaps".to_owned());
                }
                gather(set.flattened(), &transform, fonts, outlines, losses);
            }
        }
    }
}
