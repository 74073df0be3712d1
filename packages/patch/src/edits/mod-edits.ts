// Adds the changes of a mod that `diff` made to the plan of the other edits.
import { folderOf, UnityError } from "@unity-asset-kit/core";
import type { Environment } from "@unity-asset-kit/environment";
import type { EditChange } from "../edit-change";
import { ModRun } from "../mods/apply-mod";
import { readMod } from "../mods/mod-file";
import type { Plan } from "./edit";
import type { EditFile } from "./edit-files";

/** `files` has all the edit files by their locations. The mod's data files are looked up there. */
export function planMod(env: Environment, file: EditFile, files: ReadonlyMap<string, EditFile>, plan: Plan): void {
  const source = file.label;
  const run = new ModRun(env, readMod(file.read()), (name) => {
    const data = files.get(folderOf(file.location) + name);
    if (!data) throw new UnityError("NOT_FOUND", `its file ${name} is missing. Give the mod's whole folder`);
    return data.read();
  });
  plan.mods.push(() => {
    const added: EditChange[] = [];
    run.apply({
      attempt: (step) => plan.attempt(source, step),
      warn: (message) => plan.warn(source, { code: "NOT_FOUND", message }),
      added: (object) => added.push({ action: "added", object, sources: [source] }),
      change: (object, value) =>
        plan.add(
          source,
          object,
          value instanceof Uint8Array ? { kind: "raw", read: () => value } : { kind: "value", value },
        ),
      remove: (object) => plan.removals.set(object, source),
    });
    return added;
  });
}
