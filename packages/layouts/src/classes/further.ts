import { ANIMATION_ASSETS } from "./animation-assets";
import { AUDIO_FILTERS } from "./audio-filters";
import { AUDIO_MIXERS } from "./audio-mixers";
import { CLOTH } from "./cloth";
import { CONSTRAINTS } from "./constraints";
import { DATA_ASSETS } from "./data-assets";
import { DYNAMIC_TEXTURES } from "./dynamic-textures";
import { FORCES } from "./forces";
import { GRAPHICS_SETTINGS } from "./graphics-settings";
import { JOINTS } from "./joints";
import { JOINTS_2D } from "./joints-2d";
import { LANDSCAPE } from "./landscape";
import { LEGACY_GUI } from "./legacy-gui";
import { LEGACY_PARTICLES } from "./legacy-particles";
import { LIGHT_EFFECTS } from "./light-effects";
import { LIGHT_PROBES } from "./light-probes";
import { MANAGERS } from "./managers";
import { NAVIGATION } from "./navigation";
import { NETWORKING } from "./networking";
import { OCCLUSION } from "./occlusion";
import { PHYSICS_SETTINGS } from "./physics-settings";
import { PLAYBACK } from "./playback";
import { PLAYER_SETTINGS } from "./player-settings";
import { RENDERERS_2D } from "./renderers-2d";
import { SCENE_HELPERS } from "./scene-helpers";
import { SERVICES } from "./services";
import { SHADER_ASSETS } from "./shader-assets";
import { SPECIAL_COLLIDERS } from "./special-colliders";
import { SUBSTANCES } from "./substances";
import { UI_TOOLKIT } from "./ui-toolkit";
import { VISUAL_EFFECTS } from "./visual-effects";

/**
 * The topics that a browser fetches only when it needs them. They may use the definitions of `TOPICS`, but `TOPICS`
 * must not use the definitions of these.
 */
export const FURTHER_TOPICS: readonly string[] = [
  ANIMATION_ASSETS,
  AUDIO_FILTERS,
  AUDIO_MIXERS,
  CLOTH,
  CONSTRAINTS,
  DATA_ASSETS,
  DYNAMIC_TEXTURES,
  FORCES,
  GRAPHICS_SETTINGS,
  JOINTS,
  JOINTS_2D,
  LANDSCAPE,
  LEGACY_GUI,
  LEGACY_PARTICLES,
  LIGHT_EFFECTS,
  LIGHT_PROBES,
  MANAGERS,
  NAVIGATION,
  NETWORKING,
  OCCLUSION,
  PHYSICS_SETTINGS,
  PLAYBACK,
  PLAYER_SETTINGS,
  RENDERERS_2D,
  SCENE_HELPERS,
  SERVICES,
  SHADER_ASSETS,
  SPECIAL_COLLIDERS,
  SUBSTANCES,
  UI_TOOLKIT,
  VISUAL_EFFECTS,
];
