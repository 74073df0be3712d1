// Valid objects of each class that has a decoder, in the forms of several versions.

import { encodeLz4 } from "@unity-asset-kit/compression";
import { crc32, encodeUtf8 } from "@unity-asset-kit/core";
import { buildBank } from "../../samples/build-clip";
import { pointer } from "../../samples/build-file";
import {
  ANIMATOR,
  ARM,
  animated,
  BONE,
  CLIP,
  children,
  drawn,
  father,
  IDENTITY,
  MATERIAL,
  MESH,
  node,
  OTHER,
  painted,
  ROOT,
  shapes,
  triangle,
  xyz,
} from "../../samples/build-model";
import { programBlob } from "../../samples/build-shader";
import { textureValue } from "../../samples/build-texture";
import { noise } from "../../samples/damage";
import type { Sample } from "../bend";
import { humanoids, scene } from "./scene-samples";

const hashOf = (path: string) => crc32(encodeUtf8(path));
const one = (type: string, value: object, file = {}): Sample => [[{ type, value }], file];
const picture = (format = 4, more = {}) => ({ ...textureValue(format, 8, 8, noise(2100)), m_MipCount: 3, ...more });

function textures(): Sample[] {
  const layered = { m_Width: 4, m_Height: 4, m_Format: 8, m_MipCount: 2, "image data": noise(1000) };
  return [
    ...[4, 10, 33, 48].map((format) => one("Texture2D", picture(format))),
    one(
      "Texture2D",
      { m_Width: 4, m_Height: 4, m_TextureFormat: 12, "image data": noise(16) },
      { format: 9, platform: 11 },
    ),
    one("Texture2D", picture(12, { m_PlatformBlob: new Uint8Array(12).fill(1, 8, 9) }), { platform: 38 }),
    one("Texture2D", picture(4, { "image data": [], m_StreamData: { path: "sample.resS", offset: 4, size: 400 } })),
    one("Cubemap", picture()),
    one("Texture2DArray", { ...layered, m_Depth: 2 }),
    one("Texture3D", { ...layered, m_Depth: 4 }),
    one("CubemapArray", { m_Width: 4, m_Format: 8, m_MipCount: 1, m_CubemapCount: 1, "image data": noise(384) }),
  ];
}

function sprites(): Sample[] {
  const m_Rect = { x: 1, y: 1, width: 5, height: 4 };
  const place = {
    texture: pointer(2),
    alphaTexture: pointer(2),
    textureRect: m_Rect,
    settingsRaw: 17,
    downscaleMultiplier: 0.5,
  };
  const { m_Name: _, ...mesh } = triangle().value;
  const key = [{ "data[0]": 7 }, 21300000n];
  const sheet = { type: "Texture2D", value: picture() };
  const sprite = (m_RD: object, more = {}) => ({
    type: "Sprite",
    value: { m_Name: "s", m_Rect, m_PixelsToUnits: 4, m_RD, ...more },
  });
  const old = {
    texture: pointer(2),
    textureRect: m_Rect,
    vertices: [xyz(), xyz(1), xyz(0, 1)].map((pos) => ({ pos })),
    indices: [0, 1, 2],
  };
  const atlas = { type: "SpriteAtlas", value: { m_Tag: "ui", m_RenderDataMap: [[key, place]] } };
  return [
    [[sprite({ ...place, ...mesh }), sheet]],
    [[sprite(old), sheet], { format: 15 }],
    [[sprite(mesh, { m_RenderDataKey: key, m_SpriteAtlas: pointer(3) }), sheet, atlas]],
    [[sprite(mesh, { m_RenderDataKey: key, m_AtlasTags: ["ui"] }), sheet, atlas]],
  ];
}

const packed = (m_NumItems: number, m_BitSize: number, m_Data: ArrayLike<number> = noise(40)) => ({
  m_NumItems,
  m_BitSize,
  m_Data,
});
const floats = (count: number) => ({ ...packed(count, 8), m_Range: 1 });

function meshes(): Sample[] {
  const m_SubMeshes = [{ indexCount: 3 }];
  const m_CompressedMesh = {
    m_Vertices: floats(9),
    m_UV: floats(6),
    m_Normals: floats(6),
    m_Tangents: floats(6),
    m_FloatColors: floats(12),
    m_NormalSigns: packed(3, 1),
    m_TangentSigns: packed(6, 1),
    m_Weights: packed(3, 5, [255, 255]),
    m_BoneIndices: packed(3, 1, [0]),
    m_Triangles: packed(3, 2, [0b100100]),
  };
  const plain = { m_SubMeshes, m_IndexBuffer: [0, 0, 1, 0, 2, 0] };
  const m_Streams = [{ channelMask: 1, stride: 12 }];
  const vertices = { m_VertexCount: 3, m_DataSize: noise(36) };
  return [
    [[triangle({ m_Shapes: shapes, m_BindPose: [IDENTITY] })]],
    one("Mesh", { m_SubMeshes, m_CompressedMesh, m_BindPose: [IDENTITY] }),
    one(
      "Mesh",
      {
        ...plain,
        m_Use16BitIndices: 1,
        m_Vertices: [xyz(1), xyz(0, 1), xyz()],
        m_UV: [{}, {}, {}],
        m_Skin: [{}, {}, {}],
        m_BindPose: [IDENTITY],
      },
      { format: 8 },
    ),
    one("Mesh", { ...plain, m_VertexData: { ...vertices, m_Channels: [{ dimension: 3 }], m_Streams } }, { format: 9 }),
    one(
      "Mesh",
      { ...plain, m_VertexData: { ...vertices, "m_Streams[0]": m_Streams[0] } },
      { format: 9, unityVersion: "3.5.7f6" },
    ),
  ];
}

function models(): Sample[] {
  const skinned = {
    m_Mesh: pointer(MESH),
    m_Bones: [pointer(BONE + 1)],
    m_BlendShapeWeights: [75],
    m_Materials: [pointer(MATERIAL)],
  };
  const pose = { t: xyz(0, 2), q: { w: 1 }, s: xyz(1, 1, 1) };
  const ids = [0, hashOf("hips"), hashOf("hips/leg")];
  const m_Avatar = {
    m_AvatarSkeleton: { data: { m_Node: [-1, 0, 1].map((m_ParentId) => ({ m_ParentId })), m_ID: ids } },
    m_DefaultPose: { data: { m_X: [pose, pose, pose] } },
  };
  return [
    [
      [
        ...painted("paint"),
        triangle({ m_BindPose: [IDENTITY], m_Shapes: shapes }),
        ...node(ROOT, "root", children(ARM, BONE)),
        ...node(ARM, "arm", father(ROOT), { SkinnedMeshRenderer: skinned }),
        ...node(
          BONE,
          "bone",
          father(ROOT),
          drawn({ m_StaticBatchInfo: { subMeshCount: 1 }, m_StaticBatchRoot: pointer(ROOT + 1) }),
        ),
      ],
    ],
    [
      [
        { type: "Avatar", pathId: OTHER, value: { m_Avatar, m_TOS: [[ids[2], "hips/leg"]] } },
        triangle({ m_BindPose: [IDENTITY], m_BoneNameHashes: [ids[2]] }),
        ...node(ROOT, "root", children(ARM), { Animator: { m_Avatar: pointer(OTHER) } }),
        ...node(ARM, "arm", father(ROOT), { SkinnedMeshRenderer: { m_Mesh: pointer(MESH) } }),
      ],
    ],
  ];
}

function clips(): Sample[] {
  const path = "arm/hand";
  const keys = (value: unknown) => ({ m_Curve: [{ time: 0 }, { time: 0.1, value, weightedMode: 3 }] });
  const legacy = {
    m_PositionCurves: [{ path, curve: keys(xyz(4)) }],
    m_EulerCurves: [{ path: "arm", curve: keys(xyz(90)) }],
    m_CompressedRotationCurves: [
      { m_Path: path, m_Times: packed(2, 4), m_Values: { m_NumItems: 2, m_Data: noise(8) } },
    ],
    m_FloatCurves: [{ path, attribute: "blendShape.smile", curve: keys(25) }],
  };
  const data = {
    m_StreamedClip: { data: [0, 1, 0, 1, 2, 3, 4, 0x3e000000, 1, 0, 1, 2, 3, 4], curveCount: 1 },
    m_DenseClip: { m_FrameCount: 2, m_CurveCount: 1, m_SampleRate: 10, m_SampleArray: [2, 4] },
    m_ConstantClip: { data: [7] },
  };
  const generic = {
    m_MuscleClip: { m_StopTime: 0.2, m_Clip: { data } },
    m_ClipBindingConstant: { genericBindings: [{ path: hashOf("arm"), typeID: 4, attribute: 3 }] },
  };
  return [animated(legacy, { Animation: { m_Animations: [pointer(CLIP)] } }), animated(generic, ANIMATOR)].map(
    ([mesh, clip, ...others]) => [[clip, mesh, ...others]],
  );
}

/** The blob of a Direct3D 11 program, as 2022 has it. */
export const PROGRAMS = programBlob([202012090, 15, 0, 0, 0, 0, 0], "\x01\x02DXBC\0", true);

export function parsedShader(blob: Uint8Array, platform = 4, m_GpuProgramType = 15): Sample {
  const compressedBlob = encodeLz4(blob);
  const m_State = { zWrite: { name: "_ZWrite" }, culling: { val: 1 }, m_Tags: { tags: [["a", "b"]] } };
  const pass = { m_State, progVertex: { m_PlayerSubPrograms: [[{ m_GpuProgramType }]] } };
  const m_PropInfo = { m_Props: [{ m_Name: "_Cut", m_Type: 3, m_Flags: 1, m_Attributes: ["Toggle"] }] };
  return one("Shader", {
    m_ParsedForm: { m_Name: "A/B", m_PropInfo, m_SubShaders: [{ m_Passes: [pass] }] },
    platforms: [platform],
    offsets: [[0]],
    compressedLengths: [[compressedBlob.length]],
    decompressedLengths: [[blob.length]],
    compressedBlob,
  });
}

function others(): Sample[] {
  const blob = programBlob([201510240, 5, 0, 0, 0, 0], "void main() {}", false);
  const stored = {
    m_Script: "{ GpuProgramIndex 0 }",
    decompressedSize: blob.length,
    m_SubProgramBlob: encodeLz4(blob),
  };
  const resource = { m_Source: "sample.resS", m_Offset: 0, m_Size: RESOURCE.length };
  return [
    parsedShader(PROGRAMS),
    one("Shader", stored, { format: 15 }),
    one("TerrainData", { m_Heightmap: { m_Heights: [1, 2, 3, 4], m_Resolution: 2 } }),
    one("TextAsset", { m_Name: "note", m_Script: "hello" }),
    one("Font", { m_Name: "font", m_FontData: [79, 84, 84, 79] }),
    one("VideoClip", { m_OriginalPath: "a.mp4", m_ExternalResources: resource }),
    one("AudioClip", { m_Resource: resource }),
    one("AudioClip", { m_AudioData: RESOURCE }, { format: 9 }),
  ];
}

/** The file `sample.resS`. */
export const RESOURCE = buildBank(2, [{ data: noise(400), length: 200 }]);

export const MEDIA_SAMPLES = {
  texture: textures,
  sprite: sprites,
  mesh: meshes,
  model: models,
  clip: clips,
  humanoid: humanoids,
  scene: () => [scene(false)],
  asset: others,
};
