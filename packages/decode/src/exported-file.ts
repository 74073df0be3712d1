/**
 * What an exported file holds of its object. Later releases may add kinds.
 *
 * @example
 * const pictures = (await exportObject(object)).filter(({ kind }) => kind === "image");
 */
export type ExportKind =
  "audio" | "font" | "heightmap" | "image" | "json" | "model" | "raw" | "shader" | "text" | "video";

/**
 * One file that an object is exported as.
 *
 * @example
 * for (const { name, extension, data } of await exportObject(object)) await writeFile(`${name}.${extension}`, data);
 */
export interface ExportedFile {
  /** The object's name, with a suffix where it gives several files. Not safe to use as a path. */
  name: string;
  /** Without the dot. */
  extension: string;
  data: Uint8Array;
}
