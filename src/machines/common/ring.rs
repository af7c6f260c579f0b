//! Atari's stack: a ring of four return addresses, with no checks.

use crate::machines::address::WordAddress;
use crate::machines::fault::Fault;
use crate::machines::processor::Flow;

#[derive(Clone, Copy, Default, PartialEq)]
struct Cells {
    addresses: [WordAddress; ReturnRing::SIZE],
    /// The cell that the next call writes.
    next: usize,
}

#[derive(Clone, Default)]
pub struct ReturnRing {
    cells: Cells,
    /// The cells that hold the address of a call that has not returned.
    waiting: usize,
    has_overflowed: bool,
    /// How often the ring has gone past one of its ends.
    overruns: usize,
    remembered: Option<(Cells, WordAddress)>,
}

impl ReturnRing {
    pub const SIZE: usize = 4;

    /// `JSRL`. `counter` is the program counter.
    #[inline]
    pub fn call(&mut self, counter: &mut WordAddress, subroutine: WordAddress) -> Result<Flow, Fault> {
        self.cells.addresses[self.cells.next] = *counter;
        self.cells.next = (self.cells.next + 1) % Self::SIZE;
        if self.waiting < Self::SIZE {
            self.waiting += 1;
        } else {
            self.has_overflowed = true;
            self.overrun(subroutine)?;
        }
        *counter = subroutine;
        Ok(Flow::Call)
    }

    /// `RTSL`.
    #[inline]
    pub fn return_from_call(&mut self, counter: &mut WordAddress) -> Result<Flow, Fault> {
        self.cells.next = (self.cells.next + Self::SIZE - 1) % Self::SIZE;
        let address = self.cells.addresses[self.cells.next];
        match self.waiting.checked_sub(1) {
            Some(waiting) => self.waiting = waiting,
            None => self.overrun(address)?,
        }
        *counter = address;
        Ok(Flow::Return)
    }

    /// With the oldest first.
    pub fn waiting(&self) -> Vec<WordAddress> {
        let cell = |age| self.cells.addresses[(self.cells.next + Self::SIZE - age) % Self::SIZE];
        (1..=self.waiting).rev().map(cell).collect()
    }

    /// The hardware goes on, and may even halt. But if it comes to the same address with the same ring again, it is in a
    /// loop. Brent's method finds that with one remembered state.
    #[cold]
    fn overrun(&mut self, next: WordAddress) -> Result<(), Fault> {
        let state = Some((self.cells, next));
        if self.remembered == state {
            return Err(if self.has_overflowed { LOST_ADDRESS } else { STRAY_RETURN });
        }
        self.overruns += 1;
        if self.overruns.is_power_of_two() {
            self.remembered = state;
        }
        Ok(())
    }
}

const LOST_ADDRESS: Fault = Fault::Other {
    message: "a fifth nested call has overwritten a return address, so the list never halts: it loops",
    hint: "nest calls less deeply. A JMPL can replace a JSRL that stands just before an RTSL",
};

const STRAY_RETURN: Fault = Fault::Other {
    message: "the list never halts: no call is waiting for the RTSL",
    hint: "end the main list with HALT. If this is a ROM alone, open a dump of the RAM and add the ROM with --load",
};
