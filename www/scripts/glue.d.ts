/** What wasm-bindgen's glue, which stands before the loader, defines. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module | undefined }): Promise<unknown>;
  start(): void;
};
