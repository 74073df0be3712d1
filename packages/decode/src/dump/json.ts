// JSON that keeps what JSON.stringify loses. 64-bit integers, NaN and the infinities are written as strings. Only a
// field's type tells them from text, so parsing leaves them as strings for the code that has the type tree.

import { type ByteProducer, type ByteSink, decodeUtf8, fromBase64, messageOf, UnityError } from "@unity-asset-kit/core";
import { JsonWriter } from "./json-writer";

/** The last writer is reused, because it already has a buffer and the labels of the fields. */
let idleWriter: JsonWriter | undefined;

function writeAll(values: Iterable<unknown>, indent: string, ending: string, sink: ByteSink): void {
  const writer = idleWriter?.indent === indent ? idleWriter : new JsonWriter(indent);
  // A getter or the sink may write JSON too, and then needs a writer of its own.
  idleWriter = undefined;
  writer.sink = sink;
  for (const value of values) writer.write(value, ending);
  writer.flush();
  writer.sink = undefined;
  if (writer.isLean) idleWriter = writer;
}

/** The JSON of each value and a line break after it, in UTF-8. Without `indent` a value is one line. */
export function jsonText(values: Iterable<unknown>, indent: string): ByteProducer {
  return (sink) => writeAll(values, indent, "\n", sink);
}

export function toJson(value: unknown, indent: string = ""): string {
  let text = "";
  // The writer never splits a character between two parts, so each part can be decoded by itself.
  writeAll([value], indent, "", (bytes) => {
    text += decodeUtf8(bytes);
  });
  return text;
}

/** Parses JSON, with a `Uint8Array` for each `{"$base64": …}`. */
export function fromJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text.startsWith("\ufeff") ? text.slice(1) : text);
  } catch (cause) {
    throw new UnityError("INVALID_VALUE", `not valid JSON: ${messageOf(cause)}`, { cause });
  }
  return reviveBytes(value);
}

/** Uses an explicit stack, because a user's JSON may be nested deeply enough to overflow the call stack. */
function reviveBytes(value: unknown): unknown {
  const root = { value };
  const pending: Record<string, unknown>[] = [root];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    for (const key of Array.isArray(parent) ? parent.keys() : Object.keys(parent)) {
      const child = parent[key] as Record<string, unknown> | null;
      if (typeof child !== "object" || child === null) continue;
      if (typeof child.$base64 === "string" && Object.keys(child).length === 1) parent[key] = fromBase64(child.$base64);
      else pending.push(child);
    }
  }
  return root.value;
}
