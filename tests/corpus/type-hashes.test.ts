import { isSerializedFile, readSerializedFile, typeHashOf } from "@unity-asset-kit/binary";
import { className, parseUnityVersion } from "@unity-asset-kit/core";
import { builtinLayout, isHashCertain } from "@unity-asset-kit/layouts";
import { expect, test } from "vitest";
import { describeCorpus } from "./corpus";
import { corpusFiles } from "./corpus-files";

const MONO_BEHAVIOUR = 114;

/** China's editions. The last does not say so in its version. */
const CHINA = /c\d+$|^2021\.3\.30f1$/;

describeCorpus("a built-in layout that is called certain has the hash that Unity wrote", () => {
  test.each([
    ["games", 300],
    ["bundles", 150],
  ])("in %s", (group, atLeast) => {
    const compared = new Set<string>();
    const faults: string[] = [];
    for (const { source, archive } of corpusFiles(group)) {
      if (archive || !isSerializedFile(source)) continue;
      const { unityVersion, types } = readSerializedFile(source);
      const version = parseUnityVersion(unityVersion);
      if (!version || CHINA.test(unityVersion)) continue;
      for (const { classId, typeHash = "" } of types) {
        const label = `${unityVersion} ${className(classId)} ${typeHash}`;
        if (classId === MONO_BEHAVIOUR || /^0*$/.test(typeHash) || compared.has(label)) continue;
        const layout = builtinLayout(classId, version);
        if (!layout || !isHashCertain(classId, version)) continue;
        compared.add(label);
        if (typeHashOf(layout) !== typeHash) faults.push(label);
      }
    }
    expect(faults).toEqual([]);
    expect(compared.size).toBeGreaterThanOrEqual(atLeast);
  });
});
