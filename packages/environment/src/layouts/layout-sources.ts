import { withCodecs } from "@unity-asset-kit/binary";
import { locateError } from "@unity-asset-kit/core";
import { readTreeRegistry, type TreeRegistry } from "@unity-asset-kit/layouts";
import type { LoadedNode } from "../files/file-node";
import type { InputFile } from "../input/input-file";
import type { BinaryFile } from "../objects/binary-file";
import type { Store } from "../store";
import { AssemblySets } from "./assembly-sets";
import { BorrowedTrees } from "./borrowed-trees";
import { optionFiles } from "./option-files";
import { VersionTrial } from "./version-trial";

const TYPE_TREES = "typeTrees (--type-trees)";

/** Where an environment gets the trees that its files lack. */
export class LayoutSources {
  private readonly store: Store;
  readonly assemblies: AssemblySets;
  private loaded: TreeRegistry[] | undefined;
  private lent: { revision: number; trees: BorrowedTrees } | undefined;
  private tried: { revision: number; trials: Map<BinaryFile, VersionTrial> } | undefined;

  constructor(store: Store) {
    this.store = store;
    this.assemblies = new AssemblySets(store);
  }

  get registries(): readonly TreeRegistry[] {
    return this.loaded ?? [];
  }

  /** Files opened to resolve a pointer lend nothing, or a value would depend on what was read before it. */
  get borrowed(): BorrowedTrees {
    const { revision, binaryFiles: files } = this.store;
    if (this.lent?.revision !== revision) this.lent = { revision, trees: new BorrowedTrees(files) };
    return this.lent.trees;
  }

  /** A trial of all inputs that lack a version as `file` does; `undefined` if it is not among the inputs. */
  trialWith(file: BinaryFile): VersionTrial | undefined {
    const { revision, binaryFiles: files } = this.store;
    if (this.tried?.revision !== revision) this.tried = { revision, trials: new Map() };
    const { trials } = this.tried;
    if (trials.has(file)) return trials.get(file);
    const alike = files.filter(
      ({ tables, isEditorFile, statedVersion }) =>
        !tables.hasTypeTrees &&
        tables.format === file.tables.format &&
        isEditorFile === file.isEditorFile &&
        !statedVersion,
    );
    if (!alike.includes(file)) return undefined;
    const trial = new VersionTrial(alike);
    for (const other of alike) trials.set(other, trial);
    return trial;
  }

  /** Does all that has to be awaited, since reading cannot wait. */
  async prepare(roots: readonly LoadedNode[], named: ReadonlySet<InputFile>): Promise<void> {
    this.loaded ??= await this.loadRegistries();
    await this.assemblies.discover(roots, named);
  }

  private async loadRegistries(): Promise<TreeRegistry[]> {
    const { options, limits } = this.store;
    const registries: TreeRegistry[] = [];
    for (const file of await optionFiles(this.store, TYPE_TREES, options.typeTrees, /\.(tpk|json)$/i)) {
      try {
        registries.push(await withCodecs(() => readTreeRegistry(file.open(), limits)));
      } catch (error) {
        throw locateError(error, `${TYPE_TREES}: ${file.name}`);
      }
    }
    return registries;
  }
}
