import {
  locateError,
  UnityError,
  type UnityErrorCode,
  type UnityObject,
  type WarningOptions,
} from "@unity-asset-kit/core";
import { decodeMesh, inObject } from "@unity-asset-kit/decode";
import { checkLayout, fitModel, meshValue, readModel } from "@unity-asset-kit/encode/mesh";
import { Followers, type FollowOptions } from "../dependents/followers";
import { inTransaction, runImport } from "../run-import";
import { followMesh } from "./follow-mesh";
import { slotsOf, usersOf } from "./mesh-users";

/** Reads the file, and returns a synchronous function that changes the objects and can run in a transaction. */
export async function prepareMesh(
  object: UnityObject,
  bytes: Uint8Array,
): Promise<(options: WarningOptions, follow: FollowOptions) => void> {
  inObject(object, () => {
    if (object.type !== "Mesh") throw new UnityError("INVALID_ARGUMENT", "a GLB or OBJ file goes into a Mesh");
    if (!(bytes instanceof Uint8Array)) throw new UnityError("INVALID_ARGUMENT", "the model must be a Uint8Array");
  });
  // Each object of the file may give the same notice.
  const notes = new Map<string, UnityErrorCode>();
  const model = await readModel(bytes, object.file.limits, (code, text) => notes.set(text, code)).catch((error) => {
    throw locateError(error, `${object.key} (${object.type})`);
  });
  return (options, follow) =>
    runImport(object, options, (notify) => {
      for (const [text, code] of notes) notify(code, text);
      const value = object.read();
      checkLayout(value);
      const old = decodeMesh(object);
      const followers = new Followers(follow, notify, "mesh");
      const users = usersOf(object, followers);
      const mesh = fitModel(model, old, slotsOf(object, value, users, followers), notify);
      inTransaction(object, () => {
        object.write(meshValue(mesh, value, object.file, notify));
        followMesh(object, old, mesh, users, followers);
      });
    });
}
