//! What followed a narrow clue lately. Most such clues come once or twice, so four bytes must do.

use crate::coder::SYMBOLS;

/// From the lowest bit: the last three different symbols, latest first, in 4 bits each; how often
/// each came in a row, in 3, 2 and 1; and 14 bits of the clue's hash.
#[derive(Clone, Copy)]
pub struct Recent(u32);

pub const PATTERNS: usize = 64;
const HASH_SHIFT: u32 = 18;
const HASH: u32 = u32::MAX << HASH_SHIFT;
const ONCE: u32 = 1 << 12;

impl Recent {
    pub const NOTHING: Self = Self(0);

    /// Itself, or a blank if it belongs to another clue.
    pub fn of(self, hash: u32) -> Self {
        let own = hash << HASH_SHIFT;
        Self(if self.0 & HASH == own { self.0 } else { own })
    }

    pub fn symbols(self) -> [usize; 3] {
        [0, 4, 8].map(|shift| (self.0 >> shift) as usize % SYMBOLS)
    }

    /// The three counts as one number, which is 0 for a blank.
    pub fn pattern(self) -> usize {
        (self.0 / ONCE) as usize % PATTERNS
    }

    pub fn then(self, symbol: usize) -> Self {
        let ([first, second, _], pattern) = (self.symbols(), self.pattern() as u32);
        let (first_count, second_count) = (pattern & 7, pattern >> 3 & 3);
        let again = self.0 + ONCE * u32::from(first_count < 7);
        let third = if symbol == second {
            self.0 & (0xf00 | ONCE << 5)
        } else {
            (second as u32) << 8 | (second_count.min(1) * ONCE) << 5
        };
        let counts = (1 | first_count.min(3) << 3) * ONCE;
        let moved = (symbol | first << 4) as u32 | counts | third;
        Self(if symbol == first { again } else { self.0 & HASH | moved })
    }
}
