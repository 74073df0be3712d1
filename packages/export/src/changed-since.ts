// Narrows an export to what is new or changed. An object also counts as changed if its files are made from one that did.

import { Comparison, compareValues, readComparable } from "@unity-asset-kit/compare";
import { appendTo, orFault, type UnityError, type UnityObject, type Warning } from "@unity-asset-kit/core";
import { ASSET_CLASSES, findPlacement, type SpritePlacement } from "@unity-asset-kit/decode";
import { dependenciesOf, Environment } from "@unity-asset-kit/environment";
import { loadOptionsOf, type Settings } from "./options";

type Warn = (warning: Warning) => void;

/** These classes add nothing to a model, and following their pointers would reach most of a game. */
const NOT_IN_MODELS: ReadonlySet<string> = new Set(["MonoBehaviour", "MonoScript", "Shader"]);

/** Returns the objects that differ from the version in `settings.changedSince`. */
export async function changedSince(
  env: Environment,
  objects: readonly UnityObject[],
  settings: Settings,
): Promise<UnityObject[]> {
  const { changedSince: since = [], signal } = settings;
  const warn: Warn = (warning) => settings.onWarning?.(warning);
  // Given the new version's `root`, the old version would load the new dependencies, and their changes would be missed.
  const options = { ...loadOptionsOf(settings), root: undefined, signal };
  const old = since instanceof Environment ? since : await Environment.load(since, options);
  const known = old === since ? old.warnings.length : 0;
  try {
    const { address, label } = settings;
    if ((address ?? label) !== undefined && old.addresses.find().length > 0)
      await old.addresses.open({ address, label });
    return objects.length === 0 ? [] : keepChanged(old, env, objects, settings, warn);
  } finally {
    if (old !== since) old.close();
    for (const { code, message } of old.warnings.slice(known))
      warn({ code, message: `in the old version: ${message}` });
  }
}

function keepChanged(
  old: Environment,
  env: Environment,
  objects: readonly UnityObject[],
  { as, scenes }: Settings,
  warn: Warn,
): UnityObject[] {
  const isDecoded = as === undefined;
  const comparison = new Comparison(old, env, warn);
  const models = objects.filter(
    ({ type }) => isDecoded && type !== "Mesh" && ASSET_CLASSES.get(type)?.kind === "model",
  );
  const type = models.length > 0 ? undefined : [...new Set(objects.map((object) => object.type))];
  const changed = new Set<UnityObject>();
  for (const pair of comparison.pairs({ type })) if (pair.new) changed.add(pair.new);
  const changedModels = withChangedParts(env, models, changed, warn);
  const sprites = new SpriteComparison();
  return objects.filter((object) => {
    const before = comparison.matching.oldOf.get(object);
    // No pointer leads from a RenderSettings to the rest of its scene, so a change there would be missed.
    // A terrain's textures and trees are not followed either.
    if (scenes && ["RenderSettings", "TerrainData"].includes(object.type)) return true;
    if (!before || changed.has(object) || changedModels.has(object)) return true;
    return isDecoded && object.type === "Sprite" && sprites.differ(before, object);
  });
}

/** Returns the models that refer to a changed object, directly or through other objects. */
function withChangedParts(
  env: Environment,
  models: readonly UnityObject[],
  changed: ReadonlySet<UnityObject>,
  warn: Warn,
): Set<UnityObject> {
  const inputs = new Set(env.files);
  const outside = new Set<string>();
  const parts = new Set(models);
  const users = new Map<UnityObject, UnityObject[]>();
  for (const part of parts) {
    for (const { to, status, file } of dependenciesOf(part)) {
      if (!to || status !== "found" || NOT_IN_MODELS.has(to.type)) continue;
      if (!inputs.has(to.file)) outside.add(file);
      parts.add(to);
      appendTo(users, to, part);
    }
  }
  for (const file of outside) {
    warn({
      code: "NOT_FOUND",
      message: `models use ${file}, which is not compared because it is not among the inputs`,
    });
  }
  const affected = new Set([...parts].filter((part) => changed.has(part)));
  for (const part of affected) for (const user of users.get(part) ?? []) affected.add(user);
  return new Set(models.filter((model) => affected.has(model)));
}

/** Follows each sprite to its textures, which may be in an atlas or outside the inputs. */
class SpriteComparison {
  /** Whether two textures are equal, cached by the old and the new texture's keys. */
  readonly #sameTextures = new Map<string, boolean>();

  /** A sprite whose texture cannot be read counts as changed, so that the export writes it or reports the error. */
  differ(old: UnityObject, next: UnityObject): boolean {
    const isSame = orFault(() => {
      const [a, b] = [findPlacement(old), findPlacement(next)];
      if (!a || !b) return a === b;
      return cutOf(a) === cutOf(b) && this.#same(a.texture, b.texture) && this.#same(a.alphaTexture, b.alphaTexture);
    });
    return isSame !== true;
  }

  #same(old: UnityObject | undefined, next: UnityObject | undefined): boolean {
    if (!old || !next) return old === next;
    const key = `${old.key}\0${next.key}`;
    if (!this.#sameTextures.has(key)) {
      const [a, b] = [old, next].map((texture) => readComparable(texture, rethrow));
      this.#sameTextures.set(key, compareValues(a, b, () => true).length === 0);
    }
    return this.#sameTextures.get(key) === true;
  }
}

function cutOf({ box, turn, scale, frame, outline = new Float64Array() }: SpritePlacement): string {
  return JSON.stringify([box, turn, scale, frame, [...outline]]);
}

function rethrow(fault: UnityError): never {
  throw fault;
}
