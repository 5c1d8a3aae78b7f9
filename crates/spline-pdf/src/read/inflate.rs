//! Measures streams before hayro decodes them, since it sets no limit on their size.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Read;

use flate2::read::DeflateDecoder;
use hayro_syntax::Filter;
use hayro_syntax::object::{Dict, FromBytes, MaybeRef, Object, ObjectIdentifier, Stream};
use hayro_syntax::xref::XRef;
use memchr::memmem;
use spline_io::{Error, Limits, Result};
use weezl::{BitOrder, LzwStatus};

/// Real fonts and colour spaces are a few levels deep. One that holds itself has no end.
const MAX_DEPTH: usize = 32;

/// How much has been inflated or expanded so far.
pub(super) struct Inflation {
    limits: Limits,
    spent: u64,
    vetted: HashSet<ObjectIdentifier>,
}

impl Inflation {
    pub(super) fn new(limits: Limits) -> Self {
        Self { limits, spent: 0, vetted: HashSet::new() }
    }

    pub(super) fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes as u64);
        self.limits.check_inflated(self.spent)
    }

    /// The decoded stream, as far as it can be decoded, and whether that is all of it.
    pub(super) fn decode<'a>(&mut self, stream: &Stream<'a>) -> Result<(Cow<'a, [u8]>, bool)> {
        let is_sound = self.measure(&stream.raw_data(), &stream.filters(), stream.dict())?;
        Ok(stream.decoded_data().map_or((Cow::default(), false), |data| (data, is_sound)))
    }

    /// Measures every stream that `object` leads to, before hayro is given it.
    pub(super) fn vet<'a>(&mut self, object: &Object<'a>, xref: &'a XRef) -> Result<()> {
        self.vet_at(object, xref, 0)
    }

    fn vet_at<'a>(&mut self, object: &Object<'a>, xref: &'a XRef, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            return Err(Error::invalid("a font, a colour space or a pattern holds itself"));
        }
        // Resources are vetted when they are used.
        let values = |dict: &Dict<'a>| {
            let own =
                dict.entries().filter(|(key, _)| !matches!(&**key, b"Resources" | b"Parent" | b"Metadata"));
            own.map(|(_, value)| value).collect()
        };
        let children: Vec<MaybeRef<Object<'a>>> = match object {
            Object::Array(array) => array.raw_iter().collect(),
            Object::Dict(dict) => values(dict),
            Object::Stream(stream) => {
                self.measure(&stream.raw_data(), &stream.filters(), stream.dict())?;
                values(stream.dict())
            }
            _ => return Ok(()),
        };
        for child in children {
            match child {
                MaybeRef::NotRef(child) => self.vet_at(&child, xref, depth + 1)?,
                MaybeRef::Ref(id) if !self.vetted.contains(&id.into()) => {
                    xref.get::<Object>(id.into())
                        .map_or(Ok(()), |child| self.vet_at(&child, xref, depth + 1))?;
                    self.vetted.insert(id.into());
                }
                MaybeRef::Ref(_) => {}
            }
        }
        Ok(())
    }

    /// Measures the streams of objects and cross-references, which are inflated as the file is opened.
    pub(super) fn check_tables(&mut self, file: &[u8]) -> Result<()> {
        let mut searched = 0;
        for keyword in memmem::find_iter(file, b"stream") {
            let head = &file[std::mem::replace(&mut searched, keyword)..keyword];
            let dict = memmem::rfind(head, b"obj")
                .and_then(|at| Dict::from_bytes(head[at + 3..].trim_ascii_start()));
            if let Some(dict) = dict.filter(|dict| dict.contains_key("First") || dict.contains_key("W")) {
                let rest = &file[keyword + "stream".len()..];
                let rest = rest.strip_prefix(b"\r").unwrap_or(rest);
                let rest = rest.strip_prefix(b"\n").unwrap_or(rest);
                let data = &rest[..memmem::find(rest, b"endstream").unwrap_or(rest.len())];
                self.spend(data.len())?;
                self.measure(data, &filters_of_table(&dict), &dict)?;
            }
        }
        Ok(())
    }

    /// Spends what each filter makes of `raw`, and says whether all came to their proper ends.
    fn measure(&mut self, raw: &[u8], filters: &[Filter], dict: &Dict<'_>) -> Result<bool> {
        let (mut data, mut is_sound) = (Cow::Borrowed(raw), true);
        let parameters = parameters(dict);
        // A predictor sets aside a whole row, however little data there is.
        for row in parameters.iter().filter_map(|own| own.get::<u32>("Columns")) {
            self.spend(row as usize)?;
        }
        for (index, filter) in filters.iter().enumerate() {
            let (most, mut out) =
                (self.limits.inflated_bytes.saturating_sub(self.spent).saturating_add(1), Vec::new());
            match filter {
                Filter::FlateDecode if !data.is_empty() => {
                    let has_header =
                        matches!(data[..], [a, b, ..] if a & 15 == 8 && u16::from_be_bytes([a, b]) % 31 == 0);
                    let mut inflated = DeflateDecoder::new(&data[2 * usize::from(has_header)..]).take(most);
                    // What the last filter makes is only counted.
                    is_sound &= if index + 1 == filters.len() {
                        std::io::copy(&mut inflated, &mut std::io::sink()).is_ok()
                    } else {
                        inflated.read_to_end(&mut out).is_ok()
                    };
                    self.spend((most - inflated.limit()) as usize - out.len())?;
                }
                Filter::LzwDecode => {
                    let is_early = parameters.iter().all(|own| own.get::<u8>("EarlyChange") != Some(0));
                    lzw(&data, is_early, most, &mut out);
                }
                Filter::RunLengthDecode => run_lengths(&data, most, &mut out),
                Filter::Ascii85Decode => base_85(&data, &mut out),
                Filter::AsciiHexDecode => {
                    let digits: Vec<u32> =
                        data.iter().filter_map(|&byte| char::from(byte).to_digit(16)).collect();
                    out.extend(digits.chunks_exact(2).map(|pair| (pair[0] * 16 + pair[1]) as u8));
                }
                _ => continue,
            }
            self.spend(out.len())?;
            data = Cow::Owned(out);
        }
        Ok(is_sound)
    }
}

fn parameters<'a>(dict: &Dict<'a>) -> Vec<Dict<'a>> {
    match dict.get::<Object>("DecodeParms").or_else(|| dict.get("DP")) {
        Some(Object::Dict(only)) => vec![only],
        Some(Object::Array(each)) => each.iter::<Object>().filter_map(Object::into_dict).collect(),
        _ => Vec::new(),
    }
}

/// The filters of a stream whose references cannot be followed yet. An unknown one is taken to inflate.
fn filters_of_table(dict: &Dict<'_>) -> Vec<Filter> {
    let filter = |name: Object| match name.into_name().as_deref() {
        Some(b"LZWDecode" | b"LZW") => Filter::LzwDecode,
        Some(b"RunLengthDecode" | b"RL") => Filter::RunLengthDecode,
        Some(b"ASCII85Decode" | b"A85") => Filter::Ascii85Decode,
        Some(b"ASCIIHexDecode" | b"AHx") => Filter::AsciiHexDecode,
        _ => Filter::FlateDecode,
    };
    match dict.get::<Object>("Filter") {
        Some(Object::Array(names)) => names.iter().map(filter).collect(),
        Some(name) => vec![filter(name)],
        None => vec![Filter::FlateDecode],
    }
}

fn lzw(mut data: &[u8], is_early: bool, most: u64, out: &mut Vec<u8>) {
    use weezl::decode::Decoder;
    let make = if is_early { Decoder::with_tiff_size_switch } else { Decoder::new };
    let (mut decoder, mut buffer) = (make(BitOrder::Msb, 8), [0; 4096]);
    while (out.len() as u64) < most {
        let step = decoder.decode_bytes(data, &mut buffer);
        out.extend(&buffer[..step.consumed_out]);
        data = &data[step.consumed_in..];
        if !matches!(step.status, Ok(LzwStatus::Ok)) {
            break;
        }
    }
}

fn run_lengths(mut data: &[u8], most: u64, out: &mut Vec<u8>) {
    while let [count @ (..=127 | 129..), rest @ ..] = data
        && (out.len() as u64) < most
    {
        let (taken, times) =
            if *count < 128 { (usize::from(*count) + 1, 1) } else { (1, 257 - usize::from(*count)) };
        let (run, later) = rest.split_at(taken.min(rest.len()));
        (0..times).for_each(|_| out.extend(run));
        data = later;
    }
}

fn base_85(data: &[u8], out: &mut Vec<u8>) {
    let mut digits = Vec::with_capacity(data.len());
    for &byte in data.iter().take_while(|&&byte| byte != b'~') {
        match byte {
            b'z' => digits.extend([0; 5]),
            b'!'..=b'u' => digits.push(byte - b'!'),
            _ => {}
        }
    }
    for group in digits.chunks(5) {
        let padded = group.iter().copied().chain([84; 4]).take(5);
        let word = padded.fold(0_u32, |word, digit| word.wrapping_mul(85).wrapping_add(digit.into()));
        out.extend(&word.to_be_bytes()[..group.len() - 1]);
    }
}
