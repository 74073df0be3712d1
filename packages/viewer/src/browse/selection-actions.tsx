import { proxy } from "comlink";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { library } from "../library";
import { download } from "../previews/actions";
import { useTask } from "../previews/use-task";
import type { Row } from "../worker/row";

/** Buttons for several selected objects. */
export function SelectionActions({ rows }: { rows: readonly Row[] }): VNode {
  const keys = rows.map(({ key }) => key);
  const { busy, run, report } = useTask(keys.join("\n"));
  const stopped = useRef(false);
  const exportAll = (): Promise<void> =>
    run("Exporting…", async (show) => {
      stopped.current = false;
      const goOn = async (done: number): Promise<boolean> => {
        show(`Exported ${done.toLocaleString()} of ${keys.length.toLocaleString()}`);
        return !stopped.current;
      };
      return download(await library.exportZip(keys, proxy(goOn)));
    });
  const stop = (): void => {
    stopped.current = true;
  };
  return (
    <div class="bar preview-actions">
      <button type="button" onClick={busy ? stop : exportAll}>
        {busy ? "Cancel" : `Export ${keys.length.toLocaleString()} as zip`}
      </button>
      {report}
    </div>
  );
}
