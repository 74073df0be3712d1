// The JSON registry of the Rust crate unity-asset. An unknown or repeated key is an error at every level.

import {
  asText,
  checkLimit,
  decodeText,
  type Limits,
  messageOf,
  quote,
  type TypeTreeNode,
  UnityError,
} from "@unity-asset-kit/core";

const NEWEST_SCHEMA = 2;
const NODE_NUMBERS = ["byte_size", "variable_count", "index", "type_flags", "version", "meta_flags", "level"];
const NODE_KEYS = [
  "type_name",
  "name",
  ...NODE_NUMBERS,
  "type_str_offset",
  "name_str_offset",
  "ref_type_hash",
  "children",
];
const TREE_KEYS = ["nodes", "string_buffer", "version", "platform", "has_type_dependencies"];

export interface RegistryEntry {
  /** An exact version, or a prefix that ends in `*`. An entry without one applies to every version. */
  unityVersion?: string;
  classId: number;
  /** The script's id in hex. An entry that has one is never found by its class. */
  scriptId?: string;
  tree: TypeTreeNode;
}

type Json = Record<string, unknown>;

export function readJsonRegistry(bytes: Uint8Array, limits: Limits): RegistryEntry[] {
  let text: string;
  let root: unknown;
  try {
    text = decodeText(bytes);
    // Long hashes are put in quotes first, because a JavaScript number cannot hold 64 bits.
    root = JSON.parse(text.replace(/("ref_type_hash"\s*:\s*)(\d{16,})(?=\s*[,}])/g, '$1"$2"'));
  } catch (cause) {
    throw new UnityError("CORRUPT", `the file is neither a .tpk nor valid JSON (${messageOf(cause)})`, { cause });
  }
  const reader = new RegistryReader(limits);
  const entries = reader.root(root);
  if (reader.keys !== countKeys(text)) throw invalid("the registry", "repeats a key within one object");
  return entries;
}

class RegistryReader {
  keys = 0;

  constructor(private readonly limits: Limits) {}

  root(value: unknown): RegistryEntry[] {
    const { schema } = Object(value) as Json;
    if (typeof schema === "number" && schema > NEWEST_SCHEMA) {
      throw new UnityError(
        "UNSUPPORTED",
        `the registry has schema ${schema}, but this release reads only schemas 1 to ${NEWEST_SCHEMA}. Update unity-asset-kit`,
      );
    }
    if (schema !== 1 && schema !== 2)
      throw invalid("the JSON", 'is not a type tree registry. Its "schema" must be 1 or 2');
    const { entries } = this.object(value, "the registry", ["schema", "entries"]);
    return list(entries, "entries").map((entry, index) => this.entry(entry, `entries[${index}]`));
  }

  private entry(value: unknown, place: string): RegistryEntry {
    const entry = this.object(value, place, ["class_id", "type_tree"], ["unity_version", "script_id"]);
    const unityVersion = text(entry.unity_version ?? "", `${place}.unity_version`) || undefined;
    const scriptId = entry.script_id == null ? undefined : text(entry.script_id, `${place}.script_id`).toLowerCase();
    if (scriptId !== undefined && !/^[0-9a-f]{32}$/.test(scriptId)) {
      throw invalid(`${place}.script_id`, "must be 32 hex digits");
    }
    const roots = list(this.object(entry.type_tree, `${place}.type_tree`, TREE_KEYS).nodes, `${place}.type_tree.nodes`);
    const [tree] = roots.map((root, index) => this.node(root, `${place}.type_tree.nodes[${index}]`, 0));
    if (!tree) throw invalid(`${place}.type_tree.nodes`, "is empty");
    return { unityVersion, classId: integer(entry.class_id, `${place}.class_id`), scriptId, tree };
  }

  private node(value: unknown, place: string, depth: number): TypeTreeNode {
    // The fixed bound keeps a raised limit from overflowing the stack.
    checkLimit({ ...this.limits, depth: Math.min(this.limits.depth, 1000) }, "depth", depth, "the nesting of fields");
    const node = this.object(value, place, NODE_KEYS);
    if (!/^\d{1,20}$/.test(asText(node.ref_type_hash))) throw invalid(`${place}.ref_type_hash`, "must be a number");
    const referenceHash = BigInt(asText(node.ref_type_hash));
    return {
      type: text(node.type_name, `${place}.type_name`),
      name: text(node.name, `${place}.name`),
      byteSize: integer(node.byte_size, `${place}.byte_size`),
      version: integer(node.version, `${place}.version`),
      typeFlags: integer(node.type_flags, `${place}.type_flags`),
      metaFlags: integer(node.meta_flags, `${place}.meta_flags`) >>> 0,
      ...(referenceHash === 0n ? {} : { referenceHash }),
      children: list(node.children, `${place}.children`).map((child, index) =>
        this.node(child, `${place}.children[${index}]`, depth + 1),
      ),
    };
  }

  private object(value: unknown, place: string, required: readonly string[], optional: readonly string[] = []): Json {
    if (typeof value !== "object" || value === null || Array.isArray(value)) throw invalid(place, "must be an object");
    const keys = Object.keys(value);
    const unknown = keys.find((key) => !required.includes(key) && !optional.includes(key));
    if (unknown !== undefined) throw invalid(place, `has the unknown key ${quote(unknown)}`);
    const missing = required.find((key) => !keys.includes(key));
    if (missing) throw invalid(place, `lacks the key "${missing}"`);
    this.keys += keys.length;
    return value as Json;
  }
}

/** In valid JSON, each colon outside a string follows a key. */
function countKeys(json: string): number {
  let keys = 0;
  let inString = false;
  for (let i = 0; i < json.length; i++) {
    const char = json[i];
    if (char === '"') inString = !inString;
    else if (char === "\\") i++;
    else if (char === ":" && !inString) keys++;
  }
  return keys;
}

function invalid(place: string, fault: string): UnityError {
  return new UnityError("CORRUPT", `${place} ${fault}`);
}

function list(value: unknown, place: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw invalid(place, "must be a list");
}

function text(value: unknown, place: string): string {
  if (typeof value === "string") return value;
  throw invalid(place, "must be a string");
}

function integer(value: unknown, place: string): number {
  if (typeof value === "number" && (value | 0) === value) return value;
  throw invalid(place, "must be a 32-bit whole number");
}
