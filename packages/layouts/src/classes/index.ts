import { ANIMATION } from "./animation";
import { ANIMATOR_CONTROLLERS } from "./animator-controllers";
import { AUDIO_COMPONENTS } from "./audio-components";
import { AVATARS } from "./avatars";
import { BAKED_LIGHTING } from "./baked-lighting";
import { BUNDLES } from "./bundles";
import { CAMERAS } from "./cameras";
import { COMMON } from "./common";
import { COMPUTE_SHADERS } from "./compute-shaders";
import { CONTAINERS } from "./containers";
import { EFFECTS } from "./effects";
import { FONTS } from "./fonts";
import { HIERARCHY } from "./hierarchy";
import { LIGHTS } from "./lights";
import { MATERIALS } from "./materials";
import { MECANIM } from "./mecanim";
import { MEDIA } from "./media";
import { MESHES } from "./meshes";
import { PARTICLE_MODULES } from "./particle-modules";
import { PARTICLES } from "./particles";
import { PHYSICS } from "./physics";
import { PHYSICS_2D } from "./physics-2d";
import { RENDERERS } from "./renderers";
import { SCRIPTS } from "./scripts";
import { SETTINGS } from "./settings";
import { SHADER_PROGRAMS } from "./shader-programs";
import { SHADERS } from "./shaders";
import { SPRITES } from "./sprites";
import { TERRAIN } from "./terrain";
import { TEXTURES } from "./textures";
import { TILEMAPS } from "./tilemaps";
import { UI } from "./ui";

/** The texts share one namespace. docs/internals/layouts.md describes their notation. */
export const TOPICS: readonly string[] = [
  ANIMATION,
  ANIMATOR_CONTROLLERS,
  AUDIO_COMPONENTS,
  AVATARS,
  BAKED_LIGHTING,
  BUNDLES,
  CAMERAS,
  COMMON,
  COMPUTE_SHADERS,
  CONTAINERS,
  EFFECTS,
  FONTS,
  HIERARCHY,
  LIGHTS,
  MATERIALS,
  MECANIM,
  MEDIA,
  MESHES,
  PARTICLE_MODULES,
  PARTICLES,
  PHYSICS,
  PHYSICS_2D,
  RENDERERS,
  SCRIPTS,
  SETTINGS,
  SHADER_PROGRAMS,
  SHADERS,
  SPRITES,
  TERRAIN,
  TEXTURES,
  TILEMAPS,
  UI,
];
