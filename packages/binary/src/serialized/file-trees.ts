import {
  ByteReader,
  type ByteSource,
  checkLimit,
  type Limits,
  type TypeTreeNode,
  UnityError,
} from "@unity-asset-kit/core";
import { readableCommonStrings } from "./common-strings";
import { readFlatTree, splitFlatTree } from "./flat-tree";
import { HASH_SIZE, hasFlatTrees, Since } from "./formats";
import { readHash } from "./hashes";
import { readRecursiveTree, skipRecursiveTree } from "./recursive-tree";
import type { SerializedEncoding, StoredTree } from "./serialized-file";
import type { TreeCache } from "./tree-cache";

/** Subtrees that repeat each other can make a few bytes stand for more fields than any reader could walk. */
const MOST_EXPANDED_NODES = 4_000_000;

interface Extent {
  nodes: number;
  depth: number;
}

/** The type trees of one file. Opening the file only records where each tree lies. A tree is parsed on first use. */
export class FileTrees {
  private dialect: string | undefined;
  private parsed: Map<string, TypeTreeNode> | undefined;
  private shared: Map<string | undefined, StoredTree> | undefined;

  constructor(
    private readonly source: ByteSource,
    private readonly metadataOffset: number,
    private readonly encoding: SerializedEncoding,
    private readonly cache: TreeCache,
    private readonly limits: Limits,
  ) {}

  /** Moves the metadata's reader past a tree. */
  locate(reader: ByteReader): StoredTree {
    const { format } = this.encoding;
    const hash = format >= Since.treeHashes ? readHash(reader) : undefined;
    const statedSize = format >= Since.treeHashes ? reader.u32() : undefined;
    const start = reader.position;
    if (!hasFlatTrees(format)) skipRecursiveTree(reader);
    else if (statedSize !== 0) splitFlatTree(reader, format);
    const bytes = this.source.read.bind(this.source, this.metadataOffset + start, reader.position - start);
    return { encoding: this.encoding, hash, statedSize, bytes };
  }

  locateShared(reader: ByteReader): StoredTree[] {
    const length = reader.count(HASH_SIZE + 4, "shared subtrees");
    const subtrees = Array.from({ length }, () => this.locate(reader));
    this.shared = new Map(subtrees.map((subtree) => [subtree.hash, subtree]));
    return subtrees;
  }

  lazyTree(stored: StoredTree): () => TypeTreeNode | undefined {
    let root: TypeTreeNode | undefined;
    return () => {
      root ??= this.parse(stored, []);
      return root;
    };
  }

  /** `owners` are the hashes of the enclosing subtrees. A missing tree is not cached, since it may be loaded later. */
  private parse(stored: StoredTree, owners: readonly string[]): TypeTreeNode | undefined {
    const { encoding, limits } = this;
    const { format, littleEndian } = encoding;
    const bytes = stored.statedSize === 0 ? this.cache.extractedBytes(stored.hash ?? "") : stored.bytes();
    if (!bytes) return undefined;
    const reader = new ByteReader(bytes, littleEndian);
    if (!hasFlatTrees(format)) {
      return this.cache.intern(`recursive ${littleEndian}`, bytes, [], () => readRecursiveTree(reader, limits));
    }
    const flat = splitFlatTree(reader, format);
    const subtrees: TypeTreeNode[] = [];
    for (const hash of flat.subtreeHashes) {
      const subtree = this.subtree(hash, owners);
      // Stop at the first missing subtree. Missing trees are not cached, so going on could take exponential time.
      if (!subtree) return undefined;
      subtrees.push(subtree);
    }
    this.dialect ??= flatDialect(encoding);
    return this.cache.intern(this.dialect, bytes, subtrees, () => {
      const root = readFlatTree(flat, encoding, subtrees, limits);
      if (root && subtrees.length > 0) checkExpansion(root, limits);
      return root;
    });
  }

  private subtree(hash: string, owners: readonly string[]): TypeTreeNode | undefined {
    if (owners.includes(hash)) throw new UnityError("CORRUPT", `the shared subtree ${hash} contains itself`);
    checkLimit(this.limits, "depth", owners.length, "the nesting of shared subtrees");
    this.parsed ??= new Map();
    if (this.parsed.has(hash)) return this.parsed.get(hash);
    const extracted = { encoding: this.encoding, hash, statedSize: 0, bytes: () => new Uint8Array(0) };
    const root = this.parse(this.shared?.get(hash) ?? extracted, [...owners, hash]);
    if (root) this.parsed.set(hash, root);
    return root;
  }
}

/** A cache key for everything besides its bytes that decides how a flat tree is parsed. */
function flatDialect({ format, littleEndian, unityVersion }: SerializedEncoding): string {
  const layout = format >= Since.treeHashes ? format : format >= Since.nodeReferenceHash ? "wide" : "narrow";
  return `${layout} ${littleEndian} ${readableCommonStrings(unityVersion).length}`;
}

function checkExpansion(root: TypeTreeNode, limits: Limits): void {
  const extents = new Map<readonly TypeTreeNode[], Extent>();
  const measure = (fields: readonly TypeTreeNode[]): Extent => {
    let extent = extents.get(fields);
    if (extent) return extent;
    extent = { nodes: 0, depth: 0 };
    for (const field of fields) {
      const inner = measure(field.children);
      extent.nodes += inner.nodes + 1;
      extent.depth = Math.max(extent.depth, inner.depth + 1);
    }
    extents.set(fields, extent);
    return extent;
  };
  const { nodes, depth } = measure(root.children);
  checkLimit(limits, "depth", depth, "the nesting of a type tree");
  if (nodes > MOST_EXPANDED_NODES) {
    throw new UnityError("CORRUPT", `the shared subtrees of ${root.type} expand to ${nodes} fields`);
  }
}
