import { createHash } from "node:crypto";
import { encodeUtf8 } from "@unity-asset-kit/core";
import { decodeAudio, decodeTexture, dumpOf, encodePng, toJson } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { manifestHeader, manifestLine } from "@unity-asset-kit/export";
import { describe, expect, test } from "vitest";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { buildBank, loadClip, wavSamples } from "../../../../tests/samples/build-clip";
import { buildFile, pointer } from "../../../../tests/samples/build-file";
import { textureValue } from "../../../../tests/samples/build-texture";
import { samplePath } from "../../../../tests/samples/sample-files";
import { writeEmip } from "../formats";
import { applyEdits } from "./apply-edits";
import { mergeValues } from "./merge-values";
import { packEmip } from "./pack-emip";

const text = (m_Name: string, pathId: number) => ({ type: "TextAsset", pathId, value: { m_Name, m_Script: "old" } });
const sprite = (m_Name: string, pathId: number, x: number) => {
  const size = { width: 2, height: 1 };
  const m_RD = { texture: pointer(3), textureRect: { x, y: 0, ...size }, settingsRaw: 2 };
  return { type: "Sprite", pathId, value: { m_Name, m_Rect: size, m_PixelsToUnits: 1, m_RD } };
};
const row = (...reds: number[]) => ({
  width: reds.length,
  height: 1,
  data: Uint8Array.from(reds.flatMap((red) => [red, 0, 0, 255])),
});
const png = (...reds: number[]) => encodePng(row(...reds));

const OBJECTS = [
  text("a_b-c", 1),
  text("minus", -2),
  { type: "Texture2D", pathId: 3, value: textureValue(4, 4, 1, row(1, 2, 3, 4).data) },
  sprite("left", 4, 0),
  sprite("right", 5, 2),
  sprite("twin", 6, 2),
];
const load = (...names: string[]) =>
  Environment.load(["a-1.assets", ...names].map((name) => ({ name, data: buildFile(OBJECTS) })));

const filesOf = (files: Record<string, string | Uint8Array>) =>
  Object.entries(files).map(([name, data]) => ({ name, data: typeof data === "string" ? encodeUtf8(data) : data }));
const apply = (env: Environment, files) => applyEdits(env, filesOf(files));

function dump(env: Environment, pathId: number, fields: object, indent = "") {
  const dumped = dumpOf(env.object(pathId));
  return toJson({ ...dumped, value: { ...dumped.value, ...fields } }, indent);
}

function manifest(key: string, type: string, path: string, kind, options?) {
  const files = [{ path, kind, size: 3, sha256: createHash("sha256").update("old").digest("hex") }];
  const lines = manifestHeader(1) + manifestLine({ key, type, status: "written", files, options });
  return { "unity-asset-manifest.jsonl": lines };
}

describe("names", () => {
  test.each([
    ["1whatever.txt", 1n],
    ["-2.txt", -2n],
    ["a_b-c_TextAsset.txt", 1n],
    ["a_b-c-a-1.assets-1.txt", 1n],
    ["deep/minus-a-1.assets--2-TextAsset.txt", -2n],
  ])("%s is for path id %s", async (name, pathId) => {
    const { changes, warnings } = await apply(await load(), { [name]: '{"json": "content"}' });
    expect(changes.map(({ object }) => [object.pathId, object.read().m_Script])).toEqual([
      [pathId, '{"json": "content"}'],
    ]);
    expect(warnings).toEqual([]);
  });

  test("a .dat is the object's bytes", async () => {
    const env = await load();
    await apply(env, { "1.dat": env.object(-2).raw() });
    expect(env.object(1).name).toBe("minus");
  });

  test("a subfolder chooses among files", async () => {
    const env = await load("b.assets");
    await expect(apply(env, { "1.txt": "x", "minus_TextAsset.txt": "x" })).rejects.toMatchObject({
      faults: [{ code: "AMBIGUOUS" }, { code: "AMBIGUOUS" }],
    });
    const { changes, warnings } = await apply(env, { "b.assets/1.txt": "x", "old/1.txt": "y", ".DS_Store": "" });
    expect(changes.map(({ object }) => object.key)).toEqual(["b.assets#1"]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining("old/1.txt: passed over") }]);
  });

  test("UABE's name for another file is not taken for a path id", async () => {
    await expect(apply(await load(), { "1_intro-level7-5.txt": "x" })).rejects.toThrow("level7, which is not in");
  });

  test("edits of which none fits are a fault", async () => {
    await expect(apply(await load(), { "notes.txt": "x" })).rejects.toMatchObject({ code: "NOT_FOUND" });
  });
});

describe("dumps", () => {
  test.each([
    ["an array", (a, b) => `[${a},${b}]`, ""],
    ["lines", (a, b) => `${a}\r\n${b}\r\n`, ""],
    ["indented documents", (a, b) => `\ufeff${a}\n${b}\n`, "  "],
  ])("%s", async (_, join, indent) => {
    const env = await load();
    await apply(env, { d: join(dump(env, 1, { m_Script: '}"\\' }, indent), dump(env, -2, { m_Script: "y" }, indent)) });
    expect([env.object(1).read().m_Script, env.object(-2).read().m_Script]).toEqual(['}"\\', "y"]);
  });

  test("each fault is named, and good edits are taken back", async () => {
    const env = await load();
    const stale = dump(env, -2, {}).replaceAll("minus", "other");
    const lines = [dump(env, 1, { m_Script: "x" }), dump(env, 3, { m_Width: "wide" }), stale, "{"];
    const { message } = await apply(env, { d: lines.join("\n") }).catch((error) => error);
    expect(message.split("\n").sort()).toEqual(
      [/^d:2: .*m_Width/, /^d:3: .*named/, /^d:4: .*JSON/].map((line) => expect.stringMatching(line)),
    );
    expect(env.object(1).read().m_Script).toBe("old");
  });
});

describe("an export", () => {
  test.each([
    ["x.png", "Texture2D", "image", { mip: 1 }, "without --mip"],
    ["x.jpg", "Texture2D", "image", undefined, "not a PNG, JPEG"],
    ["x.png", "Texture2D", "model", undefined, "cannot be imported"],
    ["x.png", "Sprite", "image", undefined, "is a Texture2D"],
  ])("a changed %s of a %s %s is refused", async (name, type, kind, options, reason) => {
    const files = { ...manifest("a-1.assets#3", type, "x.png", kind, options), [name]: "new" };
    await expect(apply(await load(), files)).rejects.toThrow(reason);
  });

  test("a WAV beside an Ogg stands for it", async () => {
    const [donor] = await decodeAudio(await loadClip(buildBank(2, [{ data: Uint8Array.of(1, 0, 2, 0), length: 2 }])));
    const env = await Environment.load({ name: "b", data: buildBundle([{ type: "AudioClip" }]) });
    const [clip] = env.ofType("AudioClip");
    const files = { ...manifest(clip.key, "AudioClip", "x.ogg", "audio"), "x.ogg": "old", "x.WAV": donor.data };
    const { changes } = await apply(env, files);
    expect([...wavSamples((await decodeAudio(clip))[0].data)]).toEqual([1, 2]);
    expect(() => packEmip(changes)).toThrow("resource");
    await expect(apply(env, { ...files, "x.ogg": "new" })).rejects.toThrow("not an Ogg Vorbis, WAV");
  });
});

describe("several edits", () => {
  test("a dump, a texture's picture and a sprite's all hold", async () => {
    const env = await load();
    await apply(env, { "4.png": png(7, 8), "3.png": png(1, 2, 9, 9), d: dump(env, 3, { m_Name: "renamed" }) });
    expect([env.object(3).name, decodeTexture(env.object(3))]).toEqual(["renamed", row(7, 8, 9, 9)]);
  });

  test.each([
    [{ "3.png": png(9, 2, 3, 4), "4.png": png(7, 8) }, "both change the sprite's rectangle"],
    [{ "3.png": png(1, 2, 3, 4, 5), "4.png": png(7, 8) }, "another size"],
    [{ "5.png": png(7, 8), "6.png": png(8, 7) }, "overlap"],
    [{ "3.png": png(1), "picture_Texture2D.png": png(2) }, "both replace its content"],
  ])("pictures conflict: %#", async (files, reason) => {
    const env = await load();
    await expect(apply(env, files)).rejects.toThrow(reason);
    expect(decodeTexture(env.object(3))).toEqual(row(1, 2, 3, 4));
  });

  test("two changes of one field conflict, unless they agree", async () => {
    const env = await load();
    const d = dump(env, 1, { m_Script: "x" });
    const clash = /conflicts with d over .*both change m_Script/;
    await expect(apply(env, { d, e: dump(env, 1, { m_Script: "y" }) })).rejects.toThrow(clash);
    await expect(apply(env, { d, "1.txt": "y" })).rejects.toThrow(clash);
    await apply(env, { d, e: dump(env, 1, { m_Name: "n" }), "1.txt": "x" });
    expect(env.object(1).read()).toEqual({ m_Name: "n", m_Script: "x" });
  });

  test("an item can be changed in an array that another edit appends to, but not in one that it shifts", () => {
    expect(mergeValues(["a", "b"], ["a", "b", "c"], ["a", "B"])).toEqual(["a", "B", "c"]);
    expect(() => mergeValues(["a", "b"], ["c", "a", "b"], ["a", "B"], "list")).toThrow("both change list");
    expect(() => mergeValues(["a", "b"], ["a"], ["a", "B"], "list")).toThrow("both change list");
  });
});

describe("EMIP", () => {
  const emip = (path: string, edits) =>
    writeEmip({ name: "", creators: "", description: "", files: [{ kind: "serialized", path, edits }] });
  const record = { classId: 49, scriptIndex: 0xffff };

  test("adds and removes objects, and is packed again", async () => {
    const env = await load("b.assets");
    const added = { ...record, action: "write", pathId: 77n, data: env.object(1, "b.assets").raw() };
    const files = { mod: emip("C:\\Game\\B.assets", [added, { ...record, action: "remove", pathId: -2n }]) };
    const again = await load("b.assets");
    await apply(again, { mod: packEmip((await apply(env, files)).changes) });
    for (const result of [env, again]) {
      expect([result.object(77).key, result.object(77).name]).toEqual(["b.assets#77", "a_b-c"]);
      expect(result.object(-2).key).toBe("a-1.assets#-2");
    }
  });

  test("adds a MonoBehaviour of the script that its bytes name, or takes it back", async () => {
    const env = await Environment.load(samplePath("hello.bundle"));
    const data = env.object(6).raw();
    const adding = (bytes) =>
      emip("CAB-hello", [{ action: "write", pathId: 50n, classId: 114, scriptIndex: 0, data: bytes }]);
    await expect(apply(env, { mod: adding(data.subarray(0, 40)) })).rejects.toThrow("do not fit");
    await apply(env, { mod: adding(data) });
    expect(env.object(50).read().greeting).toBe("Hello");
    env.close();
  });

  test("a removal that fails takes back the one before it", async () => {
    const env = await load();
    await env.add(samplePath("hello.bundle"));
    const [text] = env.find({ name: "hello", type: "TextAsset" });
    // Its table of paths cannot be read now, so no object can leave it.
    env.ofType("AssetBundle")[0].writeRaw(Uint8Array.of(9));
    const remove = (pathId) => [{ ...record, action: "remove", pathId }];
    const files = { a: emip("a-1.assets", remove(1n)), b: emip("CAB-hello", remove(text.pathId)) };
    await expect(apply(env, files)).rejects.toThrow(/^b: .*AssetBundle/);
    expect(env.object(1, "a-1.assets").read().m_Script).toBe("old");
    expect((await env.saveToMemory()).files.map(({ name }) => name)).toEqual(["hello.bundle"]);
    env.close();
  });

  test("a wrong class, a missing file and an edit of what is removed are faults", async () => {
    const env = await load();
    const remove = (pathId) => [{ ...record, action: "remove", pathId }];
    const files = {
      a: emip("a-1.assets", remove(3n)),
      b: emip("no", []),
      c: emip("a-1.assets", remove(1n)),
      "1.txt": "x",
    };
    await expect(apply(env, files)).rejects.toThrow(/class 49.*\n.*not in the input\n.*removes/);
    expect(env.objects).toHaveLength(OBJECTS.length);
  });
});

test("calls that run at once each keep their own result", async () => {
  const env = await load();
  const edit = (name, data) => applyEdits(env, { name, data: encodeUtf8(data) }, { strict: true });
  const results = await Promise.allSettled([edit("1.txt", "one"), edit("3.png", "no picture"), edit("-2.txt", "two")]);
  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  expect([1, -2].map((id) => env.object(id).read().m_Script)).toEqual(["one", "two"]);
});
