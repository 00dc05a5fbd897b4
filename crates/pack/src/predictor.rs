//! Codes a number, given clues to it. Each clue adds to the scores of sixteen symbols, whose
//! powers are the symbols' chances, and learns from the outcome by a step down the gradient.
//!
//! Time goes by the symbol, and most numbers take one. Only operations that IEEE 754 fixes to the
//! last bit are used, since the packer and every browser must agree.

use core::array::from_fn;

use bytemuck::{cast, cast_mut};
use wide::{f32x4, u32x4};

use crate::clues::{BROAD, Clues, FIELDS, NARROW};
use crate::coder::{Chances, Coder, SYMBOLS};
use crate::history::mix;
use crate::recent::{PATTERNS, Recent};

/// Larger tables pack a little better, and miss the cache much more.
const ROWS: usize = 1 << 14;
const RECENTS: usize = 1 << 18;

/// Scores are held within this, so that their powers and chances stay ordinary floats.
const SUREST: f32 = 40.0;
/// These are the values that packed the page best.
const FIRST_WEIGHTS: [f32; 3] = [2.0, 1.0, 0.5];
const WEIGHT_RATE: f32 = 0.07;
const FIRST_ROW_RATE: f32 = 0.9;
const SLOWING: f32 = 0.1;
/// A symbol that was foreseen this well changes no score, which saves time and costs few bytes.
const NOTHING_TO_LEARN: f32 = 0.1;

/// A number for each symbol.
type Row = [f32x4; SYMBOLS / 4];

/// Both are found by a clue's hash. A row fills one line of the cache.
#[repr(C, align(64))]
pub struct Tables {
    /// The scores of the broad clues, and how much each row has erred, which slows its learning.
    rows: [Row; ROWS],
    errors: [f32; ROWS],
    recents: [Recent; RECENTS],
}

impl Tables {
    pub const BLANK: Self = Self {
        rows: [[f32x4::ZERO; SYMBOLS / 4]; ROWS],
        errors: [0.0; ROWS],
        recents: [Recent::NOTHING; RECENTS],
    };
}

pub struct Predictor<'a, C> {
    pub coder: C,
    tables: &'a mut Tables,
    /// What a narrow clue adds to the scores of its recent symbols, by their pattern.
    weights: [[[[f32; 3]; PATTERNS]; NARROW]; FIELDS],
}

impl<'a, C: Coder> Predictor<'a, C> {
    pub fn new(coder: C, tables: &'a mut Tables) -> Self {
        Self { coder, tables, weights: [[[FIRST_WEIGHTS; PATTERNS]; NARROW]; FIELDS] }
    }

    /// Its first symbol says among which numbers it lies, and the others are its digits there.
    #[inline(never)]
    pub fn number(&mut self, given: u32, clues: &Clues) -> u32 {
        let salt = mix(clues.subject, clues.field as u32);
        let mut hashes = from_fn(|index| mix(clues.parts[index], salt.wrapping_add(index as u32)));
        let classes = clues.field.classes();
        let class = C::PACKS.then(|| classes.iter().rposition(|class| class.first <= given));
        let mut symbol = self.symbol(class.flatten().unwrap_or(0), &hashes, clues.field as usize);
        let class = classes[symbol % SYMBOLS];
        let mut past_first = 0;
        for place in (0..class.digits).rev() {
            hashes = hashes.map(|hash| mix(hash, symbol as u32 + 1));
            let digit = (given.wrapping_sub(class.first) >> (4 * place)) as usize % SYMBOLS;
            symbol = self.symbol(digit, &hashes, clues.field as usize);
            past_first = past_first << 4 | symbol as u32;
        }
        class.first + past_first
    }

    #[inline(never)]
    fn symbol(&mut self, given: usize, hashes: &[u32; BROAD + NARROW], field: usize) -> usize {
        let Tables { rows, errors, recents } = self.tables;
        let weights = &mut self.weights[field];
        let place = |hash: u32, count: usize| (hash >> (32 - count.ilog2())) as usize;
        let broad: [usize; BROAD] = from_fn(|clue| place(hashes[clue], ROWS));
        let narrow: [usize; NARROW] = from_fn(|clue| place(hashes[BROAD + clue], RECENTS));
        let seen: [Recent; NARROW] = from_fn(|clue| recents[narrow[clue]].of(hashes[BROAD + clue]));

        let [one, other] = broad;
        let mut scores: Row = from_fn(|four| rows[one][four] + rows[other][four]);
        for (recent, weights) in seen.iter().zip(&*weights) {
            for (symbol, weight) in recent.symbols().into_iter().zip(weights[recent.pattern()]) {
                each(&mut scores)[symbol] += weight;
            }
        }
        let mut row = chances(&scores);
        let chances = each(&mut row);
        let symbol = self.coder.symbol(given, chances) % SYMBOLS;
        for (place, recent) in narrow.into_iter().zip(seen) {
            recents[place] = recent.then(symbol);
        }

        let miss = 1.0 - chances[symbol];
        if miss < NOTHING_TO_LEARN {
            return symbol;
        }
        chances[symbol] = -miss;
        let gradient = &mut row;
        for place in broad {
            let rate = FIRST_ROW_RATE * inverse_root(1.0 + errors[place]);
            errors[place] += SLOWING * miss * miss;
            rows[place] = from_fn(|four| rows[place][four] - rate * gradient[four]);
        }
        for (recent, weights) in seen.iter().zip(weights) {
            for (symbol, weight) in recent.symbols().into_iter().zip(&mut weights[recent.pattern()])
            {
                *weight -= WEIGHT_RATE * each(gradient)[symbol];
            }
        }
        symbol
    }
}

/// In proportion to 2 to the power of each score.
#[inline(always)]
fn chances(scores: &Row) -> Row {
    let powers: Row = from_fn(|four| {
        let score = scores[four].fast_min(SUREST.into()).fast_max((-SUREST).into());
        // Adding 512 puts the whole part and the fraction where a shift makes them an exponent and digits.
        cast(cast::<_, u32x4>(score + (512.0 + 127.0)) << 9)
    });
    let [a, b, c, d] = ((powers[0] + powers[1]) + (powers[2] + powers[3])).to_array();
    let scale = 1.0 / ((a + c) + (b + d));
    from_fn(|four| powers[four] * scale)
}

fn each(row: &mut Row) -> &mut Chances {
    cast_mut(row)
}

/// Roughly, by halving the exponent.
fn inverse_root(number: f32) -> f32 {
    f32::from_bits(0x5f40_0000 - (number.to_bits() >> 1))
}
