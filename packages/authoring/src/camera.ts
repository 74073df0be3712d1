import type { Fields } from "@unity-asset-kit/core";
import { checkFloat, checkOptions, checkPositive, refuse } from "./checks";
import { ALL_LAYERS, type Component, NONE } from "./editor-fields";

/**
 * A perspective camera. It looks along its object's z axis.
 *
 * @example
 * const camera: CameraOptions = { fieldOfView: 75, far: 5000 };
 */
export interface CameraOptions {
  /** Vertical, in degrees; 60 by default. */
  fieldOfView?: number;
  /** The nearest distance that it sees; 0.3 by default. */
  near?: number;
  /** The farthest; 1000 by default. */
  far?: number;
}

export function cameraComponent(name: string, options: CameraOptions): Component {
  const { fieldOfView = 60, near = 0.3, far = 1000 } = checkOptions(name, options, ["fieldOfView", "near", "far"]);
  const fields: Fields = {
    m_Enabled: 1,
    serializedVersion: 2,
    m_ClearFlags: 1,
    m_BackGroundColor: { r: Math.fround(49 / 255), g: Math.fround(77 / 255), b: Math.fround(121 / 255), a: 0 },
    m_projectionMatrixMode: 1,
    m_GateFitMode: 2,
    m_FOVAxisMode: 0,
    m_SensorSize: { x: 36, y: 24 },
    m_LensShift: { x: 0, y: 0 },
    m_FocalLength: 50,
    m_NormalizedViewPortRect: { serializedVersion: 2, x: 0, y: 0, width: 1, height: 1 },
    "near clip plane": checkPositive(`${name}.near`, near),
    "far clip plane": checkPositive(`${name}.far`, far),
    "field of view": checkFloat(`${name}.fieldOfView`, fieldOfView, 1, 179),
    orthographic: 0,
    "orthographic size": 5,
    m_Depth: -1,
    m_CullingMask: ALL_LAYERS,
    m_RenderingPath: -1,
    m_TargetTexture: NONE,
    m_TargetDisplay: 0,
    m_TargetEye: 3,
    m_HDR: 1,
    m_AllowMSAA: 1,
    m_AllowDynamicResolution: 0,
    m_ForceIntoRT: 0,
    m_OcclusionCulling: 1,
    m_StereoConvergence: 10,
    m_StereoSeparation: 0.022,
  };
  if (far <= near) refuse(`${name}.far`, `must be more than near, which is ${near}`);
  return ["Camera", fields];
}
