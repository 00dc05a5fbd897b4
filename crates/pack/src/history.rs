//! What the code so far has done, as far as that helps to foretell the next instruction.

use crate::syntax::{self, END, FUNCTION, GET};

pub const MOST_LOCALS: usize = 2048;

#[derive(Clone, Copy, Default)]
pub struct Local {
    /// The head of the instruction that gave it its value, and of the last that took it.
    pub made_by: u32,
    pub used_by: u32,
    /// The last offset from it.
    pub offset: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Value {
    pub origin: u32,
    pub local: u16,
}

pub struct History {
    /// Hashes of the last 1, 2, … heads, and of the last 1, 2, … whole instructions.
    pub heads: [u32; 6],
    pub instructions: [u32; 3],
    pub last_head: u32,
    /// The top of the stack, top first.
    pub stack: [Value; 4],
    pub height: usize,
    /// The kinds of the open blocks, two bits each, and their number.
    pub blocks: u64,
    pub depth: u32,
    pub function: u32,
    pub constant: u32,
    pub address: u32,
    pub offsets: [u32; 2],
    pub rank: u32,
    /// The locals that the function has named, the latest last.
    pub recent: [u16; MOST_LOCALS],
    pub named: usize,
    pub locals: [Local; MOST_LOCALS],
}

/// A hash of two numbers.
pub const fn mix(one: u32, other: u32) -> u32 {
    let product = (one.rotate_left(13) ^ other).wrapping_add(0x9e37).wrapping_mul(0x9e37_79b1);
    product ^ product >> 15
}

fn extend<const COUNT: usize>(hashes: [u32; COUNT], newest: u32) -> [u32; COUNT] {
    core::array::from_fn(|index| mix(if index == 0 { 0 } else { hashes[index - 1] }, newest))
}

impl History {
    pub fn new() -> Self {
        Self {
            heads: [0; 6],
            instructions: [0; 3],
            last_head: 0,
            stack: Default::default(),
            height: 0,
            blocks: 0,
            depth: 0,
            function: 0,
            constant: 0,
            address: 0,
            offsets: [0; 2],
            rank: 0,
            recent: [0; MOST_LOCALS],
            named: 0,
            locals: [Local::default(); MOST_LOCALS],
        }
    }

    /// The index of the local that was named so many others ago.
    pub fn latest(&self, age: usize) -> usize {
        usize::from(self.recent[self.named.wrapping_sub(age + 1) % MOST_LOCALS]) % MOST_LOCALS
    }

    /// The local that holds the address for a load or a store.
    pub fn base(&self, head: u32) -> usize {
        usize::from(self.stack[usize::from(syntax::is_store(head as u8))].local) % MOST_LOCALS
    }

    pub fn begin(&mut self, head: u32) {
        if matches!(self.last_head as u8, GET | 0x22) {
            self.locals[self.latest(0)].used_by = head;
        }
    }

    pub fn end(&mut self, head: u32, operand: u32) {
        let (opcode, latest) = (head as u8, self.latest(0));
        let (taken, leaves) = syntax::effect(head);
        for _ in 0..taken.min(self.height).min(4) {
            self.stack = [self.stack[1], self.stack[2], self.stack[3], Value::default()];
        }
        self.height = self.height.saturating_sub(taken) + usize::from(leaves);
        if leaves {
            let top = match opcode {
                GET => {
                    Value { origin: mix(head, self.locals[latest].made_by), local: latest as u16 }
                }
                _ => Value { origin: head, local: 0 },
            };
            self.stack = [top, self.stack[0], self.stack[1], self.stack[2]];
        }
        match opcode {
            0x21 | 0x22 => {
                (self.locals[latest].made_by, self.locals[latest].used_by) = (self.last_head, 0)
            }
            END => (self.blocks, self.depth) = (self.blocks >> 2, self.depth.saturating_sub(1)),
            _ if syntax::opens_block(opcode) => {
                (self.blocks, self.depth) =
                    (self.blocks << 2 | u64::from(opcode - 1), self.depth + 1)
            }
            _ if head == FUNCTION => {
                self.recent[..self.named]
                    .iter()
                    .for_each(|&index| self.locals[usize::from(index)] = Local::default());
                (self.function, self.named, self.depth) = (self.function + 1, 0, 1);
            }
            _ => {}
        }
        self.heads = extend(self.heads, head);
        self.instructions = extend(self.instructions, mix(head, operand));
        self.last_head = head;
    }
}
