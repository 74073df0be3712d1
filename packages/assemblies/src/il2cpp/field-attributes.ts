// Finds the classes of a field's attributes. The tables for this changed in metadata versions 24.1, 29 and 104.

import { ByteReader, UnityError } from "@unity-asset-kit/core";
import { readCompressed } from "../dotnet/metadata";
import type { GlobalMetadata } from "./global-metadata";
import type { TypeTable } from "./type-table";

const MAX_ATTRIBUTES = 1000;
/** From version 104, the top three bits of a constructor's index give its kind. Other kinds are generic attributes. */
const PLAIN_METHOD = 3;

/** The definition indices of the attributes on a field of the given image. */
export function attributeClasses(metadata: GlobalMetadata, types: TypeTable, image: number, field: number): number[] {
  const { attributeRanges, attributeData, methods, edition } = metadata;
  const key = metadata.fields.get(field, "attributeKey");
  const range = edition < 24.1 ? key : findRange(metadata, image, key);
  if (range < 0) return [];
  const start = attributeRanges.get(range, "start");
  if (!methods) {
    const typeIndices = readNumbers(metadata, start * 4, attributeRanges.get(range, "count"));
    return typeIndices.map((index) => types.integer(types.at(index).address));
  }
  const head = new ByteReader(attributeData.read(start, Math.min(4, attributeData.length - start)), true);
  const count = readCompressed(head);
  const numbers = readNumbers(metadata, start + head.position, count);
  const constructors =
    edition < 104
      ? numbers
      : numbers.filter((tagged) => tagged >>> 29 === PLAIN_METHOD).map((tagged) => (tagged & 0x1fffffff) >>> 1);
  return constructors.map((method) => methods.get(method, "owner"));
}

/** An image's ranges are sorted by token. Gives -1 if the token has none. */
function findRange({ images, attributeRanges }: GlobalMetadata, image: number, token: number): number {
  let low = images.get(image, "firstRange");
  let high = low + images.get(image, "rangeCount") - 1;
  while (low <= high) {
    const middle = Math.floor((low + high) / 2);
    const found = attributeRanges.get(middle, "token");
    if (found === token) return middle;
    if (found < token) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

function readNumbers({ attributeData }: GlobalMetadata, offset: number, count: number): number[] {
  if (count < 0 || count > MAX_ATTRIBUTES)
    throw new UnityError("CORRUPT", `a field has an impossible number of attributes (${count})`);
  const reader = new ByteReader(attributeData.read(offset, count * 4), true);
  return Array.from({ length: count }, () => reader.u32());
}
