import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { withOldLineEnds, withPlainLineEnds } from "../shared/line-ends";
import type { Scalar } from "../worker/fields/lines";
import type { Editing } from "./editing";

interface Props {
  field: Scalar;
  editing: Editing;
}

const MOST_ROWS = 16;
const OTHER = "other";

export function ScalarControl({ field, editing }: Props): VNode {
  if (field.kind === "boolean") return <CheckBox field={field} editing={editing} />;
  return field.choices ? <Choice field={field} editing={editing} /> : <TextBox field={field} editing={editing} />;
}

/** The text to show for a field. It is the committed text until the worker sends the field's new value. */
function useCommitted({ field, editing }: Props): [string, (text: string) => Promise<boolean>] {
  const [sent, setSent] = useState<{ field: Scalar; text: string }>();
  const commit = async (text: string): Promise<boolean> => {
    setSent({ field, text });
    const edited = await editing.edit(field, { action: field.isName ? "rename" : "set", text });
    setSent(edited && { field, text: edited.text ?? text });
    return edited !== undefined;
  };
  return [sent?.field === field ? sent.text : field.text, commit];
}

function CheckBox(props: Props): VNode {
  const [text, commit] = useCommitted(props);
  return (
    <input
      type="checkbox"
      aria-label={props.field.label}
      checked={text === "true"}
      onChange={(event) => commit(String(event.currentTarget.checked))}
    />
  );
}

/** A list of an enum's names. It also shows a number that has no name, and lets the user type any other number. */
function Choice({ field, editing }: Props): VNode {
  const [text, commit] = useCommitted({ field, editing });
  const [isTyped, setTyped] = useState(false);
  const list = useRef<HTMLSelectElement>(null);
  const { choices = [] } = field;
  const endTyping = (): void => {
    setTyped(false);
    list.current?.focus();
  };
  return (
    <>
      <select
        ref={list}
        aria-label={field.label}
        title={`${text} (${field.hint})`}
        value={isTyped ? OTHER : text}
        onChange={({ currentTarget: { value } }) => {
          setTyped(value === OTHER);
          if (value !== OTHER) commit(value);
        }}
      >
        {!choices.some(([value]) => value === text) && <option value={text}>Unknown ({text})</option>}
        {choices.map(([value, name]) => (
          <option key={value} value={value}>
            {choices.some(([other, same]) => same === name && other !== value) ? `${name} (${value})` : name}
          </option>
        ))}
        <option value={OTHER}>Another number…</option>
      </select>
      {isTyped && <TextBox field={field} label={`${field.label} as a number`} editing={editing} onDone={endTyping} />}
    </>
  );
}

/** Enter, or leaving the box, commits. Escape brings the value back. A refused text stays, to be corrected. */
export function TextBox({ field, editing, label, onDone }: Props & { label?: string; onDone?: () => void }): VNode {
  const [text, commit] = useCommitted({ field, editing });
  const [draft, setDraft] = useState<string>();
  const [refused, setRefused] = useState<string>();
  const box = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const sending = useRef<string | undefined>(undefined);
  useEffect(() => {
    if (onDone) box.current?.select();
  }, []);
  const isString = field.kind === "string";
  const shown = isString ? withPlainLineEnds(text) : text;

  const cancel = (): void => {
    setDraft(undefined);
    setRefused(undefined);
    if (refused !== undefined) editing.clear();
  };
  const finish = async (typed: string): Promise<boolean> => {
    if (typed === sending.current) return false;
    if (
      typed === (isString ? withPlainLineEnds(field.text) : field.text) &&
      (typed === shown || refused !== undefined)
    ) {
      cancel();
      return true;
    }
    sending.current = typed;
    const isTaken = await commit(isString ? withOldLineEnds(typed, text) : typed);
    sending.current = undefined;
    setRefused(isTaken ? undefined : typed);
    if (isTaken) setDraft((latest) => (latest === typed ? undefined : latest));
    return isTaken;
  };
  const onKeyDown = async (event: KeyboardEvent): Promise<void> => {
    if (event.isComposing) return;
    if (event.key === "Escape" && (draft !== undefined || onDone)) {
      event.stopPropagation();
      cancel();
      onDone?.();
    } else if (event.key === "Enter" && !(isString && event.shiftKey)) {
      event.preventDefault();
      if (draft === undefined || (await finish(draft))) onDone?.();
    }
  };
  const common = {
    ref: box,
    class: `field-box ${isString ? "string" : "number"}${draft === undefined ? "" : " dirty"}`,
    value: draft ?? shown,
    title: isString ? undefined : `${text} (${field.hint})`,
    spellcheck: false,
    autocomplete: "off",
    "aria-label": label ?? field.label,
    "aria-invalid": refused !== undefined,
    "aria-describedby": editing.message ? editing.id : undefined,
    onInput: () => setDraft(box.current?.value),
    onKeyDown,
    // Switching to another window is no reason to commit half a value.
    onBlur: () => draft !== undefined && draft !== refused && document.hasFocus() && finish(draft),
  };
  if (!isString) return <input type="text" {...common} />;
  return (
    <span class="field-text">
      <textarea rows={Math.min(MOST_ROWS, common.value.split("\n", MOST_ROWS).length)} {...common} />
      {draft !== undefined && refused === undefined && (
        <small class="field-keys muted">Enter commits, Shift+Enter adds a line, Escape cancels.</small>
      )}
      {/[\udc80-\udcff]/u.test(text) && (
        <small class="muted">Bytes that are not UTF-8 show as �, and are kept unless you delete them.</small>
      )}
    </span>
  );
}
