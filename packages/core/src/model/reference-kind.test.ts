import { expect, test } from "vitest";
import { referenceKind } from "./reference-kind";

// As the scenes of real projects of these versions have it.
test.each([
  ["Skin.mat", "2021.3.1f1", 2],
  ["Intro.PLAYABLE", undefined, 2],
  ["Hero.prefab", "5.1.2f1", 2],
  ["Hero.prefab", "2019.4.1f1", 3],
  ["Hero.prefab", undefined, 3],
  ["logo.png", "5.1.2f1", 3],
  ["asset", undefined, 3],
])("a pointer to %s in Unity %s has type %i", (name, version, kind) => {
  expect(referenceKind(name, version)).toBe(kind);
});
