//! The one step between a document and a printer.

mod budget;
mod fit;
mod rounding;

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use spline_core::{Bounds, Document, Form, Point, Shape};

use crate::{Accuracy, Attribute, Capabilities, FlatView, Limits, Report, Result, Up, WarningKind, Warnings};
use budget::Budget;

/// Shapes are lowered this many at a time, so that memory does not grow with the document.
const CHUNK: usize = 512;

/// Turns a document into what a format can hold, within one tolerance, and says what that costs.
///
/// It alone rewrites and fits curves, shares the tolerance between that and rounding, and warns of what the
/// format does not keep. A writer declares its [`Capabilities`], and prints the shapes that it is handed.
///
/// ```
/// use spline_core::{Arc, Document, Point};
/// use spline_io::{Accuracy, Capabilities, Lowering, Pieces};
///
/// let mut wheel = Document::from(Arc::circle(Point::ZERO, 100.0)?);
/// wheel.shapes[0].name = Some("wheel".to_owned());
///
/// let plotter = Capabilities::new("the plotter", Pieces::Lines);
/// let report = Lowering::new(&wheel, plotter, &Accuracy::default())?.print(|shape, _| {
///     assert!(shape.curves().all(|curve| curve.degree() == 1));
///     Ok(())
/// })?;
/// assert!(report.bound > 0.0);
/// assert_eq!(report.warnings.iter().next().unwrap().message, "not kept in the plotter: names");
/// # Ok::<(), spline_io::Error>(())
/// ```
#[derive(Debug)]
pub struct Lowering<'a> {
    document: Cow<'a, Document>,
    bounds: OnceLock<Bounds>,
    capabilities: Capabilities<'a>,
    accuracy: Accuracy,
    budget: Budget,
    /// What is known before any shape is lowered.
    report: Report,
}

/// A shape in a format's own numbers; see [`Lowering::store_and_print`].
#[derive(Debug)]
pub struct Stored<T> {
    value: T,
    rounding: f64,
}

impl<T> Stored<T> {
    /// A `value` whose curves lie within `rounding` of the shape's, in the document's unit.
    pub fn new(value: T, rounding: f64) -> Self {
        Self { value, rounding }
    }
}

struct Lowered<'a, T> {
    shape: Cow<'a, Shape>,
    stored: T,
    bound: f64,
    warnings: Warnings,
}

impl<'a> Lowering<'a> {
    /// Refuses a precision that leaves nothing of the tolerance.
    pub fn new(document: &'a Document, capabilities: Capabilities<'a>, accuracy: &Accuracy) -> Result<Self> {
        let mut report = Report::new(document);
        let (view, bounds) = match capabilities.view {
            Some(plane) => {
                // Some of the tolerance must be left for fitting.
                let allowed = |bounds| 0.9 * (accuracy.tolerance.distance_for(bounds) - document.bound);
                let view = FlatView::within(document, plane, allowed, &mut report.warnings)?;
                (view.document, OnceLock::from(view.bounds))
            }
            None => (Cow::Borrowed(document), OnceLock::new()),
        };
        let is_lost =
            |attribute: &Attribute| !capabilities.keeps.contains(attribute) && attribute.is_in(document);
        report.lost = Attribute::ALL.iter().copied().filter(is_lost).collect();
        report.warnings.add_lost(document, &capabilities.name, &report.lost);
        report.remark = document
            .unit
            .filter(|_| !capabilities.states_unit)
            .map(|unit| format!("the numbers are in {unit}"));

        let budget = Budget::new(&view, &capabilities, accuracy, &mut report.warnings)?;
        Ok(Self { document: view, bounds, capabilities, accuracy: *accuracy, budget, report })
    }

    /// The document, for a header to describe: flat if the format is, but not yet turned or fitted.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The bounds of that document; the origin if it has no curves.
    pub fn bounds(&self) -> Bounds {
        *self.bounds.get_or_init(|| self.document.bounds().unwrap_or(Bounds::at(Point::ZERO)))
    }

    /// Hands `print` each shape that has contours, in order, with only curves that the format holds.
    /// `print` counts its pieces in the report.
    pub fn print(&self, mut print: impl FnMut(&Shape, &mut Report) -> Result<()>) -> Result<Report> {
        let round = |shape: &mut Cow<Shape>, _: f64, _: &mut Warnings| {
            Ok(Stored::new((), rounding::apply(shape, &self.capabilities, &self.accuracy)))
        };
        self.run(round, |shape| self.needs_work(shape), |shape, (), report| print(shape, report))
    }

    /// [`Lowering::print`], for a format that must place a shape before it knows what rounding costs.
    ///
    /// `store` is given a shape, and how far rounding may still move it. If it moves it further, the shape is
    /// fitted more closely and stored again, or else refused. It runs on any core.
    pub fn store_and_print<T: Send>(
        &self,
        store: impl Fn(&Shape, f64, &mut Warnings) -> Result<Stored<T>> + Sync,
        print: impl FnMut(&Shape, T, &mut Report) -> Result<()>,
    ) -> Result<Report> {
        self.run(|shape, room, warnings| store(shape, room, warnings), |_| true, print)
    }

    fn run<T: Send>(
        &self,
        store: impl Fn(&mut Cow<Shape>, f64, &mut Warnings) -> Result<Stored<T>> + Sync,
        is_worth_a_core: impl Fn(&Shape) -> bool,
        mut print: impl FnMut(&Shape, T, &mut Report) -> Result<()>,
    ) -> Result<Report> {
        let mut report = self.report.clone();
        let limits = Limits { points: self.accuracy.tolerance.max_points(), ..Limits::default() };
        let made = AtomicUsize::new(0);
        let lower = |shape| {
            limits.check_points(made.load(Ordering::Relaxed))?;
            let lowered = self.lower(shape, &store)?;
            if let Cow::Owned(shape) = &lowered.shape {
                made.fetch_add(shape.curves().map(|curve| curve.points().len()).sum(), Ordering::Relaxed);
            }
            Ok(lowered)
        };
        let mut hand_over = |lowered: Result<Lowered<T>>| {
            let Lowered { shape, stored, bound, warnings } = lowered?;
            report.reach(bound);
            report.warnings.merge(&warnings);
            print(&shape, stored, &mut report)
        };
        // While one chunk is printed, the other cores lower the next.
        let mut ready = Vec::new();
        for chunk in self.shapes().chunks(CHUNK) {
            let mut before = std::mem::take(&mut ready).into_iter();
            if chunk.len() > 1 && chunk.iter().any(|shape| is_worth_a_core(shape)) {
                rayon::in_place_scope(|scope| {
                    scope.spawn(|_| chunk.par_iter().copied().map(lower).collect_into_vec(&mut ready));
                    before.try_for_each(&mut hand_over)
                })?;
            } else {
                before.chain(chunk.iter().copied().map(lower)).try_for_each(&mut hand_over)?;
            }
        }
        ready.into_iter().try_for_each(hand_over)?;
        self.budget.close(&mut report);
        report.bounds = (report.curves > 0).then(|| self.bounds());
        Ok(report)
    }

    fn shapes(&self) -> Vec<&Shape> {
        let mut shapes: Vec<&Shape> = match self.capabilities.gathers_layers {
            true => self.document.layers().into_iter().flat_map(|(_, shapes)| shapes).collect(),
            false => self.document.shapes.iter().collect(),
        };
        shapes.retain(|shape| !shape.contours.is_empty());
        shapes
    }

    fn needs_work(&self, shape: &Shape) -> bool {
        !fit::is_ready(shape, &self.capabilities, &self.accuracy)
    }

    /// Fits with what a guess at the rounding leaves. Where the guess was too low, it fits again.
    fn lower<'s, T>(
        &self,
        source: &'s Shape,
        store: &impl Fn(&mut Cow<Shape>, f64, &mut Warnings) -> Result<Stored<T>>,
    ) -> Result<Lowered<'s, T>> {
        let turned = match self.capabilities.up {
            Up::Z => None,
            up => Some(source.transformed(&up.to_file())?),
        };
        let mut share = self.budget.share(rounding::expected(source, &self.capabilities, &self.accuracy));
        loop {
            let plain = || turned.clone().map_or(Cow::Borrowed(source), Cow::Owned);
            let (mut shape, fitting) = match self.needs_work(source) {
                true => {
                    let (shape, tolerance) = (turned.as_ref().unwrap_or(source), share.tolerance()?);
                    let (fitted, bound) = fit::shape(shape, &self.capabilities, &self.accuracy, tolerance)?;
                    (Cow::Owned(fitted), bound)
                }
                false => (plain(), fit::Bound::default()),
            };
            let mut warnings = Warnings::default();
            let Stored { value, rounding } =
                store(&mut shape, share.room_after(fitting.chosen), &mut warnings)?;
            if rounding <= share.room_after(fitting.chosen) {
                self.warn_of_times(source, &shape, fitting.chosen > 0.0, &mut warnings);
                return Ok(Lowered { shape, stored: value, bound: fitting.total() + rounding, warnings });
            }
            share = share.after(rounding, fitting.chosen).ok_or_else(|| self.budget.refusal(rounding))?;
        }
    }

    fn warn_of_times(&self, source: &Shape, lowered: &Shape, is_fitted: bool, warnings: &mut Warnings) {
        // A B-spline keeps them as its knots.
        if (self.accuracy.form.is_some_and(|form| form != Form::BSpline)
            || (self.accuracy.simplify && is_fitted))
            && self.capabilities.keeps.contains(&Attribute::Times)
        {
            let [before, after] =
                [source, lowered].map(|shape| shape.curves().filter(|curve| curve.times().is_some()).count());
            warnings.add_count(
                WarningKind::NotKept,
                "the times of a curve are not kept in this form",
                before.saturating_sub(after),
            );
        }
    }
}
