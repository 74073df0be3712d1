import { expect, test } from "vitest";
import { ByteWriter } from "./byte-writer";
import { toHex } from "./hex-and-base64";

test.each([
  ["u8", 254, "fe"],
  ["i8", -2, "fe"],
  ["u16", 65534, "fffe"],
  ["i16", -2, "fffe"],
  ["u32", 2 ** 32 - 2, "fffffffe"],
  ["i32", -2, "fffffffe"],
  ["u64", 2n ** 64n - 2n, "fffffffffffffffe"],
  ["i64", -2n, "fffffffffffffffe"],
  ["f32", 1.5, "3fc00000"],
  ["f64", 1.5, "3ff8000000000000"],
  ["size64", 2 ** 32 + 2, "0000000100000002"],
] as const)("%s writes either byte order while the buffer grows", (method, value, hex) => {
  expect(toHex(new ByteWriter(false, 0)[method](value).toBytes())).toBe(hex);
  expect(toHex(new ByteWriter(true, 0)[method](value).toBytes().reverse())).toBe(hex);
});

test("strings and bytes follow each other, and padding is zeros", () => {
  const out = new ByteWriter(true, 1).cstring("é").string("a\udcff").align(4).align(4).bytes(Uint8Array.of(7));
  expect(toHex(out.toBytes())).toBe("c3a90061ff00000007");
});

test("reserved bytes can be filled in after growing", () => {
  const out = new ByteWriter(true, 3).u8(1);
  const at = out.reserve(2);
  out.u32(2);
  out.view.setUint16(at, 0xaabb);
  expect(toHex(out.toBytes())).toBe("01aabb02000000");
});
