// Each object gets the first layout that fits it. Nothing is remembered from one object to the next, so a value never
// depends on what was read before it.

import { findPointers, measureValue, readField, readName, readValue } from "@unity-asset-kit/binary";
import {
  type ByteSource,
  type Fields,
  isNamedClass,
  isPointer,
  orFault,
  type PPtr,
  type Reference,
  structNode,
  UnityError,
} from "@unity-asset-kit/core";
import type { BinaryObjectView } from "../files/loaded-file";
import type { FileLayouts } from "./file-layouts";
import { type Layout, MONO_BEHAVIOUR } from "./layout";
import { misfitError, noLayoutError, warnOfHiddenPointers, warnOfOddity, warnOfUnparsed } from "./layout-messages";
import { NAMED_OBJECT } from "./leading-places";
import { checkPlausible } from "./plausibility";

const SCRIPT_FIELD = ["m_Script"];

/** The value shares no memory with `data`. */
export function readObject(
  layouts: FileLayouts,
  object: BinaryObjectView,
  data: Uint8Array | ByteSource,
  { deferBulk, packRows }: { deferBulk?: boolean; packRows?: boolean } = {},
): Fields {
  return firstFit(layouts, object, ({ tree, context, allowRest, doubt, source }, fault) => {
    const value = readValue(tree, data, context, { allowRest, deferBulk, packRows });
    if (doubt) layouts.sources.context.warnings.add({ code: "NO_LAYOUT", message: doubt });
    if (object.classId === MONO_BEHAVIOUR && value.$unparsed && source !== "embedded")
      warnOfUnparsed(layouts, object, fault && object.scriptClass(), fault);
    return value;
  });
}

export function referencesOf(
  layouts: FileLayouts,
  object: BinaryObjectView,
  data: Uint8Array | ByteSource,
  rootFieldsOnly: boolean,
): Reference[] {
  return firstFit(layouts, object, ({ tree, context, allowRest, doubt, source }, fault) => {
    const { references, hiddenBytes } = findPointers(tree, data, context, { allowRest, rootFieldsOnly });
    if (doubt) layouts.sources.context.warnings.add({ code: "NO_LAYOUT", message: doubt });
    if (hiddenBytes === 0) return references;
    if (object.classId === MONO_BEHAVIOUR && source !== "embedded")
      warnOfUnparsed(layouts, object, fault && object.scriptClass(), fault);
    warnOfHiddenPointers(layouts, object);
    return references;
  });
}

/** The layout that `readObject` follows, found without building the value. It throws when `readObject` would. */
export function layoutOf(layouts: FileLayouts, object: BinaryObjectView): Layout {
  return firstFit(layouts, object, (layout) => {
    const size = measureValue(layout.tree, object.source(), layout.context);
    if (size === object.byteSize || layout.allowRest) return layout;
    throw new UnityError("LAYOUT_MISMATCH", `the fields end at offset ${size} of ${object.byteSize}`);
  });
}

/** The object's layout. If none fits, this returns the best candidate instead of throwing. */
export function intendedLayout(layouts: FileLayouts, object: BinaryObjectView): Layout {
  const layout = orFault(() => layoutOf(layouts, object));
  if (!(layout instanceof UnityError)) return layout;
  const [best] = leadingLayouts(layouts, object);
  if (best) return best;
  throw layout;
}

/**
 * A value that was read without the game's code has the base fields and `$unparsed`. Such a value is written with the
 * base layout, although `layout` knows the script's fields now.
 */
export function layoutForValue(layouts: FileLayouts, layout: Layout, value: Fields): Layout {
  if (layout.source !== "assemblies" || value?.$unparsed === undefined) return layout;
  const names = Object.keys(value).filter((name) => name !== "$unparsed");
  const hasAll = ({ tree }: Layout): boolean => names.every((name) => tree.children.some((n) => n.name === name));
  return layouts.ofClass(MONO_BEHAVIOUR).find(hasAll) ?? layout;
}

export function nameOf(layouts: FileLayouts, object: BinaryObjectView): string {
  const name = leadingField(layouts, object, ({ tree, context }) => readName(tree, object.source(), context));
  if (name !== undefined) return name;
  const { classId, file } = object;
  return isNamedClass(classId) && !file.isEditorFile ? readName(NAMED_OBJECT, object.source(), layouts.context) : "";
}

/**
 * The `m_Script` of a MonoBehaviour. Choosing a layout needs the script, so this uses the first layout that has the
 * field.
 */
export function scriptPointerOf(layouts: FileLayouts, object: BinaryObjectView): PPtr | undefined {
  return leadingPointerOf(layouts, object, SCRIPT_FIELD);
}

/** A pointer among an object's first fields, read by the first layout that has it. */
export function leadingPointerOf(
  layouts: FileLayouts,
  object: BinaryObjectView,
  path: readonly string[],
): PPtr | undefined {
  for (const { tree, context } of leadingLayouts(layouts, object)) {
    const pointer = orFault(() => readField(tree, object.source(), context, path));
    if (isPointer(pointer)) return pointer;
  }
  return undefined;
}

/** Reads a field at the start of an object. The whole object is walked only if the layouts disagree on the value. */
function leadingField(
  layouts: FileLayouts,
  object: BinaryObjectView,
  read: (layout: Layout) => string,
): string | undefined {
  const values = leadingLayouts(layouts, object).map((layout) => orFault(() => read(layout)));
  const [first] = values;
  if (!(first instanceof UnityError) && values.every((value) => value === first)) return first;
  const chosen = orFault(() => layoutOf(layouts, object));
  if (!(chosen instanceof UnityError)) return read(chosen);
  if (first instanceof UnityError) throw first;
  return first;
}

/** The layouts that may describe the start of an object. Assemblies only add to its end. */
function leadingLayouts(layouts: FileLayouts, object: BinaryObjectView): Layout[] {
  const embedded = embeddedLayout(layouts, object);
  if (embedded) return [embedded];
  const ofType = layouts.ofType(object.entry.type);
  return ofType.length === 0 ? layouts.ofClass(object.classId) : ofType.concat(layouts.ofClass(object.classId));
}

function embeddedLayout(layouts: FileLayouts, { entry }: BinaryObjectView): Layout | undefined {
  const tree = entry.type.tree();
  return tree && { tree, source: "embedded", context: layouts.context };
}

/** Tries the layouts in order. `attempt` throws if one does not fit, and gets the error of the best one that failed. */
function firstFit<Result>(
  layouts: FileLayouts,
  object: BinaryObjectView,
  attempt: (layout: Layout, fault?: UnityError) => Result,
): Result {
  const embedded = embeddedLayout(layouts, object);
  let fault: UnityError | undefined;
  let failed = embedded;
  if (embedded) {
    const result = orFault(() => attempt(embedded));
    if (!(result instanceof UnityError)) return result;
    fault = result;
  }
  const attemptPlausible = (layout: Layout, earlier?: UnityError): Result => {
    const oddity = layout.scrutiny && checkPlausible(layout, object);
    const result = attempt(layout, earlier);
    if (oddity) warnOfOddity(layouts, object, oddity);
    return result;
  };
  for (const source of OTHER_SOURCES) {
    for (const layout of source(layouts, object, embedded)) {
      const result = layout instanceof UnityError ? layout : orFault(() => attemptPlausible(layout, fault));
      if (!(result instanceof UnityError)) return result;
      fault ??= result;
      if (!(layout instanceof UnityError)) failed ??= layout;
    }
  }
  throw failed && fault ? misfitError(layouts, object, failed, fault) : noLayoutError(layouts, object);
}

type Source = (
  layouts: FileLayouts,
  object: BinaryObjectView,
  embedded: Layout | undefined,
) => readonly (Layout | UnityError)[];

/** A later source is not looked at unless the earlier ones fail. An error stands for a script that has no layout. */
const OTHER_SOURCES: readonly Source[] = [
  (layouts, { entry }) => layouts.ofType(entry.type),
  (layouts, object) => {
    const script = object.classId === MONO_BEHAVIOUR && layouts.assemblies && object.scriptClass();
    return script ? [layouts.ofScript(script)] : [];
  },
  // An embedded script tree may end before the object does. If it runs past the end, the object is damaged, and falling
  // back to the base fields would hide that.
  (layouts, { classId }, embedded) =>
    embedded && classId === MONO_BEHAVIOUR ? [{ ...embedded, allowRest: true }] : layouts.firstOfClass(classId),
  (layouts, { classId }, embedded) => (embedded && classId === MONO_BEHAVIOUR ? [] : layouts.ofClass(classId).slice(1)),
  (layouts, { classId }, embedded) => (embedded ? [] : layouts.fallbacksOfClass(classId)),
  // An object of no bytes has no fields, so it can be read although nothing describes its class.
  (layouts, { classId, byteSize, type }, embedded) =>
    byteSize === 0 && !embedded && type === `Class${classId}` && layouts.ofClass(classId).length === 0
      ? [{ tree: structNode(type, "Base", []), source: "builtin", context: layouts.context }]
      : [],
];
