// Tells a translator where a string is used.

import {
  type Fields,
  isPointer,
  isYamlPointer,
  scriptNameOf,
  type UnityObject,
  unlessFaulty,
} from "@unity-asset-kit/core";
import { CONTEXT_COLUMNS, type StringRow } from "./string-row";

type Context = Pick<StringRow, (typeof CONTEXT_COLUMNS)[number]>;

/** Remembers the paths and key tables that the objects of one listing share. */
export class RowContexts {
  private readonly paths = new Map<UnityObject, string>();
  private readonly entryKeys = new Map<UnityObject, Map<string, string>>();

  /** Gives the rows of one object their context. What cannot be found out is left out. */
  addTo(rows: readonly StringRow[], object: UnityObject, value: Fields): void {
    if (rows.length === 0) return;
    const owner = follow(object, value.m_GameObject);
    const shared = { objectPath: owner ? this.pathOf(owner) : value.m_Name, scriptClass: scriptNameOf(object) };
    for (const row of rows) {
      const context: Context = { ...shared, ...(this.unityEntry(object, value, row) ?? i2Entry(value, row)) };
      for (const name of CONTEXT_COLUMNS)
        if (typeof context[name] === "string" && context[name]) row[name] = context[name];
    }
  }

  private pathOf(gameObject: UnityObject, depth: number = 0): string {
    const known = this.paths.get(gameObject);
    if (known !== undefined) return known;
    const { m_Name = "", m_Component } = unlessFaulty(() => gameObject.read()) ?? {};
    // The transform is the first component. Before Unity 5.5, each component is paired with its class id.
    const transform = follow(gameObject, Object.values(m_Component?.[0] ?? {}).at(-1));
    const father = transform && follow(transform, unlessFaulty(() => transform.read())?.m_Father);
    const parent = father && follow(father, unlessFaulty(() => father.read())?.m_GameObject);
    // A damaged file can make an object its own ancestor.
    const hasParent = parent && depth < gameObject.file.limits.depth;
    const path = hasParent ? `${this.pathOf(parent, depth + 1)}/${m_Name}` : String(m_Name);
    this.paths.set(gameObject, path);
    return path;
  }

  /** A StringTable of Unity Localization has ids, and the keys are in a table that all its languages share. */
  private unityEntry(object: UnityObject, value: Fields, { field }: StringRow): Context | undefined {
    const index = /^m_TableData\[(\d+)\]\.m_Localized(@|$)/.exec(field)?.[1];
    if (index === undefined) return undefined;
    const shared = follow(object, value.m_SharedData);
    if (shared && !this.entryKeys.has(shared)) {
      const entries = unlessFaulty(() => shared.read())?.m_Entries;
      const list: Fields[] = Array.isArray(entries) ? entries : [];
      this.entryKeys.set(shared, new Map(list.map((entry) => [String(entry?.m_Id), entry?.m_Key])));
    }
    const id = String(value.m_TableData[index].m_Id);
    const key = shared && this.entryKeys.get(shared)?.get(id);
    return { entryKey: key ?? `id ${id}`, entryLanguage: value.m_LocaleId?.m_Code };
  }
}

/** I2 Localization gives each term one text for each language of its source. Old versions have no `mSource`. */
function i2Entry(value: Fields, { field }: StringRow): Context | undefined {
  const match = /^(mSource\.)?mTerms\[(\d+)\]\.Languages(?:_Touch)?\[(\d+)\]/.exec(field);
  if (!match) return undefined;
  const source = match[1] ? value.mSource : value;
  const language = source.mLanguages?.[match[3]];
  return { entryKey: source.mTerms[match[2]].Term, entryLanguage: language?.Code || language?.Name };
}

function follow(from: UnityObject, pointer: unknown): UnityObject | undefined {
  return isPointer(pointer) || isYamlPointer(pointer) ? unlessFaulty(() => from.resolve(pointer)) : undefined;
}
