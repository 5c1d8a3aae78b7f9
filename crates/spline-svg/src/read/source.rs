//! From bytes to an XML tree.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::{self, Read};

use flate2::read::MultiGzDecoder;
use memchr::{memchr_iter, memmem};
use roxmltree::{Document, Node, ParsingOptions};
use spline_io::{Error, ErrorKind, Limits, Result, Warnings, text};

use crate::SVG_NAMESPACE;

const GZIP: &[u8] = b"\x1F\x8B";

/// The parser searches its list of entities for each reference, so a longer list would stall it.
const MAX_ENTITIES: usize = 5000;

/// Whether `bytes` look like an SVG, which may be compressed with gzip.
pub fn recognizes(bytes: &[u8]) -> bool {
    const HEAD: usize = 1 << 16;
    let mut head = Vec::new();
    if bytes.starts_with(GZIP) {
        // What comes before any damage is enough to judge by.
        let _ = MultiGzDecoder::new(bytes).take(HEAD as u64).read_to_end(&mut head);
    } else {
        head.extend(bytes.iter().take(HEAD));
    }
    // This takes away a byte-order mark, and makes ASCII of UTF-16.
    head.retain(|&byte| byte != 0 && byte.is_ascii());
    head.trim_ascii_start().starts_with(b"<")
        && ["<svg", ":svg ", "DOCTYPE svg"].iter().any(|sign| memmem::find(&head, sign.as_bytes()).is_some())
}

pub(super) fn inflate<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Cow<'a, [u8]>> {
    if !bytes.starts_with(GZIP) {
        return Ok(Cow::Borrowed(bytes));
    }
    let damaged = |error| Error::invalid(format!("the gzip data is damaged or cut short: {error}"));
    let decoder = || MultiGzDecoder::new(bytes).take(limits.inflated_bytes.saturating_add(1));
    // Nearly every file fits in this. A larger one is measured first, with nothing kept.
    let (ordinary, mut inflated) = (1 << 25, Vec::new());
    let mut stream = decoder();
    let head = (&mut stream).take(ordinary).read_to_end(&mut inflated).map_err(damaged)? as u64;
    let rest = io::copy(&mut stream, &mut io::sink()).map_err(damaged)?;
    limits.check_inflated(head + rest)?;
    if rest > 0 {
        inflated = Vec::with_capacity((head + rest) as usize);
        decoder().read_to_end(&mut inflated).map_err(damaged)?;
    }
    Ok(Cow::Owned(inflated))
}

pub(super) fn decode<'a>(bytes: &'a [u8], warnings: &mut Warnings) -> Result<Cow<'a, str>> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let label =
        declaration.and_then(|declaration| declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    text::decode_declared(bytes, label, warnings)
}

/// The tree, whose root is an `svg`. The parser does not recurse into elements, so no depth overflows it.
pub(super) fn parse<'a>(text: &'a str, limits: &Limits) -> Result<Document<'a>> {
    // Templates often leave a blank line before the declaration, which XML forbids.
    let body = text.trim_start();
    let body = if body.starts_with("<?xml") { body } else { text };
    if body.trim_start().is_empty() {
        return Err(Error::invalid("the file is empty"));
    }
    check_entities(body, limits)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let xml = Document::parse_with_options(body, options).map_err(|error| broken(text, body, &error))?;
    let root = xml.root_element();
    if tag(root) != Some("svg") {
        let name = root.tag_name();
        let message = match name.namespace().filter(|_| name.name() == "svg") {
            Some(other) => format!("the root is in the namespace {}, not SVG's", text::quoted(other)),
            None => format!("the XML is not an SVG: its root is {}", text::quoted(name.name())),
        };
        return Err(locate(Error::invalid(message), root));
    }
    Ok(xml)
}

/// The name of an SVG element. One in no namespace counts, as in a file that was cut out of HTML.
pub(super) fn tag<'a>(node: Node<'_, 'a>) -> Option<&'a str> {
    let name = node.tag_name();
    (node.is_element() && name.namespace().is_none_or(|space| space == SVG_NAMESPACE)).then(|| name.name())
}

/// Points `error` at an element.
pub(super) fn locate(error: Error, node: Node) -> Error {
    let start = node.range().start;
    error.at_bytes(node.document().input_text(), start..start + 1 + node.tag_name().name().len())
}

fn broken(text: &str, body: &str, error: &roxmltree::Error) -> Error {
    use roxmltree::Error as Xml;
    let place = error.pos();
    let message = error.to_string().replace(&format!(" at {place}"), "");
    let line = body.split_inclusive('\n').nth(place.row as usize - 1).unwrap_or(&body[body.len()..]);
    let at = &line[line.char_indices().nth(place.col as usize - 1).map_or(line.len(), |(at, _)| at)..];
    match error {
        Xml::UnexpectedEndOfStream | Xml::UnclosedRootNode | Xml::NoRootNode => {
            let end = text.trim_end().len();
            Error::invalid("the XML ends too soon")
                .at_bytes(text, end..end)
                .with_help("the file may be cut short")
        }
        Xml::NodesLimitReached | Xml::AttributesLimitReached | Xml::NamespacesLimitReached => {
            Error::new(ErrorKind::Limit, format!("the XML is too large: {message}"))
        }
        Xml::EntityReferenceLoop(_) => {
            let message =
                "XML entities refer to themselves, or pass the limit of 10 levels or 255 references";
            Error::new(ErrorKind::Limit, message).at(text, &at[..0])
        }
        _ => {
            Error::invalid(format!("the XML is broken: {message}")).at(text, &at[..at.ceil_char_boundary(1)])
        }
    }
}

/// Measures what the entities of a DTD expand to, before the parser expands them.
fn check_entities(text: &str, limits: &Limits) -> Result<()> {
    let mut entities = Entities::default();
    for (count, at) in memmem::find_iter(text.as_bytes(), "<!ENTITY").enumerate() {
        if count == MAX_ENTITIES {
            let message = format!("the XML passes the limit of {MAX_ENTITIES} entities");
            return Err(Error::new(ErrorKind::Limit, message).at_bytes(text, at..at + 8));
        }
        if let Some((name, value)) = entity(&text[at + 8..]) {
            entities.values.entry(name).or_default().push(value);
        }
    }
    if entities.values.is_empty() { Ok(()) } else { limits.check_inflated(entities.added_to(text, 0)) }
}

/// The name and value in what follows `<!ENTITY`.
fn entity(declaration: &str) -> Option<(&str, &str)> {
    let (name, rest) = declaration.split_at(declaration.find(['"', '\'', '<'])?);
    let (quote, rest) = rest.split_at(1);
    Some((name.split_ascii_whitespace().find(|word| *word != "%")?, rest.split(quote).next()?))
}

#[derive(Default)]
struct Entities<'a> {
    /// Every value of a name counts, because the first may be in a comment.
    values: HashMap<&'a str, Vec<&'a str>>,
    sizes: HashMap<(&'a str, u8), u64>,
}

impl<'a> Entities<'a> {
    /// The bytes that the references in `text` stand for, as deep as the parser follows them.
    fn added_to(&mut self, text: &'a str, depth: u8) -> u64 {
        let names =
            memchr_iter(b'&', text.as_bytes()).filter_map(|at| text[at + 1..].split([';', '&']).next());
        names.map(|name| self.size(name, depth)).fold(0, u64::saturating_add)
    }

    fn size(&mut self, name: &'a str, depth: u8) -> u64 {
        if let Some(&size) = self.sizes.get(&(name, depth)) {
            return size;
        }
        let Some(values) = self.values.get(name).filter(|_| depth <= 10).cloned() else { return 0 };
        let sizes = values.into_iter().map(|value| {
            let nodes = memchr_iter(b'<', value.as_bytes()).count() as u64;
            self.added_to(value, depth + 1)
                .saturating_add(value.len() as u64 + nodes * super::clones::NODE_BYTES)
        });
        let size = sizes.max().unwrap_or(0);
        self.sizes.insert((name, depth), size);
        size
    }
}
