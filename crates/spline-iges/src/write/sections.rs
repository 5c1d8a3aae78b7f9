//! The lines of a file.

use spline_cad::push_integer;
use spline_io::{Error, ErrorKind, Output, Result};

use super::record::Record;
use crate::{PARAMETER_COLUMNS, TEXT_COLUMNS};

/// A line's number has seven columns.
const MAX_LINES: usize = 9_999_999;

/// What draws an entity, as the status field spells it.
#[derive(Clone, Copy, Default)]
pub(super) enum Status {
    #[default]
    Independent,
    Dependent,
    Definition,
}

#[derive(Clone, Copy)]
pub(super) enum Paint {
    Number(usize),
    Definition(usize),
}

/// What the directory says of an entity, and the property that names it.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub(super) form: usize,
    pub(super) level: usize,
    pub(super) matrix: usize,
    pub(super) paint: Option<Paint>,
    pub(super) status: Status,
    pub(super) name: Option<usize>,
}

pub(super) struct Sections<'a> {
    out: Output<'a>,
    /// They follow the whole directory, so they wait here.
    parameters: Vec<u8>,
    /// The lines of S, G, D and P so far.
    counts: [usize; 4],
}

fn end_line(text: &mut Vec<u8>, letter: u8, count: &mut usize) {
    *count += 1;
    text.push(letter);
    push_integer(text, *count, 7);
    text.push(b'\n');
}

impl<'a> Sections<'a> {
    pub(super) fn open(mut out: Output<'a>, global: &Record) -> Self {
        let (mut text, mut counts) =
            (format!("{:TEXT_COLUMNS$}", "Written by splinecast").into_bytes(), [0; 4]);
        end_line(&mut text, b'S', &mut counts[0]);
        global.lines(TEXT_COLUMNS, |line| {
            text.extend_from_slice(line);
            end_line(&mut text, b'G', &mut counts[1]);
        });
        out.bytes(&text);
        Self { out, parameters: Vec::new(), counts }
    }

    /// Adds an entity with the parameters that `fill` gives it, and returns its pointer.
    pub(super) fn add(
        &mut self,
        kind: usize,
        entry: Entry,
        fill: impl FnOnce(&mut Record) -> &mut Record,
    ) -> usize {
        let [.., entries, lines] = &mut self.counts;
        let (pointer, first_line, mut record) = (*entries + 1, *lines + 1, Record::of(kind));
        fill(&mut record).integers(entry.name.into_iter().flat_map(|name| [0, 1, name]));
        record.lines(PARAMETER_COLUMNS, |line| {
            self.parameters.extend_from_slice(line);
            push_integer(&mut self.parameters, pointer, TEXT_COLUMNS - PARAMETER_COLUMNS);
            end_line(&mut self.parameters, b'P', lines);
        });

        let mut text = Vec::with_capacity(162);
        let fields = |text: &mut Vec<u8>, values: &[usize]| {
            values.iter().for_each(|&value| push_integer(text, value, 8));
        };
        fields(&mut text, &[kind, first_line, 0, 0, entry.level, 0, entry.matrix, 0]);
        text.extend_from_slice(match entry.status {
            Status::Independent => b"00000000",
            Status::Dependent => b"00010000",
            Status::Definition => b"00000200",
        });
        end_line(&mut text, b'D', entries);
        fields(&mut text, &[kind, 0]);
        match entry.paint.unwrap_or(Paint::Number(0)) {
            Paint::Number(number) => fields(&mut text, &[number]),
            Paint::Definition(pointer) => {
                text.extend_from_slice(format!("{:8}", -(pointer as i64)).as_bytes());
            }
        }
        fields(&mut text, &[*lines + 1 - first_line, entry.form]);
        // Two reserved fields and the label are blank, before the subscript.
        push_integer(&mut text, 0, 32);
        end_line(&mut text, b'D', entries);
        self.out.bytes(&text);
        pointer
    }

    /// Counts control points, and refuses more lines than can be numbered.
    pub(super) fn check(&mut self, points: usize) -> Result<()> {
        if self.counts.iter().any(|&count| count > MAX_LINES) {
            let error = Error::new(ErrorKind::Limit, "the curves need more lines than IGES can number");
            return Err(error.with_help("write STEP, or fewer curves at a time"));
        }
        self.out.count_points(points)
    }

    pub(super) fn finish(mut self) -> Result<()> {
        let [s, g, d, p] = self.counts;
        let totals = format!("S{s:7}G{g:7}D{d:7}P{p:7}");
        self.parameters.chunks(1 << 16).for_each(|chunk| _ = self.out.bytes(chunk));
        self.out.display(format_args!("{totals:TEXT_COLUMNS$}T{:7}\n", 1));
        self.out.finish()
    }
}
