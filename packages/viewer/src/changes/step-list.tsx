import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { library } from "../calls/library";
import { useLastAnswer } from "../calls/use-answer";
import { Failure, Notes } from "../controls/messages";
import { type Follow, ObjectLink } from "../inspect/object-link";
import { countText } from "../shared/wording";
import type { HistoryState } from "../worker/changes/editor";
import type { ObjectChange } from "../worker/changes/step-details";
import { FieldTable } from "./field-table";

/** How many steps, objects of a step and fields of an object are shown until more are asked for. */
const FIRST_STEPS = 20;
const FIRST_LINES = 8;

/** The steps, newest first, each with the old and new values of what it changed. */
export function StepList({ steps, position, onFollow }: Omit<HistoryState, "isSaved"> & { onFollow: Follow }): VNode {
  const [most, setMost] = useState(FIRST_STEPS);
  const start = Math.max(0, position - most);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <ol class="steps" aria-label="Steps" tabIndex={0}>
      {steps
        .slice(start, position + most)
        .map((step, at) => <Step key={step.id} {...step} isUndone={start + at >= position} onFollow={onFollow} />)
        .reverse()}
      {(start > 0 || steps.length > position + most) && (
        <li>
          <button type="button" onClick={() => setMost(most + FIRST_STEPS)}>
            Show more of the {steps.length.toLocaleString("en")} steps
          </button>
        </li>
      )}
    </ol>
  );
}

function Step(props: HistoryState["steps"][number] & { isUndone: boolean; onFollow: Follow }): VNode {
  const { id, label, notes, isUndone, onFollow } = props;
  const [most, setMost] = useState(FIRST_LINES);
  const { value, error } = useLastAnswer(() => library.stepDetails(id, most), [most, isUndone]);

  const { objects = [], objectCount = 0, files = [] } = value ?? {};
  const isCut = objectCount > objects.length || objects.some(({ fields, fieldCount }) => fieldCount > fields.length);
  return (
    <li class={isUndone ? "step undone" : "step"}>
      <h3>
        {label} {isUndone && <span class="badge">Undone</span>}
      </h3>
      <Notes notes={notes} />
      {error !== undefined && <Failure message={error} />}
      {!value && error === undefined && <p class="muted">Comparing…</p>}
      {objects.map((change) => (
        <ChangedObject key={`${change.change} ${change.row.key}`} {...change} onFollow={onFollow} />
      ))}
      {value && objectCount === 0 && <p class="muted">It changed no object, only {files.join(", ")}.</p>}
      {objectCount > objects.length && <p class="muted">{more(objectCount - objects.length, "object")}</p>}
      {isCut && (
        <button type="button" onClick={() => setMost(most * 5)}>
          Show more
        </button>
      )}
    </li>
  );
}

function ChangedObject(props: ObjectChange & { onFollow: Follow }): VNode {
  const { change, row, isThere, fields, fieldCount, pictures, onFollow } = props;
  return (
    <div class="changed-object">
      <p>
        {isThere ? <ObjectLink row={row} onFollow={onFollow} /> : `${row.name} (${row.type})`}{" "}
        {change !== "changed" && <span class="badge">{change === "added" ? "Added" : "Removed"}</span>}
      </p>
      {(pictures || fields.length > 0) && (
        <FieldTable fields={fields} pictures={pictures} titles={["Before", "After"]} />
      )}
      {fieldCount > fields.length && <p class="muted">{more(fieldCount - fields.length, "field")}</p>}
    </div>
  );
}

const more = (count: number, noun: string): string => `and ${countText(count, `more ${noun}`)}`;
