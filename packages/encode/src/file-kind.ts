import { hasSignature, LFS_POINTER } from "@unity-asset-kit/core";

/** What people hand to an importer by mistake, often under the extension that it wants. */
const KINDS: readonly (readonly [name: string, signature: string, offset?: number])[] = [
  ["a PNG image", "\x89PNG"],
  ["a JPEG image", "\xff\xd8\xff"],
  ["a GIF image", "GIF8"],
  ["a WebP image", "WEBP", 8],
  ["a TIFF image", "II*\0"],
  ["a TIFF image", "MM\0*"],
  ["a Photoshop document", "8BPS"],
  ["an OpenEXR image", "v/1\x01"],
  ["a Radiance HDR image", "#?RADIANCE"],
  ["a Git LFS pointer", LFS_POINTER],
  ["a DDS texture", "DDS "],
  ["a KTX texture", "\xabKTX"],
  ["an AVIF image", "ftypavif", 4],
  ["a HEIC image", "ftypheic", 4],
  ["an MP4 file", "ftyp", 4],
  ["a WebM or Matroska video", "\x1aE\xdf\xa3"],
  ["an AVI video", "AVI ", 8],
  ["a WAV file", "WAVE", 8],
  ["an Ogg file", "OggS"],
  ["a FLAC file", "fLaC"],
  ["an AIFF file", "AIF", 8],
  ["an MP3 file", "ID3"],
  ["an MP3 file", "\xff\xfb"],
  ["an FSB bank", "FSB"],
  ["a WOFF web font", "wOF"],
  ["a zip archive", "PK\x03\x04"],
  ["a BMP image", "BM"],
];

/** What the content says that a file is, such as "a JPEG image". */
export function kindOfFile(bytes: Uint8Array): string | undefined {
  return KINDS.find(([, signature, offset]) => hasSignature(bytes, signature, offset))?.[0];
}

/** Says that a file is not `wanted`, and what it is instead. */
export function wrongKind(bytes: Uint8Array, wanted: string): string {
  if (bytes.length === 0) return `the file is empty, not ${wanted}`;
  const kind = kindOfFile(bytes);
  if (kind === "a Git LFS pointer") return `the file is ${kind}, not ${wanted}. Run \`git lfs pull\``;
  return kind ? `the file is ${kind}, not ${wanted}. Convert it first` : `the file is not ${wanted}`;
}
