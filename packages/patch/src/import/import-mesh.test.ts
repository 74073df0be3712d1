import { decodeMesh, exportObject } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import { buildGlb, CORNERS, riggedTriangle, shifted, TWO_MATERIALS } from "../../../../tests/samples/build-glb";
import {
  ARM,
  bareMesh,
  drawn,
  IDENTITY,
  MATERIAL,
  MESH,
  node,
  OTHER,
  ROOT,
  rigged,
  shapes,
  triangle,
  xyz,
} from "../../../../tests/samples/build-model";
import { applyEdits } from "../edits/apply-edits";
import { importMesh } from "./import-mesh";

async function open(objects, options = {}, limits = {}) {
  const env = await Environment.load({ name: "a.assets", data: buildFile(objects, options) }, { limits });
  const [object] = env.ofType("Mesh");
  const warnings = [];
  const put = async (file) => {
    const bytes = typeof file === "string" ? Buffer.from(file) : file;
    await importMesh(object, bytes, { onWarning: ({ message }) => warnings.push(message) });
    return decodeMesh(object);
  };
  const refuses = async (file, message) => {
    const before = env.objects.map((each) => each.raw());
    await expect(put(file)).rejects.toMatchObject({ name: "UnityError", message: expect.stringContaining(message) });
    expect(env.objects.map((each) => each.raw())).toEqual(before);
  };
  return { env, object, put, refuses, said: () => warnings.join("\n") };
}

const list = (values) => Array.from(values, (value: number) => Math.round(value * 1e4) / 1e4 + 0);
const faces = (mesh) => mesh.subMeshes.map(({ indices }) => list(indices));
const TRIANGLE = "v 0 0 0\nv 2 0 0\nv 0 3 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n";
const plain = (more = {}, primitive = {}) =>
  buildGlb((add) => ({
    meshes: [{ primitives: [{ attributes: { POSITION: add(3, CORNERS) }, ...primitive }] }],
    ...more,
  }));

test.each([
  "4.0.1f2",
  "4.7.2f1",
  "5.0.0f4",
  "5.6.7f1",
  "2017.4.1f1",
  "2018.1.1f1",
  "2018.4.1f1",
  "2022.3.5f1",
  "6000.2.1f1",
])("an OBJ goes into a mesh of Unity %s, in either byte order", async (unityVersion) => {
  for (const littleEndian of [true, false]) {
    const mesh = await (await open([bareMesh()], { unityVersion, littleEndian })).put(TWO_MATERIALS);
    expect(list(mesh.positions)).toEqual([0, 0, 0, -2, 0, 0, -2, 2, 0, 0, 2, 0.5]);
    expect(list(mesh.uvs[0].values)).toEqual([0, 0, 1, 0, 1, 1, 0, 1]);
    expect(faces(mesh)).toEqual([
      [2, 1, 0, 3, 2, 0],
      [3, 2, 0],
      [0, 1],
    ]);
  }
});

test("joints find their bones by name, blend shapes keep their numbers, and the renderer's bounds grow", async () => {
  const { env, put, said } = await open(rigged());
  const mesh = await put(buildGlb(riggedTriangle()));
  expect(list(mesh.skin.boneIndices)).toEqual([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0]);
  expect(list(mesh.skin.weights.subarray(4, 8))).toEqual([0.75, 0.25, 0, 0]);
  expect(
    mesh.blendShapes.map(({ name, frames }) => [name, frames.map((each) => [each.weight, each.positions[2]])]),
  ).toEqual([
    [
      "smile",
      [
        [25, 2],
        [100, 4],
      ],
    ],
    ["frown", [[100, 1]]],
  ]);
  expect(list(mesh.colors.subarray(0, 8))).toEqual([1, 0, 0, 1, 0, 1, 0, 1]);
  expect(list(mesh.tangents.subarray(0, 4))).toEqual([-1, 0, 0, -1]);
  expect(env.ofType("SkinnedMeshRenderer")[0].read().m_AABB).toEqual({
    m_Center: xyz(-1, 1, 1.5),
    m_Extent: xyz(5, 5, 5.5),
  });
  expect(said()).toBe("");
});

test("an optimized rig takes the names of its bones from the Avatar", async () => {
  const m_TOS = [
    [7, "root/arm"],
    [9, "root/arm/hand"],
  ];
  const { put, said } = await open([
    triangle({ m_BindPose: [IDENTITY, IDENTITY], m_BoneNameHashes: [7, 9] }),
    { type: "Avatar", pathId: OTHER, value: { m_TOS } },
  ]);
  expect((await put(buildGlb(riggedTriangle()))).skin.boneIndices[0]).toBe(1);
  expect(said()).toContain("its renderer is not loaded");
});

test("bounds grow in the space of a root bone that moves no vertex", async () => {
  const { env, put } = await open([
    triangle(),
    ...node(ROOT, "root", {}, { SkinnedMeshRenderer: { m_Mesh: pointer(MESH), m_RootBone: pointer(ARM + 1) } }),
    ...node(ARM, "arm", { m_LocalScale: xyz(2, 2, 2) }),
  ]);
  await put(TRIANGLE);
  expect(env.ofType("SkinnedMeshRenderer")[0].read().m_AABB.m_Extent).toEqual(xyz(0.5, 0.5, 0));
});

test("names in a legacy code page give a warning", async () => {
  const { put, said } = await open([bareMesh()]);
  await put(Buffer.from(TWO_MATERIALS, "latin1"));
  expect(said()).toContain("not UTF-8");
});

test("a Shift-JIS name that ends in the byte of a backslash does not swallow the next line", async () => {
  const { put } = await open([bareMesh()]);
  const file = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\no \x95\x5c\nf 3 2 \\\n1\n";
  expect((await put(Buffer.from(file, "latin1"))).subMeshes[0].indices).toHaveLength(6);
});

test("a skeleton that was moved as a whole takes the mesh back, and a moved joint gives a warning", async () => {
  const { put, said, refuses } = await open(rigged());
  await refuses(buildGlb(riggedTriangle(["arm", "tail"])), '"tail" are not bones');
  expect((await put(buildGlb(riggedTriangle(undefined, [...shifted(-5), ...shifted(-5)])))).positions[0]).toBe(5);
  await put(buildGlb(riggedTriangle(undefined, [...shifted(0), ...shifted(-5)])));
  expect(said()).toMatch(/moved back.*"arm" are not where/s);
});

test("an OBJ keeps the skin and blend shapes of the same faces, and drops neither in silence", async () => {
  const { object, put, said, refuses } = await open(rigged());
  const old = decodeMesh(object);
  await refuses(TWO_MATERIALS, "an OBJ file cannot hold a skin");
  const [obj] = await exportObject(object, { modelFormat: "obj" });
  const mesh = await put(Buffer.from(obj.data).toString().replace("v -1 0 0", "v -7 0 0"));
  expect(mesh).toEqual({ ...old, positions: old.positions.with(0, 7) });
  expect(said()).toMatch(/old weights were kept.*"smile", so the old ones were kept/s);

  const unskinned = await open([triangle({ m_Shapes: shapes })]);
  expect((await unskinned.put(TWO_MATERIALS)).blendShapes.map(({ name }) => name)).toEqual(["smile"]);
  expect(unskinned.said()).toContain("no longer move anything");
});

test("the transforms of nodes are applied, and a mirror keeps the faces' outsides", async () => {
  const { put, said } = await open([bareMesh()]);
  const mesh = await put(
    plain({
      nodes: [
        { children: [1], translation: [1, 0, 0] },
        { mesh: 0, scale: [-1, 2, 1] },
      ],
    }),
  );
  expect([list(mesh.positions), faces(mesh)]).toEqual([[-1, 0, 0, 1, 0, 0, -1, 6, 0], [[0, 1, 2]]]);
  expect(said()).toContain("were applied");
});

test("normals and tangents that the mesh had are computed", async () => {
  const { put, said } = await open([bareMesh()]);
  const given = await put(buildGlb(riggedTriangle()));
  const computed = await put(TRIANGLE.replace("v 0 3", "v 0 5"));
  expect([list(computed.normals), list(computed.tangents)]).toEqual([list(given.normals), list(given.tangents)]);
  expect(said()).toMatch(/skin is left out.*no normals.*no tangents/s);
});

test("a concave polygon is cut into triangles that all face its way", async () => {
  const { put } = await open([bareMesh()]);
  expect(faces(await put("v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 4 0\nf 1 2 3 4"))[0].join("")).toMatch(
    /^((103|031|310)(321|213|132)|(321|213|132)(103|031|310))$/,
  );
});

test("a polygon that crosses itself is a warning, and a huge one is refused before it is cut up", async () => {
  const { put, refuses, said } = await open([bareMesh()]);
  await put("v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 4 0\nf 1 2 3 4");
  expect(said()).not.toContain("crosses itself");
  await put("v 0 0 0\nv 4 4 0\nv 4 0 0\nv 0 1 0\nf 1 2 3 4");
  expect(said()).toContain("crosses itself");
  await refuses(`v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 4 0\nf ${"1 2 3 ".repeat(2000)}4`, "6001 corners");
});

test("more than 65535 vertices take 32-bit indices, where Unity has them", async () => {
  const large = buildGlb((add) => ({
    meshes: [
      {
        primitives: [
          { attributes: { POSITION: add(3, Array(3 * 65538).fill(1)) }, indices: add(1, Uint32Array.of(0, 1, 65537)) },
        ],
      },
    ],
  }));
  expect(faces(await (await open([bareMesh()])).put(large))).toEqual([[65537, 1, 0]]);
  await (await open([bareMesh()], { unityVersion: "5.6.7f1" })).refuses(large, "at most 65535");
});

test("submeshes follow the names of the renderer's materials, and its list grows with them", async () => {
  const { env, put, said } = await open([
    bareMesh({ m_SubMeshes: [{}, {}] }),
    { type: "Material", pathId: MATERIAL, value: { m_Name: "métal" } },
    { type: "Material", pathId: OTHER, value: { m_Name: "wood" } },
    ...node(ROOT, "root", {}, drawn({ m_Materials: [pointer(MATERIAL), pointer(OTHER)] })),
  ]);
  expect(faces(await put(TWO_MATERIALS)).map(({ length }) => length)).toEqual([3, 6, 2]);
  expect(env.ofType("MeshRenderer")[0].read().m_Materials).toEqual([MATERIAL, OTHER, OTHER].map((id) => pointer(id)));
  expect(faces(await put(TRIANGLE))).toEqual([[2, 1, 0], [], []]);
  expect(said()).toMatch(/with their last material.*2 are now empty/s);
});

test.each(["glb", "obj"] as const)("an empty submesh keeps its number through %s", async (modelFormat) => {
  const { object, put } = await open([triangle({ m_SubMeshes: [{}, { indexCount: 3 }] })]);
  expect(faces(await put((await exportObject(object, { modelFormat }))[0].data))).toEqual([[], [0, 1, 2]]);
});

test("compressed vertices and baked collision data go, and colliders are named", async () => {
  const m_Vertices = { m_NumItems: 9, m_Range: 1, m_BitSize: 8, m_Data: Array(9).fill(7) };
  const { object, put, said } = await open([
    bareMesh({ m_MeshCompression: 1, m_CompressedMesh: { m_Vertices }, m_BakedTriangleCollisionMesh: [1, 2] }),
    ...node(ROOT, "root", {}, { MeshCollider: { m_Mesh: pointer(MESH) } }),
  ]);
  expect(list((await put(TRIANGLE)).positions)).toEqual([0, 0, 0, -2, 0, 0, 0, 3, 0]);
  expect(object.read()).toMatchObject({
    m_MeshCompression: 0,
    m_BakedTriangleCollisionMesh: { length: 0 },
    m_KeepVertices: true,
  });
  expect(said()).toMatch(/baked collision.*uncompressed.*MeshCollider/s);
});

test("a cloth is named only if the number of vertices changes", async () => {
  const { put, said } = await open([
    triangle(),
    ...node(ROOT, "cape", {}, { SkinnedMeshRenderer: { m_Mesh: pointer(MESH) }, Cloth: {} }),
  ]);
  await put(TRIANGLE);
  expect(said()).not.toContain("cloth");
  await put("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n");
  expect(said()).toMatch(/these cloths have their constraints on the wrong vertices: .*Cloth/);
});

test("a static batch must keep its submeshes", async () => {
  const { put, refuses, said } = await open([
    triangle(),
    ...node(ROOT, "root", {}, drawn({ m_StaticBatchInfo: { subMeshCount: 1 } })),
  ]);
  await refuses(TWO_MATERIALS, "static batch");
  await put(TRIANGLE);
  expect(said()).toContain("in the scene's space");
});

test.each([
  ["", "the file is empty"],
  ["Kaydara FBX Binary", "an FBX file"],
  ['{"asset":{}}', "glTF as text"],
  ["v 0 0 0", "nor an OBJ with faces"],
  ["v 0 0 0\nv 1,5 0 0", "line 2 of the OBJ file"],
  ["v 0 0 0\nf 1 1 2", 'names "v" number 2'],
  [plain().subarray(0, 90), "cut short"],
  [plain({ extensionsRequired: ["KHR_draco_mesh_compression"] }), "without compression"],
  [plain({ buffers: [{ uri: "mesh.bin" }] }), "outside its binary chunk"],
  [plain({ bufferViews: [{ buffer: 0, byteLength: 8 }] }), "outside its buffer view"],
  [plain({ nodes: [{ mesh: 0, scale: [0, 1, 1] }] }), "scaled to nothing"],
  [plain({ nodes: [{ mesh: 0, children: [0] }], scenes: [{ nodes: [0] }] }), "two parents"],
  [plain({}, { indices: 9 }), "which is not there"],
])("a file that does not suit changes nothing (%#)", async (file, message) => {
  await (await open([triangle()])).refuses(file, message);
});

test("limits and old layouts are refused", async () => {
  const { refuses } = await open([bareMesh()], {}, { vertices: 2 });
  for (const file of [TRIANGLE, plain()]) await refuses(file, "limits.vertices");
  await (await open([bareMesh()], { unityVersion: "3.5.7f6" })).refuses(TRIANGLE, "before Unity 4");
});

test("applyEdits takes a model that is named for a mesh, and lists the renderer that follows", async () => {
  const { env } = await open(rigged());
  const { changes } = await applyEdits(env, { name: "triangle_Mesh.glb", data: buildGlb(riggedTriangle()) });
  expect(changes.map(({ object }) => object.type)).toEqual(["Mesh", "SkinnedMeshRenderer"]);
});
