// Names objects so that they can be found in another version of the game, and finds them there.
import { type Identity, identitiesOf, stablePathOf, sumOfObject } from "@unity-asset-kit/compare";
import { appendTo, UnityError, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import type { FileName, ObjectName } from "./mod-file";

const labelOf = ({ kind, name, place }: Identity | ObjectName): string => `${kind}\0${name}\0${place}`;

export const fileNameOf = (file: UnityFile): FileName => ({ name: file.name, path: stablePathOf(file) });

const isFile = (file: UnityFile, { name, path }: FileName): boolean =>
  file.name === name || stablePathOf(file) === path;

export function describeName({ kind, name, place, file }: ObjectName): string {
  return `the ${kind} "${place || name}" of ${file.path}`;
}

export class ObjectNames {
  readonly #files: readonly UnityFile[];
  readonly #identities: Map<UnityObject, Identity>;
  readonly #byLabel = new Map<string, UnityObject[]>();

  constructor(files: readonly UnityFile[]) {
    this.#files = files;
    this.#identities = identitiesOf(files);
    for (const [object, identity] of this.#identities) appendTo(this.#byLabel, labelOf(identity), object);
  }

  has(object: UnityObject): boolean {
    return this.#identities.has(object);
  }

  /**
   * Gives only as much detail as it takes to tell the object from its twins, since any detail may change in an update.
   */
  nameOf(object: UnityObject): ObjectName {
    const { kind, name, place, order, path } = this.#identities.get(object) as Identity;
    const result: ObjectName = { kind, name, place, order, containerPath: path, file: fileNameOf(object.file) };
    if (this.candidates(result).length > 1) result.hasTwins = true;
    if (this.candidates(result).length > 1) result.crc32 = sumOfObject(object);
    if (this.candidates(result).length > 1) result.pathId = String(object.pathId);
    return result;
  }

  candidates(name: ObjectName): UnityObject[] {
    let found = this.#byLabel.get(labelOf(name)) ?? [];
    // If the original had twins, an object that fits less well is likely to be one of them.
    if (name.hasTwins) {
      found = found.filter((object) => {
        const { order, path } = this.#identities.get(object) as Identity;
        return order === name.order && path === name.containerPath && isFile(object.file, name.file);
      });
    }
    if (name.crc32 !== undefined) found = found.filter((object) => sumOfObject(object) === name.crc32);
    if (name.pathId !== undefined) found = found.filter((object) => String(object.pathId) === name.pathId);
    return found;
  }

  find(name: ObjectName): UnityObject {
    const candidates = this.candidates(name);
    const found = candidates.length > 1 ? this.candidates({ ...name, hasTwins: true }) : candidates;
    if (found.length === 1) return found[0];
    const twins = this.#byLabel.get(labelOf(name))?.length ?? 0;
    if (twins === 0) throw new UnityError("NOT_FOUND", `conflict: the game does not have ${describeName(name)}`);
    const reason = `the game has ${twins} like it, and nothing shows which one is meant`;
    throw new UnityError("AMBIGUOUS", `conflict over ${describeName(name)}: ${reason}`);
  }

  findFile(name: FileName): UnityFile {
    const tests = [(file: UnityFile) => stablePathOf(file) === name.path, (file: UnityFile) => file.name === name.name];
    for (const fits of [...tests, () => true]) {
      const found = this.#files.filter(fits);
      if (found.length === 1) return found[0];
    }
    throw new UnityError(
      "NOT_FOUND",
      `conflict: the mod adds to ${name.path}, but the game does not have exactly one such file`,
    );
  }
}
