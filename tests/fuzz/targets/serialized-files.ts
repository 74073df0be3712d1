import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { writeBundle } from "@unity-asset-kit/binary";
import { leafNode, stringNode, structNode, vectorNode } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { buildFile, pointer, SAMPLE_VERSION, type SampleObject, VERSION_OF_FORMAT } from "../../samples/build-file";
import { membersOf, mixedBytes } from "../../samples/bundle-variants";
import { samplePath } from "../../samples/sample-files";
import { bool, byte, int, registryNode, root, typeless } from "../../samples/value-trees";
import type { Seed, Target } from "../target";
import { reshapedFiles } from "./reshaped-trees";
import { useEnvironment } from "./use-environment";

const READS_TO_COMPILE = 100;

const managed = { class: "Apple", ns: "", asm: "Game" };
const apple = { classId: -1, scriptIndex: 0, managed, tree: () => structNode("Apple", "Base", [int("size")]) };
const pointerNode = (name: string) =>
  structNode("PPtr<Object>", name, [int("m_FileID"), leafNode("SInt64", "m_PathID", 8)]);

const MIXED = root(
  stringNode("m_Name"),
  vectorNode("flags", bool("data")),
  vectorNode("map", structNode("pair", "data", [stringNode("first"), pointerNode("second")])),
  vectorNode("rows", vectorNode("data", byte("data"))),
  vectorNode("cells", structNode("Cell", "data", [int("x"), leafNode("float", "y", 4)])),
  typeless("image data"),
);
const mixed: SampleObject = {
  type: "MonoBehaviour",
  layout: MIXED,
  value: {
    m_Name: "mixed",
    flags: [true],
    map: [["a", pointer(1, 1)]],
    rows: [[1], []],
    cells: [
      { x: 1, y: 0.1 },
      { x: 2, y: -0 },
    ],
    "image data": mixedBytes(9),
  },
};

const holder = (version: number): SampleObject => ({
  type: "MonoBehaviour",
  layout: root(stringNode("m_Name"), registryNode(version)),
  value: { references: { version, RefIds: [{ rid: 0n, type: managed, data: { size: 3 } }] } },
});

const formats = (): Seed[] =>
  [...VERSION_OF_FORMAT.keys()].map((format) =>
    buildFile(format >= 21 ? [mixed, holder(1), holder(2)] : [mixed, mixed], {
      format,
      littleEndian: format % 3 > 0,
      externals: ["other.assets"],
      referenceTypes: format >= 21 ? [apple] : [],
    }),
  );

/** The prefab, script and container of the sample bundle, inside a bundle that stays whole. */
function bundled(): Seed {
  const [{ name, data: bytes }, resource] = membersOf(readFileSync(samplePath("hello.bundle")));
  return { bytes, wrap: (data) => writeBundle([{ name, data }, resource], { unityVersion: SAMPLE_VERSION }) };
}

/** Without trees nearly every byte is a value, and ids are small, so damage makes cycles and wrong classes. */
function scene(unityVersion: string, layoutVersion = unityVersion): Seed {
  const node = (id: number, father: number, children: number[]): SampleObject[] => [
    {
      type: "GameObject",
      value: { m_Name: "node", m_Component: [{ component: pointer(id + 1) }, { component: pointer(7) }] },
    },
    {
      type: "Transform",
      value: { m_GameObject: pointer(id), m_Father: pointer(father), m_Children: children.map((id) => pointer(id)) },
    },
  ];
  const m_PreloadTable = [pointer(1), pointer(7), pointer(8)];
  const objects = [
    ...node(1, 0, [4]),
    ...node(3, 2, [6]),
    ...node(5, 4, []),
    { type: "MonoBehaviour", scriptIndex: 0, value: { m_GameObject: pointer(1), m_Script: pointer(8) } },
    { type: "MonoScript", value: { m_ClassName: "Greeter", m_AssemblyName: "Game.dll" } },
    { type: "AssetBundle", value: { m_PreloadTable, m_Container: [["a", { preloadSize: 3, asset: pointer(1) }]] } },
    { type: "ResourceManager", value: { m_Container: [["b", pointer(3)]] } },
  ];
  return buildFile(objects, { hasTypeTrees: false, unityVersion, layoutVersion, scripts: [{ fileId: 0, pathId: 8n }] });
}

/** A tree is compiled once it has been read often, and must then give what the interpreter gave. */
async function useTree(input: Uint8Array): Promise<void> {
  await useEnvironment(input);
  using env = await Environment.load(input);
  const [object] = env.objects;
  const interpreted = object.read();
  for (let i = 0; i < READS_TO_COMPILE; i++) object.read();
  deepStrictEqual(object.read(), interpreted);
}

export const SERIALIZED_FILE_TARGETS: Target[] = [
  { name: "serialized-file", seeds: () => [...formats(), bundled()], run: useEnvironment },
  {
    name: "values",
    seeds: () => [readFileSync(samplePath("no-trees.assets")), scene(SAMPLE_VERSION), scene("0.0.0", "2019.4.40f1")],
    run: useEnvironment,
  },
  { name: "type-tree", seeds: () => reshapedFiles([MIXED, holder(1).layout, holder(2).layout]), run: useTree },
];
