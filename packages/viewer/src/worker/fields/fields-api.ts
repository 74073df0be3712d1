import { inspectObject, type ObjectSize, sizeOf, type UnityObject } from "unity-asset-kit";
import { type AssetFacts, assetFacts } from "unity-asset-kit/decode";
import { unlessBroken } from "../row";
import type { Session } from "../session";
import { applyEdit, type Edited, type FieldEdit } from "./edits";
import { fieldAt, type Inspected, type Line, linesAt, type Place } from "./lines";

export interface Facts extends AssetFacts, ObjectSize {
  script?: string;
  addresses: string[];
}

const VERBS: Record<FieldEdit["action"], string> = {
  set: "Change",
  "set parts": "Change",
  rename: "Change",
  point: "Change",
  "set bytes": "Replace",
  add: "Add to",
  duplicate: "Duplicate",
  remove: "Remove",
};

/** What the inspector asks of the worker. The page calls it through `library`. */
export function fieldsApi(session: Session) {
  /** Kept until the next edit, so that unfolding a field or scrolling through bytes does not read the object again. */
  let kept: { object: UnityObject; revision: number; inspected?: Inspected; raw?: Uint8Array } | undefined;
  const keptFor = (key: string): NonNullable<typeof kept> => {
    const [object, revision] = [session.object(key), session.editor.revision];
    if (kept?.object !== object || kept.revision !== revision) kept = { object, revision };
    return kept;
  };
  const inspected = (key: string): Inspected => {
    const entry = keptFor(key);
    entry.inspected ??= { object: entry.object, root: inspectObject(entry.object) };
    return entry.inspected;
  };
  /** The empty path stands for the object's raw bytes. */
  const bytesAt = (key: string, path: string[]): Uint8Array => {
    if (path.length > 0) return fieldAt(inspected(key).root, path).value;
    const entry = keptFor(key);
    entry.raw ??= entry.object.raw();
    return entry.raw;
  };
  const editField = (key: string, { path, label }: Place, edit: FieldEdit, lists?: Line["lists"]): Promise<Edited> =>
    session.change(`${VERBS[edit.action]} ${label}`, (note) => {
      const edited = applyEdit(session.object(key), path, edit, (target) => session.object(target), lists);
      for (const message of edited.notes) note(message);
      return edited;
    });

  return {
    fields: (key: string, place: Place = { path: [], label: "" }): Line[] => linesAt(inspected(key), place),
    editField,
    facts(key: string): Facts {
      const object = session.object(key);
      const script = unlessBroken(() => object.script);
      // The list of fields tells why an object cannot be read.
      const facts = unlessBroken(() => assetFacts(object));
      const addresses = unlessBroken(() => session.env.addresses.of(object).map(({ address }) => address)) ?? [];
      return {
        ...facts,
        ...sizeOf(object),
        addresses,
        script: script && [script.ns, script.class].filter(Boolean).join("."),
      };
    },
    byteRange(
      key: string,
      path: string[],
      start: number,
      end: number,
    ): { start: number; bytes: Uint8Array; total: number } {
      const bytes = bytesAt(key, path);
      return { start, bytes: bytes.slice(start, end), total: bytes.length };
    },
    allBytes: (key: string, path: string[]): Blob => new Blob([bytesAt(key, path) as Uint8Array<ArrayBuffer>]),
    replaceBytes: async (key: string, place: Place, file: Blob): Promise<Edited> =>
      editField(key, place, { action: "set bytes", bytes: new Uint8Array(await file.arrayBuffer()) }),
  };
}
