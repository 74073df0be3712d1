import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { library } from "../calls/library";
import { Failure } from "../controls/messages";
import { Remedies, type Reopening } from "../open/remedies";
import { Preview } from "../previews";
import type { Row } from "../worker/row";
import { ObjectActions } from "./actions";
import { SubjectContext, useLiveAnswer } from "./editing";
import { FactList } from "./facts";
import { FieldList } from "./field-list";
import { HexView } from "./hex-view";
import { type Follow, ObjectLink } from "./object-link";

interface Props {
  row: Row;
  reopening: Reopening;
  onFollow: Follow;
  onRead: () => void;
}

const UNPARSED =
  "To see the fields in $unparsed, open the game's whole folder, or give its code as assemblies (--assemblies): " +
  "its DLLs, or for an IL2CPP game its global-metadata.dat and its binary.";

/** One object: what it is, its preview, its fields, and what refers to it. */
export function Details({ row: listed, reopening, onFollow, onRead }: Props): VNode {
  // An edit may have changed its name.
  const row = useLiveAnswer(() => library.row(listed.key), []).value ?? listed;
  const { value: lines, error } = useLiveAnswer(() => library.fields(row.key), []);
  const [showsBytes, setShowsBytes] = useState(false);
  useEffect(() => {
    if (lines) onRead();
  }, [lines]);
  const isPartial = lines?.some(({ name }) => name === "$unparsed");
  return (
    <div class="sheet">
      <FactList row={row} />
      <div class="bar">
        <ObjectActions row={listed} />
      </div>
      <Preview row={listed} />
      <section aria-label="Fields">
        <div class="bar field-heading">
          <h3 class="grow">Fields</h3>
          {!error && (
            <button type="button" aria-pressed={showsBytes} onClick={() => setShowsBytes(!showsBytes)}>
              Raw bytes
            </button>
          )}
        </div>
        <SubjectContext.Provider value={{ objectKey: row.key, name: row.name || row.type, onFollow }}>
          <div hidden={showsBytes}>{lines && <FieldList lines={lines} />}</div>
          {error && <Failure message={error} />}
          {isPartial && <p class="muted">{UNPARSED}</p>}
          {(error || isPartial) && <Remedies messages={[error ?? UNPARSED]} {...reopening} />}
          {(error || showsBytes) && <HexView place={{ path: [], label: "raw bytes" }} />}
        </SubjectContext.Provider>
      </section>
      {(lines || error) && <Referrers objectKey={row.key} onFollow={onFollow} />}
    </div>
  );
}

function Referrers({ objectKey, onFollow }: { objectKey: string; onFollow: Follow }): VNode {
  const [insists, setInsists] = useState(false);
  const answer = useLiveAnswer(() => library.referrers(objectKey, insists), [insists]);
  const { value, error } = answer;
  const isPutOff = "value" in answer && !value && !insists;
  return (
    <section aria-label="Referenced by">
      <h3>Referenced by</h3>
      {error && <p class="error">{error}</p>}
      {isPutOff && (
        <button type="button" onClick={() => setInsists(true)}>
          Search all objects
        </button>
      )}
      {!error && !isPutOff && !value?.total && (
        <p class="muted">{value ? "Nothing in the open files" : "Searching…"}</p>
      )}
      <ul class="referrers">
        {value?.first.map(({ from, field }) => (
          <li key={`${from.key} ${field}`}>
            <ObjectLink row={from} onFollow={onFollow} /> <span class="muted">{field}</span>
          </li>
        ))}
      </ul>
      {value && value.total > value.first.length && <p class="muted">and {value.total - value.first.length} more</p>}
    </section>
  );
}
