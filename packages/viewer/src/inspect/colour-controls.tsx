import type { VNode } from "preact";
import type { Place, Scalar } from "../worker/fields/lines";
import type { Editing } from "./editing";
import { TextBox } from "./scalar-controls";

/** The numbers of a vector or a colour, side by side. */
export function Parts({ parts, editing }: { parts: readonly Scalar[]; editing: Editing }): VNode {
  return (
    <span class="field-parts">
      {parts.map((part) => (
        <span key={part.name}>
          <span class="muted" aria-hidden="true">
            {part.name.replace(/^m_/, "").replace(/^(w)idth|^(h)eight/, "$1$2")}
          </span>
          <TextBox field={part} editing={editing} />
        </span>
      ))}
    </span>
  );
}

function Swatch({ label, hex, onPick }: { label: string; hex: string; onPick: (hex: string) => void }): VNode {
  return (
    <input
      type="color"
      aria-label={`Pick ${label}`}
      value={hex}
      onChange={(event) => onPick(event.currentTarget.value)}
    />
  );
}

/** The picker has only 8 bits a channel, so alpha, HDR brightness and unchanged channels keep their exact values. */
export function FloatColour({ field, editing }: { field: Place & { parts: Scalar[] }; editing: Editing }): VNode {
  const channels = field.parts.slice(0, 3).map(({ text }) => Number(text));
  const brightness = Math.max(1, ...channels.filter(Number.isFinite));
  const bytes = channels.map((channel) => Math.round(Math.min(1, Math.max(0, channel / brightness || 0)) * 255));
  const pick = (hex: string): void => {
    const texts: Record<string, string> = {};
    for (const [index, old] of bytes.entries()) {
      const byte = Number.parseInt(hex.slice(1 + index * 2, 3 + index * 2), 16);
      if (byte !== old) texts[field.parts[index].name] = ((byte / 255) * brightness).toPrecision(7);
    }
    editing.edit(field, { action: "set parts", texts });
  };
  return (
    <>
      <Swatch
        label={field.label}
        hex={`#${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}`}
        onPick={pick}
      />
      {brightness > 1 && (
        <small class="muted" title={`The swatch shows the colour divided by ${brightness}.`}>
          HDR
        </small>
      )}
      <Parts parts={field.parts} editing={editing} />
    </>
  );
}

export function PackedColour({ field, editing }: { field: Scalar; editing: Editing }): VNode {
  const pick = (text: string): unknown => editing.edit(field, { action: "set", text });
  return (
    <>
      <Swatch label={field.label} hex={field.text.slice(0, 7).toLowerCase()} onPick={pick} />
      <TextBox field={field} editing={editing} />
    </>
  );
}
