// Node has all topics from the start. Loading them later would save no download, and a read could come too early.

import { FURTHER_TOPICS } from "./classes/further";

export function furtherTopics(): readonly string[] | undefined {
  return FURTHER_TOPICS;
}

/**
 * Loads the built-in layouts of the less common classes, such as joints, audio mixers and PlayerSettings. A browser
 * downloads them only when they are needed. Node always has them, so there this function does nothing.
 *
 * {@link Environment.load} calls this by itself when it meets a file without type trees. Call it yourself, before you
 * load the files, if all of them have type trees and you then add an object of such a class, or read one from a
 * dependency without type trees. Otherwise that step fails with `NO_LAYOUT`.
 *
 * @example
 * await loadAllLayouts();
 * const env = await Environment.load(bytes);
 * const joint = env.files[0].addObject("HingeJoint", { m_UseSpring: true });
 */
export async function loadAllLayouts(): Promise<void> {}
