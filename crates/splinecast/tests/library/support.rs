use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use splinecast::{Document, Format, Input, Options, Reading, Report, Section, Source, Value, WarningKind};

/// The same cases on every run. `PROPTEST_CASES` asks for more.
pub(crate) fn cases(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|more| more.parse().ok()).unwrap_or(cases);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 20,
        ..ProptestConfig::default()
    }
}

/// Options from words such as `closed scale=2,1`.
pub(crate) fn options(words: &str) -> Options {
    let mut options = Options::default();
    for word in words.split_whitespace() {
        let (name, value) = word.split_once('=').unwrap_or((word, "true"));
        options.set(name, value).unwrap();
    }
    options
}

pub(crate) fn input(name: &str, text: &str, words: &str) -> Input {
    Input::read(Source::new(name, text), &options(words)).unwrap()
}

/// Every format, and again with each choice of its own writing options, all found from the declarations.
pub(crate) fn writers() -> Vec<(Format, String)> {
    let mut writers: Vec<_> = Format::ALL.iter().map(|&format| (format, String::new())).collect();
    for setting in Options::settings().filter(|setting| setting.section == Section::Writing) {
        if let ([format], Value::Choice(choices)) = (&setting.formats()[..], &setting.value) {
            writers.extend(choices.iter().map(|choice| (*format, format!("{}={choice}", setting.flag.0))));
        }
    }
    writers
}

/// Godot's 2D is written in pixels, and read with no unit.
fn in_millimeters(mut back: Reading, format: Format) -> splinecast::Result<Reading> {
    if format == Format::Godot2d {
        splinecast::edit(&mut back, &options(&format!("scale={}", 25.4 / 96.0)))?;
    }
    Ok(back)
}

/// Writes `document`, and reads it back with `reading`, in its own unit.
pub(crate) fn round_trip(
    document: &Document,
    format: Format,
    writing: &str,
    reading: &str,
) -> splinecast::Result<(Report, Document)> {
    let mut bytes = Vec::new();
    let report = splinecast::write(document, format, &mut bytes, &options(writing).write)?;
    let back = splinecast::read(&bytes, format, &options(reading).read)
        .and_then(|back| in_millimeters(back, format));
    let back = back.unwrap_or_else(|error| panic!("{format} with {writing} does not read back: {error}"));
    assert!(
        back.warnings.iter().all(|warning| warning.kind != WarningKind::Invalid),
        "{format}: {:?}",
        back.warnings
    );
    Ok((report, document.unit.map_or(Ok(back.document.clone()), |unit| back.document.in_unit(unit))?))
}
