//! Chains `l` statements into paths. A mesh is saved as one for each edge, in any order and direction.

use std::ops::Range;

/// The lines of one object, as indices of vertices.
#[derive(Default)]
pub(super) struct Edges {
    vertices: Vec<usize>,
    /// Where each run of statements that follow on from each other lies in `vertices`.
    runs: Vec<Range<usize>>,
}

impl Edges {
    /// Starts a line at `vertex`, and says whether that only continues the last one.
    pub(super) fn move_to(&mut self, vertex: usize) -> bool {
        let last = self.runs.last().map(|run| &self.vertices[run.clone()]);
        let continues = last.is_some_and(|run| run.last() == Some(&vertex) && !is_loop(run));
        if !continues {
            self.runs.push(self.vertices.len()..self.vertices.len());
            self.line_to(vertex);
        }
        continues
    }

    pub(super) fn line_to(&mut self, vertex: usize) {
        self.vertices.push(vertex);
        if let Some(run) = self.runs.last_mut() {
            run.end += 1;
        }
    }

    /// The runs, joined wherever just two of them end at one vertex. Each path has the place and the direction
    /// of its first run.
    pub(super) fn into_paths(self) -> Vec<Vec<usize>> {
        let (partners, mut is_used) = (self.partners(), vec![false; self.runs.len()]);
        let mut paths = Vec::new();
        for first in 0..self.runs.len() {
            if std::mem::replace(&mut is_used[first], true) {
                continue;
            }
            let mut follow = |mut end: usize, path: &mut Vec<usize>| {
                while let Some(next) =
                    partners[end].filter(|next| !std::mem::replace(&mut is_used[next / 2], true))
                {
                    match next % 2 {
                        0 => path.extend(self.run(next / 2).iter().skip(1)),
                        _ => path.extend(self.run(next / 2).iter().rev().skip(1)),
                    }
                    end = next ^ 1;
                }
            };
            let mut path = self.run(first).to_vec();
            follow(2 * first + 1, &mut path);
            path.reverse();
            follow(2 * first, &mut path);
            path.reverse();
            paths.push(path);
        }
        paths
    }

    fn run(&self, place: usize) -> &[usize] {
        &self.vertices[self.runs[place].clone()]
    }

    /// For each end, the only other one at its vertex. Run `n` starts at end `2n` and stops at end `2n + 1`.
    fn partners(&self) -> Vec<Option<usize>> {
        let open =
            (0..self.runs.len()).map(|place| (self.run(place), place)).filter(|(run, _)| !is_loop(run));
        let mut ends: Vec<_> = open
            .flat_map(|(run, place)| [(run[0], 2 * place), (run[run.len() - 1], 2 * place + 1)])
            .collect();
        ends.sort_unstable();
        let mut partners = vec![None; 2 * self.runs.len()];
        for meeting in ends.chunk_by(|a, b| a.0 == b.0) {
            if let [(_, a), (_, b)] = *meeting {
                (partners[a], partners[b]) = (Some(b), Some(a));
            }
        }
        partners
    }
}

/// Whether a path comes back to its first vertex.
pub(super) fn is_loop(path: &[usize]) -> bool {
    path.len() > 2 && path.first() == path.last()
}
