import { WebIO } from "@gltf-transform/core";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import {
  ANIMATOR,
  ARM,
  animated,
  BONE,
  CLIP,
  CONTROLLER,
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
} from "../../../../tests/samples/build-model";
import { validateGlb } from "../../../../tests/samples/validate-glb";
import { exportModel } from "./export-model";
import { hashOf } from "./scene";

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

async function exported(objects, id = ROOT, format: "glb" | "obj" = "glb") {
  const env = await Environment.load(buildFile(objects, { externals: ["absent.assets"] }));
  const warnings = [];
  const files = await exportModel(env.object(BigInt(id)), {
    format,
    onWarning: ({ code, message }) => warnings.push(`${code} ${message}`),
  });
  return { files, warnings, lines: (index = 0) => new TextDecoder().decode(files[index].data).trim().split("\n") };
}

async function glb(objects, id = ROOT) {
  const { files, warnings } = await exported(objects, id);
  expect((await validateGlb(files[0].data)).errors).toEqual([]);
  const root = (await new WebIO().readBinary(files[0].data)).getRoot();
  const primitive = root.listMeshes()[0].listPrimitives()[0];
  const tracks = root.listAnimations().flatMap((each) => each.listChannels());
  const track = (path: string) => {
    const sampler = tracks.find((each) => each.getTargetPath() === path).getSampler();
    return (time: number) => sampler.getOutput().getElement(sampler.getInput().getArray().indexOf(time), []);
  };
  return {
    root,
    warnings,
    primitive,
    track,
    names: root.listNodes().map((each) => each.getName()),
    attribute: (name) => [...primitive.getAttribute(name).getArray()],
  };
}

test("a hierarchy is mirrored into glTF's space, with its material", async () => {
  const arm = { m_LocalPosition: xyz(5, 6, 7), m_LocalRotation: { y: 0.6, w: 0.8 } };
  const { root, primitive, attribute, warnings } = await glb([
    triangle(),
    ...painted("paint"),
    ...node(ROOT, "root", children(ARM)),
    ...node(ARM, "arm", arm, drawn({ m_Materials: [pointer(MATERIAL)] })),
  ]);
  const [written] = root.listNodes()[0].listChildren();
  expect([...written.getTranslation(), ...written.getRotation()]).toEqual(near([-5, 6, 7, 0, -0.6, 0, 0.8]));
  expect(attribute("POSITION")).toEqual([-1, 0, 0, 0, 1, 0, 0, 0, 1]);
  expect([...primitive.getIndices().getArray()]).toEqual([2, 1, 0]);
  expect(attribute("TEXCOORD_0")).toEqual([2, -2, 0, 1, 0, 1]);
  expect(primitive.getMaterial().getBaseColorFactor()).toEqual(near([1, 0.21404, 0, 0.25]));
  expect(primitive.getMaterial().getAlphaMode()).toBe("BLEND");
  expect(primitive.getMaterial().getBaseColorTexture().getSize()).toEqual([1, 1]);
  expect(warnings).toEqual([]);
});

test("cycles and missing files cost only their own part", async () => {
  const { names, warnings } = await glb([
    triangle(),
    { type: "AnimatorOverrideController", pathId: CONTROLLER, value: { m_Controller: pointer(CONTROLLER) } },
    ...node(
      ROOT,
      "root",
      { ...children(ARM, ARM), ...father(ARM) },
      { ...drawn({}, pointer(9, 1)), Animator: { m_Controller: pointer(CONTROLLER) } },
    ),
    ...node(ARM, "arm", { ...children(ROOT), ...father(ROOT) }, drawn({ m_StaticBatchInfo: { subMeshCount: 1 } })),
  ]);
  expect(names).toEqual(["root", "arm"]);
  expect(warnings).toEqual([
    expect.stringMatching(/^CORRUPT.*"arm"/),
    expect.stringMatching(/^CORRUPT.*"root"/),
    expect.stringMatching(/^NOT_FOUND.*a mesh.*absent\.assets/),
  ]);
});

test("nothing to draw gives no file", async () => {
  expect((await exported(node(ROOT, "empty"))).files).toEqual([]);
});

test("a renderer gets its own part of a static batch, in its own space", async () => {
  const { attribute } = await glb(
    [
      triangle({ m_SubMeshes: [{ indexCount: 3 }, { firstByte: 2, indexCount: 2, topology: 3 }] }),
      ...node(ROOT, "root", { m_LocalPosition: xyz(0, 10, 0), ...children(ARM) }),
      ...node(ARM, "arm", father(ROOT), drawn({ m_StaticBatchInfo: { firstSubMesh: 1, subMeshCount: 1 } })),
    ],
    ARM,
  );
  expect(attribute("POSITION")).toEqual([0, -9, 0, 0, -10, 1]);
});

test("a skinned renderer brings its bones, and its blend shapes", async () => {
  const skinned = {
    m_Mesh: pointer(MESH),
    m_Bones: [pointer(BONE + 1), pointer(BONE + 1), pointer(0)],
    m_BlendShapeWeights: [75],
  };
  const objects = [
    triangle({ m_BindPose: [{ ...IDENTITY, e03: 2 }, IDENTITY, {}], m_Shapes: shapes }),
    ...node(ROOT, "root", children(ARM, BONE)),
    ...node(ARM, "arm", father(ROOT), { SkinnedMeshRenderer: skinned }),
    ...node(BONE, "bone", { ...father(ROOT), m_LocalPosition: xyz(0, 4) }),
  ];
  const { root, primitive } = await glb(objects, ARM + 2);
  const [skin] = root.listSkins();
  expect(skin.listJoints().map((each) => each.getName())).toEqual(["bone", "bone", "bone_2"]);
  expect(skin.getInverseBindMatrices().getArray()[12]).toBe(-2);
  expect(root.listMeshes()[0].getWeights()).toEqual([0.5, 0.5]);
  expect(primitive.listTargets().map((each) => [each.getName(), each.getAttribute("POSITION").getArray()[6]])).toEqual([
    ["smile@50", -1],
    ["smile", -3],
  ]);
  expect((await exported(objects, ROOT, "obj")).lines()).toContain("v -3 4 0");
});

test("an optimized hierarchy takes its skeleton from the avatar", async () => {
  const pose = { t: xyz(0, 2), q: { w: 1 }, s: xyz(1, 1, 1) };
  const ids = [0, hashOf("hips"), hashOf("hips/leg")];
  const m_Avatar = {
    m_AvatarSkeleton: { data: { m_Node: [-1, 0, 1].map((m_ParentId) => ({ m_ParentId })), m_ID: ids } },
    m_DefaultPose: { data: { m_X: [pose, pose, pose] } },
  };
  const { root } = await glb([
    triangle({ m_BindPose: [IDENTITY], m_BoneNameHashes: [ids[2]] }),
    { type: "Avatar", pathId: OTHER, value: { m_Avatar, m_TOS: [[ids[2], "hips/leg"]] } },
    ...node(ROOT, "root", children(ARM), { Animator: { m_Avatar: pointer(OTHER) } }),
    ...node(ARM, "arm", father(ROOT), { SkinnedMeshRenderer: { m_Mesh: pointer(MESH) } }),
  ]);
  expect(
    root
      .listSkins()[0]
      .listJoints()
      .map((each) => [each.getName(), each.getWorldTranslation()]),
  ).toEqual([["leg", [0, 4, 0]]]);
});

test("a legacy clip", async () => {
  const path = "arm/hand";
  const { track } = await glb(
    animated(
      {
        m_PositionCurves: [{ path, curve: { m_Curve: [{ time: 0 }, { time: 1, value: xyz(4), inSlope: xyz(8) }] } }],
        m_EulerCurves: [{ path, curve: { m_RotationOrder: 4, m_Curve: [{ value: xyz(90, 90, 0) }] } }],
        m_FloatCurves: [{ path, attribute: "blendShape.smile", curve: { m_Curve: [{ value: 25 }] } }],
      },
      { Animation: { m_Animations: [pointer(CLIP)] } },
    ),
  );
  expect(track("translation")(0.5)).toEqual([-1, 0, 0]);
  // Unity's Quaternion.Euler(90, 90, 0) is (0.5, 0.5, -0.5, 0.5).
  expect(track("rotation")(0)).toEqual(near([0.5, -0.5, 0.5, 0.5]));
  expect(track("weights")(0)).toEqual([0.5]);
});

test("a generic clip's streamed, dense and constant curves", async () => {
  const bits = (...values: number[]) => new Uint32Array(Float32Array.from(values).buffer);
  const data = [...bits(0), 1, 0, ...bits(8, 4, 2, 1), ...bits(1), 1, 0, ...bits(0, 0, 0, 15), ...bits(Infinity), 0];
  const clip = {
    m_StreamedClip: { data, curveCount: 1 },
    m_DenseClip: { m_FrameCount: 2, m_CurveCount: 1, m_SampleRate: 1, m_SampleArray: [2, 4] },
    m_ConstantClip: { data: [7, 0] },
  };
  const genericBindings = [
    { path: hashOf("arm"), typeID: 4, attribute: 3 },
    { typeID: 1, attribute: 99 },
  ];
  const { track } = await glb(
    animated(
      { m_MuscleClip: { m_StopTime: 1, m_Clip: { data: clip } }, m_ClipBindingConstant: { genericBindings } },
      ANIMATOR,
    ),
  );
  expect([0.5, 1].map(track("scale"))).toEqual([
    [4, 3, 7],
    [15, 4, 7],
  ]);
});

test("a humanoid clip on a model without an avatar is left out with a warning", async () => {
  const m_ClipBindingConstant = { genericBindings: [{ typeID: 95, customType: 8, attribute: 42 }] };
  const { root, warnings } = await glb(
    animated(
      {
        m_MuscleClip: {
          m_DeltaPose: { m_DoFArray: new Array(55).fill(0) },
          m_Clip: { data: { m_ConstantClip: { data: [1] } } },
        },
        m_ClipBindingConstant,
      },
      ANIMATOR,
    ),
  );
  expect(root.listAnimations()).toEqual([]);
  expect(warnings).toEqual([expect.stringMatching(/^UNSUPPORTED.*"wave".*humanoid.*avatar/)]);
});

test("a clip for another hierarchy is left out with a warning", async () => {
  const { warnings } = await glb(animated({ m_ScaleCurves: [{ path: "tail", curve: { m_Curve: [{}] } }] }, ANIMATOR));
  expect(warnings).toEqual([expect.stringMatching(/^NOT_FOUND.*"wave".*below "root"/)]);
});

test("a mesh as OBJ", async () => {
  const { lines } = await exported([triangle()], MESH, "obj");
  expect(lines().join("|")).toBe("o triangle|v -1 0 0|v 0 1 0|v 0 0 1|vt 1 1|vt 0 0|vt 0 0|g triangle_0|f 3/3 2/2 1/1");
});

test("names are inert in OBJ and MTL, and lead to the files written", async () => {
  const name = "../a\nv 9 #\\";
  const safe = "_._a_v_9___";
  const { files, lines } = await exported(
    [
      triangle(),
      ...painted(name),
      ...node(ROOT, name, { m_LocalScale: xyz(-1, 1, 1) }, drawn({ m_Materials: [pointer(MATERIAL)] })),
    ],
    ROOT,
    "obj",
  );
  expect(files.map((file) => `${file.name}.${file.extension}`)).toEqual([
    `${safe}.obj`,
    `${safe}.mtl`,
    `${safe}_${safe}.png`,
  ]);
  expect(lines().filter((line) => !line.startsWith("v"))).toEqual([
    `mtllib ${safe}.mtl`,
    `o ${safe}`,
    `g ${safe}_0`,
    `usemtl ${safe}`,
    "f 1/1 2/2 3/3",
  ]);
  expect(lines(1).slice(-5)).toEqual([
    `newmtl ${safe}`,
    "Kd 1 0.5 0",
    "Ke 0 0 0",
    "d 0.25",
    `map_Kd -s 2 3 1 -o 0 0 0 ${safe}_${safe}.png`,
  ]);
});

test("mirroring a tangent also turns its w, so that the bitangent is mirrored too", async () => {
  const m_Channels = Array.from({ length: 14 }, () => ({}));
  m_Channels[0] = { dimension: 3 };
  m_Channels[1] = { offset: 12, dimension: 3 };
  m_Channels[2] = { offset: 24, dimension: 4 };
  const vertices = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ].flatMap((position) => [...position, 0.6, 0, 0.8, 0.8, 0, -0.6, 1]);
  const m_VertexData = { m_VertexCount: 3, m_Channels, m_DataSize: new Uint8Array(Float32Array.from(vertices).buffer) };
  const { attribute } = await glb([triangle({ m_VertexData }), ...node(ROOT, "root", {}, drawn())]);
  expect(attribute("NORMAL").slice(0, 3)).toEqual(near([-0.6, 0, 0.8]));
  expect(attribute("TANGENT").slice(0, 4)).toEqual(near([-0.8, 0, -0.6, -1]));
});

test.each([
  ["a null bone that vertices use", [0, BONE + 1], 0, [/^NOT_FOUND .*"root" lacks bones that its vertices use/]],
  ["a bone beyond the renderer's list", [BONE + 1], 1, [/^NOT_FOUND .*"root" lacks bones that its vertices use/]],
  ["a null bone that no vertex uses", [BONE + 1, 0], 0, []],
  ["a bone without a bind pose", [BONE + 1, BONE + 1], 2, [/^CORRUPT .*"triangle" .* no bind pose.*\(1 in all\)/]],
])("the warnings of a skin with %s", async (_, bones, firstBone, expected) => {
  const mesh = triangle({ m_BindPose: [IDENTITY, IDENTITY] });
  mesh.value.m_VertexData.m_DataSize[20] = firstBone;
  const SkinnedMeshRenderer = { m_Mesh: pointer(MESH), m_Bones: bones.map((id) => pointer(id)) };
  const { warnings } = await glb([
    mesh,
    ...node(ROOT, "root", children(BONE), { SkinnedMeshRenderer }),
    ...node(BONE, "bone", father(ROOT)),
  ]);
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test("a component that is not found is reported, and an empty slot is not", async () => {
  const warningsWith = async (id: number) => {
    const objects = node(ROOT, "root", {}, drawn());
    objects[0].value.m_Component.push({ component: pointer(id) });
    return (await glb([triangle(), ...objects])).warnings;
  };
  expect(await warningsWith(9999)).toEqual([expect.stringMatching(/^NOT_FOUND .*a component of "root" is left out/)]);
  expect(await warningsWith(0)).toEqual([]);
});
