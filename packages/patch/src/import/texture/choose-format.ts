// The format that an imported picture is stored in: the texture's own, or one that the user names.

import { parseUnityVersion, UnityError, type UnityObject, versionAtLeast } from "@unity-asset-kit/core";
import { TEXTURE_FORMATS } from "@unity-asset-kit/decode";
import { type Effort, ENCODED_FORMATS, type Notify, type TargetFormat, targetFormat } from "@unity-asset-kit/encode";

/** Before Unity 2019, ASTC with alpha had numbers of its own, this far after the others. The blocks are the same. */
const ASTC_RGBA_OFFSET = 6;

/** Other names in common use, in lower case. */
const ALIASES: Readonly<Record<string, string>> = { bc1: "dxt1", bc3: "dxt5", etc1: "etc_rgb4" };

/** The first version of Unity that has a format. Those that are not listed are older than Unity 5. */
const FIRST_VERSIONS: readonly [names: RegExp, major: number, minor: number][] = [
  [/_SIGNED$/, 2023, 1],
  [/^(RG32|RGB48|RGBA64)$/, 2019, 4],
  [/^(R8|RG16)$/, 2017, 1],
  [/^RGB9e5/, 5, 6],
  [/^BC/, 5, 5],
  [/^(R|RG|RGBA)(Half|Float)$|^(R16|YUY2)$/, 5, 0],
  [/^(ETC2|ASTC)/, 4, 5],
];

const DESKTOP_FORMATS = /^(DXT|BC)/;
const MOBILE_FORMATS = /^(ETC|ASTC)/;

/** By Unity's `BuildTarget` numbers: the formats that most of a platform's graphics chips lack. */
const PLATFORMS: readonly [targets: number[], devices: string, lacked: RegExp][] = [
  [[5, 19, 21], "Windows computers", MOBILE_FORMATS],
  [[17, 24, 25], "Linux computers", MOBILE_FORMATS],
  [[2, 4, 27], "Macs with Intel processors", MOBILE_FORMATS],
  [[20], "desktop browsers", MOBILE_FORMATS],
  [[31, 44], "PlayStation consoles", MOBILE_FORMATS],
  [[33, 42, 43], "Xbox consoles", MOBILE_FORMATS],
  [[13], "Android devices", DESKTOP_FORMATS],
  [[9, 37], "iOS and tvOS devices", DESKTOP_FORMATS],
];

/** The TextureFormat that has this name, in any letter case. It fails if there is no encoder for such a format. */
export function formatNamed(name: string): number {
  const choices = [...ENCODED_FORMATS].filter(([choice]) => !choice.startsWith("ASTC_RGBA"));
  const lower = String(name).toLowerCase();
  const wanted = Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : lower.replace(/^astc_rgba?_/, "astc_");
  const found = choices.find(([choice]) => choice.toLowerCase() === wanted);
  if (found) return found[1];
  const isKnown = [...TEXTURE_FORMATS.values()].some((format) => format.name.toLowerCase() === wanted);
  const problem = isKnown
    ? `there is no encoder for the texture format "${name}"`
    : `"${name}" is not a texture format`;
  throw new UnityError("INVALID_ARGUMENT", `${problem}. Choose one of ${choices.map(([choice]) => choice).join(", ")}`);
}

export function checkEffort(effort: Effort | undefined): void {
  if (effort === undefined || effort === "thorough" || effort === "fast") return;
  throw new UnityError("INVALID_ARGUMENT", `textureEffort must be "thorough" or "fast", not ${String(effort)}`);
}

/** The format `chosen` by name, with a warning if the game may not be able to use it; without one, the `stored` format. */
export function chooseFormat(
  { file }: UnityObject,
  stored: number,
  chosen: string | undefined,
  notify: Notify,
): TargetFormat {
  if (chosen === undefined) return targetFormat(stored, notify);
  const version = parseUnityVersion(file.unityVersion);
  const format = targetFormat(formatNamed(chosen), notify);
  const { name, number } = format;
  const isAstc = name.startsWith("ASTC");
  if (stored === number || (isAstc && stored === number + ASTC_RGBA_OFFSET)) return targetFormat(stored, notify);

  const first = FIRST_VERSIONS.find(([names]) => names.test(name));
  if (version && first && !versionAtLeast(version, first[1], first[2])) {
    notify(
      "UNSUPPORTED",
      `${name} came with Unity ${first[1]}.${first[2]}, so this game of Unity ${file.unityVersion} may not load the texture. Choose an older format`,
    );
  }
  const platform = PLATFORMS.find(([targets]) => targets.includes(file.platform));
  // A game that already has such a format was made for devices that can use it.
  if (platform?.[2].test(name) && !platform[2].test(TEXTURE_FORMATS.get(stored)?.name ?? "")) {
    const better = platform[2] === MOBILE_FORMATS ? "DXT5 or BC7" : "ETC2_RGBA8 or ASTC_4x4";
    notify(
      "UNSUPPORTED",
      `most ${platform[1]} cannot use ${name}, so the game will have to unpack the texture as it loads, or fail to show it. ${better} suits this platform`,
    );
  }
  const hasOwnAlphaNumber = isAstc && version && !versionAtLeast(version, 2019);
  return hasOwnAlphaNumber ? targetFormat(number + ASTC_RGBA_OFFSET, notify) : format;
}

/** For a texture that gets a new size or format. ASTC is made for any size. */
export function noteOddSize(format: TargetFormat, width: number, height: number, notify: Notify): void {
  const { name, blockWidth, blockHeight } = format;
  if (name.startsWith("ASTC") || (width % blockWidth === 0 && height % blockHeight === 0)) return;
  const blocks = `${name}'s blocks of ${blockWidth}×${blockHeight}`;
  notify("INVALID_VALUE", `${width}×${height} is not a whole number of ${blocks}, which some graphics drivers refuse`);
}
