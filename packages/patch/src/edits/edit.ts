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

/** A whole new state of an object, or a file for one of the importers. Files are read again when their turn comes. */
export type Content =
  | { kind: "value"; value: Fields }
  | {
      kind: "raw" | ImportKind;
      read(): Uint8Array;
      /** The bytes were made by a reader that has held them to the layout of the object. */
      isChecked?: boolean;
      /** The face or layer of a texture that a picture is for. */
      layer?: number;
      /** The picture was exported with its normals unpacked, if it is a normal map. */
      packNormals?: boolean;
    };

/** `source` is the file that asks for it, as messages name it. */
export type Edit = Content & { object: UnityObject; source: string };

/** A new object, as a mod package has it. */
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

/** What the edit files ask for, and all that is wrong with it. */
export class Plan {
  readonly edits: Edit[] = [];
  /** What each edit for an importer does, once its file has been prepared. */
  readonly imports = new Map<Edit, ImportStep>();
  readonly literals: LiteralEdit[] = [];
  /** The characters that edited texts have now, and did not have before. */
  readonly newCharacters = new Set<string>();
  readonly additions: Addition[] = [];
  /** Each adds the objects of a mod, and then enters its changes and removals, which may point to them. */
  readonly mods: (() => EditChange[])[] = [];
  /** With the source of each. */
  readonly removals = new Map<UnityObject, string>();
  readonly faults: UnityError[] = [];
  readonly warnings: Warning[] = [];
  /** The files that were understood, whether or not they change anything. */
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

  /** A fault of one step does not keep the others from being checked. */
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
