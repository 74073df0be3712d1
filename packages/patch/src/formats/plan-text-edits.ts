// Text edits need no type tree. All are located in the unedited bytes, so one never shifts another's discriminator.

import {
  appendTo,
  ByteWriter,
  collectFault,
  encodeUtf8,
  quote,
  UnityError,
  type UnityFile,
  type UnityObject,
} from "@unity-asset-kit/core";
import { inDataOrder } from "@unity-asset-kit/environment";
import { checkFit } from "./check-fit";
import type { TextEdit } from "./read-text-edits";
import { refuseDamage } from "./text-damage";

interface Hit {
  object: UnityObject;
  start: number;
  end: number;
}

interface Swap extends Hit {
  edit: TextEdit;
  place: string;
}

/** Returns each object's new bytes without writing them. An edit that matches nothing is reported as `NOT_FOUND`. */
export function planTextEdits(
  files: readonly UnityFile[],
  edits: readonly TextEdit[],
  { member, trustTexts }: { member?: string; trustTexts?: boolean } = {},
): { changes: Map<UnityObject, Uint8Array>; faults: UnityError[] } {
  const changes = new Map<UnityObject, Uint8Array>();
  const faults: UnityError[] = [];
  const hits = edits.map((): Hit[] => []);
  for (const file of files) findHits(file, edits, hits);
  const swaps = new Map<UnityObject, Swap[]>();
  edits.forEach((edit, index) => {
    if (sameTexts(edit.current, edit.replacement)) return;
    const place = `edit ${index + 1} (${quote(edit.current[0].slice(0, 60))})`;
    collectFault(faults, place, () => {
      const hit = chooseHit(hitsIn(edit.file ?? member, files, hits[index]), edit.discriminator);
      if (!trustTexts) for (const [i, text] of edit.replacement.entries()) refuseDamage(text, edit.current[i]);
      const rival = swaps.get(hit.object)?.find(({ start, end }) => start < hit.end && hit.start < end);
      if (!rival) appendTo(swaps, hit.object, { ...hit, edit, place });
      else if (rival.start !== hit.start || !sameTexts(rival.edit.replacement, edit.replacement)) {
        throw new UnityError("AMBIGUOUS", `${rival.place} changes the same text of ${hit.object.key}`);
      }
    });
  });
  for (const [object, list] of swaps)
    collectFault(faults, list[0].place, () => changes.set(object, swapped(object, list)));
  return { changes, faults };
}

function sameTexts(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((text, i) => text === b[i]);
}

function serialize(texts: readonly string[], littleEndian: boolean): Uint8Array {
  const out = new ByteWriter(littleEndian);
  for (const bytes of texts.map(encodeUtf8)) out.i32(bytes.length).bytes(bytes).align(4);
  return out.toBytes();
}

/**
 * Searches for all edits in one pass. A pattern starts with its first string's length, which rules out most offsets.
 */
function findHits({ objects, littleEndian }: UnityFile, edits: readonly TextEdit[], hits: Hit[][]): void {
  const byLength = new Map<number, { pattern: Uint8Array; found: Hit[] }[]>();
  let [shortest, longest] = [Number.POSITIVE_INFINITY, 0];
  edits.forEach(({ current }, index) => {
    const { length } = encodeUtf8(current[0]);
    const search = { pattern: serialize(current, littleEndian), found: hits[index] };
    appendTo(byLength, length, search);
    [shortest, longest] = [Math.min(shortest, length), Math.max(longest, length)];
  });
  for (const object of inDataOrder(objects)) {
    const bytes = object.raw();
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let start = 0; start + 4 <= bytes.length; start++) {
      const length = view.getUint32(start, littleEndian);
      if (length < shortest || length > longest) continue;
      for (const { pattern, found } of byLength.get(length) ?? []) {
        let i = 4;
        while (i < pattern.length && bytes[start + i] === pattern[i]) i++;
        if (i === pattern.length) found.push({ object, start, end: start + i });
      }
    }
  }
}

function hitsIn(name: string | undefined, files: readonly UnityFile[], hits: readonly Hit[]): readonly Hit[] {
  if (name === undefined) return hits;
  const ending = `/${name.replaceAll("\\", "/").toLowerCase()}`;
  const chosen = files.filter(({ path }) => `/${path.toLowerCase()}`.endsWith(ending));
  if (chosen.length === 0)
    throw new UnityError(
      "NOT_FOUND",
      `the input has no file or member named "${name}". The info command lists the names`,
    );
  const inside = hits.filter(({ object }) => chosen.includes(object.file));
  if (inside.length === 0) throw new UnityError("NOT_FOUND", `no object of ${name} holds this text`);
  return inside;
}

function chooseHit(hits: readonly Hit[], discriminator: number | undefined): Hit {
  if (hits.length === 0) throw new UnityError("NOT_FOUND", "no object holds this text");
  const paths = [...new Set(hits.map(({ object }) => object.file.path))];
  if (paths.length > 1) {
    const advice = `Choose one with member (--member ${paths[0]}), or with "File" in the edit`;
    throw new UnityError("AMBIGUOUS", `the text is in ${paths.join(", ")}. ${advice}`);
  }
  const range = `"Discriminator" from 0 to ${hits.length - 1}`;
  if (discriminator === undefined && hits.length > 1) {
    throw new UnityError("AMBIGUOUS", `the text occurs ${hits.length} times. Choose one with a ${range}`);
  }
  const hit = hits.at(discriminator ?? 0);
  if (hit) return hit;
  throw new UnityError("NOT_FOUND", `there is no occurrence ${discriminator}. Give a ${range}`);
}

function swapped(object: UnityObject, swaps: Swap[]): Uint8Array {
  const { littleEndian } = object.file;
  const old = object.raw();
  const out = new ByteWriter(littleEndian, old.length);
  let at = 0;
  for (const { start, end, edit } of swaps.sort((a, b) => a.start - b.start)) {
    out.bytes(old.subarray(at, start)).bytes(serialize(edit.replacement, littleEndian));
    at = end;
  }
  const bytes = out.bytes(old.subarray(at)).toBytes();
  checkFit(bytes, object);
  return bytes;
}
