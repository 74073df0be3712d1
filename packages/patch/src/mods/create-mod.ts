import { Comparison, type ObjectPair, RAW_FIELD, readComparable, sameContent } from "@unity-asset-kit/compare";
import {
  appendTo,
  type ByteSource,
  encodeUtf8,
  type OptionNames,
  pickOptions,
  UnityError,
  type UnityFile,
  type UnityObject,
  WARNING_OPTIONS,
  type Warning,
  type WarningOptions,
  warnOfUnknownOptions,
  warnOrPrint,
} from "@unity-asset-kit/core";
import { codeFilesOf, type Environment, QUERY_OPTIONS, type Query } from "@unity-asset-kit/environment";
import { DATA_FOLDER, MOD_NAME, type ModEdit, type ObjectName, writeMod } from "./mod-file";
import { type Encoding, encodeValue, fingerprintOf } from "./mod-values";
import { fileNameOf, ObjectNames } from "./object-names";

/**
 * The options of {@link createMod}. An object's differences go into the mod if it meets the filters in either version.
 *
 * @example
 * createMod(before, after, { type: "Texture2D" });
 */
export interface CreateModOptions extends Query, WarningOptions {}

/**
 * One file of the folder that {@link createMod} makes. It is also an {@link EditInput}.
 *
 * @example
 * for (const { name, data } of createMod(before, after)) console.log(name, data.length);
 */
export interface ModFile {
  /** Its path in the mod's folder, joined by `/`. */
  readonly name: string;
  /** The file's content. A large file is read from the modded game on each use, so keep that environment open. */
  readonly data: Uint8Array;
}

const CREATE_MOD_OPTIONS: OptionNames<CreateModOptions> = { ...QUERY_OPTIONS, ...WARNING_OPTIONS };

/** Classes that a mod leaves out. Adding and removing objects updates them, and they change in any game update. */
const TABLES: ReadonlySet<string> = new Set(["AssetBundle", "PreloadData", "ResourceManager"]);

/**
 * Makes a mod that holds only the differences between a game and a changed copy of it, as `diff -o` does.
 * {@link applyEdits} applies the mod to the original, or to a later version of the game. The list is empty if nothing
 * differs.
 *
 * A mod holds changed fields and streamed data, and added and removed objects. It cannot carry changes to the game's
 * code, to the container paths of existing objects, or to a scene's preload list. Each of those gives a warning.
 *
 * @throws `UNSUPPORTED` if the modded game has gained or lost a whole file.
 * @throws `INVALID_ARGUMENT` if the mod would point to a new object that the filters leave out.
 * @example
 * const mod = createMod(await Environment.load("original"), await Environment.load("modded"));
 * await applyEdits(await Environment.load("updated"), mod);
 */
export function createMod(original: Environment, modded: Environment, options: CreateModOptions = {}): ModFile[] {
  if (!original?.files || !modded?.files) {
    throw new UnityError("INVALID_ARGUMENT", "createMod takes two environments. Open each with Environment.load");
  }
  warnOfUnknownOptions("createMod", options, CREATE_MOD_OPTIONS);
  for (const name of changedCode(original, modded)) {
    warnOrPrint(options, { code: "UNSUPPORTED", message: `the code in ${name} differs, which a mod cannot carry` });
  }
  return new ModMaker(original, modded, (warning) => warnOrPrint(options, warning)).make(
    pickOptions<Query>(options, QUERY_OPTIONS),
  );
}

function changedCode(original: Environment, modded: Environment): string[] {
  const before = codeFilesOf(original);
  return codeFilesOf(modded)
    .filter((file) => !before.some((old) => old.name === file.name && sameContent(old.open(), file.open())))
    .map(({ name }) => name);
}

function ownPathsOf(env: Environment): Map<UnityObject, string[]> {
  const paths = new Map<UnityObject, string[]>();
  for (const [path, object] of env.container) appendTo(paths, object, path);
  return paths;
}

class ModMaker {
  readonly #comparison: Comparison;
  readonly #originalFiles: Set<UnityFile>;
  readonly #moddedFiles: Set<UnityFile>;
  readonly #originalNames: ObjectNames;
  #moddedNames: ObjectNames | undefined;
  readonly #originalPaths: Map<UnityObject, string[]>;
  readonly #moddedPaths: Map<UnityObject, string[]>;
  readonly #warn: (message: string) => void;
  readonly #objects: ObjectName[] = [];
  readonly #indexes = new Map<UnityObject, number>();
  readonly #data: ModFile[] = [];

  constructor(original: Environment, modded: Environment, warn: (warning: Warning) => void) {
    this.#comparison = new Comparison(original, modded, warn);
    this.#originalFiles = new Set(original.files);
    this.#moddedFiles = new Set(modded.files);
    this.#originalNames = new ObjectNames(original.files);
    this.#originalPaths = ownPathsOf(original);
    this.#moddedPaths = ownPathsOf(modded);
    this.#warn = (message) => warn({ code: "UNSUPPORTED", message });
  }

  make(query: Query): ModFile[] {
    const edits: ModEdit[] = [];
    for (const pair of this.#comparison.pairs(query)) {
      const edit = this.#editOf(pair);
      if (edit) edits.push(edit);
    }
    const { newOf } = this.#comparison.matching;
    for (const [old, next] of newOf) {
      if (String(this.#originalPaths.get(old)) === String(this.#moddedPaths.get(next))) continue;
      this.#warn(`${next.key} has other container paths now, which a mod cannot carry`);
    }
    if (edits.length === 0) return [];
    // A pointer to an added object that the filters left out would have no target.
    const added = new Set(edits.filter(({ action }) => action === "add").map(({ object }) => object));
    for (const [object, index] of this.#indexes) {
      if (this.#originalFiles.has(object.file) || added.has(index)) continue;
      throw new UnityError(
        "INVALID_ARGUMENT",
        `the mod points to the new ${object.key}. Widen the filters to include that object`,
      );
    }
    return [{ name: MOD_NAME, data: encodeUtf8(writeMod({ objects: this.#objects, edits })) }, ...this.#data];
  }

  #editOf({ old, new: next, changes }: ObjectPair): ModEdit | undefined {
    if (old && !next) {
      if (this.#comparison.matching.files.has(old.file)) return { action: "remove", object: this.#indexOf(old) };
      const advice = "A mod cannot remove a file, so compare with a whole copy of the game";
      throw new UnityError("UNSUPPORTED", `the modded game lacks ${old.file.path}. ${advice}`);
    }
    if (!next) return undefined;
    if (!old) return this.#addition(next);
    if (TABLES.has(next.type)) {
      const lost = changes.filter(({ steps: [name], old: before, new: after }) => {
        return name !== "m_Container" && !(Array.isArray(after) && after.length < (before as unknown[])?.length);
      });
      if (lost.length > 0) this.#warn(`${next.key}: the change of ${lost[0].steps[0]} is left out of the mod`);
      return undefined;
    }
    const object = this.#indexOf(old);
    const fields = changes.map(({ steps, old: before, new: after }) => {
      if (steps[0] === RAW_FIELD || steps[0] === "$unparsed") this.#warnOfRawBytes(next);
      const was = fingerprintOf(encodeValue(before, { ...this.#encoding(old), store: undefined }));
      return { at: steps, old: was, new: encodeValue(after, this.#encoding(next)) };
    });
    return { action: "change", object, fields };
  }

  #addition(object: UnityObject): ModEdit {
    const value = readComparable(object, (fault) => {
      throw fault;
    });
    if (value.$unparsed?.length) this.#warnOfRawBytes(object);
    const [containerPath, ...more] = this.#moddedPaths.get(object) ?? [];
    if (more.length > 0) this.#warn(`${object.key} has several container paths, and the mod keeps only the first`);
    const index = this.#indexOf(object);
    return { action: "add", object: index, containerPath, value: encodeValue(value, this.#encoding(object)) as object };
  }

  #warnOfRawBytes({ key }: UnityObject): void {
    this.#warn(`${key}: its fields are not known, so any pointers in them are right only for this version of the game`);
  }

  #encoding(owner: UnityObject): Encoding {
    const isInGame = ({ file }: UnityObject): boolean => this.#originalFiles.has(file) || this.#moddedFiles.has(file);
    return {
      owner,
      indexOf: (target) => (isInGame(target) ? this.#indexOf(target) : undefined),
      store: (source: ByteSource) => {
        const name = `${DATA_FOLDER}/${this.#data.length + 1}.bin`;
        this.#data.push({
          name,
          get data(): Uint8Array {
            return source.read(0, source.length).slice();
          },
        });
        return name;
      },
    };
  }

  /** The object's index in the mod's list. An object that exists in the original is described as it is there. */
  #indexOf(given: UnityObject): number {
    const object = this.#comparison.matching.oldOf.get(given) ?? given;
    if (!this.#indexes.has(object)) {
      const name = this.#originalFiles.has(object.file) ? this.#originalNames.nameOf(object) : this.#newName(object);
      this.#indexes.set(object, this.#objects.push(name) - 1);
    }
    return this.#indexes.get(object) as number;
  }

  #newName(object: UnityObject): ObjectName {
    const [file] = [...this.#comparison.matching.files].find(([, next]) => next === object.file) ?? [];
    if (!file) throw new UnityError("UNSUPPORTED", `${object.file.path} is a new file, which a mod cannot add`);
    this.#moddedNames ??= new ObjectNames([...this.#moddedFiles]);
    const { kind, name, place, order, containerPath } = this.#moddedNames.nameOf(object);
    const result = { kind, name, place, order, containerPath, file: fileNameOf(file) };
    return this.#originalNames.candidates(result).length > 0 ? { ...result, hasTwins: true } : result;
  }
}
