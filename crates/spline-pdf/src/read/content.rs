//! Runs the operators of a page and of its forms (ISO 32000-1, chapter 8).

use std::collections::HashMap;
use std::rc::Rc;

use hayro_syntax::content::UntypedIter;
use hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro_syntax::page::{Page, Resources};
use hayro_syntax::xref::XRef;
use kurbo::Affine;
use spline_core::{Bounds, FillRule, Pen, Point, Polyline};
use spline_io::{Result, WarningKind, Warnings, text};

use super::color::{Ink, Palette};
use super::inflate::Inflation;
use super::layers::{Layers, Placement};
use super::paint::{Canvas, Painting};
use super::state::State;
use super::text::Lettering;
use super::{ReadOptions, page};

/// The parser stops at damage as it does at the end, so this is put at the end to tell the two apart.
const END: &[u8] = b"\nEndOfContent";
const DAMAGED: &str = "part of the page is damaged, and was left out";
const IMAGES: &str = "images were left out, since they hold no curves";

pub(super) struct Interpreter<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) xref: &'a XRef,
    pub(super) state: State<'a>,
    pub(super) placement: Rc<Placement>,
    pub(super) canvas: Canvas,
    pub(super) lettering: Lettering<'a>,
    pub(super) warnings: Warnings,
    pub(super) inflation: Inflation,
    /// Whether the file calls what it paints first a background.
    pub(super) marks_background: bool,
    /// The forms and glyphs that are being drawn, the outermost first.
    pub(super) open: Vec<ObjectIdentifier>,
    decoded: HashMap<ObjectIdentifier, Rc<[u8]>>,
    layers: Layers<'a>,
    palette: Palette<'a>,
}

/// What belongs to one content stream, and ends with it.
#[derive(Default)]
struct Frame<'a> {
    saved: Vec<State<'a>>,
    marks: Vec<Rc<Placement>>,
    pen: Pen,
    /// The start of the subpath in hand, and the current point.
    points: Option<[Point; 2]>,
    clip: Option<FillRule>,
    /// Whether unknown operators are to be passed over.
    is_lenient: bool,
}

impl<'a> Interpreter<'a> {
    /// What a saved state, a call of a form or a test against a clip counts as, in bytes of content.
    pub(super) const STEP: usize = 32;

    pub(super) fn new(
        xref: &'a XRef,
        sheet: Bounds,
        matrix: Affine,
        inflation: Inflation,
        options: &'a ReadOptions,
    ) -> Self {
        Self {
            options,
            xref,
            state: State::new(matrix),
            placement: Rc::default(),
            canvas: Canvas::new(sheet),
            lettering: Lettering::default(),
            warnings: Warnings::default(),
            inflation,
            marks_background: false,
            open: Vec::new(),
            decoded: HashMap::new(),
            layers: Layers::of(xref),
            palette: Palette::new(xref),
        }
    }

    pub(super) fn page(&mut self, page: &Page<'a>) -> Result<()> {
        let (mut content, is_sound) = page::content(page, &mut self.inflation)?;
        self.warnings.add_count(WarningKind::Invalid, DAMAGED, usize::from(!is_sound));
        content.extend(END);
        self.run(&content, page.resources())
    }

    /// Runs the stream of a form or a glyph, with `prepare` before it, and then restores the state.
    pub(super) fn call(
        &mut self,
        stream: &Stream<'a>,
        resources: &Resources<'a>,
        prepare: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let id = stream.obj_id();
        if self.open.contains(&id) {
            self.warnings.add(WarningKind::Invalid, "a form that draws itself was drawn only once");
            return Ok(());
        }
        self.options.limits.check_nesting(self.open.len() + 1)?;
        let content = match self.decoded.get(&id) {
            Some(content) => Rc::clone(content),
            None => {
                let (data, is_sound) = self.inflation.decode(stream)?;
                self.warnings.add_count(WarningKind::Invalid, DAMAGED, usize::from(!is_sound));
                Rc::clone(self.decoded.entry(id).or_insert([&data, END].concat().into()))
            }
        };
        // Its dictionaries are parsed again on each call.
        self.inflation.spend(content.len() + stream.dict().data().len() + 32 * Self::STEP)?;
        let own = stream.dict().get::<Dict>("Resources").map(Resources::new);
        let outer = (self.state.clone(), Rc::clone(&self.placement));
        self.open.push(id);
        prepare(self)?;
        self.run(&content, own.as_ref().unwrap_or(resources))?;
        self.open.pop();
        (self.state, self.placement) = outer;
        Ok(())
    }

    fn run(&mut self, content: &[u8], resources: &Resources<'a>) -> Result<()> {
        let (mut instructions, mut frame) = (UntypedIter::new(content), Frame::default());
        let mut numbers = Vec::new();
        while let Some(instruction) = instructions.next() {
            let operator: &[u8] = instruction.operator;
            numbers.clear();
            numbers.extend(instruction.operands().filter_map(|operand| match operand {
                Object::Number(number) => Some(number.as_f64()),
                _ => None,
            }));
            if operator == &END[1..] {
                return Ok(());
            }
            if self.on_path(operator, &numbers, &mut frame)? {
                continue;
            }
            let operands: Vec<&Object> = instruction.operands().collect();
            let is_known = self.on_state(operator, &operands, &numbers, &mut frame, resources)?
                || self.on_color(operator, &operands, &numbers, resources)?
                || self.on_text(operator, &operands, &numbers, resources)?;
            if !is_known && !frame.is_lenient {
                let word = text::quoted(&String::from_utf8_lossy(operator));
                self.warnings
                    .add(WarningKind::Invalid, format!("the instruction {word} is unknown or damaged"));
            }
        }
        self.warnings.add(WarningKind::Invalid, DAMAGED);
        Ok(())
    }

    /// Each of these says whether it knew the instruction.
    fn on_path(&mut self, operator: &[u8], numbers: &[f64], frame: &mut Frame<'a>) -> Result<bool> {
        use FillRule::{EvenOdd, NonZero};
        let at = |x, y| self.state.place(x, y);
        match (operator, numbers) {
            (b"m", &[.., x, y]) => frame.move_to(at(x, y))?,
            (b"l", &[.., x, y]) => frame.segment([at(x, y)])?,
            (b"c", &[.., a, b, c, d, x, y]) => frame.segment([at(a, b), at(c, d), at(x, y)])?,
            (b"v", &[.., c, d, x, y]) => {
                frame.segment([frame.points.unwrap_or_default()[1], at(c, d), at(x, y)])?;
            }
            (b"y", &[.., a, b, x, y]) => frame.segment([at(a, b), at(x, y), at(x, y)])?,
            (b"re", &[.., x, y, width, height]) => {
                frame.move_to(at(x, y))?;
                for corner in [at(x + width, y), at(x + width, y + height), at(x, y + height)] {
                    frame.segment([corner])?;
                }
                frame.close()?;
            }
            (b"h", _) => frame.close()?,
            (b"W", _) => frame.clip = Some(NonZero),
            (b"W*", _) => frame.clip = Some(EvenOdd),
            (b"n", _) => self.end_path(frame, None, false)?,
            (b"S", _) => self.end_path(frame, None, true)?,
            (b"f" | b"F", _) => self.end_path(frame, Some(NonZero), false)?,
            (b"f*", _) => self.end_path(frame, Some(EvenOdd), false)?,
            (b"B", _) => self.end_path(frame, Some(NonZero), true)?,
            (b"B*", _) => self.end_path(frame, Some(EvenOdd), true)?,
            (b"s" | b"b" | b"b*", _) => {
                frame.close()?;
                return self.on_path(&operator.to_ascii_uppercase(), numbers, frame);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn end_path(&mut self, frame: &mut Frame<'a>, fill: Option<FillRule>, strokes: bool) -> Result<()> {
        let (contours, has_path) = (frame.pen.finish()?, frame.points.take().is_some());
        let clip = frame.clip.take().filter(|_| has_path).map(|rule| (contours.clone(), rule));
        if fill.is_some() || strokes {
            self.canvas.has_art |= !self.lettering.is_in_glyph;
            self.paint(contours, Painting { fill, strokes })?;
        }
        clip.map_or(Ok(()), |(contours, rule)| self.clip(contours, rule))
    }

    fn on_state(
        &mut self,
        operator: &[u8],
        operands: &[&Object<'_>],
        numbers: &[f64],
        frame: &mut Frame<'a>,
        resources: &Resources<'a>,
    ) -> Result<bool> {
        match (operator, operands, numbers) {
            (b"q", ..) => {
                // Only a deep stack of states takes much memory.
                self.inflation.spend(if frame.saved.len() < 64 { 0 } else { 2 * size_of::<State>() })?;
                frame.saved.push(self.state.clone());
            }
            (b"Q", ..) => frame.saved.pop().into_iter().for_each(|saved| self.state = saved),
            (b"cm", _, &[.., a, b, c, d, e, f]) => self.state.matrix *= Affine::new([a, b, c, d, e, f]),
            (b"w", _, &[.., value]) => self.state.set("LW", value),
            (b"J", _, &[.., value]) => self.state.set("LC", value),
            (b"j", _, &[.., value]) => self.state.set("LJ", value),
            (b"M", _, &[.., value]) => self.state.set("ML", value),
            (b"d", [.., Object::Array(lengths), _], &[.., phase]) => self.state.set_dashes(lengths, phase),
            (b"gs", [.., Object::Name(name)], _) => {
                let Some(settings) = resources.get_ext_g_state(name) else { return Ok(false) };
                self.inflation.spend(settings.data().len())?;
                self.state.extend(&settings);
                if let Some((font, size)) =
                    settings.get::<Array>("Font").and_then(|pair| pair.iter::<(Dict, f64)>().next())
                {
                    self.set_font(Some(font), size)?;
                }
            }
            (b"BMC" | b"BDC", ..) => {
                self.options.limits.check_nesting(self.placement.layers.len())?;
                frame.marks.push(Rc::clone(&self.placement));
                if let [Object::Name(tag), Object::Dict(properties)] = operands
                    && &**tag == b"Artifact"
                    && self.canvas.shapes.is_empty()
                {
                    self.marks_background = properties.get::<Name>("Type").as_deref() == Some(b"Background");
                }
                if let [Object::Name(tag), Object::Name(name)] = operands
                    && &**tag == b"OC"
                {
                    self.inflation.spend(Self::STEP * self.placement.layers.len())?;
                    self.placement = self.layers.enter(&self.placement, &resources.properties, name).into();
                }
            }
            (b"EMC", ..) => frame.marks.pop().into_iter().for_each(|outer| self.placement = outer),
            (b"Do", [.., Object::Name(name)], _) => match resources.get_x_object(name) {
                Some(object) => self.draw(&object, resources)?,
                None => self.warnings.add(WarningKind::Invalid, DAMAGED),
            },
            (b"BI", ..) => self.leave_out(IMAGES),
            (b"sh", ..) => self.leave_out("shadings, which are gradients with no outline, were left out"),
            (b"BX" | b"EX", ..) => frame.is_lenient = operator == b"BX",
            // Flatness, the rendering intent, marked points and the sizes of glyphs change no curve.
            (b"i" | b"ri" | b"MP" | b"DP" | b"d0" | b"d1", ..) => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn on_color(
        &mut self,
        operator: &[u8],
        operands: &[&Object<'_>],
        numbers: &[f64],
        resources: &Resources<'a>,
    ) -> Result<bool> {
        let is_stroke = operator.first().is_some_and(u8::is_ascii_uppercase);
        let ink: &mut Ink = if is_stroke { &mut self.state.stroke } else { &mut self.state.fill };
        let mut space = |name: &[u8]| self.palette.space(name, resources, &mut self.inflation);
        match (operator, operands) {
            (b"g" | b"G", _) => *ink = space(b"DeviceGray")?,
            (b"rg" | b"RG", _) => *ink = space(b"DeviceRGB")?,
            (b"k" | b"K", _) => *ink = space(b"DeviceCMYK")?,
            (b"cs" | b"CS", [.., Object::Name(name)]) => *ink = space(name)?,
            (b"scn" | b"SCN", [.., Object::Name(name)]) => {
                *ink = self.palette.pattern(name, resources, &mut self.inflation)?;
            }
            (b"sc" | b"SC" | b"scn" | b"SCN", _) => {}
            _ => return Ok(false),
        }
        if !numbers.is_empty() {
            ink.mix(numbers);
        }
        Ok(true)
    }

    /// Draws a form, or tells of an image.
    fn draw(&mut self, object: &Stream<'a>, resources: &Resources<'a>) -> Result<()> {
        let dict = object.dict();
        let placement = Rc::new(self.layers.enter(&self.placement, dict, b"OC"));
        if dict.get::<Name>("Subtype").as_deref() == Some(b"Image") {
            let outer = std::mem::replace(&mut self.placement, placement);
            self.leave_out(IMAGES);
            self.placement = outer;
            return Ok(());
        }
        let (first, is_group) = (self.canvas.shapes.len(), dict.contains_key("Group"));
        self.call(object, resources, |form| {
            form.placement = placement;
            form.state.matrix *= dict.get::<[f64; 6]>("Matrix").map_or(Affine::IDENTITY, Affine::new);
            if is_group {
                form.state.enter_group();
            }
            let Some([left, foot, right, top]) = dict.get::<[f64; 4]>("BBox") else { return Ok(()) };
            let corners =
                [[left, foot], [right, foot], [right, top], [left, top]].map(|[x, y]| form.state.place(x, y));
            form.clip(vec![Polyline::new(corners)?.closed().into()], FillRule::NonZero)
        })?;
        if is_group && self.state.fill_opacity < 1.0 {
            self.warn_of_overlaps(first);
        }
        Ok(())
    }
}

impl Frame<'_> {
    fn move_to(&mut self, point: Point) -> Result<()> {
        self.points = Some([point; 2]);
        Ok(self.pen.move_to(point)?)
    }

    /// With no current point, viewers only move.
    fn segment<const DEGREE: usize>(&mut self, points: [Point; DEGREE]) -> Result<()> {
        let Some([_, here]) = &mut self.points else { return self.move_to(points[DEGREE - 1]) };
        *here = points[DEGREE - 1];
        Ok(self.pen.segment(points)?)
    }

    fn close(&mut self) -> Result<()> {
        self.points = self.points.map(|[start, _]| [start; 2]);
        Ok(self.pen.close()?)
    }
}
