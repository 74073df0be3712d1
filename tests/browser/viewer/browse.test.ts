import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { runCli } from "../../cli/run-cli";
import { buildFile, pointer } from "../../samples/build-file";
import { samplePath } from "../../samples/sample-files";
import { tempFolder } from "../../samples/temp-folder";
import { choose, download, heading, poll, rows, tempFile, useViewer } from "./page";

const BUNDLES = [samplePath("hello.bundle"), samplePath("shared.bundle")];
const { view } = useViewer();

const names = (page: Page) => rows(page).locator("[data-column=name]").allTextContents();
const branches = (page: Page) => page.getByRole("treeitem").locator(".clip").allTextContents();
const count = (page: Page) => page.getByRole("status", { name: "Count" }).textContent();
const focused = (page: Page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

const layout = "class MonoBehaviour { ...Behaviour; PPtr<MonoScript> m_Script; string m_Name; string hint }";
const components = (...ids: number[]) => ids.map((id) => ({ component: pointer(id) }));
const scene = () =>
  tempFile(
    "level0",
    buildFile([
      { type: "GameObject", value: { m_Name: "House", m_Component: components(2) } },
      { type: "Transform", value: { m_GameObject: pointer(1), m_Children: [pointer(4)] } },
      { type: "GameObject", value: { m_Name: "Door", m_Component: components(4, 5) } },
      { type: "Transform", value: { m_GameObject: pointer(3), m_Father: pointer(2) } },
      {
        type: "MonoBehaviour",
        layout,
        value: { m_GameObject: pointer(3), m_Script: pointer(6), hint: "Find the key" },
      },
      { type: "MonoScript", value: { m_ClassName: "Lock" } },
      { type: "TextAsset", value: { m_Name: "note", m_Script: "short" } },
      { type: "Material", data: new Uint8Array(4) },
    ]),
  );

test("the keyboard alone filters, sorts, searches, and walks the hierarchy", async () => {
  const page = await view(scene());
  await rows(page).first().waitFor();
  await press(page, "F6", "t", "ArrowDown", "Space");
  await poll(() => names(page)).toEqual(["House", "Door"]);
  await press(page, "F6", "Shift+Tab", "Shift+Tab", "Enter", "Enter");
  await poll(() => focused(page)).toBe("Sort by path id, now descending");
  await poll(() => names(page)).toEqual(["Door", "House"]);
  await press(page, "Shift+F6", "Space", "/");
  await page.keyboard.type("the key");
  await press(page, "Shift+Enter");
  await poll(() => rows(page).allTextContents()).toEqual([expect.stringMatching(/^Door · Lock.*hint: Find the key$/)]);
  expect(await page.getByRole("status", { name: "Search inside fields" }).textContent()).toContain(
    "Searched 8 objects.1 could not be read.",
  );

  await press(page, "Escape", "Shift+Tab", "ArrowRight", "ArrowRight", "ArrowRight");
  await poll(() => branches(page)).toEqual(["level0", "House"]);
  await press(page, "/", "ArrowDown", "End", "ArrowRight", "End", "ArrowRight", "End");
  await poll(() => heading(page)).toBe("Door · Lock");
  expect(await branches(page)).toEqual(["level0", "House", "Transform", "Door", "Transform", "Lock"]);
  await press(page, "F6");
  expect(await focused(page)).toBe("Door · Lock");

  await press(page, "?");
  await page.getByRole("dialog", { name: "Keys" }).getByText("F6").waitFor();
  await press(page, "Escape");
  expect(await focused(page)).toBe("Door · Lock");
});

test("a folder of the Containers tree exports what the command does, with the same options", async () => {
  const page = await view(...BUNDLES);
  await rows(page).first().waitFor();
  expect(await page.getByRole("listbox").textContent()).not.toContain("CAB-");
  await page.getByRole("tab", { name: "Containers" }).click();
  await page.getByRole("treeitem", { name: "text", exact: true }).click();
  await page.getByLabel("Export as").selectOption("JSON dumps");
  const zip = unzipSync((await download(page, "Export 2 as zip")).data);
  const outDir = tempFolder();
  runCli("export", ...BUNDLES, "-o", outDir, "--path", "assets/text/*", "--dump");
  const written = readdirSync(outDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  expect(written).toHaveLength(3);
  expect(Object.fromEntries(Object.entries(zip).map(([path, data]) => [path, Buffer.from(data).toString()]))).toEqual(
    Object.fromEntries(written.map((path) => [relative(outDir, path), readFileSync(path, "utf8")])),
  );
});

test("a row follows an edit, and is marked", async () => {
  const page = await view(scene());
  await choose(page, "note");
  await page.getByLabel("Replacement file").setInputFiles(tempFile("new.txt", "x".repeat(3060)));
  const marked = rows(page).filter({ has: page.getByRole("img", { name: "Changed" }) });
  await poll(() => marked.allTextContents()).toEqual([expect.stringMatching(/^note.*3\.0 KiB$/)]);
  await page.getByRole("searchbox", { name: "Search", exact: true }).fill("is:changed");
  await poll(() => names(page)).toEqual(["note"]);
  await page.getByRole("button", { name: "Undo" }).click();
  await poll(() => count(page)).toBe("0 of 8 objects");
});

test("panes are resized by mouse, touch and keyboard, and keep their size", async () => {
  const page = await view(scene());
  const splitter = page.getByRole("separator", { name: "Resize the details" });
  const width = async () => Math.round((await page.getByRole("region", { name: "Details" }).boundingBox()).width);
  const [{ x }, usual] = [await splitter.boundingBox(), await width()];
  await page.mouse.move(x, 300);
  await page.mouse.down();
  await page.mouse.move(x - 100, 300);
  await page.mouse.up();
  await poll(width).toBe(usual + 100);
  await splitter.press("ArrowRight");
  await page.reload();
  await poll(width).toBe(usual + 84);
  await splitter.press("Enter");
  await poll(width).toBe(usual);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y: 300 }] });
  await devTools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: x + 60, y: 300 }] });
  await devTools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await poll(width).toBe(usual - 60);
});

test("the worker sorts and filters 100,000 rows, and a search inside them can be stopped", async () => {
  const objects = Array.from({ length: 100_000 }, (_, i) => ({ type: "TextAsset", value: { m_Name: `text ${i}.` } }));
  const page = await view(tempFile("many.assets", buildFile(objects)));
  await poll(() => count(page)).toBe("100,000 objects");
  // The page's requests are held back. If it sorted or filtered by itself, the list would change all the same.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (...message) {
      held.push(() => postMessage.apply(this, message));
    };
    globalThis.release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
  const search = page.getByRole("searchbox", { name: "Search", exact: true });
  await page.getByRole("button", { name: "Sort by name" }).dblclick();
  await search.fill("text*7.");
  await page.getByRole("button", { name: "now descending" }).waitFor();
  expect([(await names(page))[0], await count(page)]).toEqual(["text 0.", "100,000 objects"]);
  await page.evaluate(() => globalThis.release());
  await poll(async () => [(await names(page))[0], await count(page)]).toEqual([
    "text 99997.",
    "10,000 of 100,000 objects",
  ]);

  // The page itself presses Stop at the first progress, so the test does not race with the search.
  await search.fill("text:text");
  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      if (!(document.querySelector("progress")?.value > 0)) return;
      observer.disconnect();
      [...document.querySelectorAll("button")].find(({ textContent }) => textContent === "Stop").click();
    });
    observer.observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  await search.press("Enter");
  const [, done] = /after ([\d,]+) of 100,000/.exec(await page.getByText("Stopped after").textContent());
  expect(await count(page)).toBe(`${done} of 100,000 objects`);
});
