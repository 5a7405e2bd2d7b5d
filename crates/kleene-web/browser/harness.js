// Serves the page with `cargo xtask web --serve`, and opens it in Chromium.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { after, before } from "node:test";
import { chromium } from "playwright-core";

const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];

let server;
let browser;
export let origin;

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  return (
    process.env.CHROMIUM ?? found ?? assert.fail("no chromium is on the path; CHROMIUM names one")
  );
}

before(async () => {
  const command = ["xtask", "web", "--serve", "--port", "0"];
  server = spawn("cargo", command, { stdio: ["ignore", "pipe", "inherit"] });
  for await (const line of createInterface(server.stdout)) {
    origin = line.match(/http:\S+/)?.[0];
    if (origin) {
      break;
    }
  }
  assert.ok(origin, "the page was not served");
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
});

after(async () => {
  await browser?.close();
  server.kill();
});

/** Opens the page. The test fails if that logs an error, or fetches anything from elsewhere. */
export async function open(test, state = null, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  context.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(origin)
    ) {
      faults.push(request.url());
    }
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(state === null ? origin : `${origin}#${new URLSearchParams(state)}`);
  await settled(page);
  return page;
}

export async function settled(page) {
  await page.waitForFunction(() => !document.querySelector("#unstarted, [aria-busy=true]"), null, {
    polling: 20,
    timeout: 60_000,
  });
}

/** Waits until the text of a part is as expected. */
export async function shows(page, selector, expected) {
  const part = page.locator(selector).first();
  const fits = (text) => (expected instanceof RegExp ? expected.test(text) : text === expected);
  const deadline = Date.now() + 30_000;
  let text;
  while (!fits((text = await part.textContent()))) {
    assert.ok(
      Date.now() < deadline,
      `${selector} shows ${JSON.stringify(text)}, and not ${expected}`,
    );
    await page.waitForTimeout(20);
  }
}

export async function drop(page, selector, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
      transfer.items.add(new File([bytes], name));
      return transfer;
    },
    [name, Buffer.from(content).toString("base64")],
  );
  await page.dispatchEvent(selector, "drop", { dataTransfer });
}

export async function download(page, card, format) {
  await page.locator(`${card} summary`, { hasText: "Download" }).click();
  const started = page.waitForEvent("download");
  await page.locator(card).getByRole("button", { name: format, exact: true }).click();
  const file = await started;
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
}
