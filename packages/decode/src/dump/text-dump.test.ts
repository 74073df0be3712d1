import { expect, test } from "vitest";
import { textDumpPieces } from "./text-dump";

test("gives each field a line", () => {
  const value = {
    "m_\x1bName": "a\nb",
    position: { x: Math.fround(0.1), y: -0, z: 1 / 0, w: Number.NaN, exact: 0.123456789012 },
    pairs: [["key", 5n]],
    weights: Float32Array.of(1 / 3, 2),
    data: Uint8Array.of(1, 255),
  };
  expect(textDumpPieces(value).join("")).toBe(`  m_\\u001bName: "a\\nb"
  position:
    x: 0.1
    y: -0
    z: Infinity
    w: NaN
    exact: 0.123456789012
  pairs: array(1)
    [0]: array(2)
      [0]: "key"
      [1]: 5
  weights: array(2)
    0.33333334 2
  data: bytes(2)
    01ff
`);
});
