// The only file that imports three.js, so that three.js loads with the first model.

import {
  AnimationMixer,
  Box3,
  type Camera,
  DirectionalLight,
  HemisphereLight,
  Light,
  type Mesh,
  type MeshStandardMaterial,
  type Object3D,
  PerspectiveCamera,
  Scene,
  SkinnedMesh,
  Sphere,
  Spherical,
  Texture,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { type GLTF, GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

export interface ModelView {
  /** Draws a GLB file in place of the last one. Only the first one moves the camera. */
  show(glb: Blob, overtaken: AbortSignal): Promise<ShownModel>;
  /** Moves the view to one of the model's cameras. With -1, it frames the whole model. */
  look(camera: number): void;
  press(event: KeyboardEvent): void;
}

export interface ShownModel {
  clips: { name: string; key: string; duration: number }[];
  cameras: string[];
  triangles: number;
  isEmpty: boolean;
  /** `clip` is an index of `clips`, or -1 for the stored pose. */
  pose(clip: number, time: number): void;
  setWireframe(wireframe: boolean): void;
  /** A sphere around the model as it is at the start, the end and the current time of its clip. */
  bounds(): Sphere;
}

const FIELD_OF_VIEW = 35;
/** With more vertices than this, bounds come from the boxes that the file states. */
const MOST_VISITED_VERTICES = 300_000;
const PAN = 0.1;
const TURN = Math.PI / 12;
const KEY_MOVES: Record<string, [around: number, down: number, distance: number]> = {
  ArrowLeft: [TURN, 0, 1],
  ArrowRight: [-TURN, 0, 1],
  ArrowUp: [0, TURN, 1],
  ArrowDown: [0, -TURN, 1],
  "+": [0, 0, 0.8],
  "=": [0, 0, 0.8],
  "-": [0, 0, 1.25],
};

const materialsOf = (meshes: Mesh[]): MeshStandardMaterial[] =>
  meshes.flatMap(({ material }) => material) as MeshStandardMaterial[];

/** Includes points and lines, which have a geometry and a material as meshes do. */
function meshesOf(model: Object3D): Mesh[] {
  const meshes: Mesh[] = [];
  model.traverse((node) => "geometry" in node && meshes.push(node as Mesh));
  return meshes;
}

function free(meshes: Mesh[]): void {
  for (const material of materialsOf(meshes)) {
    for (const texture of Object.values(material).filter((value) => value instanceof Texture)) {
      texture.dispose();
      if (texture.image instanceof ImageBitmap) texture.image.close();
    }
    material.dispose();
  }
  for (const mesh of meshes) {
    mesh.geometry.dispose();
    if (mesh instanceof SkinnedMesh) mesh.skeleton.dispose();
  }
}

/** `draw` is called after each change. */
function prepare({ scene: model, animations, cameras, parser }: GLTF, draw: () => void): ShownModel {
  const meshes = meshesOf(model);
  // Culling uses the bounds of the stored pose, and bones and blend shapes can move a mesh outside them.
  for (const mesh of meshes) mesh.frustumCulled = !(mesh instanceof SkinnedMesh || mesh.morphTargetInfluences);
  // A full metal shows only its surroundings, and there are none.
  for (const material of materialsOf(meshes)) material.metalness = Math.min(material.metalness, 0.5);
  // A scene can have more lights than a shader has room for, and is often dark without its lightmaps.
  model.traverse((node) => {
    if (node instanceof Light) node.visible = false;
  });
  const mixer = new AnimationMixer(model);
  let posed = { clip: -1, time: 0 };
  const moveTo = (time: number): void => {
    if (posed.clip >= 0) Object.assign(mixer.clipAction(animations[posed.clip]).play(), { paused: true, time });
    mixer.update(0);
  };
  const corners = meshes.map(({ isMesh, geometry }) => (isMesh ? (geometry.index?.count ?? 0) : 0));
  return {
    clips: animations.map(({ name, duration }, at) => ({ name, duration, key: parser.json.animations[at].extras.key })),
    cameras: cameras.map(({ parent }) => parent?.userData.name ?? "Camera"),
    triangles: corners.reduce((sum, count) => sum + count, 0) / 3,
    isEmpty: meshes.length === 0,
    pose(clip, time) {
      if (clip !== posed.clip) mixer.stopAllAction();
      posed = { clip, time };
      moveTo(time);
      draw();
    },
    bounds() {
      const box = new Box3();
      for (const time of new Set([0, animations[posed.clip]?.duration ?? 0, posed.time])) {
        moveTo(time);
        box.union(boxOf(model, posed.clip >= 0));
      }
      moveTo(posed.time);
      const sphere = box.getBoundingSphere(new Sphere());
      return sphere.radius > 0 && Number.isFinite(sphere.radius) ? sphere : new Sphere(new Vector3(), 1);
    },
    setWireframe(wireframe) {
      for (const material of materialsOf(meshes)) material.wireframe = wireframe;
      draw();
    },
  };
}

/** While a clip plays, only skinned meshes count, since a character's props can be far larger than the character. */
function boxOf(model: Object3D, isPlaying: boolean): Box3 {
  model.updateMatrixWorld(true);
  const meshes = meshesOf(model);
  const skins = meshes.filter((mesh) => mesh instanceof SkinnedMesh);
  const framed = isPlaying && skins.length > 0 ? skins : meshes;
  const vertices = framed.reduce((sum, { geometry }) => sum + geometry.attributes.position.count, 0);
  return framed.reduce((box, mesh) => box.expandByObject(mesh, vertices <= MOST_VISITED_VERTICES), new Box3());
}

/** Puts `camera` where all of `bounds` is in view, or where `from` is, and gives the point that it turns around. */
function aim(camera: PerspectiveCamera, { center, radius }: Sphere, from: Camera | undefined): Vector3 {
  camera.fov = from instanceof PerspectiveCamera ? from.fov : FIELD_OF_VIEW;
  if (from) {
    const reach = Math.min(radius, 10);
    return from.getWorldDirection(new Vector3()).setLength(reach).add(from.getWorldPosition(camera.position));
  }
  const distance = radius / Math.sin((FIELD_OF_VIEW * Math.PI) / 360) / Math.min(1, camera.aspect);
  camera.position.copy(center).add(new Vector3(0.55, 0.4, 1).setLength(distance));
  return center;
}

/** Draws until `closed`, and then frees all that it holds. It draws only when something changes, and once a frame. */
export function openView(context: WebGL2RenderingContext, closed: AbortSignal): ModelView {
  closed.throwIfAborted();
  const canvas = context.canvas as HTMLCanvasElement;
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  renderer.setClearAlpha(0);
  const camera = new PerspectiveCamera(FIELD_OF_VIEW);
  const lamp = new DirectionalLight(0xffffff, 1.7);
  lamp.position.set(-0.5, 0.8, 1);
  camera.add(lamp, lamp.target);
  const scene = new Scene().add(camera, new HemisphereLight(0xffffff, 0x606068, 1));
  const controls = new OrbitControls(camera, canvas);
  let shown: { file: GLTF; model: ShownModel } | undefined;
  let bounds: Sphere | undefined;
  let isDue = false;

  const look = (index: number): void => {
    if (!shown) return;
    bounds = shown.model.bounds();
    controls.target.copy(aim(camera, bounds, shown.file.cameras[index]));
    controls.update();
  };
  const render = (): void => {
    const [width, height] = [canvas.clientWidth || 1, canvas.clientHeight || 1];
    const sharpness = Math.min(2, devicePixelRatio);
    if (canvas.width !== Math.floor(width * sharpness) || canvas.height !== Math.floor(height * sharpness)) {
      renderer.setDrawingBufferSize(width, height, sharpness);
    }
    camera.aspect = width / height;
    // The camera is aimed only now, after a clip has given the model its first pose.
    if (!bounds) look(-1);
    if (!bounds) return;
    camera.near = controls.getDistance() / 100;
    camera.far = camera.position.distanceTo(bounds.center) + bounds.radius * 50;
    camera.updateProjectionMatrix();
    renderer.render(scene, camera);
  };
  const draw = (): void => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      if (!closed.aborted) render();
      isDue = false;
    });
  };
  const drop = (): void => {
    if (shown) free(meshesOf(shown.file.scene.removeFromParent()));
  };
  const observer = new ResizeObserver(draw);
  observer.observe(canvas);
  controls.addEventListener("change", draw);
  closed.addEventListener("abort", () => {
    observer.disconnect();
    controls.dispose();
    drop();
    renderer.dispose();
  });

  return {
    async show(glb, overtaken) {
      const loaded = await new GLTFLoader().parseAsync(await glb.arrayBuffer(), "");
      if (overtaken.aborted) free(meshesOf(loaded.scene));
      overtaken.throwIfAborted();
      drop();
      shown = { file: loaded, model: prepare(loaded, draw) };
      scene.add(loaded.scene);
      return shown.model;
    },
    look,
    press(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === "0") look(-1);
      if (!Object.hasOwn(KEY_MOVES, event.key)) return;
      event.preventDefault();
      const [around, down, distance] = KEY_MOVES[event.key];
      const { radius, phi, theta } = new Spherical().setFromVector3(camera.position.clone().sub(controls.target));
      const moves = event.shiftKey && distance === 1;
      if (moves)
        controls.target.add(new Vector3(-around, down).applyQuaternion(camera.quaternion).setLength(radius * PAN));
      const turned = moves
        ? new Spherical(radius, phi, theta)
        : new Spherical(radius * distance, phi + down, theta + around);
      camera.position.setFromSpherical(turned.makeSafe()).add(controls.target);
      controls.update();
    },
  };
}
