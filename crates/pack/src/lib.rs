//! Packs the page's WebAssembly module, and unpacks it in the browser.
//!
//! General compressors see bytes, and leave the module over the page's limit of weight. This one
//! sees instructions: it predicts each opcode and operand from the code before it, and a
//! range coder spends bits only on the surprise. One `model` runs in both directions.

#![cfg_attr(target_arch = "wasm32", no_std)]

#[cfg(target_arch = "wasm32")]
mod browser;
mod clues;
mod coder;
mod history;
mod model;
#[cfg(not(target_arch = "wasm32"))]
mod packer;
mod predictor;
mod recent;
mod syntax;

#[cfg(not(target_arch = "wasm32"))]
pub use packer::{STACK_BYTES, pack, unpack};
