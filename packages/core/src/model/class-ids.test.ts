import { expect, test } from "vitest";
import { classIdOf, className, isNamedClass } from "./class-ids";

test("ids and names map both ways", () => {
  expect([0, 28, 687078895, 99999].map(className)).toEqual(["Object", "Texture2D", "SpriteAtlas", "Class99999"]);
  expect(["Object", "Texture2D", "Class99999", "constructor"].map(classIdOf)).toEqual([0, 28, 99999, undefined]);
});

test("a renamed class is found by either name", () => {
  expect(["PhysicMaterial", "PhysicsMaterial"].map(classIdOf)).toEqual([134, 134]);
});

test("only classes that start with their name are named", () => {
  expect([28, 48, 1, 114, 99999].map(isNamedClass)).toEqual([true, true, false, false, false]);
});
