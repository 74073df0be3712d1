import type { EditHistory, Environment } from "unity-asset-kit";
import { type Download, pack, ZipBlob } from "../downloads";

/** A download of the edits, with what to do with it. */
export interface Saved extends Download {
  advice?: string;
}

export async function patchedFiles(env: Environment, history: EditHistory): Promise<Saved> {
  const { files, notices } = await env.saveToMemory();
  const notes = notices.map(({ message }) => message);
  if (files.length === 0) return { notes: [...notes, "No file has changed, so there is nothing to download."] };
  const file = pack(files, "patched.zip");
  history.markSaved();
  const advice =
    files.length === 1
      ? `Back up the game's ${files[0].name}, and put this file in its place.`
      : `Its ${files.length} files are in the same folders as those that you opened. Back those up, and unpack it over them.`;
  return { file, notes, advice };
}

/** `original` is the same files, opened a second time. */
export async function modOf(original: Environment, env: Environment, history: EditHistory): Promise<Saved> {
  const { createMod } = await import("unity-asset-kit/patch");
  const warnings = new Set<string>();
  let isWhole = true;
  const files = createMod(original, env, {
    // Comparing the objects that no step has touched would take as long as reading the whole game.
    key: history.steps.slice(0, history.position).flatMap(({ objects }) => objects.map(({ key }) => key)),
    onWarning({ code, message }): void {
      warnings.add(message);
      isWhole &&= code !== "UNSUPPORTED";
    },
  });
  const notes = [...warnings];
  if (files.length === 0) return { notes: [...notes, "No object differs from the original, so there is no mod."] };
  const zip = new ZipBlob();
  for (const { name, data } of files) zip.add(name, data);
  const file = { name: "mod.zip", blob: zip.finish() };
  // Edits that a mod cannot carry are still unsaved.
  if (isWhole) history.markSaved();
  return { file, notes, advice: "Unpack it into a folder, and apply it with: unity-asset patch GAME FOLDER -o OUTPUT" };
}
