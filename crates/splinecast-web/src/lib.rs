//! The WebAssembly module inside the npm package and the page, which are in `web/`.
//!
//! Each function takes a file's name and bytes, and a request as JSON. It gives an [`Answer`], or an error as JSON.
//! Nothing is kept between calls, so the module can be made anew at any time.

mod answer;
mod cubics;
mod overlay;
mod request;

use std::sync::Mutex;

use serde_json::json;
use splinecast::{Comparison, Format, Input, Inspection, Options, Source};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

pub use answer::Answer;
use request::Request;

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// Keeps the message of a panic, which JavaScript sees only as a trap.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen(start))]
pub fn record_panics() {
    std::panic::set_hook(Box::new(|panic| {
        if let Ok(mut last) = LAST_PANIC.try_lock() {
            *last = panic.payload_as_str().unwrap_or_default().to_owned();
        }
    }));
}

/// What the panic said, if there was one.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn last_panic() -> String {
    LAST_PANIC.try_lock().map(|last| last.clone()).unwrap_or_default()
}

/// The declarations of the formats and the options.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn settings() -> String {
    Options::settings_to_json()
}

/// The format that a file's name or content shows.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn detect(name: &str, bytes: &[u8]) -> Option<String> {
    Format::detect(Some(name.as_ref()), bytes).map(|format| format.to_string())
}

/// The file in another format. With `draws`, also the curves of that output, laid over those of the input.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn convert(name: &str, bytes: Vec<u8>, request: &str, draws: bool) -> Result<Answer, String> {
    Request::answer(request, |request| {
        let format = request.target()?;
        let input = Input::read(Source::new(name, bytes), &request.options)?;
        let (outcome, bytes) = input.to_bytes(format, &request.options);
        if let Some(failure) = outcome.failure {
            return Err(failure);
        }
        let mut report = outcome.outputs[0].report.clone();
        report.warnings = outcome.warnings;
        report.warnings.merge(&outcome.outputs[0].report.warnings);

        let mut answer = Answer::default();
        let mut json = answer::report(&report, request);
        // An output that cannot be drawn is still worth having.
        if let Some(overlay) = draws
            .then(|| overlay::read_back(&input, format, &bytes, &report, &request.options).ok())
            .flatten()
        {
            json["sketch"] = json!(cubics::sketch(&overlay.document, &mut answer).ok());
            json["moved"] = json!(overlay.is_moved);
        }
        Ok(Answer { bytes, ..answer.saying(&json) })
    })
}

/// What the file holds. With `draws`, also its curves.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn info(name: &str, bytes: Vec<u8>, request: &str, draws: bool) -> Result<Answer, String> {
    Request::answer(request, |request| {
        let input = request.respell(Input::read(Source::new(name, bytes), &request.options)?);
        let (mut answer, mut json) = (Answer::default(), answer::parsed(&Inspection::of(&input).to_json()));
        if draws {
            json["sketch"] = cubics::sketch(&input.reading.document, &mut answer)?;
        }
        Ok(answer.saying(&json))
    })
}

/// How far apart two files are.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn diff(
    name: &str,
    bytes: Vec<u8>,
    other_name: &str,
    other_bytes: Vec<u8>,
    request: &str,
) -> Result<Answer, String> {
    Request::answer(request, |request| {
        let sources = [Source::new(name, bytes), Source::new(other_name, other_bytes)];
        let inputs = Input::read_pair(sources, &request.options)?.map(|input| request.respell(input));
        let mut comparison = Comparison::new(&inputs, request.options.write.tolerance)?;
        comparison.notes.iter_mut().for_each(|note| *note = note.respelled(request.spelling()));
        Ok(Answer { json: comparison.to_json(), ..Answer::default() })
    })
}

/// The file's contours as chains of cubics.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub fn cubics(name: &str, bytes: Vec<u8>, request: &str) -> Result<Answer, String> {
    Request::answer(request, |request| {
        let input = Input::read(Source::new(name, bytes), &request.options)?;
        input.require_curves()?;
        let mut answer = Answer::default();
        let (paths, mut report) =
            cubics::lower(input.reading.document, &request.options.write, &mut answer.points)?;
        report.warnings.merge(&input.reading.warnings);
        let mut json = answer::report(&report, request);
        json["paths"] = paths;
        Ok(answer.saying(&json))
    })
}
