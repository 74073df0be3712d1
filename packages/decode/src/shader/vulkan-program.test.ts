import { expect, test } from "vitest";
import { SPIRV, smolV, vulkanProgram } from "../../../../tests/samples/build-vulkan";
import { disassembleSpirv } from "./disassemble-spirv";
import { vulkanStages } from "./vulkan-program";

test.each(["early", 0, 1] as const)("SMOL-V of variant %s is recognised and unpacked", (variant) => {
  expect(vulkanStages(vulkanProgram(smolV(variant)))).toEqual([{ name: "frag", spirv: SPIRV }]);
});

test("a stage that is not packed is taken as it is", () => {
  expect(vulkanStages(vulkanProgram(SPIRV))).toEqual([{ name: "frag", spirv: SPIRV }]);
});

test("a cut stage and an unknown version are refused", () => {
  expect(() => vulkanStages(vulkanProgram(smolV(1).subarray(0, -6)))).toThrow("holds 27 of 34 words");
  expect(() => vulkanStages(vulkanProgram(smolV(1).fill(2, 7, 8)))).toThrow("version 2 of SMOL-V");
});

test("the disassembler gives text, and refuses a cut module", async () => {
  expect(Buffer.from(await disassembleSpirv(SPIRV)).toString()).toContain("%7 = OpVectorShuffle %2 %6 %6 1 3");
  await expect(disassembleSpirv(SPIRV.subarray(0, -4))).rejects.toMatchObject({ code: "UNSUPPORTED" });
});
