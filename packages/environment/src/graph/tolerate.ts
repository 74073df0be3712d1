import { orFault, UnityError, type UnityObject } from "@unity-asset-kit/core";
import { hostOf } from "../objects/file-host";

/** One unreadable object must not stop a graph, so its error becomes a warning. Outside an environment it is thrown. */
export function tolerate<Result>(object: UnityObject, action: () => Result): Result | undefined {
  const result = orFault(action);
  if (!(result instanceof UnityError)) return result;
  const context = hostOf(object.file)?.context;
  if (!context || context.options.strict) throw result;
  // A built game may have thousands of objects without a layout, and one remedy serves them all.
  if (result.code !== "NO_LAYOUT") context.warnings.add(result);
  else {
    const message = `the references of objects that have no layout are left out. The first of them is ${result.message}`;
    context.warnings.addOnce("graph without layout", { code: result.code, message });
  }
  return undefined;
}
