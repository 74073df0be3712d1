import { disassembleSpirv } from "../../../packages/decode/src/shader/disassemble-spirv";
import { vulkanStages } from "../../../packages/decode/src/shader/vulkan-program";
import { SPIRV, smolV, vulkanProgram } from "../../samples/build-vulkan";
import type { Target } from "../target";

export const VULKAN_TARGETS: Target[] = [
  {
    name: "vulkan-programs",
    seeds: () =>
      [smolV("early"), smolV(0), smolV(1), SPIRV].flatMap((bytes) => [
        vulkanProgram(bytes),
        { bytes, wrap: vulkanProgram },
      ]),
    async run(input) {
      for (const { spirv } of vulkanStages(input)) await disassembleSpirv(spirv);
    },
  },
];
