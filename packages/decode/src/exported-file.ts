/**
 * The sort of content in a file that {@link exportObject} returns. `"json"` is a dump of the object's fields, and
 * `"raw"` is the object's own bytes. All files of one object have the same kind, so the pictures of an OBJ model are
 * `"model"`. Later releases may add kinds.
 *
 * @example
 * const files = await exportObject(object);
 * if (files.some(({ kind }) => kind === "raw")) console.log(`${object.key} has no layout, and was not decoded`);
 */
export type ExportKind =
  "audio" | "font" | "heightmap" | "image" | "json" | "model" | "raw" | "shader" | "text" | "video";

/**
 * A file in memory, as {@link exportObject} and {@link decodeAudio} return it.
 *
 * @example
 * for (const { name, extension, data } of await exportObject(cubemap)) {
 *   // Gives sky_+x.png, sky_-x.png and so on. A name may hold any character, so it is cleaned first.
 *   await writeFile(`${name.replace(/[^\w+-]/g, "_")}.${extension}`, data);
 * }
 */
export interface ExportedFile {
  /**
   * The object's name, with a suffix if the object gives several files. It comes from the game's data and may contain
   * `/` or `..`, so it is not safe to use as a path.
   */
  name: string;
  /** The file extension without its dot, such as `"png"`. */
  extension: string;
  /** The whole content of the file. */
  data: Uint8Array;
}
