// Wherever a teacher puts the pages: course sites, frames, slides and a disk.

import assert from "node:assert/strict";
import { test } from "node:test";
import { copy, field, figure, keepClipboard, lesson, offered, pixels, press, status, type } from "./support/browser.js";
import { FOLDER, useSite } from "./support/server.js";
import { FIGURES, denyClipboard, drag, eventually, frames, moved, selection, useBrowser } from "./support/suite.js";

const visit = useBrowser({ isUnpacked: false });
const site = useSite();

const iframe = (query, attributes = "") => `<iframe src="${site.embed}?${query}" width="800" height="850" style="border:0" ${attributes}></iframe>`;
const inner = (page, index = 0) => page.frameLocator(`iframe >> nth=${index}`);
const snippet = (element) => element.locator(".drawer textarea").inputValue();
const heights = (page, frame = 0) =>
  page.evaluate((frame) => window.messages.filter((message) => message.subject === "lti.frameResize" && message.frame === frame).map(({ height }) => height), frame);

test("under a sub-path, links keep the path, and the snippet and its preview follow the state", async (t) => {
  const page = await visit(t, `${site.lesson}?fig=fig4`, { prepare: keepClipboard });
  const element = await figure(page, "fig4");
  await type(element, "step", "0.25");
  assert.equal(await copy(element, "Copy link"), `${site.lesson}?v=1&fig=fig4&step=0.25`);
  assert.equal(page.requests.length, 1);
  await press(element, "Embed");
  assert.ok(await element.locator(".from-disk").isHidden());
  await type(element, "step", "0.5");
  assert.ok((await copy(element, "Copy")).includes(`src="${site.embed}#v=1&amp;fig=fig4&amp;step=0.5"`));
  await element.locator(".preview").scrollIntoViewIfNeeded();
  assert.equal(await field(await figure(inner(page), "fig4"), "step").inputValue(), "0.5");
});

test("the snippet names the embed, though the host has renamed a page or dropped its ending", async (t) => {
  for (const [name, file, expected] of [["oscillator.html", "index.html", "embed.html"], ["embed", "embed.html", "embed.html"], ["one.html", "embed.html", "one.html"]]) {
    const element = await figure(await visit(t, `${site.upload(`${FOLDER}/${name}`, file)}?fig=fig4`), "fig4");
    await press(element, "Embed");
    assert.ok((await snippet(element)).includes(`${FOLDER}/${expected}#`), name);
  }
});

test("from disk, Embed asks for an address, checks it, and does not fetch it", async (t) => {
  const page = await visit(t, lesson("fig=fig4"), { prepare: keepClipboard });
  const element = await figure(page, "fig4");
  const address = element.getByLabel("Address of embed.html");
  await press(element, "Embed");
  assert.ok(await element.locator(".from-disk").isVisible());
  assert.equal(await copy(element, "Copy"), undefined);
  assert.equal(await address.and(page.locator(":focus")).count(), 1);
  await address.fill("my site");
  assert.match(await element.locator(".address-notice").innerText(), /https:\/\//);
  await address.fill("https://example.org/week3");
  assert.equal(await element.locator(".address-notice").innerText(), "");
  await address.fill(site.lesson);
  assert.match(await element.locator(".address-notice").innerText(), /only on your own computer/);
  assert.ok((await copy(element, "Copy")).includes(`src="${site.embed}#v=1&amp;fig=fig4"`));
  await element.locator(".preview").scrollIntoViewIfNeeded();
  await figure(inner(page), "fig4");
  assert.deepEqual(page.requests.filter((url) => !url.startsWith("file:")), []);
});

test("in a sandboxed frame a figure works, and what it cannot copy or save it shows", async (t) => {
  const tolerated = /clipboard|Download is disallowed/i;
  const page = await visit(t, site.host(iframe("fig=fig4", 'sandbox="allow-scripts"')), { tolerated });
  const element = await figure(inner(page), "fig4");
  const before = await pixels(element);
  await type(element, "step", "0.25");
  assert.ok((await pixels(element)) !== before);
  const shown = { "Copy link": /^http.*fig=fig4&step=0.25$/, "Copy code": /^# exactstep/, "Download CSV": /^n,t,solution,/, "Download SVG": /^<svg .*<\/svg>$/s };
  for (const [name, text] of Object.entries(shown)) {
    await (await offered(element, name)).press("Enter");
    await eventually(async () => assert.match(await selection(element), text));
    assert.match(await status(element), /below/);
  }
  await (await offered(element, "Download PNG")).press("Enter");
  await eventually(async () => assert.equal(await element.locator(".drawer img:visible").evaluate((image) => image.naturalWidth), 2640));
});

test("a denied clipboard leaves the link selected, and a granted one takes it", async (t) => {
  const link = `${site.embed}?v=1&fig=fig4`;
  const denied = await figure(await visit(t, link, { prepare: denyClipboard }), "fig4");
  await press(denied, "Copy link");
  await eventually(async () => assert.equal(await selection(denied), link));
  assert.match(await status(denied), /Ctrl\+C/);
  await type(denied, "step", "0.25");
  await eventually(async () => assert.ok(await denied.locator(".drawer").isHidden(), "a link to an older state is taken away"));

  const granted = await figure(await visit(t, link, { permissions: ["clipboard-read", "clipboard-write"] }), "fig4");
  await press(granted, "Copy link");
  await eventually(async () => assert.equal(await status(granted), "Copied."));
  assert.equal(await granted.evaluate(() => navigator.clipboard.readText()), link);
});

test("a frame in a hidden tab draws once it is shown, and reports no height until then", async (t) => {
  const page = await visit(t, site.host(`<div hidden>${iframe("fig=roots&step=0.7")}</div>${iframe("fig=roots&step=0.7")}`));
  const shown = await figure(inner(page, 1), "roots");
  await inner(page).locator("[data-started]").waitFor({ state: "attached" });
  assert.deepEqual(await heights(page), []);
  await page.locator("div").evaluate((tab) => (tab.hidden = false));
  assert.ok((await pixels(await figure(inner(page), "roots"))) === (await pixels(shown)));
  await eventually(async () => assert.deepEqual((await heights(page)).at(-1), (await heights(page, 1)).at(-1)));
});

test("on a scaled slide, a handle lands where it is dropped", async (t) => {
  const scale = "transform:scale(0.6);transform-origin:0 0";
  for (const isFrameScaled of [true, false]) {
    const page = await visit(t, site.host(`<div style="${isFrameScaled ? scale : ""}">${iframe("fig=family")}</div>`));
    const element = await figure(inner(page), "family");
    if (!isFrameScaled) await element.evaluate((element, scale) => (element.style = scale), scale);
    const centre = async () => {
      const { x, y, width, height } = await element.locator(".handle").first().evaluate((handle) => handle.getBoundingClientRect().toJSON());
      const factor = isFrameScaled ? 0.6 : 1;
      return { x: factor * (x + width / 2), y: factor * (y + height / 2) };
    };
    const from = await centre();
    const to = moved(from, -40, -30);
    await drag(page, from, to);
    const { x, y } = await centre();
    assert.ok(Math.hypot(x - to.x, y - to.y) < 3, `it is ${x - to.x}, ${y - to.y} away`);
  }
});

test("two frames on one page keep their own states, and leave the host's address and scrolling alone", async (t) => {
  const url = site.host(`${iframe("fig=fig4&step=0.2")}${iframe("fig=fig4&theme=dark")}`);
  const page = await visit(t, url);
  await inner(page, 1).locator("[data-started]").waitFor();
  assert.equal(await page.evaluate(() => scrollY), 0);
  const [first, second] = [await figure(inner(page, 0), "fig4"), await figure(inner(page, 1), "fig4")];
  const before = await pixels(first);
  await type(second, "step", "0.5");
  await eventually(() => assert.match(page.frames()[2].url(), /step=0.5/));
  assert.ok((await pixels(first)) === before);
  assert.equal(page.url(), url);
});

test("a host that obeys the height messages fits the frame as it grows and shrinks", async (t) => {
  const obey = `<script>addEventListener("message", ({ data }) => (document.querySelector("iframe").height = data.height))</script>`;
  const page = await visit(t, site.host(obey + iframe("fig=fig4")));
  const element = await figure(inner(page), "fig4");
  const fitted = () =>
    eventually(async () => {
      const [content, frame] = await element.evaluate(() => [document.body.getBoundingClientRect().height, innerHeight]);
      assert.equal(frame, Math.ceil(content));
      return frame;
    });
  const closed = await fitted();
  await element.locator("summary").click();
  assert.ok((await fitted()) > closed);
  await element.locator("summary").click();
  assert.equal(await fitted(), closed);
  const count = (await heights(page)).length;
  await frames(page, 10);
  assert.equal((await heights(page)).length, count);
});

test("the canvas has a pixel for each of the screen's, also after a move to another screen", async (t) => {
  const page = await visit(t, `${site.embed}?fig=fig4`, { deviceScaleFactor: 2 });
  const canvas = (await figure(page, "fig4")).locator("canvas");
  const ratio = () => canvas.evaluate(({ width, clientWidth }) => width / clientWidth);
  assert.equal(await ratio(), 2);
  const screen = await page.context().newCDPSession(page);
  // The figure is at its widest in both, so that only the ratio can cause the redraw.
  await screen.send("Emulation.setDeviceMetricsOverride", { width: 1200, height: 900, deviceScaleFactor: 3, mobile: false });
  await eventually(async () => assert.equal(await ratio(), 3));
});

test("six frames unpack and compile the module once between them, and go on if the one that began is removed", async (t) => {
  const framed = FIGURES.slice(0, 6).map((id) => `<iframe src="${site.embed}#v=1&fig=${id}" height="100"></iframe>`).join("");
  for (const isRemoved of [false, true]) {
    const watch = (removes) => {
      window.Worker = class extends Worker {
        postMessage(...message) {
          top.workers = (top.workers ?? 0) + 1;
          if (removes && top.workers === 1) top.starter = frameElement;
          else super.postMessage(...message);
        }
      };
    };
    const page = await visit(t, site.host(framed), { prepare: (own) => own.addInitScript(watch, isRemoved) });
    await page.evaluate(() => window.starter?.remove());
    for (let index = 0; index < (isRemoved ? 5 : 6); index++) await inner(page, index).locator("[data-ready]").waitFor();
    if (isRemoved) continue;
    assert.equal(await page.evaluate(() => window.workers), 1);
    const modules = async () => new Set(await Promise.all(Array.from(window.frames, (frame) => frame.exactstepUnpacking.compiled))).size;
    assert.equal(await page.evaluate(modules), 1);
  }
});

test("a browser that compiles large modules only in the background starts the figure", async (t) => {
  const refuseLarge = () => {
    const construct = (Module, [bytes]) => {
      if (bytes.length <= 4096) return new Module(bytes);
      window.wasRefused = true;
      throw new RangeError("too large for the main thread");
    };
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct });
  };
  const page = await visit(t, `${site.embed}?v=1&fig=fig4`, { prepare: (own) => own.addInitScript(refuseLarge) });
  assert.match(await (await figure(page, "fig4")).locator(".facts").innerText(), /largest error/);
  assert.ok(await page.evaluate(() => window.wasRefused));
});

test("where a policy forbids workers, the page unpacks its module itself", async (t) => {
  const policy = { "content-security-policy": "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; font-src data:; img-src data: blob:" };
  const page = await visit(t, `${site.upload("/no-workers/embed.html", "embed.html", policy)}?v=1&fig=fig4`, { tolerated: /worker/ });
  assert.match(await (await figure(page, "fig4")).locator(".facts").innerText(), /largest error/);
});
