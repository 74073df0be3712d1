// Addressables bundles, texture formats and a flipped atlas sprite, in the Unity 2022.3 game. The second start is the control.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decodeTexture, placeSprite } from "@unity-asset-kit/decode";
import { Environment, type SaveToMemoryOptions } from "@unity-asset-kit/environment";
import { importImage } from "@unity-asset-kit/patch";
import { beforeAll, expect, test } from "vitest";
import { productionBuild } from "../production/builds";
import { Board, screenshotOfBoard } from "./board";
import { play } from "./launch";
import { crop, difference, gradients, mapPixels, overBlack, resize } from "./pixels";
import { addFormatTiles, describeFormats } from "./texture-formats";

const ADDRESSABLES = "StreamingAssets/aa";
/** The game loads a prefab from the first bundle at its start, and the prefab needs the other two. */
const [MAP, CHECKED, OTHER] = ["maprenderer_", "duplicateassetisolation3_", "duplicateassetisolation5_"];
const [OLD_NAME, NEW_NAME] = ["Parcel Highlights", "A part of the map that was renamed in its bundle"];
const REFUSAL = /CRC Mismatch|Decompressing this format/;

/** It fills the sprite's untrimmed rectangle, except on the left, where the atlas has another sprite. */
const PICTURE = mapPixels(gradients(51, 51), (pixel, x) => (x < 9 ? [0, 0, 0, 0] : pixel));

async function editScene(game: string, outDir: string, isControl: boolean) {
  using env = await Environment.load(join(game, "unity.data"));
  const sprite = env.ofType("Sprite").find((each) => each.name === "ExitIcon" && placeSprite(each).turn === "flipY");
  const board = new Board(env, { hasCamera: false });
  const formatTiles = addFormatTiles(board, isControl);
  const tile = board.showImage(sprite, { m_UseSpriteMesh: 1 });
  importImage(sprite, PICTURE, { updateSprites: !isControl });
  if (!isControl) {
    const { texture } = placeSprite(sprite);
    const atlas = decodeTexture(texture);
    importImage(texture, resize(atlas, atlas.width * 2, atlas.height * 2));
  }
  await env.save({ outDir });
  return { tile, formatTiles };
}

/** Gives the new CRC of the bundle whose CRC the game checks. */
async function editBundles(game: string, outDir: string, isControl: boolean): Promise<number> {
  const [from, to] = [game, outDir].map((folder) => join(folder, ADDRESSABLES));
  const bundleIn = (folder: string, start: string): string =>
    join(
      folder,
      "WebGL",
      readdirSync(join(from, "WebGL")).find((name) => name.startsWith(start)),
    );
  const convert = async (folder: string, start: string, compression: SaveToMemoryOptions["compression"]) => {
    using env = await Environment.load(bundleIn(folder, start));
    const { files } = await env.saveToMemory({ compression });
    return files.find(({ name }) => name.endsWith(".bundle")).data;
  };

  using env = await Environment.load(from);
  const part = env.ofType("GameObject").find(({ name, key }) => name === OLD_NAME && key.includes(MAP));
  part.write({ ...part.read(), m_Name: NEW_NAME });
  const index = env.ofType("AssetBundle").find(({ key }) => key.includes(CHECKED));
  index.file.addObject("TextAsset", { m_Name: "added", m_Script: "This changes the bundle's size and CRC." });
  await env.save({ outDir: to });

  writeFileSync(bundleIn(to, MAP), await convert(to, MAP, "none"));
  if (isControl) {
    rmSync(join(to, "catalog.json"));
    writeFileSync(bundleIn(to, OTHER), await convert(from, OTHER, "lzma"));
  }
  using saved = await Environment.load(bundleIn(to, CHECKED));
  return saved.inputs[0].crc();
}

async function start(isControl: boolean) {
  const game = await productionBuild("explorer");
  const outDir = mkdtempSync(join(tmpdir(), "player-"));
  try {
    const { tile, formatTiles } = await editScene(game, outDir, isControl);
    const crc = await editBundles(game, outDir, isControl);
    return await play(isControl ? "explorer-control" : "explorer", [outDir, game], async (player) => {
      const screen = await screenshotOfBoard(player);
      const refusals = () => player.log.filter((line) => REFUSAL.test(line));
      if (isControl) await Promise.all([player.logged(/CRC Mismatch/), player.logged(/Decompressing this format/)]);
      else
        await player.until("the prefab", async () => refusals().length > 0 || (await player.hasGameObject(NEW_NAME)));
      return {
        screen,
        formatTiles,
        sprite: crop(screen, tile),
        crc,
        refusals: refusals(),
        hasPrefab: await player.hasGameObject(NEW_NAME),
        log: player.log,
      };
    });
  } finally {
    rmSync(outDir, { recursive: true });
  }
}

let edited: Awaited<ReturnType<typeof start>>;
let control: typeof edited;
beforeAll(async () => {
  edited = await start(false);
  control = await start(true);
});

describeFormats(() => [edited, control], [[/^YUY2$/, /No supported upload format found for format YUV/]]);

test("an edited prefab loads from an uncompressed bundle, with an edited LZ4 bundle and the updated catalog", () => {
  expect(edited.refusals).toEqual([]);
  expect(edited.log).toContainEqual(expect.stringMatching(`served .*${CHECKED}`));
  expect([edited.hasPrefab, control.hasPrefab]).toEqual([true, false]);
});

test("with the old catalog the engine refuses the bundle, and the CRC that it calculates is ours", () => {
  expect(control.refusals).toContainEqual(expect.stringMatching(`calculated ${control.crc.toString(16)} `));
});

test("LZMA is NOT PROVED: a WebGL player has no decoder for it", () => {
  expect(control.refusals).toContainEqual(expect.stringMatching(/format \(1\) is not supported on this platform/));
});

test("a flipped, tightly packed sprite shows paint outside its shape, after its atlas was doubled in size", () => {
  expect(difference(edited.sprite, overBlack(PICTURE))).toBeLessThan(8);
  expect(difference(control.sprite, overBlack(PICTURE))).toBeGreaterThan(24);
});
