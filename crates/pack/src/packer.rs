//! The build's side: takes a module apart into the numbers that the model asks for.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::thread;

use crate::coder::{Chances, Coder, Decoder, NARROWEST, WIDEST, share};
use crate::model::{self, MOST_BYTES};
use crate::predictor::{Predictor, Tables};
use crate::syntax::{self, ADD, ADDRESS, CONSTANT, DATA_START, DISPLACE, FUNCTION, Operands};

/// The stack that the browser's build needs. Its tables are there, so that it needs no allocator.
pub const STACK_BYTES: usize = size_of::<Tables>() + 2 * MOST_BYTES;

const CODE_SECTION: u8 = 10;
/// Larger offsets would overflow their codes.
const MOST_OFFSET: u64 = 1 << 28;

/// Packs a module as `wasm-opt` writes it, and checks that it unpacks again.
///
/// # Errors
///
/// If it is too large or cut short, or has an instruction that `syntax.rs` does not know.
pub fn pack(module: &[u8]) -> Result<Vec<u8>, &'static str> {
    let numbers = numbers(module)
        .filter(|_| module.len() < MOST_BYTES - 8)
        .ok_or("the module is too large, or is not as syntax.rs expects")?;
    let mut packed = vec![0; 4];
    run(Encoder { numbers: numbers.into_iter(), range: WIDEST, low: &mut packed });
    let is_whole = packed.len() <= MOST_BYTES / 4 && unpack(&packed) == module;
    is_whole.then_some(packed).ok_or("the packed module would not unpack to the same bytes")
}

/// Undoes [`pack`], as the browser does.
pub fn unpack(packed: &[u8]) -> Vec<u8> {
    run(Decoder::new(packed))
}

/// On a thread with the stack that the browser's build has, and as much again for a build that copies.
fn run(coder: impl Coder + Send) -> Vec<u8> {
    let mut module = vec![0; MOST_BYTES];
    let work = || model::run(Predictor::new(coder, &mut { Tables::BLANK }), &mut module);
    let length = thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(2 * STACK_BYTES);
        builder.spawn_scoped(scope, work).expect("a thread can start").join()
    });
    module.truncate(length.expect("the model stays within its tables"));
    module
}

struct Encoder<'a> {
    numbers: std::vec::IntoIter<u32>,
    range: u32,
    /// The start of the range, highest byte first. In the end it is the packed module.
    low: &'a mut Vec<u8>,
}

impl Coder for Encoder<'_> {
    const PACKS: bool = true;

    fn next(&mut self) -> u32 {
        self.numbers.next().expect("the model asks for the numbers that the module has")
    }

    fn symbol(&mut self, given: usize, chances: &Chances) -> usize {
        let mut carry: u32 = chances[..given].iter().map(|&chance| share(self.range, chance)).sum();
        let mut bytes = self.low.iter_mut().rev();
        while let Some(byte) = bytes.next().filter(|_| carry > 0) {
            carry += u32::from(*byte);
            (*byte, carry) = (carry as u8, carry >> 8);
        }
        self.range = share(self.range, chances[given]);
        while self.range < NARROWEST {
            self.low.push(0);
            self.range <<= 8;
        }
        given
    }
}

fn numbers(module: &[u8]) -> Option<Vec<u32>> {
    let mut reader = Reader(module.get(8..)?);
    while reader.take(1)? != [CODE_SECTION] {
        reader.sized()?;
    }
    reader.unsigned()?;
    let functions = reader.unsigned()? as u32;
    let before = &module[..module.len() - reader.0.len()];
    let mut instructions = Vec::new();
    for _ in 0..functions {
        let mut body = Reader(reader.sized()?);
        instructions.push((FUNCTION, body.operands(FUNCTION)?));
        while !body.0.is_empty() {
            let head = body.head()?;
            instructions.push((head, body.operands(head)?));
        }
    }
    let mut counts = BTreeMap::<u32, usize>::new();
    instructions.iter().for_each(|(head, _)| *counts.entry(*head).or_default() += 1);
    let mut heads: Vec<u32> = counts.keys().copied().collect();
    heads.sort_by_key(|head| Reverse(counts[head]));

    let data = |bytes: &[u8]| {
        [vec![bytes.len() as u32], bytes.iter().map(|&byte| byte.into()).collect()].concat()
    };
    let mut numbers = data(before);
    numbers.push(heads.len() as u32);
    numbers.extend(heads.iter().flat_map(|head| head.to_le_bytes()).map(u32::from));
    numbers.push(functions);
    for (head, operands) in instructions {
        numbers.extend(
            heads
                .iter()
                .position(|&known| known == head && head != FUNCTION)
                .map(|rank| rank as u32),
        );
        numbers.extend(operands);
    }
    numbers.extend(data(reader.0));
    (heads.len() <= model::MOST_HEADS).then_some(numbers)
}

#[derive(Clone)]
struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn sized(&mut self) -> Option<&'a [u8]> {
        let size = self.unsigned()?;
        self.take(size as usize)
    }

    fn unsigned(&mut self) -> Option<u64> {
        let bytes = self.take(1 + self.0.iter().position(|byte| byte & 0x80 == 0)?)?;
        Some(bytes.iter().rev().fold(0, |number, byte| number << 7 | u64::from(byte & 0x7f)))
    }

    /// With its sign in its lowest bit.
    fn signed(&mut self) -> Option<u64> {
        let (before, bits) = (self.0.len(), self.unsigned()?);
        let spare = 64_usize.saturating_sub(7 * (before - self.0.len()));
        let number = (bits << spare) as i64 >> spare;
        Some((number << 1 ^ number >> 63) as u64)
    }

    fn head(&mut self) -> Option<u32> {
        let length = match *self.0 {
            [CONSTANT, ref rest @ ..] => {
                let mut rest = Reader(rest);
                let folded = rest.signed()?;
                let is_address = folded % 2 == 0 && folded / 2 / u64::from(DATA_START) == 1;
                if is_address || (folded < MOST_OFFSET && rest.0.first() == Some(&ADD)) {
                    self.take(1)?;
                    return Some(if is_address { ADDRESS } else { DISPLACE });
                }
                1
            }
            [0xfd, 0..=11 | 84..=93 | 0x80..=0xff, ..] | [0xfc, 10..=17, ..] => 3,
            [0x02..=0x04 | 0x23 | 0x24 | 0x28..=0x40 | 0xd0 | 0xfc | 0xfd, ..] => 2,
            _ => 1,
        };
        Some(
            self.take(length)?.iter().rev().fold(0, |head, &byte| head << 8 | u32::from(byte))
                | (length as u32) << 24,
        )
    }

    fn numbers(&mut self, count: u32) -> Option<Vec<u32>> {
        (0..count).map(|_| self.unsigned()?.try_into().ok()).collect()
    }

    fn operands(&mut self, head: u32) -> Option<Vec<u32>> {
        Some(match syntax::operands(head) {
            Operands::Local | Operands::Callee | Operands::Address => self.numbers(1)?,
            Operands::Integer => vec![self.signed()? as u32],
            Operands::LongInteger => {
                self.signed().map(|folded| vec![folded as u32, (folded >> 32) as u32])?
            }
            Operands::Displacement => {
                self.signed().zip(self.take(1)).map(|(folded, _)| vec![folded as u32])?
            }
            Operands::Offset(lanes) => {
                let offset = self.unsigned().filter(|&offset| offset < MOST_OFFSET / 2)?;
                [vec![2 * offset as u32], self.numbers(lanes)?].concat()
            }
            Operands::Bytes(count) => {
                self.take(count as usize)?.iter().rev().map(|&byte| byte.into()).collect()
            }
            Operands::Numbers(count) => self.numbers(count)?,
            kind @ (Operands::Labels | Operands::Declarations) => {
                let count = self.numbers(1)?[0];
                [
                    vec![count],
                    self.numbers(if kind == Operands::Labels {
                        count.checked_add(1)?
                    } else {
                        count.checked_mul(2)?
                    })?,
                ]
                .concat()
            }
        })
    }
}
