// Unity imports Spine's files as TextAssets, and only under another extension: hero.atlas.txt and hero.skel.bytes.

import { decodeTextHead, type UnityObject } from "@unity-asset-kit/core";
import type { ExportedFile } from "./exported-file";
import { textFiles } from "./stored-files";

/** A JSON skeleton opens with one of these keys. */
const JSON_SKELETON = /^\s*\{\s*"(?:skeleton|bones)"\s*:/;

/** A picture that an atlas names. Old atlases do not state its size. */
export interface SpinePage {
  file: string;
  size?: [width: number, height: number];
}

/**
 * Exports a TextAsset under its original Spine name. It returns `undefined` unless the asset is an atlas or a skeleton.
 */
export function spineFile(object: UnityObject): ExportedFile | undefined {
  const [{ data }] = textFiles(object);
  const [, name, extension] = /^(.+)\.(atlas|skel)(?:\.txt|\.bytes)?$/i.exec(object.name) ?? [];
  if (name) return { name, extension: extension.toLowerCase(), data };
  if (!JSON_SKELETON.test(decodeTextHead(data, 256))) return undefined;
  return { name: object.name.replace(/\.json$/i, ""), extension: "json", data };
}

/** Blank lines separate the pages. Each opens with its picture's name, and then its own `key: value` lines. */
export function spinePages(atlas: Uint8Array): SpinePage[] {
  const pages: SpinePage[] = [];
  let place: "before" | "header" | "regions" = "before";
  for (const line of decodeTextHead(atlas, atlas.length)
    .split(/\r\n?|\n/)
    .map((text) => text.trim())) {
    if (line === "") place = "before";
    else if (!line.includes(":")) {
      if (place === "before") pages.push({ file: line });
      place = place === "before" ? "header" : "regions";
    } else if (place === "header") {
      const size = /^size\s*:\s*([1-9]\d*)\s*,\s*(\d+)$/.exec(line);
      if (size) pages[pages.length - 1].size = [Number(size[1]), Number(size[2])];
    }
  }
  return pages;
}
