import { isGuid, projectPath } from "@unity-asset-kit/binary";
import { encodeUtf8, type OptionNames, UnityError, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { metaGuid } from "@unity-asset-kit/yaml";
import { guidFromPath } from "./guid";
import { defaultMeta } from "./meta";

/**
 * A file or folder of a project.
 *
 * @example
 * for (const { guid, path, data } of pkg.assets) console.log(guid, path, data ? data.length : "folder");
 */
export interface PackageAsset {
  /** 32 hex digits. */
  guid: string;
  /** From the project's folder, such as `Assets/Art/Logo.png`. */
  path: string;
  /** A folder has none. */
  data?: Uint8Array;
  /** The `.meta` file. Packages up to Unity 4.3 have none. */
  meta?: Uint8Array;
  /** A PNG for the Editor's import window. */
  preview?: Uint8Array;
  /** The binary import settings that packages up to Unity 4.3 have in place of `meta`. */
  legacyMeta?: Uint8Array;
}

/**
 * What a new asset has besides its content.
 *
 * @example
 * pkg.addText("Assets/Sdk/Sdk.cs", source, { guid: "0123456789abcdef0123456789abcdef" });
 */
export interface AssetOptions {
  /** By default the one in `meta`, or else `guidFromPath(path)`. */
  guid?: string;
  /** By default `defaultMeta`. */
  meta?: Uint8Array | string;
}

const ASSET_OPTIONS: OptionNames<AssetOptions> = { guid: true, meta: true };

/**
 * An asset with its GUID and `.meta` file. Without `data` it is a folder.
 *
 * @example
 * pkg.add(createAsset("Assets/Sdk/version.txt", "1.2.0"));
 */
export function createAsset(path: string, data?: Uint8Array | string, options: AssetOptions = {}): PackageAsset {
  warnOfUnknownOptions("createAsset", options, ASSET_OPTIONS);
  if (typeof path !== "string") throw invalid("the path of an asset must be a string");
  const [content, meta] = [bytesOf(data, `the data of "${path}"`), bytesOf(options.meta, `the meta of "${path}"`)];
  const guid = options.guid ?? (meta && metaGuid(meta)) ?? guidFromPath(projectPath(path));
  const asset = { guid: String(guid).toLowerCase(), path: projectPath(path), ...(content && { data: content }) };
  checkAsset({ ...asset, meta });
  return { ...asset, meta: meta ?? defaultMeta(asset) };
}

function checkAsset({ guid, path, meta }: PackageAsset): void {
  if (/\p{Cc}/u.test(path)) throw invalid(`the path ${JSON.stringify(path)} has a control character`);
  if (/\.meta$/i.test(path)) throw invalid(`"${path}" is a .meta file; give it as the meta of its asset`);
  if (!isGuid(guid)) throw invalid(`"${path}": "${guid}" is no GUID, which has 32 hex digits`);
  const stated = meta ? metaGuid(meta) : guid;
  if (stated === undefined) throw new UnityError("CORRUPT", `"${path}.meta" has no GUID; mend it, or leave it out`);
  if (stated !== guid) throw invalid(`"${path}" has the GUID ${guid}, but its .meta file says ${stated}`);
}

function bytesOf(content: Uint8Array | string | undefined, what: string): Uint8Array | undefined {
  if (typeof content === "string") return encodeUtf8(content);
  if (content === undefined || content instanceof Uint8Array) return content;
  throw invalid(`${what} must be a Uint8Array or a string`);
}

function invalid(message: string): UnityError {
  return new UnityError("INVALID_ARGUMENT", message);
}
