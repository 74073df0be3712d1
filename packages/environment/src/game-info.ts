import { type Fields, orFault, PLATFORMS, parseUnityVersion, UnityError, type UnityFile } from "@unity-asset-kit/core";
import type { Environment } from "./environment";
import { gameCodeOf } from "./game-code";
import { BinaryFile } from "./objects/binary-file";

/**
 * What a built game says about itself, from {@link describeGames}. A property is `undefined` if the game's files do not
 * state it.
 *
 * @example
 * const [game] = describeGames(env);
 * if (game) console.log(`${game.product} by ${game.company}, made with ${game.engine} ${game.engineVersion}`);
 */
export interface GameInfo {
  /** The path of the file that holds the game's settings. */
  file: string;
  /** The game's title, from its PlayerSettings. */
  product: string | undefined;
  /** The name of the game's maker, from its PlayerSettings. */
  company: string | undefined;
  /** The version that the game's makers gave it. */
  version: string | undefined;
  /** `"Tuanjie"` is the fork of Unity for China. */
  engine: "Unity" | "Tuanjie";
  /** The engine version that built the game, such as `2021.3.5f1`. */
  engineVersion: string | undefined;
  /** A name such as `Android`, or `BuildTarget 99` for a number that has no known name. */
  platform: string;
  /** How the scripts were built. It is known only if the game's code was found. */
  scripting: "Mono" | "IL2CPP" | undefined;
  /** The paths of the scenes in build order: the first is in `level0`, or before Unity 5.3 in `mainData`. */
  scenes: string[] | undefined;
}

const SCRIPTING = { mono: "Mono", il2cpp: "IL2CPP" } as const;

/**
 * Describes each built game among the loaded files: its name, engine version, platform and scenes. Bundles and projects
 * give no entry. Settings that cannot be read add a warning to {@link Environment.warnings}.
 *
 * @example
 * for (const game of describeGames(env)) console.log(game.product, game.platform, game.scenes);
 */
export function describeGames(env: Environment): GameInfo[] {
  const files = new Set<UnityFile>(env.ofType("PlayerSettings", "BuildSettings").map(({ file }) => file));
  return [...files].flatMap((file) => (file instanceof BinaryFile && !file.isEditorFile ? [describeGame(file)] : []));
}

function describeGame(file: BinaryFile): GameInfo {
  const player = settingsOf(file, "PlayerSettings");
  const build = settingsOf(file, "BuildSettings");
  const code = gameCodeOf(file);
  return {
    file: file.path,
    product: player?.productName,
    company: player?.companyName,
    version: player?.bundleVersion ?? player?.iPhoneBundleVersion,
    engine: parseUnityVersion(file.unityVersion)?.stage === "t" ? "Tuanjie" : "Unity",
    engineVersion: file.unityVersion,
    platform: PLATFORMS[file.platform] ?? `BuildTarget ${file.platform}`,
    scripting: code && SCRIPTING[code.backend],
    scenes: build?.scenes ?? build?.levels,
  };
}

function settingsOf(file: BinaryFile, type: string): Fields | undefined {
  const value = orFault(() => file.objects.find((object) => object.type === type)?.read());
  if (!(value instanceof UnityError)) return value;
  file.host.context.warnings.add(value);
  return undefined;
}
