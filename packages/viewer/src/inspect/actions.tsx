import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { library } from "../calls/library";
import { useHistory } from "../calls/revision";
import { useTask } from "../calls/use-task";
import { download, HiddenFileInput } from "../controls/files";
import { useDropTarget } from "../open/use-drop";
import { shownLayer } from "../previews/image-preview";
import { REPLACEMENTS } from "../shared/classes";
import type { Row } from "../worker/row";
import { DumpMenu } from "./dump-menu";

/** The buttons under an object's name. A file that is dropped on the object's pane goes the same way as a chosen one. */
export function ObjectActions({ row }: { row: Row }): VNode {
  const name = row.name || row.type;
  const { busy, run, report, dismiss } = useTask(row.key, name);
  const bar = useRef<HTMLDivElement>(null);
  const contentPicker = useRef<HTMLInputElement>(null);
  const dumpPicker = useRef<HTMLInputElement>(null);
  const accepted = REPLACEMENTS.get(row.type);

  // After an undo, "Replaced with" may no longer be true.
  const { steps, position } = useHistory();
  useEffect(() => {
    if (position < steps.length) dismiss();
  }, [position]);

  const take = (file: File, isDump: boolean): Promise<void> =>
    run(isDump ? "Importing…" : "Replacing…", async () => {
      const layer = shownLayer.key === row.key ? shownLayer.layer : 0;
      const { notes, isChanged } = await (isDump
        ? library.importDump(row.key, file)
        : library.replace(row.key, file, layer));
      const done = isDump ? `Imported ${file.name}` : `Replaced with ${file.name}`;
      return { notes, status: isChanged ? done : `${file.name} changes nothing` };
    });

  const dropLabel = (): string => {
    // `run` ignores a file while other work is under way.
    if (busy) return `${name} is busy, so a file that is dropped now is ignored`;
    return accepted === undefined ? `Drop a dump to import it into ${name}` : `Drop to replace ${name}`;
  };
  useDropTarget(bar, dropLabel(), (files) => {
    const [file] = files;
    if (files.length === 1 && file) {
      // The content of a TextAsset is often JSON or text itself.
      take(file, accepted === undefined || (row.type !== "TextAsset" && /\.(json|txt)$/i.test(file.name)));
    } else {
      const error = `Drop a single file here. To open a folder or several files, drop them outside this pane.`;
      run("", async () => ({ error }));
    }
  });

  return (
    <div class="bar preview-actions" ref={bar}>
      <button
        type="button"
        aria-disabled={busy}
        onClick={() => run("Exporting…", async () => download(await library.exportOne(row.key)))}
      >
        Export
      </button>
      {accepted !== undefined && (
        <>
          <button
            type="button"
            title="Choose a file, or drop one on this pane"
            aria-disabled={busy}
            onClick={() => busy || contentPicker.current?.click()}
          >
            Replace…
          </button>
          <HiddenFileInput
            input={contentPicker}
            label="Replacement file"
            accept={accepted}
            onPick={(file) => take(file, false)}
          />
        </>
      )}
      <DumpMenu
        busy={busy}
        onExport={(format) => run("Exporting…", async () => download(await library.exportDump(row.key, format)))}
        onImport={() => dumpPicker.current?.click()}
      />
      <HiddenFileInput input={dumpPicker} label="Dump file" accept=".json,.txt" onPick={(file) => take(file, true)} />
      {report}
    </div>
  );
}
