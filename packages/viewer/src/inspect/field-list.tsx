import type { VNode } from "preact";
import { useContext, useRef, useState } from "preact/hooks";
import { library } from "../calls/library";
import type { Control, Folded, Line, Place } from "../worker/fields/lines";
import { FloatColour, PackedColour, Parts } from "./colour-controls";
import { type Editing, SubjectContext, useEditing, useLiveAnswer } from "./editing";
import { HexView } from "./hex-view";
import { PointerControl } from "./pointer-control";
import { ScalarControl } from "./scalar-controls";

export function FieldList({ lines }: { lines: readonly Line[] }): VNode {
  return (
    <ul class="fields">
      {lines.map((line, place) => (
        <FieldLine key={place} line={line} />
      ))}
    </ul>
  );
}

function isFolded(control: Control): control is Folded {
  return control.kind === "group" || control.kind === "bytes" || control.kind === "long text";
}

function FieldLine({ line: { name, control, key, element, lists } }: { line: Line }): VNode {
  const editing = useEditing(lists);
  const item = useRef<HTMLLIElement>(null);
  const fold = isFolded(control) ? control : undefined;
  const [isOpen, setOpen] = useState(fold?.children !== undefined);
  const add = async (): Promise<void> => {
    if (await editing.edit(control, { action: "add" })) setOpen(true);
  };
  const remove = (place: Place): void => {
    // The last line of a list is about to go, and would take the focus with it.
    const line = item.current;
    if (line && !line.nextElementSibling) {
      const heir = line.previousElementSibling ?? line.parentElement?.closest("li");
      heir?.querySelector<HTMLElement>(":scope > .field :is(.field-tools button:last-child, .field-fold)")?.focus();
    }
    editing.edit(place, { action: "remove" });
  };
  const toggle = fold && (
    <button
      type="button"
      class="field-fold"
      aria-label={fold.range ? `${fold.label} ${name}` : fold.label}
      aria-expanded={isOpen}
      onClick={() => setOpen(!isOpen)}
    >
      {!key && name}
    </button>
  );
  return (
    <li ref={item}>
      <div class="field">
        {name && (
          <span class={key ? "name key" : element ? "name index" : "name"}>
            {toggle ?? (!key && name)}
            {key && <ScalarControl field={key} editing={editing} />}
          </span>
        )}
        <span class="value">
          <Value control={control} editing={editing} />
        </span>
        {(fold?.canAdd || element) && (
          <span class="field-tools">
            {fold?.canAdd && fold.kind === "group" && <Tool label={`Add to ${fold.label}`} icon="add" onClick={add} />}
            {element && (
              <>
                <Tool
                  label={`Duplicate ${element.label}`}
                  icon="duplicate"
                  onClick={() => editing.edit(element, { action: "duplicate" })}
                />
                <Tool label={`Remove ${element.label}`} icon="remove" onClick={() => remove(element)} />
              </>
            )}
          </span>
        )}
      </div>
      {editing.message}
      {fold && isOpen && (fold.kind === "bytes" ? <Bytes fold={fold} /> : <Inside fold={fold} />)}
    </li>
  );
}

const ICONS = {
  add: "M6 1.5v9M1.5 6h9",
  duplicate: "M4.5 4.5h6v6h-6zM1.5 8V1.5H8",
  remove: "M2.5 2.5l7 7M9.5 2.5l-7 7",
};

function Tool({ label, icon, onClick }: { label: string; icon: keyof typeof ICONS; onClick: () => void }): VNode {
  return (
    <button type="button" aria-label={label} title={label} onClick={onClick}>
      <svg width="12" height="12" fill="none" stroke="currentColor" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}

function Value({ control, editing }: { control: Control; editing: Editing }): VNode {
  switch (control.kind) {
    case "number":
    case "boolean":
    case "string":
      return <ScalarControl field={control} editing={editing} />;
    case "packed colour":
      return <PackedColour field={control} editing={editing} />;
    case "colour":
      return <FloatColour field={control} editing={editing} />;
    case "vector":
      return <Parts parts={control.parts} editing={editing} />;
    case "pointer":
      return <PointerControl field={control} editing={editing} />;
    default:
      return <span class={control.kind === "excerpt" ? "string" : "muted"}>{control.text}</span>;
  }
}

/** The lines of a group, which are fetched only once it is unfolded. */
function Inside({ fold }: { fold: Folded }): VNode {
  const { objectKey } = useContext(SubjectContext);
  const { path, label, range, children } = fold;
  const { value, error } = useLiveAnswer(
    async () => children ?? library.fields(objectKey, { path, label, range }),
    [children, label, range?.join()],
  );
  const lines = children ?? value;
  return error && !children ? <p class="field-message error">{error}</p> : <FieldList lines={lines ?? []} />;
}

function Bytes({ fold }: { fold: Folded }): VNode {
  const [isListed, setListed] = useState(false);
  const editing = useEditing();
  return (
    <div class="field-bytes">
      <HexView place={fold} />
      <div class="bar">
        <button type="button" aria-pressed={isListed} onClick={() => setListed(!isListed)}>
          Edit as numbers
        </button>
        {isListed && (
          <Tool label={`Add to ${fold.label}`} icon="add" onClick={() => editing.edit(fold, { action: "add" })} />
        )}
      </div>
      {editing.message}
      {isListed && <Inside fold={fold} />}
    </div>
  );
}
