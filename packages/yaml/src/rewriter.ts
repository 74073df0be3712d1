import type { Fields } from "@unity-asset-kit/core";
import { type Emitter, isMapping, namesOf, type Slot } from "./emitter";
import type { Layout, Span } from "./parser";
import { keyOfField } from "./repeated-keys";
import { typingKey } from "./scalar-types";

/** A member's new text, and the index of the old member that it stands for. */
type Piece = [text: string, oldIndex?: number];

/** Makes a document's text for a new value, keeping the old text of everything that is unchanged. */
export class Rewriter {
  private readonly text: string;
  private readonly layouts: Map<unknown, Layout>;
  private readonly emitter: Emitter;

  constructor(text: string, layouts: Map<unknown, Layout>, emitter: Emitter) {
    this.text = text;
    this.layouts = layouts;
    this.emitter = emitter;
  }

  document(old: Fields, value: Fields): string {
    const layout = this.layouts.get(old) as Layout;
    const { spans } = layout;
    const members = this.join(this.fields(old, value, layout), layout);
    return this.text.slice(0, spans[0].start) + members + this.text.slice(spans[spans.length - 1].end);
  }

  private member(old: unknown, value: unknown, span: Span, slot: Slot): string {
    if (isSame(old, value)) return this.text.slice(span.start, span.end);
    const layout = this.layouts.get(old);
    const pieces = layout && this.members(old, value, layout, slot);
    if (!layout || !pieces) {
      const inBraces = slot.kind === "flow" || (layout?.indent === -1 && layout.spans.length > 0);
      return this.text.slice(span.start, span.valueStart) + this.emitter.value(value, slot, inBraces);
    }
    const { spans } = layout;
    const after = this.text.slice(spans[spans.length - 1].end, span.end);
    return this.text.slice(span.start, spans[0].start) + this.join(pieces, layout) + after;
  }

  /** The new text of each member, or `undefined` if the whole container has to be written again. */
  private members(old: unknown, value: unknown, layout: Layout, slot: Slot): Piece[] | undefined {
    const { spans, indent } = layout;
    if (spans.length === 0) return undefined;
    if (Array.isArray(old)) {
      return Array.isArray(value) && value.length > 0 && indent >= 0
        ? this.items(old, value, layout, slot.key)
        : undefined;
    }
    if (!isMapping(value)) return undefined;
    const count = namesOf(value).length;
    const sameKeys = count === spans.length && spans.every(({ name }) => has(value, name));
    return sameKeys || (indent >= 0 && count > 0) ? this.fields(old as Fields, value, layout, slot.indent) : undefined;
  }

  /** Old fields keep their order; a new one comes after the field that it follows in `value`. */
  private fields(old: Fields, value: Fields, layout: Layout, outerIndent: number = 0): Piece[] {
    const kind = layout.indent < 0 ? "flow" : "field";
    const indent = layout.indent < 0 ? outerIndent : layout.indent;
    const pieces: Piece[] = [];
    const added = new Map<string, Piece[]>();
    let run = pieces;
    for (const name of namesOf(value)) {
      if (Object.hasOwn(old, name)) {
        run = [];
        added.set(name, run);
      } else run.push([this.emitter.field(value, name, indent)]);
    }
    layout.spans.forEach((span, index) => {
      const { name } = span;
      const following = added.get(name);
      if (!following) return;
      const key = typingKey(keyOfField(name), value);
      const slot: Slot = { key, column: indent + span.valueStart - span.start, indent, kind };
      pieces.push([this.emitter.within(name, () => this.member(old[name], value[name], span, slot)), index]);
      for (const piece of following) pieces.push(piece);
    });
    return pieces;
  }

  /** Items that are the same at either end are matched first, so that an insertion or removal moves no other text. */
  private items(old: unknown[], value: unknown[], { spans, indent }: Layout, key: string): Piece[] {
    const shorter = Math.min(old.length, value.length);
    let head = 0;
    while (head < shorter && isSame(old[head], value[head])) head++;
    let tail = 0;
    while (head + tail < shorter && isSame(old[old.length - 1 - tail], value[value.length - 1 - tail])) tail++;
    const slot: Slot = { key, column: indent + 1, indent, kind: "item" };
    return Array.from(value, (item, i): Piece => {
      const inTail = i >= value.length - tail;
      if (!inTail && i >= old.length - tail) return [this.emitter.item(value, i, key, indent)];
      const index = inTail ? i + old.length - value.length : i;
      return [this.emitter.within(i, () => this.member(old[index], item, spans[index], slot)), index];
    });
  }

  /** Joins the members. An old member keeps the line break, comments or comma that stood before it. */
  private join(pieces: Piece[], { spans, indent }: Layout): string {
    let text = "";
    pieces.forEach(([piece, index], i) => {
      if (i > 0)
        text += index ? this.text.slice(spans[index - 1].end, spans[index].start) : this.emitter.newLine(indent);
      text += piece;
    });
    return text;
  }
}

function has(fields: Fields, name: string): boolean {
  return Object.hasOwn(fields, name) && fields[name] !== undefined;
}

function isSame(old: unknown, value: unknown): boolean {
  if (typeof old !== "object") return Object.is(old, value);
  if (Array.isArray(old)) {
    return Array.isArray(value) && old.length === value.length && old.every((item, i) => isSame(item, value[i]));
  }
  if (!isMapping(value)) return false;
  const names = Object.keys(old as Fields);
  if (names.length !== namesOf(value).length) return false;
  return names.every((name) => has(value, name) && isSame((old as Fields)[name], value[name]));
}
