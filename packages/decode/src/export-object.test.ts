import { encodeLz4 } from "@unity-asset-kit/compression";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { archivePath, buildBundle } from "../../../tests/samples/build-bundle";
import { buildFile, type SampleFile, type SampleObject } from "../../../tests/samples/build-file";
import { programBlob } from "../../../tests/samples/build-shader";
import { fromJson } from "./dump/json";
import { checkDump } from "./dump/json-dump";
import { type ExportOptions, exportObject } from "./export-object";

const bytes = (text: string) => Uint8Array.from(Buffer.from(text, "latin1"));
const text = (data: Uint8Array) => Buffer.from(data).toString();
const ints = (...numbers: number[]) => new Uint8Array(Int32Array.from(numbers).buffer);

async function exported(object: SampleObject, file?: SampleFile, options?: ExportOptions) {
  return exportObject((await Environment.load(buildFile([object], file))).objects[0], options);
}

test("a TextAsset keeps bytes that are no UTF-8, and the extension of its own path", async () => {
  const env = await Environment.load(
    buildBundle([
      { type: "TextAsset", containerPath: "assets/a.csv", value: { m_Name: "A", m_Script: "\ufeffx\udcff\r\n" } },
      { type: "TextAsset", value: { m_Name: "b", m_Script: "\0\x01" } },
      { type: "TextAsset", value: { m_Name: "c" } },
    ]),
  );
  expect((await Promise.all(env.ofType("TextAsset").map((object) => exportObject(object)))).flat()).toEqual([
    { name: "A", extension: "csv", kind: "text", data: bytes("\xef\xbb\xbfx\xff\r\n") },
    { name: "b", extension: "bytes", kind: "text", data: bytes("\0\x01") },
    { name: "c", extension: "txt", kind: "text", data: bytes("") },
  ]);
});

test.each([
  ["\0\x01\0\0", "ttf"],
  ["OTTO", "otf"],
  ["", "json"],
])("a Font that starts with %j is a %s", async (start, extension) => {
  expect(await exported({ type: "Font", value: { m_FontData: bytes(start) } })).toMatchObject([{ extension }]);
});

test("a transcoded video is named by its content, and a missing resource by its name", async () => {
  const resource = bytes("..\x1aE\xdf\xa3film");
  const m_ExternalResources = { m_Source: archivePath("sample", ".resS"), m_Offset: 2n, m_Size: 8n };
  const clip = { type: "VideoClip", value: { m_OriginalPath: "Assets/a.mp4", m_ExternalResources } };
  const [video] = (await Environment.load(buildBundle([clip], { resource }))).ofType("VideoClip");
  expect(await exportObject(video)).toMatchObject([{ extension: "webm", kind: "video", data: resource.subarray(2) }]);
  await expect(exported(clip)).rejects.toThrow(/VideoClip.*CAB-sample\.resS/);
  const movie = { type: "MovieTexture", value: { m_MovieData: bytes("OggS") } };
  expect(await exported(movie, { format: 17 })).toMatchObject([{ extension: "ogv", data: bytes("OggS") }]);
});

test("terrain heights span 16 bits, and must fill the terrain", async () => {
  const terrain = (m_Resolution: number) =>
    exported({ type: "TerrainData", value: { m_Heightmap: { m_Heights: [0, 16383, 32766, 1], m_Resolution } } });
  expect(await terrain(2)).toMatchObject([{ extension: "raw", data: bytes("\0\0\0\x80\xff\xff\x02\0") }]);
  await expect(terrain(3)).rejects.toThrow("4 heights, not 3 by 3");
});

test("the heights of a terrain from before 2018.3, which are stored along z, are written along x", async () => {
  const m_Heightmap = { m_Heights: [0, 16383, 32766, 1], m_Width: 2, m_Height: 2 };
  const [file] = await exported({ type: "TerrainData", value: { m_Heightmap } }, { unityVersion: "2017.4.1f1" });
  expect(file.data).toEqual(bytes("\0\0\xff\xff\0\x80\x02\0"));
});

test("another class is a dump, and without a layout its bytes and a warning", async () => {
  const [file] = await exported({ type: "Material", value: { m_Name: "m", m_Shader: { m_PathID: 2n ** 62n + 1n } } });
  expect(String(checkDump(fromJson(text(file.data))).value.m_Shader.m_PathID)).toBe("4611686018427387905");
  const codes: string[] = [];
  const unknown = { type: "AnnotationManager", data: ints(7), layout: "class AnnotationManager { int a }" };
  const files = await exported(unknown, { hasTypeTrees: false }, { onWarning: ({ code }) => codes.push(code) });
  expect(files).toMatchObject([{ extension: "bin", kind: "raw", data: ints(7) }]);
  expect(codes).toEqual(["NO_LAYOUT"]);
});

test("an empty texture gives nothing, and a cube map its six faces", async () => {
  expect(await exported({ type: "Texture2D" })).toEqual([]);
  const value = { m_Name: "sky", m_Width: 1, m_Height: 1, m_TextureFormat: 4, "image data": new Uint8Array(24) };
  const faces = await exported({ type: "Cubemap", value }, {}, { mip: 3 });
  expect(faces.map(({ name }) => name)).toEqual(["sky_+x", "sky_-x", "sky_+y", "sky_-y", "sky_+z", "sky_-z"]);
});

test("the programs of a 5.4 shader are put back in its text", async () => {
  const blob = programBlob([201510240, 5, 0, 0, 0, 0], "void main() {}", false);
  const value = { m_Script: "{ GpuProgramIndex 0 }", decompressedSize: blob.length, m_SubProgramBlob: encodeLz4(blob) };
  const [file] = await exported({ type: "Shader", value }, { format: 15 });
  expect(text(file.data)).toBe('{ "void main() {}" }');
});

test("a parsed shader lists properties, state and text programs, with bytecode beside it", async () => {
  const blobs = [
    programBlob([202012090, 4, 0, 0, 0, 0, 0], "void main() {}", true),
    programBlob([202012090, 15, 0, 0, 0, 0, 0], "\x01\x02DXBC\0", true),
  ];
  const packed = blobs.map((blob) => encodeLz4(blob));
  const m_State = { zWrite: { name: "_ZWrite" }, culling: { val: 1 } };
  const progVertex = { m_PlayerSubPrograms: [[{ m_GpuProgramType: 4 }, { m_GpuProgramType: 15 }]] };
  const property = {
    m_Name: "_Cut",
    m_Description: "Cut",
    m_Type: 3,
    m_Flags: 1,
    "m_DefValue[0]": 0.1,
    "m_DefValue[2]": 1,
  };
  const value = {
    m_ParsedForm: {
      m_Name: "A/B",
      m_PropInfo: { m_Props: [property] },
      m_SubShaders: [{ m_Passes: [{ m_State, progVertex }] }],
    },
    platforms: [9, 4],
    offsets: [[0], [packed[0].length]],
    compressedLengths: packed.map(({ length }) => [length]),
    decompressedLengths: blobs.map(({ length }) => [length]),
    compressedBlob: Buffer.concat(packed),
  };
  const [shader, ...programs] = await exported({ type: "Shader", value });
  for (const line of [
    '[HideInInspector] _Cut ("Cut", Range(0, 1)) = 0.1',
    "ZWrite [_ZWrite]",
    "Cull Front",
    "void main() {}",
    "A_B_d3d11_0.dxbc",
  ]) {
    expect(text(shader.data)).toContain(line);
  }
  expect(programs).toMatchObject([{ name: "A/B_d3d11_0", extension: "dxbc", data: bytes("DXBC\0") }]);
  const cut = { ...value, compressedBlob: packed[0] };
  await expect(exported({ type: "Shader", value: cut })).rejects.toMatchObject({ code: "TRUNCATED" });
});

test.each([
  ["is in the blob", { m_GpuProgramType: 4, m_BlobIndex: 0 }, 0],
  ["is past the end of the blob", { m_GpuProgramType: 4, m_BlobIndex: 7 }, 1],
  ["is of another type than the blob's entry", { m_GpuProgramType: 3, m_BlobIndex: 0 }, 1],
  ["is for a platform that the shader lacks", { m_GpuProgramType: 15, m_BlobIndex: 0 }, 1],
])("a shader variant whose program %s", async (_, variant, missing) => {
  const blob = programBlob([202012090, 4, 0, 0, 0, 0, 0], "void main() {}", true);
  const compressedBlob = encodeLz4(blob);
  const progVertex = { m_PlayerSubPrograms: [[{ m_GpuProgramType: 4 }, variant], [variant]] };
  const value = {
    m_ParsedForm: { m_SubShaders: [{ m_Passes: [{ progVertex }] }] },
    platforms: [9],
    offsets: [[0]],
    compressedLengths: [[compressedBlob.length]],
    decompressedLengths: [[blob.length]],
    compressedBlob,
  };
  const warnings: unknown[] = [];
  const [shader] = await exported({ type: "Shader", value }, {}, { onWarning: (warning) => warnings.push(warning) });
  const warning = { code: "NOT_FOUND", message: expect.stringContaining("no program for 1 of its variants") };
  expect(warnings).toEqual(Array(missing).fill(warning));
  expect(text(shader.data)).toContain("void main() {}");
  expect(text(shader.data).split(`no program for variant ${variant.m_BlobIndex} `)).toHaveLength(missing + 1);
});
