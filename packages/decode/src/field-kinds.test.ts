import { defaultValue, objectShape, type Shape } from "@unity-asset-kit/binary";
import { classIdOf, DEFAULT_LIMITS, parseUnityVersion } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { builtinLayout } from "@unity-asset-kit/layouts";
import { expect, test } from "vitest";
import { buildFile } from "../../../tests/samples/build-file";
import { AUDIO_CLIP_FIELDS } from "./audio/clip-bytes";
import { checkFields, either, list, NUMBER, pair, struct, TEXT } from "./field-kinds";
import { inObject } from "./in-object";
import { MESH_FIELDS } from "./mesh/mesh-fields";
import { MODEL_FIELDS } from "./model/model-fields";
import { PARSED_SHADER_FIELDS, STORED_SHADER_FIELDS } from "./shader/shader-fields";
import { ATLAS_FIELDS, OLD_SPRITE_MESH, SPRITE_FIELDS, SPRITE_MESH } from "./sprite/sprite-fields";
import { FONT_FIELDS, TERRAIN_FIELDS, TEXT_ASSET_FIELDS, VIDEO_FIELDS } from "./stored-files";
import { TEXTURE_FIELDS, TEXTURE_TYPES } from "./texture/stored-texture";

const rows = struct({ rows: list(pair(TEXT, struct({ "x, y?": either(NUMBER, TEXT) }))) });

test.each([
  [{}, "rows is missing"],
  [{ rows: new Uint8Array(1) }, "rows is not a list"],
  [{ rows: [[1, { x: 1 }]] }, "rows[0][0] is not a string"],
  [
    {
      rows: [
        ["a", { x: "1" }],
        ["b", { x: 1, y: 2n }],
      ],
    },
    "rows[1][1].y is not a number",
  ],
])("case %# is refused by the path of its field", (value, fault) => {
  const expected = { code: "LAYOUT_MISMATCH", message: expect.stringContaining(`its field ${fault}`) };
  expect(() => checkFields(value, rows)).toThrow(expect.objectContaining(expected));
});

test("a decoder's own TypeError is not put down to the file", async () => {
  const [object] = (await Environment.load(buildFile([{ type: "TextAsset" }]))).objects;
  expect(() => inObject(object, () => object.read().absent.length)).toThrow(TypeError);
});

/** A value with one element in each list, so that every field is there to be checked. */
function fullValue(shape: Shape): unknown {
  if (shape.kind === "array") return [fullValue(shape.element)];
  if (shape.kind === "pair") return shape.fields.map((half) => fullValue(half.shape));
  if (shape.kind === "struct") return Object.fromEntries(shape.fields.map((each) => [each.key, fullValue(each.shape)]));
  return defaultValue({ ...shape.node, type: "Base", children: [shape.node], typeFlags: 0 })[shape.node.name];
}

const DECLARED = {
  ...MODEL_FIELDS,
  ...Object.fromEntries(TEXTURE_TYPES.map((type) => [type, TEXTURE_FIELDS])),
  AudioClip: AUDIO_CLIP_FIELDS,
  Font: FONT_FIELDS,
  Mesh: MESH_FIELDS,
  MovieTexture: VIDEO_FIELDS,
  Shader: (value) => (value.m_ParsedForm ? PARSED_SHADER_FIELDS : STORED_SHADER_FIELDS)(value),
  Sprite: (value) => SPRITE_FIELDS(value) ?? (value.m_RD.m_VertexData ? SPRITE_MESH : OLD_SPRITE_MESH)(value.m_RD),
  SpriteAtlas: ATLAS_FIELDS,
  TerrainData: TERRAIN_FIELDS,
  TextAsset: TEXT_ASSET_FIELDS,
  VideoClip: VIDEO_FIELDS,
};
const VERSIONS = [2, 3, 4, 5, 2017, 2018, 2019, 2020, 2021, 2022, 2023, 6000].flatMap((major) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((minor) => `${major}.${minor}.0f1`),
);

// There is no built-in layout of a ProceduralMaterial, which begins with the fields of a Material.
const DESCRIBED = Object.entries(DECLARED).filter(([type]) => type !== "ProceduralMaterial");

test.each(DESCRIBED)("the fields declared for %s are those of every version", (type, kind) => {
  const layouts = VERSIONS.map((version) => [version, builtinLayout(classIdOf(type), parseUnityVersion(version))]);
  const faults = layouts.flatMap(([version, layout]) => {
    const fault = layout && kind(fullValue(objectShape(layout, DEFAULT_LIMITS)));
    return fault ? `${version}: ${fault}` : [];
  });
  expect(faults.join("; ")).toBe("");
  expect(layouts.some(([, layout]) => layout)).toBe(true);
});
