import { join } from "node:path";
import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { encodePng } from "@unity-asset-kit/decode";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { decodePng } from "../../../packages/encode/src/png/decode-png";
import { startView } from "../../cli/start-view";
import { buildBundle } from "../../samples/build-bundle";
import { buildBank } from "../../samples/build-clip";
import { buildFile, pointer } from "../../samples/build-file";
import { buildSuitcase } from "../../samples/build-font-file";
import { galleryBundle } from "../../samples/build-gallery";
import { ANIMATOR, animated, CLIP, CONTROLLER, drawn, node, OTHER, triangle, xyz } from "../../samples/build-model";
import { textureValue } from "../../samples/build-texture";
import { dynamicFont, fontGame, NEW_FONT, OLD_PIXEL, tablesFont } from "../../samples/font-game";
import { mediaFile } from "../../samples/media-files";
import { tempFolder } from "../../samples/temp-folder";
import { BLUE, choose, GREEN, poll, RED, rows, shownPixel, shownText, tempFile, useViewer } from "./page";

const { open, view } = useViewer();
const WHITE = [255, 255, 255, 255];
const RGBA32 = 4;

const preview = (page: Page) => page.getByLabel("Preview", { exact: true });
const button = (page: Page, name: string) => preview(page).getByRole("button", { name, exact: true });
const select = (page: Page, name: string, label: string) =>
  preview(page).getByRole("combobox", { name, exact: true }).selectOption({ label });
const viewFile = (objects, options?) => view(tempFile("sample.assets", buildFile(objects, options)));

/** Where the screen shows a model, as fractions of its canvas. WebGL's own pixels cannot be read back later. */
async function modelOnScreen(page: Page) {
  const canvas = page.locator('[aria-label="Model preview"][aria-busy="false"]');
  const { width, height, data } = decodePng(await canvas.screenshot(), DEFAULT_LIMITS);
  const ground = (10 * width + 10) * 4;
  let [count, across] = [0, 0];
  // The count of triangles is in a corner at the top.
  for (let y = 32; y < height - 10; y++) {
    for (let x = 10; x < width - 10; x++) {
      if (data[(y * width + x) * 4] !== data[ground]) [count, across] = [count + 1, across + x];
    }
  }
  return { area: count / (width * height), x: across / count / width };
}
const modelArea = async (page: Page) => (await modelOnScreen(page)).area;

/** The count of a font sample's pixels that are more than half covered. */
const ink = (page: Page) =>
  page.getByLabel("Font sample").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, at) => at % 4 === 3 && value > 127).length;
  });

const picture = () => ({
  type: "Texture2D",
  pathId: 1,
  value: { ...textureValue(RGBA32, 2, 2, [BLUE, WHITE, RED, GREEN, [9, 8, 7, 255]].flat()), m_MipCount: 2 },
});

test("shows a texture's pixels, channels and mips, a sprite, and a cube map's faces", async () => {
  const rect = { x: 1, y: 1, width: 1, height: 1 };
  const sprite = { m_Name: "corner", m_Rect: rect, m_RD: { texture: pointer(1), textureRect: rect, settingsRaw: 2 } };
  const faces = [RED, RED, RED, BLUE, RED, RED].flat();
  const cube = { ...textureValue(RGBA32, 1, 1, faces), m_Name: "sky", m_ImageCount: 6, m_CompleteImageSize: 4 };
  const page = await viewFile([
    picture(),
    { type: "Sprite", pathId: 2, value: sprite },
    { type: "Cubemap", pathId: 3, value: cube },
  ]);
  await choose(page, "picture");
  expect([await shownPixel(page, 0, 0), await shownPixel(page, 0, 1)]).toEqual([RED, BLUE]);
  await select(page, "Mip", "Mip 1");
  await poll(() => shownPixel(page, 0, 0)).toEqual([9, 8, 7, 255]);
  await select(page, "Channels", "G");
  await poll(() => shownPixel(page, 0, 0)).toEqual([8, 8, 8, 255]);
  await choose(page, "corner");
  await poll(() => shownPixel(page, 0, 0)).toEqual(GREEN);
  await choose(page, "sky");
  await poll(() => shownPixel(page, 0, 0)).toEqual(RED);
  await select(page, "Face", "Face -Y");
  await poll(() => shownPixel(page, 0, 0)).toEqual(BLUE);
});

test("a preview fills the window, and remembers its height and background", async () => {
  const page = await viewFile([picture()]);
  const stage = page.getByRole("application");
  const size = async () => (await stage.boundingBox()) ?? { width: 0, height: 0 };
  await choose(page, "picture");
  const first = await size();
  await page.keyboard.press("f");
  await poll(async () => (await size()).width).toBeGreaterThan(1200);
  await page.keyboard.press("Escape");
  await button(page, "Fill the window").click();
  await button(page, "Leave the full window").click();
  await poll(async () => (await size()).width).toBe(first.width);

  const grip = page.getByRole("separator", { name: "Preview height" });
  await grip.press("ArrowUp");
  await poll(async () => (await size()).height).toBe(Math.round(first.height) - 16);
  await grip.hover();
  const { x, y, width, height } = await grip.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2 - 100);
  await page.mouse.up();
  await select(page, "Background", "Black");
  await page.reload();
  await choose(page, "picture");
  expect((await size()).height).toBeCloseTo(first.height - 116, -0.5);
  await page.getByRole("tab", { name: "Thumbnails" }).click();
  const behind = await rows(page)
    .locator("canvas")
    .evaluate((canvas) => getComputedStyle(canvas).backgroundImage);
  expect(new Set(behind.match(/rgb\(.*?\)/g))).toEqual(new Set(["rgb(0, 0, 0)"]));
});

test("a picture and its thumbnail follow an edit, and the zoom stays", async () => {
  const page = await viewFile([picture()]);
  await page.getByRole("tab", { name: "Thumbnails" }).click();
  await choose(page, "picture");
  await button(page, "Actual size").click();
  await page.getByText("2 × 2 at 100%").waitFor();
  const image = { width: 3, height: 1, data: Uint8Array.from([GREEN, GREEN, GREEN].flat()) };
  await page.getByLabel("Replacement file").setInputFiles(tempFile("new.png", encodePng(image)));
  await poll(() => shownPixel(page, 0, 0)).toEqual(GREEN);
  await poll(() => rows(page).locator("canvas").getAttribute("width")).toBe("3");
  await page.getByText("3 × 1 at 100%").waitFor();
});

test("plays sound and video, and prints text, bytes and a shader", async () => {
  const PCM16 = 2;
  const [bank, video] = [buildBank(PCM16, [{ data: new Uint8Array(44100), length: 22050 }]), mediaFile("red.webm")];
  const part = (offset, { length }) => ({
    m_Source: "archive:/CAB-sample/CAB-sample.resS",
    m_Offset: BigInt(offset),
    m_Size: BigInt(length),
  });
  const objects = [
    { type: "AudioClip", value: { m_Name: "quiet", m_Resource: part(0, bank) } },
    { type: "VideoClip", value: { m_Name: "film", m_ExternalResources: part(bank.length, video) } },
    { type: "TextAsset", value: { m_Name: "poem", m_Script: "Roses\n".repeat(50) } },
    { type: "TextAsset", value: { m_Name: "save", m_Script: "\0\x01AB" } },
    { type: "Shader", value: { m_Name: "glass", m_ParsedForm: { m_Name: "glass" } } },
  ];
  const page = await view(tempFile("media.bundle", buildBundle(objects, { resource: Buffer.concat([bank, video]) })));
  await choose(page, "quiet");
  await poll(() => page.getByLabel("Audio preview").evaluate((audio) => audio.duration)).toBe(0.5);
  const address = await page.getByLabel("Audio preview").getAttribute("src");
  await page.evaluate(() => {
    const revoke = URL.revokeObjectURL;
    URL.revokeObjectURL = (address) => revoke(Object.assign(document.body.dataset, { revoked: address }).revoked);
  });
  await choose(page, "film");
  const isRed = (player) => {
    const context = document.createElement("canvas").getContext("2d");
    context.drawImage(player, 0, 0);
    const [red, green] = context.getImageData(0, 0, 1, 1).data;
    return player.duration > 0 && red > 200 && green < 50;
  };
  await poll(() => page.getByLabel("Video preview").evaluate(isRed)).toBe(true);
  await poll(() => page.locator("body").getAttribute("data-revoked")).toBe(address);
  await choose(page, "poem");
  expect(await shownText(page)).toBe("Roses\n".repeat(50));
  await choose(page, "save");
  await poll(() => shownText(page)).toContain("00 01 41 42");
  await choose(page, "glass");
  await poll(() => shownText(page)).toContain('Shader "glass"');
});

test("draws a font file, one that browsers refuse, and a TextMesh Pro font with its atlas", async () => {
  const page = await view(
    tempFolder({
      "a.assets": fontGame(tablesFont(), dynamicFont(NEW_FONT)),
      "b.assets": buildFile([{ type: "Font", value: { m_Name: "suitcase", m_FontData: buildSuitcase(NEW_FONT) } }]),
    }),
  );
  for (const name of ["dynamic", "suitcase"]) {
    await choose(page, name);
    await page.getByRole("heading", { name }).waitFor();
    await page.getByLabel("Sample text").fill("П");
    // The glyph is a square of half an em.
    await poll(() => ink(page)).toBe(16 * 16);
  }
  await choose(page, "tables");
  await page.getByText("The font lacks П (U+041F).").waitFor();
  await page.getByLabel("Sample text").fill("HH");
  await select(page, "Size", "128 px");
  // Each H is 8 by 14 pixels at 20 to the em, and a distance field ends a little inside its pixels.
  await poll(async () => (await ink(page)) / (2 * 8 * 14 * 6.4 ** 2)).toBeCloseTo(0.95, 1);
  await select(page, "Show", "Atlas");
  expect([(await shownPixel(page, 5, 20))[3], (await shownPixel(page, 20, 20))[3]]).toEqual([OLD_PIXEL, 0]);
});

test("shows a mesh, and thumbnails", async () => {
  const folder = tempFolder({ "gallery.bundle": galleryBundle() });
  const address = await startView([join(folder, "gallery.bundle"), "--no-open"]);
  const page = await open(address, { viewport: { width: 1400, height: 720 } });
  await choose(page, "ring");
  await page.getByText("1,152 triangles").waitFor();
  await poll(() => modelArea(page)).toBeGreaterThan(0.05);
  const context = await page.getByLabel("Model preview").evaluateHandle((canvas) => canvas.getContext("webgl2"));
  await page.getByRole("tab", { name: "Thumbnails" }).click();
  await choose(page, "dusk");
  await poll(() => rows(page).locator("canvas").count()).toBe(9);
  expect(await shownPixel(page, 0, 299)).toEqual([38, 28, 72, 255]);
  expect(await context.evaluate((each) => each.isContextLost())).toBe(true);
  if (process.env.UPDATE_SCREENSHOT) await page.screenshot({ path: "docs/images/viewer.png" });
});

test("a model follows an edit under the same camera", async () => {
  const square = (side) =>
    tempFile(`${side}.obj`, `v 0 0 0\nv ${side} 0 0\nv ${side} ${side} 0\nv 0 ${side} 0\nf 1 2 3 4\n`);
  const page = await viewFile([triangle()]);
  await choose(page, "triangle");
  await page.getByLabel("Replacement file").setInputFiles(square(1));
  await page.getByRole("region", { name: "Facts" }).getByText("2 triangles").waitFor();
  await preview(page).getByText("2 triangles").waitFor();
  await button(page, "Fit").click();
  await poll(() => modelArea(page)).toBeGreaterThan(0.2);
  const whole = await modelArea(page);
  await page.getByLabel("Replacement file").setInputFiles(square(0.5));
  await poll(async () => (await modelArea(page)) / whole).toBeLessThan(0.3);
  expect((await modelArea(page)) / whole).toBeGreaterThan(0.15);
});

test("an Animator plays its clips, and a clip plays on the model that uses it", async () => {
  const slide = (x) => ({
    m_PositionCurves: [{ path: "arm/hand", curve: { m_Curve: [{ time: 0 }, { time: 2, value: xyz(x) }] } }],
  });
  const objects = animated(
    { ...slide(0.5), m_FloatCurves: [{ attribute: "m_Intensity", curve: { m_Curve: [{}] } }] },
    ANIMATOR,
  );
  const clip = (pathId, m_Name, x) => ({ type: "AnimationClip", pathId, value: { m_Name, ...slide(x) } });
  objects.find(({ pathId }) => pathId === CONTROLLER).value.m_AnimationClips = [pointer(CLIP), pointer(OTHER)];
  const page = await viewFile([...objects, clip(OTHER, "wave", -0.5), clip(7, "stray", 0.5)]);
  const time = page.getByRole("slider", { name: "Time" });
  /** Unity's x is to the left on the screen. */
  const expectSlide = async (direction) => {
    await time.fill("0");
    // The triangle is seen from its edge at first.
    for (let turn = 0; turn < 2; turn++) await page.getByRole("application").press("ArrowRight");
    await poll(() => modelArea(page)).toBeGreaterThan(0.02);
    const start = (await modelOnScreen(page)).x;
    await time.press("End");
    await poll(async () => ((await modelOnScreen(page)).x - start) * direction).toBeGreaterThan(0.05);
  };

  await choose(page, "Animator");
  await poll(async () => Number(await time.inputValue())).toBeGreaterThan(0);
  await button(page, "Pause").click();
  await expectSlide(-1);
  await page.getByText("2.00 of 2.00 s").waitFor();
  expect(await page.getByLabel("Notes").textContent()).toContain("loses 1 of its curves");

  // The second of two clips of one name.
  await rows(page).filter({ hasText: "wave" }).last().click();
  await page.getByRole("combobox", { name: "Play on" }).waitFor();
  await expectSlide(1);

  await choose(page, "stray");
  await page.getByText("No model in the open files uses it.").waitFor();
  await select(page, "Play on", "root");
  await expectSlide(-1);
});

test("shows a terrain, and a scene on request from its settings and from a GameObject", async () => {
  const m_Heightmap = { m_Resolution: 3, m_Heights: [0, 0, 0, 0, 32766, 0, 0, 0, 0], m_Scale: xyz(2, 1, 2) };
  const Terrain = { m_Enabled: 1, m_TerrainData: pointer(OTHER), m_DrawHeightmap: true, m_DrawTreesAndFoliage: true };
  const Camera = { m_Enabled: 1, "near clip plane": 1, "far clip plane": 50, "field of view": 60 };
  const objects = [
    triangle(),
    { type: "TerrainData", pathId: OTHER, value: { m_Name: "hill", m_Heightmap } },
    { type: "RenderSettings", pathId: 50, value: {} },
    ...node(100, "land", {}, { Terrain }),
    ...node(200, "tent", {}, drawn({ m_Enabled: true })),
    ...node(300, "ghost", {}, drawn()),
    ...node(400, "eye", { m_LocalPosition: xyz(0, 0, 20) }, { Camera }),
  ];
  for (const { type, value } of objects) if (type === "GameObject") value.m_IsActive = true;
  const page = await viewFile(objects);
  await choose(page, "hill");
  await page.getByText("8 triangles").waitFor();
  await poll(() => modelArea(page)).toBeGreaterThan(0.05);

  await rows(page).filter({ hasText: "RenderSettings" }).click();
  await button(page, "Show it").click();
  await page.getByText("9 triangles").waitFor();
  await poll(() => modelArea(page)).toBeGreaterThan(0.05);
  expect(await page.getByLabel("Notes").textContent()).toContain("switched-off MeshRenderer (1)");
  // The camera stands behind the scene, and looks away from it.
  await select(page, "Camera", "eye");
  await poll(() => modelArea(page)).toBe(0);

  await rows(page).filter({ hasText: "tent" }).filter({ hasText: "GameObject" }).click();
  await page.getByText("1 triangle", { exact: true }).waitFor();
  await button(page, "Whole scene").click();
  await button(page, "Show it").click();
  await page.getByText("9 triangles").waitFor();
});
