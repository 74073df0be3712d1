// Bundles laid out field by field, apart from the library's writer, in forms that it never writes.

import { createCipheriv } from "node:crypto";
import { type ArchiveContext, isBundle, openArchive, searchArchive } from "@unity-asset-kit/binary";
import { encodeLz4 } from "@unity-asset-kit/compression";
import { ByteWriter, bufferSource, concatBytes, encodeUtf8 } from "@unity-asset-kit/core";
import { archiveContext, contentsOf } from "./archive-context";

/** Repeatable bytes: runs of noise and copies of earlier bytes, both short and long. */
export function mixedBytes(length: number, seed = 1) {
  let state = seed;
  const random = (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % below;
  };
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; ) {
    const distance = at > 0 && random(3) > 0 ? 1 + random(Math.min(at, 500)) : 0;
    const end = Math.min(length, at + 1 + random(random(8) === 0 ? 600 : 20));
    for (; at < end; at++) bytes[at] = distance ? bytes[at - distance] : random(256);
  }
  return bytes;
}

export const PAYLOAD = mixedBytes(9000);
const BLOCK_SIZE = 4000;

export interface Variant {
  format?: number;
  version?: string;
  flags?: number;
  alignHeader?: boolean;
  alignData?: boolean;
  /** Encrypts with UnityCN. */
  key?: Uint8Array;
  /** Bytes before each block, for format 9. */
  gap?: number;
  /** The number that the LZ4 blocks claim. */
  codec?: number;
  infoPadding?: number;
}

/** A UnityFS bundle whose one member, `payload.bin`, is `PAYLOAD` in three LZ4 blocks. Its table is uncompressed. */
export function bundleVariant(variant: Variant = {}) {
  const { format = 7, version = "2020.3.5f1", flags = 0x40, alignHeader = format >= 7, key, gap = 0 } = variant;
  const data = new ByteWriter(false);
  const info = new ByteWriter(false).bytes(new Uint8Array(16)).u32(3);
  for (let index = 0; index < 3; index++) {
    const plain = PAYLOAD.subarray(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE);
    const block = key ? encryptBlock(encodeLz4(plain), index) : encodeLz4(plain);
    data.reserve(gap);
    info.u32(plain.length).u32(block.length);
    info.u16((variant.codec ?? 2) | (key ? 0x100 : 0));
    if (format >= 9) info.size64(data.length);
    data.bytes(block);
  }
  info.u32(1).size64(0).size64(PAYLOAD.length).u32(0).cstring("payload.bin");
  info.reserve(variant.infoPadding ?? 0);

  const file = new ByteWriter(false).cstring("UnityFS").u32(format).cstring("5.x.x").cstring(version);
  const sizeAt = file.reserve(8);
  file.u32(info.length).u32(info.length).u32(flags);
  if (key)
    file
      .u32(0)
      .bytes(record(TABLES, key, 1))
      .bytes(record(encodeUtf8("#$unity3dchina!@"), key, 2));
  if (alignHeader) file.align(16);
  if (!(flags & 0x80)) file.bytes(info.toBytes());
  if (variant.alignData) file.align(16);
  file.bytes(data.toBytes());
  if (flags & 0x80) file.bytes(info.toBytes());
  file.view.setBigUint64(sizeAt, BigInt(file.length));
  return file.toBytes();
}

/** A permutation of the nibbles, then the sixteen parts of the bias. */
const NIBBLES = [...("7c05e9a13f68d2b4" + "91f3a60c58e27bd4")].map((digit) => Number.parseInt(digit, 16));
const TABLES = Uint8Array.from({ length: 16 }, (_, i) => NIBBLES[2 * i] * 16 + NIBBLES[2 * i + 1]);

function record(plain: Uint8Array, key: Uint8Array, seedNumber: number) {
  const seed = mixedBytes(16, seedNumber);
  const mask = createCipheriv("aes-128-ecb", key, null).update(seed);
  return concatBytes([plain.map((byte, i) => byte ^ mask[i]), seed, new Uint8Array(1)]);
}

function encryptBlock(plain: Uint8Array, index: number) {
  const block = plain.slice();
  for (let at = 0, sequence = 0; at < plain.length; sequence++) {
    let counter = index + sequence;
    const control = () => {
      const bias = [0, 1, 2, 3].reduce((sum, j) => sum + NIBBLES[16 + 4 * ((counter >> (2 * j)) & 3) + j], 0);
      const hide = (nibble: number) => NIBBLES.indexOf((nibble + bias) & 15);
      block[at] = hide(plain[at] >> 4) * 16 + hide(plain[at] & 15);
      counter++;
      return plain[at++];
    };
    const extension = (): number => {
      const byte = control();
      return byte === 255 ? byte + extension() : byte;
    };
    const token = control();
    const literals = token >> 4 === 15 ? 15 + extension() : token >> 4;
    at += literals;
    if (at === plain.length) break;
    control();
    control();
    if ((token & 15) === 15) extension();
  }
  return block;
}

export function bundleOf(bytes: Uint8Array, options?: Partial<ArchiveContext>) {
  const context = { ...archiveContext(), ...options };
  const archive = openArchive(bufferSource(bytes), context) ?? searchArchive(bufferSource(bytes), context);
  if (!archive || !isBundle(archive)) throw new Error("no bundle was found");
  return archive;
}

export function membersOf(bytes: Uint8Array, options?: Partial<ArchiveContext>) {
  return contentsOf(bundleOf(bytes, options));
}
