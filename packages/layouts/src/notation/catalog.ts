import { UnityError } from "@unity-asset-kit/core";
import { parseDefinition } from "./parser";
import type { Definition } from "./syntax";

const HEADER = /^[ \t]*(class|struct|type) (\w+)/gm;

/** The definitions in some texts of the notation. Each is parsed when it is first asked for. */
export class Catalog {
  readonly classNames: string[] = [];
  private readonly entries = new Map<string, string | Definition>();
  private readonly fallback: Catalog | undefined;

  /** `fallback` supplies the names that `texts` do not define. */
  constructor(texts: readonly string[], fallback?: Catalog) {
    this.fallback = fallback;
    for (const text of texts) {
      const headers = [...text.matchAll(HEADER)];
      headers.forEach(({ 1: kind, 2: name, index }, position) => {
        if (this.entries.has(name)) throw new UnityError("INVALID_ARGUMENT", `layout ${name} is defined twice`);
        this.entries.set(name, text.slice(index, headers[position + 1]?.index));
        if (kind === "class") this.classNames.push(name);
      });
    }
  }

  /** The names of all definitions, in the order of the texts. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  find(name: string): Definition | undefined {
    const entry = this.entries.get(name);
    if (typeof entry !== "string") return entry ?? this.fallback?.find(name);
    const definition = parseDefinition(entry);
    this.entries.set(name, definition);
    return definition;
  }
}
