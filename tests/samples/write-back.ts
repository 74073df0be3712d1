import { sameBytes, UnityError } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";

/**
 * Reads every object and writes its value back. `changed` has the keys of the objects whose bytes then differ.
 * `gaps` counts the objects that were not read whole: "NO_LAYOUT" for all classes together, "CODE Class" for another
 * error, and "partial Class" where the layout reaches only the first bytes, as for a script without its assembly.
 */
export function writeBack(env: Environment) {
  const changed: string[] = [];
  const gaps: Record<string, number> = {};
  const count = (gap: string) => {
    gaps[gap] = (gaps[gap] ?? 0) + 1;
  };
  for (const object of env.objects) {
    const bytes = new Uint8Array(object.raw());
    let value: ReturnType<typeof object.read>;
    try {
      value = object.read();
    } catch (error) {
      if (!(error instanceof UnityError)) throw error;
      count(error.code === "NO_LAYOUT" ? error.code : `${error.code} ${object.type}`);
      continue;
    }
    if (value.$unparsed) count(`partial ${object.type}`);
    object.write(value);
    if (!sameBytes(object.raw(), bytes)) changed.push(object.key);
  }
  return { changed, gaps };
}
