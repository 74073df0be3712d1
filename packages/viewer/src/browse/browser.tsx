import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { countText } from "../shared/wording";
import type { ListRequest } from "../worker/browse/lister";
import type { Row } from "../worker/row";
import { Grid } from "./grid";
import { Keys } from "./keys";
import { List } from "./list";
import { SearchBox } from "./search-box";
import { Tree } from "./tree";
import { useListing } from "./use-listing";
import type { Rows } from "./use-rows";
import type { Selection } from "./virtual-items";

const VIEWS = ["List", "Thumbnails", "Containers", "Hierarchy"] as const;

/** Further tabs, whose panels the caller draws. */
export interface MoreTabs {
  names: readonly string[];
  /** The tab to start with, in place of the list. */
  first: string | undefined;
  draw(view: string, showList: () => void): VNode;
}

interface Props extends Selection {
  moreTabs: MoreTabs;
  rows: Rows;
  /** Every row of `rows` but those of removed objects. */
  all: readonly Row[];
  types: ReadonlySet<string>;
}

export function Browser({ moreTabs, rows, all, types, selected, onSelect }: Props): VNode {
  const views = [...VIEWS, ...moreTabs.names];
  const [view, setView] = useState(moreTabs.first ?? "List");
  const [wish, setWish] = useState<Omit<ListRequest, "types">>({ search: "", fields: "ignore" });
  const request = useMemo(() => ({ ...wish, types: [...types] }), [wish, types]);
  const state = useListing(rows, request);
  const { listing, answered, error } = state;
  const shown = useMemo(
    () => Array.from(listing.slots, (slot) => rows.bySlot[slot]).filter((row) => row !== undefined),
    [listing, rows],
  );
  const matches = useMemo(
    () => listing.fields && new Map([...listing.fields.matches].map(([slot, match]) => [rows.bySlot[slot], match])),
    [listing, rows],
  );
  const filter = answered ? [answered.search, ...answered.types].join(" ").trim() : "";
  const selection = { selected, onSelect, arrangement: answered };

  const onTabKey = (event: KeyboardEvent, index: number): void => {
    const targets: Record<string, number> = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 };
    const next = event.key in targets && views.at(targets[event.key] % views.length);
    if (!next) return;
    event.preventDefault();
    setView(next);
    document.getElementById(`tab-${next}`)?.focus();
  };

  return (
    <section class="browser" aria-label="Browse">
      <div class="bar heading">
        <div role="tablist" aria-label="Views">
          {views.map((name, index) => (
            <button
              key={name}
              id={`tab-${name}`}
              type="button"
              role="tab"
              aria-selected={name === view}
              tabIndex={name === view ? 0 : -1}
              onClick={() => setView(name)}
              onKeyDown={(event) => onTabKey(event, index)}
            >
              {name}
            </button>
          ))}
        </div>
      </div>
      <SearchBox {...wish} state={state} onSearch={(search) => setWish({ ...wish, ...search })} />
      {moreTabs.draw(view, () => setView("List"))}
      <div class="view" role="tabpanel" aria-labelledby={`tab-${view}`} aria-busy={answered !== request} key={view}>
        {error !== undefined && (
          <p class="search error" role="alert">
            {error}
          </p>
        )}
        {view === "List" && (
          <List
            rows={shown}
            all={all}
            matches={matches}
            order={wish.order}
            onOrder={(order) => setWish({ ...wish, order })}
            {...selection}
          />
        )}
        {view === "Thumbnails" && <Grid rows={shown} {...selection} />}
        {(view === "Containers" || view === "Hierarchy") && (
          <Tree kind={view} rows={rows} slots={listing.slots} filter={filter} {...selection} />
        )}
      </div>
      <div class="bar count">
        <p class="muted grow clip" role="status" aria-label="Count">
          {shown.length < all.length && `${shown.length.toLocaleString("en")} of `}
          {countText(all.length, "object")}
          {selected.length > 1 && `, ${selected.length.toLocaleString("en")} selected`}
        </p>
        {answered !== request && <span class="muted awaited">Searching…</span>}
        {view === "List" && shown.length > 1 && (
          <button type="button" onClick={() => onSelect(shown)}>
            Select all
          </button>
        )}
        <Keys />
      </div>
    </section>
  );
}
