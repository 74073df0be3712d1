import {
  type ByteReader,
  ByteWriter,
  encodeUtf8,
  fromHex,
  type ManagedType,
  MetaFlag,
  type TypeTreeNode,
  toHex,
  UnityError,
} from "@unity-asset-kit/core";
import { HASH_SIZE } from "./formats";
import { md4 } from "./md4";

const ZERO_HASH = "00000000000000000000000000000000";

export function readHash(reader: ByteReader): string {
  return toHex(reader.bytes(HASH_SIZE));
}

export function hashBytes(hash: string = ZERO_HASH): Uint8Array {
  const bytes = fromHex(hash);
  if (bytes?.length === HASH_SIZE) return bytes;
  throw new UnityError("INVALID_VALUE", `a hash or GUID must have 32 hex digits, but is "${hash}"`);
}

/** A GUID prints each byte low nibble first. */
export function readGuid(reader: ByteReader): string {
  return toHex(reader.bytes(HASH_SIZE).map(swapNibbles));
}

export function guidBytes(guid: string): Uint8Array {
  return hashBytes(guid).map(swapNibbles);
}

function swapNibbles(byte: number): number {
  return (byte << 4) | (byte >> 4);
}

/** The hash by which a player checks that a stored type has the same fields as its own version of that type. */
export function typeHashOf(tree: TypeTreeNode): string {
  const writer = new ByteWriter(true);
  const add = (node: TypeTreeNode): void => {
    writer.bytes(encodeUtf8(node.type)).bytes(encodeUtf8(node.name));
    for (const number of [node.byteSize, node.typeFlags, node.version, node.metaFlags & MetaFlag.align]) {
      writer.i32(number);
    }
    node.children.forEach(add);
  };
  add(tree);
  return toHex(md4(writer.toBytes()));
}

/** The hash that identifies a script. `asm` must be spelt as in the MonoScript, including any `.dll`. */
export function scriptIdOf(type: ManagedType): string {
  return toHex(md4(encodeUtf8(type.class + type.ns + type.asm)));
}
