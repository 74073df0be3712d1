import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Browser } from "./browse/browser";
import { SelectionActions } from "./browse/selection-actions";
import { useShowObject } from "./changes/show-object";
import { Details } from "./inspect/details";
import type { Reopening } from "./open/remedies";
import { sizeText } from "./size-text";
import type { Row } from "./worker/row";

interface Props {
  rows: readonly Row[];
  reopening: Reopening;
  /** Reading an object may have added warnings. */
  onRead: () => void;
}

const MOST_STEPS_BACK = 100;

/** The objects of the open files on the left, and the selected ones on the right. */
export function Workspace({ rows, ...detailsProps }: Props): VNode {
  const [{ selected, earlier }, setState] = useState<{ selected: readonly Row[]; earlier: readonly Row[] }>({
    selected: [],
    earlier: [],
  });
  const select = (next: readonly Row[]): void =>
    setState(({ selected, earlier }) => {
      const leaves = selected.length === 1 && !(next.length === 1 && next[0].key === selected[0].key);
      return { selected: next, earlier: leaves ? [...earlier.slice(-MOST_STEPS_BACK), selected[0]] : earlier };
    });
  useShowObject((row) => select([row]));
  const goBack = (): void => setState({ selected: earlier.slice(-1), earlier: earlier.slice(0, -1) });
  const [first] = selected;

  return (
    <main class="workspace">
      <Browser rows={rows} selected={selected} onSelect={select} />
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
          <p class="empty">Select an object to look inside it.</p>
        )}
        {selected.length === 1 && (
          <Details key={first.key} row={first} onFollow={(row) => select([row])} {...detailsProps} />
        )}
        {selected.length > 1 && (
          <div class="sheet">
            <p class="muted">{sizeText(selected.reduce((sum, { size }) => sum + size, 0))}, without streamed data</p>
            <div class="bar">
              <SelectionActions rows={selected} />
            </div>
          </div>
        )}
      </section>
    </main>
  );
}
