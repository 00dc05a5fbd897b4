// Starts the module. If the browser refuses, the page falls back to its stills.
(async () => {
  try {
    // A canvas does not redraw its text when a font arrives, so the font comes first.
    const font = document.fonts.load('12px "Exactstep Sans"').catch(() => []);
    await wasm_bindgen({ module_or_path: await /** @type {Host} */ (window).exactstepUnpacking?.compiled });
    await font;
  } catch {
    document.documentElement.classList.remove("live");
    const [, key, name = "sandbox"] = /[?#&;](fig|exercise)=([\w-]+)/.exec((location.hash + location.search).toLowerCase()) ?? [];
    const id = `${key === "exercise" ? key : "figure"}-${name}`;
    const template = document.getElementById(`template-${id}`);
    if (template) {
      document.getElementById("lesson")?.setAttribute("href", `index.html#${id}`);
      document.getElementById("slot")?.insertAdjacentHTML("beforeend", template.innerHTML);
    } else if (key) {
      document.getElementById(id)?.dispatchEvent(new Event("exactstep:open"));
    }
    return;
  }
  wasm_bindgen.start();
})();
