import { encodeUtf8, UnityError } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { buildBinaryCatalog, buildJsonCatalog } from "../../../tests/samples/build-catalog";
import { readBinaryCatalog } from "./binary-catalog";
import { readJsonCatalog } from "./json-catalog";

const listing = (...crcs: number[]) =>
  crcs.map((crc, i) => ({ id: `{Runtime}\\Win\\${"abc"[i]}.bundle`, crc, size: 1 }));

test("shorter numbers are padded, and the text around the data stays", () => {
  const text = `\ufeff ${buildJsonCatalog(listing(123456, 2))}\r\n`;
  const catalog = readJsonCatalog(encodeUtf8(text));
  const bytes = catalog.withValues(new Map([[catalog.entries[0], { crc: 9, size: 8 }]]));
  expect(bytes.length).toBe(encodeUtf8(text).length);
  expect(readJsonCatalog(bytes).entries.map(({ crc }) => crc)).toEqual([9, 2]);
});

test("damage gives a UnityError or a catalog", () => {
  for (const [build, read] of [
    [buildBinaryCatalog, readBinaryCatalog],
    [(entries) => encodeUtf8(buildJsonCatalog(entries)), readJsonCatalog],
  ]) {
    const whole = build(listing(1, 2));
    for (let at = 0; at < whole.length; at++) {
      for (const bytes of [whole.subarray(0, at), whole.with(at, 0x7a), whole.with(at, 0xff)]) {
        try {
          const catalog = read(bytes);
          catalog?.withValues(new Map(catalog.entries.map((entry) => [entry, { crc: 1234, size: 5 }])));
        } catch (error) {
          expect(error).toBeInstanceOf(UnityError);
        }
      }
    }
  }
});
