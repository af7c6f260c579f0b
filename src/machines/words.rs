//! A machine with a display file in its memory.

use std::fmt;
use std::sync::Arc;

use super::address::{ByteAddress, WordAddress};
use super::assembler::Layout;
use super::catalogue::{processor_for, word_machines};
use super::memory::Memory;
use super::processor::Processor;
use super::spec::Spec;
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::geometry::{Mapping, Point};
use crate::base::units::{Seconds, Size};
use crate::base::wording::{alternatives, grouped};
use crate::model::display_list::DisplayList;
use crate::model::setup::{Machine, Setup};

/// What a refresh can see of the world.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moment {
    pub time: Seconds,
    /// In screen units.
    pub light_pen: Option<Point>,
}

/// All that a refresh needs, so running it again gives the same strokes. Cheap to clone.
#[derive(Clone)]
pub struct Words {
    pub machine: Machine,
    /// The machine that the file names, if `--machine` chose another.
    pub(super) overridden: Option<Machine>,
    pub start: WordAddress,
    pub moment: Moment,
    /// That of `--fit`.
    pub fit: Mapping,
    /// What the assembler could not express.
    pub warnings: Vec<Diagnostic>,
    pub(super) processor: Box<dyn Processor>,
    pub(super) memory: Arc<Memory>,
    pub(super) layout: Arc<Layout>,
}

impl Words {
    /// A machine with nothing loaded. It is an error if the machine has no words.
    pub fn new(machine: Machine) -> Result<Self> {
        let processor = processor_for(machine).ok_or_else(|| {
            Diagnostic::error(format!("the machine `{machine}` is a model of speed, and runs no words"))
                .hint(format!("choose {}", alternatives(word_machines())))
        })?;
        Ok(Self {
            machine,
            overridden: None,
            start: WordAddress(0),
            moment: Moment::default(),
            fit: Mapping::IDENTITY,
            warnings: Vec::new(),
            memory: Arc::new(Memory::new(processor.spec().memory_words)),
            layout: Arc::default(),
            processor,
        })
    }

    /// A display list in the words of the set-up's machine.
    pub fn assemble(list: &DisplayList, setup: &Setup) -> Result<Self> {
        let mut words = Self::new(setup.machine)?;
        let assembly = words.processor.assemble(list, setup)?;
        Ok(Self {
            memory: Arc::new(assembly.memory),
            layout: Arc::new(assembly.layout),
            warnings: assembly.warnings,
            ..words
        })
    }

    /// Whether a display list stands behind the words.
    pub fn is_assembled(&self) -> bool {
        !self.layout.item_starts.is_empty()
    }

    /// Says so if the words run on another machine than their file names.
    pub(super) fn contradiction(&self) -> Option<String> {
        let named = self.overridden?;
        Some(format!("--machine {} contradicts the file, which says `# machine: {named}`", self.machine))
    }

    pub fn spec(&self) -> &Spec {
        self.processor.spec()
    }

    pub fn memory(&self) -> &Memory {
        &self.memory
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub fn may_read_light_pen(&self) -> bool {
        self.processor.may_read_light_pen(&self.memory)
    }

    /// The text that a word comes from.
    pub fn span_of(&self, address: WordAddress) -> Option<Span> {
        self.layout.spans.get(address.index()).copied().flatten()
    }

    /// From the machine's own units to screen units.
    pub fn to_screen(&self, screen: Size) -> Mapping {
        self.spec().to_screen(screen).then(self.fit)
    }

    /// Takes a comment of a `.words` file, such as `# calls: yes`.
    pub fn configure(&mut self, name: &str, value: &str) -> Result<(), String> {
        self.processor.configure(name, value)
    }

    /// Does what a write by the CPU does.
    pub fn load(&mut self, address: ByteAddress, bytes: &[u8]) -> Result<()> {
        self.forget_list();
        self.processor.load(Arc::make_mut(&mut self.memory), address, bytes)
    }

    pub fn write(&mut self, start: WordAddress, words: &[u16]) -> Result<()> {
        self.forget_list();
        Arc::make_mut(&mut self.memory).write(start, words).map_err(|_| {
            let spec = self.processor.spec();
            let last = spec.address(WordAddress(spec.memory_words as u32 - 1));
            Diagnostic::error(format!("this goes past the end of the memory, at address {last}")).hint(format!(
                "the machine `{}` has {} words",
                self.machine,
                grouped(spec.memory_words as u64)
            ))
        })
    }

    /// Notes the text that a loaded word comes from.
    pub fn set_span(&mut self, address: WordAddress, span: Span) {
        let spans = &mut Arc::make_mut(&mut self.layout).spans;
        spans.resize(spans.len().max(address.index() + 1), None);
        spans[address.index()] = Some(span);
    }

    /// The same memory for the next picture of a stream, which has a text of its own.
    pub fn without_spans(&self) -> Self {
        Self { layout: Arc::default(), ..self.clone() }
    }

    /// Once a word has changed, the list that was assembled no longer says what is drawn.
    fn forget_list(&mut self) {
        if self.is_assembled() {
            Arc::make_mut(&mut self.layout).item_starts.clear();
        }
    }

    /// The processor, ready to run from `start`.
    pub(super) fn processor_at(&self, start: WordAddress) -> Box<dyn Processor> {
        let mut processor = self.processor.clone();
        processor.reset(start);
        processor
    }
}

impl fmt::Debug for Words {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Words({}, {} words)", self.machine, self.memory.size())
    }
}
