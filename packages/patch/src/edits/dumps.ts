// The JSON of `dump`: one document, an array of them, or several in a row.

import { UnityError } from "@unity-asset-kit/core";
import { checkDump, fromJson, toJson } from "@unity-asset-kit/decode";
import type { Environment } from "@unity-asset-kit/environment";
import { decodeText } from "../formats";
import { checkTarget, type Plan } from "./edit";
import type { EditFile } from "./edit-files";
import { reviveNumbers } from "./revive-numbers";

export function planDumps(env: Environment, file: EditFile, plan: Plan): void {
  const documents = [...splitDocuments(decodeText(file.read()))];
  if (documents.length === 0) throw new UnityError("INVALID_VALUE", "it is empty");
  for (const { text, line } of documents) {
    const place = documents.length > 1 ? `${file.label}:${line}` : file.label;
    plan.attempt(place, () => {
      const parsed = fromJson(text);
      if (!Array.isArray(parsed)) return planDump(env, parsed, place, plan);
      for (const [index, item] of parsed.entries()) {
        plan.attempt(`${place}[${index}]`, () => planDump(env, item, `${place}[${index}]`, plan));
      }
    });
  }
}

function planDump(env: Environment, parsed: unknown, source: string, plan: Plan): void {
  const { key, type, name, value } = checkDump(parsed);
  const object = checkTarget(env.byKey(key), key, type);
  // An update of a game gives its path ids to other objects.
  if (object.name !== name && object.name !== value.m_Name) {
    const advice = `if that is the right object, set the dump's "name" to it`;
    throw new UnityError("INVALID_VALUE", `${key} is named "${object.name}", not "${name}"; ${advice}`);
  }
  if (toJson(value) === toJson(object.read())) return;
  reviveNumbers(object, value);
  plan.add(source, object, { kind: "value", value });
}

/** Cuts where the outermost bracket closes. What is left over is a document too, for the parser to refuse. */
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
