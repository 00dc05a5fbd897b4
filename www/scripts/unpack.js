// Gets the module from what `crates/pack` made of it, and leaves its promise for the loader.

/** @typedef {{ packed: string, compiled: Promise<WebAssembly.Module> }} Unpacking */
/** @typedef {Window & { exactstepUnpacking?: Unpacking }} Host */

/**
 * It must stand alone, since it is sent to a worker as text.
 * @param {string[]} parts The unpacker and the packed module, in base 64.
 */
async function runUnpacker(parts) {
  const [unpacker, packed] = parts.map((part) => {
    const text = atob(part);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    return bytes;
  });
  let module = new Uint8Array();
  const memory = () => new Uint8Array(/** @type {WebAssembly.Memory} */ (instance.exports.memory).buffer);
  const page = {
    supply: (/** @type {number} */ start) => memory().set(packed, start),
    receive: (/** @type {number} */ start, /** @type {number} */ length) => (module = memory().slice(start, start + length)),
  };
  /** @type {WebAssembly.WebAssemblyInstantiatedSource} */
  const { instance } = await WebAssembly.instantiate(unpacker, { page });
  /** @type {() => void} */ (instance.exports.unpack)();
  return module;
}

/**
 * Meanwhile the browser can lay the page out.
 * @param {string[]} parts
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
function runInWorker(parts) {
  return new Promise((resolve, reject) => {
    // The empty module. Where even that is refused, a worker would be of no use.
    void new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
    const source = `onmessage = ({ data }) => (${runUnpacker})(data).then(postMessage, () => postMessage(null))`;
    const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`);
    worker.addEventListener("error", reject);
    worker.addEventListener("message", ({ data }) => {
      worker.terminate();
      (data ? resolve : reject)(data);
    });
    worker.postMessage(parts, []);
  });
}

/**
 * At once if the browser allows that, since a promise would wait behind whatever else the page has queued.
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
function compile(bytes) {
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return WebAssembly.compile(bytes);
  }
}

/**
 * Frames on one course page unpack and compile once between them.
 * @param {string} packed
 * @returns {Promise<WebAssembly.Module> | undefined}
 */
function fromNeighbour(packed) {
  /** @type {Host[]} */
  const hosts = [parent, ...Array.from({ length: parent.length }, (_, index) => parent[index])];
  for (const host of hosts) {
    try {
      const theirs = host.exactstepUnpacking;
      if (theirs?.packed !== packed) continue;
      return new Promise((resolve, reject) => {
        // In a task of its own, so that the frame that began is not held up.
        theirs.compiled.then((module) => setTimeout(resolve, 0, module), reject);
        host.addEventListener("pagehide", reject);
      });
    } catch {
      // That frame is of another origin.
    }
  }
  return undefined;
}

{
  const element = /** @type {HTMLElement} */ (document.getElementById("module"));
  const packed = element.textContent ?? "";
  const parts = [element.dataset.unpacker ?? "", packed];
  // A content policy may forbid workers.
  const byItself = () => runInWorker(parts).catch(() => runUnpacker(parts)).then(compile);
  const compiled = fromNeighbour(packed)?.catch(byItself) ?? byItself();
  // The loader, which may still be on its way, deals with a failure.
  compiled.catch(() => {});
  Object.assign(window, { exactstepUnpacking: { packed, compiled } });
}
