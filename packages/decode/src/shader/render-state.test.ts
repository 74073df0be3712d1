// The numbers are those of the enums in UnityEngine.Rendering, and the words are ShaderLab's.

import { expect, test } from "vitest";
import { stateLines } from "./render-state";

const constants = (values: Record<string, number>) =>
  Object.fromEntries(Object.entries(values).map(([field, val]) => [field, { val, name: "<noninit>" }]));

function linesOf({ blend = {}, stencil = {}, pass = {} }) {
  const usual = { comp: 8, pass: 0, fail: 0, zFail: 0 };
  const factors = { srcBlend: 1, destBlend: 0, srcBlendAlpha: 1, destBlendAlpha: 0 };
  return stateLines({
    ...constants({ zTest: 4, zWrite: 1, culling: 2, offsetFactor: 0, offsetUnits: 0, ...pass }),
    rtBlend0: constants({ ...factors, blendOp: 0, blendOpAlpha: 0, colMask: 15, ...blend }),
    stencilOp: constants({ ...usual, ...stencil }),
    stencilOpFront: constants(usual),
    stencilOpBack: constants(usual),
  });
}

test.each([
  [{}, []],
  [
    { stencil: { comp: 1, pass: 1, fail: 2, zFail: 3 } },
    ["Stencil { Comp Never Pass Zero Fail Replace ZFail IncrSat }"],
  ],
  [
    { stencil: { comp: 2, pass: 4, fail: 5, zFail: 6 } },
    ["Stencil { Comp Less Pass DecrSat Fail Invert ZFail IncrWrap }"],
  ],
  [{ stencil: { comp: 3, pass: 7 }, pass: { stencilRef: 9 } }, ["Stencil { Ref 9 Comp Equal Pass DecrWrap }"]],
  [{ pass: { zTest: 5, zWrite: 0, culling: 1 } }, ["ZTest Greater", "ZWrite Off", "Cull Front"]],
  [{ pass: { zTest: 6, culling: 0 } }, ["ZTest NotEqual", "Cull Off"]],
  [{ pass: { zTest: 7, offsetFactor: -1, offsetUnits: Math.fround(0.1) } }, ["ZTest GEqual", "Offset -1, 0.1"]],
  [
    { blend: { srcBlend: 5, destBlend: 10, srcBlendAlpha: 5, destBlendAlpha: 10 } },
    ["Blend SrcAlpha OneMinusSrcAlpha"],
  ],
  [
    { blend: { srcBlend: 2, destBlend: 3, srcBlendAlpha: 4, destBlendAlpha: 6 } },
    ["Blend DstColor SrcColor, OneMinusDstColor OneMinusSrcColor"],
  ],
  [
    { blend: { srcBlend: 7, destBlend: 8, srcBlendAlpha: 9 } },
    ["Blend DstAlpha OneMinusDstAlpha, SrcAlphaSaturate Zero"],
  ],
  [{ blend: { blendOp: 1, blendOpAlpha: 2, colMask: 14 } }, ["BlendOp Sub, RevSub", "ColorMask RGB"]],
  [{ blend: { blendOp: 3, blendOpAlpha: 4, colMask: 5 } }, ["BlendOp Min, Max", "ColorMask GA"]],
])("%j is written as %j", (state, lines) => expect(linesOf(state)).toEqual(lines));
