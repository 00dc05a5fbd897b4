//! Which parts of the history bear on each kind of number. A search over the page's module chose them.

use crate::coder::SYMBOLS;
use crate::history::History;

#[derive(Clone, Copy)]
pub enum Field {
    Head,
    /// How many other locals have been named since this one: for reading it, and for writing it.
    Read,
    Write,
    NewLocal,
    Integer,
    Address,
    Offset,
    Callee,
    Byte,
    Number,
    /// A byte outside the code.
    Data,
}

pub const FIELDS: usize = Field::Data as usize + 1;

/// The numbers that one first symbol stands for: so many hexadecimal digits' worth, from `first`.
#[derive(Clone, Copy)]
pub struct Class {
    pub first: u32,
    pub digits: u32,
}

const fn classes(digits: [u32; SYMBOLS]) -> [Class; SYMBOLS] {
    let (mut classes, mut index) = ([Class { first: 0, digits: digits[0] }; SYMBOLS], 1);
    while index < SYMBOLS {
        let first = classes[index - 1].first + (1 << (4 * digits[index - 1]));
        (classes[index], index) = (Class { first, digits: digits[index] }, index + 1);
    }
    classes
}

/// In the order of the fields. Where small numbers are likelier, they need no further digit.
const CLASSES: [[Class; SYMBOLS]; FIELDS] = [
    classes([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 8]),
    classes([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 8]),
    classes([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 8]),
    classes([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 8]),
    classes([0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 4, 5, 8]),
    classes([0, 1, 1, 2, 2, 3, 3, 3, 3, 3, 3, 3, 4, 5, 5, 8]),
    classes([0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 3, 8]),
    classes([2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 8]),
    classes([1; SYMBOLS]),
    classes([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 5, 8]),
    classes([1; SYMBOLS]),
];

impl Field {
    pub fn classes(self) -> &'static [Class; SYMBOLS] {
        &CLASSES[self as usize]
    }
}

/// A broad clue comes often enough to learn a score for every symbol. A narrow one only recalls a few.
pub const BROAD: usize = 2;
pub const NARROW: usize = 3;

pub struct Clues {
    pub field: Field,
    /// A part of every clue: what the number is an operand of.
    pub subject: u32,
    /// The broad ones first. A 0 stands for the subject alone.
    pub parts: [u32; BROAD + NARROW],
}

/// Several clues as one. The predictor hashes it again.
fn all<const COUNT: usize>(parts: [u32; COUNT]) -> u32 {
    parts
        .into_iter()
        .fold(0, |sum, part| sum.wrapping_add(part).wrapping_mul(0x2c1b_3c6d).rotate_left(11))
}

impl Clues {
    #[inline(always)]
    pub fn of_code(field: Field, subject: u32, past: &History) -> Self {
        let [head, heads2, heads3, _, heads5, heads6] = past.heads;
        let [last, _, last3] = past.instructions;
        let [top, second, third, fourth] = past.stack.map(|value| value.origin);
        let local = |age| &past.locals[past.latest(age)];
        let (block, height, named) =
            (past.blocks as u32 & 3, past.height as u32, past.named as u32);
        let History { function, depth, constant, rank, .. } = *past;
        let parts = match field {
            Field::Head => [
                all([top, head, height]),
                second,
                all([last, heads2]),
                all([heads6, local(0).used_by]),
                all([heads3, local(0).made_by, second, local(0).used_by]),
            ],
            Field::Read => [
                named,
                all([heads2, local(0).used_by]),
                all([heads6, rank]),
                all([heads5, local(1).used_by, local(2).used_by]),
                all([local(1).made_by, local(1).used_by, local(0).made_by, top]),
            ],
            Field::Write => {
                [all([local(0).made_by, head]), named, last3, all([heads6, local(2).used_by]), 0]
            }
            Field::NewLocal => {
                [all([past.latest(0) as u32, named, local(1).made_by]), 0, heads6, last3, head]
            }
            Field::Integer => [all([top, height]), 0, 0, heads3, all([heads5, constant, fourth])],
            Field::Address => [0, top, 0, all([heads3, constant]), heads6],
            Field::Offset => {
                let base = past.base(subject);
                [
                    0,
                    all([second, top]),
                    all([function, base as u32]),
                    all([past.locals[base].offset, heads3]),
                    all([heads6, second, height]),
                ]
            }
            // Functions are in the order of their names, so neighbours are of one module.
            Field::Callee => {
                [all([second, head]), height, heads5, all([top, height]), function / 8]
            }
            Field::Byte => [0, top, 0, 0, third],
            _ => [block, depth, all([block, heads2]), 0, all([heads5, block])],
        };
        Self { field, subject, parts }
    }

    /// `before` holds the last four bytes, and `kinds` tells text from tables in each.
    pub fn of_data(before: u32, kinds: u8, position: u32) -> Self {
        let kinds = u32::from(kinds);
        let parts =
            [before & 0xff, kinds, before, before & 0xffff, all([position % 8, kinds & 15])];
        Self { field: Field::Data, subject: 0, parts }
    }
}
