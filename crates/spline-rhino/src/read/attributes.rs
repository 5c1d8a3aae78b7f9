//! What is said of an object beside its geometry.

use spline_cad::{Appearance, Fault};
use spline_core::Color;

use super::chunks::Reader;
use super::layers::Layers;
use crate::code::Uuid;

/// Where a colour or a linetype comes from. Any other source is the layer.
const FROM_OBJECT: u8 = 1;
const FROM_PARENT: u8 = 3;

/// An object's mode, which is the low half of its byte.
const HIDDEN: u8 = 1;
const IN_BLOCK: u8 = 3;

/// The space of an object in a layout, since Rhino 5.
const PAGE_SPACE: u8 = 2;

#[derive(Default)]
pub(super) struct Attributes {
    pub(super) id: Uuid,
    pub(super) is_in_layout: bool,
    layer: i32,
    name: String,
    mode: u8,
    is_hidden: bool,
    color: Option<Color>,
    color_source: u8,
    is_dashed: bool,
    linetype_source: u8,
}

impl Attributes {
    pub(super) fn read(mut data: Reader) -> Result<Self, Fault> {
        let (major, minor) = data.version()?;
        let mut own = Self { id: data.uuid()?, layer: data.integer()?, ..Self::default() };
        match major {
            1 => own.read_in_order(data, minor)?,
            2 => own.read_by_tags(data)?,
            _ => return Err(data.fault("attributes have an unknown version")),
        }
        Ok(own)
    }

    /// The layout since Rhino 5. Tags rise, and their items have no length, so each early one must be known.
    fn read_by_tags(&mut self, mut data: Reader) -> Result<(), Fault> {
        loop {
            match data.byte()? {
                1 => self.name = data.string()?,
                2 => _ = data.skip_list(2)?,
                3 => self.is_dashed = data.integer()? >= 0,
                4 | 7 | 10 => _ = data.skip(4)?,
                5 => _ = data.chunk()?,
                6 => self.color = Some(data.color()?),
                8 => _ = data.skip(8)?,
                9 | 14..=16 => _ = data.skip(1)?,
                11 => self.is_hidden = !data.truth()?,
                12 => self.mode = data.byte()? & 15,
                13 => self.color_source = data.byte()?,
                17 => self.linetype_source = data.byte()?,
                18 => _ = data.skip_list(4)?,
                19 => self.is_in_layout = data.byte()? == PAGE_SPACE,
                _ => return Ok(()),
            }
        }
    }

    /// The layout up to Rhino 4, to which each minor version added.
    fn read_in_order(&mut self, mut data: Reader, minor: u8) -> Result<(), Fault> {
        self.color = Some(data.skip(4)?.color()?);
        (self.mode, self.color_source, self.linetype_source) =
            (data.skip(24)?.byte()? & 15, data.byte()?, data.byte()?);
        self.name = data.skip(1)?.string()?;
        self.is_hidden =
            if minor >= 2 { !data.skip_list(2)?.skip_list(4)?.truth()? } else { self.mode == HIDDEN };
        self.is_dashed = minor >= 5 && data.skip_list(32)?.skip(18)?.integer()? >= 0;
        self.is_in_layout = minor >= 6 && data.byte()? == 1;
        Ok(())
    }

    pub(super) fn is_in_block(&self) -> bool {
        self.mode == IN_BLOCK
    }

    pub(super) fn appearance(&self, layers: &Layers) -> Appearance {
        let layer = layers.appearance(self.layer);
        Appearance {
            name: (!self.name.is_empty()).then(|| self.name.as_str().into()),
            color: if self.color_source == FROM_OBJECT {
                self.color.or(Some(Color::BLACK))
            } else {
                layer.color
            },
            defers_color: self.color_source == FROM_PARENT,
            is_dashed: if self.linetype_source == FROM_OBJECT { self.is_dashed } else { layer.is_dashed },
            is_hidden: self.is_hidden || layer.is_hidden,
            layer: layer.layer,
        }
    }
}
