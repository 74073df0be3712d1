import type { ArchiveMember } from "@unity-asset-kit/binary";
import { joinSplitParts } from "@unity-asset-kit/binary";

/** Where the bytes that were loaded are, and how to tell that they are still the same. */
export interface FileIdentity {
  path: string;
  size: number;
  modified: number;
}

/** A file that is in no archive: one on disk, or bytes that were handed over. Its `name` may have folders. */
export interface InputFile extends ArchiveMember {
  /** Absolute. For `.split` parts that were joined, it is the path that the whole would have. */
  diskPath?: string;
  identity?: FileIdentity;
  /** The `.split` parts that this file was joined from. */
  parts?: readonly InputFile[];
  remote?: RemoteSource;
}

/** The server's side of a file that was loaded by URL. */
export interface RemoteSource {
  /** The URL that the user gave, before any redirect. */
  readonly url: URL;
  /** Whether a synchronous read can fetch what it lacks. */
  readonly canWait: boolean;
  /** Runs `step`. Whenever it needs bytes that are still on the server, they are fetched and `step` runs again. */
  retrying<Result>(step: () => Result | Promise<Result>, signal?: AbortSignal): Promise<Result>;
}

/** What a path on disk stands for. */
export interface DiskEntry {
  isFolder: boolean;
  /** A folder's real path, with forward slashes and a slash at the end. */
  top?: string;
  files: InputFile[];
}

/** `name` for `name.split0`; any other name as it is. */
export function wholeName(name: string): string {
  return name.replace(/\.split\d+$/i, "");
}

export function joinInputParts(files: readonly InputFile[]): InputFile[] {
  return joinSplitParts(files).map((file: InputFile) => {
    const first = file.parts?.[0].diskPath;
    return first === undefined ? file : { ...file, diskPath: wholeName(first) };
  });
}
