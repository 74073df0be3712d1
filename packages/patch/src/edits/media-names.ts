// Finds the object for a picture or video that has only that object's name, such as `logo.png` or `sky_+x.png`.

import { UnityError, type UnityObject } from "@unity-asset-kit/core";
import { ASSET_CLASSES, layerSuffix, readTexture } from "@unity-asset-kit/decode";
import { isPicture, isVideo } from "@unity-asset-kit/encode";
import { describe } from "./edit";

export interface NamedTarget {
  object: UnityObject;
  layer?: number;
}

const LISTED_CANDIDATES = 10;
const LAYER_SUFFIXES = [/_[+-][xyz]$/i, /_\d+_[+-][xyz]$/i, /_\d+$/];

const importerOf = ({ type }: UnityObject): string | undefined => ASSET_CLASSES.get(type)?.importer;
export const isLayered = (object: UnityObject): boolean =>
  importerOf(object) === "image" && object.type !== "Texture2D" && object.type !== "Sprite";

/** The layer whose exported file has this suffix, if there is one. */
function layerWithSuffix(object: UnityObject, suffix: string): number | undefined {
  const first = Number(/\d+/.exec(suffix) ?? 0) * (object.type === "CubemapArray" ? 6 : 1);
  const end = Math.min(first + 6, readTexture(object).layers);
  for (let layer = first; layer < end; layer++)
    if (layerSuffix(object.type, layer) === suffix.toLowerCase()) return layer;
  return undefined;
}

/** `named` gives the objects of a name. A texture wins over its sprite, which usually has the same name. */
export function targetNamed(
  stem: string,
  bytes: Uint8Array,
  named: (name: string) => UnityObject[],
): NamedTarget | undefined {
  const importer = isPicture(bytes) ? "image" : isVideo(bytes) && "video";
  if (!importer) return undefined;
  const whole: NamedTarget[] = named(stem).flatMap((object) => (importerOf(object) === importer ? { object } : []));
  const layers = (importer === "image" ? LAYER_SUFFIXES : []).flatMap((pattern) => {
    const suffix = pattern.exec(stem)?.[0];
    if (!suffix) return [];
    const textures = named(stem.slice(0, -suffix.length)).filter(isLayered);
    return textures.map((object) => ({ object, layer: layerWithSuffix(object, suffix) }));
  });
  const all = [...whole, ...layers.filter(({ layer }) => layer !== undefined)];
  const narrow = (targets: NamedTarget[], test: (object: UnityObject) => boolean): NamedTarget[] =>
    targets.some(({ object }) => test(object)) ? targets.filter(({ object }) => test(object)) : targets;
  const textures = narrow(all, ({ type }) => type !== "Sprite");
  const found = narrow(textures, ({ name }) => stem.normalize().startsWith(name.normalize()));
  if (found.length < 2) return found[0];

  const listed = found.slice(0, LISTED_CANDIDATES).map(({ object }) => describe(object));
  const more = found.length > listed.length ? ` and ${found.length - listed.length} more` : "";
  const [{ object, layer }] = found;
  const advice =
    layer === undefined
      ? `Choose one by a name such as ${object.name}-${object.file.name}-${object.pathId}, with the file's extension`
      : "Edit the file in an exported folder";
  throw new UnityError("AMBIGUOUS", `its name fits ${found.length} objects: ${listed.join(", ")}${more}. ${advice}`);
}
