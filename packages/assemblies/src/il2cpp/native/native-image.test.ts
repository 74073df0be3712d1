import { bufferSource, DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { failureOf } from "../../../../../tests/samples/failure";
import { KEPT, keptFile } from "../../../../../tests/samples/native/link";
import { PLAYER_FIELDS, playerFields } from "../../../../../tests/samples/native/player-fields";
import { openNativeImage } from ".";

const fieldsOf = (binary) => playerFields(keptFile("global-metadata.dat"), bufferSource(binary));
const open = (binary, limits = {}) => openNativeImage(bufferSource(binary), { ...DEFAULT_LIMITS, ...limits });

test.each(KEPT)("%s gives a script's fields, and is refused when it is cut short", (name) => {
  const binary = keptFile(name);
  expect(fieldsOf(binary)).toBe(PLAYER_FIELDS);
  expect(failureOf(() => open(binary.subarray(0, binary.length >> 2)))).toContain("TRUNCATED");
});

test("another kind of file is passed over, and too much data is refused", () => {
  expect([open(Buffer.from("\0asm\x01\0\0\0")), open(Buffer.from("M"))]).toEqual([undefined, undefined]);
  expect(failureOf(() => open(keptFile("x64.so"), { decompressedBytes: 100 }))).toContain("limits.decompressedBytes");
});

test("relocating leaves the caller's bytes alone", () => {
  const binary = keptFile("x64.so");
  open(binary);
  expect(binary).toEqual(keptFile("x64.so"));
});

test("zeros follow the stored data, and neither null nor a distant address is mapped", () => {
  const image = open(keptFile("x64.so"));
  const { address, size } = image.dataRanges.at(-1);
  expect([...image.read(address + size - 1, 9).subarray(1)]).toEqual(Array(8).fill(0));
  expect([image.read(0, 4), image.read(2 ** 40, 4)]).toEqual([undefined, undefined]);
});

test("an ELF file for another processor is refused by its number", () => {
  const binary = keptFile("x64.so");
  binary.writeUInt16LE(243, 18);
  expect(failureOf(() => open(binary))).toContain("ELF machine 243");
});

test.each([4, 8])("a fat file with offsets of %i bytes is read by its first slice", (width) => {
  const slice = keptFile("x64-chained.dylib");
  const header = Buffer.alloc(4096);
  header.writeUInt32BE(width === 4 ? 0xcafebabe : 0xcafebabf);
  header.writeUInt32BE(1, 4);
  header.writeUInt32BE(header.length, 12 + width);
  header.writeUInt32BE(slice.length, 12 + 2 * width);
  expect(fieldsOf(Buffer.concat([header, slice]))).toBe(PLAYER_FIELDS);
});

function commandsOf(binary: Buffer, kind: number): number[] {
  const found = [];
  for (let at = 32, left = binary.readUInt32LE(16); left > 0; left--, at += binary.readUInt32LE(at + 4)) {
    if (binary.readUInt32LE(at) === kind) found.push(at);
  }
  return found;
}

/** lld writes only format 2. This moves its library from base 0 to `BASE`, and writes each pointer anew. */
const BASE = 0x1_0000_0000n;
function rechained(format: number, encode: (offset: bigint, distance: bigint) => bigint): Buffer {
  const binary = keptFile("x64-chained.dylib");
  for (const at of commandsOf(binary, 0x19)) binary.writeBigUInt64LE(binary.readBigUInt64LE(at + 24) + BASE, at + 24);
  const header = binary.readUInt32LE(commandsOf(binary, 0x80000034)[0] + 8);
  const list = header + binary.readUInt32LE(header + 4);
  const offsets = Array.from({ length: binary.readUInt32LE(list) }, (_, i) => binary.readUInt32LE(list + 4 + 4 * i));
  const starts = list + offsets.find(Boolean);
  binary.writeUInt16LE(format, starts + 6);
  let at = binary.readUInt32LE(starts + 8) + binary.readUInt16LE(starts + 22);
  for (let distance = 1n; distance > 0n; at += Number(distance)) {
    const pointer = binary.readBigUInt64LE(at);
    distance = (pointer >> 51n) * 4n;
    binary.writeBigUInt64LE(encode(BigInt.asUintN(36, pointer), distance), at);
  }
  return binary;
}

const SIGNED = (1n << 63n) | (0x7abcdn << 32n);
test.each([
  [1, "addresses", BASE, 8n],
  [1, "signed pointers", SIGNED, 8n],
  [2, "addresses", BASE, 4n],
  [6, "offsets", 0n, 4n],
  [9, "offsets", 0n, 8n],
  [12, "signed pointers", SIGNED, 8n],
])("chained fixups of format %i with %s are followed", (format, _, bits, stride) => {
  const binary = rechained(format, (offset, distance) => bits + offset + ((distance / stride) << 51n));
  expect(fieldsOf(binary)).toBe(PLAYER_FIELDS);
});

test("an unknown format of chained fixups is refused by its number", () => {
  expect(failureOf(() => open(rechained(14, () => 0n)))).toContain("format 14");
});

test("an encrypted range is refused only if a table lies in it", () => {
  const encrypted = (size: number) => {
    const binary = keptFile("x64.dylib");
    // The UUID command has the same size as the one for encryption, which takes its place.
    binary.set(new Uint8Array(Uint32Array.of(0x2c, 24, 0, size, 1, 0).buffer), commandsOf(binary, 0x1b)[0]);
    return binary;
  };
  expect(fieldsOf(encrypted(32))).toBe(PLAYER_FIELDS);
  expect(failureOf(() => fieldsOf(encrypted(4096)))).toContain("the App Store encrypted");
});
