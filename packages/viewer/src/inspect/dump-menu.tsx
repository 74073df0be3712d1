import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { DumpFormat } from "unity-asset-kit/patch";
import "./dump-menu.css";

const FORMATS: readonly [DumpFormat, string][] = [
  ["json", "Export as JSON"],
  ["uabe", "Export as UABE text"],
  ["uabea", "Export as UABEA JSON"],
];

interface Props {
  busy: boolean;
  onExport: (format: DumpFormat) => void;
  onImport: () => void;
}

/** A button that unfolds the ways to take an object's fields out as a file, and to put them back. */
export function DumpMenu({ busy, onExport, onImport }: Props): VNode {
  const [isOpen, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    toggle.current?.focus();
    setOpen(false);
  };
  const item = (label: string, act: () => void): VNode => (
    <button
      key={label}
      type="button"
      // Safari does not focus a button that is clicked, so the menu would close before the click.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => {
        close();
        act();
      }}
    >
      {label}
    </button>
  );
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys and the focus of its buttons
    <div
      class="dump-menu"
      onFocusOut={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget as Node) || setOpen(false)}
      onKeyDown={(event) => {
        if (!isOpen || !["Escape", "ArrowDown", "ArrowUp"].includes(event.key)) return;
        event.preventDefault();
        event.stopPropagation();
        if (event.key === "Escape") return close();
        const buttons = [...event.currentTarget.querySelectorAll("button")];
        const next = buttons.indexOf(event.target as HTMLButtonElement) + (event.key === "ArrowDown" ? 1 : -1);
        buttons.at(next % buttons.length)?.focus();
      }}
    >
      <button
        type="button"
        ref={toggle}
        aria-expanded={isOpen}
        aria-disabled={busy}
        onClick={() => {
          toggle.current?.focus();
          setOpen(!isOpen && !busy);
        }}
      >
        Dump <span aria-hidden="true">▾</span>
      </button>
      {isOpen && (
        <div>
          {FORMATS.map(([format, label]) => item(label, () => onExport(format)))}
          {item("Import a dump…", onImport)}
        </div>
      )}
    </div>
  );
}
