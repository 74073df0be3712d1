// A pass's fixed-function state as ShaderLab commands. Values that are ShaderLab's defaults are left out.

import { type Fields, floatText } from "@unity-asset-kit/core";

const BLEND_FACTORS = (
  "Zero One DstColor SrcColor OneMinusDstColor SrcAlpha OneMinusSrcColor DstAlpha OneMinusDstAlpha " +
  "SrcAlphaSaturate OneMinusSrcAlpha"
).split(" ");
const BLEND_OPERATIONS = ["Add", "Sub", "RevSub", "Min", "Max"];
const COMPARISONS = ["Off", "Never", "Less", "Equal", "LEqual", "Greater", "NotEqual", "GEqual", "Always"];
const STENCIL_OPERATIONS = ["Keep", "Zero", "Replace", "IncrSat", "DecrSat", "Invert", "IncrWrap", "DecrWrap"];
const SWITCH = ["Off", "On"];
const COLOR_MASKS = Array.from(
  { length: 16 },
  (_, mask) => [..."RGBA"].filter((_, i) => mask & (8 >> i)).join("") || "0",
);

export const shortestText = (value: number): string => floatText(value, 1);

/** Formats a setting as a constant or as `[_Property]`. Before 2017.1 the property's name is wrapped in a struct. */
function setting(value: Fields | undefined, words: string[] = []): string | undefined {
  if (!value) return undefined;
  const name: string = value.name?.name ?? value.name;
  return name && name !== "<noninit>" ? `[${name}]` : (words[value.val] ?? shortestText(value.val));
}

function command(name: string, text: string | undefined, usual: string): string[] {
  return text === undefined || text === usual ? [] : [`${name} ${text}`];
}

export function stateLines(state: Fields): string[] {
  const targets = state.rtSeparateBlend ? [0, 1, 2, 3, 4, 5, 6, 7] : [0];
  const stencil = [
    ...command("Ref", setting(state.stencilRef), "0"),
    ...command("ReadMask", setting(state.stencilReadMask), "255"),
    ...command("WriteMask", setting(state.stencilWriteMask), "255"),
    ...["", "Front", "Back"].flatMap((side) => stencilLines(state[`stencilOp${side}`], side)),
  ];
  return [
    ...targets.flatMap((target) => blendLines(state[`rtBlend${target}`], state.rtSeparateBlend ? ` ${target}` : "")),
    ...command("AlphaToMask", setting(state.alphaToMask, SWITCH), "Off"),
    ...command("ZClip", setting(state.zClip, SWITCH), "On"),
    ...command("ZTest", setting(state.zTest, COMPARISONS), "LEqual"),
    ...command("ZWrite", setting(state.zWrite, SWITCH), "On"),
    ...command("Cull", setting(state.culling, ["Off", "Front", "Back"]), "Back"),
    ...command("Conservative", setting(state.conservative, ["False", "True"]), "False"),
    ...command("Offset", `${setting(state.offsetFactor)}, ${setting(state.offsetUnits)}`, "0, 0"),
    ...(stencil.length > 0 ? [`Stencil { ${stencil.join(" ")} }`] : []),
    ...(state.lighting ? ["Lighting On"] : []),
  ];
}

function blendLines(blend: Fields, target: string): string[] {
  const factors = (...names: string[]): string => names.map((name) => setting(blend[name], BLEND_FACTORS)).join(" ");
  const withAlpha = (color?: string, alpha?: string): string | undefined =>
    color === alpha ? color : `${color}, ${alpha}`;
  const operations = withAlpha(setting(blend.blendOp, BLEND_OPERATIONS), setting(blend.blendOpAlpha, BLEND_OPERATIONS));
  return [
    ...command(
      `Blend${target}`,
      withAlpha(factors("srcBlend", "destBlend"), factors("srcBlendAlpha", "destBlendAlpha")),
      "One Zero",
    ),
    ...command(`BlendOp${target}`, operations, "Add"),
    ...command("ColorMask", setting(blend.colMask, COLOR_MASKS), "RGBA").map((line) => line + target),
  ];
}

function stencilLines(operation: Fields, side: string): string[] {
  return [
    ...command(`Comp${side}`, setting(operation.comp, COMPARISONS), "Always"),
    ...command(`Pass${side}`, setting(operation.pass, STENCIL_OPERATIONS), "Keep"),
    ...command(`Fail${side}`, setting(operation.fail, STENCIL_OPERATIONS), "Keep"),
    ...command(`ZFail${side}`, setting(operation.zFail, STENCIL_OPERATIONS), "Keep"),
  ];
}
