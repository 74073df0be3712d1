// Applies a mod to any version of its game. A field is set only if it still has the value that the mod replaced.
import { keysOfMap, pathText, RAW_FIELD, readComparable, type Step, StreamedData } from "@unity-asset-kit/compare";
import { type Fields, locateError, orFault, UnityError, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import { appendResource, CLASSES_BY_EXTENSION, type Environment, WEBGL_PLATFORM } from "@unity-asset-kit/environment";
import { damaged, type FieldEdit, isRecord, type Mod, type ModEdit } from "./mod-file";
import { decodeValue, encodeValue, fingerprintOf } from "./mod-values";
import { describeName, ObjectNames } from "./object-names";

/** Receives the changes of a mod. They are not written here, so that they can be merged with other edits. */
export interface ModTarget {
  /** Runs a step and records its error, so that the other steps still run. */
  attempt(step: () => void): void;
  warn(message: string): void;
  added(object: UnityObject): void;
  change(object: UnityObject, content: Fields | Uint8Array): void;
  remove(object: UnityObject): void;
}

type Addition = Extract<ModEdit, { action: "add" }>;

const ADVICE = "Make this change again in the new version, or take it out of the mod";

export class ModRun {
  readonly #mod: Mod;
  readonly #load: (name: string) => Uint8Array;
  readonly #names: ObjectNames;
  readonly #additions: Addition[];
  /** By index in the mod's list. An object that is still to be added is `undefined`. */
  readonly #objects: (UnityObject | UnityError | undefined)[];
  readonly #indexes = new Map<UnityObject, number>();

  /** Looks up the mod's objects in the game, so it must run before any edit is made. */
  constructor(env: Environment, mod: Mod, load: (name: string) => Uint8Array) {
    this.#mod = mod;
    this.#load = load;
    this.#names = new ObjectNames(env.files);
    this.#additions = mod.edits.filter((edit) => edit.action === "add");
    const added = new Set(this.#additions.map(({ object }) => object));
    this.#objects = mod.objects.map((name, index) => {
      const found = added.has(index) ? undefined : orFault(() => this.#names.find(name));
      if (found && !(found instanceof UnityError)) this.#indexes.set(found, index);
      return found;
    });
  }

  /** Must run inside a transaction. */
  apply(target: ModTarget): void {
    this.#addObjects(target);
    for (const edit of this.#mod.edits) {
      const found = this.#objects[edit.object];
      if (edit.action === "remove" && found instanceof UnityError && found.code === "NOT_FOUND") {
        target.warn(`${describeName(this.#mod.objects[edit.object])} is not in the game, so it is not removed`);
      } else if (edit.action !== "add") {
        target.attempt(() => {
          const object = this.#objectAt(edit.object) as UnityObject;
          if (edit.action === "remove") target.remove(object);
          else this.#change(object, edit.fields, target);
        });
      }
    }
  }

  #objectAt(index: number): UnityObject | undefined {
    if (index < 0 || index >= this.#objects.length) throw damaged(`it has no objects[${index}]`);
    const found = this.#objects[index];
    if (found instanceof UnityError) throw new UnityError(found.code, found.message);
    return found;
  }

  #decode(value: unknown, file: UnityFile): unknown {
    return decodeValue(value, { file, objectAt: (index) => this.#objectAt(index), load: this.#load });
  }

  /** New objects may point to each other, so each is written again once all of them exist. */
  #addObjects(target: ModTarget): void {
    // A script must exist before its MonoBehaviours, and an asset's dependencies before its preload list is made.
    const rank = ({ object, containerPath }: Addition): number =>
      this.#mod.objects[object].kind.startsWith("MonoScript") ? 0 : containerPath === undefined ? 1 : 2;
    const made: [UnityObject, Addition, Fields][] = [];
    const finish = (): void => {
      for (const [object, { value }, streams] of made) {
        target.attempt(() => object.write({ ...this.#withoutStreams(value, object.file), ...streams }));
      }
    };
    let isLinked = false;
    for (const addition of [...this.#additions].sort((a, b) => rank(a) - rank(b))) {
      if (rank(addition) === 2 && !isLinked) {
        finish();
        isLinked = true;
      }
      target.attempt(() => {
        const name = this.#mod.objects[addition.object];
        if (!name.hasTwins && this.#names.candidates(name).length > 0) {
          throw new UnityError("AMBIGUOUS", `conflict: the mod adds ${describeName(name)}, which the game has already`);
        }
        const file = this.#names.findFile(name.file);
        const [type] = name.kind.split(" ");
        const value = this.#decode(addition.value, file);
        if (!isRecord(value)) throw damaged("an added object has no fields");
        const streams = storeStreams(value, type, file, {});
        const object = file.addObject(type, { ...value, ...streams }, { containerPath: addition.containerPath });
        this.#objects[addition.object] = object;
        this.#indexes.set(object, addition.object);
        made.push([object, addition, streams]);
        target.added(object);
      });
    }
    finish();
  }

  #withoutStreams(value: Fields, file: UnityFile): Fields {
    const plain = Object.entries(value).filter(([, field]) => !(isRecord(field) && "$stream" in field));
    return this.#decode(Object.fromEntries(plain), file) as Fields;
  }

  #change(object: UnityObject, fields: readonly FieldEdit[], target: ModTarget): void {
    const isRaw = fields.some(({ at }) => at[0] === RAW_FIELD);
    const current = isRaw
      ? { [RAW_FIELD]: object.raw() }
      : readComparable(object, ({ message }) => target.warn(message));
    const original = isRaw ? {} : object.read();
    const value: Fields = isRaw ? { ...current } : object.read();
    let isChanged = false;
    for (const field of fields) {
      target.attempt(() => {
        try {
          if (!this.#needsChange(object, current, field)) return;
          const [parent, key] = placeOf(value, field.at);
          const next = this.#decode(field.new, object.file);
          if (ArrayBuffer.isView(parent)) setNumber(parent, key, next);
          else if (next === undefined) delete parent[key];
          else parent[key] = next;
          isChanged = true;
        } catch (error) {
          throw locateError(error, `${object.key} (${object.type}), ${pathText(field.at)}`);
        }
      });
    }
    if (!isChanged) return;
    if (!isRaw) target.change(object, { ...value, ...storeStreams(value, object.type, object.file, original) });
    else if (value[RAW_FIELD] instanceof Uint8Array) target.change(object, value[RAW_FIELD]);
    else throw damaged(`${RAW_FIELD} holds no bytes`);
  }

  #needsChange(owner: UnityObject, current: Fields, field: FieldEdit): boolean {
    const [parent, key] = placeOf(current, field.at);
    // An object that the mod does not know gets an index that equals none of the mod's.
    const indexOf = (object: UnityObject): number | undefined =>
      this.#indexes.get(object) ?? (this.#names.has(object) ? -1 : undefined);
    const held = Object.hasOwn(parent, key) ? parent[key] : undefined;
    const now = JSON.stringify(fingerprintOf(encodeValue(held, { owner, indexOf })));
    const was = JSON.stringify(field.old);
    if (now === was) return true;
    if (now === JSON.stringify(fingerprintOf(field.new))) return false;
    const values = /"\$(crc32|object|bytes)"/.test(was + now) ? "" : ` from ${was} to ${now}`;
    throw new UnityError("INVALID_VALUE", `conflict: the game has changed this field${values}. ${ADVICE}`);
  }
}

/** The struct or list that holds the field, and the field's key in it. */
function placeOf(value: Fields, steps: readonly Step[]): [parent: Fields, key: string | number] {
  const conflict = (reason: string): UnityError => new UnityError("INVALID_VALUE", `conflict: ${reason}. ${ADVICE}`);
  let [parent, key]: [Fields, string | number] = [{ value }, "value"];
  for (const step of steps) {
    const inner: Fields | undefined = Object.hasOwn(parent, key) ? parent[key] : undefined;
    if (typeof inner !== "object" || inner === null) throw conflict("the game no longer has this field");
    const isList = Array.isArray(inner) || ArrayBuffer.isView(inner);
    if (typeof step === "string") {
      if (isList || step === "__proto__") throw conflict("the game no longer has this field");
      [parent, key] = [inner, step];
    } else if ("key" in step) {
      const index: number = Array.isArray(inner) ? (keysOfMap(inner)?.indexOf(step.key) ?? -1) : -1;
      if (index < 0) throw conflict(`the game no longer has the entry "${step.key}"`);
      [parent, key] = [inner[index], 1];
    } else {
      // After an insertion the index would name another item.
      if (!isList || (inner as unknown[]).length !== step.of || step.index >= step.of) {
        throw conflict(`the list no longer has ${step.of} items`);
      }
      [parent, key] = [inner, step.index];
    }
  }
  return [parent, key];
}

/** Checks the value, since a typed array would silently convert or wrap it. */
function setNumber(list: Fields, index: string | number, value: unknown): void {
  const isSameKind = typeof value === typeof list[index];
  if (isSameKind) list[index] = value;
  if (isSameKind && (list instanceof Float32Array || list instanceof Float64Array || list[index] === value)) return;
  throw new UnityError("INVALID_VALUE", "the mod's value is not a number that this list can hold");
}

/** Appends new streamed data to the file's resource, and gives the fields that point to it. */
function storeStreams(value: Fields, type: string, file: UnityFile, original: Fields): Fields {
  const fields: Fields = {};
  for (const [name, field] of Object.entries(value)) {
    if (!(field instanceof StreamedData)) continue;
    const isMedia = CLASSES_BY_EXTENSION[".resource"].includes(type);
    const bytes = field.source.read(0, field.source.length);
    if (file.platform === WEBGL_PLATFORM && name === "m_StreamData" && !original[name]?.path) {
      // The mod was made for another platform. A WebGL player hangs on pixels that are not in the object itself.
      fields[name] = { offset: 0, size: 0, path: "" };
      if (type === "Mesh") fields.m_VertexData = { ...value.m_VertexData, m_DataSize: bytes };
      else fields["image data"] = bytes;
      continue;
    }
    const { path, offset, size } = appendResource(file, bytes, {
      path: original[name]?.[isMedia ? "m_Source" : "path"],
      extension: isMedia ? ".resource" : ".resS",
    });
    fields[name] = isMedia ? { m_Source: path, m_Offset: offset, m_Size: size } : { offset, size, path };
  }
  return fields;
}
