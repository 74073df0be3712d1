// Finds the object that an edit file is named after.

import {
  appendTo,
  baseName,
  folderOf,
  foldName,
  splitExtension,
  UnityError,
  type UnityFile,
  type UnityObject,
  type Warning,
} from "@unity-asset-kit/core";
import { ASSET_CLASSES } from "@unity-asset-kit/decode";
import type { Environment } from "@unity-asset-kit/environment";
import { importerByContent } from "../import/importers";
import { type NamedTarget, targetNamed } from "./media-names";

/** `NAME-FILE-PATHID`, to which UABE 2.2 adds `-TYPE`. Names and files have dashes too, and a path id can be negative. */
const UABE_NAME = /^(.*?)-(-?\d+)(?:-([A-Za-z]\w*))?$/s;
const ENDS_IN_UNITY_FILE = /-(CAB-[\da-f]{32}|level\d+|globalgamemanagers|mainData|[^-]*\.(shared)?assets)$/i;

type Warn = (warning: Warning) => void;

const lettersOf = (name: string): string => name.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();

export class NameIndex {
  private readonly env: Environment;
  private readonly filesByName = new Map<string, UnityFile[]>();
  private objectsByName: Map<string, UnityObject[]> | undefined;

  constructor(env: Environment) {
    this.env = env;
    for (const file of env.files) {
      const name = file.name.toLowerCase();
      appendTo(this.filesByName, name, file);
    }
  }

  byUabeName(path: string, warn: Warn): UnityObject | undefined {
    const [, head, pathId] = UABE_NAME.exec(splitExtension(baseName(path))[0]) ?? [];
    if (head === undefined) return undefined;
    for (let dash = head.indexOf("-"); dash >= 0; dash = head.indexOf("-", dash + 1)) {
      const file = head.slice(dash + 1);
      if (!this.filesByName.has(file.toLowerCase())) continue;
      const object = this.byPathId(pathId, file);
      const name = head.slice(0, dash);
      // Other tools add text to an object's name, and shorten a long one.
      const [given, own] = [lettersOf(name), lettersOf(object.name)];
      if (!given.includes(own) && !own.startsWith(given)) {
        warn({ code: "INVALID_VALUE", message: `${object.key} is named "${object.name}", not "${name}"` });
      }
      return object;
    }
    const missing = ENDS_IN_UNITY_FILE.exec(head)?.[1];
    if (missing) throw new UnityError("NOT_FOUND", `it is named for ${missing}, which is not in the input`);
    return undefined;
  }

  /**
   * Tries 07th-mod's names `123anything` and `NAME_TYPE`, and then the bare name of a picture or video. The folder of
   * such a mod is flat, so a subfolder counts only if it is named after one of the game's files.
   */
  byShortName(path: string, bytes: Uint8Array, warn: Warn): NamedTarget | undefined {
    const file = baseName(folderOf(path).slice(0, -1)) || undefined;
    if (file !== undefined && !this.filesByName.has(file.toLowerCase())) return undefined;
    const [stem] = splitExtension(baseName(path));
    const isInFile = (object: UnityObject): boolean => !file || object.file.name.toLowerCase() === file.toLowerCase();
    const byBareName = (): NamedTarget | undefined =>
      targetNamed(stem, bytes, (name) => this.named(name).filter(isInFile));
    const pathId = /^-?\d+/.exec(stem)?.[0];
    if (pathId === undefined) {
      const object = this.byNameAndType(stem, isInFile, warn);
      return object ? { object } : byBareName();
    }
    // `9slice.png` is meant for the texture of that name, unless path id 9 can take the picture.
    const holders = this.env.files.flatMap((each) => this.env.object(BigInt(pathId), each) ?? []).filter(isInFile);
    const takesFile = (object: UnityObject): boolean =>
      object.type === "TextAsset" || ASSET_CLASSES.get(object.type)?.importer === importerByContent(object, bytes);
    const isForPathId = holders.some((object) => ASSET_CLASSES.get(object.type)?.importer && takesFile(object));
    return (isForPathId ? undefined : byBareName()) ?? { object: this.byPathId(pathId, file) };
  }

  private byNameAndType(stem: string, isInFile: (object: UnityObject) => boolean, warn: Warn): UnityObject | undefined {
    const [, name, type] = /^(.*)_([^_]+)$/s.exec(stem) ?? [];
    if (name === undefined) return undefined;
    const fitting = this.named(name).filter((object) => isOfType(object, type) && isInFile(object));
    const exact = fitting.filter((object) => object.name.normalize() === name.normalize());
    const found = exact.length > 0 ? exact : fitting;
    const [first] = found;
    const elsewhere = found.find((object) => object.file !== first.file);
    if (elsewhere) throw ambiguous(`"${name}"`, first, elsewhere);
    if (found.length > 1) {
      const message = `${found.length} objects have this name, and the first, ${first.key}, is taken`;
      warn({ code: "AMBIGUOUS", message: `${message}. To choose another, start the file's name with its path id` });
    }
    return first;
  }

  private byPathId(pathId: string, file: string | undefined): UnityObject {
    const files = file === undefined ? this.env.files : (this.filesByName.get(file.toLowerCase()) ?? []);
    const [first, second] = files.flatMap((candidate) => this.env.object(BigInt(pathId), candidate) ?? []);
    if (second) throw ambiguous(`path id ${pathId}`, first, second);
    if (!first)
      throw new UnityError("NOT_FOUND", `it is named for path id ${pathId}, which ${file ?? "the input"} lacks`);
    return first;
  }

  private named(name: string): UnityObject[] {
    if (!this.objectsByName) {
      this.objectsByName = new Map();
      for (const object of this.env.objects) {
        const key = foldName(object.name);
        appendTo(this.objectsByName, key, object);
      }
    }
    return this.objectsByName.get(foldName(name)) ?? [];
  }
}

/** `TextMeshProFont` stands for the font script of any version of TextMesh Pro, and for one that is not found. */
function isOfType(object: UnityObject, type: string): boolean {
  if (object.type.toLowerCase() === type.toLowerCase()) return true;
  if (object.type !== "MonoBehaviour") return false;
  const script = object.script?.class;
  return script === type || (type === "TextMeshProFont" && (script === undefined || script === "TMP_FontAsset"));
}

function ambiguous(what: string, first: UnityObject, second: UnityObject): UnityError {
  const advice = "Patch one file, or put the edit in a subfolder with that file's name";
  return new UnityError("AMBIGUOUS", `${what} fits both ${first.key} and ${second.key}. ${advice}`);
}
