import { isTextFile, locateError, UnityError, type UnityObject } from "@unity-asset-kit/core";

/** A failed lookup returns `undefined`, and plain JavaScript lets that reach a decoder unnoticed. */
export function checkObject(object: UnityObject<unknown>): void {
  if (typeof object?.read === "function") return;
  const given =
    object === undefined ? "undefined. The lookup or pointer found nothing" : "something else, such as its value";
  throw new UnityError("INVALID_ARGUMENT", `expected an object of an environment, but got ${given}`);
}

/** Runs a decoder, and adds the object's key and class to the message of any error. */
export function inObject<Result>(object: UnityObject<unknown>, decode: () => Result): Result {
  checkObject(object);
  try {
    if (isTextFile(object.file)) {
      throw new UnityError(
        "UNSUPPORTED",
        "only the objects of binary files are decoded. Use read() to get the fields of this YAML object",
      );
    }
    return decode();
  } catch (error) {
    throw nameObjectIn(error, object);
  }
}

export function nameObjectIn(error: unknown, object: UnityObject<unknown>): unknown {
  // An error from `read()` already names the object.
  const place = `${object.key} (${object.type})`;
  return error instanceof UnityError && error.message.startsWith(place) ? error : locateError(error, place);
}
