import { isGuid, projectPath } from "@unity-asset-kit/binary";
import { encodeUtf8, type OptionNames, UnityError, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { metaGuid } from "@unity-asset-kit/yaml";
import { guidFromPath } from "./guid";
import { defaultMeta } from "./meta";

/**
 * A file or folder of a Unity project, with its GUID and its `.meta` file. Get one from {@link UnityPackage.assets}, or
 * make one with {@link createAsset}.
 *
 * @example
 * const pkg = await UnityPackage.read("Sdk.unitypackage");
 * for (const { guid, path, data } of pkg.assets) console.log(guid, path, data ? data.length : "folder");
 */
export interface PackageAsset {
  /** The GUID by which other assets refer to this one, as 32 hex digits in lower case. */
  guid: string;
  /** The path from the project's folder, with forward slashes, such as `Assets/Art/Logo.png`. */
  path: string;
  /** The content of the file. A folder has no `data`. */
  data?: Uint8Array;
  /** The content of the `.meta` file. Packages up to Unity 4.3 have {@link PackageAsset.legacyMeta} instead. */
  meta?: Uint8Array;
  /** A PNG thumbnail, which the Editor shows in its import window. */
  preview?: Uint8Array;
  /** The binary import settings that packages up to Unity 4.3 have in place of `meta`. */
  legacyMeta?: Uint8Array;
}

/**
 * Chooses the GUID and the `.meta` file of a new asset. If you give both, they must name the same GUID.
 *
 * @example
 * createAsset("Assets/Sdk/Sdk.cs", "class Sdk {}", { guid: "0123456789abcdef0123456789abcdef" });
 */
export interface AssetOptions {
  /**
   * The asset's GUID, as 32 hex digits. The default is the GUID in `meta`, or else {@link guidFromPath} of the path.
   */
  guid?: string;
  /** The content of the `.meta` file, which is kept byte for byte. The default comes from {@link defaultMeta}. */
  meta?: Uint8Array | string;
}

const ASSET_OPTIONS: OptionNames<AssetOptions> = { guid: true, meta: true };

/**
 * Makes an asset with a GUID and a `.meta` file, for {@link UnityPackage.add} or {@link writeAssets}.
 *
 * @param path - The path in the project, such as `Assets/Sdk/Sdk.cs`.
 * @param data - The content. A string is stored as UTF-8. Leave it out to make a folder.
 * @throws `UNSAFE_PATH` if the path is absolute or contains `..`.
 * @throws `INVALID_ARGUMENT` if the path names a `.meta` file, or the GUID is malformed or differs from that in `meta`.
 * @throws `CORRUPT` if `meta` has no GUID.
 *
 * @example
 * const pkg = new UnityPackage().add(createAsset("Assets/Sdk/version.txt", "1.2.0"));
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
  if (/\.meta$/i.test(path)) throw invalid(`"${path}" is a .meta file. Give it as the meta option of its asset`);
  if (!isGuid(guid)) throw invalid(`"${path}": "${guid}" is no GUID, which has 32 hex digits`);
  const stated = meta ? metaGuid(meta) : guid;
  if (stated === undefined)
    throw new UnityError("CORRUPT", `"${path}.meta" has no GUID. Repair the file, or leave it out`);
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
