import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { countTypes } from "../browse/type-filter";
import { ROW_ITEMS, VirtualItems } from "../browse/virtual-items";
import { matcherOf } from "../controls/wide-view";
import { countText } from "../shared/wording";
import type { DifferenceRow } from "../worker/compare/versions";

interface Props {
  rows: readonly DifferenceRow[];
  chosen: DifferenceRow | undefined;
  onChoose: (row: DifferenceRow | undefined) => void;
}

const CHANGES = ["changed", "added", "removed"] as const;

/** The objects that differ, with a search and filters by change and by type. */
export function DifferenceList({ rows, chosen, onChoose }: Props): VNode {
  const [search, setSearch] = useState("");
  const [change, setChange] = useState<DifferenceRow["kind"]>();
  const [wantedType, setType] = useState("");
  const types = useMemo(() => new Map(countTypes(rows).sort(([a], [b]) => a.localeCompare(b))), [rows]);
  const type = types.has(wantedType) ? wantedType : "";
  const found = useMemo(() => {
    const matches = matcherOf(search);
    return rows.filter(
      (row) =>
        (!type || row.type === type) && matches([row.name, row.type, row.containerPath, row.pathId, row.summary]),
    );
  }, [rows, search, type]);
  const groups = useMemo(() => CHANGES.map((kind) => found.filter((row) => row.kind === kind)), [found]);
  const shown = useMemo(() => (change ? groups[CHANGES.indexOf(change)] : groups.flat()), [groups, change]);
  const selected = useMemo(() => (chosen ? [chosen] : []), [chosen]);

  return (
    <div class="compare-list">
      <div class="bar">
        <input
          class="grow"
          type="search"
          aria-label="Search differences"
          placeholder="Search names and fields"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
        <select aria-label="Type" value={type} onChange={(event) => setType(event.currentTarget.value)}>
          <option value="">All types</option>
          {[...types].map(([name, count]) => (
            <option key={name} value={name}>
              {name} ({count.toLocaleString("en")})
            </option>
          ))}
        </select>
      </div>
      <div class="bar">
        {CHANGES.map((kind, index) => (
          <button
            key={kind}
            type="button"
            class={`grow compare-${kind}`}
            aria-pressed={kind === change}
            onClick={() => setChange(kind === change ? undefined : kind)}
          >
            {groups[index].length.toLocaleString("en")} {kind}
          </button>
        ))}
      </div>
      {shown.length === 0 ? (
        <p class="empty">No difference matches.</p>
      ) : (
        <VirtualItems
          label="Differences"
          role="listbox"
          items={shown}
          height={46}
          {...ROW_ITEMS}
          arrangement={shown}
          draw={drawRow}
          selected={selected}
          onSelect={(some) =>
            onChoose((some.findLast((row) => row !== chosen) ?? some[0]) as DifferenceRow | undefined)
          }
        />
      )}
      <p class="count muted" role="status">
        {shown.length < rows.length && `${shown.length.toLocaleString("en")} of `}
        {countText(rows.length, "difference")}
      </p>
    </div>
  );
}

function drawRow({ kind: change, name, type, summary, containerPath, file }: DifferenceRow): VNode {
  return (
    <div class="compare-row">
      <span class="clip" title={name}>
        {name || type}
      </span>
      <span class={`compare-${change}`}>{change}</span>
      <span class="clip muted">
        {type} · {summary || containerPath || file}
      </span>
    </div>
  );
}
