import { checkLimit, type Limits, UnityError } from "@unity-asset-kit/core";
import { Scanner } from "./scanner";

/** One document, found without parsing its body. */
export interface Document {
  /** The text from the document's header line up to the next header line. */
  text: string;
  /** Where it starts in the text that the file was opened with. */
  offset: number;
  /** False for a `.meta` file. */
  hasHeader: boolean;
  classId: number;
  pathId: bigint;
  stripped: boolean;
}

const HEADER = /--- +!u!(-?\d{1,10}) +&(-?\d{1,20})( +stripped)?[ \t]*(?:\r?\n|\r?$)/y;
const PREAMBLE_LINE = /\ufeff+|[%#][^\n]*\n?|[ \t\r]*(?:\n|$)/y;

function headerAt(text: string, offset: number): Omit<Document, "text"> | undefined {
  HEADER.lastIndex = offset;
  const match = HEADER.exec(text);
  if (!match) return undefined;
  return { offset, hasHeader: true, classId: Number(match[1]), pathId: BigInt(match[2]), stripped: !!match[3] };
}

/** Splits a text into the directives at its top and its documents. Joined, they give the whole text again. */
export function splitDocuments(text: string, limits: Readonly<Limits>): { preamble: string; documents: Document[] } {
  const scanner: Scanner = new Scanner(text);
  if (text.includes("\0"))
    scanner.fail("the file has a zero byte, so it is not Unity YAML", text.indexOf("\0"), "NOT_UNITY");
  const conflict = text.includes("<<<<<<< ") ? text.search(/^<{7} /m) : -1;
  if (conflict >= 0) scanner.fail("a git merge conflict marker", conflict);
  const bareReturn = text.includes("\r") ? text.search(/\r[^\r\n]/) : -1;
  if (bareReturn >= 0) scanner.fail("a line ends in a carriage return alone. Use LF or CRLF", bareReturn);

  let offset = 0;
  for (PREAMBLE_LINE.lastIndex = 0; offset < text.length && PREAMBLE_LINE.test(text); )
    offset = PREAMBLE_LINE.lastIndex;
  const preamble = text.slice(0, offset);
  const documents: Document[] = [];
  if (offset === text.length) {
    if (!preamble.includes("%YAML"))
      throw new UnityError("NOT_UNITY", "the file is empty. To start a new file, use createYaml()");
  } else if (!text.startsWith("---", offset)) {
    if (preamble.includes("%TAG") || text.includes("\n--- ", offset))
      scanner.fail('expected "--- !u!<class> &<id>"', offset);
    documents.push({ text: text.slice(offset), offset, hasHeader: false, classId: 0, pathId: 0n, stripped: false });
  } else {
    const ids = new Set<bigint>();
    while (offset < text.length) {
      const header = headerAt(text, offset) ?? scanner.fail('expected "--- !u!<class> &<id>"', offset);
      if (ids.has(header.pathId)) scanner.fail(`a second document with the id ${header.pathId}`, offset);
      checkLimit(limits, "objects", ids.add(header.pathId).size, "the object count");
      const end = text.indexOf("\n---", offset) + 1 || text.length;
      documents.push(Object.assign(header, { text: text.slice(offset, end) }));
      offset = end;
    }
  }
  return { preamble, documents };
}
