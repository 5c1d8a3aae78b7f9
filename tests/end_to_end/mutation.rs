//! Damaged copies of the fixtures: no panic, no hang, and no output that cannot be read.
//!
//! `SPLINECAST_MUTATIONS=20000` tries that many for each fixture, and `SPLINECAST_SEED` other ones. A
//! failure leaves its input in the build folder.

use std::ops::Range;
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;
use std::{env, fs, thread};

use splinecast::spline_core::Form;
use splinecast::spline_dxf::Profile;
use splinecast::{ErrorKind, Format, Length, ReadOptions, WriteOptions};

use crate::sandbox::{files_under, root};

/// Far beyond any honest run, even on a busy machine.
const HANG: Duration = Duration::from_secs(120);

const NUMBERS: &[&str] = &[
    "0",
    "-0",
    "1",
    "-1",
    "2",
    "3",
    "64",
    "360",
    "0.5",
    "1e-7",
    "1e-16",
    "1e-49",
    "1e-300",
    "5e-324",
    "1e9",
    "1e17",
    "1e49",
    "-1e50",
    "1e308",
    "1e999",
    "32767",
    "65536",
    "4294967296",
    "18446744073709551615",
    "NaN",
    "inf",
    "",
];

/// `SplitMix64`, so that a seed means the same for ever.
struct Random(u64);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % count.max(1) as u64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// The next run of such bytes after a random place.
    fn run(&mut self, bytes: &[u8], belongs: fn(&u8) -> bool) -> Range<usize> {
        let at = self.below(bytes.len());
        let at = at + bytes[at..].iter().take_while(|byte| !belongs(byte)).count();
        at - bytes[..at].iter().rev().take_while(|byte| belongs(byte)).count()
            ..at + bytes[at..].iter().take_while(|byte| belongs(byte)).count()
    }
}

fn damage(bytes: &mut Vec<u8>, random: &mut Random) {
    let number: fn(&u8) -> bool = |byte| byte.is_ascii_digit() || b"-.".contains(byte);
    let part = random.pick(&[number, number, u8::is_ascii_alphabetic, |byte| *byte != b'\n']);
    let (place, other, at) = (random.run(bytes, part), random.run(bytes, part), random.below(bytes.len()));
    let (range, new) = match random.below(10) {
        0 => (at..bytes.len(), Vec::new()),
        1 => (at..bytes.len().min(at + 1), vec![random.below(256) as u8]),
        2 => (place.start..bytes.len().min(place.end + 1), Vec::new()),
        3 => (place.start..place.start, bytes[other.start..bytes.len().min(other.end + 1)].to_vec()),
        4 | 5 => (place, bytes[other].to_vec()),
        _ => (random.run(bytes, number), random.pick(NUMBERS).into()),
    };
    bytes.splice(range, new);
}

/// Reads `bytes`, writes them in some way, and reads that back.
fn exercise(bytes: &[u8], format: Format, random: &mut Random) {
    let mut reading = ReadOptions::default();
    // Damage can bring a file just under a limit, so the limits are low.
    (reading.limits.points, reading.limits.inflated_bytes) = (20_000, 8 << 20);
    reading.include_hidden = random.below(4) == 0;
    reading.join = (random.below(8) == 0).then(|| Length::new(0.1, None));
    let Ok(read) = splinecast::read(bytes, format, &reading) else { return };

    let mut options = WriteOptions::default();
    options.limits = reading.limits;
    let forms = [
        Form::Bezier,
        Form::Hermite,
        Form::CatmullRom,
        Form::SingleCatmullRom,
        Form::BSpline,
        Form::Polyline,
    ];
    options.form = (random.below(3) == 0).then(|| random.pick(&forms));
    options.dxf_profile = Some(random.pick(Profile::ALL));
    options.tolerance = read
        .document
        .bounds()
        .map(|bounds| Length::new(1e-3 * bounds.diagonal(), None))
        .filter(|_| random.below(4) > 0);
    let (target, mut written) = (random.pick(Format::ALL), Vec::new());
    let Ok(report) = splinecast::write(&read.document, target, &mut written, &options) else { return };
    assert!(report.bound.is_finite(), "the bound for {target} is {}", report.bound);

    // No reader takes NaN. What may stop one is a limit, or points that are no curve of the default kind.
    if report.curves > 0 && !(target == Format::Points && options.form.is_some()) {
        let mut reading = ReadOptions::default();
        reading.curve.kind = (target == Format::Points).then_some(splinecast::spline_core::Kind::Polyline);
        if let Err(error) = splinecast::read(&written, target, &reading) {
            let too_large = error.kind() == ErrorKind::Limit || error.message().contains("1e50");
            assert!(too_large, "its {target} does not read back: {error}\n{options:?}");
        }
    }
}

#[test]
fn damaged_files_are_read_or_refused() {
    let setting = |name, default| env::var(name).map_or(default, |value| value.parse::<u64>().unwrap());
    let (rounds, seed) = (setting("SPLINECAST_MUTATIONS", 40), setting("SPLINECAST_SEED", 1));
    let mut failures = Vec::new();
    for path in files_under("fixtures") {
        let original = fs::read(root().join(&path)).unwrap();
        let Some(format) = Format::detect(Some(Path::new(&path)), &original) else { continue };
        let own_seed = path.bytes().fold(seed, |seed, byte| seed.wrapping_mul(31) ^ u64::from(byte));
        for round in 0..rounds {
            let (mut bytes, mut random) = (original.clone(), Random(own_seed ^ (round << 32)));
            (0..=random.below(3)).for_each(|_| damage(&mut bytes, &mut random));
            let (input, (done, wait)) = (bytes.clone(), mpsc::channel());
            thread::spawn(move || {
                exercise(&input, format, &mut random);
                done.send(())
            });
            if let Err(cause) = wait.recv_timeout(HANG) {
                let kept = Path::new(env!("CARGO_TARGET_TMPDIR"))
                    .join(format!("{round}-{}", path.replace('/', "-")));
                fs::write(&kept, bytes).unwrap();
                let what = if cause == mpsc::RecvTimeoutError::Timeout { "hangs" } else { "fails" };
                eprintln!("{} {what}", kept.display());
                failures.push(kept);
                break;
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}
