import { Environment } from "@unity-asset-kit/environment";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { buildFile } from "../../samples/build-file";
import { textureValue } from "../../samples/build-texture";
import { tempFolder } from "../../samples/temp-folder";
import { choose, download, poll, tempFile, useViewer } from "./page";

const { view } = useViewer();

const box = (page: Page, label: string) => page.getByLabel(label, { exact: true });
const fieldsText = (page: Page) => page.getByRole("region", { name: "Fields" }).textContent();
async function enter(page: Page, label: string, text: string) {
  await box(page, label).fill(text);
  await page.keyboard.press("Enter");
}
/** The object's raw bytes, which the tests judge without the page's help. */
async function rawBytes(page: Page) {
  await page.getByRole("button", { name: "Raw bytes", exact: true }).click();
  return (await download(page, "Save raw bytes to a file")).data;
}

test("edits each kind of field, refuses bad input, and keeps the focus", async () => {
  const layout = `class Flare {
    string m_Name; UInt64 seed; float speed; bool isOn align; string story; ColorRGBA glow; Vector3f place
    vector<int> levels; PPtr<Texture> icon
  }`;
  const value = { m_Name: "hero", story: "one\r\ntw\udcffo", glow: { r: 4, g: 1, b: 0, a: 0.5 }, levels: [1, 2] };
  const hero = buildFile([{ type: "Flare", layout, value }]);
  const others = buildFile([
    { type: "TextAsset", value: { m_Name: "picture notes" } },
    { type: "Texture2D", value: textureValue(12, 4, 4, new Uint8Array(16)) },
  ]);
  const page = await view(tempFolder({ "a.assets": hero, "b.assets": others }));
  await choose(page, "picture");
  await poll(() => page.getByRole("region", { name: "Facts" }).textContent()).toContain("4 × 4DXT51 mip");
  await box(page, "m_TextureFormat").selectOption("DXT1");
  await poll(() => page.getByRole("region", { name: "Facts" }).textContent()).toContain("DXT1");

  await choose(page, "hero");
  await enter(page, "speed", "1,5");
  await poll(() => page.getByRole("alert").textContent()).toContain("comma");
  await page.keyboard.press("Escape");
  expect([await box(page, "speed").inputValue(), await page.getByRole("alert").count()]).toEqual(["0", 0]);
  await enter(page, "speed", "16777217");
  await poll(() => fieldsText(page)).toContain("Rounded to 16777216");
  expect(await page.locator(":focus").getAttribute("aria-label")).toBe("speed");
  await enter(page, "seed", "18446744073709551615");
  await enter(page, "place.y", "-Infinity");
  await box(page, "isOn").check();
  await box(page, "story").focus();
  for (const key of ["ControlOrMeta+End", "Shift+Enter", "3", "Enter"]) await page.keyboard.press(key);
  await box(page, "Pick glow").fill("#ff40ff");
  await box(page, "Duplicate levels[1]").click();
  await box(page, "levels[2]").waitFor();
  await box(page, "Remove levels[0]").click();
  await box(page, "Add to levels").click();
  await box(page, "Change icon").click();
  await page.keyboard.type("pict");
  await poll(() => page.getByRole("dialog").getByRole("option").allTextContents()).toEqual([
    "None",
    expect.stringContaining("Texture2D"),
  ]);
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "picture (Texture2D)" }).waitFor();
  expect(await page.locator(":focus").getAttribute("aria-label")).toBe("Change icon");

  const [object] = (await Environment.load(hero)).objects;
  object.writeRaw(await rawBytes(page));
  expect(object.read()).toEqual({
    m_Name: "hero",
    seed: 2n ** 64n - 1n,
    speed: 16777216,
    isOn: true,
    story: "one\r\ntw\udcffo\r\n3",
    glow: { r: 4, g: 1, b: 4, a: 0.5 },
    place: { x: 0, y: -Infinity, z: 0 },
    levels: Int32Array.of(2, 2, 0),
    icon: { m_FileID: 1, m_PathID: 2n },
  });
});

test("shows the bytes of a large object that cannot be read, and replaces a byte array", async () => {
  const data = new Uint8Array(20 * 2 ** 20);
  data.set([4, 0, 0, 0, ...Buffer.from("huge")]);
  data.set(Buffer.from("MARK"), 0xabcde0);
  data[data.length - 1] = 0x7e;
  const objects = [
    { type: "Material", data },
    { type: "Font", value: { m_Name: "face", m_FontData: [1, 2, 3] } },
  ];
  const page = await view(tempFile("a.assets", buildFile(objects)));
  await choose(page, "huge");
  await page.getByText("Offset 0x0 ").waitFor();
  await enter(page, "Go to offset in raw bytes", "abcde0");
  await poll(() => box(page, "Hex view of raw bytes").textContent()).toMatch(/^00ABCDE04D41524B(00)+MARK/);
  await page.keyboard.press("End");
  await poll(() => fieldsText(page)).toContain("Offset 0x13FFFFF (20,971,519 of 20,971,520) holds 0x7E");

  await choose(page, "face");
  await box(page, "m_FontData").click();
  expect([...(await download(page, "Save m_FontData to a file")).data]).toEqual([1, 2, 3]);
  await box(page, "File for m_FontData").setInputFiles(tempFile("new.bin", "fresh"));
  await poll(() => box(page, "Hex view of m_FontData").textContent()).toBe("000000006672657368fresh");
  expect((await rawBytes(page)).includes("\x05\0\0\0fresh")).toBe(true);
});

test("a refusal is shown even if the object was left before the answer came", async () => {
  const flare = (m_Name) => ({
    type: "Flare",
    layout: "class Flare { string m_Name; float speed }",
    value: { m_Name },
  });
  const page = await view(tempFolder({ "a.assets": buildFile([flare("hero"), flare("rival")]) }));
  await choose(page, "hero");
  await box(page, "speed").fill("fast");
  // Both happen in one task, so the worker cannot answer between them.
  await page.getByRole("option", { name: "rival" }).evaluate((row: HTMLElement) => {
    (document.activeElement as HTMLElement).blur();
    row.click();
  });
  const late = page.getByRole("region", { name: "Messages about earlier work" });
  await poll(() => late.textContent()).toContain("hero: speed was not changed");
});
