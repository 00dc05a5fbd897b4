//! A range coder for symbols of sixteen kinds.

pub const SYMBOLS: usize = 16;
pub type Chances = [f32; SYMBOLS];

/// One direction of the coding. The model is written once, for either.
pub trait Coder {
    /// Whether there is a module to read. If not, every number that is passed in is ignored.
    const PACKS: bool;

    /// The module's next number, in the order that the model asks for them.
    fn next(&mut self) -> u32;

    /// Codes a symbol, given the chance of each, and returns it.
    fn symbol(&mut self, given: usize, chances: &Chances) -> usize;
}

/// A narrower range has settled its leading byte.
pub const NARROWEST: u32 = 1 << 22;
pub const WIDEST: u32 = NARROWEST << 8;

/// A symbol's part of the range. It is never empty, and sixteen of them never overfill the range.
pub fn share(range: u32, chance: f32) -> u32 {
    (chance * (range as i32 as f32 * 0.999_98)) as i32 as u32 + 1
}

pub struct Decoder<'a> {
    range: u32,
    /// From the start of the range.
    value: u32,
    rest: core::slice::Iter<'a, u8>,
}

impl<'a> Decoder<'a> {
    pub fn new(packed: &'a [u8]) -> Self {
        let mut rest = packed.iter();
        let value = rest.by_ref().take(4).fold(0, |value, &byte| value << 8 | u32::from(byte));
        Self { range: WIDEST, value, rest }
    }
}

impl Coder for Decoder<'_> {
    const PACKS: bool = false;

    fn next(&mut self) -> u32 {
        0
    }

    #[inline]
    fn symbol(&mut self, _: usize, chances: &Chances) -> usize {
        let (mut symbol, whole) = (0, self.range);
        loop {
            self.range = share(whole, chances[symbol]);
            if self.value < self.range {
                break;
            }
            (self.value, symbol) = (self.value - self.range, symbol + 1);
        }
        while self.range < NARROWEST {
            self.value = self.value << 8 | self.rest.next().map_or(0, |&byte| byte.into());
            self.range <<= 8;
        }
        symbol
    }
}
