// Sorts the files of the `assemblies` option by what they are.

import { hasSignature } from "@unity-asset-kit/core";
import { isAssemblyName, isHashedWebName, isIl2cppBinaryName, isMetadataName, isWebDataName } from "../file-names";
import type { FileOpener } from "../files/file-opener";
import type { InputFile } from "../input/input-file";
import { type CodeReaders, headOf, isManagedDll } from "./il2cpp-files";

export interface GivenCode {
  dlls: InputFile[];
  metadata: InputFile[];
  /** WebGL data files, which have the metadata inside. */
  packed: InputFile[];
  binaries: InputFile[];
}

export function sortGivenCode(files: readonly InputFile[], opener: FileOpener, readers: CodeReaders): GivenCode {
  const given: GivenCode = { dlls: [], metadata: [], packed: [], binaries: [] };
  const unknown: InputFile[] = [];
  const addByName = (file: InputFile): boolean => {
    const { name } = file;
    if (isMetadataName(name)) given.metadata.push(file);
    else if (isIl2cppBinaryName(name)) given.binaries.push(file);
    else if (isAssemblyName(name)) given.dlls.push(file);
    else return false;
    return true;
  };
  for (const file of files) {
    if (addByName(file)) continue;
    const source = file.open();
    const head = headOf(source);
    if (isHashedWebName(file.name)) for (const list of [given.packed, given.binaries]) list.push(file);
    else if (readers.isIl2CppMetadata(head)) given.metadata.push(file);
    else if (isWebDataName(file.name) || hasSignature(head, "UnityWebData")) given.packed.push(file);
    else if (hasSignature(head, "PK")) for (const member of opener.zipMembers(file)) addByName(member);
    else if (hasSignature(head, "MZ")) (isManagedDll(source) ? given.dlls : given.binaries).push(file);
    else if (readers.mayBeIl2CppBinary(head)) given.binaries.push(file);
    else unknown.push(file);
  }
  // A compressed binary or a memory file has no signature. Without metadata, such a file is reported as a damaged DLL.
  (given.metadata.length + given.packed.length > 0 ? given.binaries : given.dlls).push(...unknown);
  return given;
}
