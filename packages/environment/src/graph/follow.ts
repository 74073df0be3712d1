import type { Reference, UnityFile, UnityObject } from "@unity-asset-kit/core";
import { MONO_BEHAVIOUR } from "../layouts/layout";
import { BinaryObject } from "../objects/binary-object";
import type { Link, LinkRun, LinkStatus } from "./link";
import { linkPathOf, locate, type Place, pathIdOf } from "./locate";
import { mayBeNested } from "./prefabs";
import { tolerate } from "./tolerate";

const SCRIPT_FIELD = "m_Script";

/** The ids by which a whole prefab and a whole scene are referred to. The editor makes these objects on import. */
const WHOLE_FILE: readonly bigint[] = [100100000n, 102900000n];

const wholeFiles = new WeakMap<Link, UnityFile>();

/** The target file of a link that needs all of the file, because it names no single object that is stored there. */
export function wholeFileOf(link: Link): UnityFile | undefined {
  return wholeFiles.get(link);
}

/** Follows every reference of an object. An object that cannot be read has no links. */
export function linksOf(from: UnityObject): Link[] {
  const links = tolerate(from, () => {
    const found: Link[] = [];
    followAll(from, from.references(), [], (link) => found.push(link));
    return found;
  });
  return links ?? [];
}

/** Counts the links of these objects by target file and status. That takes far less memory and time than `linksOf`. */
export function linkRunsOf(objects: readonly UnityObject[]): LinkRun[] {
  const runs: LinkRun[] = [];
  const placesByFile = new Map<UnityFile, Place[]>();
  for (const from of objects) {
    const places = placesByFile.get(from.file) ?? [];
    placesByFile.set(from.file, places);
    const start = runs.length;
    const isRead = tolerate(from, () => {
      const references = from instanceof BinaryObject ? from.findReferences(true) : from.references();
      let last: LinkRun | undefined;
      followAll(from, references, places, ({ file, status }) => {
        if (last?.file !== file || last.status !== status) {
          last = { from, file, status, count: 0 };
          runs.push(last);
        }
        last.count++;
      });
      return true;
    });
    if (!isRead) runs.length = start;
  }
  return runs;
}

function followAll(
  from: UnityObject,
  references: readonly Reference[],
  places: Place[],
  visit: (link: Link) => void,
): void {
  for (const reference of references) visit(follow(from, reference, places));
  if (from.classId !== MONO_BEHAVIOUR || references.some(({ field }) => field === SCRIPT_FIELD)) return;
  if (!lacksScript(from)) return;
  visit({
    from,
    field: SCRIPT_FIELD,
    status: "missing-script",
    to: undefined,
    file: linkPathOf(from.file),
    pathId: 0n,
  });
}

/** `places` keeps the file that each file id was found to lead to, since thousands of pointers lead into a few files. */
function follow(from: UnityObject, { field, pointer }: Reference, places: Place[]): Link {
  const pathId = pathIdOf(pointer);
  let place: Place;
  let to: UnityObject | undefined;
  if (from instanceof BinaryObject && "m_FileID" in pointer) {
    place = places[pointer.m_FileID] ?? locate(from, pointer);
    if (place.file) places[pointer.m_FileID] = place;
    to = place.file?.object(pathId);
  } else {
    place = locate(from, pointer);
    to = place.kind === "file" || place.file ? from.resolve(pointer) : undefined;
  }
  let status = to ? "found" : statusWithoutObject(from, place, pathId);
  if (!to && status.startsWith("missing-") && field === SCRIPT_FIELD && from.classId === MONO_BEHAVIOUR) {
    status = "missing-script";
  }
  const link: Link = { from, field, status, to, file: place.path, pathId };
  if (status === "asset" && place.file) wholeFiles.set(link, place.file);
  return link;
}

function statusWithoutObject(from: UnityObject, { kind, file }: Place, pathId: bigint): LinkStatus {
  if (kind === "builtin") return "builtin";
  if (kind === "absent") return "missing-file";
  if (kind === "asset") return "asset";
  if (!file || file === from.file) return "missing-object";
  return WHOLE_FILE.includes(pathId) || mayBeNested(file, pathId) ? "asset" : "missing-object";
}

/**
 * A null script is fine in a stripped object, which may lack the field, and with `m_EditorClassIdentifier`, by which
 * the editor finds a class that has no file of its own.
 */
function lacksScript(behaviour: UnityObject): boolean {
  const value = behaviour.read();
  return SCRIPT_FIELD in value && !value.m_EditorClassIdentifier;
}
