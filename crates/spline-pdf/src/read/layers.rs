//! Optional content: which layer a thing is on, and whether that is shown.

use std::collections::HashSet;

use hayro_syntax::object::{self, Array, Dict, MaybeRef, Name, Object, ObjectIdentifier};
use hayro_syntax::xref::XRef;
use spline_core::Group;

/// Where something lies among the layers.
#[derive(Clone, Default)]
pub(super) struct Placement {
    /// The outermost first.
    pub(super) layers: Vec<Group>,
    pub(super) is_hidden: bool,
}

pub(super) struct Layers<'a> {
    xref: &'a XRef,
    /// Those that are off when the file is opened.
    off: HashSet<ObjectIdentifier>,
}

impl<'a> Layers<'a> {
    pub(super) fn of(xref: &'a XRef) -> Self {
        let properties = xref.get::<Dict>(xref.root_id()).and_then(|root| root.get::<Dict>("OCProperties"));
        let properties = properties.unwrap_or_default();
        let opening = properties.get::<Dict>("D").unwrap_or_default();
        let mut off = HashSet::new();
        if opening.get::<Name>("BaseState").as_deref() == Some(b"OFF") {
            off.extend(members(&properties, "OCGs"));
        }
        for on in members(&opening, "ON") {
            off.remove(&on);
        }
        off.extend(members(&opening, "OFF"));
        Self { xref, off }
    }

    /// The placement of what lies within `outer`, and in the group or membership that `holder` has under `key`.
    pub(super) fn enter(&self, outer: &Placement, holder: &Dict<'_>, key: &[u8]) -> Placement {
        let mut inner = outer.clone();
        let Some(dict) = holder.get::<Dict>(key) else { return inner };
        let (is_shown, group) = if dict.get::<Name>("Type").as_deref() == Some(b"OCMD") {
            let members = members(&dict, "OCGs");
            (self.shows(&dict, &members), members.first().and_then(|&first| self.xref.get::<Dict>(first)))
        } else {
            (holder.get_ref(key).is_none_or(|id| !self.off.contains(&id.into())), Some(dict))
        };
        inner.is_hidden |= !is_shown;
        if let Some(name) =
            group.and_then(|group| group.get::<object::String>("Name").map(|name| text(name.as_bytes())))
        {
            inner.layers.retain(|layer| *layer.name != name);
            inner.layers.push(Group::layer(name));
        }
        inner
    }

    fn shows(&self, membership: &Dict<'_>, members: &[ObjectIdentifier]) -> bool {
        if let Some(expression) = membership.get::<Array>("VE") {
            return self.evaluate(&expression, &mut 200);
        }
        let on = members.iter().filter(|member| !self.off.contains(member)).count();
        match membership.get::<Name>("P").as_deref() {
            _ if members.is_empty() => true,
            Some(b"AllOn") => on == members.len(),
            Some(b"AnyOff") => on < members.len(),
            Some(b"AllOff") => on == 0,
            _ => on > 0,
        }
    }

    /// A visibility expression, of which only so many `terms` are looked at, since it may hold itself.
    fn evaluate(&self, expression: &Array<'_>, terms: &mut usize) -> bool {
        let mut values = Vec::new();
        for operand in expression.raw_iter().skip(1) {
            let Some(left) = terms.checked_sub(1) else { break };
            *terms = left;
            values.push(match operand {
                MaybeRef::NotRef(inner) => {
                    inner.into_array().is_none_or(|inner| self.evaluate(&inner, terms))
                }
                MaybeRef::Ref(id) => match self.xref.get::<Array>(id.into()) {
                    Some(inner) => self.evaluate(&inner, terms),
                    None => !self.off.contains(&id.into()),
                },
            });
        }
        match expression.iter::<Name>().next().as_deref() {
            Some(b"Not") => !values.contains(&true),
            Some(b"Or") => values.contains(&true),
            _ => !values.contains(&false),
        }
    }
}

/// The one group or the array of them under `key`.
fn members(dict: &Dict<'_>, key: &str) -> Vec<ObjectIdentifier> {
    match dict.get::<Object>(key) {
        Some(Object::Array(all)) => {
            all.raw_iter().filter_map(|one| one.as_obj_ref()).map(Into::into).collect()
        }
        _ => dict.get_ref(key).map(Into::into).into_iter().collect(),
    }
}

/// A text string: UTF-16 or UTF-8 after a byte order mark, and otherwise `PDFDocEncoding`.
fn text(bytes: &[u8]) -> String {
    /// Where that encoding differs from Latin-1: from 0x18, and from 0x80.
    const ACCENTS: &str = "˘ˇˆ˙˝˛˚˜";
    const SIGNS: &str = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\u{FFFD}€";
    let utf_16 = |units: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(
            &units.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect::<Vec<_>>(),
        )
    };
    let letter = |&byte: &u8| match byte {
        0x18..=0x1F => ACCENTS.chars().nth(usize::from(byte - 0x18)),
        0x80..=0xA0 => SIGNS.chars().nth(usize::from(byte - 0x80)),
        _ => Some(char::from(byte)),
    };
    let text = match bytes {
        [0xFE, 0xFF, units @ ..] => utf_16(units, u16::from_be_bytes),
        [0xFF, 0xFE, units @ ..] => utf_16(units, u16::from_le_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => String::from_utf8_lossy(rest).into_owned(),
        _ => bytes.iter().filter_map(letter).collect(),
    };
    // Some CAD programs end a name as C does.
    text.trim_end_matches('\0').to_owned()
}
