// Drives the built page in Chromium; `npm test` builds it first.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { tempFolder } from "../support/cli.js";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const PATIENCE = 60_000;
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export const launch = (executablePath: string) => chromium.launch({ executablePath, args: FLAGS });

/** A new visitor. The test fails if the console shows an error, or if anything is asked of another place. */
export async function visit(browser: Browser, url: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 860 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  const faults: string[] = [];
  context.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()),
  );
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => {
    if (!request.url().startsWith(new URL(".", url).href) && !/^(blob|data):/.test(request.url())) {
      faults.push(`Requested ${request.url()}`);
    }
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/** The plainest of hosts: a folder under a sub-path, with no special headers and no type for WebAssembly. */
export async function staticHost(folder: string): Promise<string> {
  const types = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
  };
  const server = createServer(({ url = "" }, response) => {
    try {
      const path = /^\/some\/where\/(.*)/.exec(url)?.[1] || "index.html";
      const body = readFileSync(join(folder, path));
      response
        .writeHead(200, { "content-type": types[extname(path)] ?? "application/octet-stream" })
        .end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/where/`;
}

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const truck = (page: Page, id: string) => page.locator(`[data-truck="${id}"]`);
export const figure = (page: Page, label: string) => page.locator(`[data-figure="${label}"] .value`);

export async function shows(locator: Locator, text: string | RegExp): Promise<void> {
  await locator.filter({ hasText: text }).first().waitFor();
}

export const says = (page: Page, text: string | RegExp) => shows(page.getByRole("status"), text);

export async function upload(page: Page, files: Record<string, string>, via = "Choose files"): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, via).first().click();
  const given = Object.entries(files).map(([name, text]) => ({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
  await (await chooser).setFiles(given);
}

/** The path of the file that an entry of the download menu gives. */
export async function download(page: Page, entry: string): Promise<string> {
  await button(page, "Download").click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: entry }).click(),
  ]);
  const path = join(tempFolder(), file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

export async function middleOf(locator: Locator): Promise<{ x: number; y: number }> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not drawn.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** The door beside whose name a truck is drawn, read off the screen. */
export async function doorOf(page: Page, id: string): Promise<string | undefined> {
  const { y } = await middleOf(truck(page, id));
  return page.locator("[data-door]").evaluateAll((doors, height) => {
    const beside = ({ top, bottom }: DOMRect) => top <= height && height < bottom;
    return doors.find((door) => beside(door.getBoundingClientRect()))?.dataset.door;
  }, y);
}

/** Collects every text that an element shows from now on, however briefly. */
export function watch(page: Page, selector: string) {
  return page.evaluateHandle((watched) => {
    const seen = new Set<string>();
    new MutationObserver(() => {
      const text = document.querySelector(watched)?.textContent;
      if (text) seen.add(text);
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
    return seen;
  }, selector);
}

/** On two cores the page starts no thread, and a worker's `navigator` cannot be set from outside. */
export async function pretendCores(page: Page, cores: number): Promise<void> {
  await page.context().route(/\/engine-.*\.js$/, async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace("navigator.hardwareConcurrency", String(cores));
    await route.fulfill({ response, body });
  });
}

/** What axe-core finds that is serious or worse. */
export async function seriousFaults(page: Page): Promise<string[]> {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate<import("axe-core").AxeResults>("axe.run()");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`);
}

/** Reads or writes the browser's store as another release of the page might. */
export function inStorage(page: Page, record?: unknown): Promise<unknown[]> {
  return page.evaluate(
    (value) =>
      new Promise((resolve) => {
        indexedDB.open("keyval-store").onsuccess = ({ target }) => {
          const transaction = target.result.transaction("keyval", "readwrite");
          const store = transaction.objectStore("keyval");
          if (value) store.put(value, "dockplan-planner-1/0");
          if (value) store.put(["dockplan-planner-1/0"], "dockplan-planner-1");
          const all = store.getAll();
          transaction.oncomplete = () => resolve(all.result);
        };
      }),
    record,
  );
}
