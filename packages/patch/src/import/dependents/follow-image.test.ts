import { EditHistory } from "@unity-asset-kit/compare";
import { decodeSprite, decodeTexture, dumpOf, encodePng, toJson } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile, pointer } from "../../../../../tests/samples/build-file";
import { imageOf, pixelOf } from "../../../../../tests/samples/build-picture";
import { textureValue } from "../../../../../tests/samples/build-texture";
import { applyEdits } from "../../edits/apply-edits";
import { importImage } from "../import-image";

const [RED, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const rect = (x, y, width, height) => ({ x, y, width, height });
const keyOf = (id) => [{ "data[0]": id, "data[1]": 0, "data[2]": 0, "data[3]": 0 }, 1n];

/** 16×8 pixels times `scale`, with boxes that count from the bottom left. */
const picture = (boxes, scale = 1, up = scale) =>
  imageOf(16 * scale, 8 * up, (column, row) => {
    const [x, y] = [column / scale, (8 * up - 1 - row) / up];
    return boxes.find(([b]) => x >= b.x && x < b.x + b.width && y >= b.y && y < b.y + b.height)?.[1] ?? CLEAR;
  });
const sheet = (boxes) => {
  const image = picture(boxes);
  const data = [...imageOf(16, 8, (x, y) => pixelOf(image, x, 7 - y)).data];
  return { type: "Texture2D", value: { ...textureValue(4, 16, 8, data), m_Name: "sheet" } };
};

/** Quads in pixels from the pivot, each with its place in the texture if the mesh stores UVs. */
function mesh(...quads) {
  const cornersOf = ({ x, y, width, height }) => [
    [x, y],
    [x, y + height],
    [x + width, y + height],
    [x + width, y],
  ];
  const positions = quads.flatMap(([quad]) => cornersOf(quad).map(([x, y]) => ({ x: x / 10, y: y / 10, z: 0 })));
  const uvs = quads.flatMap(([, uv = rect(0, 0, 0, 0)]) => cornersOf(uv).flatMap(([x, y]) => [x / 16, y / 8]));
  const indices = quads.flatMap((_, at) => [0, 1, 2, 2, 3, 0].map((index) => at * 4 + index));
  const floats = new Float32Array([...positions.flatMap(Object.values), ...uvs]);
  const m_Channels = Array.from(
    { length: 14 },
    (_, at) => ({ 0: { dimension: 3 }, 4: { stream: 1, dimension: 2 } })[at] ?? {},
  );
  return {
    old: { vertices: positions.map((pos) => ({ pos })), indices },
    current: {
      m_SubMeshes: [{ indexCount: indices.length, vertexCount: positions.length }],
      m_IndexBuffer: new Uint8Array(Uint16Array.from(indices).buffer),
      m_VertexData: { m_VertexCount: positions.length, m_Channels, m_DataSize: new Uint8Array(floats.buffer) },
    },
  };
}

/** A sprite with its pivot at the bottom left of `frame`, trimmed to `art`. */
function sprite(m_Name, frame, art, data = {}, fields = {}, era = "current") {
  const offset = { x: art.x - frame.x, y: art.y - frame.y };
  const m_RD = {
    texture: pointer(1),
    textureRect: art,
    textureRectOffset: offset,
    settingsRaw: 64,
    uvTransform: { x: 10, y: frame.x, z: 10, w: frame.y },
    ...mesh([{ ...art, ...offset }])[era],
    ...data,
  };
  const m_Offset = { x: -frame.width / 2, y: -frame.height / 2 };
  return { type: "Sprite", value: { m_Name, m_Rect: frame, m_Offset, m_PixelsToUnits: 10, m_RD, ...fields } };
}
const entry = (textureRect, data = {}) => ({
  texture: pointer(1),
  textureRect,
  settingsRaw: 3,
  downscaleMultiplier: 1,
  ...data,
});
const atlas = (entries, fields = {}) => ({
  type: "SpriteAtlas",
  value: { m_Name: "ui", m_RenderDataMap: entries.map((data, at) => [keyOf(at + 1), data]), ...fields },
});
const packed = (id, frame, art) =>
  sprite(`s${id}`, frame, art, { texture: pointer(0) }, { m_RenderDataKey: keyOf(id) });

const load = async (objects, file = {}) => (await Environment.load(buildFile(objects, file))).objects;
function put(object, image) {
  const notices: string[] = [];
  importImage(object, image, { onWarning: ({ message }) => notices.push(message) });
  return notices.join("\n");
}
const flat = (width, height, pixel) => imageOf(width, height, () => pixel);

const [WHOLE, ART, BAR] = [rect(0, 0, 16, 8), rect(6, 2, 4, 4), rect(1, 2, 14, 4)];
const [LEFT, RIGHT] = [rect(0, 0, 8, 8), rect(8, 0, 8, 8)];
const HALVES = [
  [LEFT, RED],
  [RIGHT, BLUE],
];

test.each([
  ["current", 22],
  ["old", 15],
])("a trimmed sprite with the %s mesh grows to show new art", async (era, format) => {
  const [texture, title] = await load([sheet([[ART, RED]]), sprite("title", WHOLE, ART, {}, {}, era)], { format });
  expect(put(texture, picture([[ART, BLUE]]))).toBe("");
  expect(put(texture, picture([[BAR, BLUE]]))).toMatch(/"title".* grew/);
  expect(decodeSprite(title)).toEqual(flat(14, 4, BLUE));
  expect(title.read().m_RD).toMatchObject({
    textureRect: BAR,
    textureRectOffset: { x: 1, y: 2 },
    uvTransform: { x: 10, y: 0 },
  });
});

test("a sprite that is in the way is named, as are pixels that no sprite can show", async () => {
  const other = rect(12, 2, 2, 2);
  const [texture, title] = await load([
    sheet([
      [ART, RED],
      [other, RED],
    ]),
    sprite("title", rect(2, 0, 14, 8), ART),
    sprite("dot", other, other),
  ]);
  expect(put(texture, picture([[BAR, BLUE]]))).toMatch(/"title".*"dot".* is in the way\n.*4 of the 36 new pixels/);
  expect(title.read().m_RD.textureRect).toEqual(ART);
});

test.each([0, 1, 2, 3, 4])(
  "a packed sprite with rotation %i takes a picture beyond its trimmed shape",
  async (turn) => {
    const data = entry(rect(6, 3, 2, 2), { textureRectOffset: { x: 1, y: 2 }, settingsRaw: 1 | (turn << 2) });
    const [, part] = await load([
      sheet([[data.textureRect, RED]]),
      packed(1, rect(0, 0, 5, 5), rect(1, 2, 2, 2)),
      atlas([data]),
    ]);
    const image = imageOf(5, 5, (x, y) => (x > 0 && y > 0 ? [x * 40, y * 40, 0, 255] : CLEAR));
    expect(put(part, image)).toMatch(/^[^\n]*grew[^\n]*4×4$/);
    expect(decodeSprite(part, { pad: true })).toEqual(image);
  },
);

// tests/player shows that the engine needs this.
test("a flipped sprite that grows on one side gets a new origin", async () => {
  const data = entry(rect(6, 3, 2, 2), {
    textureRectOffset: { x: 1, y: 2 },
    atlasRectOffset: { x: 5, y: 1 },
    uvTransform: { x: 10, y: 5, z: 10, w: 1 },
    settingsRaw: 1 | (2 << 2),
  });
  const [, part, ui] = await load([sheet([]), packed(1, rect(0, 0, 5, 5), rect(1, 2, 2, 2)), atlas([data])]);
  put(
    part,
    imageOf(5, 5, (x, y) => (x > 0 && y > 0 ? RED : CLEAR)),
  );
  expect(ui.read().m_RenderDataMap[0][1]).toMatchObject({
    textureRect: rect(6, 3, 4, 4),
    atlasRectOffset: { x: 5, y: 3 },
    uvTransform: { x: 10, y: 5, z: 10, w: 3 },
  });
});

test("a tightly packed sprite grows around its neighbour", async () => {
  const [own, other] = [rect(0, 0, 2, 2), rect(2, 2, 2, 2)];
  const [, part, neighbour] = await load([
    sheet([
      [own, RED],
      [other, BLUE],
    ]),
    packed(1, rect(0, 0, 4, 4), own),
    packed(2, own, own),
    atlas([entry(own, { settingsRaw: 1 }), entry(other)]),
  ]);
  expect(put(part, flat(4, 4, RED))).toMatch('goes around the Sprite "s2"');
  expect(decodeSprite(part)).toEqual(imageOf(4, 4, (x, y) => (x > 1 && y < 2 ? CLEAR : RED)));
  expect(decodeSprite(neighbour)).toEqual(flat(2, 2, BLUE));
});

test("a sprite grows with its alpha texture", async () => {
  const [, alphas, title] = await load([
    sheet([[WHOLE, BLUE]]),
    sheet([[ART, RED]]),
    sprite("title", WHOLE, ART, { alphaTexture: pointer(2) }),
  ]);
  put(alphas, picture([[BAR, RED]]));
  expect(decodeSprite(title)).toEqual(flat(14, 4, BLUE));
});

test.each([2, 0.5])("sprites follow a texture of %d times the size, and are among the changes", async (scale) => {
  const m_Border = { x: 2, y: 2, z: 4, w: 4 };
  const env = await Environment.load(
    buildFile([sheet(HALVES), sprite("red", LEFT, LEFT), sprite("blue", RIGHT, RIGHT, {}, { m_Border })]),
  );
  const blue = env.objects[2];
  const { m_VertexData } = blue.read().m_RD;
  const { changes, warnings } = await applyEdits(env, {
    name: "sheet_Texture2D.png",
    data: encodePng(picture(HALVES, scale)),
  });
  expect([changes.map(({ object }) => object.name), warnings]).toEqual([["sheet", "red", "blue"], []]);
  expect(decodeSprite(blue)).toEqual(flat(8 * scale, 8 * scale, BLUE));
  expect(blue.read()).toMatchObject({
    m_PixelsToUnits: 10 * scale,
    m_Border: { x: 2 * scale, w: 4 * scale },
    m_RD: { m_VertexData, uvTransform: { x: 10 * scale, y: 8 * scale, z: 10 * scale, w: 0 } },
  });
});

test("a rectangle that the edits give is not scaled again, and a failed edit takes its followers back", async () => {
  const env = await Environment.load(
    buildFile([sheet(HALVES), sprite("red", LEFT, LEFT), sprite("blue", RIGHT, RIGHT)]),
  );
  const [, red, blue] = env.objects;
  const [shipped, own] = [blue.raw(), rect(16, 0, 16, 16)];
  blue.write({ ...blue.read(), m_Rect: own, m_RD: { ...blue.read().m_RD, textureRect: own } });
  const edits = [
    { name: "sheet_Texture2D.png", data: encodePng(picture(HALVES, 2)) },
    { name: "blue_Sprite.dat", data: blue.raw() },
  ];
  blue.writeRaw(shipped);
  await expect(applyEdits(env, edits, { strict: true })).rejects.toThrow("were not scaled");
  expect(red.read().m_Rect).toEqual(LEFT);
  await applyEdits(env, edits);
  expect([red.read().m_Rect, blue.read().m_Rect]).toEqual([rect(0, 0, 16, 16), own]);
});

test("new proportions stretch the mesh, with a warning", async () => {
  const [texture, blue] = await load([sheet(HALVES), sprite("blue", RIGHT, RIGHT)]);
  expect(put(texture, picture(HALVES, 1, 2))).toMatch("other proportions");
  expect(decodeSprite(blue)).toEqual(flat(8, 16, BLUE));
  expect(blue.read().m_RD.uvTransform).toEqual({ x: 10, y: 8, z: 10, w: 0 });
});

test("an atlas, its variant and its sprite in another file follow, and a missing sprite is told of", async () => {
  const variant = atlas([entry(RIGHT, { texture: pointer(4), downscaleMultiplier: 0.5 })], { m_IsVariant: true });
  const env = await Environment.load([
    { name: "atlas.assets", data: buildFile([sheet(HALVES), atlas([entry(RIGHT), entry(LEFT)]), variant, sheet([])]) },
    { name: "sprite.assets", data: buildFile([packed(1, LEFT, LEFT)]) },
  ]);
  const [part] = env.ofType("Sprite");
  expect(put(env.ofType("Texture2D")[0], picture(HALVES, 2))).toMatch(/1 sprites of .* not loaded.*\n.*also packed in/);
  expect([decodeSprite(part), part.read().m_PixelsToUnits]).toEqual([flat(16, 16, BLUE), 20]);
  expect(env.ofType("SpriteAtlas")[1].read().m_RenderDataMap?.[0][1]).toMatchObject({
    textureRect: rect(16, 0, 16, 16),
    downscaleMultiplier: 0.25,
  });
});

test("a diced sprite is drawn by its UVs, follows a new size, and refuses a picture", async () => {
  const dice = mesh([LEFT, RIGHT], [RIGHT, LEFT]).current;
  const [texture, diced] = await load([sheet(HALVES), sprite("diced", WHOLE, rect(0, 0, 0, 0), dice)]);
  const swapped = [
    [LEFT, BLUE],
    [RIGHT, RED],
  ];
  expect(decodeSprite(diced)).toEqual(picture(swapped));
  expect(() => put(diced, picture(swapped))).toThrow("it is diced");
  expect(decodeTexture(texture)).toEqual(picture(HALVES));
  put(texture, picture(HALVES, 2));
  expect(decodeSprite(diced)).toEqual(picture(swapped, 2));
});

test("a sprite asset of TextMesh Pro is scaled", async () => {
  const layout = `class MonoBehaviour { PPtr<GameObject> m_GameObject; UInt8 m_Enabled align; PPtr<MonoScript> m_Script; string m_Name; PPtr<Texture> spriteSheet; vector<Glyph> m_SpriteGlyphTable }
    struct Glyph { GlyphRect m_GlyphRect }
    struct GlyphRect { int m_X, m_Y, m_Width, m_Height }`;
  const m_SpriteGlyphTable = [{ m_GlyphRect: { m_X: 8, m_Y: 1, m_Width: 4, m_Height: 6 } }];
  const [texture, script] = await load([
    sheet(HALVES),
    { type: "MonoBehaviour", layout, value: { spriteSheet: pointer(1), m_SpriteGlyphTable } },
  ]);
  expect(put(texture, picture(HALVES, 2))).toBe("");
  expect(script.read().m_SpriteGlyphTable[0].m_GlyphRect).toEqual({ m_X: 16, m_Y: 2, m_Width: 8, m_Height: 12 });
});

test("an NGUI atlas is scaled, and a font material is told of", async () => {
  const m_SavedProperties = { m_TexEnvs: [["_MainTex", { m_Texture: pointer(1) }]], m_Floats: [["_TextureWidth", 16]] };
  const layout = `class MonoBehaviour { PPtr<GameObject> m_GameObject; UInt8 m_Enabled align; PPtr<MonoScript> m_Script; string m_Name; PPtr<Material> material; vector<Part> mSprites; float mPixelSize }
    struct Part { int x, y, width, height }`;
  const [texture, , script] = await load([
    sheet(HALVES),
    { type: "Material", value: { m_Name: "text", m_SavedProperties } },
    { type: "MonoBehaviour", layout, value: { material: pointer(2), mSprites: [RIGHT], mPixelSize: 1 } },
  ]);
  expect(put(texture, picture(HALVES, 2))).toMatch(/font atlas.*"text"/);
  expect(script.read()).toMatchObject({ mSprites: [rect(16, 0, 16, 16)], mPixelSize: 0.5 });
});

test("with updateSprites off, only pixels change", async () => {
  const [texture, title] = await load([sheet([[ART, RED]]), sprite("title", WHOLE, ART)]);
  const shipped = title.raw();
  importImage(title, picture([[BAR, BLUE]]), { updateSprites: false });
  expect(decodeTexture(texture)).toEqual(picture([[ART, BLUE]]));
  importImage(texture, picture([[BAR, RED]], 2), { updateSprites: false });
  expect(decodeTexture(texture)).toEqual(picture([[BAR, RED]], 2));
  expect(title.raw()).toEqual(shipped);
});

test.each(["texture", "sprite"])("recolouring what a mesh hides, in the %s, gets a warning", async (target) => {
  const leftOnly = { ...mesh([LEFT]).current, settingsRaw: 2 };
  const [texture, title] = await load([sheet([[WHOLE, RED]]), sprite("title", WHOLE, WHOLE, leftOnly)]);
  const object = target === "texture" ? texture : title;
  const shipped = title.raw();
  expect(
    put(
      object,
      picture([
        [LEFT, BLUE],
        [RIGHT, RED],
      ]),
    ),
  ).toBe("");
  expect(put(object, picture([[WHOLE, BLUE]]))).toMatch(/64 recoloured pixels lie outside the mesh of .*"title"/);
  expect(title.raw()).toEqual(shipped);
});

test.each(["json", "dat"])("a .%s dump that resizes a texture names the sprites that stay behind", async (kind) => {
  const warningsOf = async (fields, spriteFields?) => {
    const file = buildFile([sheet(HALVES), sprite("left", LEFT, LEFT)]);
    const [env, copy] = [await Environment.load(file), await Environment.load(file)];
    const edits = [fields, spriteFields].filter(Boolean).map((change, at) => {
      const object = copy.objects[at];
      object.write({ ...object.read(), ...change });
      const data = kind === "dat" ? object.raw() : new TextEncoder().encode(toJson(dumpOf(object)));
      return { name: `${object.name}_${object.type}.${kind}`, data };
    });
    return (await applyEdits(env, edits)).warnings.map(({ message }) => message).join("\n");
  };
  const turned = { m_Width: 8, m_Height: 16 };
  expect(await warningsOf(turned)).toMatch(/from 16×8 to 8×16, but the rectangles of the Sprite "left"/);
  expect(await warningsOf({ m_ColorSpace: 1, m_IsReadable: true })).toBe("");
  expect(await warningsOf(turned, { m_Rect: rect(0, 0, 4, 16) })).toBe("");
});

test("a history undoes and redoes a new picture together with the sprites that followed it", async () => {
  const box = rect(2, 2, 4, 4);
  const env = await Environment.load(buildFile([sheet([[box, RED]]), sprite("box", box, box)]));
  const stateOf = () => [env.objects.map((object) => object.raw()), decodeSprite(env.objects[1])];
  const history = new EditHistory(env);
  const before = stateOf();
  history.record("Larger", () => importImage(env.objects[0], picture([[box, BLUE]], 2), { onWarning: () => {} }));
  const after = stateOf();
  expect([before[1].width, after[1].width]).toEqual([4, 8]);
  expect(history.differences(0).map(({ type }) => type)).toEqual(["Texture2D", "Sprite"]);
  history.undo();
  expect(stateOf()).toEqual(before);
  history.redo();
  expect(stateOf()).toEqual(after);
});
