import type { UnityObject } from "@unity-asset-kit/core";
import { toJson } from "@unity-asset-kit/decode/dump";
import { type Link, linkPathOf } from "@unity-asset-kit/environment";
import type { FileLink } from "./file-links";

const HEADER = '"format":"unity-asset-kit/deps","version":1';

export function* linkJson(links: readonly Link[]): Generator<string> {
  const objects = new Set<UnityObject>();
  for (const { from, to } of links) objects.add(from).add(to ?? from);
  yield `{${HEADER},"by":"object","objects":`;
  yield* rows(objects, ({ key, pathId, type, name, file, containerPath }) => {
    return { key, pathId, type, name, file: linkPathOf(file), containerPath };
  });
  yield ',"links":';
  yield* rows(links, ({ from, field, status, to, file, pathId }) => {
    return { from: from.key, field, status, to: to?.key, file, pathId };
  });
  yield "}\n";
}

export function* fileJson(links: readonly FileLink[]): Generator<string> {
  yield `{${HEADER},"by":"file","links":`;
  yield* rows(links, (link) => link);
  yield "}\n";
}

/** A row a line, so that no string has to hold a whole game. */
function* rows<Item>(items: Iterable<Item>, toRow: (item: Item) => object): Generator<string> {
  let separator = "\n";
  yield "[";
  for (const item of items) {
    yield separator + toJson(toRow(item));
    separator = ",\n";
  }
  yield "\n]";
}
