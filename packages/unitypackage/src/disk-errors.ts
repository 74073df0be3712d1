import { messageOf, UnityError } from "@unity-asset-kit/core";

/** Runs `read`, and turns an error of the file system into a `UnityError` that names `path`. */
export function whileReading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof Error && "code" in cause) || cause instanceof UnityError) throw cause;
    if (cause.code === "ENOENT")
      throw new UnityError("NOT_FOUND", `${path}: there is no such file or folder`, { cause });
    throw new UnityError("IO", `${path} cannot be read: ${messageOf(cause)}`, { cause });
  }
}
