// Applies the records of a UABE mod package.

import { baseName, UnityError, type UnityFile } from "@unity-asset-kit/core";
import type { Environment, FileNode } from "@unity-asset-kit/environment";
import type { Emip, EmipMemberEdit, EmipObjectEdit } from "../formats";
import { describe, type Plan } from "./edit";

const MONO_BEHAVIOUR = 114;

export function planEmip(env: Environment, emip: Emip, source: string, plan: Plan): void {
  const nodes = env.inputs.flatMap(descend);
  for (const file of emip.files) {
    plan.attempt(source, () => {
      if (file.kind === "resource") throw unsupported(`rewrites the resource file ${file.path}`);
      const fits = (node: FileNode): boolean => (file.kind === "bundle" ? node.kind.startsWith("Unity") : !!node.file);
      const node = findNode(nodes.filter(fits), file.path);
      if (file.kind === "serialized") planObjects(env, node, file.edits, source, plan);
      else planMembers(env, node, file.edits, source, plan);
    });
  }
}

const descend = (node: FileNode): FileNode[] => [node, ...node.members.flatMap(descend)];

const unsupported = (what: string): UnityError =>
  new UnityError("UNSUPPORTED", `it ${what}. Only the records that write and remove objects can be applied`);

/** `path` is from the machine of the package's author, so this picks the file whose path shares the longest ending. */
function findNode(nodes: readonly FileNode[], path: string): FileNode {
  const namesOf = (text: string): string[] => text.toLowerCase().split(/[\\/]/).reverse();
  const wanted = namesOf(path);
  const ranked = nodes.map((node) => {
    const names = namesOf(node.path);
    const differing = names.findIndex((name, i) => name !== wanted[i]);
    return { node, score: differing < 0 ? names.length + 0.5 : differing };
  });
  const [best, next] = ranked.sort((a, b) => b.score - a.score);
  if (!best?.score) throw new UnityError("NOT_FOUND", `it edits ${path}, which is not in the input`);
  if (next?.score !== best.score) return best.node;
  throw new UnityError(
    "AMBIGUOUS",
    `${path} fits both ${best.node.path} and ${next.node.path}. Patch one of them at a time`,
  );
}

function planMembers(env: Environment, bundle: FileNode, edits: EmipMemberEdit[], source: string, plan: Plan): void {
  for (const edit of edits) {
    plan.attempt(source, () => {
      const isRenamed = edit.newName !== "" && edit.newName !== edit.name;
      if (isRenamed || (edit.action !== "objects" && edit.action !== "members")) {
        throw unsupported(`replaces, renames or removes ${edit.name} in ${bundle.path}`);
      }
      const member = bundle.members.find(({ name }) => baseName(name) === baseName(edit.name));
      if (!member) throw new UnityError("NOT_FOUND", `it edits ${edit.name}, which is not in ${bundle.path}`);
      if (edit.action === "objects") planObjects(env, member, edit.edits, source, plan);
      else planMembers(env, member, edit.edits, source, plan);
    });
  }
}

function planObjects(env: Environment, node: FileNode, edits: EmipObjectEdit[], source: string, plan: Plan): void {
  const { file } = node;
  if (!file) throw new UnityError("NOT_FOUND", `it edits objects of ${node.path}, which has none`);
  for (const edit of edits) plan.attempt(source, () => planObject(env, file, edit, source, plan));
}

function planObject(env: Environment, file: UnityFile, edit: EmipObjectEdit, source: string, plan: Plan): void {
  if (edit.action === "externals") {
    if (edit.externals.map(({ path }) => path).join("\0") === file.externals.join("\0")) return;
    throw unsupported(`changes the dependencies of ${file.path}`);
  }
  const object = env.object(edit.pathId, file);
  // Old files give each script a negative class id.
  const classId = edit.classId < 0 ? MONO_BEHAVIOUR : edit.classId;
  if (object && object.classId !== classId) {
    const reason = `it has class ${edit.classId} for ${describe(object)}`;
    throw new UnityError("INVALID_VALUE", `${reason}. It may be for another version of the game`);
  }
  if (edit.action === "write" && edit.preloadCount) {
    const message = `the preload list of path id ${edit.pathId} is not applied (${edit.preloadCount} listed). The game may load those objects later`;
    plan.warn(source, { code: "UNSUPPORTED", message });
  }
  if (edit.action === "remove") {
    if (!object) throw new UnityError("NOT_FOUND", `it removes path id ${edit.pathId}, which ${file.path} lacks`);
    plan.removals.set(object, source);
  } else if (object) plan.add(source, object, { kind: "raw", read: () => edit.data });
  else plan.additions.push({ source, file, pathId: edit.pathId, classId, data: edit.data });
}
