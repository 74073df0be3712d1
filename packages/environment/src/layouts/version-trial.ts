import { measureValue } from "@unity-asset-kit/binary";
import { orFault, parseUnityVersion, type TypeTreeNode, UnityError, type UnityVersion } from "@unity-asset-kit/core";
import type { TreeRegistry } from "@unity-asset-kit/layouts";
import { builtinLayout, compareVersions, layoutChanges } from "@unity-asset-kit/layouts";
import type { BinaryFileView, BinaryObjectView } from "../files/loaded-file";
import { MONO_BEHAVIOUR } from "./layout";

/** Objects with empty arrays fit many layouts, so a few would not tell them apart. */
const SAMPLES_PER_CLASS = 32;

/** For each range of formats, the first release that writes it and the first release that no longer does. */
const ERAS: readonly [lastFormat: number, from: string, until: string][] = [
  [8, "3.4.0", "3.5.0"],
  [13, "3.5.0", "5.0.0"],
  [15, "5.0.0", "5.5.0"],
  [17, "5.5.0", "2019.1.0"],
  [19, "2019.1.0", "2019.2.0"],
  [20, "2019.2.0", "2019.3.0"],
  [21, "2019.3.0", "2020.1.0"],
  [22, "2020.1.0", "6000.5.0"],
  [23, "6000.5.0", "6000.7.0"],
  [Number.POSITIVE_INFINITY, "6000.7.0", "9999.0.0"],
];

/** Newest first. */
function candidates(
  file: BinaryFileView,
  classIds: readonly number[],
  registries: readonly TreeRegistry[],
): UnityVersion[] {
  const era = ERAS.find(([lastFormat]) => file.tables.format <= lastFormat) ?? ERAS[0];
  const [from, until] = [era[1], era[2]].map(parseUnityVersion) as UnityVersion[];
  const inEra = (version: UnityVersion): boolean =>
    compareVersions(version, from) >= 0 && compareVersions(version, until) < 0;
  const lastOfEachLine = new Map<string, UnityVersion>();
  for (const { versions } of registries) {
    for (const version of versions) lastOfEachLine.set(`${version.major}.${version.minor}`, version);
  }
  const all = [from, ...classIds.flatMap(layoutChanges), ...lastOfEachLine.values()].filter(inEra);
  return [...new Map(all.map((v) => [formatVersion(v), v])).values()].sort((a, b) => compareVersions(b, a));
}

export function formatVersion({ major, minor, patch, stage, build }: UnityVersion): string {
  return `${major}.${minor}.${patch}${stage}${build}`;
}

/** Tries the layouts of a version on a few objects of each class. */
export class VersionTrial {
  private readonly file: BinaryFileView;
  private readonly registries: readonly TreeRegistry[];
  private readonly samples = new Map<number, BinaryObjectView[]>();
  private readonly fits = new Map<TypeTreeNode, number>();
  private versions: UnityVersion[] | undefined;
  size = 0;

  /** The files must have the same format, and be either all editor files or all player files. */
  constructor(files: readonly BinaryFileView[], registries: readonly TreeRegistry[]) {
    this.registries = registries;
    this.file = files[0];
    for (const object of files.flatMap((file) => file.objects)) {
      const samples = this.samples.get(object.classId) ?? [];
      if (samples.length === SAMPLES_PER_CLASS) continue;
      this.samples.set(object.classId, [...samples, object]);
      this.size++;
    }
  }

  /** Versions that between them have every layout of the sampled classes. */
  get candidates(): UnityVersion[] {
    this.versions ??= candidates(this.file, [...this.samples.keys()], this.registries);
    return this.versions;
  }

  score(version: UnityVersion): number {
    let score = 0;
    for (const [classId, objects] of this.samples) {
      const tree = orFault(() => this.treeOf(classId, version));
      if (!tree || tree instanceof UnityError) continue;
      const fits = this.fits.get(tree) ?? objects.filter((object) => this.isFit(tree, object)).length;
      this.fits.set(tree, fits);
      score += fits;
    }
    return score;
  }

  private treeOf(classId: number, version: UnityVersion): TypeTreeNode | undefined {
    const { isEditorFile } = this.file;
    let tree = isEditorFile ? undefined : builtinLayout(classId, version);
    for (const registry of this.registries) {
      tree ??= registry.classTrees(classId, formatVersion(version), isEditorFile)[0];
    }
    return tree;
  }

  private isFit(tree: TypeTreeNode, object: BinaryObjectView): boolean {
    const context = { littleEndian: object.file.littleEndian, limits: this.file.limits, referenceTree: noTree };
    const size = orFault(() => measureValue(tree, object.source(), context));
    return size === object.byteSize || (object.classId === MONO_BEHAVIOUR && typeof size === "number");
  }
}

const noTree = (): undefined => undefined;
