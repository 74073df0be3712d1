import { expect, test } from "vitest";
import { failureOf } from "../../../../tests/samples/failure";
import { alignUp, ByteReader } from "./byte-reader";

// A Buffer from hex lies inside a shared pool, so these also check that its offset is honoured.
const reader = (hex: string, littleEndian = true) => new ByteReader(Buffer.from(hex, "hex"), littleEndian);

test.each([
  ["u8", "fe", 254],
  ["i8", "fe", -2],
  ["u16", "fffe", 65534],
  ["i16", "fffe", -2],
  ["u32", "fffffffe", 2 ** 32 - 2],
  ["i32", "fffffffe", -2],
  ["u64", "fffffffffffffffe", 2n ** 64n - 2n],
  ["i64", "fffffffffffffffe", -2n],
  ["f32", "3fc00000", 1.5],
  ["f64", "3ff8000000000000", 1.5],
  ["size64", "001ffffffffffffe", 2 ** 53 - 2],
] as const)("%s reads either byte order, and not past the end", (method, hex, value) => {
  const little = new ByteReader(Buffer.from(hex, "hex").reverse(), true);
  expect([reader(hex, false)[method](), little[method](), little.remaining]).toEqual([value, value, 0]);
  expect(failureOf(() => reader(hex.slice(2))[method]())).toMatch(/^TRUNCATED/);
});

test("a size that a number cannot hold is corrupt", () => {
  expect(failureOf(() => reader("0020000000000000", false).size64())).toMatch(/^CORRUPT/);
});

test("a count must fit the bytes that follow", () => {
  expect(reader("02000000aabbccdd").count(2, "rows")).toBe(2);
  expect(failureOf(() => reader("02000000aabbcc").count(2, "rows"))).toMatch(/^CORRUPT: .*2 rows/);
  expect(failureOf(() => reader("ffffffff").count(1, "rows"))).toMatch(/-1 rows/);
});

test("strings, bytes and alignment move the position", () => {
  const input = reader("6100c3a9070000000961");
  expect([input.cstring(), input.string(2), input.bytes(1)]).toEqual(["a", "é", Uint8Array.of(7)]);
  input.align(4);
  expect(input.u8()).toBe(9);
  expect(failureOf(() => input.cstring())).toMatch(/^TRUNCATED: the string at offset 9/);
  expect(failureOf(() => input.skip(-1))).toMatch(/^TRUNCATED/);
});

test("offsets align beyond 32 bits", () => {
  expect([0, 1, 16, 2 ** 32 + 1].map((offset) => alignUp(offset, 16))).toEqual([0, 16, 16, 2 ** 32 + 16]);
});
