import { appendTo } from "@unity-asset-kit/core";
import type { DerivedValues } from "../derived";
import { referenceName } from "../file-names";
import type { LoadedNode } from "./file-node";
import type { BinaryFileView, LoadedFile } from "./loaded-file";

/**
 * The files that an environment has open. Those of the inputs are *listed*: their objects are `env.objects`. The
 * others were opened only because something points to them.
 */
export class OpenFiles {
  readonly #derived: DerivedValues;
  readonly #inputs: LoadedNode[] = [];
  readonly #listed: LoadedFile[] = [];
  readonly #listedBinary: BinaryFileView[] = [];
  readonly #roots = new Map<LoadedNode, "found" | "given" | "listed">();
  readonly #byPath = new Map<string, LoadedFile>();
  readonly #byDiskPath = new Map<string | undefined, LoadedNode>();
  readonly #byName = new Map<string, LoadedNode[]>();
  readonly #pathUses = new Map<string, number>();
  #hasRemote = false;

  constructor(derived: DerivedValues) {
    this.#derived = derived;
  }

  /** The given files that hold Unity's data. */
  get inputs(): readonly LoadedNode[] {
    return this.#inputs;
  }

  get hasRemote(): boolean {
    return this.#hasRemote;
  }

  get listed(): readonly LoadedFile[] {
    return this.#listed;
  }

  get listedBinary(): readonly BinaryFileView[] {
    return this.#listedBinary;
  }

  /** Every open file that is in no archive, including dependencies and files that are not Unity's. */
  get roots(): LoadedNode[] {
    return [...this.#roots.keys()];
  }

  /** Every open file of objects. A loop over the result also visits files that are opened during the loop. */
  all(): Iterable<LoadedFile> {
    return this.#byPath.values();
  }

  isGiven(root: LoadedNode): boolean {
    return (this.#roots.get(root) ?? "found") !== "found";
  }

  byPath(path: string): LoadedFile | undefined {
    return this.#byPath.get(path);
  }

  nodeAt(diskPath: string | undefined): LoadedNode | undefined {
    return this.#byDiskPath.get(diskPath);
  }

  /** The open files that a reference with this path could mean. */
  named(path: string): readonly LoadedNode[] {
    return this.#byName.get(referenceName(path)) ?? [];
  }

  /** Makes a file, or a new member of an archive, known to pointers without listing its objects. */
  register(top: LoadedNode): void {
    const { diskPath } = top.input;
    if (top.parent) top.parent.members = [...top.parent.members, top];
    else {
      if (this.nodeAt(diskPath) === top) return;
      this.#roots.set(top, "found");
      if (diskPath !== undefined) this.#byDiskPath.set(diskPath, top);
    }
    for (const node of top.descend()) {
      if (!node.archive) appendTo(this.#byName, referenceName(node.name), node);
      if (!node.file) continue;
      node.path = this.#unusedPath(node.path);
      this.#byPath.set(node.path, node.file);
    }
  }

  /** Takes back the registration of a new resource. */
  forget(resource: LoadedNode): void {
    const { parent, input, name } = resource;
    const others = this.named(name).filter((node) => node !== resource);
    this.#byName.set(referenceName(name), others);
    if (parent) parent.members = parent.members.filter((member) => member !== resource);
    else if (this.#roots.delete(resource)) this.#byDiskPath.delete(input.diskPath);
  }

  list(roots: readonly LoadedNode[]): void {
    for (const root of roots) {
      this.register(root);
      this.#hasRemote ||= root.input.remote !== undefined;
      if (this.#roots.get(root) === "listed") continue;
      this.#roots.set(root, root.holdsUnityData ? "listed" : "given");
      if (!root.holdsUnityData) continue;
      this.#inputs.push(root);
      for (const { file, binary } of root.descend()) {
        if (file) this.#listed.push(file);
        if (binary) this.#listedBinary.push(binary);
      }
    }
    this.#derived.noteLoad();
  }

  /** Adds `~2` and so on to a path that is taken. Two inputs may have the same path, but object keys must be unique. */
  #unusedPath(path: string): string {
    let unused = path;
    while (this.#byPath.has(unused)) {
      const uses = (this.#pathUses.get(path) ?? 1) + 1;
      this.#pathUses.set(path, uses);
      unused = `${path}~${uses}`;
    }
    return unused;
  }
}
