import { printable } from "@unity-asset-kit/core";
import { isBroken, type Link } from "@unity-asset-kit/environment";
import type { FileLink } from "./file-links";
import { STATUS_WORDS, targetKey } from "./labels";

const BROKEN = ", color=red";
const OUTSIDE = ", style=dashed";

/** Graphviz refuses strings of more than 16 KB. */
const LONGEST_LINE = 300;

interface Vertex {
  /** Vertices with the same identity are drawn once. */
  identity: unknown;
  lines: string[];
  style: string;
}

interface Edge {
  from: Vertex;
  to: Vertex;
  text: string;
  broken: boolean;
}

export function linkDot(links: readonly Link[]): Iterable<string> {
  const vertex = (object: Link["from"]): Vertex => {
    return { identity: object, lines: [object.name || `#${object.pathId}`, object.type], style: "" };
  };
  return dot(links, (link) => {
    const broken = isBroken(link);
    const lines = [targetKey(link), STATUS_WORDS[link.status]];
    const to = link.to ? vertex(link.to) : { identity: lines[0], lines, style: broken ? BROKEN : OUTSIDE };
    return { from: vertex(link.from), to, text: link.field, broken };
  });
}

export function fileDot(links: readonly FileLink[]): Iterable<string> {
  const vertex = (path: string, style = ""): Vertex => ({ identity: path, lines: [path], style });
  return dot(links, ({ from, to, status, references, broken }) => ({
    from: vertex(from),
    to: vertex(to, { found: "", builtin: OUTSIDE, missing: BROKEN }[status]),
    text: String(references),
    broken: broken > 0,
  }));
}

/** Vertices are numbered, so text from files is only ever in a label. */
function* dot<Item>(items: readonly Item[], toEdge: (item: Item) => Edge): Generator<string> {
  const ids = new Map<unknown, number>();
  yield "digraph deps {\n  rankdir=LR;\n  node [shape=box];\n";
  for (const item of items) {
    const { from, to, text, broken } = toEdge(item);
    for (const { identity, lines, style } of [from, to]) {
      if (ids.has(identity)) continue;
      ids.set(identity, ids.size);
      yield `  n${ids.size - 1} [label=${label(lines)}${style}];\n`;
    }
    yield `  n${ids.get(from.identity)} -> n${ids.get(to.identity)} [label=${label([text])}${broken ? BROKEN : ""}];\n`;
  }
  yield "}\n";
}

/** In a label, Graphviz expands escapes such as `\N` and entities such as `&lt;`. */
function label(lines: readonly string[]): string {
  const inert = (text: string): string =>
    printable(text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text)
      .replace(/["\\]/g, "\\$&")
      .replaceAll("&", "&amp;");
  return `"${lines.map(inert).join("\\n")}"`;
}
