import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { REPLACEMENTS } from "../classes";
import { library } from "../library";
import type { Download } from "../worker/previews/downloads";
import type { Row } from "../worker/row";
import { shownLayer } from "./image-preview";
import { type Outcome, useTask } from "./use-task";

/** An edit mounts the buttons anew, and its outcome has to outlast that. */
let lastReplacement: { key: string; outcome: Outcome } | undefined;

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

/** Buttons under the object's name. `onEdited` makes the page read the object again. */
export function ObjectActions({ row, onEdited }: { row: Row; onEdited: () => void }): VNode {
  const replaced = lastReplacement?.key === row.key ? lastReplacement.outcome : undefined;
  const { busy, run, report } = useTask(row.key, replaced);
  const picker = useRef<HTMLInputElement>(null);
  const replaceButton = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (replaced) replaceButton.current?.focus();
    lastReplacement = undefined;
  }, []);
  const accepted = REPLACEMENTS.get(row.type);
  const exportOne = async (): Promise<Outcome> => download(await library.exportOne(row.key));
  const replace = (input: HTMLInputElement): void => {
    const [file] = input.files ?? [];
    // Or choosing the same file again would not be heard.
    input.value = "";
    if (!file) return;
    run("Replacing…", async () => {
      const layer = shownLayer.key === row.key ? shownLayer.layer : 0;
      const outcome = { notes: await library.replace(row.key, file, layer), status: `Replaced with ${file.name}` };
      lastReplacement = { key: row.key, outcome };
      onEdited();
      return outcome;
    });
  };
  return (
    <div class="bar preview-actions">
      <button type="button" aria-disabled={busy} onClick={() => run("Exporting…", exportOne)}>
        Export
      </button>
      {accepted !== undefined && (
        <>
          <button
            type="button"
            ref={replaceButton}
            aria-disabled={busy}
            onClick={() => busy || picker.current?.click()}
          >
            Replace…
          </button>
          <input
            ref={picker}
            type="file"
            hidden
            aria-label="Replacement file"
            accept={accepted}
            onChange={(event) => replace(event.currentTarget)}
          />
        </>
      )}
      {report}
    </div>
  );
}

/** In the page's header, once something has been edited. `edits` counts the edits since the files were opened. */
export function SaveAction({ edits, onDownloaded }: { edits: number; onDownloaded: () => void }): VNode {
  const { busy, run, report } = useTask(edits);
  const save = async (): Promise<Outcome> => {
    const patched = await library.patchedFiles();
    if (patched.file) onDownloaded();
    return download(patched);
  };
  return (
    <div class="bar preview-actions">
      <button type="button" class="primary" aria-disabled={busy} onClick={() => run("Packing…", save)}>
        Download patched file
      </button>
      {report}
    </div>
  );
}
