//! The sheets of paper beside the model. Each is a block, but the entities of the one that was open stand
//! among those of the model.

use std::collections::BTreeSet;

use spline_core::Unit;
use spline_io::{Flag, PageChoice, Result, WarningKind, message, text};

use super::item::{Item, Items, Space, is_content, is_list_end};
use super::outline::Outline;
use super::record::{Record, Records};
use super::viewport;
use crate::name::folded;

/// The folded names of the block of the layout that was open, from R13 on and before. Those of the other layouts
/// add a number.
const PAPER_BLOCKS: [&str; 2] = ["*paper_space", "$paper_space"];

/// Whether `page` asks for the model, whose tab comes before the first layout's.
pub(super) fn is_model(page: &PageChoice) -> bool {
    page.number() == Some(0) || page.name().eq_ignore_ascii_case("Model")
}

/// A LAYOUT object.
pub(super) struct Tab {
    name: String,
    place: i64,
    unit: Option<Unit>,
    block_record: Option<u64>,
}

impl Tab {
    /// Nothing for the model's own.
    pub(super) fn read(record: Record, items: &Items) -> Option<Self> {
        let class = |name: &[u8]| record.parts(100).find(|class| class.kind() == name);
        let own = class(b"AcDbLayout")?;
        let name = items.tables.text.decode(own.find(1)?.bytes());
        (!name.eq_ignore_ascii_case("Model")).then(|| Self {
            name,
            place: own.number(71).map_or(i64::MAX, |place| place as i64),
            unit: class(b"AcDbPlotSettings").and_then(paper_unit),
            block_record: own.all(330).last().and_then(|owner| owner.handle()),
        })
    }
}

/// A sheet that is drawn in the other unit says so by a plot scale of 25.4.
fn paper_unit(settings: Record) -> Option<Unit> {
    let scale = settings.number(142).zip(settings.number(143)).map_or(1.0, |(paper, drawn)| paper / drawn);
    let is_near = |due: f64| (scale / due - 1.0).abs() < 1e-4;
    match settings.number(72)? {
        0.0 => Some(if is_near(1.0 / 25.4) { Unit::Millimeter } else { Unit::Inch }),
        1.0 => Some(if is_near(25.4) { Unit::Inch } else { Unit::Millimeter }),
        _ => None,
    }
}

struct Layout {
    name: String,
    unit: Option<Unit>,
    /// The folded name of its block.
    block: String,
}

impl Layout {
    fn was_open(&self) -> bool {
        PAPER_BLOCKS.contains(&self.block.as_str())
    }
}

impl<'a> Outline<'a> {
    /// Reads the layout that `page` names, and gives its items with their unit.
    pub(super) fn read_layout(
        &mut self,
        page: &PageChoice,
        items: &mut Items<'a>,
    ) -> Result<(Vec<Item>, Option<Unit>)> {
        let layouts = self.layouts(items);
        let layout = &layouts[page.among(layouts.iter().map(|layout| Some(layout.name.as_str())))?];
        let mut list = Vec::new();
        for section in self.sections.iter().filter(|_| layout.was_open()) {
            items.read_list(&mut section.bookmark(), Space::Paper, &mut list)?;
        }
        if let Some(mut block) = self.blocks.remove(&layout.block) {
            block.next();
            items.read_list(&mut block, Space::Sheet, &mut list)?;
        }
        viewport::shape_windows(&mut list, &mut items.warnings);
        Ok((list, layout.unit))
    }

    /// Warns of the layouts that hold more than viewports.
    pub(super) fn warn_of_layouts(&self, items: &mut Items) {
        const MAX_NAMED: usize = 10;
        let mut layouts = self.layouts(items);
        layouts.retain(|layout| (layout.was_open() && items.is_on_paper) || self.has_content(&layout.block));
        let mut names: Vec<_> =
            layouts.iter().take(MAX_NAMED).map(|layout| text::quoted(&layout.name)).collect();
        names.extend((layouts.len() > MAX_NAMED).then(|| "and others".to_owned()));
        let (subject, object) = match layouts.len() {
            0 => return,
            1 => (format!("the layout {} is left out; ", names[0]), " reads it"),
            _ => (format!("the layouts {} are left out; ", names.join(", ")), " reads one"),
        };
        items.warnings.add(WarningKind::LeftOut, message![subject, Flag("page"), object]);
    }

    /// In the order of their tabs. Old and plain files have no tabs, but may still have something on paper.
    fn layouts(&self, items: &Items) -> Vec<Layout> {
        let mut tabs: Vec<&Tab> = self.tabs.iter().collect();
        tabs.sort_by_key(|tab| tab.place);
        let block = |tab: &Tab| Some(folded(items.tables.block_record_name(tab.block_record?)?));
        let layout = |tab: &Tab| Layout {
            name: tab.name.clone(),
            unit: tab.unit,
            block: block(tab).unwrap_or_default(),
        };
        let mut layouts: Vec<Layout> = tabs.into_iter().map(layout).collect();

        let is_paper = |block: &&str| PAPER_BLOCKS.iter().any(|stem| block.starts_with(stem));
        let on_paper = self.blocks.keys().map(String::as_str).filter(is_paper);
        let mut untabbed: BTreeSet<&str> = on_paper.filter(|block| self.has_content(block)).collect();
        if items.is_on_paper && !layouts.iter().any(Layout::was_open) && !untabbed.contains(PAPER_BLOCKS[1]) {
            untabbed.insert(PAPER_BLOCKS[0]);
        }
        layouts.iter().for_each(|layout| _ = untabbed.remove(layout.block.as_str()));
        for block in untabbed {
            let name = format!("Layout{}", layouts.len() + 1);
            layouts.push(Layout { name, unit: None, block: block.to_owned() });
        }
        layouts
    }

    fn has_content(&self, block: &str) -> bool {
        let Some(mut records) = self.blocks.get(block).map(Records::bookmark) else { return false };
        while records.next().is_some() {
            match records.peek() {
                Some(head) if is_list_end(head) => break,
                Some(head) if is_content(head.bytes()) => return true,
                _ => {}
            }
        }
        false
    }
}
