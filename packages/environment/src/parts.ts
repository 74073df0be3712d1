import { Scratch, type UnityFile, type UnityObject } from "@unity-asset-kit/core";
import { Disk } from "#disk";
import { AddressIndex } from "./addresses/addresses";
import { ContainerIndex } from "./container/container-index";
import { Context } from "./context";
import { EditLog } from "./edit-log";
import { FileFinder } from "./files/file-finder";
import type { LoadedNode } from "./files/file-node";
import { FileOpener } from "./files/file-opener";
import { OpenFiles } from "./files/open-files";
import { LayoutChooser } from "./layouts/layout-chooser";
import { BinaryFile } from "./objects/binary-file";
import type { FileHost } from "./objects/file-host";
import { ObjectHeads } from "./objects/object-heads";
import type { LoadOptions } from "./options";
import { Projects } from "./projects/projects";

/** Makes the parts of one environment, and gives each the others that it needs. Every part keeps its own state. */
export class Parts implements FileHost {
  readonly isEnvironment = true;
  readonly context: Context;
  readonly disk: Disk;
  readonly files: OpenFiles;
  readonly opener: FileOpener;
  readonly finder: FileFinder;
  readonly projects: Projects;
  readonly layouts: LayoutChooser;
  readonly container: ContainerIndex;
  readonly addresses: AddressIndex;
  readonly edits: EditLog;
  readonly heads: ObjectHeads;
  readonly scratch = new Scratch();
  readonly #prefetched = new WeakSet<UnityObject>();
  #yaml: typeof import("./objects/text-file") | undefined;

  constructor(options: LoadOptions, load: (parts: Parts, urls: URL[], base: URL) => Promise<LoadedNode[]>) {
    const context = new Context(options);
    this.context = context;
    this.opener = new FileOpener(context, {
      placeOf: (node) => this.projects.inProject(node),
      binaryFile: (node, source, tables) => new BinaryFile(this, node, source, tables),
      textFile: (node, source) => this.#yaml?.openTextFile(this, node, source),
      isYamlLoaded: () => this.#yaml !== undefined,
      loadYaml: () => this.loadYaml(),
    });
    this.disk = new Disk(options.root, context.warnings, options.overlay);
    this.files = new OpenFiles(context.derived);
    this.heads = new ObjectHeads(this.files);
    this.finder = new FileFinder(context, this.disk, this.files, this.opener);
    this.projects = new Projects(context, this.disk, this.files, this.finder);
    this.layouts = new LayoutChooser(context, this.disk, this.files, this.finder, this.opener);
    this.container = new ContainerIndex(context, this.files, this.projects);
    const { disk, files, finder, container } = this;
    const addUrl = async (url: URL, base: URL): Promise<LoadedNode> => (await load(this, [url], base))[0];
    this.addresses = new AddressIndex({ context, disk, files, finder, container, addUrl });
    this.edits = new EditLog(context.derived);
  }

  get openFiles(): UnityFile[] {
    return [...this.files.all()];
  }

  derived<Value extends object>(kind: new () => Value): Value {
    return this.context.derived.get(kind);
  }

  transaction<Result>(action: () => Result): Result {
    return this.edits.transaction(action);
  }

  /** Downloads what reading these objects needs. Without `objects`, it downloads every remote file whole. */
  prefetch(objects?: Iterable<UnityObject>): Promise<void> | undefined {
    if (!this.files.hasRemote) return undefined;
    return import("./remote/prefetch").then(async ({ fetchWhole, prefetchObjects }) => {
      if (objects) return prefetchObjects(this.files, objects, this.#prefetched);
      for (const root of this.files.roots) await fetchWhole(root);
    });
  }

  /** Called when the first YAML or `.meta` file is found, so that loading bundles never waits for the YAML code. */
  async loadYaml(): Promise<void> {
    this.#yaml ??= await import("./objects/text-file");
    this.projects.readGuidsWith(this.#yaml.metaGuid);
  }

  close(): void {
    this.context.close();
    this.disk.close();
    this.opener.close();
    this.scratch.clear();
  }
}
