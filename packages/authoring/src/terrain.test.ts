import { toHex } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { failureOf } from "../../../tests/samples/failure";
import { createHeightmap, createTerrainData, type HeightmapOptions, type TerrainDataOptions } from ".";
import { FULL_HEIGHT, measurePatches } from "./terrain-patches";

test.each<[Partial<HeightmapOptions>, string]>([
  [{}, "0000" + "0040" + "0080" + "ffff"],
  [{ byteOrder: "big" }, "0000" + "4000" + "8000" + "ffff"],
  [{ bits: 32 }, "00000000" + "0000803e" + "0000003f" + "0000803f"],
])("a RAW heightmap with %j", (options, hex) => {
  const { data } = createHeightmap("Assets/A.raw", { heights: [0, 0.25, 0.5, 1], ...options });
  expect(toHex(data as Uint8Array)).toBe(hex);
});

test("a spike shows in the bounds of the patches that hold it, and in the error of one that skips it", () => {
  const heights = new Int16Array(33 * 33);
  heights[3 * 33 + 16] = FULL_HEIGHT / 2;
  const { levels, errors, minMax } = measurePatches(heights, 33);
  expect([levels, [...errors]]).toEqual([1, [0, 0, 0, 0, 0.5]]);
  expect([...minMax]).toEqual([0, 0.5, 0, 0.5, 0, 0, 0, 0, 0, 0.5]);
});

test.each<[object, string]>([
  [{ heights: new Float32Array(32 * 32) }, "heights has 32 samples a side, but a terrain must have one of 33, 65"],
  [{ heights: [0, 0, 0] }, "heights must be a square, but has 3 samples"],
  [{ heights: [0, 0, 120, 0] }, "heights[2] must be a number from 0 to 1, not 120"],
  [{ heights: [Number.NaN] }, "heights[0] must be a number from 0 to 1, not NaN"],
  [{ size: { x: 1, y: 0, z: 1 } }, "size.y must be more than 0"],
  [{ layer: { guid: "1".repeat(32), path: "Assets/A.png" } }, "layer must be a TerrainLayer"],
])("a terrain refuses by name: %#", (wrong, message) => {
  const options: TerrainDataOptions = { heights: new Float32Array(33 * 33), size: { x: 1, y: 1, z: 1 }, ...wrong };
  expect(failureOf(() => createTerrainData("Assets/A.asset", options))).toContain(message);
});

test("a heightmap with a width need not be square", () => {
  const heights = [0, 1, 0, 0, 0, 1];
  expect([...(createHeightmap("Assets/A.raw", { heights, width: 3 }).data ?? [])]).toEqual([
    0, 0, 255, 255, 0, 0, 0, 0, 0, 0, 255, 255,
  ]);
  expect(() => createHeightmap("Assets/A.raw", { heights, width: 4 })).toThrow("whole rows of 4, but has 6 samples");
});
