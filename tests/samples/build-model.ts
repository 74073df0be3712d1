// The objects of small models, for `buildFile`.

import { pointer } from "./build-file";

export const [MESH, MATERIAL, TEXTURE, CLIP, CONTROLLER, OTHER] = [1, 2, 3, 4, 5, 6];
export const [ROOT, ARM, BONE] = [100, 200, 300];
export const xyz = (x = 0, y = 0, z = 0) => ({ x, y, z });
export const IDENTITY = { e00: 1, e11: 1, e22: 1, e33: 1 };

/** A GameObject at `id`, its Transform at the next id, and its components after that. */
export function node(id: number, m_Name: string, transform = {}, components: Record<string, object> = {}) {
  const all = Object.entries({
    Transform: { m_LocalRotation: { w: 1 }, m_LocalScale: xyz(1, 1, 1), ...transform },
    ...components,
  });
  const m_Component = all.map((_, index) => ({ component: pointer(id + 1 + index) }));
  return [
    { type: "GameObject", pathId: id, value: { m_Name, m_Component } },
    ...all.map(([type, value], index) => ({
      type,
      pathId: id + 1 + index,
      value: { m_GameObject: pointer(id), ...value },
    })),
  ];
}
export const children = (...ids: number[]) => ({ m_Children: ids.map((id) => pointer(id + 1)) });
export const father = (id: number) => ({ m_Father: pointer(id + 1) });
export const drawn = (renderer = {}, mesh = pointer(MESH)) => ({
  MeshFilter: { m_Mesh: mesh },
  MeshRenderer: renderer,
});

/** Vertices at 1 on each axis, all on bone 0. */
export function triangle(more = {}) {
  const m_Channels = Array.from({ length: 14 }, () => ({}));
  m_Channels[0] = { dimension: 3 };
  m_Channels[4] = { offset: 12, dimension: 2 };
  m_Channels[13] = { offset: 20, format: 10, dimension: 1 };
  const m_DataSize = new Uint8Array(Float32Array.of(1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0).buffer);
  const value = {
    m_Name: "triangle",
    m_VertexData: { m_VertexCount: 3, m_Channels, m_DataSize },
    m_IndexBuffer: [0, 0, 1, 0, 2, 0],
    m_SubMeshes: [{ indexCount: 3 }],
    ...more,
  };
  return { type: "Mesh", pathId: MESH, value };
}

export const painted = (m_Name: string) => [
  {
    type: "Material",
    pathId: MATERIAL,
    value: {
      m_Name,
      m_CustomRenderQueue: 3000,
      m_SavedProperties: {
        m_TexEnvs: [["_MainTex", { m_Texture: pointer(TEXTURE), m_Scale: { x: 2, y: 3 } }]],
        m_Colors: [["_Color", { r: 1, g: 0.5, b: 0, a: 0.25 }]],
      },
    },
  },
  {
    type: "Texture2D",
    pathId: TEXTURE,
    value: {
      m_Name,
      m_Width: 1,
      m_Height: 1,
      m_TextureFormat: 4,
      m_MipCount: 1,
      m_ImageCount: 1,
      m_CompleteImageSize: 4,
      "image data": Uint8Array.of(1, 2, 3, 4),
    },
  },
];

export const shapes = {
  vertices: [
    { vertex: xyz(1), index: 2 },
    { vertex: xyz(3), index: 2 },
  ],
  shapes: [{ vertexCount: 1 }, { firstVertex: 1, vertexCount: 1 }],
  channels: [{ name: "smile", frameCount: 2 }],
  fullWeights: [50, 100],
};

export const animated = (clip, component) => [
  triangle({ m_Shapes: shapes }),
  { type: "AnimationClip", pathId: CLIP, value: { m_Name: "wave", m_SampleRate: 60, ...clip } },
  { type: "AnimatorController", pathId: CONTROLLER, value: { m_AnimationClips: [pointer(CLIP)] } },
  ...node(ROOT, "root", children(ARM), component),
  ...node(ARM, "arm", children(BONE)),
  ...node(BONE, "hand", {}, drawn()),
];
export const ANIMATOR = { Animator: { m_Controller: pointer(CONTROLLER) } };

/** A Mesh without vertices, which any version's layout takes. */
export const bareMesh = (more = {}) => ({ type: "Mesh", pathId: MESH, value: { m_Name: "bare", ...more } });

/** The triangle with a blend shape, on the bones "arm" and "hand", for Unity 2019 and later. */
export const rigged = () => [
  triangle({ m_Shapes: shapes, m_BindPose: [IDENTITY, IDENTITY] }),
  ...node(ROOT, "root", children(ARM), {
    SkinnedMeshRenderer: {
      m_Mesh: pointer(MESH),
      m_Bones: [pointer(ARM + 1), pointer(BONE + 1)],
      m_RootBone: pointer(ARM + 1),
      m_AABB: { m_Extent: xyz(4, 4, 4) },
    },
  }),
  ...node(ARM, "arm", { ...father(ROOT), ...children(BONE) }),
  ...node(BONE, "hand", father(ARM)),
];
