// A Vulkan program is a word of flags, a table with the offset and size of each stage, and then the stages.

import { ByteReader, bufferSource, UnityError } from "@unity-asset-kit/core";
import { SMOL_V_MAGIC, SPIR_V_HEADER_WORDS, SPIR_V_MAGIC, unpackSmolV } from "./smol-v";

/** Unity's kinds of stage: vertex, fragment, hull, domain, geometry and, from 2019.3, ray tracing. */
const MOST_STAGES = 6;
const ENTRY_POINT = 15;
/** By SPIR-V's execution model, with the file suffixes that glslang uses. */
const STAGE_NAMES: readonly string[] = ["vert", "tesc", "tese", "geom", "frag", "comp"];

export interface VulkanStage {
  /** Such as `vert`. No two stages of a program have the same name. */
  name: string;
  spirv: Uint8Array;
}

export function vulkanStages(program: Uint8Array): VulkanStage[] {
  const table = new ByteReader(program, true);
  table.skip(4);
  const stages: VulkanStage[] = [];
  // The table does not state its length, but it cannot reach into a stage.
  let tableEnd = program.length;
  for (let slot = 0; slot < MOST_STAGES && 12 + 8 * slot <= tableEnd; slot++) {
    const [offset, size] = [table.u32(), table.u32()];
    if (size === 0) continue;
    tableEnd = Math.min(tableEnd, offset);
    const spirv = spirvOf(bufferSource(program).read(offset, size));
    const name = STAGE_NAMES[executionModel(spirv)];
    stages.push({ name: name && stages.every((stage) => stage.name !== name) ? name : `stage${slot}`, spirv });
  }
  if (stages.length === 0) throw new UnityError("CORRUPT", "its table lists no stage");
  return stages;
}

function spirvOf(stage: Uint8Array): Uint8Array {
  const magic = new ByteReader(stage, true).u32();
  if (magic === SMOL_V_MAGIC) return unpackSmolV(stage);
  if (magic === SPIR_V_MAGIC) return new Uint8Array(stage);
  throw new UnityError("UNSUPPORTED", "one of its stages is neither SMOL-V nor SPIR-V");
}

function executionModel(spirv: Uint8Array): number {
  const reader = new ByteReader(spirv, true);
  reader.skip(4 * SPIR_V_HEADER_WORDS);
  while (reader.remaining > 0) {
    const [opcode, length] = [reader.u16(), reader.u16()];
    if (opcode === ENTRY_POINT) return reader.u32();
    if (length === 0) break;
    reader.skip(4 * (length - 1));
  }
  throw new UnityError("CORRUPT", "one of its stages has no entry point");
}
