import { type Fields, resolveLimits, UnityError, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { Emitter, isMapping, namesOf, styleOf } from "./emitter";
import { YAML_OPTIONS, YamlFile, type YamlOptions } from "./file/yaml-file";

/**
 * Opens a scene, prefab, asset or `.meta` file. Its documents are found now, and parsed when they are read.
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
 * A text file with no objects yet.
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
 * A `.meta` file with exactly these fields.
 *
 * @example
 * const bytes = createMeta({ fileFormatVersion: 2, guid, DefaultImporter: { userData: "" } }).toBytes();
 */
export function createMeta(fields: Fields, options?: YamlOptions): YamlFile {
  warnOfUnknownOptions("createMeta", options, YAML_OPTIONS);
  if (!isMapping(fields)) throw new UnityError("INVALID_ARGUMENT", "createMeta takes an object with fields");
  const emitter = new Emitter(styleOf(""), resolveLimits(options?.limits));
  const lines = namesOf(fields).map((name) => `${emitter.field(fields, name, 0)}\n`);
  return new YamlFile(lines.join(""), options);
}
