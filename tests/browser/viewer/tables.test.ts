import { Environment } from "@unity-asset-kit/environment";
import { applyStrings, loadStringTable, writeStringTable } from "@unity-asset-kit/patch";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { buildFile } from "../../samples/build-file";
import { textureValue } from "../../samples/build-texture";
import { BLUE, download, heading, poll, RED, tempFile, useViewer } from "./page";

const { view } = useViewer();

const note = (m_Name: string, m_Script: string) => ({ type: "TextAsset", value: { m_Name, m_Script } });
const dot = (colour: number[]) => ({ type: "Texture2D", value: textureValue(4, 1, 1, colour) });
const currentTexts = (page: Page) => page.locator(".text-current .text-value").allTextContents();
const status = (page: Page, text: string) => page.getByRole("status").getByText(text).waitFor();

test("edits texts from the keyboard, follows undo, and exchanges the table", async () => {
  const data = buildFile([note("lives", "{0} lives"), note("story", "one\r\ntwo\nthree"), note("quit", "Quit")]);
  const page = await view(tempFile("game.assets", data));
  const editor = page.getByRole("textbox", { name: "Current text" });
  await page.getByRole("tab", { name: "Texts" }).click();
  await page.getByRole("grid", { name: "Texts" }).press("Enter");
  await editor.fill("Leben");
  await editor.dispatchEvent("keydown", { key: "Enter", isComposing: true });
  expect(await editor.inputValue()).toBe("Leben");
  await editor.press("Enter");
  await poll(() => editor.inputValue()).toBe("one\ntwo\nthree");
  await editor.pressSequentially("zero");
  await editor.press("Shift+Enter");
  await editor.press("Enter");
  await poll(() => editor.inputValue()).toBe("Quit");
  await editor.fill("never");
  await editor.press("Escape");
  await status(page, "3 texts, 2 changed");
  await page.getByText("The translation lacks the placeholder {0}.").waitFor();

  const rows = await loadStringTable((await download(page, "Download XLSX")).data);
  const env = await Environment.load({ name: "game.assets", data });
  applyStrings(env, rows);
  expect(env.objects.map((object) => object.read().m_Script)).toEqual(["Leben", "zero\none\r\ntwo\nthree", "Quit"]);

  // The first row is of the original text, which has been edited since.
  const translations = ["{0} vies", "", "Quitter"];
  const table = writeStringTable(
    rows.map((row, index) => ({ ...row, translation: translations[index] })),
    "csv",
  );
  await page.getByLabel("Table to import").setInputFiles(tempFile("fr.csv", table));
  await status(page, "fr.csv changed 2 texts.");
  await poll(() => currentTexts(page)).toEqual(["{0} vies", "zero\none\r\ntwo\nthree", "Quitter"]);
  await page.getByRole("grid").press("Control+z");
  await page.getByLabel("Changed only").check();
  await poll(() => currentTexts(page)).toEqual(["Leben", "zero\none\r\ntwo\nthree"]);

  await page.getByLabel("Table to import").setInputFiles(tempFile("bad.csv", table.replace("Quitter", "#NAME?")));
  await page.getByRole("alert").getByText("a spreadsheet's error").waitFor();
  await page.getByLabel("Search texts").fill("LIVES");
  await poll(() => currentTexts(page)).toEqual(["Leben"]);
  await page.getByRole("grid").getByRole("button", { name: "lives" }).click();
  await poll(() => heading(page)).toBe("lives");
});

test("compares two versions, in both directions and after an edit", async () => {
  const old = buildFile([note("story", "one\ntwo\nthree"), dot(RED), { type: "Font", value: { m_Name: "gone" } }]);
  const next = buildFile([note("story", "one\n2\nthree"), dot(BLUE), note("extra", "x"), note("more", "y")]);
  const page = await view(tempFile("game.assets", next), "--compare", tempFile("game.assets", old));
  const counts = () => page.getByRole("button", { name: /^\d+ (changed|added|removed)$/ }).allTextContents();
  const pick = (name: string) =>
    page.getByRole("listbox", { name: "Differences" }).getByText(name, { exact: true }).click();
  const colour = (name: string) =>
    page.getByRole("img", { name }).evaluate((canvas) => [...canvas.getContext("2d").getImageData(0, 0, 1, 1).data]);
  await poll(counts).toEqual(["2 changed", "2 added", "1 removed"]);
  await pick("story");
  await poll(() => page.locator(".compare-lines :is(del, ins)").allTextContents()).toEqual(["two", "2"]);
  await pick("picture");
  expect([await colour("Old picture"), await colour("New picture")]).toEqual([RED, BLUE]);
  expect(String((await download(page, "Download report")).data)).toContain("2 added, 1 removed, 2 changed");

  await page.getByRole("button", { name: "Swap old and new" }).click();
  await poll(counts).toEqual(["2 changed", "1 added", "2 removed"]);
  await page.getByRole("tab", { name: "Texts" }).click();
  await page.locator(".text-current").nth(1).click();
  await page.locator(".text-current").first().click();
  await page.getByLabel("Current text").fill("one\ntwo\nthree");
  await page.getByRole("tab", { name: "Compare" }).click();
  await page.getByRole("button", { name: "Compare again" }).click();
  await poll(counts).toEqual(["1 changed", "1 added", "2 removed"]);

  await page.getByLabel("Compare with files").setInputFiles(tempFile("notes.txt", "no game"));
  await page.getByRole("alert").waitFor();
  expect(await counts()).toEqual(["1 changed", "1 added", "2 removed"]);

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "game.assets"));
      return transfer;
    },
    [...next],
  );
  await page.getByRole("listbox", { name: "Differences" }).dispatchEvent("drop", { dataTransfer });
  await poll(counts).toEqual(["1 changed", "0 added", "0 removed"]);
});
