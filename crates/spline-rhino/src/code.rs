//! The codes of chunks and the ids of classes, which the openNURBS library defines.

/// The version follows it, in eight columns.
pub(crate) const SIGNATURE: &[u8] = b"3D Geometry File Format ";

/// With this bit, a chunk has a value in place of its length, and no body.
pub(crate) const SHORT: u32 = 0x8000_0000;
/// With this bit, a body ends in the checksum of its own bytes, without the chunks inside it.
pub(crate) const CHECKED: u32 = 0x8000;

pub(crate) const COMMENT: u32 = 1;
pub(crate) const END_OF_FILE: u32 = 0x7FFF;
pub(crate) const END_OF_TABLE: u32 = 0xFFFF_FFFF;
pub(crate) const ANONYMOUS: u32 = 0x4000_8000;
pub(crate) const COMPONENT: u32 = 0x4000_8002;

pub(crate) const PROPERTIES: u32 = 0x1000_0014;
pub(crate) const LIBRARY_VERSION: u32 = 0xA000_0026;
pub(crate) const SETTINGS: u32 = 0x1000_0015;
pub(crate) const UNITS: u32 = 0x2000_8031;
pub(crate) const LAYERS: u32 = 0x1000_0011;
pub(crate) const LAYER: u32 = 0x2000_8050;
pub(crate) const BLOCKS: u32 = 0x1000_0021;
pub(crate) const BLOCK: u32 = 0x2000_8076;
pub(crate) const OBJECTS: u32 = 0x1000_0013;
pub(crate) const OBJECT: u32 = 0x2000_8070;
pub(crate) const OBJECT_TYPE: u32 = 0x8200_0071;
pub(crate) const ATTRIBUTES: u32 = 0x0200_8072;
pub(crate) const END_OF_OBJECT: u32 = 0x8200_007F;

pub(crate) const CLASS: u32 = 0x0002_7FFA;
pub(crate) const CLASS_ID: u32 = 0x0002_FFFB;
pub(crate) const CLASS_DATA: u32 = 0x0002_FFFC;
pub(crate) const END_OF_CLASS: u32 = 0x8002_7FFF;

/// A UUID, as it is spelt in text.
pub(crate) type Uuid = u128;

/// A file has the first three fields of a UUID little-endian. This turns either order into the other.
pub(crate) fn swapped(mut bytes: [u8; 16]) -> [u8; 16] {
    for field in [0..4, 4..6, 6..8] {
        bytes[field].reverse();
    }
    bytes
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Layer,
    Line,
    Arc,
    Polyline,
    Nurbs,
    Polycurve,
    Brep,
    Extrusion,
    Instance,
}

/// The first id of each class is today's, and the others are those of old files.
const CLASSES: [(Class, Uuid); 15] = [
    (Class::Nurbs, 0x4ED7D4DD_E947_11D3_BFE5_0010830122F0),
    (Class::Line, 0x4ED7D4DB_E947_11D3_BFE5_0010830122F0),
    (Class::Arc, 0xCF33BE2A_09B4_11D4_BFFB_0010830122F0),
    (Class::Polyline, 0x4ED7D4E6_E947_11D3_BFE5_0010830122F0),
    (Class::Polycurve, 0x4ED7D4E0_E947_11D3_BFE5_0010830122F0),
    (Class::Brep, 0x60B5DBC5_E660_11D3_BFE4_0010830122F0),
    (Class::Extrusion, 0x36F53175_72B8_4D47_BF1F_B4E6FC24F4B9),
    (Class::Instance, 0xF9CFB638_B9D4_4340_87E3_C56E7865D96A),
    (Class::Layer, 0x95809813_E985_11D3_BFE5_0010830122F0),
    (Class::Nurbs, 0x5EAF1119_0B51_11D4_BFFE_0010830122F0),
    (Class::Nurbs, 0x76A709D5_1550_11D4_8000_0010830122F0),
    (Class::Polycurve, 0xEF638317_154B_11D4_8000_0010830122F0),
    (Class::Brep, 0x0705FDEF_3E2A_11D4_800E_0010830122F0),
    (Class::Brep, 0x2D4CFEDB_3E2A_11D4_800E_0010830122F0),
    (Class::Brep, 0xF06FC243_A32A_4608_9DD8_A7D2C4CE2A36),
];

impl Class {
    pub(crate) fn with_id(id: Uuid) -> Option<Self> {
        CLASSES.iter().find(|(_, own)| *own == id).map(|&(class, _)| class)
    }

    pub(crate) fn id(self) -> Uuid {
        CLASSES.iter().find(|(class, _)| *class == self).expect("every class is in the table").1
    }
}
