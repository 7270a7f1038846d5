// One file, so that one browser is open at a time.
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { runCli, startCli } from "../support/cli.js";
import { needProgram } from "../support/needs.js";
import {
  button,
  doorOf,
  download,
  figure,
  inStorage,
  launch,
  middleOf,
  pretendCores,
  says,
  seriousFaults,
  shows,
  staticHost,
  truck,
  upload,
  visit,
  watch,
} from "./browser.js";

const chromium = needProgram("chromium", "chromium-browser", "google-chrome");

const TRUCKS = `Truck,Arrival,Departure
A,06:00,07:00
B,06:30,07:30
C,08:00,09:00
D,09:20,10:00
`;
const SHIPMENTS = "From,To,Pallets\nA,C,5\nB,D,3\n";
const DOORS = "Door,X,Y\nNorth,0,0\nSouth,100,0\n";
const MARKUP = "<b>A & B</b>";
/** The second truck fits once it comes 20 minutes later. */
const CROWDED = {
  version: 1,
  doors: [{ id: "D1" }],
  trucks: [
    { id: "First", arrival: "06:00", departure: "07:00", turnAwayPenalty: 9 },
    { id: MARKUP, arrival: "06:40", departure: "07:40", turnAwayPenalty: 5 },
  ],
};

describe.skipIf(!chromium)("the planner page", () => {
  let browser: Browser;
  let server: ReturnType<typeof startCli>;
  let data: string;
  let url: string;

  beforeAll(async () => {
    data = mkdtempSync(join(tmpdir(), "dockplan-"));
    server = startCli(["serve", "--port", "0", "--data", data]);
    server.stderr.resume();
    url = /http:\S+/.exec(String(await once(server.stdout, "data")))?.[0] as string;
    browser = await launch(chromium as string);
  });

  afterAll(async () => {
    await browser?.close();
    server.kill();
    await once(server, "close");
    rmSync(data, { recursive: true });
  });

  /** A and C share one door, and B and D the other. */
  async function solvedDay(options?: BrowserContextOptions) {
    const page = await visit(browser, url, options);
    await upload(page, { "trucks.csv": TRUCKS, "shipments.csv": SHIPMENTS, "doors.csv": DOORS });
    await says(page, "Solved");
    return {
      page,
      doorOfA: (await doorOf(page, "A")) as string,
      doorOfB: (await doorOf(page, "B")) as string,
    };
  }

  async function holdOver(page: Page, id: string, door: string) {
    const [from, to] = [
      await middleOf(truck(page, id)),
      await middleOf(page.locator(`[data-door="${door}"]`)),
    ];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(from.x, to.y, { steps: 4 });
  }

  test("takes a day from CSV files through a clash, a pin and a replan to downloads that the command line accepts", async () => {
    const { page, doorOfA, doorOfB } = await solvedDay();
    await shows(figure(page, "Plan"), "Proven best");

    await holdOver(page, "B", doorOfA);
    await shows(page.locator(".drag-hint"), 'truck "A" is there until 07:00');
    await page.mouse.up();
    await shows(page.getByRole("alert"), `Truck "B" arrives at door "${doorOfA}" at 06:30`);
    await shows(figure(page, "Plan"), "Not valid");
    expect(await seriousFaults(page)).toEqual([]);
    await button(page, "Download").click();
    expect(await page.getByRole("button", { name: "Plan as JSON" }).isDisabled()).toBe(true);
    await page.keyboard.press("Escape");

    await button(page, "Undo").click();
    await shows(figure(page, "Plan"), "Proven best");
    expect(await doorOf(page, "B")).toBe(doorOfB);

    // Three pallets now cross 100 m, which takes a minute.
    await holdOver(page, "D", doorOfA);
    await page.mouse.up();
    await says(page, "cost 3 (+3)");
    expect(await figure(page, "Plan").textContent()).toBe("Edited");
    await button(page, "Pin").click();
    await says(page, `Pin D to door ${doorOfA}`);

    await truck(page, "C").click();
    await page.getByLabel("Minutes late").fill("40");
    await button(page, "Delay").click();
    await says(page, "1 rule broken");
    await button(page, "Replan from…").click();
    await page.locator(":focus").fill("07:45");
    await button(page, "Replan").click();
    await says(page, "1 door changed");
    expect(await doorOf(page, "C")).toBe(doorOfB);
    expect(await page.locator(".truck:has(.changed)").getAttribute("data-truck")).toBe("C");

    const day = await download(page, "Day as JSON");
    expect(JSON.parse(readFileSync(day, "utf8")).trucks.slice(2)).toMatchObject([
      { arrival: "08:40", departure: "09:40" },
      { pinnedDoor: doorOfA },
    ]);
    const workbook = await download(page, "Day for Excel");
    for (const [input, entry] of [
      [day, "Plan as JSON"],
      [day, "Plan as CSV"],
      [workbook, "Plan for Excel"],
    ]) {
      const { stdout, stderr } = await runCli([
        "check",
        input,
        "--plan",
        await download(page, entry),
        "--json",
      ]);
      expect(stdout, stderr).not.toBe("");
      expect(JSON.parse(stdout), entry).toMatchObject({ valid: true, cost: { handling: 8, penalty: 0 } });
    }
  });

  test("works by keyboard alone, and keeps the plan and its history over a reload", async () => {
    const { page, doorOfA, doorOfB } = await solvedDay();
    await page.keyboard.press("/");
    await page.keyboard.type("a");
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await says(page, "C, 08:00–09:00");
    await page.keyboard.press(doorOfA === "North" ? "Shift+ArrowDown" : "Shift+ArrowUp");
    await page.keyboard.press("p");
    await says(page, "Pin C");
    await page.keyboard.press("Control+z");
    await says(page, "Undone");
    const before = await doorOf(page, "C");

    await page.reload();
    await shows(figure(page, "Cost"), "5");
    expect([before, await doorOf(page, "C")]).toEqual([doorOfB, doorOfB]);
    await button(page, "Redo").click();
    await says(page, "Redone: Pin C");
    await page.keyboard.press("Control+z");
    await page.keyboard.press("Control+z");
    await shows(figure(page, "Plan"), "Proven best");
  });

  test("drags by touch, and closes a door", async () => {
    const { page, doorOfA, doorOfB } = await solvedDay({
      viewport: { width: 820, height: 1180 },
      hasTouch: true,
      isMobile: true,
    });
    await truck(page, "C").tap();
    const [from, to] = [await middleOf(truck(page, "C")), await middleOf(truck(page, "B"))];
    const session = await page.context().newCDPSession(page);
    const touches = { touchStart: [from], touchMove: [{ x: from.x, y: to.y }], touchEnd: [] };
    for (const [type, touchPoints] of Object.entries(touches)) {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    await says(page, `Move C to door ${doorOfB}`);

    await page.locator(`[data-door="${doorOfA}"]`).tap();
    await page.getByLabel("Until").fill("06:15");
    await button(page, "Close door").tap();
    await shows(page.getByRole("alert"), `door "${doorOfA}" is closed from 06:00 to 06:15`);
    await button(page, "Reopen").tap();
    await shows(figure(page, "Plan"), "Edited");
  });

  test("lets the user map columns and set the doors, and keeps a pin when settings change", async () => {
    const page = await visit(browser, url);
    expect(await seriousFaults(page)).toEqual([]);
    await upload(page, { "export.csv": TRUCKS.replace("Truck,Arrival,Departure", "Qq,Ww,Zz") });
    await shows(page.getByRole("alert"), "cannot be planned yet");
    expect(await seriousFaults(page)).toEqual([]);
    for (const [header, field] of [
      ["Qq", "truck"],
      ["Ww", "arrival"],
      ["Zz", "departure"],
    ]) {
      await page.getByLabel(`Read ${header} as`).selectOption(field);
    }
    await page.getByLabel("Doors", { exact: true }).fill("1");
    await button(page, "Apply and solve").click();
    await says(page, "3 trucks docked");

    await truck(page, "D").click();
    await button(page, "Pin").click();
    await button(page, "Data").click();
    await page.getByLabel("Changeover").fill("25");
    await button(page, "Apply and solve").click();
    await says(page, "2 trucks docked");
    await truck(page, "D").click();
    await button(page, "Pinned").waitFor();
  });

  test("keeps the doors when a newer export replaces a file, and replans its new trucks in", async () => {
    const { page, doorOfA, doorOfB } = await solvedDay();
    await holdOver(page, "D", doorOfA);
    await page.mouse.up();
    await says(page, "cost 3");
    await button(page, "Data").click();
    const newer = `${TRUCKS}E,07:40,08:30\n`;
    await upload(page, { "trucks (1).csv": newer }, "Replace");
    await says(page, "1 truck new, 0 gone");
    await shows(figure(page, "Trucks docked"), "4 of 5");
    expect(await doorOf(page, "D")).toBe(doorOfA);

    // E has arrived by then, but it was never turned away.
    await page.getByLabel("Replan from").fill("07:45");
    await button(page, "Replan").click();
    await says(page, "Replanned");
    expect(await doorOf(page, "E")).toBe(doorOfB);

    await button(page, "Data").click();
    await page.locator(".files li", { hasText: "shipments.csv" }).getByText("Remove").click();
    await says(page, "Solved: 5 trucks docked");
    expect(await figure(page, "Pallets moved").textContent()).toBe("0");
  });

  test("zooms round the pointer", async () => {
    const { page } = await solvedDay();
    const bar = truck(page, "C").locator(".body");
    const [outline, middle] = [await bar.getAttribute("d"), await middleOf(bar)];
    await page.mouse.move(middle.x, middle.y);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -100);
    await truck(page, "C").locator(`.body:not([d="${outline}"])`).waitFor();
    expect(Math.abs((await middleOf(bar)).x - middle.x)).toBeLessThan(3);
  });

  test("takes a dropped file and a saved plan, and will not delay a truck round the clock", async () => {
    const page = await visit(browser, url);
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "day.json"));
      return transfer;
    }, JSON.stringify(CROWDED));
    await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
    await says(page, "cost 5");

    await button(page, "Data").click();
    const assignments = [
      { truck: "First", door: null },
      { truck: MARKUP, door: "D1" },
    ];
    await upload(page, { "plan.json": JSON.stringify({ assignments }) }, "Open a plan for this day");
    await shows(figure(page, "Cost"), "9");

    await truck(page, "First").click();
    await page.getByLabel("Minutes late").fill("1100");
    await button(page, "Delay").click();
    await shows(page.getByRole("alert"), "no dates");
    await holdOver(page, "First", "D1");
    await page.mouse.up();
    await shows(page.getByRole("alert"), "is there until 07:00");
  });

  test("names the problems in a file, and keeps the day that was open", async () => {
    const { page } = await solvedDay();
    await button(page, "Open").click();
    await upload(page, { "bad.json": JSON.stringify({ ...CROWDED, capacty: 5 }) });
    await shows(page.locator(".problems"), 'Did you mean "capacity"?');
    await button(page, "Back to the plan").click();
    await shows(figure(page, "Trucks docked"), "4 of 4");
  });

  test.each(["light", "dark"] as const)(
    "shows markup in a name as text, and applies a suggested shift (%s)",
    async (colorScheme) => {
      const page = await visit(browser, url, { colorScheme });
      await upload(page, { "day.json": JSON.stringify(CROWDED) });
      await says(page, "1 truck docked");
      await truck(page, MARKUP).click();
      await shows(page.getByRole("heading"), MARKUP);
      await shows(page.locator(".suggestion"), 'held by "First"');
      expect(await seriousFaults(page)).toEqual([]);
      await button(page, "Dock at D1, 20 min later").click();
      await shows(figure(page, "Trucks docked"), "2 of 2");

      const path = await download(page, "Report");
      const report = await visit(browser, (await staticHost(dirname(path))) + basename(path), {
        colorScheme,
      });
      for (const shown of [page, report]) {
        expect(await truck(shown, MARKUP).locator(".name").textContent()).toBe(MARKUP);
        expect(await shown.locator("b").count()).toBe(0);
      }
      await shows(report.getByRole("row"), `07:00–08:00${MARKUP}`);
      expect(await seriousFaults(report)).toEqual([]);
    },
  );

  test("compares the models on the note's example, and marks the findings", async () => {
    const page = await visit(browser, url);
    await upload(page, { "note.json": readFileSync("examples/note-4x2.json", "utf8") });
    await says(page, "Solved");
    await button(page, "Compare models").click();
    await shows(figure(page, "Gap"), "45.45 %");
    expect(await figure(page, "Original model").textContent()).toBe("16");
    expect(await figure(page, "Corrected model").textContent()).toBe("11");
    expect(await page.locator(".truck .badge").count()).toBeGreaterThan(0);
    await page.locator(".panel button.row").first().click();
    await page.locator(".truck.related").first().waitFor();
    expect(await seriousFaults(page)).toEqual([]);
    expect(readFileSync(await download(page, "Comparison"), "utf8")).toContain("45.45 %");
  });

  test("on a plain static host, scrolls and searches 2,000 trucks while solving, and stops", async () => {
    const page = await visit(browser, await staticHost("dist/page"));
    await page.getByRole("button", { name: "Small depot" }).click();
    await says(page, "Solved");
    await page.getByLabel("Time limit").selectOption("5 min");
    await button(page, "Open").click();
    const costs = await watch(page, '[data-figure="Cost"] .value');
    await page.getByRole("button", { name: "National hub" }).click();
    await shows(figure(page, "Trucks docked"), "of 2,000");

    await page.getByRole("application").hover();
    await page.mouse.wheel(0, 100_000);
    await page.locator('[data-door="D330"]').waitFor();
    expect(await page.locator(".truck").count()).toBeLessThan(700);
    await page.getByRole("searchbox").fill("out-777");
    await page.locator('.selected[data-truck="OUT-777"]').waitFor();
    await page.waitForFunction((seen) => seen.size > 1, costs);

    await button(page, "Stop").click();
    await says(page, "Stopped");
    await shows(figure(page, "Plan"), "Gap");
  });

  test("solves on several threads, and with HiGHS, under the server's security policy", async () => {
    const page = await visit(browser, url);
    await pretendCores(page, 3);
    await page.getByRole("button", { name: "Small depot" }).click();
    await says(page, "Solved");
    await page.getByLabel("Time limit").selectOption("5 min");
    await button(page, "Open").click();
    const thread = page.waitForEvent("worker", (worker) => worker.url().includes("thread"));
    await page.getByRole("button", { name: "Busy terminal" }).click();
    await thread;
    // Without the selection program's bound, the gap stays over 90 %.
    await shows(figure(page, "Plan"), /Gap [1-8]?\d\./);
    await button(page, "Stop").click();
    await says(page, "Stopped");
  });

  test("opens a record as the first release stored it, and checks its plan again", async () => {
    const page = await visit(browser, url);
    await button(page, "Choose files").waitFor();
    const plan = {
      ...{
        version: 1,
        model: "corrected",
        objective: "cost",
        method: "auto",
        status: "optimal",
        lowerBound: 0,
      },
      cost: { total: 0, handling: 0, penalty: 0 },
      assignments: CROWDED.trucks.map(({ id }) => ({ truck: id, door: "D1" })),
      totals: { docked: 2, palletsMoved: 0, travelTime: 0, peakStorage: 0 },
      shipments: [],
      warnings: [],
    };
    const source = { name: "Monday", files: [], options: {}, tables: [] };
    const steps = [{ label: "Open Monday", source, edits: [], instance: CROWDED, plan }];
    await inStorage(page, {
      version: 1,
      steps,
      position: 0,
      view: "plan",
      settings: { objective: "cost", timeLimit: 10 },
    });
    await page.reload();
    await shows(page.getByRole("heading"), "Monday");
    await shows(figure(page, "Plan"), "Not valid");
  });

  test("keeps each tab's work apart, and opens the latest in a new tab", async () => {
    const { page } = await solvedDay();
    const other = await page.context().newPage();
    await other.goto(url);
    await shows(figure(other, "Trucks docked"), "4 of 4");
    await button(other, "Open").click();
    await upload(other, { "day.json": JSON.stringify(CROWDED) });
    await says(other, "Solved");
    await page.reload();
    await shows(figure(page, "Trucks docked"), "4 of 4");
  });

  test("sets a record aside if it cannot read it", async () => {
    const page = await visit(browser, url);
    await button(page, "Choose files").waitFor();
    await inStorage(page, { version: 1, steps: "damaged" });
    await page.reload();
    await shows(page.getByRole("alert"), "set aside");
    await page.getByRole("button", { name: "Small depot" }).click();
    await says(page, "Solved");
    expect(await inStorage(page)).toContainEqual({ version: 1, steps: "damaged" });
  });

  test("works without storage, and says so", async () => {
    const page = await visit(browser, url);
    await page.addInitScript("Object.defineProperty(window, 'indexedDB', { value: undefined })");
    await page.reload();
    await page.getByRole("button", { name: "Small depot" }).click();
    await says(page, "Solved");
    await shows(page.getByRole("alert"), "not storing your work");
  });
});
