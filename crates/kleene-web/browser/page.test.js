// The page, as a visitor uses it.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { GROUPS } from "../page/examples.js";
import { download, drop, open, origin, settled, shows } from "./harness.js";

const SHORT = "#short .expression code";
const THREE = "initial 1\nfinal 1\n1 a 1\n1 b 2\n2 b 1\n2 a 3\n3 a 2\n3 b 3";

function arrows(page, selector) {
  const ends = (all) => all.map(({ dataset }) => `${dataset.source}>${dataset.target}`);
  return page.locator(selector).evaluateAll(ends);
}

test("it opens on a worked example", async (t) => {
  const page = await open(t);
  const typed = new RegExp(`^(?:${await page.inputValue("#first-text")})$`);
  const short = new RegExp(`^(?:${await page.textContent(SHORT)})$`);
  assert.ok(short.source.length < typed.source.length);
  for (const row of await page.locator(".words button").all()) {
    const word = await row.locator("code").textContent();
    assert.equal(
      await row.locator(".badge").textContent(),
      typed.test(word) ? "accepted" : "rejected",
    );
    assert.equal(short.test(word), typed.test(word));
  }
  assert.equal(await page.locator(".picture svg").count(), 3);
  await page.waitForSelector("#minimal .arrow.accepted", { state: "attached" });
});

test("typing brings every result up to date", async (t) => {
  const page = await open(t, { text: "" });
  await page.locator("#first-text").pressSequentially("(a+)+b");
  await shows(page, SHORT, "a+b");
  await shows(page, "#verdict .badge", "exponential");
  await shows(page, "#minimal .size", "3 states, 3 edges");
  await shows(page, "#railroad svg", /group 1/);
  await shows(page, "#short .note", /same language, but .*group/);

  await page.selectOption("[name=syntax]", "textbook");
  await page.fill("#first-text", "(ab+b)*ba");
  await page.selectOption("[name=construction]", "glushkov");
  await page.check("[name=names]");
  await shows(page, "#automaton .size", "6 states, 11 edges");
  await shows(page, "#automaton svg", /a5/);
  for (const option of await page.locator("[name=construction] option").all()) {
    await page.selectOption("[name=construction]", await option.getAttribute("value"));
    await settled(page);
    assert.equal(await page.locator("#automaton svg").count(), 1);
  }
});

test("an error is underlined in place", async (t) => {
  const page = await open(t, { text: "a" });
  await page.fill("#first-text", "😀b)c");
  await shows(page, "#first .error", "Unmatched ).");
  const before = await page.locator("#first mark").evaluate((mark) => mark.previousSibling.data);
  assert.deepEqual([before, await page.textContent("#first mark")], ["😀b", ")"]);
  await page.fill("#first-text", "digraph {\na -> b [label=x]\nb -> }");
  await shows(page, "#first mark", "b -> }");
  await page.fill("#first-text", "bb*");
  await shows(page, SHORT, "b+");
  assert.equal(await page.locator("mark, .stale:visible").count(), 0);
});

test("a word's path is lit", async (t) => {
  const page = await open(t, { text: THREE });
  await page.locator("#word-lines").pressSequentially("bb\nbax");
  await shows(page, "#automaton .path", '1b2a3 No path goes on with "x".');
  assert.deepEqual(await arrows(page, "#automaton .arrow.rejected"), ["0>1", "1>2"]);
  await page.getByRole("button", { name: "bb accepted" }).click();
  await shows(page, "#automaton .path", "1b2b1 It ends in a final state.");
  assert.deepEqual(await arrows(page, "#automaton .arrow.accepted"), ["0>1", "1>0"]);
  assert.equal(await page.locator("#automaton .rejected").count(), 0);
});

test("two inputs are compared", async (t) => {
  const page = await open(t, { text: "(ab)*a" });
  await page.getByText("Compare", { exact: true }).click();
  await page.fill("#second-text", "a(ba?)*");
  await shows(page, "#comparison .witness", '"ab" is only in the second');
  await shows(page, "#only-first .result", "No word.");
  await page.fill("#second-text", "a(ba)*");
  await shows(page, "#comparison .badge", "equal");
  await drop(page, "#second", "three.txt", THREE);
  await shows(page, "#comparison .witness", '"aba" is only in the first');
});

test("a subset construction and a minimisation are stepped through", async (t) => {
  const page = await open(t, { view: "steps", text: "(a|b)*abb" });
  const states = () => page.locator(".after .state").count();
  assert.equal(await states(), 3);
  for (let step = 2; step <= 5; step += 1) {
    await page.click("#next");
    await shows(page, "#position", `Step ${step} of 5`);
  }
  await shows(page, "#steps .result p", /this is the DFA/);
  assert.equal(await states(), 5);

  await page.selectOption("[name=method]", "minimisation");
  await shows(page, "#position", "Step 1 of 3");
  assert.equal(await states(), 2);
  await page.dblclick("#next");
  await shows(page, "#position", "Step 3 of 3");
  assert.equal(await states(), 4);
  await page.click("#back");
  await shows(page, "#position", "Step 2 of 3");
});

test("a click chooses the state to eliminate, and a link keeps the order", async (t) => {
  const state = { view: "steps", method: "elimination", text: THREE, syntax: "textbook" };
  const page = await open(t, state);
  for (const name of "321") {
    await page.getByRole("button", { name: `Eliminate ${name}` }).click();
    await shows(page, "#steps .result p", new RegExp(`through ${name} `));
  }
  await shows(page, "#steps .expression code", "(a+b(ab*a)*b)*");
  await page.waitForURL(/order=2-1-0/);
  await page.reload();
  await shows(page, "#steps .expression code", "(a+b(ab*a)*b)*");
  await page.click("#back");
  await shows(page, "#position", "Step 3 of 4");
  assert.match((await download(page, "#steps", "dot")).text, /a\+b\(ab\*a\)\*b/);
  await page.fill("#first-text", "ab");
  await shows(page, "#position", "Step 1 of 4");
});

test("a dropped file is read, whatever its encoding", async (t) => {
  const page = await open(t);
  await drop(
    page,
    "header",
    "a.txt",
    Buffer.from("\ufeffinitial p\r\nfinal p\r\np é p\r\n", "utf16le"),
  );
  await shows(page, SHORT, "é*");
  await drop(page, "#first", "b.txt", Buffer.from("initial p\nfinal p\np ü p", "latin1"));
  await shows(page, SHORT, "ü*");
  await shows(page, "#first .note", /Windows-1252/);
  const head = '<?xml version="1.0" encoding="Shift_JIS"?><structure><type>re</type><expression>';
  await drop(
    page,
    "#first",
    "c.jff",
    Buffer.from(`${head}\x82\xa0*</expression></structure>`, "latin1"),
  );
  await shows(page, SHORT, "あ*");
  await drop(
    page,
    "#first",
    "coin.txt",
    "weights rational\ninitial p\nfinal q\np {1/2}t p\np {1/2}h q",
  );
  await page.fill("#word-lines", "th");
  await shows(page, ".words .badge", "1/4");
  await drop(page, "#first", "failed.txt", "");
  await shows(page, "#notice", "failed.txt is empty.");
  assert.match(await page.inputValue("#first-text"), /^weights/);
  await drop(page, "#first", "d.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"));
  await shows(page, "#first .error", /not a text file/);
});

test("a large file is held aside", async (t) => {
  const page = await open(t);
  const edges = Array.from({ length: 60_000 }, (_, state) => `${state} a ${(state + 1) % 60_000}`);
  const finals = Array.from({ length: 20_000 }, (_, third) => 3 * third);
  await drop(
    page,
    "#first",
    "ring.txt",
    `initial 0\nfinal ${finals.join(" ")}\n${edges.join("\n")}`,
  );
  await shows(page, SHORT, "(aaa)*");
  await shows(page, "#automaton .result", /too large to draw here.60,000 states/);
  await page.waitForURL(/large=ring/);
  await page.reload();
  await shows(page, "#first .held span", /ring.txt was too large for the link/);
  await page.locator("#first").getByRole("button", { name: "Clear" }).click();
  await page.keyboard.type("aa*");
  await shows(page, SHORT, "a+");
});

test("a result is downloaded, and can be opened again", async (t) => {
  const page = await open(t, { text: "(a|b)*abb" });
  const picture = await download(page, "#railroad", "svg");
  assert.ok(picture.name === "railroad.svg" && picture.text.includes("<style"));
  assert.equal((await download(page, "#short", "text")).text, "[ab]*abb\n");
  const file = await download(page, "#minimal", "jff");
  assert.equal(file.name, "minimal.jff");
  await page.getByText("Compare", { exact: true }).click();
  const chooser = page.waitForEvent("filechooser");
  await page.locator("#second .open").click();
  await (
    await chooser
  ).setFiles({ name: file.name, mimeType: "text/xml", buffer: Buffer.from(file.text) });
  await shows(page, "#second .reading", /automaton, in the format jff/);
  await shows(page, "#comparison .badge", "equal");

  await page.fill("#first-text", ".");
  await shows(page, "#comparison .badge", "different");
  await settled(page);
  await page.locator("#only-first summary").click();
  await page.locator("#only-first").getByRole("button", { name: "mata" }).click();
  await shows(page, "#notice", /mata format cannot hold/);
});

test("a link holds the state", async (t) => {
  const page = await open(t, null, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.fill("#first-text", "é #&=%+\\d*");
  await page.selectOption("[name=syntax]", "python");
  await page.fill("[name=flags]", "i");
  await page.check("[name=ascii]");
  await page.selectOption("[name=for]", "go");
  await page.fill("#word-lines", "a\n\né #&=%%1");
  await page.click("#share");
  await shows(page, "#notice", /copied/);
  await settled(page);
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.waitForURL(link);

  const other = await page.context().newPage();
  await other.goto(link);
  await shows(other, SHORT, await page.textContent(SHORT));
  await shows(other, "#minimal .path", /%.%.1. It ends in a final state/);
  await other.goto(`${origin}#text=b&syntax=perl`);
  await shows(other, "#notice", /syntax=perl/);
  await shows(other, SHORT, "b");
});

test("the cost is for the use, and an older link names that as a search", async (t) => {
  const page = await open(t, { text: "\\s+$", search: "on" });
  assert.equal(await page.inputValue("[name=use]"), "search");
  await shows(page, "#verdict", /polynomial of degree 2.*in a search/);
  await page.selectOption("[name=use]", "prefix");
  await shows(page, "#verdict", /linear.*at the start/);
});

test("each example opens, and Back returns from it", async (t) => {
  const page = await open(t, { text: "mine|mine" });
  for (const { title } of GROUPS.flatMap(([, examples]) => examples)) {
    await page.click("#examples summary");
    await page.getByRole("button", { name: title, exact: true }).click();
    await settled(page);
    assert.deepEqual(
      await page.locator(".error:visible, #notice:visible").allTextContents(),
      [],
      title,
    );
    assert.ok((await page.locator(".picture:visible, .badge:visible").count()) > 0, title);
    await page.goBack();
    await shows(page, SHORT, "mine");
  }
});

test("a keystroke cancels long work", async (t) => {
  const page = await open(t, { text: "a" });
  await shows(page, "#verdict .badge", "linear");
  const [worker] = page.workers();
  const ended = worker.waitForEvent("close");
  // Its automaton has 2⁴⁰ states, and comes right after its railroad diagram.
  await page.fill("#first-text", ".*(?<=a.{40})");
  await shows(page, "#railroad svg", /preceded/);
  await page.waitForTimeout(100);
  await page.fill("#first-text", "cc*");
  await ended;
  await shows(page, SHORT, "c+");
  await shows(page, "#minimal .size", "2 states, 2 edges");
});

test("a limit stops one result, and the others come", async (t) => {
  const page = await open(t, { text: "(a|b)*a(a|b){40}" });
  await shows(page, "#minimal .error", /Too large for the page/);
  await shows(page, SHORT, "[ab]*a[ab]{40}");
});

test("users' text stays text", async (t) => {
  const name = "</text><img/src=x/onerror=alert(1)><style>";
  const quoted = JSON.stringify(name);
  const text = `initial ${quoted}\nfinal ${quoted}\n${quoted} < ${quoted}`;
  for (const state of [
    { text, words: `<\n${name}` },
    { text, view: "steps", method: "elimination" },
    { text, view: "compare", text2: "<img/src=x>" },
    { text: "<style>(<defs></defs>)</style>+" },
  ]) {
    const page = await open(t, state);
    assert.equal(await page.locator("main :is(img, style, script), .error").count(), 0);
    await shows(page, "main", /<img\/src=x|<defs><\/defs>/);
  }
});

test("it works by keyboard alone", async (t) => {
  const page = await open(t, { text: THREE, method: "elimination" });
  async function tabTo(selector) {
    for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses += 1) {
      assert.ok(presses < 40, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  }
  await tabTo("[name=view]");
  await page.keyboard.press("ArrowLeft");
  await shows(page, "#position", "Step 1 of 4");
  await tabTo(".candidates button");
  for (const step of [2, 3, 4]) {
    await page.keyboard.press("Enter");
    await shows(page, "#position", `Step ${step} of 4`);
  }
  await tabTo("#steps summary");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  const started = page.waitForEvent("download");
  await page.keyboard.press("Enter");
  assert.equal((await started).suggestedFilename(), "steps.svg");
});

test("it fits a phone, in light and dark", async (t) => {
  const lightness = [];
  for (const colorScheme of ["light", "dark"]) {
    for (const view of ["steps", "compare", "explore"]) {
      const state = { view, text: `(a|b)*abb${"c".repeat(60)}`, text2: THREE, labels: "list" };
      const page = await open(t, state, { colorScheme, viewport: { width: 340, height: 700 } });
      await page.click("#examples summary");
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
      assert.ok((await page.locator("#examples div").boundingBox()).x >= 0);
      if (view === "explore") {
        const ink = await page
          .locator(".state text")
          .first()
          .evaluate((text) => getComputedStyle(text).fill);
        lightness.push(Number(ink.match(/\d+/)[0]));
      }
    }
  }
  assert.ok(lightness[0] < 60 && lightness[1] > 200);
});

test("all its files together are under 2.5 MB with gzip", () => {
  const folder = new URL("../../../target/web/", import.meta.url);
  const sizes = readdirSync(folder).map(
    (name) => gzipSync(readFileSync(new URL(name, folder))).length,
  );
  const total = sizes.reduce((sum, size) => sum + size);
  assert.ok(total < 2_500_000, `${total} bytes`);
});
