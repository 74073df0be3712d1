// Valid objects of a scene with a terrain, and of a model with a humanoid clip.

import { pointer } from "../../samples/build-file";
import { animated, CONTROLLER, children, drawn, father, node, OTHER, triangle, xyz } from "../../samples/build-model";
import { textureValue } from "../../samples/build-texture";
import { noise } from "../../samples/damage";
import type { Sample } from "../bend";

const [LAYER, PICTURE] = [20, 21];
/** The field is a bool in renderers, and a byte in other components. */
const [VISIBLE, ON] = [{ m_Enabled: true }, { m_Enabled: 1 }];

export function scene(isPainted: boolean): Sample {
  const land = {
    m_Heightmap: {
      m_Resolution: 3,
      m_Heights: [0, 0, 9, 0, 0, 0, 0, 0, 0],
      m_Holes: [255, 255, 0, 255],
      m_Scale: xyz(2, 9, 3),
    },
    m_SplatDatabase: { m_TerrainLayers: [pointer(LAYER)], m_AlphaTextures: [pointer(PICTURE)] },
    m_DetailDatabase: {
      m_TreePrototypes: [{ prefab: pointer(200) }],
      m_TreeInstances: [{ position: xyz(1, 1), widthScale: 1, heightScale: 2 }],
    },
  };
  const components = {
    Terrain: { ...ON, m_TerrainData: pointer(OTHER), m_DrawHeightmap: true, m_DrawTreesAndFoliage: true },
    Light: { ...ON, m_Intensity: 2, m_Range: 9, m_SpotAngle: 90, m_Color: { r: 1 } },
    Camera: { ...ON, "near clip plane": 1, "far clip plane": 50, "field of view": 90 },
    LODGroup: { m_LODs: [{ renderers: [{ renderer: pointer(203) }] }] },
  };
  const objects = [
    { type: "TerrainData", pathId: OTHER, value: land },
    { type: "RenderSettings", pathId: 50, value: {} },
    triangle(),
    ...node(100, "land", children(200), components),
    ...node(200, "tree", father(100), drawn(VISIBLE)),
  ];
  for (const { type, value } of objects) if (type === "GameObject") Object.assign(value, { m_IsActive: true });
  const paint = [
    { type: "TerrainLayer", pathId: LAYER, value: { m_DiffuseTexture: pointer(PICTURE), m_TileSize: { x: 2, y: 2 } } },
    { type: "Texture2D", pathId: PICTURE, value: textureValue(4, 2, 2, noise(16)) },
  ];
  return [isPainted ? [...objects, ...paint] : objects];
}

/** Every bone of the body is a child of the hips, and stands for the model's "arm". */
export function humanoids(): Sample[] {
  const joints = Array.from({ length: 26 }, (_, index) => index);
  const bones = joints.slice(1);
  const axes = { m_PreQ: { w: 1 }, m_PostQ: { w: 1 }, m_Sgn: xyz(1, 1, 1), m_Limit: { m_Max: xyz(1, 1, 1) } };
  const m_Node = joints.map((index) => ({ m_ParentId: Math.min(index - 1, 1), m_AxesId: 0 }));
  const m_X = joints.map((index) => ({ t: xyz(index % 3, index), q: { w: 1 }, s: xyz(1, 1, 1) }));
  const data = {
    m_Skeleton: { data: { m_Node, m_ID: joints.map(() => 7), m_AxesArray: [axes] } },
    m_SkeletonPose: { data: { m_X } },
    m_HumanBoneIndex: bones,
    m_HumanBoneMass: bones,
    m_Scale: 1,
  };
  const m_Clip = { data: { m_ConstantClip: { data: [1, 1, 0.5] } } };
  const clip = {
    m_MuscleClip: { m_StopTime: 0.05, m_DeltaPose: { m_DoFArray: Array(55).fill(0) }, m_Clip },
    m_ClipBindingConstant: {
      genericBindings: [8, 13, 42].map((attribute) => ({ typeID: 95, customType: 8, attribute })),
    },
  };
  const avatar = { type: "Avatar", pathId: OTHER, value: { m_Avatar: { m_Human: { data } }, m_TOS: [[7, "arm"]] } };
  const animator = { Animator: { m_Controller: pointer(CONTROLLER), m_Avatar: pointer(OTHER) } };
  const [mesh, motion, ...others] = animated(clip, animator);
  return [[[avatar, motion, mesh, ...others]], [[motion, avatar, mesh, ...others]]];
}
