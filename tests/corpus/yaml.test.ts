import { isDeepStrictEqual } from "node:util";
import type { Fields } from "@unity-asset-kit/core";
import { createMeta, createYaml, isUnityYaml, metaGuid, parseYaml } from "@unity-asset-kit/yaml";
import { expect, test } from "vitest";
import { describeCorpus } from "./corpus";
import { yamlFiles } from "./yaml-files";

/** Changes the last number in a value, which tends to be a deeply nested one. */
function changeNumber(value: Fields): boolean {
  for (const key of Object.keys(value).reverse()) {
    if (typeof value[key] === "number") {
      value[key] = 424242;
      return true;
    }
    if (typeof value[key] === "object" && changeNumber(value[key])) return true;
  }
  return false;
}

describeCorpus("the text files of real projects", () => {
  test("write back byte for byte, also after write(read())", () => {
    const files = yamlFiles();
    expect(files.length).toBeGreaterThan(1400);
    const faults = files.filter(({ name, bytes }) => {
      const file = parseYaml(bytes, { name });
      if (!isUnityYaml(bytes) || !bytes.equals(file.toBytes())) return true;
      for (const object of file.objects) {
        const value = object.read();
        if (object.name !== (value.m_Name ?? "")) return true;
        object.write(value);
      }
      if (name.endsWith(".meta") && metaGuid(bytes) !== file.objects[0].read().guid) return true;
      return file.changed || !bytes.equals(file.toBytes());
    });
    expect(faults.map(({ name }) => name)).toEqual([]);
  });

  test("changing one number in each object changes one line for each", () => {
    const faults = yamlFiles().filter(({ name, bytes }) => {
      const file = parseYaml(bytes, { name });
      const edited = file.objects.filter((object) => {
        const value = object.read();
        if (!changeNumber(value)) return false;
        object.write(value);
        return true;
      });
      const [before, after] = [bytes, Buffer.from(file.toBytes())].map((text) => text.toString("latin1").split("\n"));
      const changed = after.filter((line, i) => line !== before[i]);
      return (
        after.length !== before.length ||
        changed.length !== edited.length ||
        changed.some((line) => !line.includes("424242"))
      );
    });
    expect(faults.map(({ name }) => name)).toEqual([]);
  });

  test("written from nothing, values read the same, and Unity 6's documents are the Editor's text", () => {
    const counts = { same: 0, all: 0 };
    for (const { name, bytes } of yamlFiles()) {
      for (const object of parseYaml(bytes, { name }).objects) {
        const value = object.read();
        const { type, pathId, stripped } = object;
        const copy =
          type === "Meta" ? createMeta(value).objects[0] : createYaml().addObject(type, value, { pathId, stripped });
        if (!isDeepStrictEqual(copy.read(), value)) expect(copy.read(), object.key).toEqual(value);
        if (!name.includes("6000.3") || type === "Meta") continue;
        counts.all++;
        if (Buffer.from(copy.raw()).equals(object.raw())) counts.same++;
      }
    }
    expect(counts.same / counts.all).toBeGreaterThan(0.95);
  });
});
