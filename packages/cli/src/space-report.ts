// The tables and JSON in which `info`, `list` and `diff` show what takes the space.

import type { Growth } from "@unity-asset-kit/compare";
import type { UnityObject } from "@unity-asset-kit/core";
import type { ClassSize, Duplicate, ObjectSize } from "@unity-asset-kit/environment";
import { counted } from "./report";
import { type Column, tableLines } from "./table";

type SizedObject = ObjectSize & { object: UnityObject };

const numberColumn = (title: string): Column => ({ title, alignRight: true });

export const SIZE_COLUMNS: Column[] = ["SIZE", "STREAMED", "TOTAL"].map(numberColumn);

export function sizeCells({ size, streamedSize, totalSize }: ObjectSize): string[] {
  return [size, streamedSize, totalSize].map(String);
}

export function classSizeLines(classes: readonly ClassSize[]): Iterable<string> {
  const rows = classes.map((total) => [total.type, String(total.count), ...sizeCells(total)]);
  return tableLines([{ title: "TYPE" }, numberColumn("COUNT"), ...SIZE_COLUMNS], rows);
}

export function largestLines(largest: readonly SizedObject[]): Iterable<string> {
  const rows = largest.map(({ object, totalSize }) => [object.name, object.type, String(totalSize), object.key]);
  return tableLines([{ title: "LARGEST" }, { title: "TYPE" }, numberColumn("TOTAL"), { title: "KEY" }], rows);
}

export function largestJson({ object: { key, type, name }, ...sizes }: SizedObject): object {
  return { key, type, name, ...sizes };
}

/** A row for each bundle of the first `shown` duplicates, and then the sum of all. */
export function* duplicateLines(duplicates: readonly Duplicate[], shown?: number): Generator<string> {
  const rows = duplicates.slice(0, shown).flatMap(({ objects, bundles, totalSize, wastedSize }) => {
    const cells = [String(wastedSize), String(totalSize), String(objects.length), objects[0].type, objects[0].name];
    return bundles.map((bundle, index) => [...(index === 0 ? cells : cells.map(() => "")), bundle]);
  });
  const texts = ["TYPE", "NAME", "BUNDLES"].map((title) => ({ title }));
  if (rows.length > 0) yield* tableLines([...["WASTED", "TOTAL", "COPIES"].map(numberColumn), ...texts], rows);
  const rest = duplicates.length > (shown ?? Infinity) ? "; list --duplicates shows them all" : "";
  const waste = counted(wastedSizeOf(duplicates), "byte");
  yield `${counted(duplicates.length, "object")} stored in several bundles, wasting ${waste}${rest}\n`;
}

export function duplicateJson({ objects, ...facts }: Duplicate): object {
  return { type: objects[0].type, name: objects[0].name, ...facts, keys: objects.map(({ key }) => key) };
}

export function wastedSizeOf(duplicates: readonly Duplicate[]): number {
  return duplicates.reduce((sum, { wastedSize }) => sum + wastedSize, 0);
}

export function* growthLines({ total, inputs, byClass, byFile }: Growth): Generator<string> {
  const totals = [
    { name: "objects, uncompressed", ...total },
    { name: "input files, as stored", ...inputs },
  ];
  for (const [title, sizes] of Object.entries({ CLASS: byClass, FILE: byFile, TOTAL: totals })) {
    if (sizes.length === 0) continue;
    const rows = sizes.map(({ name, oldSize, newSize, growth }) => [
      `${growth > 0 ? "+" : ""}${growth}`,
      String(oldSize),
      String(newSize),
      name,
    ]);
    yield* tableLines([...["GROWTH", "OLD", "NEW"].map(numberColumn), { title }], rows);
    yield "\n";
  }
}
