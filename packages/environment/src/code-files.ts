// The files that hold a game's code, for reading and for replacing. They have no objects.

import { type ByteSource, baseName, type Limits, UnityError } from "@unity-asset-kit/core";
import type { Environment } from "./environment";
import type { LoadedNode } from "./files/file-node";
import type { InputFile } from "./input/input-file";
import { isUnlistedWebData, metadataMember } from "./layouts/il2cpp-files";
import type { Il2cppGame } from "./layouts/il2cpp-finder";
import { BinaryFile } from "./objects/binary-file";
import type { FileHost } from "./objects/file-host";

/** A DLL of a Mono game, or the metadata of an IL2CPP game. */
export class GameCodeFile {
  readonly backend: "mono" | "il2cpp";
  readonly name: string;
  readonly #host: FileHost;
  readonly #find: () => LoadedNode;
  #found: LoadedNode | undefined;

  constructor(host: FileHost, backend: GameCodeFile["backend"], name: string, find: () => LoadedNode) {
    this.#host = host;
    this.#find = find;
    this.backend = backend;
    this.name = name;
  }

  get path(): string {
    return this.#node.path;
  }

  get limits(): Limits {
    return this.#host.context.limits;
  }

  /** An identity to use as a cache key. It changes whenever the content does. */
  get revision(): object {
    return this.#node.replacement ?? this.#node;
  }

  open(): ByteSource {
    this.#host.context.checkOpen();
    return this.#node.open();
  }

  /**
   * Replaces the whole file. Like a write to an object, this is undone with its transaction and written by the next
   * save.
   */
  replace(content: Uint8Array): void {
    const node = this.#node;
    if (node.kind !== "data") {
      throw new UnityError(
        "UNSUPPORTED",
        `${node.path} was opened as a ${node.kind} file, so it cannot be replaced as a whole`,
      );
    }
    this.#host.edits.beforeFileEdit(node, () => {
      const { replacement } = node;
      return () => Object.assign(node, { replacement });
    });
    node.replacement = content;
  }

  /** A file beside the inputs is opened only when it is needed. */
  get #node(): LoadedNode {
    this.#found ??= this.#find();
    return this.#found;
  }
}

class FoundCode {
  files: GameCodeFile[] | undefined;
}

/**
 * The code files of every game that the inputs belong to. Files from the `assemblies` option are left out, because the
 * game does not run them.
 */
export function codeFilesOf(env: Environment): readonly GameCodeFile[] {
  const host = env.files.find((file) => file instanceof BinaryFile)?.host;
  if (!host) return [];
  const found = host.derived(FoundCode);
  found.files ??= findCode(host);
  return found.files;
}

function findCode(host: FileHost): GameCodeFile[] {
  const { assemblies } = host.layouts;
  const games = new Set<Il2cppGame>();
  const homes = new Set<string>();
  for (const file of host.files.listedBinary) {
    const { home, game } = assemblies.gameOf(file);
    if (game) games.add(game);
    else if (home !== undefined) homes.add(home);
  }
  const metadata = new Set([...games].flatMap((game) => metadataOf(host, game) ?? []));
  const dlls = [...homes].flatMap((home) => assemblies.dllsAt(home));
  return [
    ...[...metadata].map((node) => new GameCodeFile(host, "il2cpp", baseName(node.name), () => node)),
    ...dlls.map((dll) => new GameCodeFile(host, "mono", baseName(dll.name), () => nodeOf(host, dll))),
  ];
}

/** An old WebGL data file has no entry for the metadata. In that case the result is the whole data file. */
function metadataOf({ finder }: FileHost, game: Il2cppGame): LoadedNode | undefined {
  for (const { node, input } of game.metadata) {
    const holder = node ?? finder.open(input);
    const found = metadataMember(holder) ?? [...holder.descend()].find(isUnlistedWebData);
    if (found) return found;
  }
  return undefined;
}

function nodeOf({ files, finder }: FileHost, dll: InputFile): LoadedNode {
  return files.named(dll.name).find(({ member }) => member === dll) ?? finder.open(dll);
}
