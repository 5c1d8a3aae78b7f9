//! Sets text, and makes outlines of it (ISO 32000-1, chapter 9).

use std::collections::HashMap;
use std::sync::Arc;

use hayro_font::{
    CMapResolverFn, Font, FontCache, FontGlyph, FontQuery, FontResolverFn, StandardFont, Type3Glyph,
};
use hayro_syntax::object::{Array, Dict, Name, Object};
use hayro_syntax::page::Resources;
use kurbo::{Affine, Vec2};
use spline_core::{Contour, FillRule, Shape};
use spline_io::{Result, WarningKind, text};

use super::content::Interpreter;
use super::paint::Painting;

const UNITS_PER_EM: f64 = hayro_font::UNITS_PER_EM as f64;

#[derive(Clone)]
pub(super) struct TextState<'a> {
    face: Option<Face<'a>>,
    size: f64,
    letter_spacing: f64,
    word_spacing: f64,
    stretch: f64,
    leading: f64,
    rise: f64,
    /// From 0 to 3: fill, stroke, both or neither. From 4, the same with a clip.
    mode: u8,
    matrix: Affine,
    /// The matrix at the start of the line.
    line: Affine,
}

impl Default for TextState<'_> {
    fn default() -> Self {
        Self {
            face: None,
            size: 1.0,
            letter_spacing: 0.0,
            word_spacing: 0.0,
            stretch: 1.0,
            leading: 0.0,
            rise: 0.0,
            mode: 0,
            matrix: Affine::IDENTITY,
            line: Affine::IDENTITY,
        }
    }
}

impl TextState<'_> {
    fn start_line(&mut self, line: Affine) {
        (self.line, self.matrix) = (line, line);
    }

    fn next_line(&mut self, x: f64, y: f64) {
        self.start_line(self.line * Affine::translate((x, y)));
    }

    fn advance(&mut self, font: &Font<'_>, distance: f64) {
        let step = if font.is_horizontal() { (distance * self.stretch, 0.0) } else { (0.0, distance) };
        self.matrix *= Affine::translate(step);
    }
}

#[derive(Clone)]
struct Face<'a> {
    font: Font<'a>,
    /// The name of the font that it stands in for, if the file does not hold that.
    replaces: Option<Arc<str>>,
}

/// The fonts, and what has been set in them.
#[derive(Default)]
pub(super) struct Lettering<'a> {
    /// How many runs of text were left out on request.
    pub(super) skipped: usize,
    fonts: FontCache<'a>,
    /// By the place of their dictionaries in the file.
    faces: HashMap<*const u8, Option<Face<'a>>>,
    /// The outlines that will clip at the end of the text object.
    clip: Option<Vec<Contour>>,
    pub(super) is_in_glyph: bool,
    /// The start of the text in forms that are on no layer, and whether there is any other.
    in_forms: Vec<u8>,
    has_other_text: bool,
}

impl Lettering<'_> {
    pub(super) fn is_empty(&self) -> bool {
        !self.has_other_text && self.in_forms.is_empty()
    }

    /// Whether the text is what Illustrator writes in place of a drawing. In every language, that speaks of PDF.
    pub(super) fn is_notice(&self) -> bool {
        !self.has_other_text && self.in_forms.windows(3).any(|word| word == b"PDF")
    }
}

impl<'a> Interpreter<'a> {
    pub(super) fn on_text(
        &mut self,
        operator: &[u8],
        operands: &[&Object<'_>],
        numbers: &[f64],
        resources: &Resources<'a>,
    ) -> Result<bool> {
        let text = &mut self.state.text;
        match (operator, operands, numbers) {
            (b"BT", ..) => text.start_line(Affine::IDENTITY),
            (b"ET", ..) => {
                if let Some(outlines) = self.lettering.clip.take() {
                    self.clip(outlines, FillRule::NonZero)?;
                }
            }
            (b"Tc", _, &[.., value]) => text.letter_spacing = value,
            (b"Tw", _, &[.., value]) => text.word_spacing = value,
            (b"Tz", _, &[.., value]) => text.stretch = value / 100.0,
            (b"TL", _, &[.., value]) => text.leading = value,
            (b"Ts", _, &[.., value]) => text.rise = value,
            (b"Tr", _, &[.., value]) => text.mode = value as u8,
            (b"Tf", [.., Object::Name(name), _], &[.., size]) => {
                self.set_font(resources.get_font(name), size)?;
            }
            (b"Td", _, &[.., x, y]) => text.next_line(x, y),
            (b"TD", _, &[.., x, y]) => {
                text.leading = -y;
                text.next_line(x, y);
            }
            (b"Tm", _, &[.., a, b, c, d, e, f]) => text.start_line(Affine::new([a, b, c, d, e, f])),
            (b"T*", ..) => text.next_line(0.0, -text.leading),
            (b"TJ", [.., Object::Array(parts)], _) => self.show(parts.iter(), resources)?,
            (b"Tj" | b"'" | b"\"", [.., string @ Object::String(_)], _) => {
                if let (b"\"", &[.., word, letter]) = (operator, numbers) {
                    (text.word_spacing, text.letter_spacing) = (word, letter);
                }
                if operator != b"Tj" {
                    text.next_line(0.0, -text.leading);
                }
                self.show([(*string).clone()].into_iter(), resources)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn set_font(&mut self, dict: Option<Dict<'a>>, size: f64) -> Result<()> {
        let dict = dict.unwrap_or_default();
        let key = dict.data().as_ptr();
        if !self.lettering.faces.contains_key(&key) {
            self.inflation.vet(&Object::Dict(dict.clone()), self.xref)?;
            let face = load(&dict, &self.lettering.fonts);
            self.lettering.faces.insert(key, face);
        }
        (self.state.text.face, self.state.text.size) = (self.lettering.faces[&key].clone(), size);
        Ok(())
    }

    /// Sets strings, with the adjustments between them, as one shape.
    fn show<'b>(&mut self, parts: impl Iterator<Item = Object<'b>>, resources: &Resources<'a>) -> Result<()> {
        let mode = self.state.text.mode;
        let painting = Painting {
            fill: matches!(mode % 4, 0 | 2).then_some(FillRule::NonZero),
            strokes: matches!(mode % 4, 1 | 2),
        };
        let (is_visible, clips) = (mode % 4 != 3, mode >= 4);
        let Some(Face { font, replaces }) = self.state.text.face.clone() else {
            let said = "text in a font that is missing or cannot be read was left out";
            self.warnings.add_count(WarningKind::LeftOut, said, usize::from(is_visible));
            self.lettering.has_other_text = true;
            return Ok(());
        };
        let (is_drawn, mut outlines) = (is_visible && !self.options.skip_text, Vec::new());
        for part in parts {
            let string = match part {
                Object::String(string) => string,
                other => {
                    let shift = other.into_number().map_or(0.0, |shift| shift.as_f64());
                    self.state.text.advance(&font, -shift / UNITS_PER_EM * self.state.text.size);
                    continue;
                }
            };
            let (bytes, mut done) = (string.as_bytes(), 0);
            while done < bytes.len() {
                let (code, length) = font.read_code(bytes, done);
                done += length.max(1);
                self.note(&font, code);
                if is_drawn || clips {
                    self.glyph(&font, code, is_drawn, &mut outlines, resources)?;
                }
                let (text, Vec2 { x, y }) = (&mut self.state.text, font.code_advance(code));
                let space =
                    text.letter_spacing + if (code, length) == (32, 1) { text.word_spacing } else { 0.0 };
                text.advance(
                    &font,
                    if font.is_horizontal() { x } else { y } / UNITS_PER_EM * text.size + space,
                );
            }
        }
        if clips {
            self.lettering.clip.get_or_insert_default().extend(outlines.iter().cloned());
        }
        self.lettering.skipped += usize::from(is_visible && !is_drawn);
        if is_drawn {
            let first = self.canvas.shapes.len();
            self.paint(outlines, painting)?;
            if let Some(name) = replaces.filter(|_| self.canvas.shapes.len() > first) {
                let said = format!(
                    "the font {} is not in the file, so its text was set in a like one",
                    text::quoted(&name)
                );
                self.warnings.add(WarningKind::NotApplied, said);
            }
        }
        Ok(())
    }

    /// Adds the outlines of a glyph, or draws it if it is a procedure.
    fn glyph(
        &mut self,
        font: &Font<'a>,
        code: u32,
        is_drawn: bool,
        outlines: &mut Vec<Contour>,
        resources: &Resources<'a>,
    ) -> Result<()> {
        let (text, id) = (&self.state.text, font.map_code(code));
        let matrix = self.state.matrix
            * text.matrix
            * Affine::new([text.size * text.stretch, 0.0, 0.0, text.size, 0.0, text.rise])
            * Affine::scale(1.0 / UNITS_PER_EM)
            * Affine::translate(font.origin_displacement(code))
            * Affine::scale_non_uniform(font.glyph_stretch(id, code), 1.0);
        match font.glyph(id, code) {
            FontGlyph::Outline(glyph) => {
                let path = matrix * glyph.outline();
                // One byte of text may stand for thousands of points.
                self.inflation.spend(Self::STEP / 4 * path.elements().len())?;
                outlines.extend(Shape::from_kurbo(&path)?.contours.into_iter().map(Contour::closed));
                Ok(())
            }
            FontGlyph::Type3(glyph) if is_drawn => self.procedure(&glyph, matrix, resources),
            FontGlyph::Type3(_) => Ok(()),
        }
    }

    fn procedure(&mut self, glyph: &Type3Glyph<'a>, matrix: Affine, resources: &Resources<'a>) -> Result<()> {
        let Some(program) = glyph.program() else { return Ok(()) };
        let own = glyph.font().resources().map(Resources::new);
        let was_in_glyph = std::mem::replace(&mut self.lettering.is_in_glyph, true);
        self.call(program, own.as_ref().unwrap_or(resources), |inner| {
            inner.state.matrix = matrix * glyph.font().matrix() * Affine::scale(UNITS_PER_EM);
            inner.state.text = TextState::default();
            Ok(())
        })?;
        self.lettering.is_in_glyph = was_in_glyph;
        Ok(())
    }

    /// Keeps enough of the text to know Illustrator's notice by.
    fn note(&mut self, font: &Font<'a>, code: u32) {
        const LONGEST_NOTICE: usize = 1000;
        let lettering = &mut self.lettering;
        lettering.has_other_text |= self.open.is_empty() || !self.placement.layers.is_empty();
        if !lettering.has_other_text && lettering.in_forms.len() < LONGEST_NOTICE {
            let letter = match font.glyph(font.map_code(code), code) {
                FontGlyph::Outline(glyph) => glyph.as_unicode(),
                FontGlyph::Type3(glyph) => glyph.as_unicode(),
            };
            lettering.in_forms.push(match letter {
                Some(hayro_font::hayro_cmap::BfString::Char(letter)) => u8::try_from(letter).unwrap_or(0),
                _ => code as u8,
            });
        }
    }
}

fn load<'a>(dict: &Dict<'a>, fonts: &FontCache<'a>) -> Option<Face<'a>> {
    let stand_in: FontResolverFn = Arc::new(|query| {
        let standard: StandardFont = match query {
            FontQuery::Standard(standard) => *standard,
            FontQuery::Fallback(wanted) => wanted.pick_standard_font(),
        };
        Some(standard.get_font_data())
    });
    let no_character_maps: CMapResolverFn = Arc::new(|_| None);
    let font = fonts.font(dict, &stand_in, &no_character_maps)?;
    let descendant = dict.get::<Array>("DescendantFonts").and_then(|fonts| fonts.iter::<Dict>().next());
    let descriptor = descendant.as_ref().unwrap_or(dict).get::<Dict>("FontDescriptor").unwrap_or_default();
    let is_embedded = dict.contains_key("CharProcs")
        || ["FontFile", "FontFile2", "FontFile3"].into_iter().any(|key| descriptor.contains_key(key));
    let name =
        || dict.get::<Name>("BaseFont").map_or("".into(), |name| String::from_utf8_lossy(&name).into());
    Some(Face { font, replaces: (!is_embedded).then(name) })
}
