import { folderOf, orFault, parseUnityVersion, UnityError, type UnityVersion } from "@unity-asset-kit/core";
import type { TreeRegistry } from "@unity-asset-kit/layouts";
import type { Context } from "../context";
import { isBuiltInFile } from "../file-names";
import type { FileFinder } from "../files/file-finder";
import type { BinaryFileView } from "../files/loaded-file";
import type { OpenFiles } from "../files/open-files";
import { formatVersion, VersionTrial } from "./version-trial";

/** Infers the engine version of files that have neither one nor trees. */
export class StrippedVersions {
  private readonly context: Context;
  private readonly files: OpenFiles;
  private readonly finder: FileFinder;
  private readonly registries: readonly TreeRegistry[];
  private readonly trials = new Map<BinaryFileView, VersionTrial>();

  constructor(context: Context, files: OpenFiles, finder: FileFinder, registries: readonly TreeRegistry[]) {
    this.context = context;
    this.files = files;
    this.finder = finder;
    this.registries = registries;
  }

  /** A sibling's version, or else the one whose layouts fit best. */
  of(file: BinaryFileView): string | undefined {
    const trial = new VersionTrial([file], this.registries);
    const sibling = this.siblingVersion(file);
    const parsed = parseUnityVersion(sibling);
    const siblingScore = parsed ? trial.score(parsed) : 0;
    if (parsed && siblingScore === trial.size) return sibling;

    // Files that were loaded together are probably from one build, so the other files break a tie.
    const shared = this.trialWith(file);
    const fitting = bestOf(bestOf((shared ?? trial).candidates, trial), shared ?? trial);
    if (trial.score(fitting[0]) <= siblingScore) return sibling;
    // Tuanjie shares most layouts with Unity and is rarer, so Unity is preferred.
    const chosen = formatVersion(fitting.find(({ stage }) => stage !== "t") ?? fitting[0]);
    const oldest = formatVersion(fitting[fitting.length - 1]);
    const doubt = oldest === chosen ? "" : `. Those of ${oldest} fit too, and there some fields may have other names`;
    this.context.warnings.addOnce(`inferred ${chosen}`, {
      code: "NO_LAYOUT",
      message:
        `${file.path}: the engine version was stripped. The layouts of Unity ${chosen} fit, and are used for this ` +
        `file and others like it${doubt}. Give the true version as unityVersion (--unity-version)`,
    });
    return chosen;
  }

  /**
   * The version of another file with the same format, as the files of one build have. Only inputs and the player's main
   * file count, so that the result does not depend on earlier reads.
   */
  private siblingVersion(file: BinaryFileView): string | undefined {
    const { node, tables } = file;
    const versionOf = (other: BinaryFileView | undefined): string | undefined =>
      other?.tables.format === tables.format ? other.statedVersion : undefined;
    // The engine's own resources were built with an earlier release.
    const stated = this.files.listedBinary
      .filter((other) => versionOf(other) && !isBuiltInFile(other.name))
      .map((other) => other.node);
    const folder = node.input === node.member ? node.location : (node.parent?.location ?? "");
    const home = folderOf(folder);
    const sibling =
      stated.find((other) => node.parent && other.parent === node.parent) ??
      stated.find((other) => other.location.startsWith(home)) ??
      stated[0];
    if (sibling) return versionOf(sibling.binary);
    for (const name of ["globalgamemanagers", "mainData"]) {
      const main = orFault(() => this.finder.find(node, name, (other) => other.binary !== undefined));
      const version = main instanceof UnityError ? undefined : versionOf(main?.binary);
      if (version) return version;
    }
    return undefined;
  }

  /** A trial of all inputs that lack a version as `file` does; `undefined` if it is not among the inputs. */
  private trialWith(file: BinaryFileView): VersionTrial | undefined {
    if (this.trials.has(file)) return this.trials.get(file);
    const alike = this.files.listedBinary.filter(
      ({ tables, isEditorFile, statedVersion }) =>
        !tables.hasTypeTrees &&
        tables.format === file.tables.format &&
        isEditorFile === file.isEditorFile &&
        !statedVersion,
    );
    if (!alike.includes(file)) return undefined;
    const trial = new VersionTrial(alike, this.registries);
    for (const other of alike) this.trials.set(other, trial);
    return trial;
  }
}

function bestOf(versions: readonly UnityVersion[], trial: VersionTrial): UnityVersion[] {
  const scores = versions.map((version) => trial.score(version));
  const best = Math.max(...scores);
  return versions.filter((_, index) => scores[index] === best);
}
