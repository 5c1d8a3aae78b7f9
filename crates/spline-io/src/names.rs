use std::collections::{HashMap, HashSet};

/// Hands out names that differ from each other, by numbering the repeats.
#[derive(Clone, Debug)]
pub struct UniqueNames {
    separator: char,
    ignores_case: bool,
    taken: HashSet<String>,
    /// The last number that was put after each stem, which keeps many repeats linear.
    numbers: HashMap<String, usize>,
}

impl UniqueNames {
    /// A repeat gets `separator` and a number, from 2.
    pub fn new(separator: char) -> Self {
        Self { separator, ignores_case: false, taken: HashSet::new(), numbers: HashMap::new() }
    }

    /// Names that differ only in letter case count as repeats.
    pub fn ignoring_case(self) -> Self {
        Self { ignores_case: true, ..self }
    }

    /// Takes `name`, and says whether it was free.
    pub fn claim(&mut self, name: &str) -> bool {
        self.taken.insert(self.key(name))
    }

    /// `name` if it is free, and otherwise `name` with a number.
    pub fn unique(&mut self, name: &str) -> String {
        if self.claim(name) { name.to_owned() } else { self.numbered(name) }
    }

    /// `stem` with the next number that is free.
    pub fn numbered(&mut self, stem: &str) -> String {
        loop {
            let number = self.numbers.entry(self.key(stem)).or_insert(1);
            *number += 1;
            let name = format!("{stem}{}{number}", self.separator);
            if self.claim(&name) {
                return name;
            }
        }
    }

    fn key(&self, name: &str) -> String {
        if self.ignores_case { name.to_lowercase() } else { name.to_owned() }
    }
}
