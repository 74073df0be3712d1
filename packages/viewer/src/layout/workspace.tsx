import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Browser } from "../browse/browser";
import { SelectionActions } from "../browse/selection-actions";
import { TypeFilter } from "../browse/type-filter";
import { currentRows, useRows } from "../browse/use-rows";
import { useShowObject } from "../controls/show-object";
import { Splitter, usePaneSize } from "../controls/splitter";
import { Details } from "../inspect/details";
import type { Reopening } from "../open/remedies";
import type { Row } from "../worker/row";
import { wideTabs } from "./wide-tabs";

interface Props {
  rows: readonly Row[];
  reopening: Reopening;
  /** Reading an object may have added warnings. */
  onRead: () => void;
}

const MOST_STEPS_BACK = 100;

/** In a narrow window the details lie below the list. */
function useStacked(): boolean {
  const query = useMemo(() => matchMedia("(width < 960px)"), []);
  const [isStacked, setStacked] = useState(query.matches);
  useEffect(() => {
    query.onchange = () => setStacked(query.matches);
    return () => {
      query.onchange = null;
    };
  }, []);
  return isStacked;
}

const pixels = (size: number | undefined): string | undefined => (size === undefined ? undefined : `${size}px`);

/** The objects of the open files on the left, and the selected ones on the right. */
export function Workspace({ rows, ...detailsProps }: Props): VNode {
  const table = useRows(rows);
  const all = useMemo(() => table.bySlot.filter((row) => row !== undefined), [table]);
  const [types, setTypes] = useState<ReadonlySet<string>>(new Set());
  const isStacked = useStacked();
  const [typesWidth, setTypesWidth] = usePaneSize("types");
  const [detailsWidth, setDetailsWidth] = usePaneSize("details");
  const [detailsHeight, setDetailsHeight] = usePaneSize("stacked details");
  const [state, setState] = useState<{ selected: readonly Row[]; earlier: readonly Row[] }>({
    selected: [],
    earlier: [],
  });
  const selected = useMemo(() => currentRows(state.selected, table), [state, table]);
  const earlier = currentRows(state.earlier, table);
  const select = (next: readonly Row[]): void =>
    setState(({ selected, earlier }) => {
      const leaves = selected.length === 1 && !(next.length === 1 && next[0].key === selected[0].key);
      return { selected: next, earlier: leaves ? [...earlier.slice(-MOST_STEPS_BACK), selected[0]] : earlier };
    });
  useShowObject((row) => select([row]));
  const goBack = (): void => setState({ selected: earlier.slice(-1), earlier: earlier.slice(0, -1) });
  const [first] = selected;

  return (
    <main
      class={isStacked ? "workspace stacked" : "workspace"}
      style={{ "--types-size": pixels(typesWidth), "--details-size": pixels(isStacked ? detailsHeight : detailsWidth) }}
    >
      <TypeFilter rows={all} types={types} onChange={setTypes} />
      <Splitter label="Resize the types" orientation="vertical" pane="previous" min={100} onResize={setTypesWidth} />
      <Browser
        moreTabs={wideTabs(detailsProps.reopening.request)}
        rows={table}
        all={all}
        types={types}
        selected={selected}
        onSelect={select}
      />
      <Splitter
        label="Resize the details"
        orientation={isStacked ? "horizontal" : "vertical"}
        pane="next"
        min={isStacked ? 120 : 300}
        onResize={isStacked ? setDetailsHeight : setDetailsWidth}
      />
      <section class="details" aria-label="Details">
        {first ? (
          <div class="bar heading">
            <button type="button" aria-label="Back" title="Back" disabled={earlier.length === 0} onClick={goBack}>
              ←
            </button>
            <h2 class="grow clip" tabIndex={-1}>
              {selected.length > 1 ? `${selected.length.toLocaleString("en")} objects` : first.name || first.type}
            </h2>
          </div>
        ) : (
          <p class="empty" tabIndex={-1}>
            Select an object to look inside it.
          </p>
        )}
        {selected.length === 1 && (
          <Details key={first.key} row={first} onFollow={(row) => select([row])} {...detailsProps} />
        )}
        {selected.length > 1 && <SelectionActions rows={selected} />}
      </section>
    </main>
  );
}
