import { WebIO } from "@gltf-transform/core";
import { decodePng } from "@unity-asset-kit/encode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import { drawn, MATERIAL, node, painted, ROOT, TEXTURE, triangle } from "../../../../tests/samples/build-model";
import { validateGlb } from "../../../../tests/samples/validate-glb";
import { exportModel } from "./export-model";

/** Every slot holds the same texture of one pixel. The results are what a glTF viewer computes. */
async function shaded(slots: string[], pixel: number[], floats: object, keywords: string[] = []) {
  const [, texture] = painted("map");
  const m_SavedProperties = {
    m_TexEnvs: slots.map((name) => [name, { m_Texture: pointer(TEXTURE), m_Scale: { x: 1, y: 1 } }]),
    m_Floats: Object.entries(floats),
  };
  const env = await Environment.load(
    buildFile([
      triangle(),
      { type: "Material", pathId: MATERIAL, value: { m_SavedProperties, m_ValidKeywords: keywords } },
      { ...texture, value: { ...texture.value, "image data": Uint8Array.from(pixel) } },
      ...node(ROOT, "root", {}, drawn({ m_Materials: [pointer(MATERIAL)] })),
    ]),
  );
  const warnings = [];
  const [{ data }] = await exportModel(env.object(BigInt(ROOT)), {
    onWarning: ({ message }) => warnings.push(message),
  });
  expect((await validateGlb(data)).errors).toEqual([]);
  const [material] = (await new WebIO().readBinary(data)).getRoot().listMaterials();
  const channel = (map, at) => (map ? decodePng(map.getImage(), env.files[0].limits).data[at] / 255 : 1);
  return {
    warnings,
    metallic: material.getMetallicFactor() * channel(material.getMetallicRoughnessTexture(), 2),
    smoothness: 1 - material.getRoughnessFactor() * channel(material.getMetallicRoughnessTexture(), 1),
    occlusion: 1 + material.getOcclusionStrength() * (channel(material.getOcclusionTexture(), 0) - 1),
    normalScale: material.getNormalScale(),
  };
}

const PIXEL = [51, 102, 0, 204];
const OPAQUE = [51, 102, 0, 255];
const METAL = ["_MetallicGlossMap"];
const REMAPS = { _SmoothnessRemapMin: 0.25, _SmoothnessRemapMax: 0.5, _AORemapMin: 0.5, _MetallicRemapMax: 0.5 };

test.each([
  ["Standard sliders", [], PIXEL, { _Metallic: 0.3, _Glossiness: 0.7 }, [], { metallic: 0.3, smoothness: 0.7 }],
  ["a Standard map", METAL, PIXEL, { _GlossMapScale: 0.5, _Glossiness: 0.1 }, [], { metallic: 0.2, smoothness: 0.4 }],
  ["a URP map", METAL, PIXEL, { _Smoothness: 0.25, _GlossMapScale: 0 }, [], { metallic: 0.2, smoothness: 0.2 }],
  ["a scaled map without alpha", METAL, OPAQUE, { _GlossMapScale: 0.1 }, [], { smoothness: 0.1 }],
  [
    "smoothness in the albedo",
    ["_MainTex"],
    PIXEL,
    { _Metallic: 0.3, _GlossMapScale: 0.5 },
    ["_SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A"],
    { metallic: 0.3, smoothness: 0.4 },
  ],
  ["a specular map", ["_SpecGlossMap"], PIXEL, { _Metallic: 1 }, ["_SPECGLOSSMAP"], { metallic: 0, smoothness: 0.8 }],
  ["an HDRP mask", ["_MaskMap"], PIXEL, REMAPS, [], { metallic: 0.1, smoothness: 0.45, occlusion: 0.7 }],
  [
    "strengths",
    ["_BumpMap", "_OcclusionMap"],
    PIXEL,
    { _BumpScale: 0.1, _OcclusionStrength: 0.5 },
    [],
    { normalScale: 0.1, occlusion: 0.7 },
  ],
])("%s", async (_, slots, pixel, floats, keywords, expected) => {
  const found = await shaded(slots, pixel, floats, keywords);
  for (const [name, value] of Object.entries(expected)) expect(found[name], name).toBeCloseTo(value, 2);
  expect(found.warnings).toEqual([]);
});

test("a metallic map without alpha is no mirror", async () => {
  const { smoothness, warnings } = await shaded(METAL, OPAQUE, { _GlossMapScale: 1, _Glossiness: 0.3 });
  expect(smoothness).toBeCloseTo(0.3);
  expect(warnings).toEqual([expect.stringContaining("no smoothness in its alpha")]);
});

test.each([
  ["Windows", 19, []],
  ["the PS4", 31, [expect.stringContaining("PS4 textures may be tiled")]],
])("a model from %s warns if its textures may be scrambled", async (_, platform, expected) => {
  const objects = [
    triangle(),
    ...painted("map"),
    ...node(ROOT, "root", {}, drawn({ m_Materials: [pointer(MATERIAL)] })),
  ];
  const env = await Environment.load(buildFile(objects, { platform }));
  const warnings = [];
  await exportModel(env.object(BigInt(ROOT)), { onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual(expected);
});
