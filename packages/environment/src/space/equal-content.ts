// Decides which objects have equal content. Pointers and stream paths differ between the copies of an asset, so a
// stream is compared by its bytes, and a pointer by the content of its target.

import {
  appendTo,
  type ByteSource,
  bytesOfView,
  crc32,
  crc32Of,
  encodeUtf8,
  isPointer,
  isTextFile,
  isYamlPointer,
  type UnityObject,
} from "@unity-asset-kit/core";
import { locate, type Pointer, pathIdOf } from "../graph/locate";
import { openStream, streamedRangeOf } from "../objects/streamed-range";
import { withStream } from "../objects/streams";
import { orWarning } from "./sizes";

/** A longer description of an object's fields is kept as its checksum. */
const LONGEST_TEXT = 512;

interface Node {
  /** Nodes of one group have not been told apart yet. */
  group: number;
  targets: Node[];
  referrers: Node[];
}

/** Gives each object a number, which equal objects share. An object that cannot be read equals no other. */
export function numberByContent(objects: readonly UnityObject[]): number[] {
  const nodes = new Map<UnityObject, Node>();
  const nodeOf = (object: UnityObject): Node => {
    if (!nodes.has(object)) nodes.set(object, { group: 0, targets: [], referrers: [] });
    return nodes.get(object) as Node;
  };
  const asked = objects.map(nodeOf);
  const groups = new Map<string | UnityObject, number>();
  // The map grows during the loop, until it holds every object that can be reached.
  for (const [object, node] of nodes) {
    const content = orWarning(object, "The object is not compared with other objects", () => describe(object));
    const label = content?.text ?? object;
    if (!groups.has(label)) groups.set(label, groups.size);
    node.group = groups.get(label) as number;
    node.targets = content?.targets.map(nodeOf) ?? [];
    for (const target of node.targets) target.referrers.push(node);
  }
  splitByTargets([...nodes.values()], groups.size);
  return asked.map(({ group }) => group);
}

/**
 * Splits groups until the nodes of each one point to the same groups. Unlike a recursive digest, this copes with
 * circles, such as a GameObject and its Transform. Only the referrers of a node that moved are looked at again.
 */
function splitByTargets(nodes: readonly Node[], groupCount: number): void {
  const sizes = new Array<number>(groupCount).fill(0);
  for (const { group } of nodes) sizes[group]++;
  for (let due = new Set(nodes); due.size > 0; ) {
    const parts = new Map<string, Node[]>();
    for (const node of due) {
      if (sizes[node.group] > 1) appendTo(parts, [node, ...node.targets].map(({ group }) => group).join(), node);
    }
    due = new Set();
    for (const part of [...parts.values()].sort((a, b) => a.length - b.length)) {
      const { group } = part[0];
      if (part.length === sizes[group]) continue;
      sizes[group] -= part.length;
      const next = sizes.push(part.length) - 1;
      for (const node of part) {
        node.group = next;
        for (const referrer of node.referrers) due.add(referrer);
      }
    }
  }
}

/**
 * Describes an object without what depends on where it is stored, and lists the objects that it points to, in order.
 */
function describe(object: UnityObject): { text: string; targets: UnityObject[] } {
  const targets: UnityObject[] = [];
  const pointerText = (pointer: Pointer): string => {
    const pathId = pathIdOf(pointer);
    if (pathId === 0n) return "null";
    const { kind, file, path } = locate(object, pointer);
    const target = kind === "file" || file ? object.resolve(pointer) : undefined;
    if (!target) return `${path}#${pathId}`;
    targets.push(target);
    return "target";
  };
  const range = streamedRangeOf(object);
  const streamed = range ? sumOf(openStream(object, range)) : "";
  // A streamed clip from before Unity 5 has no layout that fits, and its last four bytes are the stream's offset.
  if (range && !object.layoutSource) return { text: `${crc32(object.raw().subarray(0, -4))} ${streamed}`, targets };
  const value = object.read();
  const fields = JSON.stringify(range ? withStream(value, { ...range, path: "", offset: 0 }) : value, (_, item) => {
    if (typeof item === "bigint" || (typeof item === "number" && !Number.isFinite(item))) return String(item);
    if (typeof item !== "object" || item === null) return item;
    if (ArrayBuffer.isView(item)) return `${item.byteLength}:${crc32(bytesOfView(item))}`;
    return isPointer(item) || (isTextFile(object.file) && isYamlPointer(item)) ? pointerText(item) : item;
  });
  const short = fields.length > LONGEST_TEXT ? `${object.name} ${fields.length}:${crc32(encodeUtf8(fields))}` : fields;
  return { text: `${object.type} ${short} ${streamed}`, targets };
}

const sumOf = (source: ByteSource): string => `${source.length}:${crc32Of(source)}`;
