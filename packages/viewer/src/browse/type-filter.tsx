import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Row } from "../worker/row";

interface Props {
  rows: readonly Row[];
  types: ReadonlySet<string>;
  onChange: (types: ReadonlySet<string>) => void;
}

export function countTypes(rows: readonly Row[]): [type: string, count: number][] {
  const byType = new Map<string, number>();
  for (const { type } of rows) byType.set(type, (byType.get(type) ?? 0) + 1);
  return [...byType];
}

export function TypeFilter({ rows, types, onChange }: Props): VNode {
  const counts = useMemo(() => countTypes(rows).sort(([a], [b]) => a.localeCompare(b)), [rows]);
  // A game has about a hundred types. They are one stop of the Tab key, and the arrows move among them.
  const [focused, setFocused] = useState(0);
  const last = counts.length - 1;
  const onKeyDown = (event: KeyboardEvent, index: number): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const starting = counts.flatMap(([type], at) => (type[0].toLowerCase() === event.key.toLowerCase() ? at : []));
    const targets: Record<string, number | undefined> = {
      ArrowDown: index + 1,
      ArrowUp: index - 1,
      Home: 0,
      End: last,
    };
    const target = targets[event.key] ?? starting.find((at) => at > index) ?? starting[0];
    if (target === undefined) return;
    event.preventDefault();
    (event.target as Element).closest(".choices")?.querySelectorAll("input")[target]?.focus();
  };
  const showAll = ({ target }: MouseEvent): void => {
    // The button is about to go, and would take the focus with it.
    (target as Element).closest(".types")?.querySelector<HTMLElement>("input[tabindex='0']")?.focus();
    onChange(new Set());
  };
  const toggle = (type: string): void => {
    const next = new Set(types);
    if (!next.delete(type)) next.add(type);
    onChange(next);
  };
  return (
    <aside class="types" aria-label="Types">
      <div class="bar heading">
        <h3 class="grow">Types</h3>
        {types.size > 0 && (
          <button type="button" onClick={showAll}>
            Show all
          </button>
        )}
      </div>
      <div class="choices">
        {counts.map(([type, count], index) => (
          <label key={type} title={type}>
            <input
              type="checkbox"
              aria-label={type}
              checked={types.has(type)}
              tabIndex={index === Math.min(focused, last) ? 0 : -1}
              onChange={() => toggle(type)}
              onFocus={() => setFocused(index)}
              onKeyDown={(event) => onKeyDown(event, index)}
            />
            <span class="grow clip">{type}</span>
            <span class="muted">{count.toLocaleString("en")}</span>
          </label>
        ))}
      </div>
    </aside>
  );
}
