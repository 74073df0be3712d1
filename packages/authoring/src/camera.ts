import type { Fields } from "@unity-asset-kit/core";
import { checkFloat, checkOptions, checkPositive, refuse } from "./checks";
import { ALL_LAYERS, type Component, NONE } from "./editor-fields";

/**
 * The settings of a perspective camera, for {@link SceneObject.camera}. It looks along the z axis of its object.
 *
 * @example
 * createScene("Assets/Main.unity", [{ camera: { fieldOfView: 75, far: 5000 } }]);
 */
export interface CameraOptions {
  /** The vertical field of view in degrees, from 1 to 179. The default is 60. */
  fieldOfView?: number;
  /** The distance to the near clipping plane, in metres. It must be more than 0, and the default is 0.3. */
  near?: number;
  /** The distance to the far clipping plane, in metres. It must be more than `near`, and the default is 1000. */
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
