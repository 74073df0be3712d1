// Finds the clips that a caller wants to add to a model, besides those that the model refers to.

import { fileSetOf, quote, UnityError, type UnityObject } from "@unity-asset-kit/core";

/** Clips are chosen by name or key. They are looked for in all files that are open with the model's. */
export function findClips(model: UnityObject, clip: string | readonly string[]): UnityObject[] {
  const wanted = [clip].flat();
  if (wanted.some((each) => typeof each !== "string")) {
    throw new UnityError("INVALID_ARGUMENT", "clip must be the name or key of an animation clip, or a list of them");
  }
  if (wanted.length === 0) return [];
  const clips = fileSetOf(model.file).openFiles.flatMap((file) =>
    file.objects.filter(({ type }) => type === "AnimationClip"),
  );
  return wanted.flatMap((text) => {
    const found = clips.filter(
      (each) => text === "*" || each.key === text || each.name.normalize() === text.normalize(),
    );
    if (found.length > 0) return found;
    throw new UnityError(
      "NOT_FOUND",
      `no animation clip has the name or key ${quote(text)}. Load the file that holds the clip together with the model`,
    );
  });
}
