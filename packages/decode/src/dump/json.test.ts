import fc from "fast-check";
import { expect, test } from "vitest";
import { fromJson, jsonText, toJson } from "./json";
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
  const pieces = [];
  jsonText([bytes], "")((part) => pieces.push(Buffer.from(part).toString()));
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

test("spells every kind of 32-bit float as the platform does", () => {
  const bits = [];
  for (let exponent = 0; exponent < 512; exponent++) {
    for (let i = -20; i < 20; i++) bits.push(exponent * 2 ** 23 + i, exponent * 2 ** 23 + Math.imul(i, 0x2f1b3) * i);
    // Short mantissas give the ties between two spellings.
    for (let i = 0; i < 128; i++) bits.push(exponent * 2 ** 23 + i * 2 ** 16, exponent * 2 ** 23 + i * 2 ** 6);
  }
  const floats = Array.from(new Float32Array(Uint32Array.from(bits).buffer));
  for (let exponent = -45; exponent < 39; exponent++) floats.push(Math.fround(Number(`1e${exponent}`)));
  const numbers = [...floats, 2 ** 32 - 1, 1 - 2 ** 32, 1e9, 999_999_999].filter((x) => Number.isFinite(x) && x !== 0);
  const written = toJson(numbers).slice(1, -1).split(",");
  expect(numbers.filter((number, i) => written[i] !== String(number))).toEqual([]);
});

test("any value is laid out like JSON.stringify, whatever was written before it", () => {
  const key = fc.constantFrom("x", "y", "é", 'a"', "long".repeat(9));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.integer(),
      fc.string(),
      fc.array(tie("value")),
      fc.dictionary(key, tie("value")),
    ),
  }));
  for (const indent of ["", "\t"]) {
    fc.assert(fc.property(value, (each) => toJson(each, indent) === JSON.stringify(each, null, indent)));
  }
});

test("strings and names may be longer than the writer's buffer", () => {
  const value = { ["k".repeat(300_000)]: ["a".repeat(400_000), "日".repeat(300_000), 1] };
  expect(toJson(value, " ") === JSON.stringify(value, null, " ")).toBe(true);
});

test("leaves out inherited fields, and lets a getter write JSON of its own", () => {
  const value = Object.create({ inherited: 1 }, { own: { enumerable: true, get: () => toJson([1.5]) } });
  expect(toJson([0, value])).toBe('[0,{"own":"[1.5]"}]');
});
