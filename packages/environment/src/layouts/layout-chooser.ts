import { locateError } from "@unity-asset-kit/core";
import { loadAllLayouts, loadTreeRegistry, type TreeRegistry } from "@unity-asset-kit/layouts";
import type { Disk } from "#disk";
import type { Context } from "../context";
import type { FileFinder } from "../files/file-finder";
import type { LoadedNode } from "../files/file-node";
import type { FileOpener } from "../files/file-opener";
import type { BinaryFileView } from "../files/loaded-file";
import type { OpenFiles } from "../files/open-files";
import type { InputFile } from "../input/input-file";
import { AssemblySets } from "./assembly-sets";
import { BorrowedTrees } from "./borrowed-trees";
import { FileLayouts, type LayoutSources } from "./file-layouts";
import { PlaceFinder } from "./leading-places";
import { optionFiles } from "./option-files";
import { StrippedVersions } from "./stripped-version";

const TYPE_TREES = "typeTrees (--type-trees)";

const isRegistryName = (name: string): boolean => /\.(tpk|json)$/i.test(name);

/** Holds the sources of the trees that an environment's files lack, and tells what they offer for each file. */
export class LayoutChooser {
  private readonly context: Context;
  private readonly disk: Disk;
  readonly assemblies: AssemblySets;
  private registries: TreeRegistry[] | undefined;
  /** Loading more files can bring better layouts. */
  private readonly current: () => { sources: LayoutSources; byFile: Map<BinaryFileView, FileLayouts> };

  constructor(context: Context, disk: Disk, files: OpenFiles, finder: FileFinder, opener: FileOpener) {
    this.context = context;
    this.disk = disk;
    this.assemblies = new AssemblySets(context, disk, files, opener);
    this.current = context.derived.untilLoad(() => {
      const { assemblies, registries = [] } = this;
      // Only listed files lend trees. If dependencies did too, a value would depend on what was read before it.
      const borrowed = new BorrowedTrees(files.listedBinary);
      const versions = new StrippedVersions(context, files, finder, registries);
      const sources = { context, registries, borrowed, assemblies, versions, places: new PlaceFinder(context.limits) };
      return { sources, byFile: new Map() };
    });
  }

  of(file: BinaryFileView): FileLayouts {
    const { sources, byFile } = this.current();
    let layouts = byFile.get(file);
    if (!layouts) {
      layouts = new FileLayouts(file, sources);
      byFile.set(file, layouts);
    }
    return layouts;
  }

  /** Does all the asynchronous work now, because reading objects is synchronous. */
  async prepare(roots: readonly LoadedNode[], named: ReadonlySet<InputFile>): Promise<void> {
    this.registries ??= await this.loadRegistries();
    if (roots.some(holdsFileWithoutTrees)) await loadAllLayouts();
    await this.assemblies.discover(roots, named);
  }

  private async loadRegistries(): Promise<TreeRegistry[]> {
    const { options, limits, warnings } = this.context;
    const registries: TreeRegistry[] = [];
    for (const file of await optionFiles(this.disk, warnings, TYPE_TREES, options.typeTrees, isRegistryName)) {
      try {
        registries.push(await loadTreeRegistry(file.open(), limits));
      } catch (error) {
        throw locateError(error, `${TYPE_TREES}: ${file.name}`);
      }
    }
    return registries;
  }
}

/** The file's own classes do not matter, since its pointers may lead to any class in files that are not open yet. */
function holdsFileWithoutTrees(root: LoadedNode): boolean {
  return [...root.descend()].some(({ binary }) => binary && !binary.tables.hasTypeTrees);
}
