//! Goes through a module, coding each number and writing its bytes.
//!
//! The order is: the bytes before the first function, the list of heads, the functions, and the
//! bytes after them. Each part begins with its count.

use crate::clues::{Clues, Field};
use crate::coder::Coder;
use crate::history::{History, MOST_LOCALS, mix};
use crate::predictor::Predictor;
use crate::syntax::{self, ADD, CONSTANT, DATA_START, FUNCTION, GET, Operands};

/// The most bytes that a module may have.
pub const MOST_BYTES: usize = 1 << 21;
pub const MOST_HEADS: usize = 512;
/// An address so little past the last one is coded as that distance.
const NEAR: u32 = 200;
/// Copies go field by field, so an offset is often this far from one of the last two.
const STRIDES: [i32; 5] = [0, 4, -4, 8, -8];
/// Smaller offsets, and the strides, have short codes of their own.
const SMALL: u32 = 16;

struct Model<'a, C> {
    predictor: Predictor<'a, C>,
    past: History,
    /// The last local that was new, and the one before the last jump in their numbers.
    new_locals: [u32; 2],
    output: &'a mut [u8],
    length: usize,
}

/// Returns how many bytes it wrote.
pub fn run<'a, C: Coder>(predictor: Predictor<'a, C>, output: &'a mut [u8]) -> usize {
    let mut model =
        Model { predictor, past: History::new(), new_locals: [0; 2], output, length: 0 };
    model.data();
    let mut heads = [0; MOST_HEADS];
    for head in &mut heads[..model.plain(Field::Number, 0) as usize] {
        *head = (0..4).fold(0, |head, place| head | model.plain(Field::Byte, place) << (8 * place));
    }
    for _ in 0..model.plain(Field::Number, 0) {
        model.function(&heads);
    }
    model.data();
    model.length
}

impl<C: Coder> Model<'_, C> {
    #[inline(never)]
    fn code(&mut self, field: Field, subject: u32, given: u32) -> u32 {
        self.predictor.number(given, &Clues::of_code(field, subject, &self.past))
    }

    /// The module's next number, as it is.
    #[inline(never)]
    fn plain(&mut self, field: Field, subject: u32) -> u32 {
        let given = self.predictor.coder.next();
        self.code(field, subject, given)
    }

    fn data(&mut self) {
        let (mut before, mut kinds) = (0, 0);
        for position in 0..self.plain(Field::Number, 0) {
            self.data_byte(&mut before, &mut kinds, position);
        }
    }

    /// Engines optimize a function between its calls, so no long loop may hold its own body.
    #[inline(never)]
    fn data_byte(&mut self, before: &mut u32, kinds: &mut u8, position: u32) {
        let given = self.predictor.coder.next();
        let byte = self.predictor.number(given, &Clues::of_data(*before, *kinds, position)) as u8;
        *before = *before << 8 | u32::from(byte);
        *kinds = *kinds << 2 | (u8::from(byte > 0) + u8::from(byte >= b' ') + u8::from(byte > 127));
        self.write(byte);
    }

    #[inline(never)]
    fn function(&mut self, heads: &[u32; MOST_HEADS]) {
        const ROOM_FOR_SIZE: usize = 3;
        let start = self.length;
        self.length += ROOM_FOR_SIZE;
        self.new_locals = [u32::MAX; 2];
        self.instruction(FUNCTION);
        while self.past.depth > 0 {
            let given = self.predictor.coder.next();
            let rank = self.code(Field::Head, 0, given);
            self.instruction(heads[rank as usize % MOST_HEADS]);
        }
        let body = start + ROOM_FOR_SIZE..self.length;
        self.length = start;
        self.write_unsigned(body.len() as u32);
        self.output.copy_within(body.clone(), self.length);
        self.length += body.len();
    }

    #[inline(never)]
    fn instruction(&mut self, head: u32) {
        self.past.begin(head);
        (0..head >> 24).for_each(|place| self.write((head >> (8 * place)) as u8));
        let operand = match syntax::operands(head) {
            Operands::Local => self.local(head),
            kind @ (Operands::Integer | Operands::LongInteger) => {
                let low = self.plain(Field::Integer, head);
                let high =
                    if kind == Operands::Integer { 0 } else { self.plain(Field::Integer, low) };
                self.write_signed(u64::from(high) << 32 | u64::from(low));
                self.past.constant = low;
                low
            }
            Operands::Address => self.address(),
            Operands::Displacement => {
                let code = self.offset(head);
                self.write(CONSTANT);
                self.write_signed(self.past.offsets[0].into());
                self.write(ADD);
                code
            }
            Operands::Offset(lanes) => {
                let code = self.offset(head);
                self.write_unsigned(self.past.offsets[0] / 2);
                self.numbers(head, lanes);
                code
            }
            Operands::Callee => {
                let callee = self.plain(Field::Callee, head);
                self.write_unsigned(callee);
                callee
            }
            // From the highest byte, since a float's exponent tells of its digits.
            Operands::Bytes(count) => {
                let start = self.length;
                self.length += count as usize;
                (start..self.length).rev().fold(head, |subject, place| {
                    self.output[place] = self.plain(Field::Byte, subject) as u8;
                    mix(subject, self.output[place].into())
                })
            }
            Operands::Numbers(count) => self.numbers(head, count),
            kind @ (Operands::Labels | Operands::Declarations) => {
                let count = self.numbers(!head, 1);
                self.numbers(head, if kind == Operands::Labels { count + 1 } else { 2 * count })
            }
        };
        self.past.end(head, operand);
    }

    /// Returns the last.
    fn numbers(&mut self, head: u32, count: u32) -> u32 {
        (0..count).fold(0, |before, _| {
            let number = self.plain(Field::Number, mix(head, before));
            self.write_unsigned(number);
            number
        })
    }

    /// By how recently it was named, which is alike from function to function where its index is not.
    fn local(&mut self, head: u32) -> u32 {
        let (given, named) = (self.predictor.coder.next(), self.past.named);
        let age = C::PACKS.then(|| {
            self.past.recent[..named].iter().rev().position(|&index| u32::from(index) == given)
        });
        let rank = age.flatten().map_or(0, |age| age as u32 + 1);
        let rank = if head as u8 == GET {
            self.code(Field::Read, head, rank)
        } else {
            self.code(Field::Write, head, rank)
        };
        if rank == 0 {
            self.past.recent[named % MOST_LOCALS] = self.new_local(head, given) as u16;
            self.past.named += 1;
        } else {
            (named - rank as usize..named - 1)
                .for_each(|place| self.past.recent.swap(place, place + 1));
        }
        self.write_unsigned(self.past.latest(0) as u32);
        self.past.rank = rank;
        rank
    }

    /// It mostly follows another new one. If not, the unnamed ones before it are counted.
    fn new_local(&mut self, head: u32, given: u32) -> u32 {
        let mut is_named = [false; MOST_LOCALS];
        self.past.recent[..self.past.named]
            .iter()
            .for_each(|&index| is_named[usize::from(index)] = true);
        let mut unnamed = (0..MOST_LOCALS as u32).filter(|&index| !is_named[index as usize]);
        let likely = self.new_locals.map(|index| index.wrapping_add(1));
        let code = C::PACKS
            .then(|| likely.into_iter().chain(unnamed.clone()).position(|index| index == given));
        let code = self.code(Field::NewLocal, head, code.flatten().unwrap_or(0) as u32) as usize;
        let index = likely.get(code).copied().or_else(|| unnamed.nth(code - 2)).unwrap_or(0);
        self.new_locals = [index, self.new_locals[usize::from(code == 0)]];
        index
    }

    fn address(&mut self) -> u32 {
        let (given, last) =
            (self.predictor.coder.next().wrapping_sub(DATA_START), self.past.address);
        let distance = given.wrapping_sub(last);
        let code = self.code(
            Field::Address,
            0,
            if distance < NEAR { distance } else { given.wrapping_add(NEAR) },
        );
        self.past.address = if code < NEAR { last + code } else { code - NEAR };
        self.write(CONSTANT);
        self.write_signed(2 * u64::from(self.past.address + DATA_START));
        if code < NEAR { 0 } else { code }
    }

    /// Offsets are doubled, to compare with displacements, whose lowest bit is their sign.
    fn offset(&mut self, head: u32) -> u32 {
        let (given, last) = (self.predictor.coder.next(), self.past.offsets);
        let stride = |index: u32| {
            last[index as usize % 2].wrapping_add_signed(2 * STRIDES[index as usize / 2])
        };
        let strides = SMALL / 2 + 2..SMALL / 2 + 2 + 2 * STRIDES.len() as u32;
        // Most are whole words, which get the even codes.
        let own = if given % 8 == 0 { given / 4 } else { given.wrapping_mul(2) + 1 };
        let near = || (0..strides.len() as u32).find(|&index| C::PACKS && stride(index) == given);
        let code = if own < strides.start {
            own
        } else {
            near().map_or(own + strides.len() as u32, |index| strides.start + index)
        };
        let code = self.code(Field::Offset, head, code);
        let own = if code < strides.end { code } else { code - strides.len() as u32 };
        let offset = match own % 2 {
            _ if strides.contains(&code) => stride(code - strides.start),
            0 => own * 4,
            _ => own / 2,
        };
        self.past.locals[self.past.base(head)].offset = offset;
        self.past.offsets = [offset, last[0]];
        code
    }

    fn write(&mut self, byte: u8) {
        self.output[self.length] = byte;
        self.length += 1;
    }

    fn write_unsigned(&mut self, mut number: u32) {
        while number >= 0x80 {
            self.write(number as u8 | 0x80);
            number >>= 7;
        }
        self.write(number as u8);
    }

    /// `folded` has its sign in its lowest bit.
    #[inline(never)]
    fn write_signed(&mut self, folded: u64) {
        let mut number = (folded >> 1) as i64 ^ -((folded & 1) as i64);
        while !(-0x40..0x40).contains(&number) {
            self.write(number as u8 | 0x80);
            number >>= 7;
        }
        self.write(number as u8 & 0x7f);
    }
}
