import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Fields } from "@unity-asset-kit/core";
import { createYaml, parseYaml } from "@unity-asset-kit/yaml";
import { expect, test } from "vitest";
import { describeCorpus } from "../corpus/corpus";
import { yamlFiles } from "../corpus/yaml-files";
import { tempFolder } from "../samples/temp-folder";
import { describePython, runPython } from "./python";

const script = fileURLToPath(new URL("unityparser_values.py", import.meta.url));
const theirValues = (paths: string[]) =>
  runPython(script, [], paths.join("\n"))
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

/** unityparser reads every scalar as text, an empty one as null, and of repeated keys the last. */
function differences(ours: Fields[string], theirs: Fields[string], path: string): string[] {
  if (typeof ours !== "object") {
    const same =
      typeof ours === "number" ? theirs !== null && Object.is(ours, Number(theirs)) : String(ours) === (theirs ?? "");
    return same ? [] : [`${path}: ${JSON.stringify(String(ours))}, not ${JSON.stringify(theirs)}`];
  }
  // It turns the empty key of `: Any` around.
  if ("" in ours && theirs[ours[""]] === null) return [];
  const last = new Map(Object.entries(ours).map(([key, value]) => [key.replace(/ #\d+$/, ""), value]));
  if (last.size !== Object.keys(theirs ?? {}).length) return [`${path}: other keys`];
  return [...last].flatMap(([key, value]) => differences(value, theirs[key], `${path}.${key}`));
}

describePython("unityparser", () => {
  test("reads what we write", () => {
    const value = {
      m_Name: "a: b #c",
      long: "word ".repeat(60).trim(),
      lines: `it's\n\n${"two words ".repeat(20)}end\n`,
      escaped: `é "日本" \\ \t${" and so on".repeat(20)}`,
      items: [{ at: { x: 1e-12, y: -0.5 }, to: { fileID: -(2n ** 63n) } }, [1, 2], ""],
    };
    const file = createYaml();
    file.addObject("MonoBehaviour", value);
    const path = join(tempFolder(), "new.asset");
    writeFileSync(path, file.toBytes());
    expect(differences(value, theirValues([path])[0][0].value, "")).toEqual([]);
  });

  describeCorpus("on real projects", () => {
    test("agrees wherever it can read the file", () => {
      const files = yamlFiles();
      const theirs = theirValues(files.map(({ name }) => name));
      const faults = files.flatMap(({ name, bytes }, i) => {
        const ours = parseYaml(bytes).objects.map((object) => ({ id: object.pathId, value: object.read() }));
        return theirs[i] ? differences(ours, theirs[i], name) : [];
      });
      expect(faults).toEqual([]);
      expect(theirs.filter(Boolean).length).toBeGreaterThan(files.length * 0.9);
    });
  });
});
