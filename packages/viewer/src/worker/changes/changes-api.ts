import type { UnityObject } from "unity-asset-kit";
import type { DumpFormat } from "unity-asset-kit/patch";
import { type Download, pack } from "../downloads";
import { rowOf } from "../row";
import type { Session } from "../session";
import { modOf, patchedFiles, type Saved } from "./saving";
import { detailsOf, type StepDetails } from "./step-details";

/** What the list of changes and an object's buttons ask of the worker. The page calls it through `library`. */
export function changesApi(session: Session) {
  const { editor } = session;
  const nameOf = (key: string): string => {
    const { name, type } = rowOf(session.object(key));
    return name || type;
  };
  /** Gives the importer's notes, without the object's key in front of each. */
  const importFile = async (
    label: string,
    object: UnityObject,
    file: File,
    take: (bytes: Uint8Array, onWarning: (warning: { message: string }) => void) => unknown,
  ): Promise<{ notes: string[]; isChanged: boolean }> => {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const notes: string[] = [];
    const before = editor.inTurn((history) => history.steps);
    const change = session.change(label, async (note) => {
      await take(bytes, ({ message }) => notes.push(message.replace(`${object.key} (${object.type}): `, "")));
      for (const message of notes) note(message);
    });
    const [steps, , stepsAfter] = await Promise.all([before, change, editor.inTurn((history) => history.steps)]);
    return { notes, isChanged: steps !== stepsAfter };
  };
  const save = (make: Parameters<typeof editor.inTurn<Saved>>[0]): Promise<Saved> =>
    editor.inTurn(make).finally(() => editor.announce());

  return {
    undo: (): Promise<string | undefined> => editor.move("undo"),
    redo: (): Promise<string | undefined> => editor.move("redo"),
    stepDetails: (id: number, most: number): Promise<StepDetails | undefined> =>
      editor.inTurn((history) => {
        const index = editor.indexOf(id);
        return index < 0 ? undefined : detailsOf(session.env, history, index, most);
      }),
    patchedFiles: (): Promise<Saved> => save((history) => patchedFiles(session.env, history)),
    mod: (): Promise<Saved> =>
      save(async (history) => {
        const { env } = session;
        const original = await session.loadOriginal();
        return modOf(original, env, history).finally(() => original.close());
      }),
    replace(key: string, file: File, layer?: number) {
      const object = session.object(key);
      return importFile(`Replace ${nameOf(key)} with ${file.name}`, object, file, async (bytes, onWarning) =>
        (await import("./replace")).replaceContent(object, bytes, { layer, onWarning }),
      );
    },
    importDump(key: string, file: File) {
      const object = session.object(key);
      return importFile(`Import ${file.name} into ${nameOf(key)}`, object, file, async (bytes, onWarning) =>
        (await import("unity-asset-kit/patch")).importDump(object, bytes, { onWarning }),
      );
    },
    async exportDump(key: string, format: DumpFormat): Promise<Download> {
      const object = session.object(key);
      const data = (await import("unity-asset-kit/patch")).exportDump(object, format);
      // UABE, UABEA and `unity-asset patch` find the object by the end of this name.
      const stem = [...nameOf(key).replaceAll("/", "_")].slice(0, 32).join("");
      const name = `${stem}-${object.file.name}-${object.pathId}.${format === "uabe" ? "txt" : "json"}`;
      return { file: pack([{ name, data }], name), notes: [] };
    },
  };
}
