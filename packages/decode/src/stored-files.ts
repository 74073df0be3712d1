// Exports the classes that store an imported file unchanged, or nearly so.

import {
  bytesOfView,
  encodeUtf8,
  type Fields,
  hasSignature,
  splitExtension,
  UnityError,
  type UnityObject,
} from "@unity-asset-kit/core";
import type { ExportedFile } from "./exported-file";
import { BYTES, either, type FieldKind, INTEGER, NUMBERS, readFields, struct, TEXT } from "./field-kinds";
import { openPayload, STREAMED_RESOURCE } from "./payload";

/** The height that stands for the top of a terrain. */
export const MAX_HEIGHT = 32766;

/**
 * The signatures of font files, by extension. A Macintosh suitcase starts with the offset of its data, which is 256.
 */
const FONT_SIGNATURES: Record<string, string> = { otf: "OTTO", ttc: "ttcf", dfont: "\0\0\x01\0" };

export const TEXT_ASSET_FIELDS: FieldKind = struct({ m_Script: either(TEXT, BYTES) });
export const FONT_FIELDS: FieldKind = struct({ "m_FontData?": BYTES });
export const VIDEO_FIELDS: FieldKind = struct({
  "m_MovieData?": BYTES,
  "m_ExternalResources?": STREAMED_RESOURCE,
  "m_OriginalPath?": TEXT,
});
export const TERRAIN_FIELDS: FieldKind = struct({
  m_Heightmap: struct({ m_Heights: NUMBERS, "m_Resolution?, m_Width?, m_Height?": INTEGER }),
});

/** The extension comes from the asset's own container path, since nothing else tells JSON from CSV or Lua. */
export function textFiles(object: UnityObject): ExportedFile[] {
  const script: string | Uint8Array = readFields(object, TEXT_ASSET_FIELDS).m_Script;
  const data = typeof script === "string" ? encodeUtf8(script) : bytesOfView(script);
  const [stem, extension] = splitExtension(object.containerPath?.split("/").pop() ?? "");
  const isOwn = stem.toLowerCase() === object.name.toLowerCase() && /^\.(?!prefab$|unity$|asset$)\w+$/i.test(extension);
  return [{ name: object.name, extension: isOwn ? extension.slice(1) : isText(data) ? "txt" : "bytes", data }];
}

function isText(data: Uint8Array): boolean {
  const isUtf16 = data[0] + data[1] === 0xff + 0xfe;
  return isUtf16 || !data.subarray(0, 4096).some((byte) => byte < 9);
}

/** Returns no file for a font that is only a table of glyphs, or that only names a system font. */
export function fontFiles(object: UnityObject): ExportedFile[] {
  const stored: ArrayBufferView | undefined = readFields(object, FONT_FIELDS).m_FontData;
  if (!stored?.byteLength) return [];
  const data = bytesOfView(stored);
  const extension =
    Object.entries(FONT_SIGNATURES).find(([, signature]) => hasSignature(data, signature))?.[0] ?? "ttf";
  return [{ name: object.name, extension, data }];
}

export function videoFiles(object: UnityObject): ExportedFile[] {
  const { m_MovieData, m_ExternalResources: resource, m_OriginalPath = "" } = readFields(object, VIDEO_FIELDS);
  const source = openPayload(object, m_MovieData && bytesOfView(m_MovieData), resource);
  if (source.length === 0) return [];
  const data = source.read(0, source.length).slice();
  return [{ name: object.name, extension: videoExtension(data, m_OriginalPath), data }];
}

/** A clip that Unity transcoded keeps the path of its original, so the content is checked before the path. */
function videoExtension(data: Uint8Array, originalPath: string): string {
  if (hasSignature(data, "ftyp", 4)) return hasSignature(data, "qt", 8) ? "mov" : "mp4";
  if (hasSignature(data, "\x1aE\xdf\xa3")) return "webm";
  if (hasSignature(data, "OggS")) return "ogv";
  return /\.(\w{1,8})$/.exec(originalPath)?.[1].toLowerCase() ?? "bin";
}

/** Before 2018.3, which also replaced `m_Splats`, a row of heights runs along z. Since then it runs along x. */
export const hasRowsAlongZ = (terrain: Fields): boolean => !!terrain.m_SplatDatabase?.m_Splats;

/**
 * Writes heights for Unity's Import Raw: rows along x, 16 bits, little-endian, and 65535 for the terrain's full height.
 */
export function heightmapFiles(object: UnityObject): ExportedFile[] {
  const terrain = readFields(object, TERRAIN_FIELDS);
  const { m_Heightmap } = terrain;
  const { m_Resolution, m_Width = m_Resolution, m_Height = m_Resolution } = m_Heightmap;
  const heights: Int16Array = m_Heightmap.m_Heights;
  if (heights.length !== m_Width * m_Height) {
    throw new UnityError("CORRUPT", `the terrain has ${heights.length} heights, not ${m_Width} by ${m_Height}`);
  }
  if (heights.length === 0) return [];
  const view = new DataView(new ArrayBuffer(heights.length * 2));
  const isTransposed = hasRowsAlongZ(terrain);
  for (let i = 0; i < heights.length; i++) {
    const height = heights[isTransposed ? (i % m_Width) * m_Height + Math.floor(i / m_Width) : i];
    view.setUint16(i * 2, Math.round(Math.min(1, Math.max(0, height / MAX_HEIGHT)) * 0xffff), true);
  }
  return [{ name: object.name, extension: "raw", data: bytesOfView(view) }];
}
