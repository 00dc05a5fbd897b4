// Unpacking the module takes most of a page's start, and the tests open hundreds of pages.
// So a page finds it unpacked, as it would beside another frame. The tests of hosting and of the engines do without this.

import { readFileSync } from "node:fs";
import { DIST } from "./browser.js";

/** A script to run before a page's own. */
export async function unpackedModule() {
  const [, unpacker, packed] = /data-unpacker="([^"]*)">([^<]*)/.exec(readFileSync(`${DIST}/embed.html`, "utf8"));
  let module;
  const memory = () => Buffer.from(instance.exports.memory.buffer);
  const page = {
    supply: (start) => memory().write(packed, start, "base64"),
    receive: (start, length) => (module = memory().toString("base64", start, start + length)),
  };
  const { instance } = await WebAssembly.instantiate(Buffer.from(unpacker, "base64"), { page });
  instance.exports.unpack();
  return `if (Uint8Array.fromBase64) exactstepUnpacking = { packed: "${packed}", get compiled() { return WebAssembly.compile(Uint8Array.fromBase64("${module}")); } };`;
}
