import type { ByteSource } from "@unity-asset-kit/core";

/** A file of a game's code: a DLL, or IL2CPP's metadata or binary. */
export interface CodeFile {
  /** A file name or path. The name of a DLL may leave out `.dll`. */
  name: string;
  /** Called when the file's content is first needed. */
  open(): ByteSource;
}

export function assemblyName(path: string): string {
  return path.replace(/^.*[\\/]/s, "").replace(/\.dll$/i, "");
}
