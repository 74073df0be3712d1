// Chooses the model that shows an object: its own, the one that plays it, or the scene that it is in.

import { dependenciesOf, type Environment, type UnityObject } from "unity-asset-kit";
import { type ExportOptions, exportObject } from "unity-asset-kit/decode";
import { unlessBroken } from "../row";
import { isLargeModel } from "./model-size";
import { type ShownFile, shownFile } from "./shown-file";

export interface ModelRequest {
  /** Shows the object's scene in its place. */
  scene?: boolean;
  /** Builds even a large scene, terrain or animated model. */
  insists?: boolean;
  /** The key of the Animator or Animation component to play a clip on. */
  player?: string;
}

/** The components that a clip could be played on. */
export interface Players {
  options: { key: string; name: string }[];
  chosen?: string;
}

export interface ModelContent {
  kind: "model";
  file: ShownFile;
  /** Set if building the model again after every edit would hold up the worker too long. */
  isSlow: boolean;
  isScene?: boolean;
  /** The key of the clip to start with, or `true` for the first one. */
  plays?: string | true;
  players?: Players;
}

export type NoModel = { kind: "none"; reason?: string; players?: Players } | { kind: "large"; reason: string };

type Note = (message: string) => void;

const RENDERERS: readonly string[] = ["MeshRenderer", "SkinnedMeshRenderer"];
const PLAYERS: readonly string[] = ["Animator", "Animation"];
const CONTROLLERS: readonly string[] = ["AnimatorController", "AnimatorOverrideController"];
const SCENE_SETTINGS: readonly string[] = [
  "RenderSettings",
  "LightmapSettings",
  "NavMeshSettings",
  "OcclusionCullingSettings",
  "SceneSettings",
];
const SCENE_PARTS: readonly string[] = ["GameObject", "Transform", "Camera", "Light", "Terrain", ...RENDERERS];
/** Building a model holds up every other question to the worker, so anything larger waits to be asked for. */
const BUILT_UNASKED = { renderers: 20, terrainBytes: 1.5 * 2 ** 20, milliseconds: 1000 };
const LARGE_MODEL: NoModel = { kind: "large", reason: "This model is large, and may take a while to build." };
const SLOW_MILLISECONDS = 3000;

const settingsOf = ({ file }: UnityObject): UnityObject | undefined =>
  file.objects.find(({ type }) => type === "RenderSettings");

export const offersScene = (object: UnityObject): boolean => SCENE_PARTS.includes(object.type) && !!settingsOf(object);

/** `undefined` for a class that no model shows. */
export async function modelOf(
  env: Environment,
  object: UnityObject,
  request: ModelRequest,
  note: Note,
): Promise<ModelContent | NoModel | undefined> {
  const { type } = object;
  if (request.scene || SCENE_SETTINGS.includes(type)) return sceneModel(object, request, note);
  if (type === "Terrain" || type === "TerrainData") return terrainModel(object, request, note);
  if (type === "AnimationClip" || CONTROLLERS.includes(type)) return playedModel(env, object, request, note);
  if (PLAYERS.includes(type)) {
    const owner = ownerOf(object);
    if (!request.insists && owner && isLargeModel(owner)) return LARGE_MODEL;
    const model = await build(owner, {}, note);
    return model
      ? { ...model, plays: true }
      : none("No mesh is on its GameObject or below, so there is no model to show.");
  }
  if (type === "Mesh") return (await build(object, {}, note)) ?? none("It is empty.");
  return type === "GameObject" || RENDERERS.includes(type) ? build(object, {}, note) : undefined;
}

const none = (reason: string, players?: Players): NoModel => ({ kind: "none", reason, players });
const ownerOf = (component: UnityObject): UnityObject | undefined => component.resolve(component.read().m_GameObject);

async function build(
  object: UnityObject | undefined,
  options: ExportOptions,
  note: Note,
): Promise<ModelContent | undefined> {
  if (!object) return undefined;
  // The page already shows which object it is.
  const place = `${object.file.path}: ${object.type} ${object.pathId}: `;
  const start = Date.now();
  const [file] = await exportObject(object, {
    ...options,
    onWarning: ({ message }) => note(message.replace(place, "")),
  });
  if (file?.kind !== "model") return undefined;
  return { kind: "model", file: shownFile(file.data), isSlow: Date.now() - start > SLOW_MILLISECONDS };
}

async function sceneModel(object: UnityObject, { insists }: ModelRequest, note: Note): Promise<ModelContent | NoModel> {
  const { objects } = object.file;
  const renderers = objects.filter(({ type }) => RENDERERS.includes(type)).length;
  const hasTerrain = objects.some(({ type }) => type === "Terrain");
  if (!insists && (hasTerrain || renderers > BUILT_UNASKED.renderers)) {
    const parts = `${renderers.toLocaleString("en")} mesh renderers${hasTerrain ? " and terrain" : ""}`;
    return { kind: "large", reason: `This scene has ${parts}, and may take a while to build.` };
  }
  const model = hasTerrain || renderers > 0 ? await build(settingsOf(object), { scenes: true }, note) : undefined;
  return model
    ? { ...model, isScene: true }
    : none("This scene shows no mesh or terrain. Sprites and UI are not drawn.");
}

async function terrainModel(
  object: UnityObject,
  { insists }: ModelRequest,
  note: Note,
): Promise<ModelContent | NoModel> {
  const data = object.type === "Terrain" ? object.resolve(object.read().m_TerrainData) : object;
  if (!data) return none("Its TerrainData is not in the open files.");
  if (!insists && data.byteSize > BUILT_UNASKED.terrainBytes) {
    return { kind: "large", reason: "This terrain is large, and may take a while to build." };
  }
  return (await build(data, { scenes: true }, note)) ?? none("It has no ground or trees to draw.");
}

/** A clip or a controller, on the first model that uses it unless another is asked for. */
async function playedModel(
  env: Environment,
  played: UnityObject,
  { player, insists }: ModelRequest,
  note: Note,
): Promise<ModelContent | NoModel> {
  const isClip = played.type === "AnimationClip";
  const all: UnityObject[] = env.ofType(...PLAYERS);
  const known = new Map<UnityObject, boolean>([[played, true]]);
  const users = all.filter((each) => leadsTo(each, known));
  // A script may give a clip to any model, so a clip without users can be tried on each.
  const offered = users.length > 0 || !isClip ? users : all;
  const options = offered.map((each) => ({ key: each.key, name: unlessBroken(() => ownerOf(each)?.name) || each.key }));
  const asked = offered.find(({ key }) => key === player);
  const start = Date.now();
  for (const each of asked ? [asked] : users) {
    const owner = ownerOf(each);
    if (!asked && !insists) {
      // Hundreds of users may be tried before one has a mesh.
      const isOverdue = Date.now() - start > BUILT_UNASKED.milliseconds;
      if (isOverdue) return { kind: "large", reason: "Finding a model that plays this may take a while." };
      if (owner && isLargeModel(owner, isClip ? played : undefined)) return LARGE_MODEL;
    }
    const notes: string[] = [];
    const model = await build(owner, isClip ? { clip: played.key } : {}, (message) => notes.push(message));
    if (model || asked || users.length === 1) notes.forEach(note);
    if (model) return { ...model, plays: isClip ? played.key : true, players: { options, chosen: each.key } };
  }
  if (asked) return none("That object has no mesh to draw.", { options, chosen: asked.key });
  if (users.length > 0) {
    const others = users.length > 1 ? ` and ${(users.length - 1).toLocaleString("en")} more` : "";
    return none(`It is played on “${options[0].name}”${others}, with no mesh to draw. Sprites and UI are not shown.`);
  }
  return none("No model in the open files uses it. Open the model's file together with this one.", { options });
}

/** Whether a player or a controller points, through any controllers, to an object that `known` marks. */
function leadsTo(object: UnityObject, known: Map<UnityObject, boolean>): boolean {
  if (!known.has(object) && [...PLAYERS, ...CONTROLLERS].includes(object.type)) {
    // Controllers may override each other in a circle.
    known.set(object, false);
    const links = unlessBroken(() => dependenciesOf(object)) ?? [];
    known.set(
      object,
      links.some(({ to }) => to && leadsTo(to, known)),
    );
  }
  return known.get(object) ?? false;
}
