import { type Camera, type Document, Extension, type Node, type WriterContext } from "@gltf-transform/core";
import { type Fields, quote } from "@unity-asset-kit/core";
import { linear } from "./glb-materials";
import { rgb } from "./materials";
import { finite, type Scene, type SceneNode } from "./scene";

const EXTENSION: string = "KHR_lights_punctual";
/** By Unity's `LightType`. The rest are area lights, which glTF lacks. */
const LIGHT_TYPES: readonly string[] = ["spot", "directional", "point"];

const within = (value: number, least: number, most: number = Infinity): number =>
  Math.min(Math.max(finite(value), least), most);
const radians = (degrees: number): number => (within(degrees, 0.01, 179) * Math.PI) / 180;

/**
 * Writes the extension for lights, and cannot read it. glTF-Transform's package of extensions would add far more code.
 */
export class PunctualLights extends Extension {
  static override readonly EXTENSION_NAME: string = EXTENSION;
  override readonly extensionName: string = EXTENSION;
  readonly lights = new Map<Node, object>();

  read(): this {
    return this;
  }

  write({ jsonDoc: { json }, nodeIndexMap }: WriterContext): this {
    json.extensions = { ...json.extensions, [EXTENSION]: { lights: [...this.lights.values()] } };
    for (const [light, node] of [...this.lights.keys()].entries()) {
      const written = json.nodes?.[nodeIndexMap.get(node) as number];
      if (written) written.extensions = { [EXTENSION]: { light } };
    }
    return this;
  }
}

export function addLightsAndCameras(document: Document, scene: Scene, nodes: (node: SceneNode) => Node): void {
  for (const node of scene.nodes) {
    const { name, light, camera } = node;
    // Unity's lights and cameras look along +Z, and glTF's along -Z.
    const turned = (what: string): Node => {
      const child = document.createNode(`${name} ${what}`).setRotation([0, 1, 0, 0]);
      nodes(node).addChild(child);
      return child;
    };
    if (camera) turned("camera").setCamera(cameraOf(document, name, camera));
    if (!light) continue;
    if (LIGHT_TYPES[light.m_Type])
      document.createExtension(PunctualLights).lights.set(turned("light"), lightOf(name, light));
    else
      scene.dependencies.warn("UNSUPPORTED", `the light ${quote(name)} is left out, because glTF has no area lights`);
  }
}

function lightOf(name: string, light: Fields): object {
  const type = LIGHT_TYPES[light.m_Type];
  const outerConeAngle = radians(light.m_SpotAngle) / 2;
  const innerConeAngle = Math.min(radians(light.m_InnerSpotAngle ?? 0) / 2, outerConeAngle * 0.99);
  return {
    name,
    type,
    color: linear(rgb(light.m_Color, 1)),
    // In Unity an intensity of 1 makes a white surface white. In glTF that takes π.
    intensity: within(light.m_Intensity, 0) * Math.PI,
    range: type === "directional" ? undefined : within(light.m_Range, 1e-4),
    spot: type === "spot" ? { innerConeAngle, outerConeAngle } : undefined,
  };
}

function cameraOf(document: Document, name: string, value: Fields): Camera {
  const near = within(value["near clip plane"], value.orthographic ? 0 : 1e-4);
  const far = within(value["far clip plane"], near * 1.001 + 1e-4);
  const camera = document.createCamera(name).setZNear(near).setZFar(far);
  if (!value.orthographic) return camera.setType("perspective").setYFov(radians(value["field of view"]));
  // The width follows the player's screen, which a file does not state.
  const half = within(Math.abs(value["orthographic size"]), 1e-4);
  return camera
    .setType("orthographic")
    .setYMag(half)
    .setXMag((half * 16) / 9);
}
