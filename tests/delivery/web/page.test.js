import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { convert, formats, info } from "splinecast";
import { visit } from "./browser.js";
import { CIRCLE, leaves, svg } from "./samples.js";

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, colorScheme: "dark" };

async function settled(page) {
  await page.waitForSelector('#workspace:not([hidden], [data-state="working"]) canvas[aria-busy="false"]');
}

async function choose(page, name, text) {
  await page.setInputFiles("input[type=file]", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await settled(page);
}

async function opened(t, name, text, options) {
  const page = await visit(t, "splinecast.html", options);
  await choose(page, name, text);
  return page;
}

async function download(page) {
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Download", { exact: true }).click(),
  ]);
  return { name: saved.suggestedFilename(), content: readFileSync(await saved.path()) };
}

/** The left, top, right and bottom of the pixels that are nearly in a layer's colour. */
async function inked(page, layer) {
  await settled(page);
  return page.$eval(
    "canvas",
    (canvas, layer) => {
      const probe = new OffscreenCanvas(1, 1).getContext("2d");
      probe.fillStyle = getComputedStyle(canvas).getPropertyValue(`--${layer}`);
      probe.fillRect(0, 0, 1, 1);
      const ink = probe.getImageData(0, 0, 1, 1).data;
      const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let box = [Infinity, Infinity, -Infinity, -Infinity];
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] < 200 || [0, 1, 2].some((part) => Math.abs(data[at + part] - ink[part]) > 25)) continue;
        const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
        box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
      }
      return box;
    },
    layer,
  );
}

async function sourceAlone(page) {
  await page.uncheck("#shows-result");
  const box = await inked(page, "source");
  await page.check("#shows-result");
  return box;
}

function assertNear(found, wanted, message) {
  assert.ok(
    found.every((value, index) => Math.abs(value - wanted[index]) <= 5),
    `${message}: ${found} is not ${wanted}`,
  );
}

test("the example is converted with the keyboard alone", async (t) => {
  const page = await visit(t, "splinecast.html");
  const tabTo = async (id) => {
    for (let presses = 0; (await page.evaluate(() => document.activeElement.id)) !== id; presses++) {
      assert.ok(presses < 40, `#${id} cannot be reached`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("example");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.equal(await page.innerText("#size"), "100 × 100 mm");
  await tabTo("download");
  const [saved] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  assert.equal(saved.suggestedFilename(), "coaster.dxf");
});

test("the download is what the options ask for, and only options that apply are offered", async (t) => {
  const page = await opened(t, "wheel.v2.svg", CIRCLE);
  assert.ok(!(await page.getByLabel("Points describe").isVisible()));
  await page.getByLabel("DXF profile").selectOption("polylines");
  await page.getByLabel("Tolerance").fill("0.5mm");
  const wanted = convert(CIRCLE, { to: "dxf", dxfProfile: "polylines", tolerance: "0.5mm" }).bytes;
  assert.deepEqual(await download(page), { name: "wheel.v2.dxf", content: Buffer.from(wanted) });

  await page.selectOption("select[name=to]", "svg");
  assert.equal((await download(page)).name, "wheel.v2-converted.svg");
  assert.ok(!(await page.getByLabel("DXF profile").isVisible()));
  assert.doesNotMatch(await page.innerText("#report"), /DXF profile/);
});

test("the result lies over the source in every format", async (t) => {
  const page = await opened(t, "hook.svg", svg('<path d="M10 20C60 0 90 30 70 45L20 60" fill="none" stroke="red"/>'));
  const source = await sourceAlone(page);
  for (const { name } of formats) {
    await page.selectOption("select[name=to]", name);
    assertNear(await inked(page, "result"), source, name);
  }
  await choose(page, "upright.csv", "x,y,z\n0,3,0\n40,3,10\n60,3,50\n");
  await page.selectOption("select[name=to]", "svg");
  await page.getByText("More for the output").click();
  await page.getByLabel("Plane").selectOption("xz");
  assertNear(await inked(page, "result"), await sourceAlone(page), "from the front");
  await page.getByLabel("Keep coordinates").check();
  await settled(page);
  assert.doesNotMatch(await page.innerText("#warnings"), /own origin/);
  await page.selectOption("select[name=to]", "pdf");
  await settled(page);
  assert.match(await page.innerText("#warnings"), /own origin/);
});

test("losses and errors are shown in the form's words, and can be mended", async (t) => {
  const page = await opened(t, "upright.csv", "x,y,z\n0,3,0\n40,3,10\n60,3,50\n");
  assert.match(await page.innerText("#warnings"), /depth.*“Plane: xz”/);
  await page.getByLabel("Scale to width").fill("wide");
  await settled(page);
  assert.match(await page.getByRole("alert").innerText(), /"wide".*“Scale to width”/);
  assert.ok(await page.isDisabled("#download"));
  await page.getByLabel("Scale to width").fill("3in");
  assert.equal(info(await download(page)).size[0].toFixed(6), "3.000000");

  await choose(page, "bad.csv", "0,0\n1,oops\n2,2\n");
  assert.match(await page.getByRole("alert").innerText(), /Line 2, column 3/);
  assert.equal(await page.innerText("mark"), "oops");
  assert.ok(await page.isDisabled("#download"));
});

test("a dropped file opens, its names stay text, and its layers can be picked", async (t) => {
  const name = "<img src=x onerror=alert(1)>";
  const layer = (label, path) => `<g i:groupmode="layer" i:label="${label}"><path d="${path}"/></g>`;
  const layers = layer(name.replace("<", "&lt;"), "M0 0h10v10z") + layer("Other", "M0 0h90v90z");
  const drawing = svg(layers).replace("<svg", '<svg xmlns:i="http://www.inkscape.org/namespaces/inkscape"');
  const page = await visit(t, "splinecast.html");
  await page.evaluate(
    ([name, drawing]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([drawing], `${name}.svg`));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, drawing],
  );
  await page.getByLabel(name).check();
  await settled(page);
  assert.deepEqual([await page.innerText("#name"), await page.innerText("#size")], [`${name}.svg`, "10 × 10 mm"]);
  assert.equal(await page.locator("img").count(), 0);
});

test("the mouse and the keys pan and zoom", async (t) => {
  const page = await opened(t, "wheel.svg", CIRCLE);
  const fitted = await inked(page, "result");
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await page.mouse.move(340, 320);
  await page.mouse.up();
  const dragged = fitted.map((side, index) => side + (index % 2 ? 20 : 40));
  assertNear(await inked(page, "result"), dragged, "dragged");
  await page.keyboard.press("-");
  const [left, , right] = await inked(page, "result");
  assertNear([right - left], [(fitted[2] - fitted[0]) / 1.6], "zoomed out");
  await page.keyboard.press("0");
  assertNear(await inked(page, "result"), fitted, "fitted");
});

test("on a phone it fits the screen, and two fingers zoom", async (t) => {
  const page = await opened(t, "wheel.svg", CIRCLE, PHONE);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const { y, height } = await page.locator("#download").boundingBox();
  assert.ok(y + height <= 740);

  const before = await inked(page, "result");
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    screen.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 300, id })) });
  await touch("touchStart", 80, 280);
  await touch("touchMove", 130, 230);
  await touch("touchEnd");
  const after = await inked(page, "result");
  assertNear([after[2] - after[0]], [(before[2] - before[0]) / 2], "pinched");
});

test("a large file's job gives way to the next", async (t) => {
  const page = await visit(t, "splinecast.html");
  const buffer = Buffer.from(leaves(20_000));
  await page.setInputFiles("input[type=file]", { name: "field.svg", mimeType: "text/plain", buffer });
  await page.getByText("20,000 paths").waitFor();
  await page.selectOption("select[name=to]", "step");
  await page.selectOption("select[name=to]", "obj");
  const { format, contours } = info((await download(page)).content);
  assert.deepEqual([format, contours], ["obj", 20_000]);
});

test("its policy allows no request, and it shows its licences", async (t) => {
  const page = await visit(t, "splinecast.html");
  const policy = await page.getAttribute("meta[http-equiv=Content-Security-Policy]", "content");
  const sources = policy.split("; ").flatMap((rule) => rule.split(" ").slice(1));
  assert.match(policy, /^default-src 'none'/);
  assert.deepEqual(
    sources.filter((source) => !/^('none'|'sha256-.*'|'wasm-unsafe-eval'|blob:|data:)$/.test(source)),
    [],
  );
  await page.getByRole("button", { name: "Licences" }).click();
  assert.match(await page.getByRole("dialog").innerText(), /Apache License.*roxmltree/s);
});
