import { quote, type TypeTreeNode } from "@unity-asset-kit/core";
import type { RegistryEntry } from "./read-json-registry";

export interface EntryToWrite extends RegistryEntry {
  /** The format version of the SerializedFile that the tree is from. */
  format: number;
  platform: number;
}

/** The text of a registry in pieces, with one entry a line. */
export function* jsonRegistryPieces(entries: Iterable<EntryToWrite>): Generator<string> {
  yield '{"schema":2,"entries":[';
  let separator = "\n";
  for (const { unityVersion, classId, scriptId, tree, format, platform } of entries) {
    const version = unityVersion ? `"unity_version":${quote(unityVersion)},` : "";
    const script = scriptId ? `"script_id":"${scriptId}",` : "";
    yield `${separator}{${version}"class_id":${classId},${script}"type_tree":{"nodes":[`;
    yield* nodePieces(tree, 0, { index: 0 });
    yield `],"string_buffer":[],"version":${format},"platform":${platform >>> 0},"has_type_dependencies":false}}`;
    separator = ",\n";
  }
  yield "\n]}\n";
}

function* nodePieces(node: TypeTreeNode, level: number, counter: { index: number }): Generator<string> {
  yield `{"type_name":${quote(node.type)},"name":${quote(node.name)},"byte_size":${node.byteSize},"variable_count":0,` +
    `"index":${counter.index++},"type_flags":${node.typeFlags},"version":${node.version},` +
    `"meta_flags":${node.metaFlags | 0},"level":${level},"type_str_offset":0,"name_str_offset":0,` +
    `"ref_type_hash":${BigInt.asUintN(64, node.referenceHash ?? 0n)},"children":[`;
  for (const [place, child] of node.children.entries()) {
    if (place > 0) yield ",";
    yield* nodePieces(child, level + 1, counter);
  }
  yield "]}";
}
