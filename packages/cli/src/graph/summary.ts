import { appendTo, printable, type UnityObject } from "@unity-asset-kit/core";
import type { Link } from "@unity-asset-kit/environment";
import { counted } from "../report";
import type { FileLink } from "./file-links";
import { objectLabel, STATUS_WORDS, targetKey } from "./labels";

const line = (text: string): string => `${printable(text)}\n`;
const describe = (object: UnityObject): string => `${objectLabel(object)}  ${object.key}`;

/** Lists the references from each object, or with `reverse` the references to it. The last line has the totals. */
export function* linkSummary(links: readonly Link[], reverse: boolean): Generator<string> {
  for (const group of groups(links, (link) => (reverse ? (link.to ?? targetKey(link)) : link.from))) {
    yield line(reverse ? target(group[0]) : describe(group[0].from));
    for (const link of group) {
      yield line(reverse ? `  <- ${describe(link.from)}  ${link.field}` : `  ${link.field} -> ${target(link)}`);
    }
  }
  const counts = [...groups(links, ({ status }) => status)].map(
    (same) => `${same.length} ${STATUS_WORDS[same[0].status]}`,
  );
  if (links.length > 0) yield `\n${counted(links.length, "reference")}: ${counts.join(", ")}\n`;
}

export function* fileSummary(links: readonly FileLink[], reverse: boolean): Generator<string> {
  const to = ({ to, status }: FileLink): string =>
    status === "found" ? to : `${to} (${status === "builtin" ? "built-in" : status})`;
  for (const group of groups(links, (link) => (reverse ? link.to : link.from))) {
    yield line(reverse ? to(group[0]) : group[0].from);
    for (const link of group) {
      const broken = link.broken > 0 ? `, ${link.broken} broken` : "";
      yield line(
        `  ${reverse ? `<- ${link.from}` : `-> ${to(link)}`}  ${counted(link.references, "reference")}${broken}`,
      );
    }
  }
}

function target(link: Link): string {
  return link.to ? describe(link.to) : `${STATUS_WORDS[link.status]}  ${targetKey(link)}`;
}

function groups<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Iterable<Item[]> {
  const byKey = new Map<unknown, Item[]>();
  for (const item of items) appendTo(byKey, keyOf(item), item);
  return byKey.values();
}
