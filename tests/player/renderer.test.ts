// Many edits in one start of the Unity 2020.3 game. A second start is the control: it has the same board, but each
// edit is left out or made wrongly, and there each check must fail. One is saved with LZ4 and the other uncompressed.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { UnityObject } from "@unity-asset-kit/core";
import { decodeTexture } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { importImage, importMesh } from "@unity-asset-kit/patch";
import { beforeAll, expect, test } from "vitest";
import { productionBuild } from "../production/builds";
import { Board, detach, screenshotOfBoard } from "./board";
import { play } from "./launch";
import { glbFile, objFile, pictureOfModel } from "./models";
import { crop, difference, findColour, gradients, mapPixels, mirror, resize } from "./pixels";
import { addFormatTiles, describeFormats } from "./texture-formats";

/** A right tile differs from its picture by less than `ALIKE`, and one of the control by more than `UNLIKE`. */
const [ALIKE, UNLIKE] = [8, 24];

const [OLD_NAME, NEW_NAME] = ["Sun", "A sun whose longer name moves every object after it"];
/** Packing rotations 1 to 3. A quarter turn is NOT PROVED: the player draws nothing of a sprite that is marked so. */
const TURNS = ["flipped sideways", "flipped upside down", "turned by half"];
const MODEL_TEXTURES = [gradients(64, 64), mirror(gradients(64, 64))];
const REMOVED = "GroundVisual (1)";
const [GREEN, RED] = [
  [0, 255, 0],
  [255, 0, 0],
];

async function makeEdits(env: Environment, isControl: boolean) {
  const board = new Board(env, { hasCamera: true });
  const named = (type: string, name: string): UnityObject => env.ofType(type).find((object) => object.name === name);
  const inScene = (name: string): UnityObject => board.scene.objects.find((object) => object.name === name);
  const componentsOf = (object: UnityObject): UnityObject[] =>
    object.read().m_Component.map(({ component }) => object.resolve(component));
  const edit = (object: UnityObject, fields: object) => isControl || object.write({ ...object.read(), ...fields });
  const paint = (sprite: UnityObject, options = {}) => {
    const { width, height } = sprite.read().m_Rect;
    importImage(sprite, gradients(width, height), options);
  };

  const formatTiles = addFormatTiles(board, isControl);

  const both = (sprite: UnityObject) => [board.showImage(sprite), board.showSprite(sprite)];
  const inDxtAtlas = named("Sprite", "NFTCorner");
  const atlasSprite = both(inDxtAtlas);
  if (!isControl) paint(inDxtAtlas);

  const inResizedAtlas = named("Sprite", "KeyBack");
  const resizedAtlas = both(inResizedAtlas);
  paint(inResizedAtlas);
  const atlas = env.ofType("Texture2D").find(({ name }) => name.includes("TutorialStepsAtlas"));
  importImage(atlas, resize(decodeTexture(atlas), 1024, 1024), { updateSprites: !isControl });

  const trimmed = env
    .ofType("Sprite")
    .find(({ name, file }) => name === "Checkmark" && file.name === "resources.assets");
  const outsideTrim = both(trimmed);
  // Neither game has sprites that are packed in all these ways, so copies of a real one are marked so.
  const turned = TURNS.map((_, index) => {
    const value = trimmed.read();
    const texture = trimmed.file.addObject("Texture2D", trimmed.resolve(value.m_RD.texture).read());
    importImage(
      texture,
      mapPixels(decodeTexture(texture), () => [0, 0, 0, 0]),
    );
    Object.assign(value.m_RD, { texture: trimmed.file.pointerTo(texture), settingsRaw: 65 | ((index + 1) << 2) });
    const sprite = trimmed.file.addObject("Sprite", value);
    paint(sprite, { updateSprites: !isControl });
    return board.showSprite(sprite);
  });
  paint(trimmed, { updateSprites: !isControl });

  const textures = MODEL_TEXTURES.map((picture) => {
    const texture = board.addTexture("part", { m_ColorSpace: 1 });
    importImage(texture, picture);
    return texture;
  });
  const models = { OBJ: named("Mesh", "PF_Pin"), GLB: named("Mesh", "PF_Metal_1") };
  if (!isControl) {
    await importMesh(models.OBJ, objFile());
    await importMesh(models.GLB, await glbFile());
  }
  const meshes = { OBJ: board.showMesh(models.OBJ, textures, 64), GLB: board.showMesh(models.GLB, textures, 64) };

  const label = inScene("YouAreOn");
  const text = board.adopt(label, { width: 200, height: 64 });
  edit(componentsOf(label)[2], { m_text: "<size=40><color=#00ff00>MMM</color><color=#ff0000>M</color>" });

  const doomed = named("Texture2D", "ThumbnailDownloadError");
  const removedTexture = board.showTexture(doomed, { width: 64, height: 64 });
  importImage(
    doomed,
    mapPixels(gradients(8, 8), () => [0, 0, 0, 0]),
  );
  if (!isControl) {
    const removed = inScene(REMOVED);
    detach(componentsOf(removed)[0]);
    for (const object of [...componentsOf(removed), removed, doomed]) object.remove();
  }

  edit(inScene(OLD_NAME), { m_Name: NEW_NAME });
  // The game's cursor would lie over the tiles in the middle.
  board.adopt(inScene("Cursor"), { width: 8, height: 8 });
  return { formatTiles, atlasSprite, resizedAtlas, outsideTrim, turned, meshes, text, removedTexture };
}

async function start(isControl: boolean) {
  const game = await productionBuild("renderer");
  const outDir = mkdtempSync(join(tmpdir(), "player-"));
  const env = await Environment.load(join(game, "unity.data"));
  try {
    const { formatTiles, ...tiles } = await makeEdits(env, isControl);
    await env.save({ outDir, compression: isControl ? "none" : "lz4" });
    return await play(isControl ? "renderer-control" : "renderer", [outDir, game], async (player) => {
      const screen = await screenshotOfBoard(player);
      const present: string[] = [];
      for (const name of [OLD_NAME, NEW_NAME, REMOVED, "Board", "No board"]) {
        if (await player.hasGameObject(name)) present.push(name);
      }
      return { formatTiles, tiles, screen, present, log: player.log };
    });
  } finally {
    env.close();
    rmSync(outDir, { recursive: true });
  }
}

type Run = Awaited<ReturnType<typeof start>>;
let edited: Run;
let control: Run;
beforeAll(async () => {
  [edited, control] = await Promise.all([start(false), start(true)]);
});

// Where this player says that it decompresses ETC2 or ASTC, it draws stale memory. The explorer's player takes both.
describeFormats(
  () => [edited, control],
  [
    [/^(R16|RG32|RGB48|RGBA64)$/, /No supported upload format found for format R\w*16 UNorm/],
    [/^YUY2$/, /No supported upload format found for format YUV/],
    [/^ETC2_/, /ETC2 .*format is not supported/],
    [/^ASTC_/, /ASTC.* format is not supported/],
    [/^BC[45]$/, /compressedTexSubImage2D: invalid format/],
  ],
);

test.each([
  ["a new picture in a sprite of a DXT5 atlas", "atlasSprite"],
  ["a sprite whose atlas was doubled in size", "resizedAtlas"],
  ["paint outside a sprite's trimmed shape", "outsideTrim"],
])("a UI image and a SpriteRenderer show %s", (_, name) => {
  const differences = ({ tiles, screen }: Run) =>
    tiles[name].map((tile) => difference(crop(screen, tile), gradients(tile.width, tile.height)));
  expect(Math.max(...differences(edited))).toBeLessThan(ALIKE);
  expect(Math.min(...differences(control))).toBeGreaterThan(UNLIKE);
});

test.each(TURNS)("a sprite that is packed %s shows paint outside its shape, in the right place", (turn) => {
  const [right, wrong] = [edited, control].map(({ tiles, screen }) =>
    difference(crop(screen, tiles.turned[TURNS.indexOf(turn)]), gradients(40, 40)),
  );
  expect(right).toBeLessThan(2);
  expect(wrong).toBeGreaterThan(UNLIKE);
});

test.each(["OBJ", "GLB"])("a mesh that was replaced from %s has its shape, UVs and two submeshes", (kind) => {
  const [right, wrong] = [edited, control].map(({ tiles, screen }) =>
    difference(crop(screen, tiles.meshes[kind]), pictureOfModel(MODEL_TEXTURES)),
  );
  expect(right).toBeLessThan(ALIKE);
  expect(wrong).toBeGreaterThan(UNLIKE);
});

test("a TextMesh Pro label shows its new text: three green letters, then a red one", () => {
  const letters = ({ tiles, screen }: Run) =>
    [GREEN, RED].map((colour) => findColour(crop(screen, tiles.text), colour));
  const [green, red] = letters(edited);
  expect(red.count).toBeGreaterThan(100);
  expect(green.count / red.count).toBeCloseTo(3, 0);
  expect(red.x).toBeGreaterThanOrEqual(green.x + green.width);
  expect(letters(control).map(({ count }) => count)).toEqual([0, 0]);
});

test("the engine finds a GameObject by its new, longer name", () => {
  const names = ({ present }: Run) => present.filter((name) => [OLD_NAME, NEW_NAME].includes(name));
  expect([names(edited), names(control)]).toEqual([[NEW_NAME], [OLD_NAME]]);
});

// Each tile is an added GameObject with added components, so the checks of pixels cover those too.
test("the engine finds an added GameObject", () => {
  expect(edited.present).toContain("Board");
  expect(edited.present).not.toContain("No board");
});

test("a removed GameObject is gone, and an image whose texture was removed is plain white", () => {
  const white = ({ tiles, screen }: Run) => findColour(crop(screen, tiles.removedTexture), [255, 255, 255]).count;
  expect([edited.present.includes(REMOVED), white(edited)]).toEqual([false, 64 * 64]);
  expect([control.present.includes(REMOVED), white(control)]).toEqual([true, 0]);
});
