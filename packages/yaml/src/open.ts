import { type Fields, resolveLimits, UnityError, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { Emitter, isMapping, namesOf, styleOf } from "./emitter";
import { YAML_OPTIONS, YamlFile, type YamlOptions } from "./file/yaml-file";

/**
 * Opens a scene, prefab, asset or `.meta` file from its text or bytes. The bytes may be UTF-8 or UTF-16, and
 * {@link isUnityYaml} tells whether they are text at all.
 *
 * Only the header lines are read now. Each object is parsed when you call {@link YamlObject.read}, so a mistake in one
 * object does not keep you from reading the others.
 *
 * @throws `NOT_UNITY` if the file is empty or binary.
 * @throws `CORRUPT` for a git merge conflict, a malformed header line, a repeated id, or a line that ends in a carriage
 * return alone. The message gives the line and the column.
 * @throws `LIMIT` if the file has 512 MiB or more, or more objects than `limits.objects`.
 *
 * @example
 * const scene = parseYaml(await readFile("Main.unity"), { name: "Main.unity" });
 * for (const object of scene.objects) console.log(object.pathId, object.type, object.name);
 */
export function parseYaml(input: string | Uint8Array | ArrayBuffer, options?: YamlOptions): YamlFile {
  warnOfUnknownOptions("parseYaml", options, YAML_OPTIONS);
  if (typeof input === "string" || input instanceof Uint8Array) return new YamlFile(input, options);
  if (input instanceof ArrayBuffer) return new YamlFile(new Uint8Array(input), options);
  throw new UnityError("INVALID_ARGUMENT", "parseYaml takes a file's text or bytes");
}

/**
 * Makes a Unity YAML file that has no objects yet. Add them with {@link YamlFile.addObject}.
 *
 * @example
 * const file = createYaml();
 * file.addObject("MonoBehaviour", { m_Name: "Settings", speed: 2.5 }, { pathId: 11400000n });
 */
export function createYaml(options?: YamlOptions): YamlFile {
  warnOfUnknownOptions("createYaml", options, YAML_OPTIONS);
  return new YamlFile("%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n", options);
}

/**
 * Makes a `.meta` file with exactly these fields. For one that names the right importer for an asset, use `defaultMeta`
 * from `unity-asset-kit/unitypackage`.
 *
 * @throws `INVALID_VALUE` if a field has a value that cannot be written, such as `null`.
 *
 * @example
 * const guid = "0123456789abcdef0123456789abcdef";
 * const meta = createMeta({ fileFormatVersion: 2, guid, DefaultImporter: { userData: "" } });
 * await writeFile("notes.dat.meta", meta.toBytes());
 */
export function createMeta(fields: Fields, options?: YamlOptions): YamlFile {
  warnOfUnknownOptions("createMeta", options, YAML_OPTIONS);
  if (!isMapping(fields)) throw new UnityError("INVALID_ARGUMENT", "createMeta takes an object with fields");
  const emitter = new Emitter(styleOf(""), resolveLimits(options?.limits));
  const lines = namesOf(fields).map((name) => `${emitter.field(fields, name, 0)}\n`);
  return new YamlFile(lines.join(""), options);
}
