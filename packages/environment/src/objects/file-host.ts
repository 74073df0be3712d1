import { type FileSet, fileSetOf, type Scratch, type UnityFile } from "@unity-asset-kit/core";
import type { ContainerIndex } from "../container/container-index";
import type { Context } from "../context";
import type { EditLog } from "../edit-log";
import type { FileFinder } from "../files/file-finder";
import type { OpenFiles } from "../files/open-files";
import type { LayoutChooser } from "../layouts/layout-chooser";
import type { Projects } from "../projects/projects";
import type { ObjectHeads } from "./object-heads";

/** The parts of its environment that a file of objects works with. */
export interface FileHost extends FileSet {
  readonly context: Context;
  readonly files: OpenFiles;
  readonly finder: FileFinder;
  readonly projects: Projects;
  readonly layouts: LayoutChooser;
  readonly container: ContainerIndex;
  readonly edits: EditLog;
  readonly scratch: Scratch;
  readonly heads: ObjectHeads;
}

/** `undefined` for a file that was parsed by itself. */
export function hostOf(file: UnityFile | undefined): FileHost | undefined {
  const set = file && fileSetOf(file);
  return set?.isEnvironment ? (set as FileHost) : undefined;
}
