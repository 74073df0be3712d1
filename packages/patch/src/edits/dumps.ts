// Reads the JSON that `dump` writes: one document, an array of them, or several in a row.

import { UnityError } from "@unity-asset-kit/core";
import { checkDump, fromJson, toJson } from "@unity-asset-kit/decode";
import type { Environment } from "@unity-asset-kit/environment";
import { decodeText } from "../formats";
import { parseJsonText } from "../formats/parse-json";
import { checkTarget, type Plan } from "./edit";
import type { EditFile } from "./edit-files";
import { reviveNumbers } from "./revive-numbers";

/** Dumps are parsed a second time to find repeated keys. That would be too slow for a longer dump. */
const LARGEST_RECHECKED = 1 << 22;

export function planDumps(env: Environment, file: EditFile, plan: Plan): void {
  const documents = [...splitDocuments(decodeText(file.read()))];
  if (documents.length === 0) throw new UnityError("INVALID_VALUE", "it is empty");
  for (const { text, line } of documents) {
    const place = documents.length > 1 ? `${file.label}:${line}` : file.label;
    let parsed: unknown;
    try {
      parsed = fromJson(text);
    } catch (error) {
      // The slower parser knows the line and the cause.
      plan.fail(place, syntaxFault(text, line) ?? error);
      continue;
    }
    const earlierEdits = plan.edits.length;
    plan.attempt(place, () => {
      if (!Array.isArray(parsed)) return planDump(env, parsed, place, plan);
      for (const [index, item] of parsed.entries()) {
        plan.attempt(`${place}[${index}]`, () => planDump(env, item, `${place}[${index}]`, plan));
      }
    });
    const repeat =
      plan.edits.length > earlierEdits && text.length < LARGEST_RECHECKED ? syntaxFault(text, line) : undefined;
    if (repeat) plan.warn(file.label, { code: "AMBIGUOUS", message: `${repeat.message}. The last value is used` });
  }
}

/** For a file that must hold the dump of a single object. */
export function readOneDump(bytes: Uint8Array, source: string, plan: Plan): ReturnType<typeof checkDump> {
  const documents = [...splitDocuments(decodeText(bytes))];
  const dumps = documents.flatMap(({ text, line }) => {
    let parsed: unknown;
    try {
      parsed = fromJson(text);
    } catch (error) {
      throw syntaxFault(text, line) ?? error;
    }
    const repeat = text.length < LARGEST_RECHECKED ? syntaxFault(text, line) : undefined;
    if (repeat) plan.warn(source, { code: "AMBIGUOUS", message: `${repeat.message}. The last value is used` });
    return parsed;
  });
  if (dumps.length === 1) return checkDump(dumps[0]);
  const advice = "Apply it with applyEdits (unity-asset patch), which finds each of them";
  throw new UnityError("INVALID_VALUE", `the file holds the dumps of ${dumps.length} objects, not of one. ${advice}`);
}

/** Finds a syntax error with its line. In valid JSON, the only error is a key that repeats with another value. */
function syntaxFault(text: string, line: number): UnityError | undefined {
  try {
    parseJsonText(text, line);
    return undefined;
  } catch (error) {
    if (!(error instanceof UnityError)) throw error;
    return error.code === "LIMIT" ? undefined : error;
  }
}

function planDump(env: Environment, parsed: unknown, source: string, plan: Plan): void {
  const { key, type, name, value } = checkDump(parsed);
  const object = checkTarget(env.byKey(key), key, type);
  // A game update can give a path id to another object, so the name must agree too.
  if (object.name !== name && object.name !== value.m_Name) {
    const advice = `If that is the right object, set the dump's "name" to that name`;
    throw new UnityError("INVALID_VALUE", `${key} is named "${object.name}", not "${name}". ${advice}`);
  }
  if (toJson(value) === toJson(object.read())) return;
  reviveNumbers(object, value);
  plan.add(source, object, { kind: "value", value });
}

/** Splits wherever the outermost bracket closes. Any text left over is yielded too, so that the parser refuses it. */
function* splitDocuments(text: string): Generator<{ text: string; line: number }> {
  let [start, startLine, line, depth, inString] = [-1, 1, 1, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\n") line++;
    if (start < 0 && character.trim() !== "") [start, startLine] = [at, line];
    if (character === '"') inString = !inString;
    else if (inString) at += Number(character === "\\");
    else if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && --depth === 0) {
      yield { text: text.slice(start, at + 1), line: startLine };
      start = -1;
    }
  }
  if (start >= 0) yield { text: text.slice(start), line: startLine };
}
