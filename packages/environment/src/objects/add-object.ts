import { completeValue } from "@unity-asset-kit/binary";
import { type AddObjectOptions, classIdOf, type Fields, UnityError } from "@unity-asset-kit/core";
import { snapshotOfList } from "../edit-log";
import { MONO_BEHAVIOUR } from "../layouts/layout";
import { layoutForValue } from "../layouts/object-layout";
import { toPathId } from "../query/query";
import type { BinaryFile } from "./binary-file";
import { BinaryObject } from "./binary-object";
import { encodeObject, listReferences } from "./encode-object";
import { typeOfClass, typeOfScript } from "./new-type";
import { planContainerPath } from "./tables/edit-container";

/** Makes every check before it touches the file, so that a refusal changes nothing. */
export function addObject(file: BinaryFile, name: string, value: Fields, options: AddObjectOptions): BinaryObject {
  const classId = typeof name === "string" ? classIdOf(name) : undefined;
  if (classId === undefined)
    throw new UnityError("INVALID_ARGUMENT", `"${name}" is not a Unity class. Give a name such as "TextAsset"`);
  const pathId = choosePathId(file, options.pathId);
  const choice = classId === MONO_BEHAVIOUR ? typeOfScript(file, value?.m_Script) : typeOfClass(file, classId);
  const { type } = choice;
  const layout = value?.$unparsed?.length ? layoutForValue(file.layouts, choice.layout, value) : choice.layout;
  if (layout.allowRest && value?.$unparsed === undefined) {
    const advice = "Give assemblies (--assemblies), or give the fields' bytes as $unparsed";
    throw new UnityError("NO_LAYOUT", `the script's fields are not known. ${advice}`);
  }
  const encoded = encodeObject(classId, layout, completeValue(layout.tree, value));
  const { containerPath } = options;
  const enterPath = containerPath === undefined ? undefined : planContainerPath(file, containerPath, pathId, value);

  const object = new BinaryObject(file, { pathId, classId, type, offset: 0, size: 0 }, encoded.bytes);
  // The tables that list objects may refuse the new row, so they come first.
  enterPath?.();
  const { edits } = file.host;
  const { types, scripts } = file.tables;
  object.setRemoved(false);
  if (choice.isNew) {
    edits.beforeEdit(() => snapshotOfList(types));
    types.push(type);
  }
  if (choice.newScript) {
    edits.beforeEdit(() => snapshotOfList(scripts));
    scripts.push(choice.newScript);
  }
  if (choice.doubt) file.host.context.warnings.add({ code: "NO_LAYOUT", message: choice.doubt });
  listReferences(file, type, encoded);
  file.insert(object);
  return object;
}

function choosePathId(file: BinaryFile, wanted: bigint | number | undefined): bigint {
  const bits = file.pathIdBits;
  if (wanted === undefined) return file.unusedPathId();
  const pathId = toPathId(wanted);
  if (pathId === 0n || BigInt.asIntN(bits, pathId) !== pathId) {
    throw new UnityError(
      "INVALID_ARGUMENT",
      `a path id in this file must be a signed ${bits}-bit number other than 0, not ${pathId}`,
    );
  }
  if (file.object(pathId)) throw new UnityError("INVALID_ARGUMENT", `the path id ${pathId} is in use`);
  return pathId;
}
