import { projectPath } from "@unity-asset-kit/binary";
import { safeName, UnityError } from "@unity-asset-kit/core";

/** The folders that the Editor imports into. Elsewhere, a package could replace `.git/hooks` or a build script. */
const ROOTS = /^(Assets|Packages|ProjectSettings)$/;

/** Normalises a path from a package or manifest. It must stay inside the project and be valid on every system. */
export function importPath(path: string): string {
  const names = projectPath(path).split("/");
  if (!ROOTS.test(names[0])) {
    throw new UnityError("UNSAFE_PATH", `"${path}" leads outside Assets, Packages and ProjectSettings`);
  }
  const unsafe = names.find((name) => safeName(name) !== name);
  if (unsafe === undefined) return names.join("/");
  throw new UnityError("UNSAFE_PATH", `"${path}" has the name "${unsafe}", which not every system can store`);
}
