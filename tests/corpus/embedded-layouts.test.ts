import { isSerializedFile, readSerializedFile } from "@unity-asset-kit/binary";
import { className, parseUnityVersion } from "@unity-asset-kit/core";
import { builtinLayout } from "@unity-asset-kit/layouts";
import { expect, test } from "vitest";
import { describeCorpus } from "./corpus";
import { corpusFiles } from "./corpus-files";
import { firstDifference } from "./reference-trees";

const MONO_BEHAVIOUR = 114;

// These reach what the databases lack: Tuanjie, China's editions, and releases between the 6000.x dumps.
describeCorpus("built-in layouts equal the trees that files embed", () => {
  test.each([
    ["bundles", 200],
    ["serialized", 5],
  ])("in %s", (group, atLeast) => {
    const faults = new Set<string>();
    const compared = new Set<string>();
    for (const { source, archive } of corpusFiles(group)) {
      if (archive || !isSerializedFile(source)) continue;
      const file = readSerializedFile(source);
      const version = parseUnityVersion(file.unityVersion);
      if (!version || version.major + version.minor / 10 < 3.4) continue;
      for (const { classId, tree } of file.types) {
        const layout = classId !== MONO_BEHAVIOUR && builtinLayout(classId, version);
        if (!layout || !tree()) continue;
        const label = `${file.unityVersion} ${className(classId)}`;
        compared.add(label);
        const difference = firstDifference(layout, tree());
        if (difference) faults.add(`${label} ${difference}`);
      }
    }
    expect([...faults].join("\n")).toBe("");
    expect(compared.size).toBeGreaterThanOrEqual(atLeast);
  });
});
