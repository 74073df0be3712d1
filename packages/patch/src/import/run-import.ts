import { fileSetOf, type UnityErrorCode, type UnityObject, type WarningOptions } from "@unity-asset-kit/core";
import { inObject } from "@unity-asset-kit/decode";
import type { Notify } from "@unity-asset-kit/encode";

/** Puts the object's key before errors and warnings. Warnings are passed on only once the import has succeeded. */
export function runImport(object: UnityObject<unknown>, options: WarningOptions, work: (notify: Notify) => void): void {
  const notices: { code: UnityErrorCode; message: string }[] = [];
  inObject(object, () =>
    work((code, text) => notices.push({ code, message: `${object.key} (${object.type}): ${text}` })),
  );
  for (const notice of notices) options.onWarning?.(notice);
}

/** For an import of several steps, so that a failure of a later one undoes the earlier ones. */
export function inTransaction({ file }: UnityObject<unknown>, work: () => void): void {
  const files = fileSetOf(file);
  if (files.transaction) files.transaction(work);
  else work();
}
