import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeTexture, encodePng } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { productionBuild } from "../../production/builds";
import { imageOf } from "../../samples/build-picture";
import { tempFolder } from "../../samples/temp-folder";
import { BLUE, download, heading, poll, RED, rows, shownPixel, tempFile, useViewer } from "./page";

const { view } = useViewer();

test("changes a text, a picture and two numbers of a real game, undoes one, and saves", async () => {
  const folder = await productionBuild("renderer");
  const [data, code] = ["unity.data", "unity.wasm"].map((name) => join(folder, name));
  const page = await view(data, code);
  page.setDefaultTimeout(120_000);
  const select = async (name: string, type: string) => {
    await page.getByRole("searchbox").first().fill(name);
    await rows(page).filter({ hasText: name }).filter({ hasText: type }).click();
    await poll(() => heading(page)).toBe(name);
  };
  const steps = (count: number) => page.getByRole("button", { name: `Changes (${count})` }).waitFor();

  await page.getByRole("tab", { name: "Texts" }).click();
  await page.getByLabel("Search texts").fill("To switch the camera view");
  await poll(() => page.locator(".text-current .text-value").allTextContents()).toEqual(["To switch the camera view"]);
  await page.getByRole("grid", { name: "Texts" }).press("Enter");
  await page.getByRole("textbox", { name: "Current text" }).fill("Pour changer de caméra");
  await page.keyboard.press("Enter");
  await steps(1);

  await page.getByRole("tab", { name: "List" }).click();
  await select("DCLogo", "Texture2D");
  const picture = imageOf(149, 149, (x, y) => (x < y ? RED : BLUE));
  await page.getByLabel("Replacement file").setInputFiles(tempFile("logo.png", encodePng(picture)));
  await poll(() => shownPixel(page, 0, 148)).toEqual(RED);

  await select("TimeManager", "TimeManager");
  const timeScale = page.getByLabel("m_TimeScale", { exact: true });
  for (const [box, text] of [
    [page.getByLabel("Fixed Timestep", { exact: true }), "0.25"],
    [timeScale, "3"],
  ] as const) {
    await box.fill(text);
    await box.press("Enter");
  }
  await steps(4);
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await poll(() => timeScale.inputValue()).toBe("1");
  const patched = await download(page, "Download patched file or zip");

  using original = await Environment.load(data);
  // The fields of scripts are read from the game's code, which must lie beside its data.
  using saved = await Environment.load(tempFolder({ [patched.name]: patched.data, "unity.wasm": readFileSync(code) }));
  expect([patched.name, saved.objects.length]).toEqual(["unity.data", 32_789]);
  const changed = saved.objects.filter((object, index) => Buffer.compare(object.raw(), original.objects[index].raw()));
  // The sprite's outline follows the new picture.
  expect(changed.map(({ type }) => type)).toEqual(["TimeManager", "Texture2D", "Sprite", "MonoBehaviour"]);
  const [time, logo, , label] = changed;
  expect(time.read()).toMatchObject({ "Fixed Timestep": 0.25, m_TimeScale: 1 });
  expect(Buffer.compare(decodeTexture(logo).data, picture.data)).toBe(0);
  expect(label.read().m_text).toBe("Pour changer de caméra");
});
