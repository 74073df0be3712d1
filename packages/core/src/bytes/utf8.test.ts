import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeUtf8, encodeUtf8, hasSignature } from "./utf8";

const RUNS = { seed: 8, numRuns: 500 };

test.each([
  ["a BOM", "efbbbf61", "\ufeffa"],
  ["an overlong form", "c080", "\udcc0\udc80"],
  ["an encoded surrogate", "edb280", "\udced\udcb2\udc80"],
  ["a point above U+10FFFF", "f4908080", "\udcf4\udc90\udc80\udc80"],
  ["a cut sequence", "61e282", "a\udce2\udc82"],
  ["a pair whose second half looks like an escape", "f0908280ff", "\ud800\udc80\udcff"],
])("%s is kept", (_, hex, text) => {
  expect(decodeUtf8(Buffer.from(hex, "hex"))).toBe(text);
  expect(Buffer.from(encodeUtf8(text)).toString("hex")).toBe(hex);
});

test("text is coded as Node codes it, also beside a stray byte", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 40, size: "max" }), (text) => {
      const bytes = Uint8Array.from(Buffer.from(text));
      expect(encodeUtf8(text)).toEqual(bytes);
      expect(decodeUtf8(bytes)).toBe(text);
      expect(decodeUtf8(Uint8Array.of(...bytes, 0xff))).toBe(`${text}\udcff`);
    }),
    RUNS,
  );
});

test("any bytes survive being a string", () => {
  const survives = (bytes: Uint8Array) => Buffer.from(encodeUtf8(decodeUtf8(bytes))).equals(bytes);
  fc.assert(fc.property(fc.uint8Array({ maxLength: 100, size: "max" }), survives), RUNS);
  expect(survives(Uint8Array.from({ length: 300_000 }, (_, i) => i * 37))).toBe(true);
});

test("a range ends a sequence that goes on outside it", () => {
  expect(decodeUtf8(Buffer.from("abé"), 1, 3)).toBe("b\udcc3");
});

test("a signature must be there whole", () => {
  const bytes = Buffer.from("xUnity");
  expect([hasSignature(bytes, "Unity", 1), hasSignature(bytes, "Unity"), hasSignature(bytes, "Unity\0", 1)]).toEqual([
    true,
    false,
    false,
  ]);
});
