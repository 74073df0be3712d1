import { WebIO } from "@gltf-transform/core";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import {
  children,
  drawn,
  father,
  IDENTITY,
  MESH,
  node,
  OTHER,
  triangle,
  xyz,
} from "../../../../tests/samples/build-model";
import { validateGlb } from "../../../../tests/samples/validate-glb";
import { exportObject } from "../export-object";

const SETTINGS = 50;
/** The field is a bool in renderers, and a byte in other components. */
const [VISIBLE, ON] = [{ m_Enabled: true }, { m_Enabled: 1 }];

async function exported(objects, id = SETTINGS) {
  // GameObjects are switched on, unless their name says otherwise.
  for (const { type, value } of objects) if (type === "GameObject") value.m_IsActive = value.m_Name !== "off";
  const all = [{ type: "RenderSettings", pathId: SETTINGS, value: {} }, ...objects];
  const env = await Environment.load(buildFile(all, { externals: ["Library/unity default resources"] }));
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const [{ data }] = await exportObject(env.object(BigInt(id)), { scenes: true, onWarning });
  expect((await validateGlb(data)).errors).toEqual([]);
  const { json } = await new WebIO().binaryToJSON(data);
  const root = (await new WebIO().readBinary(data)).getRoot();
  const shown = root.listNodes().filter((each) => each.getMesh());
  return { env, json, root, shown, warnings };
}

test("a scene holds every hierarchy, stores a shared mesh once, and tells what it leaves out", async () => {
  const m_LODs = [500, 600].map((id) => ({ renderers: [{ renderer: pointer(id + 3) }] }));
  const { env, root, shown, warnings } = await exported([
    triangle(),
    ...node(100, "first", {}, drawn(VISIBLE)),
    ...node(200, "off", children(300)),
    ...node(300, "below", father(200), drawn(VISIBLE)),
    ...node(400, "group", children(500, 600), { LODGroup: { m_LODs } }),
    ...node(500, "fine", father(400), drawn(VISIBLE)),
    ...node(600, "coarse", father(400), drawn(VISIBLE)),
    ...node(700, "cube", {}, drawn(VISIBLE, pointer(10202, 1))),
  ]);
  expect(shown.map((each) => each.getName())).toEqual(["first", "cube", "fine"]);
  expect(root.listMeshes().map((each) => each.getName())).toEqual(["triangle", "Cube"]);
  expect(warnings).toEqual([expect.stringContaining("switched-off MeshRenderer (1), coarser level of detail (1)")]);
  expect((await exportObject(env.object(BigInt(SETTINGS))))[0].extension).toBe("json");
});

test("lights and cameras look where Unity's do", async () => {
  const Light = { ...ON, m_Type: 0, m_Intensity: 2, m_Range: 9, m_SpotAngle: 90, m_Color: { r: 1 } };
  const Camera = { ...ON, "near clip plane": 1, "far clip plane": 50, "field of view": 90 };
  const { json, root } = await exported(node(100, "eye", {}, { Light, Camera }));
  expect(json.extensions.KHR_lights_punctual).toMatchObject({
    lights: [{ type: "spot", color: [1, 0, 0], range: 9, spot: { outerConeAngle: Math.PI / 4 } }],
  });
  expect(json.cameras[0].perspective).toEqual({ yfov: Math.PI / 2, znear: 1, zfar: 50 });
  const backwards = root.listNodes().slice(-2);
  expect(backwards.map((each) => each.getWorldMatrix()[10])).toEqual([-1, -1]);
});

test("a terrain has its heights, holes and trees, and is not scaled", async () => {
  const m_Heightmap = {
    m_Resolution: 3,
    m_Heights: [0, 0, 32766, 0, 0, 0, 0, 0, 0],
    m_Holes: [255, 255, 0, 255],
    m_Scale: xyz(2, 10, 3),
  };
  const m_DetailDatabase = {
    m_TreePrototypes: [{ prefab: pointer(200) }],
    m_TreeInstances: [{ position: xyz(1, 1, 0), widthScale: 1, heightScale: 2 }],
  };
  const Terrain = { ...ON, m_TerrainData: pointer(OTHER), m_DrawHeightmap: true, m_DrawTreesAndFoliage: true };
  const objects = [
    triangle(),
    { type: "TerrainData", pathId: OTHER, value: { m_Heightmap, m_DetailDatabase } },
    ...node(100, "land", { m_LocalPosition: xyz(1), m_LocalScale: xyz(5, 5, 5) }, { Terrain }),
    ...node(200, "tree", father(900), drawn(VISIBLE)),
  ];
  const alone = await exported(objects, OTHER);
  expect(alone.shown.map((each) => each.getWorldTranslation())).toEqual([
    [0, 0, 0],
    [-4, 10, 0],
  ]);
  const { shown } = await exported(objects);
  const [ground] = shown[0].getMesh().listPrimitives();
  expect(ground.getAttribute("POSITION").getElement(2, [])).toEqual([-4, 10, 0]);
  expect(ground.getIndices().getCount()).toBe(18);
  expect([shown[1].getWorldTranslation(), shown[1].getScale()]).toEqual([
    [-5, 10, 0],
    [1, 2, 1],
  ]);
});

test("a skin keeps more than four bones a vertex, and a damaged list of them is reported", async () => {
  const five = [0, 1, 2, 3, 4].map((bone) => 13107 * 2 ** 16 + bone);
  const skinned = (m_Data) => [
    triangle({ m_BindPose: Array(5).fill(IDENTITY), m_VariableBoneCountWeights: { m_Data } }),
  ];
  const { shown, warnings } = await exported(skinned([4, 9, 10, 11, ...five, 0xffff0001, 0xffff0002]), MESH);
  const [primitive] = shown[0].getMesh().listPrimitives();
  const of = (name, vertex) => primitive.getAttribute(name).getElement(vertex, []);
  expect([of("JOINTS_0", 0), of("JOINTS_1", 0), of("JOINTS_0", 2)]).toEqual([
    [0, 1, 2, 3],
    [4, 0, 0, 0],
    [2, 0, 0, 0],
  ]);
  expect(of("WEIGHTS_1", 0)[0]).toBeCloseTo(0.2);
  expect(warnings).toEqual([]);
  expect((await exported(skinned([4, 9, 10]), MESH)).warnings).toEqual([expect.stringContaining("strongest 4")]);
});
