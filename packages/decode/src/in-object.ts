import { isTextFile, locateError, UnityError, type UnityObject } from "@unity-asset-kit/core";

/** Lookups give `undefined` for what is not there, and plain JavaScript passes that on unseen. */
export function checkObject(object: UnityObject<unknown>): void {
  if (typeof object?.read === "function") return;
  const given =
    object === undefined ? "undefined; the lookup or pointer found nothing" : "something else, such as its value";
  throw new UnityError("INVALID_ARGUMENT", `an object of an environment is wanted, but this is ${given}`);
}

/** Runs a decoder, and names the file and the object in its failures. */
export function inObject<Result>(object: UnityObject<unknown>, decode: () => Result): Result {
  checkObject(object);
  try {
    if (isTextFile(object.file)) {
      throw new UnityError(
        "UNSUPPORTED",
        "only the objects of binary files are decoded; read() gives this one's fields",
      );
    }
    return decode();
  } catch (error) {
    throw nameObjectIn(error, object);
  }
}

export function nameObjectIn(error: unknown, object: UnityObject<unknown>): unknown {
  // Reading the object names it already.
  const place = `${object.key} (${object.type})`;
  return error instanceof UnityError && error.message.startsWith(place) ? error : locateError(error, place);
}
