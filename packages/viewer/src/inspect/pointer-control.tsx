import type { VNode } from "preact";
import { useContext, useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import { useAnswer } from "../calls/use-answer";
import type { Pointer } from "../worker/fields/lines";
import type { Row } from "../worker/row";
import { type Editing, SubjectContext } from "./editing";
import { ObjectLink } from "./object-link";

const MOST_LISTED = 100;

export function PointerControl({ field, editing }: { field: Pointer; editing: Editing }): VNode {
  const { onFollow } = useContext(SubjectContext);
  const [isPicking, setPicking] = useState(false);
  const close = (): void => setPicking(false);
  return (
    <>
      <span class="field-pointer">
        {field.target ? (
          <ObjectLink row={field.target} title={field.text} onFollow={onFollow} />
        ) : (
          <span class="muted">{field.text}</span>
        )}
      </span>
      <button
        type="button"
        aria-label={`Change ${field.label}`}
        aria-haspopup="dialog"
        onClick={() => setPicking(true)}
      >
        Change…
      </button>
      {isPicking && (
        <Picker field={field} onClose={close} onPick={(target) => editing.edit(field, { action: "point", target })} />
      )}
    </>
  );
}

/** The file does not say which scripts derive from a class, so all are offered, with those of the class itself first. */
async function findTargets(text: string, types?: readonly string[], className = ""): Promise<Row[]> {
  const isScript = types?.includes("MonoBehaviour") && /^\w+$/.test(className);
  const texts = isScript ? [`script:${className} ${text}`, text] : [text];
  const found = await Promise.all(texts.map((each) => library.search(each, { types, limit: MOST_LISTED + 1 })));
  return [...new Map(found.flat().map((row) => [row.key, row])).values()];
}

interface PickerProps {
  field: Pointer;
  onPick: (key: string | undefined) => void;
  onClose: () => void;
}

function Picker({ field, onPick, onClose }: PickerProps): VNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const [text, setText] = useState("");
  const [isAnyClass, setAnyClass] = useState(false);
  const [moved, setMoved] = useState<number>();
  const types = isAnyClass ? undefined : field.targetTypes;
  const { value: found, error } = useAnswer(() => findTargets(text, types, field.className), [text, types]);
  const options = [undefined, ...(found ?? []).slice(0, MOST_LISTED)];
  // Enter must not clear the pointer unless the user went to None.
  const active = moved ?? (text && found?.length ? 1 : -1);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [active]);

  const pick = (index: number): void => {
    dialog.current?.close();
    onPick(options[index]?.key);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (event.isComposing || (!step && event.key !== "Enter")) return;
    event.preventDefault();
    if (step) setMoved(Math.max(0, Math.min(options.length - 1, active + step)));
    else if (active >= 0 && active < options.length) pick(active);
  };
  const count =
    found && found.length > MOST_LISTED ? `Showing the first ${MOST_LISTED}. Type to narrow them down.` : "";
  return (
    <dialog ref={dialog} class="pointer-picker" aria-labelledby={`${id}-title`} onClose={onClose}>
      <h2 id={`${id}-title`} class="clip">
        Choose {field.className ? `the ${field.className}` : "an object"} for {field.label}
      </h2>
      <div class="bar">
        <input
          type="text"
          class="grow"
          role="combobox"
          aria-label="Find an object"
          aria-expanded="true"
          aria-controls={id}
          aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
          placeholder="Name, path or path ID"
          value={text}
          onInput={(event) => {
            setText(event.currentTarget.value);
            setMoved(undefined);
          }}
          onKeyDown={onKeyDown}
        />
        {field.targetTypes && (
          <label>
            <input
              type="checkbox"
              checked={isAnyClass}
              onChange={(event) => {
                setAnyClass(event.currentTarget.checked);
                setMoved(undefined);
              }}
            />{" "}
            All classes
          </label>
        )}
      </div>
      <div id={id} role="listbox" aria-label="Objects to point to" tabIndex={-1}>
        {options.map((row, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the search box takes the keys
          <div
            key={row?.key ?? ""}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onClick={() => pick(index)}
          >
            <span class="clip">{row ? row.name || `${row.type} ${row.pathId}` : "None"}</span>
            <span class="clip muted">{row?.script ?? row?.type}</span>
            <span class="clip muted" title={row?.key}>
              {row?.containerPath ?? row?.file}
            </span>
            <span class="clip muted">{row?.pathId}</span>
          </div>
        ))}
      </div>
      <div class="bar">
        <span role="status" class={error ? "grow error" : "grow muted"}>
          {error ?? (found ? (found.length === 0 ? "No object matches." : count) : "Searching…")}
        </span>
        <button type="button" onClick={() => dialog.current?.close()}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}
