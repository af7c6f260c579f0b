//! The segments, which stay from one refresh to the next.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use glam::DAffine2;

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::named::closest;
use crate::base::wording::{grouped, millions, quoted};
use crate::model::display_list::{DisplayList, Segment};

const MAX_SEGMENTS: usize = 100_000;

/// Copies share what the segments hold.
#[derive(Clone, Default)]
pub struct SegmentTable {
    /// In the order in which they were first made.
    rows: BTreeMap<u64, Row>,
    /// By lower-case name.
    numbers: HashMap<String, u64>,
    primitives: usize,
    /// Counts the refreshes.
    refresh: u64,
    /// The fixed `RENAME`s that this refresh has run.
    renamed: Vec<Renaming>,
    /// Those of the last refresh that it has yet to run again, with the next one last.
    taken_back: Vec<Renaming>,
}

#[derive(Clone)]
struct Renaming {
    old: String,
    new: String,
    /// The row that took the old name afterwards.
    successor: Option<u64>,
}

#[derive(Clone)]
pub struct Row {
    name: Arc<str>,
    drawn: Arc<DisplayList>,
    placement: DAffine2,
    /// `drawn` under the placement, once a refresh has needed it.
    placed: Option<Arc<DisplayList>>,
    pub is_visible: bool,
    made_in: u64,
    has_source: bool,
}

impl Row {
    pub fn place(&mut self, placement: DAffine2) {
        if std::mem::replace(&mut self.placement, placement) != placement {
            self.placed = None;
        }
    }

    fn placed(&mut self) -> Result<Arc<DisplayList>> {
        let placed = match self.placed.take() {
            Some(placed) => placed,
            None if self.placement == DAffine2::IDENTITY => self.drawn.clone(),
            None => Arc::new(self.drawn.placed(self.placement)?),
        };
        Ok(self.placed.insert(placed).clone())
    }
}

impl SegmentTable {
    /// Takes back the fixed `RENAME`s, so that each name in the text means the same segment in every refresh.
    pub fn begin_refresh(&mut self) {
        self.refresh += 1;
        while let Some(Renaming { old, new, .. }) = self.renamed.pop() {
            if let Some(number) = self.numbers.remove(&new.to_lowercase()) {
                let successor = self.give_name(number, &old);
                self.taken_back.push(Renaming { old, new, successor });
            }
        }
    }

    /// Returns the row that had the name.
    fn give_name(&mut self, number: u64, name: &str) -> Option<u64> {
        self.rows.get_mut(&number)?.name = name.into();
        self.numbers.insert(name.to_lowercase(), number)
    }

    /// A `RENAME` that runs in every refresh. It acts only once on each segment.
    pub fn rename_once(&mut self, old: &str, new: &str, has_run: bool) -> Result<()> {
        let again = self.taken_back.pop_if(|next| next.old == old && next.new == new);
        let is_done = has_run && if again.is_some() { !self.contains(old) } else { !self.is_new(old) };
        if !is_done {
            let is_next_version = self.is_new(old) && self.contains(new) && !self.is_new(new);
            if is_next_version { self.replace(new, old) } else { self.rename(old, new) }?;
            self.renamed.push(Renaming { old: old.to_owned(), new: new.to_owned(), successor: None });
        }
        if let Some(successor) = again.and_then(|renaming| renaming.successor) {
            self.give_name(successor, old);
        }
        Ok(())
    }

    /// Whether this refresh has made the segment.
    pub fn is_new(&self, name: &str) -> bool {
        self.numbers.get(&name.to_lowercase()).is_some_and(|number| self.rows[number].made_in == self.refresh)
    }

    fn contains(&self, name: &str) -> bool {
        self.numbers.contains_key(&name.to_lowercase())
    }

    fn number(&self, name: &str) -> Result<u64> {
        self.numbers.get(&name.to_lowercase()).copied().ok_or_else(|| {
            let hint = match closest(name, self.rows.values().map(|row| &*row.name)) {
                Some(similar) => format!("did you mean {}?", quoted(similar)),
                None => "make it first with SEGMENT; a segment can be deleted or renamed only once".to_owned(),
            };
            Diagnostic::error(format!("there is no segment {}", quoted(name))).hint(hint)
        })
    }

    pub fn row(&mut self, name: &str) -> Result<&mut Row> {
        let number = self.number(name)?;
        Ok(self.rows.get_mut(&number).expect("every name has its row"))
    }

    /// A segment that is replaced keeps its row, its placement and its visibility.
    pub fn store(&mut self, name: &str, drawn: DisplayList) -> Result<()> {
        let old = self.number_of(name).map(|number| (number, &self.rows[&number]));
        let primitives = self.primitives + drawn.primitives() - old.map_or(0, |(_, row)| row.drawn.primitives());
        if primitives > limits::MAX_PRIMITIVES || old.is_none() && self.rows.len() >= MAX_SEGMENTS {
            return Err(too_many());
        }
        let row = Row {
            name: name.into(),
            drawn: Arc::new(drawn),
            placement: old.map_or(DAffine2::IDENTITY, |(_, row)| row.placement),
            placed: None,
            is_visible: old.is_none_or(|(_, row)| row.is_visible),
            made_in: self.refresh,
            has_source: true,
        };
        let next = self.rows.last_key_value().map_or(0, |(last, _)| last + 1);
        let number = old.map_or(next, |(number, _)| number);
        self.primitives = primitives;
        self.rows.insert(number, row);
        self.numbers.insert(name.to_lowercase(), number);
        Ok(())
    }

    fn number_of(&self, name: &str) -> Option<u64> {
        self.numbers.get(&name.to_lowercase()).copied()
    }

    pub fn delete(&mut self, name: &str) -> Result<()> {
        let number = self.number(name)?;
        self.numbers.remove(&name.to_lowercase());
        self.primitives -= self.rows.remove(&number).map_or(0, |row| row.drawn.primitives());
        Ok(())
    }

    pub fn rename(&mut self, old: &str, new: &str) -> Result<()> {
        let number = self.number(old)?;
        if self.number_of(new).is_some_and(|other| other != number) {
            let error = Diagnostic::error(format!("there is a segment {} already", quoted(new)));
            return Err(error.hint("DELETE that one first, or choose another name"));
        }
        self.numbers.remove(&old.to_lowercase());
        self.give_name(number, new);
        Ok(())
    }

    /// Lets `new` take the row of `old`, which goes.
    fn replace(&mut self, old: &str, new: &str) -> Result<()> {
        let row = Row { name: old.into(), ..self.row(new)?.clone() };
        self.delete(new)?;
        self.primitives += row.drawn.primitives();
        let replaced = std::mem::replace(self.row(old)?, row);
        self.primitives -= replaced.drawn.primitives();
        Ok(())
    }

    /// For the next picture, whose text is another.
    pub fn forget_sources(&mut self) {
        self.renamed.clear();
        self.taken_back.clear();
        for row in self.rows.values_mut().filter(|row| row.has_source) {
            row.placed = None;
            row.has_source = false;
            Arc::make_mut(&mut row.drawn).forget_source();
        }
    }

    /// The segments, and then the rest of the refresh.
    pub fn followed_by(&mut self, rest: DisplayList) -> Result<DisplayList> {
        if self.rows.is_empty() {
            return Ok(rest);
        }
        let shown = self.rows.values().filter(|row| row.is_visible).map(|row| row.drawn.items().len());
        let mut list = DisplayList::with_capacity(shown.sum::<usize>() + rest.items().len());
        for row in self.rows.values_mut() {
            let placed = row.placed()?;
            let first = list.items().len();
            if row.is_visible {
                list.append(&placed)?;
            }
            let hidden = (!row.is_visible).then_some(placed);
            list.segments.push(Segment { name: row.name.clone(), items: first..list.items().len(), hidden });
        }
        list.append(&rest).map(|()| list)
    }

    /// The work of [`followed_by`](Self::followed_by), in evaluation steps.
    pub fn steps(&self) -> u64 {
        (self.rows.len() + self.primitives) as u64
    }
}

fn too_many() -> Diagnostic {
    let segments = grouped(MAX_SEGMENTS as u64);
    let primitives = millions(limits::MAX_PRIMITIVES);
    Diagnostic::error(format!("the segment table can hold {segments} segments, with {primitives} primitives in all"))
        .hint("use a name again, or DELETE the segments that you no longer need")
}
