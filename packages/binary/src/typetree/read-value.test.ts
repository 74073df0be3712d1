import {
  aligned,
  arrayNode,
  type ByteSource,
  bufferSource,
  joinSources,
  leafNode,
  stringNode,
  structNode,
  type TypeTreeNode,
  vectorNode,
} from "@unity-asset-kit/core";
import { afterEach, describe, expect, test, vi } from "vitest";
import { failureOf } from "../../../../tests/samples/failure";
import { bool, byte, contextWith, hex, hexString, int, root, typeless } from "../../../../tests/samples/value-trees";
import { readValue } from "./read-value";
import { writeValue } from "./write-value";

/** Enough reads to take any tree here from the interpreter to its compiled reader. */
const WARM_UP = 500;

function expectValue(tree: TypeTreeNode, text: string, value: object, context = contextWith()) {
  const bytes = hex(text);
  expect(readValue(tree, bytes, context)).toEqual(value);
  for (let i = 0; i < WARM_UP; i++) readValue(tree, bytes, context);
  expect(readValue(tree, bytes, context)).toEqual(value);
  expect(writeValue(tree, value, context)).toEqual(bytes);
}

afterEach(() => vi.unstubAllGlobals());

describe("the value model", () => {
  test.each([
    ["bool", "01", true],
    ["SInt8", "fe", -2],
    ["char", "fe", 254],
    ["SInt16", "feff", -2],
    ["UInt16", "feff", 65534],
    ["int", "feffffff", -2],
    ["Type*", "feffffff", 2 ** 32 - 2],
    ["SInt64", "0100000000000080", 1n - 2n ** 63n],
    ["FileSize", "feffffffffffffff", 2n ** 64n - 2n],
    ["float", "00000080", -0],
    ["float", "000080ff", -Infinity],
    ["double", "000000000000f83f", 1.5],
    ["EntityId", "feffffff", -2],
    ["EntityId", "feffffffffffffff", -2n],
  ])("%s %s, in both byte orders", (type, text, x) => {
    const tree = root(leafNode(type, "x", text.length / 2));
    expectValue(tree, text, { x });
    expectValue(tree, Buffer.from(text, "hex").reverse().toString("hex"), { x }, contextWith({ littleEndian: false }));
  });

  test("a leaf of a size that no number has is bytes", () => {
    expectValue(root(leafNode("Odd", "x", 3)), "010203", { x: Uint8Array.of(1, 2, 3) });
  });

  test("alignment follows the value, from a vector's node or its Array", () => {
    const list = structNode("vector", "list", [arrayNode(byte("data"))]);
    const value = { list: Uint8Array.of(7), last: 9 };
    expectValue(root(list, byte("last")), "01000000 07 09", value);
    expectValue(root(aligned(list), byte("last")), "01000000 07000000 09", value);
    expectValue(root(vectorNode("list", byte("data")), byte("last")), "01000000 07000000 09", value);
  });

  test("the strings of the oldest files do not align", () => {
    const text = structNode("string", "text", [arrayNode(leafNode("char", "data", 1))]);
    expectValue(root(text, byte("last")), "01000000 61 09", { text: "a", last: 9 });
  });

  test("a string keeps its BOM, its zeros and bytes that are not UTF-8", () => {
    expectValue(root(stringNode("text")), "07000000 efbbbf 00 ff c3a9 00", { text: "\ufeff\0\udcffé" });
  });

  test("a node called string is read by its shape", () => {
    const tree = root(structNode("string", "id", [int("id")]), vectorNode("list", stringNode("data"), "string"));
    expectValue(tree, `05000000 01000000 ${hexString("a")}`, { id: { id: 5 }, list: ["a"] });
  });

  test("numbers come as typed arrays, and booleans as a plain one", () => {
    const shorts = vectorNode("shorts", leafNode("SInt16", "data", 2));
    const tree = root(typeless("image data"), shorts, vectorNode("flags", bool("data")));
    const value = { "image data": Uint8Array.of(9), shorts: Int16Array.of(1, -2), flags: [true, false] };
    expectValue(
      tree,
      "00000001 09000000 00000002 0001fffe 00000002 01000000",
      value,
      contextWith({ littleEndian: false }),
    );
  });

  test("a map is an array of pairs whose keys may repeat", () => {
    const map = vectorNode("map", structNode("pair", "data", [byte("first"), byte("second")]), "map");
    expectValue(root(map), "02000000 0102 0103", {
      map: [
        [1, 2],
        [1, 3],
      ],
    });
  });

  test("a value shares no memory with a Buffer that it was read from", () => {
    const bytes = Buffer.from("ff0100000007000000", "hex").subarray(1);
    const value = readValue(root(typeless("data")), bytes, contextWith());
    bytes.fill(0);
    expect(value.data).toStrictEqual(Uint8Array.of(7));
  });

  test("bytes after the last field are an error, or $unparsed", () => {
    const [tree, bytes] = [root(byte("a")), hex("010203")];
    expect(failureOf(() => readValue(tree, bytes, contextWith()))).toMatch(/^LAYOUT_MISMATCH: .*2 more bytes/);
    const value = readValue(tree, bytes, contextWith(), { allowRest: true });
    expect(value).toEqual({ a: 1, $unparsed: hex("0203") });
    expect(writeValue(tree, value, contextWith())).toEqual(bytes);
  });
});

describe("field names", () => {
  test.each(["", "data[0]", "*x", "constructor", "0", '"});throw 1;({"', "\\", "a\n\u2028b", "*/`", "\udcff"])(
    "%j is only a key",
    (name) => {
      expectValue(root(int(name)), "05000000", { [name]: 5 });
    },
  );

  test("__proto__ is an own field", () => {
    const tree = root(structNode("Inner", "__proto__", [int("x")]));
    expectValue(tree, "05000000", JSON.parse('{"__proto__":{"x":5}}'));
    for (const each of [tree, { ...tree }]) {
      expect(Object.getPrototypeOf(readValue(each, hex("05000000"), contextWith()))).toBe(Object.prototype);
    }
  });

  test("repeated and reserved names lose no field", () => {
    const tree = root(...["a", "a", "a#2", "$unparsed"].map(byte));
    expectValue(tree, "01020304", { a: 1, "a#3": 2, "a#2": 3, "$unparsed#2": 4 });
  });
});

describe("compiling", () => {
  test("happens once for a tree that is used often", () => {
    const made = vi.fn();
    vi.stubGlobal("Function", new Proxy(Function, { construct: (target, args) => made() ?? new target(...args) }));
    expectValue(root(int("x")), "05000000", { x: 5 });
    expect(made).toHaveBeenCalledTimes(1);
  });

  test("is tried once where it is forbidden, and reading goes on", () => {
    const refuse = vi.fn(() => {
      throw new EvalError("refused by the Content Security Policy");
    });
    vi.stubGlobal("Function", new Proxy(Function, { construct: refuse }));
    expectValue(root(int("x")), "05000000", { x: 5 });
    expect(refuse).toHaveBeenCalledTimes(1);
  });
});

describe("damaged input", () => {
  const tree = root(vectorNode("items", structNode("Item", "data", [stringNode("name"), int("x")])));
  const failure = (each: TypeTreeNode, text: string, limits = {}) =>
    failureOf(() => readValue(each, hex(text), contextWith({ limits })));
  const empty = structNode("Empty", "empty", []);

  test("names the field, before and after compiling", () => {
    for (let i = 0; i < WARM_UP; i++) {
      expect(failure(tree, `01000000 ${hexString("a")} 00`)).toMatch(
        /^LAYOUT_MISMATCH: field items\[0\]\.x: .*offset 12/,
      );
    }
  });

  test.each(["ffffffff", "ffffff7f", "01000000"])("the count %s is checked against the bytes left", (count) => {
    expect(failure(tree, count)).toMatch(/^LAYOUT_MISMATCH: field items: the count/);
  });

  test("limits.arrayLength bounds plain arrays only", () => {
    const limits = { arrayLength: 1 };
    expect(failure(root(vectorNode("x", bool("data"))), "02000000 01010000", limits)).toMatch(/^LIMIT: .*arrayLength/);
    expectValue(root(typeless("x")), "02000000 01010000", { x: hex("0101") }, contextWith({ limits }));
  });

  test("limits.depth is the same for a new tree and a known one", () => {
    const nested = root(structNode("Inner", "a", [stringNode("b")]));
    expect(readValue(nested, hex("00000000"), contextWith({ limits: { depth: 2 } }))).toEqual({ a: { b: "" } });
    for (const each of [nested, { ...nested }]) expect(failure(each, "00000000", { depth: 1 })).toMatch(/limits.depth/);
  });

  test("a tree deeper than the stack is a LIMIT, whatever the limits", () => {
    let node = int("x");
    for (let i = 0; i < 50_000; i++) node = root(node);
    for (const depth of [128, Infinity]) expect(failure(node, "00000000", { depth })).toMatch(/^LIMIT/);
  });

  test("shared subtrees cannot describe a vast value", () => {
    let node = empty;
    for (let i = 0; i < 60; i++) node = root(node, node);
    expect(failure(node, "")).toMatch(/^CORRUPT: the type tree has over/);
  });

  test("values that take no bytes are bounded, alone or inside other elements", () => {
    expectValue(root(vectorNode("x", empty)), "02000000", { x: [{}, {}] });
    expect(failure(root(vectorNode("x", empty)), "00000001")).toMatch(/^LIMIT: .*take no bytes/);
    const padded = root(byte("b"), ...new Array(2000).fill(empty));
    expect(failure(root(vectorNode("x", padded)), `00040000${"00".repeat(1024)}`)).toMatch(/^LIMIT: .*take no bytes/);
  });
});

describe("bulk data that is read by range", () => {
  const tree = root(int("before"), typeless("pixels"), int("after"));
  const value = { before: 1, pixels: Uint8Array.from({ length: 100_000 }, (_, i) => i % 251), after: 2 };
  const bytes = writeValue(tree, value, contextWith());

  test.each([
    ["one buffer", bufferSource(bytes)],
    ["several parts", joinSources([bytes.subarray(0, 70_000), bytes.subarray(70_000)].map(bufferSource))],
  ])("from %s, it gets a buffer of its own", (_, source) => {
    const read = readValue(tree, source, contextWith());
    expect(read).toEqual(value);
    expect(read.pixels.buffer.byteLength).toBe(value.pixels.length);
  });

  test("it can be left in the source", () => {
    const { pixels, after } = readValue(tree, bufferSource(bytes), contextWith(), { deferBulk: true });
    expect([pixels.length, after]).toEqual([100_000, 2]);
    expect((pixels as ByteSource).read(99_990, 10)).toEqual(value.pixels.subarray(99_990));
  });

  test.each([false, true])("its size is checked, with deferBulk %s", (deferBulk) => {
    const short = bufferSource(bytes.subarray(0, 90_000));
    expect(() => readValue(tree, short, contextWith(), { deferBulk })).toThrow(/pixels.*bytes follow/);
  });
});

test.each(["y", "constructor", "__proto__"])(
  "a compiled struct of floats is a plain object, with a field %s too",
  (key) => {
    const tree = root(leafNode("float", "x", 4), leafNode("float", key, 4));
    const bytes = hex("abaaaa3e 00000080");
    for (let i = 0; i < WARM_UP; i++) readValue(tree, bytes, contextWith());
    const value = readValue(tree, bytes, contextWith());
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.entries(value)).toEqual([
      ["x", Math.fround(1 / 3)],
      [key, -0],
    ]);
  },
);
