import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { UniquePaths, UnityError, type UnityObject } from "unity-asset-kit";
import { type ExportedFile, exportObject } from "unity-asset-kit/decode";

export interface Download {
  /** Absent if there was nothing to write. */
  file?: { name: string; blob: Blob };
  notes: string[];
}

/** The most that a zip holds without the ZIP64 extension, less room for its directory. */
const MAX_ENTRIES = 0xffff;
const MAX_BYTES = 2 ** 32 - 2 ** 27;
const COMPRESSED = /\.(png|ogg|mp3|m4a|mp4|webm|ogv)$/;

/** Each piece becomes a Blob at once, which the browser may keep on disk. */
export class ZipBlob {
  private readonly paths = new UniquePaths();
  private readonly pieces: Blob[] = [];
  private size = 0;
  private readonly zip = new Zip((error, data) => {
    if (error) throw error;
    this.size += data.length;
    this.pieces.push(new Blob([data as BlobPart]));
  });
  private entries = 0;

  add(path: string, data: Uint8Array): void {
    if (++this.entries > MAX_ENTRIES || this.size + data.length > MAX_BYTES) {
      throw new UnityError(
        "LIMIT",
        "a zip holds 65,535 files and 4 GB at most. Select fewer objects, or run unity-asset export",
      );
    }
    const name = this.paths.claim(path);
    const entry = COMPRESSED.test(name) ? new ZipPassThrough(name) : new ZipDeflate(name, { level: 1 });
    this.zip.add(entry);
    entry.push(data, true);
  }

  finish(): Blob {
    this.zip.end();
    return new Blob(this.pieces, { type: "application/zip" });
  }
}

const safeName = (name: string): string => new UniquePaths().claim(name.replace(/[\\/]/g, "_"));

const stemOf = (object: UnityObject): string => object.name || String(object.pathId);

function fileName(object: UnityObject, { name, extension }: ExportedFile): string {
  return safeName(`${name || stemOf(object)}.${extension}`);
}

/** One file as it is, and several as a zip. */
export function pack(files: readonly { name: string; data: Uint8Array }[], zipName: string): Download["file"] {
  if (files.length === 0) return undefined;
  const [{ name, data }] = files;
  if (files.length === 1) {
    // Without a type, Chrome adds .txt to a name without an extension, such as a bundle's.
    const blob = new Blob([data as BlobPart], { type: "application/octet-stream" });
    return { name: safeName(name.replace(/.*\//, "")), blob };
  }
  const zip = new ZipBlob();
  for (const file of files) zip.add(file.name, file.data);
  return { name: safeName(zipName), blob: zip.finish() };
}

export async function exportOne(object: UnityObject): Promise<Download> {
  const notes: string[] = [];
  const files = await exportObject(object, { onWarning: ({ message }) => notes.push(message) });
  if (files.length === 0) notes.push("It is empty, so there is no file.");
  const named = files.map((file) => ({ name: fileName(object, file), data: file.data }));
  return { file: pack(named, `${stemOf(object)}.zip`), notes };
}
