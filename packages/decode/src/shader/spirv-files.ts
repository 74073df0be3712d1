import { checkLimit, UnityError, type UnityObject, type WarningOptions } from "@unity-asset-kit/core";
import type { ExportedFile } from "../exported-file";
import { inObject } from "../in-object";
import { vulkanStages } from "./vulkan-program";

/** A `.spv` file for each stage of the `.vulkan` files among `files`. A program that cannot be read gives a warning. */
export async function spirvFiles(
  shader: UnityObject,
  files: readonly ExportedFile[],
  { spirvText, onWarning }: WarningOptions & { spirvText?: boolean },
): Promise<ExportedFile[]> {
  const made: ExportedFile[] = [];
  const warn = (what: string, error: unknown): void => {
    if (!(error instanceof UnityError) || error.code === "LIMIT") throw error;
    const message = `${shader.file.path}: ${shader.type} ${shader.pathId}: ${what}: ${error.message}`;
    onWarning?.({ code: error.code, message });
  };
  let size = 0;
  const add = (name: string, extension: string, data: Uint8Array): void => {
    size += data.length;
    inObject(shader, () => checkLimit(shader.file.limits, "decompressedBytes", size, "the size of its SPIR-V files"));
    made.push({ name, extension, data });
  };
  for (const program of files.filter(({ extension }) => extension === "vulkan")) {
    try {
      for (const { name, spirv } of vulkanStages(program.data)) add(`${program.name}.${name}`, "spv", spirv);
    } catch (error) {
      warn(`${program.name}.vulkan was not unpacked`, error);
    }
  }
  if (!spirvText || made.length === 0) return made;
  const { disassembleSpirv } = await import("./disassemble-spirv");
  for (const { name, data } of [...made]) {
    try {
      add(name, "spvasm", await disassembleSpirv(data));
    } catch (error) {
      warn(`${name}.spv was not disassembled`, error);
    }
  }
  return made;
}
