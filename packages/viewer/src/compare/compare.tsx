import "./compare.css";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useTask } from "../calls/use-task";
import { download } from "../controls/files";
import { Failure, StepProgress } from "../controls/messages";
import { ViewNotes, type WideViewProps } from "../controls/wide-view";
import { Picker } from "../open/picker";
import { useDropClaim } from "../open/use-drop";
import { countText } from "../shared/wording";
import type { DifferenceRow } from "../worker/compare/versions";
import type { Source } from "../worker/session";
import { DifferenceDetails } from "./difference-details";
import { DifferenceList } from "./difference-list";
import { type Result, useComparison } from "./use-comparison";

/** The differences between the open files and a second version. */
export default function CompareView({ request, isShown, onShow }: WideViewProps): VNode {
  const { result, step, error, isOutdated, run, cancel } = useComparison();
  const [choice, setChoice] = useState<{ result?: Result; row?: DifferenceRow }>({});
  const reporting = useTask(result);
  const chosen = choice.result === result ? choice.row : undefined;
  const isOpenNew = result?.isOpenNew ?? true;
  // As with `unity-asset diff`, the key, the type trees and the assemblies serve both versions.
  const onPick = (coming: Source[] | Promise<Source[]>): void =>
    run(
      Promise.resolve(coming).then((files) => ({ ...request, files })),
      isOpenNew,
    );
  useDropClaim(isShown, "Drop to compare", onPick);
  useEffect(() => {
    if (request.compare?.length) onPick(request.compare);
  }, []);

  const pickers = (
    <>
      <Picker label="Compare with files" onPick={onPick} />
      <Picker label="Compare with folder" folder onPick={onPick} />
    </>
  );
  const names = ["the open files", `the second version (${nameOf(result?.files ?? [])})`];
  const [oldName, newName] = isOpenNew ? names.toReversed() : names;
  const writeReport = (): Promise<void> =>
    reporting.run("Writing the report…", async () =>
      download(await library.comparisonReport(`${oldName} → ${newName}`)),
    );

  return (
    <>
      {result && (
        <div class="bar wide-tools">
          <span class="clip compare-version" title={oldName}>
            <span class="muted">Old:</span> {oldName}
          </span>
          <button
            type="button"
            aria-label="Swap old and new"
            title="Swap old and new"
            onClick={() => run(undefined, !isOpenNew)}
          >
            ⇄
          </button>
          <span class="clip grow" title={newName}>
            <span class="muted">New:</span> {newName}
          </span>
          {pickers}
          <button
            type="button"
            disabled={isOutdated || step !== undefined}
            aria-disabled={reporting.busy}
            onClick={writeReport}
          >
            Download report
          </button>
        </div>
      )}
      <div class="wide-report">{reporting.report}</div>
      {step && (
        <div class="bar compare-notice">
          <StepProgress step={step} />
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </div>
      )}
      {error !== undefined && (
        <div class="compare-notice failed">
          <Failure message={error} />
        </div>
      )}
      {isOutdated && !step && (
        <div class="bar compare-notice">
          <span class="compare-changed" role="status">
            This comparison is out of date, because the open files have been edited.
          </span>
          <button type="button" onClick={() => run(undefined, isOpenNew)}>
            Compare again
          </button>
        </div>
      )}
      <ViewNotes notes={result?.notes ?? []} />
      {!result ? (
        <div class="welcome">
          <div>
            <h2>Drop another version here</h2>
            <p class="muted">
              See what an update or a mod has added, removed and changed. The open files count as the new version, and
              you can swap the two afterwards.
            </p>
            <div class="bar">{pickers}</div>
          </div>
        </div>
      ) : result.rows.length === 0 ? (
        <p class="empty">No object differs.</p>
      ) : (
        <div class="compare-panes">
          <DifferenceList rows={result.rows} chosen={chosen} onChoose={(row) => setChoice({ result, row })} />
          {chosen ? (
            <DifferenceDetails key={chosen.key} row={chosen} onShow={onShow} />
          ) : (
            <p class="empty">Select an object to see old beside new.</p>
          )}
        </div>
      )}
    </>
  );
}

/** The file or folder that holds all the files, or else their number. */
function nameOf(files: readonly Source[]): string {
  const tops = new Set(files.map(({ name }) => name.split("/")[0]));
  return (tops.size === 1 && [...tops][0]) || countText(files.length, "file");
}
