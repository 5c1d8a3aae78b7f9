//! The fonts of the system.

use std::collections::{HashMap, HashSet};
use std::sync::Mutex;

use usvg::fontdb::{Database, Family};
use usvg::{Font, FontData, FontFamily, FontKey, FontResolver, FontdbResolver};

pub(in crate::read) struct Fonts {
    resolver: FontdbResolver,
    families: HashSet<String>,
    /// usvg would read a font's file again for each text.
    loaded: Mutex<HashMap<FontKey, Option<FontData>>>,
}

impl Fonts {
    pub(super) fn of_system() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        let families: HashSet<String> =
            database.faces().flat_map(|face| &face.families).map(|(name, _)| name.clone()).collect();

        // The system's choice for a generic family need not be installed, and usvg would then drop the text.
        let installed = |database: &Database, generic: Family, usual: [&str; 3]| {
            let mut choices = [database.family_name(&generic)].into_iter().chain(usual);
            choices.find_map(|name| families.get(name)).or(families.iter().min()).cloned().unwrap_or_default()
        };
        let serif =
            installed(&database, Family::Serif, ["Times New Roman", "Liberation Serif", "DejaVu Serif"]);
        let sans = installed(&database, Family::SansSerif, ["Arial", "Liberation Sans", "DejaVu Sans"]);
        let mono =
            installed(&database, Family::Monospace, ["Courier New", "Liberation Mono", "DejaVu Sans Mono"]);
        database.set_serif_family(serif);
        database.set_sans_serif_family(sans);
        database.set_monospace_family(mono);
        Self { resolver: FontdbResolver::new(move || database), families, loaded: Mutex::default() }
    }

    /// The family that `font` asks for first, if that is not installed.
    pub(super) fn missing<'a>(&self, font: &'a Font) -> Option<&'a str> {
        match font.families().first()? {
            FontFamily::Named(name) if !self.families.contains(name) => Some(name),
            _ => None,
        }
    }
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        self.resolver.select_font(font)
    }

    fn select_fallback(&self, character: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        self.resolver.select_fallback(character, font, used)
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        self.loaded.lock().ok()?.entry(key).or_insert_with(|| self.resolver.load(key)).clone()
    }
}
