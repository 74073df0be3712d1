import { decodeMesh } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { importMesh } from "@unity-asset-kit/patch";
import { buildFile } from "../../samples/build-file";
import { buildGlb, CORNERS, glbChunks, packGlb, riggedTriangle, TWO_MATERIALS } from "../../samples/build-glb";
import { rigged, triangle } from "../../samples/build-model";
import { FUZZ_LIMITS, type Seed, type Target } from "../target";

async function importInto(objects: Parameters<typeof buildFile>[0], input: Uint8Array): Promise<void> {
  const env = await Environment.load({ name: "sample.assets", data: buildFile(objects) }, { limits: FUZZ_LIMITS });
  const [mesh] = env.ofType("Mesh");
  await importMesh(mesh, input);
  try {
    decodeMesh(mesh);
  } catch (cause) {
    throw new Error("the import wrote a mesh that cannot be decoded", { cause });
  }
}

const placedStrip: Parameters<typeof glbChunks>[0] = (add) => {
  const values = { bufferView: add(3, [1, 2, 3]) };
  const sparse = { count: 1, values, indices: { bufferView: add(1, Uint8Array.of(1)), componentType: 5121 } };
  const attributes = { POSITION: add(3, CORNERS, { sparse }) };
  return {
    scenes: [{ nodes: [0] }],
    nodes: [
      { children: [1], scale: [1, -2, 1], mesh: 0 },
      { mesh: 0, rotation: [0, 1, 0, 0] },
    ],
    materials: [{ name: "submesh_1" }],
    meshes: [
      {
        primitives: [
          { attributes, mode: 5, material: 0 },
          { attributes, mode: 2 },
        ],
      },
    ],
  };
};

function jsonSeed(describe: Parameters<typeof glbChunks>[0]): Seed {
  const [bytes, binary] = glbChunks(describe);
  return { bytes, wrap: (json) => packGlb(json, binary) };
}

const JSON_WORDS = ["null", "[]", "{}", '"byteStride":4,', '"normalized":true,', '"byteOffset":4,', '"VEC4"', "5120"];

export const MODEL_TARGETS: Target[] = [
  {
    name: "glb-skin",
    seeds: () => [buildGlb(riggedTriangle()), jsonSeed(riggedTriangle())],
    words: JSON_WORDS,
    run: (input) => importInto(rigged(), input),
  },
  {
    name: "glb-nodes",
    seeds: () => [jsonSeed(placedStrip)],
    words: JSON_WORDS,
    run: (input) => importInto([triangle()], input),
  },
  {
    name: "obj",
    seeds: () => [
      Buffer.from(TWO_MATERIALS),
      Buffer.from("v 0 0 0 1 0 0\nv 2 1 0\nv 4 0 0\nv 2 4 0\ng a\nf 1 2 3 4\np 1"),
    ],
    words: ["v ", "vt ", "vn ", "f ", "l ", "p ", "g ", "usemtl submesh_2", "/", "//", "\\\n", "#", "e38"],
    run: (input) => importInto([triangle()], input),
  },
];
