import {
  isSerializedFile,
  readSerializedFile,
  storeTree,
  TreeCache,
  writeSerializedFile,
} from "@unity-asset-kit/binary";
import { sameBytes, type TypeTreeNode } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { allBytes } from "../samples/archive-context";
import { describeCorpus } from "./corpus";
import { corpusFiles } from "./corpus-files";

// A file that is written anew has no bytes outside its objects but their alignment. These two files do.
const WITH_SPARE_BYTES = [
  // There are 67,088 unused bytes between two objects.
  "games/2020.3-ios/data.unity3d/Resources/unity_builtin_extra",
  // Four bytes of padding follow the last object.
  "games/6000.0-switch/sharedassets13.assets",
];

describeCorpus("real SerializedFiles", () => {
  test.each(["serialized", "players", "bundles", "projects", "games"])(
    "of %s parse, and rewrite to the same bytes",
    (folder) => {
      const trees = new TreeCache();
      const seen = new Set<TypeTreeNode>();
      const changed: string[] = [];
      let count = 0;
      for (const { name, source, archive } of corpusFiles(folder)) {
        if (archive || !isSerializedFile(source)) continue;
        count++;
        const file = readSerializedFile(source, { trees });
        expect(file.trailingMetadata, name).toHaveLength(0);
        for (const type of [...file.types, ...file.referenceTypes]) {
          const tree = type.tree();
          expect(tree !== undefined, name).toBe(file.hasTypeTrees);
          if (!tree || !type.stored || seen.has(tree)) continue;
          seen.add(tree);
          if (!sameBytes(storeTree(tree, file).bytes(), type.stored.bytes())) changed.push(`${name}: ${tree.type}`);
        }
        const objects = file.objects.map((entry) => ({ ...entry, data: source.read(entry.offset, entry.size) }));
        if (!sameBytes(writeSerializedFile({ ...file, objects }), allBytes(source))) changed.push(name);
      }
      expect(changed).toEqual(WITH_SPARE_BYTES.filter((name) => name.startsWith(folder)));
      expect(count).toBeGreaterThan(0);
    },
  );
});
