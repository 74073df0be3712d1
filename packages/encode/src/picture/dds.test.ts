import { DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { expect, it } from "vitest";
import { decodeDds } from "./dds";

it.each([0x20, 0x200])("refuses pixels with the flag %i, which would be read as black", (flags) => {
  const words = new Uint32Array(32 + 256 + 1);
  // The signature, height, width, pixel flags and bits of a pixel.
  Object.assign(words, { 0: 0x20534444, 3: 1, 4: 1, 20: flags, 22: 8 });
  expect(() => decodeDds(new Uint8Array(words.buffer), DEFAULT_LIMITS)).toThrow(/which is not read/);
});
