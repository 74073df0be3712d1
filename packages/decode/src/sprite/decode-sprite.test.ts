import { Environment } from "@unity-asset-kit/environment";
import { describe, expect, test, vi } from "vitest";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import { decodeSprite } from "./decode-sprite";
import { coverageOf } from "./mask";
import { TextureCache } from "./texture-cache";

const [PACKED, RECTANGLE] = [1, 2];
const KEY = [{ "data[0]": 7, "data[1]": 0, "data[2]": 0, "data[3]": 9 }, 21300000n];
const rect = (x, y, width, height) => ({ x, y, width, height });

/** A picture is rows of letters, top first: each is a pixel's red, and "." is clear. */
function texture(picture: string, fields = {}) {
  const rows = picture.split(" ").reverse();
  const pixels = [...rows.join("")].flatMap((letter) => [letter.charCodeAt(0), 0, 0, 255]);
  const size = { m_Width: rows[0].length, m_Height: rows.length, m_MipCount: 1, m_ImageCount: 1 };
  return { type: "Texture2D", value: { ...size, m_TextureFormat: 4, "image data": pixels, ...fields } };
}

function pictureOf({ width, height, data }) {
  const letter = (at) => (data[at * 4 + 3] ? String.fromCharCode(data[at * 4]) : ".");
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => letter(y * width + x)).join(""),
  ).join(" ");
}

const SHEET = texture("abcd efgh ijkl mnop");
const PLACE = { texture: pointer(2), textureRect: rect(1, 1, 3, 2), settingsRaw: RECTANGLE };

const sprite = (data = {}, fields = {}) => ({
  type: "Sprite",
  value: {
    m_Rect: rect(0, 0, 3, 2),
    m_PixelsToUnits: 10,
    m_RenderDataKey: KEY,
    m_RD: { ...PLACE, ...data },
    ...fields,
  },
});
const packedSprite = (fields = {}) => sprite({ texture: pointer(0) }, { m_AtlasTags: ["ui"], ...fields });
const atlas = (data = {}, fields = {}) => ({
  type: "SpriteAtlas",
  value: { m_RenderDataMap: [[KEY, { ...PLACE, textureRect: rect(0, 0, 2, 1), ...data }]], ...fields },
});

/** One triangle, in the forms of both before and after 5.6. */
function triangle(...corners: number[][]) {
  const floats = new Float32Array(corners.flatMap(([x, y]) => [x / 10, y / 10, 0]));
  const m_Channels = [{ dimension: 3 }];
  return {
    old: { vertices: corners.map(([x, y]) => ({ pos: { x: x / 10, y: y / 10, z: 0 } })), indices: [0, 1, 2] },
    current: {
      m_SubMeshes: [{ indexCount: 3, vertexCount: 3 }],
      m_IndexBuffer: [0, 0, 1, 0, 2, 0],
      m_VertexData: { m_VertexCount: 3, m_Channels, m_DataSize: new Uint8Array(floats.buffer) },
    },
  };
}

const first = async (objects, file = {}, load = {}) =>
  (await Environment.load(buildFile(objects, file), load)).objects[0];
const draw = async (objects, options = {}, file = {}) => pictureOf(decodeSprite(await first(objects, file), options));

describe("the rectangle", () => {
  test.each([
    [rect(1, 1, 3, 2), "fgh jkl"],
    [rect(1.6, 0.7, 0.6, 0.5), "jk no"],
    [rect(0.9999, 1, 1.0002, 1), "j"],
    [rect(3, 3, 2, 2), ".. d."],
    [rect(1, 1, 0, 0), ""],
  ])("%o", async (textureRect, expected) => {
    expect(await draw([sprite({ textureRect }), SHEET])).toBe(expected);
  });

  test.each([
    [1, "hgf lkj"],
    [2, "jkl fgh"],
    [3, "lkj hgf"],
    [4, "hl gk fj"],
  ])("rotation %i is undone, but only if the sprite is packed", async (rotation, expected) => {
    const settingsRaw = RECTANGLE | (rotation << 2);
    expect(await draw([sprite({ settingsRaw: settingsRaw | PACKED }), SHEET])).toBe(expected);
    expect(await draw([sprite({ settingsRaw }), SHEET])).toBe("fgh jkl");
  });

  test("pad puts it at its offset in m_Rect", async () => {
    const trimmed = sprite(
      { textureRect: rect(1.25, 1, 1.5, 2), textureRectOffset: { x: 2.25, y: 1 } },
      { m_Rect: rect(9, 9, 5, 3) },
    );
    expect(await draw([trimmed, SHEET], { pad: true })).toBe("..fg. ..jk. .....");
  });

  test("a scaled-down atlas is enlarged", async () => {
    const scaled = sprite({ textureRect: rect(0, 0, 4, 1), downscaleMultiplier: 0.5 });
    expect(await draw([scaled, texture("ae")])).toBe("abde");
  });
});

describe("tight packing", () => {
  const { old, current } = triangle([-2, -1], [2, -1], [-2, 3]);
  const place = { textureRect: rect(0, 0, 4, 4), textureRectOffset: { x: 1, y: 1 }, settingsRaw: PACKED };
  const frame = { m_Rect: rect(0, 0, 6, 8) };
  const pivot = { ...frame, m_Pivot: { x: 0.5, y: 0.25 } };

  test("keeps the pixels inside the mesh", async () => {
    expect(await draw([sprite({ ...place, ...current }, pivot), SHEET])).toBe("a... ef.. ijk. mnop");
  });

  test("refuses a mesh that is drawn over and over", () => {
    const outline = Float64Array.from({ length: 6000 }, (_, at) => [0, 0, 1024, 0, 0, 1024][at % 6]);
    expect(() => coverageOf(outline, 512, 512)).toThrow("times over");
  });

  test("masks after the flip", async () => {
    const flipped = sprite({ ...place, ...current, settingsRaw: PACKED | (1 << 2) }, pivot);
    expect(await draw([flipped, SHEET])).toBe("d... hg.. lkj. ponm");
  });

  test.each(["4.3.4f1", "5.3.1f1"])("in %s, with a vertex list and no pivot", async (unityVersion) => {
    const value = { ...frame, m_PixelsToUnits: 10, m_Offset: { x: 0, y: -2 }, m_RD: { ...PLACE, ...place, ...old } };
    const { m_MipCount, ...early } = SHEET.value;
    const sheet = unityVersion < "5" ? { ...SHEET, value: early } : SHEET;
    expect(await draw([{ type: "Sprite", value }, sheet], {}, { unityVersion })).toBe("a... ef.. ijk. mnop");
  });

  test("from 6000.6, takes the mesh that the atlas holds", async () => {
    const objects = [packedSprite(pivot), SHEET, atlas({ ...place, "*spriteInstanceData": current })];
    expect(await draw(objects, {}, { unityVersion: "6000.6.0f1" })).toBe("a... ef.. ijk. mnop");
  });
});

test.each([
  ["red", texture("AB CD"), [65, 66, 67, 68]],
  ["a smaller one", texture("A"), [65, 65, 65, 65]],
  ["Alpha8", texture("AB CD", { m_TextureFormat: 1, "image data": [3, 4, 1, 2] }), [1, 2, 3, 4]],
])("an alpha texture gives alpha: %s", async (_, alphas, expected) => {
  const entry = atlas({ textureRect: rect(0, 0, 2, 2), alphaTexture: pointer(3) });
  const image = decodeSprite(await first([packedSprite(), texture("ab cd"), alphas, entry]));
  expect(pictureOf(image)).toBe("ab cd");
  expect([...image.data.filter((_, at) => at % 4 === 3)]).toEqual(expected);
});

describe("atlases", () => {
  test("the named atlas comes before the sprite's own texture, unless it lacks the key", async () => {
    const named = sprite({}, { m_SpriteAtlas: pointer(3) });
    expect(await draw([named, SHEET, atlas()])).toBe("mn");
    expect(await draw([named, SHEET, atlas({}, { m_RenderDataMap: [] })])).toBe("fgh jkl");
  });

  test("a master comes before a variant", async () => {
    const variant = atlas({ textureRect: rect(0, 3, 1, 1) }, { m_IsVariant: true });
    expect(await draw([packedSprite({ m_SpriteAtlas: pointer(3) }), SHEET, variant, atlas()])).toBe("mn");
    expect(await draw([packedSprite(), SHEET, variant])).toBe("a");
  });

  test.each([pointer(1, 1), pointer(0)])(
    "one in another file is found once that is loaded: %o",
    async (m_SpriteAtlas) => {
      const env = await Environment.load(buildFile([packedSprite({ m_SpriteAtlas })], { externals: ["atlas.assets"] }));
      const [object] = env.objects;
      expect(() => decodeSprite(object)).toThrow(/\(Sprite\): its atlas "ui" was not found\. Load/);
      await env.add({ name: "atlas.assets", data: buildFile([atlas(), SHEET]) });
      expect(pictureOf(decodeSprite(object))).toBe("mn");
    },
  );

  test("a broken atlas fails no other's sprites", async () => {
    const broken = { type: "SpriteAtlas", data: new Uint8Array(3) };
    expect(await draw([packedSprite(), SHEET, broken, atlas()])).toBe("mn");
    await expect(draw([packedSprite(), SHEET, broken])).rejects.toThrow("an atlas could not be read");
  });
});

test("a sprite without a texture is empty", async () => {
  expect(await draw([sprite({ texture: pointer(0) })])).toBe("");
});

describe("the cache", () => {
  test("decodes a texture once, hands out copies, and belongs to one environment", async () => {
    const env = await Environment.load(buildFile([sprite({ textureRect: rect(0, 0, 4, 4) }), SHEET, sprite()]));
    const read = vi.spyOn(env.objects[1], "read");
    decodeSprite(env.objects[0]).data.fill(0);
    expect(pictureOf(decodeSprite(env.objects[2]))).toBe("fgh jkl");
    expect(read).toHaveBeenCalledTimes(1);
    expect(await draw([sprite(), texture("ABCD EFGH IJKL MNOP")])).toBe("FGH JKL");
  });

  test("is dropped when the environment changes", async () => {
    const env = await Environment.load(buildFile([sprite(), SHEET]));
    const [object, sheet] = env.objects;
    decodeSprite(object);
    const read = vi.spyOn(sheet, "read");
    await env.add({ name: "more.assets", data: buildFile([SHEET]) });
    decodeSprite(object);
    expect(read).toHaveBeenCalledTimes(1);
  });

  test("lets the least recently used go", async () => {
    const [a, b, c] = (await Environment.load(buildFile([SHEET, SHEET, SHEET]))).objects;
    const cache = new TextureCache(128);
    const [imageA, imageB] = [a, b, a, c].map((each) => cache.imageOf(each));
    expect(cache.imageOf(a)).toBe(imageA);
    expect(cache.imageOf(b)).not.toBe(imageB);
  });
});

test.each([
  [{ texture: pointer(9) }, "NOT_FOUND", "its texture, object 9"],
  [{ alphaTexture: pointer(9) }, "NOT_FOUND", "its alpha texture, object 9"],
  [{ texture: pointer(1) }, "CORRUPT", "its texture is a Sprite"],
  [{ textureRect: rect(0, Number.NaN, 1, 1) }, "CORRUPT", "not finite"],
  [{ textureRect: rect(4, 0, 1, 1) }, "CORRUPT", "outside its texture"],
  [{ textureRect: rect(0, 0, 1e6, 1e6) }, "LIMIT", "limits.pixels"],
  [{ textureRect: rect(0, 0, 0, 1e30) }, "LIMIT", "limits.pixels"],
  [{ settingsRaw: PACKED | (9 << 2) }, "UNSUPPORTED", "rotation 9"],
  [{ settingsRaw: 0, ...triangle([0, 0], [1, 1], [Infinity, 0]).current }, "CORRUPT", "its mesh"],
])("refusal %#", async (data, code, message) => {
  await expect(draw([sprite(data), SHEET])).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
});
