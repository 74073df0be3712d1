import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { structNode } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { buildBundle } from "../../../../tests/samples/build-bundle";
import { buildFile, pointer, VERSION_OF_FORMAT } from "../../../../tests/samples/build-file";
import { editedBytes } from "../../../../tests/samples/edited-bytes";
import { failureOf } from "../../../../tests/samples/failure";
import { tempFolder } from "../../../../tests/samples/temp-folder";
import { int, registryNode, root } from "../../../../tests/samples/value-trees";
import { Environment } from "../environment";
import { hostOf } from "./file-host";

const layout = root(int("a"));
const text = (m_Name: string, m_Script = "") => ({ type: "TextAsset", value: { m_Name, m_Script } });

test("value, name and size follow a write", async () => {
  const [object] = (await Environment.load(buildFile([text("old")]))).objects;
  expect(object.name).toBe("old");
  object.write({ m_Name: "longer", m_Script: "hello" });
  expect([object.name, object.byteSize, object.read().m_Script]).toEqual(["longer", 24, "hello"]);
});

test("a refused value, or the same one, changes nothing", async () => {
  const [object] = (await Environment.load(buildFile([text("old")]))).objects;
  expect(failureOf(() => object.write({ m_Name: "new", m_Script: 1 }))).toMatch(/^INVALID_VALUE.*#1.*m_Script/);
  expect(failureOf(() => object.write({ ...object.read(), $unparsed: [1] }))).toMatch(/only a MonoBehaviour/);
  expect(failureOf(() => object.writeRaw("text" as never))).toMatch(/^INVALID_ARGUMENT/);
  object.write(object.read());
  object.writeRaw(object.raw());
  expect(object.name).toBe("old");
  expect(hostOf(object.file)?.edits.isChanged(object.file)).toBe(false);
});

test("raw bytes are copied, and a value mends an object that they broke", async () => {
  const [object] = (await Environment.load(buildFile([text("old")]))).objects;
  const bytes = Buffer.from([9, 9]);
  object.writeRaw(bytes);
  bytes[0] = 0;
  expect([...object.raw()]).toEqual([9, 9]);
  object.write({ m_Name: "mended", m_Script: "" });
  expect(object.name).toBe("mended");
});

test("container paths and scripts follow a write", async () => {
  const env = await Environment.load(
    buildBundle([
      { type: "MonoScript", value: { m_ClassName: "Old" }, containerPath: "a" },
      { type: "MonoBehaviour", value: { m_Script: { m_PathID: 2 } } },
    ]),
  );
  const [bundle, script, behaviour] = env.objects;
  expect([script.containerPath, behaviour.script?.class, env.container.get("a")]).toEqual(["a", "Old", script]);
  script.write({ ...script.read(), m_ClassName: "New" });
  bundle.write({ ...bundle.read(), m_Container: [["b", bundle.read().m_Container[0][1]]] });
  expect([script.containerPath, behaviour.script?.class, env.container.get("a")]).toEqual(["b", "New", undefined]);
});

test.each([...VERSION_OF_FORMAT.keys()])(
  "format %i, edited, is the file that would have been built",
  async (format) => {
    const build = (...sizes: number[]) =>
      buildFile(
        sizes.map((size) => ({ type: "TextAsset", layout, data: new Uint8Array(size).fill(size) })),
        { format, littleEndian: format % 2 === 0 },
      );
    const env = await Environment.load(build(4, 5, 40, 7));
    expect(editedBytes(env.files[0])).toEqual(build(4, 5, 40, 7));
    env.objects[0].writeRaw(new Uint8Array(33).fill(33));
    env.objects[2].writeRaw(new Uint8Array(2).fill(2));
    expect(editedBytes(env.files[0])).toEqual(build(33, 5, 2, 7));
  },
);

test("padding and bytes after the end are kept, and unchanged objects are one range", async () => {
  const bytes = Uint8Array.from([...buildFile([text("a"), text("b"), text("c")]), 1, 2, 3]);
  bytes[bytes.length - 3 - 12 - 1] = 0xee;
  const env = await Environment.load(bytes);
  env.objects[0].write({ m_Name: "z", m_Script: "" });
  expect(editedBytes(env.files[0]).filter((byte, i) => byte !== bytes[i])).toEqual(Uint8Array.of(122));
  expect((env.files[0] as unknown as { pieces(): unknown[] }).pieces().at(-1)).toMatchObject({ length: 35 });
});

test("a referenced class that is new to the file is added if it is known", async () => {
  const managed = { class: "Apple", ns: "", asm: "Game" };
  const apple = { classId: -1, scriptIndex: 0, managed, tree: () => structNode("Apple", "Base", [int("size")]) };
  const holder = [{ type: "MonoBehaviour", layout: root(registryNode(2)) }];
  const value = { references: { version: 2, RefIds: [{ rid: 5n, type: managed, data: { size: 3 } }] } };
  const env = await Environment.load(buildFile(holder));
  expect(failureOf(() => env.objects[0].write(value))).toMatch(/^NO_LAYOUT.*Apple.*--assemblies/);
  await env.add(buildFile(holder, { referenceTypes: [apple] }));
  env.objects[0].write(value);
  const [saved] = (await Environment.load(editedBytes(env.files[0]))).objects;
  expect(saved.read()).toEqual(value);
  expect(saved).toHaveProperty("entry.type.dependencies", [0]);
});

test("an object of a file that is open only as a dependency is written and saved", async () => {
  const folder = tempFolder();
  writeFileSync(join(folder, "level0"), buildFile([text("a")], { externals: ["other.assets"] }));
  writeFileSync(join(folder, "other.assets"), buildFile([text("b")]));
  const env = await Environment.load(join(folder, "level0"));
  env.objects[0].resolve(pointer(1, 1))?.write({ m_Name: "edited", m_Script: "" });
  const { files } = await env.saveToMemory();
  env.close();
  expect((await Environment.load(files)).objects.map(({ key, name }) => [key, name])).toEqual([
    ["other.assets#1", "edited"],
  ]);
});

test("a file whose data is said to start far past its end is not padded up to there", async () => {
  const bytes = Buffer.from(buildFile([text("a")]));
  bytes.writeBigUInt64BE(2n ** 31n, 32);
  const env = await Environment.load(bytes);
  env.objects[0].writeRaw(new Uint8Array(8));
  await expect(env.saveToMemory()).rejects.toMatchObject({
    code: "CORRUPT",
    message: expect.stringContaining("offset 2147483648"),
  });
});

test("objects that all claim the same bytes are not each given a copy", async () => {
  const long = { type: "TextAsset", data: new Uint8Array(100_000) };
  const bytes = Buffer.from(buildFile([long, ...Array.from({ length: 20 }, () => text("a"))]));
  const pathIdOfSecond = Buffer.from(BigInt64Array.of(2n, 100_000n).buffer);
  for (let row = 0, at = bytes.indexOf(pathIdOfSecond); row < 20; row++, at += 24) {
    bytes.fill(0, at + 8, at + 16).writeUInt32LE(100_000, at + 16);
  }
  const env = await Environment.load(bytes);
  env.objects[0].writeRaw(new Uint8Array(8));
  await expect(env.saveToMemory()).rejects.toThrow("its objects overlap");
});
