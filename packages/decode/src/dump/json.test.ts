import fc from "fast-check";
import { expect, test } from "vitest";
import { fromJson, jsonPieces, toJson } from "./json";
import { checkDump, dumpOf } from "./json-dump";

test("writes what JSON.stringify would lose", () => {
  const value = {
    id: -(2n ** 63n),
    floats: Float32Array.of(Number.NaN, 1 / 0, -1 / 0, -0, 0.5),
    ids: BigUint64Array.of(2n ** 64n - 1n),
    signed: Int8Array.of(-1),
    bytes: Uint8Array.of(0, 255),
    text: "\udc80\u009b\u202e日本😀",
  };
  expect(toJson(value)).toBe(
    '{"id":"-9223372036854775808","floats":["NaN","Infinity","-Infinity",-0,0.5],"ids":["18446744073709551615"],' +
      '"signed":[-1],"bytes":{"$base64":"AP8="},"text":"\\udc80\\u009b\\u202e日本😀"}',
  );
});

test("is laid out like JSON.stringify", () => {
  const value = { a: [], b: {}, c: [[1, { d: null }], true], "e\\": 'f"' };
  for (const indent of ["", "  "]) expect(toJson(value, indent)).toBe(JSON.stringify(value, null, indent));
});

test("any string, finite number and bytes come back, through UTF-8", () => {
  const text = fc.array(fc.nat(0xffff)).map((units) => String.fromCharCode(...units));
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(fc.array(fc.tuple(text, number, fc.uint8Array())), (value) => {
      expect(fromJson(Buffer.from(toJson(value, " ")).toString())).toEqual(value);
    }),
  );
});

test("long bytes are one base64 string in several pieces", () => {
  const bytes = Uint8Array.from({ length: 500_000 }, (_, i) => i * 7);
  const pieces = jsonPieces(bytes);
  expect(pieces.length).toBeGreaterThan(2);
  expect(JSON.parse(pieces.join("")).$base64).toBe(Buffer.from(bytes).toString("base64"));
});

test("reading takes a byte-order mark, keeps __proto__ a field, and refuses bad text", () => {
  const value = fromJson('\ufeff{"__proto__":{"$base64":"AQ=="}}');
  expect(Object.entries(value)).toEqual([["__proto__", Uint8Array.of(1)]]);
  expect(() => fromJson("{")).toThrow(/not valid JSON/);
  expect(() => fromJson('{"$base64":"!"}')).toThrow(/not base64/);
});

test("a dump is checked for its format, version and fields", () => {
  const object = { key: "k", pathId: 5n, type: "T", name: "n", file: { name: "f" }, read: () => ({ x: 1 }) };
  const dump = fromJson(toJson(dumpOf(object)));
  expect(checkDump(dump)).toMatchObject({ version: 1, pathId: "5", file: "f", value: { x: 1 } });
  expect(() => checkDump(null)).toThrow(/not a dump/);
  expect(() => checkDump({ ...dump, version: 2 })).toThrow(/version 2/);
  expect(() => checkDump({ ...dump, pathId: 5 })).toThrow(/pathId/);
  expect(() => checkDump({ ...dump, value: [] })).toThrow(/value/);
});
