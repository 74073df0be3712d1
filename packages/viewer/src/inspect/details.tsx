import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { library } from "../library";
import { Remedies, type Reopening } from "../open/remedies";
import { ObjectActions, Preview } from "../previews";
import { Failure } from "../previews/messages";
import { sizeText } from "../size-text";
import { useAnswer } from "../use-answer";
import type { Row } from "../worker/row";
import { FieldList } from "./field-list";
import { type Follow, ObjectLink } from "./object-link";

interface Props {
  row: Row;
  reopening: Reopening;
  onFollow: Follow;
  onEdited: () => void;
  onRead: () => void;
}

const UNPARSED =
  "To see the fields in $unparsed, open the game's whole folder, or give its code as assemblies (--assemblies): " +
  "its DLLs, or for an IL2CPP game its global-metadata.dat and its binary.";

/** One object: what it is, its preview, its fields, and what refers to it. */
export function Details({ row: listed, reopening, onFollow, onEdited, onRead }: Props): VNode {
  // An edit may have changed its size.
  const row = useAnswer(() => library.row(listed.key), []).value ?? listed;
  const { value: fields, error } = useAnswer(() => library.fields(row.key), []);
  useEffect(() => {
    if (fields) onRead();
  }, [fields]);
  const isPartial = fields?.some(({ name }) => name === "$unparsed");
  const facts = {
    Type: row.type,
    Size: sizeText(row.size),
    "Path ID": row.pathId,
    File: row.file,
    Container: row.containerPath,
  };
  return (
    <div class="sheet">
      <dl class="facts">
        {Object.entries(facts).map(
          ([term, fact]) => fact && [<dt key={term}>{term}</dt>, <dd key={`${term}:`}>{fact}</dd>],
        )}
      </dl>
      <div class="bar">
        <ObjectActions row={listed} onEdited={onEdited} />
      </div>
      <Preview row={listed} />
      <section aria-label="Fields">
        <h3>Fields</h3>
        {fields && <FieldList objectKey={row.key} fields={fields} onFollow={onFollow} />}
        {error && <Failure message={error} />}
        {isPartial && <p class="muted">{UNPARSED}</p>}
        {(error || isPartial) && <Remedies messages={[error ?? UNPARSED]} {...reopening} />}
      </section>
      {(fields || error) && <Referrers objectKey={row.key} onFollow={onFollow} />}
    </div>
  );
}

function Referrers({ objectKey, onFollow }: { objectKey: string; onFollow: Follow }): VNode {
  const [insists, setInsists] = useState(false);
  const answer = useAnswer(() => library.referrers(objectKey, insists), [insists]);
  const { value, error } = answer;
  const isPutOff = "value" in answer && !value;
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
