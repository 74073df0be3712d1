import { decodeLz4 } from "@unity-asset-kit/compression";
import {
  checkLimit,
  concatBytes,
  encodeUtf8,
  type Fields,
  type Limits,
  safeName,
  type UnityErrorCode,
} from "@unity-asset-kit/core";
import type { ExportedFile } from "../exported-file";
import { checkFields } from "../field-kinds";
import { type Program, ProgramBlob, platformBlobs } from "./program-blob";
import { codeOf, platformName, platformRuns } from "./program-code";
import { PARSED_SHADER_FIELDS, STORED_SHADER_FIELDS } from "./shader-fields";
import { block, quoted, shaderLabLines } from "./shader-lab";

/** The `.shader` text of a Shader, followed by a file for each binary program. */
export function shaderFiles(
  name: string,
  shader: Fields,
  limits: Limits,
  warn: (code: UnityErrorCode, message: string) => void,
): ExportedFile[] {
  checkFields(shader, shader.m_ParsedForm ? PARSED_SHADER_FIELDS : STORED_SHADER_FIELDS);
  const programs = new ProgramListing(name, limits);
  const data = shader.m_ParsedForm ? parsedText(shader, programs) : storedText(shader, programs);
  if (programs.missing.size > 0) {
    const cause = `the shader holds no program for ${programs.missing.size} of its variants`;
    warn("NOT_FOUND", `${cause}. Each is marked with a comment in the .shader file`);
  }
  return [{ name, extension: "shader", data }, ...programs.files];
}

/** Lists each program once, however many passes and hardware tiers share it. */
class ProgramListing {
  readonly files: ExportedFile[] = [];
  /** The variants that a pass lists, but whose program is in no platform's blob. */
  readonly missing = new Set<string>();
  private readonly shaderName: string;
  private readonly listed = new Set<string>();
  private readonly limits: Limits;
  private spent: number = 0;

  constructor(shaderName: string, limits: Limits) {
    this.shaderName = shaderName;
    this.limits = limits;
  }

  /** Counts bytes against the limit. A small file could otherwise use the same bytes for any number of programs. */
  spend(bytes: number): void {
    this.spent += bytes;
    checkLimit(this.limits, "decompressedBytes", this.spent, "the size of its programs, unpacked and listed");
  }

  lines(label: string, read: () => Program): string[] {
    if (this.listed.has(label)) return [`// ${label} is listed above`];
    this.listed.add(label);
    const program = read();
    this.spend(program.code.length);
    const keywords = program.keywords.length > 0 ? [`Keywords { ${program.keywords.map(quoted).join(" ")} }`] : [];
    const code = codeOf(program);
    // The code is one item, so that only its first line is indented.
    if (typeof code === "string") return code ? [...keywords, `"${code}"`] : keywords;
    const name = `${this.shaderName}_${label}`;
    this.files.push({ name, ...code });
    return [...keywords, `// ${code.data.length} bytes in ${safeName(`${name}.${code.extension}`)}`];
  }
}

/**
 * Before 5.5 a shader stores its text. Unity 5.3 and 5.4 move the programs to a blob, and leave their indices in the
 * text.
 */
function storedText(shader: Fields, programs: ProgramListing): Uint8Array {
  const script: string = shader.m_Script ?? "";
  if (!shader.m_SubProgramBlob?.length) return encodeUtf8(script);
  programs.spend(shader.decompressedSize);
  const blob = new ProgramBlob([decodeLz4(shader.m_SubProgramBlob, shader.decompressedSize)], false);
  const listProgram = (_: string, index: string): string =>
    programs.lines(`program_${index}`, () => blob.program(Number(index))).join("\n");
  return encodeUtf8(script.replace(/GpuProgramIndex (\d+)/g, listProgram));
}

function parsedText(shader: Fields, programs: ProgramListing): Uint8Array {
  const blobs = platformBlobs(shader, (bytes) => programs.spend(bytes));
  const lines = shaderLabLines(shader.m_ParsedForm, (variants) => {
    const distinct = new Map(
      variants.map((variant) => [`${variant.m_GpuProgramType} ${variant.m_BlobIndex}`, variant]),
    );
    return [...distinct.values()].flatMap(({ m_BlobIndex: index, m_GpuProgramType: type }) => {
      const found = blobs.flatMap((blob, i) => {
        const platform: number = shader.platforms[i];
        if (!platformRuns(platform, type) || !blob.holds(index, type)) return [];
        const label = `${platformName(platform)}_${index}`;
        return block(
          `SubProgram ${quoted(label)}`,
          programs.lines(label, () => blob.program(index)),
        );
      });
      if (found.length > 0) return found;
      programs.missing.add(`${type} ${index}`);
      return [`// the shader holds no program for variant ${index} (GPU program type ${type})`];
    });
  });
  // The lines are encoded one by one, because a large shader's text can exceed the longest possible string.
  return concatBytes(lines.map((line) => encodeUtf8(`${line}\n`)));
}
