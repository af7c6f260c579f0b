//! What a storage tube has kept from earlier refreshes, as geometry.

use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::pass::Pass;
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::limits;
use crate::base::wording::millions;
use crate::model::display_list::{DisplayList, Item, Pen, Shape};

/// The cost of storing one primitive, in evaluation steps.
const PRIMITIVE_WORK: u64 = 40;

#[derive(PartialEq)]
struct ShapeKey(Shape, Arc<Pen>);

// A display list holds no NaN.
impl Eq for ShapeKey {}

impl Hash for ShapeKey {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        for number in self.0.command().1 {
            (number + 0.0).to_bits().hash(hasher);
        }
        (self.1.intensity + 0.0).to_bits().hash(hasher);
    }
}

/// Each shape is kept once, however many refreshes draw it.
#[derive(Default)]
pub struct StoredShapes {
    /// The value is the order in which the shape was last drawn, and its span in the source.
    shapes: HashMap<ShapeKey, (u64, Span)>,
    drawn: u64,
    primitives: usize,
    /// The first refresh that has not been added.
    next_frame: u64,
}

impl StoredShapes {
    /// Adds a pass, unless it has been added already. Returns the work done.
    pub fn add(&mut self, pass: &Pass) -> Result<u64> {
        if pass.frames.start < self.next_frame || pass.is_write_through_only() {
            return Ok(0);
        }
        self.next_frame = pass.frames.start + 1;
        let list = &pass.picture.list;
        let pens: Vec<Arc<Pen>> = list.pens().iter().cloned().map(Arc::new).collect();
        for item in list.items() {
            let pen = &pens[item.pen as usize];
            match item.shape {
                Shape::Erase => (self.shapes, self.primitives) = Default::default(),
                Shape::Move(_) => {}
                _ if pen.write_through || pen.intensity <= 0.0 => {}
                _ => {
                    self.drawn += 1;
                    if self.shapes.insert(ShapeKey(item.shape.clone(), pen.clone()), (self.drawn, item.span)).is_none()
                    {
                        self.primitives += item.shape.primitive_count();
                    }
                }
            }
            if self.primitives > limits::MAX_STORED_PRIMITIVES {
                let most = millions(limits::MAX_STORED_PRIMITIVES);
                let error = Diagnostic::error(format!("the storage tube holds more than {most} primitives"));
                return Err(error.hint("use an earlier --at, or ERASE the tube more often").at(item.span));
            }
        }
        Ok(PRIMITIVE_WORK * list.primitives() as u64)
    }

    /// The stored shapes that `latest` does not draw again, followed by `latest` itself. `None` if there are no such
    /// shapes.
    pub fn merged_with(&self, latest: &DisplayList) -> Result<Option<DisplayList>> {
        if self.shapes.is_empty() || latest.items().iter().any(|item| item.shape == Shape::Erase) {
            return Ok(None);
        }
        let key = |item: &Item| ShapeKey(item.shape.clone(), Arc::new(latest.pen_of(item).clone()));
        let redrawn: HashSet<ShapeKey> = latest.items().iter().map(key).collect();
        let mut earlier: Vec<_> = self.shapes.iter().filter(|(key, _)| !redrawn.contains(key)).collect();
        if earlier.is_empty() {
            return Ok(None);
        }
        earlier.sort_by_key(|(_, (order, _))| *order);
        let mut list = DisplayList::with_capacity(earlier.len() + latest.items().len());
        for (ShapeKey(shape, pen), (_, span)) in earlier {
            list.push(shape.clone(), pen, *span)?;
        }
        for item in latest.items() {
            list.push(item.shape.clone(), latest.pen_of(item), item.span)?;
        }
        Ok(Some(list))
    }
}
