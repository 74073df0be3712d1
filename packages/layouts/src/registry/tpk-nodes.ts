// The last two tables of a .tpk's type-tree blob: nodes, which trees share, and the strings that name them.

import { checkNodeName } from "@unity-asset-kit/binary";
import { type ByteReader, checkLimit, type Limits, type TypeTreeNode, UnityError } from "@unity-asset-kit/core";
import { readTpkString } from "./tpk-container";

/** The bytes of a node before its child count. */
const NODE_HEAD_SIZE = 15;
/** Sharing lets a few nodes stand for billions of fields. Unity's largest class has under ten thousand. */
const MAX_FIELDS = 1_000_000;

interface Subtree {
  readonly node: TypeTreeNode;
  readonly fields: number;
  readonly height: number;
}

/** Makes each node once, when a tree first needs it. */
export class TpkNodes {
  private readonly reader: ByteReader;
  private readonly limits: Limits;
  private readonly offsets: number[] = [];
  private readonly strings: string[] = [];
  private readonly subtrees = new Map<number, Subtree>();

  constructor(reader: ByteReader, limits: Limits) {
    this.reader = reader;
    this.limits = limits;
    for (let left = reader.count(NODE_HEAD_SIZE + 2, "nodes"); left > 0; left--) {
      this.offsets.push(reader.skip(NODE_HEAD_SIZE));
      reader.skip(2 * reader.u16());
    }
    for (let left = reader.count(1, "strings"); left > 0; left--) this.strings.push(readTpkString(reader));
  }

  tree(index: number): TypeTreeNode {
    return this.subtree(index, []).node;
  }

  private subtree(index: number, ancestors: number[]): Subtree {
    if (ancestors.includes(index)) throw new UnityError("CORRUPT", `node ${index} of the .tpk contains itself`);
    const known = this.subtrees.get(index);
    checkLimit(this.limits, "depth", ancestors.length + (known?.height ?? 0), "the depth of a tree in the .tpk");
    if (known) return known;

    const { reader } = this;
    reader.position = entry(this.offsets, index, "node");
    const type = checkNodeName(entry(this.strings, reader.u16(), "string"));
    const name = checkNodeName(entry(this.strings, reader.u16(), "string"));
    const byteSize = reader.i32();
    const version = reader.i16();
    const typeFlags = reader.u8();
    const metaFlags = reader.u32();
    const count = reader.u16();
    const start = reader.skip(2 * count);
    const children: TypeTreeNode[] = [];
    let fields = 1;
    let height = 0;
    ancestors.push(index);
    for (let i = 0; i < count; i++) {
      const part = this.subtree(reader.view.getUint16(start + 2 * i, true), ancestors);
      children.push(part.node);
      fields += part.fields;
      height = Math.max(height, part.height + 1);
    }
    ancestors.pop();
    if (fields > MAX_FIELDS) throw new UnityError("CORRUPT", `node ${index} of the .tpk expands to ${fields} fields`);
    const node = { type, name, byteSize, version, typeFlags, metaFlags, children };
    const subtree = { node, fields, height };
    this.subtrees.set(index, subtree);
    return subtree;
  }
}

function entry<Item>(table: readonly Item[], index: number, what: string): Item {
  if (index < table.length) return table[index];
  throw new UnityError("CORRUPT", `the .tpk refers to ${what} ${index}, but has only ${table.length}`);
}
