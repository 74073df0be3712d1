import { messageOf, UnityError } from "@unity-asset-kit/core";

let topics: readonly string[] | undefined;

/** `undefined` until `loadAllLayouts` is done. */
export function furtherTopics(): readonly string[] | undefined {
  return topics;
}

/**
 * Loads the built-in layouts of the less common classes, such as joints, audio mixers and PlayerSettings. A browser
 * downloads them only when they are needed. Node always has them, so there this function does nothing.
 *
 * {@link Environment.load} calls this by itself when it meets a file without type trees. Call it yourself, before you
 * load the files, if all of them have type trees and you then add an object of such a class, or read one from a
 * dependency without type trees. Otherwise that step fails with `NO_LAYOUT`.
 *
 * @throws {@link UnityError} `IO` if the download fails.
 *
 * @example
 * await loadAllLayouts();
 * const env = await Environment.load(bytes);
 * const joint = env.files[0].addObject("HingeJoint", { m_UseSpring: true });
 */
export async function loadAllLayouts(): Promise<void> {
  try {
    topics ??= (await import("./classes/further")).FURTHER_TOPICS;
  } catch (cause) {
    throw new UnityError("IO", `the layouts of the less common classes did not load (${messageOf(cause)})`, { cause });
  }
}
