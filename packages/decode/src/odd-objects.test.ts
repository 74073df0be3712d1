// Objects that are readable, but not as Unity writes them.

import { encodeLz4 } from "@unity-asset-kit/compression";
import { leafNode, parseUnityVersion, type TypeTreeNode } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { builtinLayout } from "@unity-asset-kit/layouts";
import { expect, test } from "vitest";
import { buildFile, pointer, SAMPLE_VERSION, type SampleObject } from "../../../tests/samples/build-file";
import {
  ANIMATOR,
  animated,
  CLIP,
  children,
  drawn,
  father,
  node,
  ROOT,
  triangle,
} from "../../../tests/samples/build-model";
import { exportObject } from "./export-object";

async function exported(objects: SampleObject[], id = 1, limits = {}) {
  const env = await Environment.load({ name: "odd.assets", data: buildFile(objects) }, { limits });
  return exportObject(env.object(BigInt(id)));
}

const times = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));
const odd = (type: string, fields: string, value = {}, structs = "") => ({
  type,
  value,
  layout: `class ${type} { ${fields} }\n${structs}`,
});

test.each([
  odd("TextAsset", "int m_Other"),
  odd("Sprite", "int m_Rect, m_RD", { m_Rect: 1, m_RD: 1 }),
  odd("Mesh", "int m_IndexBuffer"),
  odd("Shader", "int m_ParsedForm", { m_ParsedForm: 1 }),
  odd("VideoClip", "int m_ExternalResources", { m_ExternalResources: 1 }),
  odd("AudioClip", "int m_Resource", { m_Resource: 1 }),
  odd("GameObject", "int m_Component"),
])("a $type with other fields is refused by name", async (object) => {
  const message = expect.stringContaining(`odd.assets#1 (${object.type})`);
  await expect(exported([object])).rejects.toMatchObject({ name: "UnityError", message });
});

test("a clip with other fields is refused while its model is written", async () => {
  const clip = { ...odd("AnimationClip", "int m_PositionCurves"), pathId: CLIP };
  await expect(exported(animated({}, ANIMATOR).with(1, clip), ROOT)).rejects.toMatchObject({ code: "LAYOUT_MISMATCH" });
});

const FAKE = "struct Fake { int length }";
const huge = { length: 2 ** 30 };

test.each([
  odd("AudioClip", "int m_AudioData", { m_AudioData: 2 ** 30 }),
  odd("Texture2D", "int m_Width; Fake m_PlatformBlob", { m_PlatformBlob: huge }, FAKE),
  odd(
    "Shader",
    "int m_ParsedForm; vector<UInt8> compressedBlob; Fake platforms",
    { m_ParsedForm: 1, platforms: huge },
    FAKE,
  ),
  odd(
    "TerrainData",
    "Map m_Heightmap",
    { m_Heightmap: { m_Resolution: 2 ** 15, m_Heights: huge } },
    `struct Map { int m_Resolution; Fake m_Heights }\n${FAKE}`,
  ),
])("in a $type, a number does not pass for that many elements", async (object) => {
  await expect(exported([object])).rejects.toThrow("is not an array of numbers");
});

test("a shader's segments count together, though they share their bytes", async () => {
  const compressedBlob = encodeLz4(new Uint8Array(10_000));
  const value = {
    platforms: [4],
    offsets: [times(20, () => 0)],
    compressedLengths: [times(20, () => compressedBlob.length)],
    decompressedLengths: [times(20, () => 10_000)],
    compressedBlob,
  };
  await expect(exported([{ type: "Shader", value }], 1, { decompressedBytes: 1e5 })).rejects.toThrow(
    "limits.decompressedBytes",
  );
});

const chain = (components: object) =>
  times(100, (at) =>
    node(
      ROOT + at * 10,
      "link",
      { ...children(ROOT + at * 10 + 10), ...father(ROOT + at * 10 - 10) },
      { ...drawn(), ...components },
    ),
  ).flat();
const m_Shapes = { shapes: times(10, () => ({})), channels: [{ frameCount: 10 }] };

test.each([
  [
    "nested animations",
    [triangle(), { type: "AnimationClip", pathId: CLIP }, ...chain({ Animation: { m_Animation: pointer(CLIP) } })],
  ],
  ["nested static batches", [triangle(), ...chain(drawn({ m_StaticBatchInfo: { subMeshCount: 1 } }))]],
  [
    "morph targets of submeshes",
    [triangle({ m_Shapes, m_SubMeshes: times(10, () => ({ indexCount: 3 })) }), ...node(ROOT, "root", {}, drawn())],
  ],
])("work that grows with the square of a model is limited: %s", async (_, objects) => {
  await expect(exported(objects, ROOT, { arrayLength: 4000 })).rejects.toThrow("limits.arrayLength");
  expect(await exported(objects, ROOT)).toMatchObject([{ extension: "glb" }]);
});

test("a vertex channel cannot ask for a billion streams", async () => {
  const structs = `struct Data { int m_VertexCount; vector<Channel> m_Channels; vector<UInt8> m_DataSize }
    struct Channel { int stream, offset, format, dimension }`;
  const m_VertexData = { m_VertexCount: 1, m_Channels: [{ stream: 2 ** 30, dimension: 3 }] };
  const fields = "Data m_VertexData; vector<Channel> m_SubMeshes; vector<UInt8> m_IndexBuffer";
  const mesh = odd("Mesh", fields, { m_VertexData }, structs);
  await expect(exported([mesh])).rejects.toThrow("is in stream");
});

test("a blend shape whose name is a 64-bit number is written under its digits", async () => {
  const usual = builtinLayout(43, parseUnityVersion(SAMPLE_VERSION));
  const retype = (each: TypeTreeNode): TypeTreeNode =>
    each.name === "name" ? leafNode("SInt64", "name", 8) : { ...each, children: each.children.map(retype) };
  const mesh = triangle({ m_Shapes: { shapes: [{}], channels: [{ name: 77n, frameCount: 1 }] } });
  const [{ data }] = await exported([{ ...mesh, layout: retype(usual) }]);
  expect(Buffer.from(data).toString()).toContain('"targetNames":["77"]');
});
