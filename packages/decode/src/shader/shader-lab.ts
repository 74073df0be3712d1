// From 5.5 a shader's source is gone. This writes its parsed form back in ShaderLab's notation.

import type { Fields } from "@unity-asset-kit/core";
import { shortestText, stateLines } from "./render-state";

const STAGES = ["Vertex", "Fragment", "Geometry", "Hull", "Domain", "RayTracing"];
const TEXTURE_KINDS = ["any", "any", "2D", "3D", "Cube", "2DArray", "CubeArray"];
/** By the bit of a property's `m_Flags`. */
const FLAGS =
  "HideInInspector PerRendererData NoScaleOffset Normal HDR Gamma NonModifiableTextureData MainTexture MainColor";
const USE_PASS = 1;
const GRAB_PASS = 2;

/** Gives the lines for the compiled variants of one stage of a pass. */
type ProgramLines = (variants: Fields[]) => string[];

export const quoted = (text: string): string => JSON.stringify(text);

export function block(head: string, lines: string[]): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), "}"];
}

export function shaderLabLines(form: Fields, programLines: ProgramLines): string[] {
  return block(`Shader ${quoted(form.m_Name)}`, [
    ...block("Properties", form.m_PropInfo.m_Props.map(propertyLine)),
    ...form.m_SubShaders.flatMap((subShader: Fields) =>
      block("SubShader", [
        ...tagLines(subShader),
        ...subShader.m_Passes.flatMap((pass: Fields) => passLines(pass, programLines)),
      ]),
    ),
    ...named("Fallback", form.m_FallbackName),
    ...named("CustomEditor", form.m_CustomEditorName),
  ]);
}

function named(command: string, name: string): string[] {
  return name ? [`${command} ${quoted(name)}`] : [];
}

function propertyLine(property: Fields): string {
  const flags = FLAGS.split(" ").filter((_, bit) => property.m_Flags & (1 << bit));
  const attributes = [...flags, ...property.m_Attributes].map((attribute) => `[${attribute}] `).join("");
  const numbers = [0, 1, 2, 3].map((i) => shortestText(property[`m_DefValue[${i}]`]));
  const { m_TexDim, m_DefaultName } = property.m_DefTexture;
  const [type, value] = [
    ["Color", `(${numbers.join(", ")})`],
    ["Vector", `(${numbers.join(", ")})`],
    ["Float", numbers[0]],
    [`Range(${numbers[1]}, ${numbers[2]})`, numbers[0]],
    [TEXTURE_KINDS[m_TexDim] ?? "any", `${quoted(m_DefaultName)} {}`],
    ["Integer", numbers[0]],
  ][property.m_Type] ?? [`Type${property.m_Type}`, `(${numbers.join(", ")})`];
  return `${attributes}${property.m_Name} (${quoted(property.m_Description)}, ${type}) = ${value}`;
}

function tagLines({ m_Tags, m_LOD }: Fields): string[] {
  const tags = m_Tags.tags.map(([name, value]: [string, string]) => `${quoted(name)} = ${quoted(value)}`);
  return [...(tags.length > 0 ? [`Tags { ${tags.join(" ")} }`] : []), ...(m_LOD ? [`LOD ${m_LOD}`] : [])];
}

function passLines(pass: Fields, programLines: ProgramLines): string[] {
  if (pass.m_Type === USE_PASS) return named("UsePass", pass.m_UseName);
  if (pass.m_Type === GRAB_PASS) return block("GrabPass", pass.m_TextureName ? [quoted(pass.m_TextureName)] : []);
  const programs = STAGES.flatMap((stage) => {
    const { m_SubPrograms = [], m_PlayerSubPrograms = [] }: Fields = pass[`prog${stage}`] ?? {};
    const lines = programLines([...m_SubPrograms, ...m_PlayerSubPrograms.flat()]);
    return lines.length > 0 ? block(`Program ${quoted(stage.toLowerCase())}`, lines) : [];
  });
  const state = pass.m_State;
  return block("Pass", [...named("Name", state.m_Name), ...tagLines(state), ...stateLines(state), ...programs]);
}
