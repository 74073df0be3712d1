import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { useShortcut } from "../controls/use-shortcut";
import { insideFields, parseSearch, readsFields } from "../shared/search-terms";
import { countText, figure } from "../shared/wording";
import type { FieldReport, ListRequest } from "../worker/browse/lister";
import { HelpDialog } from "./help-dialog";
import type { ListingState } from "./use-listing";

export type Search = Pick<ListRequest, "search" | "fields">;

interface Props extends Search {
  state: ListingState;
  onSearch: (search: Search) => void;
}

const SYNTAX = [
  ["door", "Part of a name, type, script class or container path. Also a whole path ID, address or label."],
  ["icon*", "A glob for the whole of a name, type, class, path, address or label. * is any text, and ? is one letter."],
  ["name:logo*", "Only the object's own name."],
  ["type:Sprite,Mesh", "The type."],
  ["path:assets/ui/*", "The container path."],
  ["script:TextMesh*", "The class of a MonoBehaviour."],
  ["address:Hero*", "An Addressables address."],
  ["label:icons", "An Addressables label."],
  ["id:42", "The path ID."],
  ["file:level0", "Part of the path of a file or bundle."],
  ["is:changed", "The objects that you have changed or added."],
  ['text:"Game Over"', "Text inside any field. Press Enter to start, since this reads the objects."],
  ["where:m_IsActive=0", "The value of one field. Press Enter to start."],
] as const;

export function SearchBox({ search, fields, state, onSearch }: Props): VNode {
  const box = useRef<HTMLInputElement>(null);
  const help = useRef<HTMLDialogElement>(null);
  useShortcut("/", () => {
    // A tab that fills the window hides this box, and has its own.
    const shown = document.querySelector<HTMLInputElement>(".wide-view:not([hidden]) [type=search]") ?? box.current;
    shown?.focus();
    shown?.select();
  });
  const terms = parseSearch(search);
  const isDeep = readsFields(terms);
  const isReading = fields === "read" && (state.progress !== undefined || state.answered?.fields !== "read");
  const report = fields === "ignore" ? undefined : state.listing.fields;
  const mayRead = isDeep ? !isReading && !(report && report.done === report.total) : terms.words.length > 0;
  const read = (): void => onSearch({ search: isDeep ? search : insideFields(search), fields: "read" });
  const stop = (): void => onSearch({ search, fields: "stop" });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === "Enter" && mayRead && (isDeep || event.shiftKey)) read();
    else if (event.key === "Escape" && isReading) stop();
    else if (event.key === "Enter" || event.key === "ArrowDown")
      document.querySelector<HTMLElement>(".view:not([hidden]) .items")?.focus();
    else return;
    event.preventDefault();
  };
  return (
    <search class="search">
      <div class="bar">
        <input
          ref={box}
          class="grow"
          type="search"
          aria-label="Search"
          placeholder='Search: door, icon*, script:Player, text:"Game Over"'
          spellcheck={false}
          value={search}
          onInput={(event) => onSearch({ search: event.currentTarget.value, fields: "ignore" })}
          onKeyDown={onKeyDown}
        />
        {(isDeep || mayRead) && (
          <button
            type="button"
            aria-disabled={!isReading && !mayRead}
            onClick={() => (isReading ? stop() : mayRead && read())}
          >
            {isReading ? "Stop" : "Search inside fields"}
          </button>
        )}
        <button type="button" aria-haspopup="dialog" onClick={() => help.current?.showModal()}>
          Syntax
        </button>
      </div>
      {isReading && (
        <p class="bar muted">
          <progress aria-label="Reading fields" value={state.progress?.done ?? 0} max={state.progress?.total ?? 1} />
          {state.progress
            ? `Read ${figure(state.progress.done)} of ${figure(state.progress.total)} objects`
            : "Reading…"}
        </p>
      )}
      {isDeep && fields === "ignore" && <p class="muted">Press Enter to search inside the objects below.</p>}
      {report && !isReading && <Outcome report={report} />}
      <HelpDialog dialog={help} title="Search syntax" sections={[["", SYNTAX]]}>
        An object must match every term. If a prefix is repeated, one of its values is enough. Letter case does not
        matter, and quotes keep words together.
      </HelpDialog>
    </search>
  );
}

function Outcome({ report: { done, total, unreadable, firstError, partial } }: { report: FieldReport }): VNode {
  return (
    <div role="status" aria-label="Search inside fields" class="muted">
      {done < total
        ? `Stopped after ${figure(done)} of ${figure(total)} objects.`
        : `Searched ${countText(total, "object")}.`}
      {partial > 0 && ` In ${figure(partial)} of them the script's fields are unknown, so matches may be missing.`}
      {unreadable > 0 && (
        <details>
          <summary>{figure(unreadable)} could not be read.</summary>
          The first error was: {firstError}
        </details>
      )}
    </div>
  );
}
