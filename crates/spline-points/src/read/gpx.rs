//! The tracks and routes of GPX 1.0 and 1.1, read as a stream, so that depth and size cost no stack or tree.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use spline_core::Document;
use spline_io::text::quoted;
use spline_io::{Error, Result, WarningKind, Warnings};

use super::cells::Separator;
use super::list::{List, Parting};
use super::number::Numbers;
use super::row::{Row, Values};
use crate::columns::{Column, Role};
use crate::{Decimal, ReadOptions};

/// Whether the first element is `gpx`, with any prefix.
pub(super) fn is_gpx(text: &str) -> bool {
    let mut reader = Reader::from_str(text.trim_start());
    while text.trim_start().starts_with('<') {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => return local_name(&tag) == "gpx",
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    false
}

/// The encoding that an XML declaration names.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let rest = bytes.strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(&rest[..rest.iter().position(|&byte| byte == b'>')?]).ok()?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

pub(super) fn read(text: &str, options: &ReadOptions, warnings: &mut Warnings) -> Result<Document> {
    super::warn_of_table_options(options, "GPX", warnings);
    let mut gpx = Gpx { text, options, open: Vec::new(), paths: Vec::new(), points: 0, waypoints: 0 };
    gpx.parse()?;
    let waypoints = "a waypoint is left out: only tracks and routes are curves";
    warnings.add_count(WarningKind::LeftOut, waypoints, gpx.waypoints);

    let fixes = || gpx.paths.iter().flat_map(|path| &path.segments).flatten();
    let optional = [
        ("ele", fixes().any(|fix| !fix.height.is_empty())),
        ("time", fixes().any(|fix| !fix.time.is_empty())),
    ];
    let names =
        ["lon", "lat"].into_iter().chain(optional.into_iter().filter(|(_, has)| *has).map(|(name, _)| name));
    let mut list = List::new(text, Column::all_named(names), Parting::Segments, options, warnings)?;
    let mut values = Values::new(Numbers::new(Decimal::Point, Separator::Comma), &list.meaning);
    for path in &gpx.paths {
        for segment in &path.segments {
            list.start_section(path.name.clone());
            for fix in segment {
                let mut row = Row::default();
                (row.numbers[Role::X as usize], row.numbers[Role::Y as usize]) =
                    (fix.longitude, fix.latitude);
                row.set(Role::Height, fix.height, &mut values);
                row.set(Role::Time, fix.time, &mut values);
                list.push(&row, fix.tag)?;
            }
        }
    }
    list.into_document(&values, &options.curve, warnings)
}

/// What an element is, by its name and its parent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Root,
    Track,
    Route,
    Segment,
    Name,
    Point,
    Height,
    Time,
    Other,
}

/// A track, or a route, which has one segment.
struct Path<'a> {
    name: Option<String>,
    segments: Vec<Vec<Fix<'a>>>,
}

struct Fix<'a> {
    tag: &'a str,
    latitude: f64,
    longitude: f64,
    height: &'a str,
    time: &'a str,
}

struct Gpx<'a> {
    text: &'a str,
    options: &'a ReadOptions,
    /// The open elements, each with the offset of its content.
    open: Vec<(Element, usize)>,
    paths: Vec<Path<'a>>,
    points: usize,
    waypoints: usize,
}

impl<'a> Gpx<'a> {
    fn parse(&mut self) -> Result<()> {
        let (text, mut reader) = (self.text, Reader::from_str(self.text));
        reader.config_mut().expand_empty_elements = true;
        // Devices write names such as "Fish & Chips" as they are.
        reader.config_mut().allow_dangling_amp = true;
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(|error| {
                let at = (reader.error_position() as usize).min(text.len());
                Error::invalid(format!("the XML is damaged or cut short: {error}")).at_bytes(text, at..at)
            })?;
            let end = reader.buffer_position() as usize;
            match event {
                Event::Start(tag) => {
                    self.options.limits.check_nesting(self.open.len())?;
                    let element = self.start(&tag, text.get(start..end).unwrap_or_default())?;
                    self.open.push((element, end));
                }
                Event::End(_) => {
                    let (element, content) = self.open.pop().unwrap_or((Element::Other, start));
                    self.end(element, text.get(content..start).unwrap_or_default());
                }
                Event::Eof if self.open.is_empty() => return Ok(()),
                Event::Eof => {
                    let error = Error::invalid("the XML is cut short: the file ends inside an element");
                    return Err(error.at_bytes(text, text.trim_end().len()..text.len()));
                }
                _ => {}
            }
        }
    }

    fn start(&mut self, tag: &BytesStart, source: &'a str) -> Result<Element> {
        let element = match (self.open.last().map(|(parent, _)| *parent), local_name(tag)) {
            (None, "gpx") => Element::Root,
            (Some(Element::Root), "trk") => Element::Track,
            (Some(Element::Root), "rte") => Element::Route,
            (Some(Element::Track), "trkseg") => Element::Segment,
            (Some(Element::Track | Element::Route), "name") => Element::Name,
            (Some(Element::Segment | Element::Route | Element::Track), "trkpt" | "rtept") => Element::Point,
            (Some(Element::Point), "ele") => Element::Height,
            (Some(Element::Point), "time") => Element::Time,
            (parent, name) => {
                self.waypoints += usize::from(parent == Some(Element::Root) && name == "wpt");
                Element::Other
            }
        };
        if matches!(element, Element::Track | Element::Route) {
            self.paths.push(Path { name: None, segments: vec![Vec::new()] });
        } else if element == Element::Segment {
            self.paths.last_mut().into_iter().for_each(|path| path.segments.push(Vec::new()));
        } else if element == Element::Point {
            self.points += 1;
            self.options.limits.check_points(self.points)?;
            let [latitude, longitude] =
                ["lat", "lon"].map(|name| degrees(tag, name).map_err(|error| error.at(self.text, source)));
            let fix = Fix { tag: source, latitude: latitude?, longitude: longitude?, height: "", time: "" };
            if let Some(segment) = self.paths.last_mut().and_then(|path| path.segments.last_mut()) {
                segment.push(fix);
            }
        }
        Ok(element)
    }

    fn end(&mut self, element: Element, content: &'a str) {
        let Some(path) = self.paths.last_mut() else { return };
        let bare = || content.trim().trim_start_matches("<![CDATA[").trim_end_matches("]]>").trim();
        match (element, path.segments.last_mut().and_then(|segment| segment.last_mut())) {
            (Element::Name, _) => path.name = Some(text_in(content)).filter(|name| !name.is_empty()),
            (Element::Height, Some(fix)) => fix.height = bare(),
            (Element::Time, Some(fix)) => fix.time = bare(),
            _ => {}
        }
    }
}

fn local_name<'t>(tag: &'t BytesStart) -> &'t str {
    tag.name().0.rsplit(':').next().unwrap_or_default()
}

fn degrees(tag: &BytesStart, name: &str) -> Result<f64> {
    let found = tag
        .try_get_attribute(name)
        .map_err(|error| Error::invalid(format!("the XML is damaged: {error}")))?;
    let value = found.ok_or_else(|| Error::invalid(format!("this point has no {name}")))?.value;
    let number = value.trim().replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite());
    number.ok_or_else(|| Error::invalid(format!("the {name} {} is not a number", quoted(&value))))
}

/// The text of an element's content, with its references and its sections of character data resolved.
fn text_in(content: &str) -> String {
    let plain = |text: &str| unescape(text).map_or_else(|_| text.to_owned(), String::from);
    let parts = content.split("<![CDATA[").map(|part| match part.split_once("]]>") {
        Some((data, rest)) => data.to_owned() + &plain(rest),
        None => plain(part),
    });
    parts.collect::<String>().trim().to_owned()
}
