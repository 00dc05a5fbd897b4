//! The unpacker as a module of its own, which `www/scripts/unpack.js` calls.

#![allow(unsafe_code, reason = "only to name an export and two imports")]

use crate::coder::Decoder;
use crate::model::{self, MOST_BYTES};
use crate::predictor::{Predictor, Tables};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Writes the packed bytes here.
    safe fn supply(start: *mut u8);
    safe fn receive(start: *const u8, length: usize);
}

#[unsafe(no_mangle)]
extern "C" fn unpack() {
    let (mut packed, mut module) = ([0; MOST_BYTES / 4], [0; MOST_BYTES]);
    let mut tables = Tables::BLANK;
    supply(packed.as_mut_ptr());
    let predictor = Predictor::new(Decoder::new(&packed), &mut tables);
    let length = model::run(predictor, &mut module);
    receive(module.as_ptr(), length);
}

#[panic_handler]
fn trap(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
