import { decodeTextHead, hasSignature } from "@unity-asset-kit/core";
import { EMIP_MAGIC } from "./emip";
import { findHeading } from "./string-table-csv";
import { isPo, isPoTable } from "./string-table-po";

/** `object-dump` is this library's own JSON. `uabea-json` has no mark, so it is any other JSON object. */
export type EditFormat = "emip" | "uabe-text" | "uabea-json" | "object-dump" | "text-edits" | "string-table" | "mod";

const SAMPLE_SIZE = 1 << 16;

/** Recognises an edit file by its content. A wrong encoding is tolerated, so that the file's reader can report it. */
export function detectEditFormat(bytes: Uint8Array): EditFormat | undefined {
  if (hasSignature(bytes, EMIP_MAGIC)) return "emip";
  const head = decodeTextHead(bytes, SAMPLE_SIZE).trimStart();
  if (/^[01] \S[^\r\n]* Base[ \t]*([\r\n]|$)/.test(head)) return "uabe-text";
  if (head[0] === "{") {
    const [, name] = /"format"\s*:\s*"unity-asset-kit\\?\/(\w+)"/.exec(head) ?? [];
    if (name === undefined) return "uabea-json";
    if (name === "mod") return "mod";
    return name === "strings" ? "string-table" : name === "object" ? "object-dump" : undefined;
  }
  if (head[0] === "[" && /"format"\s*:\s*"unity-asset-kit\\?\/object"/.test(head)) return "object-dump";
  if (head[0] === "[" && /^\[\s*\]\s*$|"(Current|New)English"/.test(head)) return "text-edits";
  if (isPo(head)) return isPoTable(head) ? "string-table" : undefined;
  // A table that lost a column is still known by the mark in its headings.
  return findHeading(head, /checksum \(unity-asset-kit\/strings /i.test(head) ? 2 : 0) && "string-table";
}
