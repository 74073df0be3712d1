// Pairs a game's metadata with its binary, and offers the assemblies that were compiled into them.

import { type Limits, locateError, UnityError } from "@unity-asset-kit/core";
import { isFrameworkType, type NamedType } from "../clr/clr-type";
import type { CodeFile } from "../clr/code-file";
import type { Assembly } from "../clr/definitions";
import { openMemoryImage } from "./binary-formats";
import { GlobalMetadata } from "./global-metadata";
import { Il2CppClasses, type Image, readImages } from "./il2cpp-classes";
import { findTypeTable } from "./type-table";

const BINARY_NAMES =
  "GameAssembly.dll, .so or .dylib, libil2cpp.so, UnityFramework, or the .wasm or .mem file of a WebGL game";

/** The files that describe an IL2CPP game's classes. `open` must give their bytes without a gzip or Brotli wrapper. */
export interface Il2CppFiles {
  /** `global-metadata.dat`, or a larger file that contains it. */
  metadata: CodeFile;
  /** Files that may be the game's binary. They are tried in order, until one fits the metadata. */
  binaries: readonly CodeFile[];
}

/** No file is opened until an assembly is asked for. If the files cannot be used, there is one warning. */
export class Il2CppGame {
  private opened: Il2CppClasses | UnityError | undefined;

  constructor(
    private readonly files: Il2CppFiles,
    private readonly limits: Limits,
    private readonly onWarning: (error: UnityError) => void,
  ) {}

  /** Gives `undefined` if the build does not have the assembly, or if the game's files cannot be read. */
  assembly(name: string): Assembly | undefined {
    const classes = this.classes();
    if (classes instanceof UnityError) return undefined;
    const image = classes.images.find((other) => other.name.toLowerCase() === name.toLowerCase());
    const targets = forwardTargets(name, classes.images);
    if (!image && targets.length === 0) return undefined;
    const indices = image ? classes.indicesIn(image) : new Map<string, number>();
    return {
      define(type) {
        const index = indices.get(type.fullName);
        return index === undefined ? undefined : classes.define(index, type);
      },
      forwardOf: (type) => targets.find((target) => classes.indicesIn(target).has(type.fullName))?.name,
      findNested(simpleName) {
        const found = [...indices].filter(([fullName]) => fullName.endsWith(`/${simpleName}`));
        return found.length === 1 ? classes.nameOf(found[0][1]) : undefined;
      },
    };
  }

  /** The error for a type that is needed and that no assembly defines. */
  notFound(type: NamedType): UnityError {
    const cause = this.classes();
    if (cause instanceof UnityError) {
      return new UnityError("NO_LAYOUT", `the game's IL2CPP code cannot be read: ${cause.message}`, { cause });
    }
    return new UnityError("NO_LAYOUT", `${type.fullName}, of ${type.asm}.dll, is not part of the game's IL2CPP code`);
  }

  private classes(): Il2CppClasses | UnityError {
    if (this.opened) return this.opened;
    try {
      this.opened = this.open();
    } catch (error) {
      this.opened = locateError(refusal(error), this.files.metadata.name) as UnityError;
      this.onWarning(this.opened);
    }
    return this.opened;
  }

  private open(): Il2CppClasses {
    const { files, limits } = this;
    const metadata = new GlobalMetadata(files.metadata.open(), limits);
    const images = readImages(metadata);
    const reasons: string[] = [];
    for (const binary of files.binaries) {
      try {
        const types = findTypeTable(openMemoryImage(binary.open(), limits), metadata);
        if (types) return new Il2CppClasses(metadata, images, types, `${files.metadata.name} with ${binary.name}`);
        reasons.push(`${binary.name} is of another build, or is packed or encrypted`);
      } catch (error) {
        reasons.push(`${binary.name} cannot be read (${refusal(error).message})`);
      }
    }
    const problem =
      reasons.length > 0 ? `no binary fits this metadata: ${reasons.join("; ")}` : "the game's binary was not found";
    throw new UnityError(
      "NO_LAYOUT",
      `${problem}. Scripts need the binary that was built with this metadata (${BINARY_NAMES}). Give that file as assemblies (--assemblies)`,
    );
  }
}

/** Gives the error if the file's content caused it, and rethrows any other. */
function refusal(error: unknown): UnityError {
  if (error instanceof UnityError && error.code !== "CLOSED") return error;
  throw error;
}

/** IL2CPP drops type forwarders, but MonoScripts and DLLs still name the assemblies that held the forwarders. */
function forwardTargets(name: string, images: readonly Image[]): Image[] {
  if (name.toLowerCase() === "unityengine") return images.filter((image) => image.name.startsWith("UnityEngine."));
  const isFramework = (asm: string): boolean => isFrameworkType({ asm, ns: "", class: "" });
  return isFramework(name) ? images.filter((image) => isFramework(image.name)) : [];
}
