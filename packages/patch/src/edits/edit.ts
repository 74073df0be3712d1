import {
  type Fields,
  locateError,
  UnityError,
  type UnityFile,
  type UnityObject,
  type Warning,
} from "@unity-asset-kit/core";
import type { ImportKind } from "@unity-asset-kit/decode";
import type { EditChange } from "../edit-change";
import type { LiteralEdit } from "../formats/code-strings";
import type { SoundOptions } from "../import/import-sound";
import type { ImportStep } from "../import/importers";

/** The new value or bytes of an object, or a file for an importer. Files are read when needed, not kept in memory. */
export type Content =
  | { kind: "value"; value: Fields }
  | {
      kind: "raw" | ImportKind;
      read(): Uint8Array;
      /** The reader that made the bytes has already checked them against the object's layout. */
      isChecked?: boolean;
      /** The face or layer of a texture that a picture is for. */
      layer?: number;
      /** The picture was exported with its normals unpacked, if it is a normal map. */
      packNormals?: boolean;
    };

/** `source` names the edit file in messages. */
export type Edit = Content & { object: UnityObject; source: string };

/** A new object from an EMIP package. */
export interface Addition {
  source: string;
  file: UnityFile;
  pathId: bigint;
  classId: number;
  data: Uint8Array;
}

/** The choices that reading, checking and importing edit files depend on. `ApplyEditsOptions` explains each. */
export interface PlanOptions extends SoundOptions {
  strict?: boolean;
  column?: string;
  member?: string;
  trustTexts?: boolean;
  textureFormat?: string;
  textureEffort?: "thorough" | "fast";
}

/** Collects the changes that the edit files ask for, and the errors and warnings about them. */
export class Plan {
  readonly edits: Edit[] = [];
  /** What each edit for an importer does, once its file has been prepared. */
  readonly imports = new Map<Edit, ImportStep>();
  readonly literals: LiteralEdit[] = [];
  /** The characters that edited texts have now, and did not have before. */
  readonly newCharacters = new Set<string>();
  readonly additions: Addition[] = [];
  /** One function for each mod. It adds the mod's objects, and then plans its changes, which may point to them. */
  readonly mods: (() => EditChange[])[] = [];
  /** The objects to remove, each with the edit file that asks for it. */
  readonly removals = new Map<UnityObject, string>();
  readonly faults: UnityError[] = [];
  readonly warnings: Warning[] = [];
  /** How many files were recognised as edits, whether or not they change anything. */
  understood = 0;

  constructor(readonly options: PlanOptions = {}) {}

  add(source: string, object: UnityObject, content: Content): void {
    this.edits.push({ ...content, object, source });
  }

  fail(source: string, error: unknown): void {
    if (!(error instanceof UnityError) || error.code === "CLOSED") throw error;
    this.faults.push(locateError(error, source) as UnityError);
  }

  warn(source: string, { code, message }: Warning): void {
    this.warnings.push({ code, message: `${source}: ${message}` });
  }

  /** Runs a step and records its error, so that the other steps are still checked. */
  attempt(source: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      this.fail(source, error);
    }
  }
}

export const describe = ({ key, type }: UnityObject): string => `${key} (${type})`;

/** The object that a stored key names, which must still be of the stored class. */
export function checkTarget(object: UnityObject | undefined, key: string, type: string): UnityObject {
  const advice = "Give the files that the edit was made from";
  if (!object) throw new UnityError("NOT_FOUND", `the input has no object ${key}. ${advice}`);
  if (object.type !== type)
    throw new UnityError("INVALID_VALUE", `${key} is a ${object.type}, not a ${type}. ${advice}`);
  return object;
}
