import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeTexture, encodePng } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { unzipSync, zipSync } from "fflate";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { runCli } from "../../cli/run-cli";
import { startView } from "../../cli/start-view";
import { galleryBundle } from "../../samples/build-gallery";
import { samplePath } from "../../samples/sample-files";
import { tempFolder } from "../../samples/temp-folder";
import { BLUE, choose, download, heading, poll, RED, shownPixel, shownText, tempFile, useViewer } from "./page";

const { open, view } = useViewer();
const [HELLO, SHARED] = ["hello.bundle", "shared.bundle"].map(samplePath);
const IMAGE = { width: 2, height: 1, data: Uint8Array.from([...BLUE, ...RED]) };

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const textIn = async (file) => (await Environment.load(file)).ofType("TextAsset")[0].read().m_Script;

async function replace(page: Page, object: string, name: string, data: Uint8Array | string) {
  await choose(page, object);
  await poll(() => heading(page)).toBe(object);
  await page.getByLabel("Replacement file").setInputFiles(tempFile(name, data));
  await page.getByText(`Replaced with ${name}`).waitFor();
}

const dragged = (page: Page, name: string, data: Uint8Array) =>
  page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...data]],
  );

test("lists old beside new, and undoes and redoes with buttons and keys, but not from a text box", async () => {
  const page = await view(HELLO);
  await replace(page, "logo", "new.png", encodePng(IMAGE));
  await replace(page, "hello", "new.txt", "Hello, moon!\n");
  await page.getByRole("searchbox").first().press("Control+z");
  await button(page, /^Changes \(2\)/).click();
  const list = page.getByRole("region", { name: "Changes" });
  await poll(() => list.getByRole("row", { name: "m_Script" }).locator("del, ins").allTextContents()).toEqual([
    "world",
    "moon",
  ]);
  const pixels = (label: string) =>
    list
      .getByLabel(label)
      .evaluate((canvas) => [...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data]);
  const original = decodeTexture((await Environment.load(HELLO)).ofType("Texture2D")[0]);
  expect((await pixels("Picture before")).slice(0, 4)).toEqual([...original.data.subarray(0, 4)]);
  expect(await pixels("Picture after")).toEqual([...IMAGE.data]);

  await page.keyboard.press("Control+z");
  await poll(() => shownText(page)).toBe("Hello, world!\n");
  await list.getByRole("heading", { name: "new.txt Undone" }).waitFor();
  await page.keyboard.press("Control+Shift+Z");
  await poll(() => shownText(page)).toBe("Hello, moon!\n");
  await list.getByRole("link", { name: "logo" }).click();
  await poll(() => shownPixel(page, 0, 0)).toEqual(BLUE);
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await poll(() => shownPixel(page, 0, 0)).toEqual([...original.data.subarray(0, 4)]);
  await page.keyboard.press("Control+y");
  await poll(() => shownPixel(page, 0, 0)).toEqual(BLUE);
});

test("lists a replaced picture and a changed field as the manual pictures them", async () => {
  const bundle = tempFile("gallery.bundle", galleryBundle());
  using env = await Environment.load(bundle);
  const night = decodeTexture(env.ofType("Texture2D").find(({ name }) => name === "night"));
  const page = await open(await startView([bundle, "--no-open"]), { viewport: { width: 1400, height: 720 } });
  await choose(page, "ruby");
  await poll(() => heading(page)).toBe("ruby");
  const name = page.getByLabel("m_Name", { exact: true });
  await name.fill("garnet");
  await name.press("Enter");
  await button(page, /^Changes \(1\)/).waitFor();
  await replace(page, "dusk", "night.png", encodePng(night));
  await button(page, /^Changes \(2\)/).click();
  const list = page.getByRole("region", { name: "Changes" });
  await poll(() => list.getByRole("row", { name: "m_Name" }).locator("del, ins").allTextContents()).toEqual([
    "ruby",
    "garnet",
  ]);
  await list.getByLabel("Picture after").first().waitFor();
  await poll(() => shownPixel(page, 0, 299)).toEqual([10, 20, 44, 255]);
  if (process.env.UPDATE_SCREENSHOT) await page.screenshot({ path: "docs/images/viewer-editing.png" });
});

test("saves a zip in the game's layout and a mod; an undo after a download is unsaved and restores the file", async () => {
  const files = { "Data/hello.bundle": readFileSync(HELLO), "Data/more/shared.bundle": readFileSync(SHARED) };
  const game = tempFolder(files);
  const page = await view(game);
  await replace(page, "logo", "new.png", encodePng(IMAGE));
  await replace(page, "credits", "new.txt", "By me");
  const patched = unzipSync((await download(page, "Download patched file or zip")).data);
  const [helloPath, sharedPath] = Object.keys(files).map((path) =>
    Object.keys(patched).find((name) => name.endsWith(path)),
  );
  expect(await textIn(patched[sharedPath])).toBe("By me");
  await poll(() => page.getByLabel("unsaved").count()).toBe(0);

  await button(page, /^Changes/).click();
  const mod = unzipSync((await download(page, "Download as mod")).data);
  const output = join(tempFolder({}), "out");
  expect(runCli("patch", game, tempFolder(mod), "-o", output)).toMatchObject({ status: 0 });
  const applied = await Environment.load(output);
  expect(applied.find({ name: "credits" })[0].read().m_Script).toBe("By me");
  expect(decodeTexture(applied.ofType("Texture2D")[0])).toEqual(IMAGE);

  await button(page, "Undo").click();
  await page.getByLabel("unsaved").waitFor();
  const asked: string[] = [];
  page.on("dialog", (dialog) => {
    asked.push(dialog.type());
    dialog.dismiss();
  });
  await page.getByLabel("Open files").setInputFiles(HELLO);
  await page.evaluate(() => location.reload());
  await poll(() => asked).toEqual(["confirm", "beforeunload"]);
  const again = unzipSync((await download(page, "Download patched file or zip")).data);
  expect(again[helloPath]).toEqual(patched[helloPath]);
  expect(await textIn(again[sharedPath])).toBe("Made by unity-asset-kit.\n");
});

test("a drop on the object replaces it, a drop elsewhere opens, and a save's notices are shown", async () => {
  const apk = zipSync({
    "AndroidManifest.xml": new Uint8Array(4),
    "META-INF/CERT.RSA": new Uint8Array(4),
    "assets/hello.bundle": readFileSync(HELLO),
  });
  const page = await view(tempFile("game.apk", apk));
  await choose(page, "logo");
  const picture = page.getByLabel("Image preview");
  const dataTransfer = await dragged(page, "new.png", encodePng(IMAGE));
  await picture.dispatchEvent("dragover", { dataTransfer });
  const zone = await page.getByText("Drop to replace logo").boundingBox();
  expect(zone.x).toBeGreaterThan((await page.getByRole("region", { name: "Details" }).boundingBox()).x);
  await picture.dispatchEvent("drop", { dataTransfer });
  await poll(() => shownPixel(page, 0, 0)).toEqual(BLUE);
  await download(page, "Download patched file or zip");
  await page.getByRole("region", { name: "Saving" }).getByRole("listitem").getByText(/sign/).waitFor();

  await page
    .getByRole("listbox")
    .dispatchEvent("drop", { dataTransfer: await dragged(page, "shared.bundle", readFileSync(SHARED)) });
  await choose(page, "credits");
  expect(await button(page, "Undo").count()).toBe(0);
});

test("exports a dump in each format and takes it back edited; a wrong one adds no step", async () => {
  const page = await view(HELLO);
  await choose(page, "hello");
  let word = "world";
  for (const format of ["JSON", "UABE text", "UABEA JSON"]) {
    await button(page, "Dump").click();
    const { name, data } = await download(page, `Export as ${format}`);
    await page.getByText(`Downloaded ${name}`).waitFor();
    await page
      .getByLabel("Dump file")
      .setInputFiles(tempFile(name, String(data).replace(`, ${word}!`, `, ${format}!`)));
    await poll(() => shownText(page)).toBe(`Hello, ${format}!\n`);
    word = format;
  }
  await page.getByLabel("Dump file").setInputFiles(tempFile("notes.txt", "Dear reader"));
  await page.getByRole("alert").getByText("is not a dump").waitFor();
  expect(await button(page, /^Changes/).textContent()).toBe("Changes (3)");
  expect(await textIn(await download(page, "Download patched file or zip"))).toBe("Hello, UABEA JSON!\n");
});
