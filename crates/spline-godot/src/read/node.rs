//! Where a node is. A transform passes only from a node to a child of its own family, 2D or 3D.

use spline_core::{Point, Transform};
use spline_io::Result;

use super::curve::Space;
use super::section::Section;

/// The types that have no place, of those that may have children.
const PLACELESS: [&str; 14] = [
    "Node",
    "Timer",
    "Tween",
    "AnimationPlayer",
    "AnimationTree",
    "AudioStreamPlayer",
    "HTTPRequest",
    "MultiplayerSpawner",
    "MultiplayerSynchronizer",
    "ResourcePreloader",
    "SubViewport",
    "Viewport",
    "Window",
    "WorldEnvironment",
];

/// From a node's own space to the world, for its children of each family.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    flat: Transform,
    spatial: Transform,
    /// Why it may be wrong, if it may.
    pub(super) doubt: Option<Doubt>,
}

#[derive(Clone, Copy)]
pub(super) enum Doubt {
    /// It, or a node above it, has its transform in an instanced scene.
    Instance,
    /// A control above it is placed by the size of the window.
    Layout,
    /// The numbers of a transform are not finite.
    Broken,
}

impl Place {
    pub(super) fn in_space(&self, space: Space) -> Transform {
        if space == Space::Flat { self.flat } else { self.spatial }
    }

    /// The place of `node`, whose parent has this one. A node of an instanced scene states no type.
    pub(super) fn of_child(self, node: &Section, type_name: &str) -> Self {
        let place = self.moved_by(node, type_name).unwrap_or(Self { doubt: Some(Doubt::Broken), ..self });
        let is_inside_instance = type_name.is_empty() && node.attribute("instance").is_none();
        let is_unplaced =
            is_inside_instance && node.property("transform").or(node.property("position")).is_none();
        Self { doubt: place.doubt.or(is_unplaced.then_some(Doubt::Instance)), ..place }
    }

    fn moved_by(self, node: &Section, type_name: &str) -> Result<Self> {
        if PLACELESS.contains(&type_name) || type_name.starts_with("NavigationAgent") {
            return Ok(Self::default());
        }
        let is_alone = node.is("top_level") || matches!(type_name, "CanvasLayer" | "ParallaxBackground");
        let above = if is_alone { Self::default() } else { self };
        if let Some(own) = spatial(node)?.or(type_name.ends_with("3D").then_some(Transform::IDENTITY)) {
            return Ok(Self { spatial: own.then(&above.spatial), flat: Transform::IDENTITY, ..above });
        }
        let own = flat(node)?;
        let is_flat = own != Transform::IDENTITY || type_name.ends_with("2D");
        let is_anchored = node.number(&["anchor_left", "anchor_top"])?.is_some_and(|anchor| anchor != 0.0);
        let is_laid_out = is_anchored || node.number(&["layout_mode"])? == Some(2.0);
        Ok(Self {
            flat: own.then(&above.flat),
            spatial: if is_flat { Transform::IDENTITY } else { above.spatial },
            doubt: above.doubt.or(is_laid_out.then_some(Doubt::Layout)),
        })
    }
}

/// The editor saves a `transform`. Scenes that scripts wrote have its parts, which Godot takes too.
fn spatial(node: &Section) -> Result<Option<Transform>> {
    if let Some(rows) = node.numbers::<12>(&["transform"])? {
        let axes = [0, 1, 2].map(|i| Point::new(rows[i], rows[3 + i], rows[6 + i]));
        return Ok(Some(Transform { axes, origin: Point::new(rows[9], rows[10], rows[11]) }));
    }
    let (origin, scale) = (node.numbers::<3>(&["position", "translation"])?, node.numbers::<3>(&["scale"])?);
    let degrees = node.numbers::<3>(&["rotation"])?.map(|radians| radians.map(f64::to_degrees));
    let degrees = degrees.or(node.numbers(&["rotation_degrees"])?);
    Ok(origin.or(scale).or(degrees).map(|_| {
        let ([x, y, z], degrees) = (scale.unwrap_or([1.0; 3]), degrees.unwrap_or_default());
        // Godot's order of Euler angles, YXZ, turns about Z first.
        let turns = [2, 0, 1].map(|axis| Transform::rotation(Transform::IDENTITY.axes[axis], degrees[axis]));
        let turned = turns.iter().fold(Transform::scaling(x, y, z), |so_far, turn| so_far.then(turn));
        Transform { origin: origin.unwrap_or_default().into(), ..turned }
    }))
}

/// That of a `Node2D`, a `CanvasLayer` or a `Control`. The second names are those of Godot 3.
fn flat(node: &Section) -> Result<Transform> {
    if let Some([a, b, c, d, x, y]) = node.numbers(&["transform"])? {
        return Ok(Transform { axes: [Point::xy(a, b), Point::xy(c, d), Point::Z], origin: Point::xy(x, y) });
    }
    let number = |names: &[&str]| node.number(names).map(Option::unwrap_or_default);
    let corner = [number(&["offset_left", "margin_left"])?, number(&["offset_top", "margin_top"])?];
    let origin = Point::from(node.numbers(&["position"])?.unwrap_or(corner));
    let pivot = Point::from(node.numbers::<2>(&["pivot_offset", "rect_pivot_offset"])?.unwrap_or_default());
    let turn =
        node.number(&["rotation"])?.unwrap_or(number(&["rotation_degrees", "rect_rotation"])?.to_radians());
    let [x, y] = node.numbers(&["scale", "rect_scale"])?.unwrap_or([1.0; 2]);
    // A skew turns only the y axis.
    let ((sin, cos), (skewed_sin, skewed_cos)) = (turn.sin_cos(), (turn + number(&["skew"])?).sin_cos());
    let linear =
        Transform::linear([Point::xy(cos, sin) * x, Point::xy(-skewed_sin, skewed_cos) * y, Point::Z]);
    Ok(Transform { origin: origin + (pivot - linear.vector(pivot)), ..linear })
}
