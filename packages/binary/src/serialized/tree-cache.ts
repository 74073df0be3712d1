import { type ByteSource, plainBytes, sameBytes, type TypeTreeNode } from "@unity-asset-kit/core";

interface Entry {
  bytes: Uint8Array;
  subtrees: readonly TypeTreeNode[];
  root: TypeTreeNode | undefined;
}

/**
 * Gives equal type trees of different files the same nodes, so that they share one compiled reader. It also holds the
 * trees that Unity 6000.5 and later can move to a separate archive.
 */
export class TreeCache {
  private readonly entries = new Map<string, Entry[]>();
  private readonly extracted = new Map<string, () => ByteSource>();

  /** Registers an archive member that is named by 32 hex digits. It is opened when a type first needs it. */
  addExtracted(hashHex: string, open: () => ByteSource): void {
    this.extracted.set(hashHex.toLowerCase(), open);
  }

  extractedBytes(hashHex: string): Uint8Array | undefined {
    const source = this.extracted.get(hashHex)?.();
    return source?.read(0, source.length);
  }

  /** Calls `parse` unless these bytes were seen before, in the same dialect and with the same subtrees. */
  intern(
    dialect: string,
    bytes: Uint8Array,
    subtrees: readonly TypeTreeNode[],
    parse: () => TypeTreeNode | undefined,
  ): TypeTreeNode | undefined {
    const key = `${dialect} ${checksum(bytes)}`;
    const candidates = this.entries.get(key) ?? [];
    const known = candidates.find(
      (entry) => sameBytes(entry.bytes, bytes) && entry.subtrees.every((subtree, i) => subtree === subtrees[i]),
    );
    if (known) return known.root;
    const root = parse();
    // A copy, since a view would keep a whole decompressed block alive.
    candidates.push({ bytes: plainBytes(bytes).slice(), subtrees, root });
    this.entries.set(key, candidates);
    return root;
  }
}

/** In the manner of FNV-1a, a word at a time. */
export function checksum(bytes: Uint8Array, seed: number = 0x811c9dc5): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let hash = seed | 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
  return hash;
}
