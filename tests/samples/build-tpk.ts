import { brotliCompressSync } from "node:zlib";
import { encodeLz4 } from "@unity-asset-kit/compression";
import { ByteWriter, parseUnityVersion, type UnityVersion } from "@unity-asset-kit/core";
import { encodeLzma } from "../../packages/compression/src/lzma/lzma-encoder";

/** `children` are indexes of other nodes. */
export interface TpkNode {
  type: string;
  name: string;
  byteSize?: number;
  typeFlags?: number;
  metaFlags?: number;
  children?: number[];
}

/** By class id, the root nodes from each version on. With neither root, the class is removed. */
export type TpkClasses = Record<number, { from: string; editor?: number; release?: number }[]>;

const ENCODERS = { none: (blob: Uint8Array) => blob, lz4: encodeLz4, lzma: encodeLzma, brotli: brotliCompressSync };

export const buildTpk = (nodes: TpkNode[], classes: TpkClasses) => wrapTpk(tpkBlob(nodes, classes));

export function wrapTpk(blob: Uint8Array, compression: keyof typeof ENCODERS = "none", kind = 0): Uint8Array {
  const stored = ENCODERS[compression](blob);
  const writer = new ByteWriter(true).string("TPK*").u8(1).u8(Object.keys(ENCODERS).indexOf(compression)).u8(kind);
  return writer.u8(0).u32(0).i32(stored.length).i32(blob.length).bytes(stored).toBytes();
}

export function tpkBlob(nodes: TpkNode[], classes: TpkClasses): Uint8Array {
  const writer = new ByteWriter(true).i64(0n);
  const list = <Item>(items: Item[], write: (item: Item) => unknown) => {
    writer.i32(items.length);
    for (const item of items) write(item);
  };
  const version = (text: string) => {
    const { major, minor, patch, stage, build } = parseUnityVersion(text) as UnityVersion;
    return writer.u8(build).u8("abcfpx".indexOf(stage)).u16(patch).u16(minor).u16(major);
  };
  const strings = [...new Set(nodes.flatMap(({ type, name }) => [type, name]))];
  const versions = [...new Set(Object.values(classes).flatMap((changes) => changes.map(({ from }) => from)))];

  list(versions, version);
  list(Object.entries(classes), ([classId, changes]) => {
    writer.i32(Number(classId));
    list(changes, ({ from, editor, release }) => {
      const flags = (editor === undefined ? 0 : 0x40) | (release === undefined ? 0 : 0x80);
      version(from).u8(flags ? 1 : 0);
      if (flags) writer.u16(0).u16(0).u8(flags);
      for (const root of [editor, release]) if (root !== undefined) writer.u16(root);
    });
  });
  // One common string, which every version has.
  list(versions, (text) => version(text).u8(1));
  list([0], (index) => writer.u16(index));
  list(nodes, ({ type, name, byteSize = -1, typeFlags = 0, metaFlags = 0, children = [] }) => {
    writer.u16(strings.indexOf(type)).u16(strings.indexOf(name)).i32(byteSize).i16(1).u8(typeFlags).u32(metaFlags);
    for (const value of [children.length, ...children]) writer.u16(value);
  });
  list(strings, (text) => {
    let length = Buffer.byteLength(text);
    for (; length >= 0x80; length >>= 7) writer.u8((length & 0x7f) | 0x80);
    writer.u8(length).string(text);
  });
  return writer.toBytes();
}
