import { readFileSync } from "node:fs";
import {
  createPrefab,
  createScene,
  createScriptableObject,
  createTerrainData,
  createTerrainLayer,
} from "@unity-asset-kit/authoring";
import { readSerializedFile } from "@unity-asset-kit/binary";
import { bufferSource, type Fields, type TypeTreeNode } from "@unity-asset-kit/core";
import { Environment } from "@unity-asset-kit/environment";
import { defaultMeta } from "@unity-asset-kit/unitypackage";
import { metaGuid, parseYaml } from "@unity-asset-kit/yaml";
import { expect, test } from "vitest";
import { corpusPath, describeCorpus } from "./corpus";

const EXAMPLES = "2019.4-navmesh/Assets/Examples";
const LAYER = "layer_LightmapWithFog(2048.000,2048.000)(0.000,0.000)(0.000,0.000,0.000),0.000,0.000.terrainlayer";

function editorAsset(path: string, folder = EXAMPLES) {
  const read = (suffix: string) => new Uint8Array(readFileSync(corpusPath("projects", folder, path + suffix)));
  return { path: `Assets/${path}`, guid: metaGuid(read(".meta")) as string, data: read(""), meta: read(".meta") };
}

const text = (bytes?: Uint8Array) => new TextDecoder().decode(bytes);
const objectsOf = (asset: { data?: Uint8Array }, type: string) =>
  parseYaml(text(asset.data)).objects.filter((object) => object.type === type);

/** A document's lines, without the ids of its own file and the lines that hold one of `fields`. */
function linesOf(object: { raw(): Uint8Array }, fields: string[] = []) {
  const lines = text(object.raw())
    .replace(/\{fileID: [1-9]\d*\}/g, "{local}")
    .split("\n")
    .slice(1);
  return lines.map((line) => (fields.some((field) => line.includes(`${field}: `)) ? line.split(": ")[0] : line));
}

describeCorpus("authored text, beside the Editor's", () => {
  const ours = () =>
    createScene("Assets/A.unity", [
      {
        name: "Directional Light",
        light: { color: { r: 1, g: 244 / 255, b: 214 / 255 }, shadows: "soft" },
        position: { x: 0, y: 3, z: 0 },
        rotation: { x: 50, y: -30, z: 0 },
      },
      { camera: {} },
      { terrain: editorAsset("Terrains/Islands.asset") },
      { shape: "cylinder", material: editorAsset("Materials/red.mat") },
      { shape: "cube" },
      { shape: "sphere" },
    ]);

  // The listed fields are those that the scene's author changed.
  test.each<[string, string[]?, string?]>([
    ["OcclusionCullingSettings"],
    ["RenderSettings"],
    ["LightmapSettings"],
    ["NavMeshSettings"],
    ["Light"],
    ["Camera", ["m_BackGroundColor", "m_HDR"]],
    ["AudioListener"],
    ["Terrain"],
    ["TerrainCollider"],
    ["MeshFilter"],
    ["MeshRenderer", ["guid"]],
    ["CapsuleCollider", ["m_IsTrigger"]],
    ["BoxCollider", [], "1_multiple_agent_sizes"],
  ])("%s has the same lines", (type, changed = [], scene = "5_sliding_window_terrain") => {
    const [theirs] = objectsOf(editorAsset(`Scenes/${scene}.unity`), type);
    expect(linesOf(objectsOf(ours(), type)[0], changed)).toEqual(linesOf(theirs, changed));
  });

  test("an attached script has the same lines", () => {
    const [theirs] = objectsOf(editorAsset("Scenes/5_sliding_window_terrain.unity"), "MonoBehaviour");
    const scene = createScene("Assets/A.unity", [{ scripts: [(theirs.read() as Fields).m_Script.guid] }]);
    const lines = linesOf(objectsOf(scene, "MonoBehaviour")[0]).filter(Boolean);
    expect(lines).toEqual(linesOf(theirs).slice(0, 11));
  });

  test("a model's instance uses the ids of the Editor's .meta file", () => {
    const meta = new Uint8Array(readFileSync(corpusPath("projects", EXAMPLES, "Prefabs/BanyanTree.fbx.meta")));
    const model = { path: "Assets/BanyanTree.fbx", guid: metaGuid(meta) as string, meta };
    const scene = text(createScene("Assets/A.unity", [{ model, name: "Tree" }]).data);
    expect(scene.match(/(?<=target: \{fileID: )-?\d+/g)).toEqual(["100000", "400000"]);
  });

  test("an assembly's .meta file has the same lines, but for a disabled platform", () => {
    const path = "Assets/Plugins/System.Runtime.CompilerServices.Unsafe.dll";
    const theirs = readFileSync(corpusPath("projects/6000.3-litmotion/src/LitMotion", `${path}.meta`));
    const meta = defaultMeta({ path, guid: metaGuid(theirs) as string, data: new Uint8Array(1) });
    expect(text(meta)).toBe(text(theirs).replace(/ {2}- first:\n +Windows Store Apps:.*AnyCPU\n/s, ""));
  });

  test("a light's GameObject and Transform have the same lines", () => {
    const theirs = editorAsset("Scenes/5_sliding_window_terrain.unity");
    expect(linesOf(objectsOf(ours(), "GameObject")[0])).toEqual(linesOf(objectsOf(theirs, "GameObject")[1]));
    const transforms = [objectsOf(ours(), "Transform")[0], objectsOf(theirs, "Transform")[1]];
    const [a, b] = transforms.map((object) => linesOf(object, ["m_LocalRotation", "m_LocalEulerAnglesHint"]));
    expect(a).toEqual(b);
    const [p, q] = transforms.map((object) => object.read().m_LocalRotation);
    for (const axis of "xyzw") expect(p[axis]).toBeCloseTo(q[axis], 6);
  });

  test("every prefab instance of a scene has the same lines", () => {
    const tiles = Array.from({ length: 16 }, (_, i) => editorAsset(`Prefabs/DungeonTiles/Tile${i}.prefab`));
    const instances = objectsOf(editorAsset("Scenes/7b_dungeon_tile_prefabs.unity"), "PrefabInstance");
    const plain = instances.filter((object) => object.read().m_Modification.m_Modifications.length === 8);
    expect(plain.length).toBeGreaterThan(8);
    for (const theirs of plain) {
      const { m_SourcePrefab, m_Modification } = theirs.read();
      const [x, y, z, , , , , order] = m_Modification.m_Modifications.map(({ value }: Fields) => Number(value));
      const prefab = tiles.find(({ guid }) => guid === m_SourcePrefab.guid);
      const scene = createScene("Assets/A.unity", [...Array(order).fill({}), { prefab, position: { x, y, z } }]);
      expect(linesOf(objectsOf(scene, "PrefabInstance")[0])).toEqual(linesOf(theirs));
    }
  });

  test("a TerrainLayer and its meta are the same text", () => {
    const theirs = editorAsset(`Terrains/${LAYER}`);
    const guid = metaGuid(
      readFileSync(corpusPath("projects", EXAMPLES, "Terrains/LightmapWithFog.png.meta")),
    ) as string;
    const texture = { guid, path: "Assets/LightmapWithFog.png" };
    const layer = createTerrainLayer(theirs.path, { texture, tileSize: { x: 2048, y: 2048 }, guid: theirs.guid });
    expect([text(layer.data), text(layer.meta)]).toEqual([text(theirs.data), text(theirs.meta)]);
  });

  test("a ScriptableObject starts with the same text, and the metas are the same", () => {
    const unix = (bytes?: Uint8Array) => text(bytes).replaceAll("\r", "");
    const theirs = editorAsset("Assets/Examples/Vertical.asset", "2021.2-nodegraph");
    const fields = { serializedNodes: [], nodes: [{ id: 0 }, { id: 1 }] };
    const script = objectsOf(theirs, "MonoBehaviour")[0].read().m_Script.guid;
    const asset = createScriptableObject(theirs.path, { script, fields, guid: theirs.guid });
    expect(text(asset.data)).toBe(unix(theirs.data).slice(0, asset.data?.length));
    expect(text(asset.meta)).toBe(unix(theirs.meta));

    const scene = editorAsset("Assets/Demo/Core/DemoEntryPoint.unity", "2021.3-screens");
    expect(text(createScene(scene.path, [], { guid: scene.guid }).meta)).toBe(unix(scene.meta));
    const prefab = editorAsset(
      "Assets/Demo/Core/UI/Prefabs/Confirmation/prefab_confirmation_modal.prefab",
      "2021.3-screens",
    );
    expect(text(createPrefab(prefab.path, {}, { guid: prefab.guid }).meta)).toBe(unix(prefab.meta));
  });
});

describeCorpus("an authored TerrainData, beside the Editor's", () => {
  const outline = (node?: TypeTreeNode): unknown =>
    node && [node.type, node.name, node.byteSize, node.version, node.metaFlags & 0x4000, node.children.map(outline)];

  function tablesOf(data: Uint8Array) {
    const { format, unityVersion, platform, externals, types } = readSerializedFile(bufferSource(data));
    return { format, unityVersion, platform, externals, types: types.map((t) => [t.typeHash, outline(t.tree())]) };
  }

  async function valuesOf(data: Uint8Array): Promise<Fields[]> {
    return (await Environment.load(data)).objects.map((object) => object.read() as Fields);
  }

  test("has the same types, heights, patch bounds, errors and weights", async () => {
    const theirs = editorAsset("Terrains/Islands.asset").data;
    const [theirWeights, expected] = await valuesOf(theirs);
    const ours = createTerrainData("Assets/Islands.asset", {
      heights: Array.from(expected.m_Heightmap.m_Heights as Int16Array, (height) => height / 32766),
      size: { x: 2048, y: 600, z: 2048 },
      layer: editorAsset(`Terrains/${LAYER}`),
    }).data as Uint8Array;
    expect(tablesOf(ours)).toEqual(tablesOf(theirs));

    const [weights, actual] = await valuesOf(ours);
    const same = (a: ArrayBufferView, b: ArrayBufferView) =>
      Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));
    expect(same(weights["image data"], theirWeights["image data"])).toBe(true);
    expect({ ...weights, "image data": 0 }).toEqual({ ...theirWeights, "image data": 0 });
    expect(same(actual.m_Heightmap.m_Heights, expected.m_Heightmap.m_Heights)).toBe(true);

    const errors: Float32Array = actual.m_Heightmap.m_PrecomputedError;
    expect(errors).toHaveLength(1365);
    expect(Math.max(...errors.map((e, i) => Math.abs(e - expected.m_Heightmap.m_PrecomputedError[i])))).toBeLessThan(
      1e-7,
    );

    // The grid for grass is the author's choice, and the id of the weights is arbitrary.
    const rest = ({ m_Heightmap, m_DetailDatabase, m_SplatDatabase, ...others }: Fields) => ({
      ...others,
      m_SplatDatabase: { ...m_SplatDatabase, m_AlphaTextures: m_SplatDatabase.m_AlphaTextures.length },
      m_Heightmap: { ...m_Heightmap, m_Heights: 0, m_PrecomputedError: 0 },
      m_DetailDatabase: { ...m_DetailDatabase, m_Patches: 0, m_PatchCount: 0, m_PatchSamples: 0 },
    });
    expect(rest(actual)).toEqual(rest(expected));
  });
});
