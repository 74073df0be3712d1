import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { DumpMenu } from "../changes/dump-menu";
import { useHistory } from "../changes/revision";
import { REPLACEMENTS } from "../classes";
import { library } from "../library";
import { useDropTarget } from "../open/use-drop";
import type { Download } from "../worker/previews/downloads";
import type { Row } from "../worker/row";
import { shownLayer } from "./image-preview";
import { type Outcome, useTask } from "./use-task";

export function download({ file, notes }: Download): Outcome {
  if (!file) return { notes };
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file.blob),
    download: file.name,
  });
  link.click();
  // Nothing tells when the browser has begun to read it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return { status: `Downloaded ${file.name}`, notes };
}

/** The buttons under an object's name. A file that is dropped on the object's pane goes the same way as a chosen one. */
export function ObjectActions({ row }: { row: Row }): VNode {
  const { busy, run, report, dismiss } = useTask(row.key);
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
  const takeChosen = (input: HTMLInputElement, isDump: boolean): void => {
    const [file] = input.files ?? [];
    // Or choosing the same file again would not be heard.
    input.value = "";
    if (file) take(file, isDump);
  };
  const name = row.name || row.type;
  useDropTarget(
    bar,
    accepted === undefined ? `Drop a dump to import it into ${name}` : `Drop to replace ${name}`,
    (files) => {
      const [file] = files;
      if (files.length === 1 && file) {
        // The content of a TextAsset is often JSON or text itself.
        take(file, accepted === undefined || (row.type !== "TextAsset" && /\.(json|txt)$/i.test(file.name)));
      } else {
        const error = `Drop a single file here. To open a folder or several files, drop them outside this pane.`;
        run("", async () => ({ error }));
      }
    },
  );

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
          <input
            ref={contentPicker}
            type="file"
            hidden
            aria-label="Replacement file"
            accept={accepted}
            onChange={(event) => takeChosen(event.currentTarget, false)}
          />
        </>
      )}
      <DumpMenu
        busy={busy}
        onExport={(format) => run("Exporting…", async () => download(await library.exportDump(row.key, format)))}
        onImport={() => dumpPicker.current?.click()}
      />
      <input
        ref={dumpPicker}
        type="file"
        hidden
        aria-label="Dump file"
        accept=".json,.txt"
        onChange={(event) => takeChosen(event.currentTarget, true)}
      />
      {report}
    </div>
  );
}
