import { readSerializedFile, writeSerializedFile } from "@unity-asset-kit/binary";
import { bufferSource, encodeUtf8 } from "@unity-asset-kit/core";
import { jsonRegistryPieces, layoutFromText } from "@unity-asset-kit/layouts";
import { describe, expect, test } from "vitest";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile, SAMPLE_VERSION, type SampleFile, type SampleObject } from "../../../../tests/samples/build-file";
import { buildTpk } from "../../../../tests/samples/build-tpk";
import { failureOf } from "../../../../tests/samples/failure";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { Environment } from "../environment";
import { registryEntries } from "../registry-entries";

const note = { type: "TextAsset", value: { m_Name: "note", m_Script: "hello" } };
const textLayout = (fields: string) => `class TextAsset { ${fields} }`;
const stripped = (objects: SampleObject[], options: SampleFile = {}) =>
  buildFile(objects, { hasTypeTrees: false, ...options });

function registry(...entries: { layout: string; unityVersion?: string; scriptId?: string; classId?: number }[]) {
  const written = entries.map(({ layout, classId = 49, ...rest }) => {
    return { ...rest, classId, tree: layoutFromText(layout, SAMPLE_VERSION), format: 22, platform: 19 };
  });
  return encodeUtf8([...jsonRegistryPieces(written)].join(""));
}

/** A file of one object, whose type has these hashes. */
function hashed(object: SampleObject, hashes: { typeHash?: string; scriptId?: string }, hasTypeTrees: boolean) {
  const source = bufferSource(buildFile([object]));
  const file = readSerializedFile(source);
  const [{ pathId, offset, size, type }] = file.objects;
  const objects = [{ pathId, type: { ...type, ...hashes }, data: source.read(offset, size) }];
  return writeSerializedFile({ format: 22, unityVersion: SAMPLE_VERSION, platform: 19, hasTypeTrees, objects });
}

describe("the order of sources", () => {
  const typeHash = "1".repeat(32);
  const lent = { ...note, layout: textLayout("string m_Name, lent"), value: { m_Name: "note", lent: "hello" } };
  const typeTrees = registry({ layout: textLayout("string m_Name, registered") });

  test("is embedded, borrowed, registry, built in, also as files are added", async () => {
    const bare = hashed(note, { typeHash }, false);
    expect((await Environment.load(bare)).objects[0].layoutSource).toBe("builtin");
    const env = await Environment.load(bare, { typeTrees });
    const [object] = env.objects;
    expect([object.layoutSource, object.read().registered]).toEqual(["registry", "hello"]);
    await env.add(hashed(lent, { typeHash }, true));
    expect([object.layoutSource, object.read().lent]).toEqual(["borrowed", "hello"]);
    expect(env.objects[1].layoutSource).toBe("embedded");
  });

  test("a hash of zeros lends nothing", async () => {
    const env = await Environment.load([stripped([note]), buildFile([lent])]);
    expect(env.objects[0].layoutSource).toBe("builtin");
  });

  test.each([[[0, 1]], [[1, 0]]])("a misfit gives way for that object alone, read in the order %j", async (order) => {
    const layout = textLayout("int extra; string m_Name, m_Script");
    const odd = { type: "TextAsset", data: Uint8Array.of(0, 0, 0, 0, 1, 0, 0, 0, 97, 0, 0, 0, 0, 0, 0, 0) };
    const env = await Environment.load(stripped([note, odd]), { typeTrees: registry({ layout }) });
    const expected = [
      ["builtin", "note", "note", 2],
      ["registry", "a", "a", 3],
    ];
    for (const index of order) {
      const object = env.objects[index];
      const seen = [object.layoutSource, object.name, object.read().m_Name, object.typeTree().children.length];
      expect(seen).toEqual(expected[index]);
    }
  });

  test("a script's tree is borrowed, or registered, by its script id", async () => {
    const scriptId = "ab".repeat(16);
    const layout = "class MonoBehaviour { ...Behaviour; PPtr<MonoScript> m_Script; string m_Name; int lives }";
    const script = { type: "MonoBehaviour", layout, value: { lives: 3 } };
    const [bare, full] = [false, true].map((trees) => hashed(script, { scriptId }, trees));
    const both = await Environment.load([bare, full]);
    expect([both.objects[0].layoutSource, both.objects[0].read().lives]).toEqual(["borrowed", 3]);
    const json = [...jsonRegistryPieces(registryEntries(both.files, () => {}))].join("");
    const env = await Environment.load(bare, { typeTrees: encodeUtf8(json) });
    expect([env.objects[0].layoutSource, env.objects[0].read().lives]).toEqual(["registry", 3]);
  });
});

describe("JSON registries", () => {
  const entry = (field: string, unityVersion?: string) => ({
    layout: textLayout(`string m_Name, ${field}`),
    unityVersion,
  });
  const fieldWith = async (...typeTrees: Uint8Array[]) =>
    Object.keys((await Environment.load(stripped([note]), { typeTrees })).objects[0].read())[1];

  test("go by exact version, longest prefix, any version, then the earlier registry", async () => {
    const entries = [entry("other", "2021.*"), entry("any"), entry("short", "2*"), entry("long", "2022.3*")];
    expect(await fieldWith(registry(...entries, entry("exact", SAMPLE_VERSION)))).toBe("exact");
    expect(await fieldWith(registry(...entries))).toBe("long");
    expect(await fieldWith(registry(...entries.slice(0, 2)), registry(...entries))).toBe("any");
    expect(await fieldWith(registry(entries[0], { ...entry("script"), scriptId: "1".repeat(32) }))).toBe("m_Script");
  });

  const good = new TextDecoder().decode(registry(entry("a")));
  test.each([
    ['"schema":2', '"schema":3', /schema 3/],
    ['"schema":2', '"schema":2,"schema":2', /repeats a key/],
    ['"class_id"', '"class"', /entries\[0\] has the unknown key "class"/],
    ['"level":1,', "", /children\[0\] lacks the key "level"/],
    ['"byte_size":4', '"byte_size":"4"', /byte_size must be a 32-bit/],
    ["\n]}", "", /neither a .tpk nor valid JSON/],
  ])("are refused with %s changed to %s", async (from, to, message) => {
    const typeTrees = { name: "trees.json", data: encodeUtf8(good.replace(from, to)) };
    const loading = Environment.load(stripped([note]), { typeTrees });
    await expect(loading).rejects.toThrow(message);
    await expect(loading).rejects.toThrow(/--type-trees\): trees.json/);
  });

  test("keep all 64 bits of a hash, and may be UTF-16", async () => {
    const json = `\ufeff${good.replace('"ref_type_hash":0', '"ref_type_hash":18446744073709551615')}`;
    const env = await Environment.load(stripped([note]), { typeTrees: Buffer.from(json, "utf16le") });
    expect(env.objects[0].typeTree().referenceHash).toBe(2n ** 64n - 1n);
  });
});

describe("a .tpk", () => {
  const nodes = [
    { type: "int", name: "released", byteSize: 4 },
    { type: "int", name: "edited", byteSize: 4 },
    { type: "Any", name: "Base", children: [0] },
    { type: "Any", name: "Base", children: [1] },
  ];
  const changes = [{ from: "2021.3.0f1", release: 2, editor: 3 }];
  const typeTrees = buildTpk(nodes, { 1049: changes });
  const outcome = async (options: SampleFile) => {
    const file = stripped([{ type: "AnnotationManager", data: new Uint8Array(4) }], options);
    const env = await Environment.load(file, { typeTrees });
    return [Object.keys(env.objects[0].read()), env.warnings.length];
  };

  test("serves players and the editor with their own trees", async () => {
    expect(await outcome({ unityVersion: "2021.3.0f1" })).toEqual([["released"], 0]);
    expect(await outcome({ unityVersion: "2021.3.0f1", platform: -2 })).toEqual([["edited"], 0]);
  });

  test.each(["2021.3.1f1", "2022.3.5f1", "2022.3.2t8"])("warns if it is used for %s", async (unityVersion) => {
    expect(await outcome({ unityVersion })).toEqual([["released"], 1]);
  });

  test("that ends too early comes after the built-in layout, although it fits", async () => {
    const twoInts = buildTpk([...nodes, { type: "Any", name: "Base", children: [0, 1] }], {
      49: [{ from: "2021.3.0f1", release: 4 }],
    });
    const files = ["2021.3.0f1", "2022.3.5f1"].map((unityVersion) =>
      stripped([{ type: "TextAsset" }], { unityVersion }),
    );
    const env = await Environment.load(files, { typeTrees: twoInts });
    expect(env.objects.map((object) => object.layoutSource)).toEqual(["registry", "builtin"]);
  });
});

describe("without a layout", () => {
  test("the error names the class and version, and where to get a .tpk", async () => {
    const [object] = (await Environment.load(stripped([{ type: "AnnotationManager", data: new Uint8Array(4) }])))
      .objects;
    expect(failureOf(() => object.read())).toMatch(
      /^NO_LAYOUT: .*AnnotationManager for Unity 2022.3.5f1.*\.tpk.*https:/,
    );
    expect(object.layoutSource).toBeUndefined();
  });

  test("an editor's file is not read as a player's", async () => {
    const env = await Environment.load(
      stripped([{ type: "MonoBehaviour", data: new Uint8Array(80) }], { platform: -2 }),
    );
    expect(failureOf(() => env.objects[0].read())).toMatch(/^NO_LAYOUT: .*as the editor writes it/);
  });
});

describe("a stripped version", () => {
  // TextAsset lost m_PathName in 2017.1, and format 17 began before that.
  const old = { format: 17, unityVersion: "0.0.0", layoutVersion: "5.6.3f1" };
  const sibling = stripped([], { format: 17, unityVersion: "5.6.3f1" });
  const outcome = async (...args: Parameters<typeof Environment.load>) => {
    const env = await Environment.load(...args);
    expect(env.ofType("TextAsset")[0].read()).toEqual({ ...note.value, m_PathName: "" });
    return [env.files[0].unityVersion, env.warnings.map(({ message }) => message)];
  };

  test("is not missed while there are trees", async () => {
    expect(await outcome(buildFile([note], old))).toEqual([undefined, []]);
  });

  test("comes from the user, the bundle or a sibling", async () => {
    const file = stripped([note], old);
    const bundle = buildBundle([note], { unityVersion: "5.6.2f1", file: { ...old, hasTypeTrees: false } });
    expect(await outcome(bundle)).toEqual(["5.6.2f1", []]);
    expect(await outcome(bundle, { unityVersion: "5.6.7f1" })).toEqual(["5.6.7f1", []]);
    expect(await outcome([file, sibling])).toEqual(["5.6.3f1", []]);
    const folder = tempFolder({ level0: file, globalgamemanagers: sibling });
    expect(await outcome(`${folder}/level0`)).toEqual(["5.6.3f1", []]);
  });

  test("is inferred within the releases of the file's format, patch releases too", async () => {
    const file = stripped([{ type: "Sprite" }], { format: 15, unityVersion: "0.0.0", layoutVersion: "5.4.3f1" });
    const env = await Environment.load(file);
    expect([env.files[0].unityVersion, env.objects[0].layoutSource]).toEqual([
      expect.stringMatching(/^5\.4/),
      "builtin",
    ]);
  });

  test("is inferred, with a warning, if no sibling's fits", async () => {
    const inferred = [expect.stringMatching(/^5\.[56]/), [expect.stringMatching(/was stripped.*--unity-version/)]];
    expect(await outcome(stripped([note], old))).toEqual(inferred);
    expect(await outcome([stripped([note], old), stripped([], { format: 17 })])).toEqual(inferred);
  });
});
