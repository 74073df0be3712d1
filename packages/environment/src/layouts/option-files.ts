import { locateError } from "@unity-asset-kit/core";
import type { Disk } from "#disk";
import { fileFromData, type Input, isPath } from "../input/input";
import type { InputFile } from "../input/input-file";
import type { Warnings } from "../warnings";

/** The files that an option names. From a folder it takes the files whose names `inFolder` accepts. */
export async function optionFiles(
  disk: Disk,
  warnings: Warnings,
  label: string,
  given: Input | readonly Input[] | undefined,
  inFolder: (name: string) => boolean,
): Promise<InputFile[]> {
  const found: InputFile[] = [];
  try {
    for (const input of (Array.isArray(given) ? given : given === undefined ? [] : [given]) as Input[]) {
      if (!isPath(input)) {
        found.push(await fileFromData(input));
        continue;
      }
      const { isFolder, files } = disk.entry(input);
      const wanted = isFolder ? files.filter(({ name }) => inFolder(name)) : files;
      for (const file of wanted) found.push(file);
      if (wanted.length === 0) warnings.add({ code: "NOT_FOUND", message: `${label}: ${input} has no such file` });
    }
  } catch (error) {
    throw locateError(error, label);
  }
  return found;
}
