import { baseName, type Fields, locateError } from "@unity-asset-kit/core";
import { type AssetOptions, createAsset, type PackageAsset } from "@unity-asset-kit/unitypackage";
import { createYaml } from "@unity-asset-kit/yaml";
import { checkOptions, checkText, refuse } from "./checks";

interface Kind {
  extension: string;
  /** The options that this kind of asset takes besides `guid` and `meta`. */
  options?: readonly string[];
}

/**
 * Checks the path and options, and makes an asset of what `content` returns. `content` gets the file's name without its
 * extension. The path is put before the message of any error that it throws.
 */
export function authorAsset(
  path: string,
  kind: Kind,
  options: AssetOptions,
  content: (name: string, guid: string) => Uint8Array,
): PackageAsset {
  const { extension, options: known = [] } = kind;
  checkText("the path", path);
  located(path, () => checkOptions("options", options, [...known, "guid", "meta"]));
  const empty = createAsset(path, "", { guid: options.guid, meta: options.meta });
  const fileName = baseName(empty.path);
  const data = located(path, () => {
    if (!fileName.toLowerCase().endsWith(extension) || fileName.length === extension.length) {
      refuse("the path", `must end in ${extension}, after a name`);
    }
    return content(fileName.slice(0, -extension.length), empty.guid);
  });
  return createAsset(path, data, { guid: options.guid, meta: options.meta });
}

export function oneObjectFile(type: string, pathId: bigint, fields: Fields): Uint8Array {
  const file = createYaml({ name: "the YAML text" });
  file.addObject(type, fields, { pathId });
  return file.toBytes();
}

function located<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw locateError(error, path);
  }
}
