import type { Target } from "../target";
import { ARCHIVE_TARGETS } from "./archives";
import { CATALOG_TARGETS } from "./catalogs";
import { CODEC_TARGETS } from "./codecs";
import { EDIT_TARGETS } from "./edits";
import { FONT_TARGETS } from "./fonts";
import { GAME_TEXT_TARGETS } from "./game-texts";
import { IL2CPP_TARGETS } from "./il2cpp";
import { IMPORTED_MEDIA_TARGETS } from "./imported-media";
import { LAYOUT_SOURCE_TARGETS } from "./layout-sources";
import { LITERAL_TARGETS } from "./literals";
import { KERNEL_TARGETS, MEDIA_TARGETS, TERRAIN_PAINT_TARGET } from "./media";
import { MODEL_TARGETS } from "./models";
import { NATIVE_BINARY_TARGETS } from "./native-binaries";
import { PACKAGE_TARGETS } from "./packages";
import { SERIALIZED_FILE_TARGETS } from "./serialized-files";
import { SOUND_FILE_TARGETS } from "./sound-files";
import { VULKAN_TARGETS } from "./vulkan";
import { YAML_TARGETS } from "./yaml";

export const FILE_TARGETS: Target[] = [
  ...ARCHIVE_TARGETS,
  ...CODEC_TARGETS,
  ...KERNEL_TARGETS,
  ...SERIALIZED_FILE_TARGETS,
  ...LAYOUT_SOURCE_TARGETS,
  ...NATIVE_BINARY_TARGETS,
  ...IL2CPP_TARGETS,
  ...LITERAL_TARGETS,
  ...PACKAGE_TARGETS,
  ...CATALOG_TARGETS,
];

/** What objects hold, and what users put into them. A case of these takes several times as long. */
export const CONTENT_TARGETS: Target[] = [
  ...MEDIA_TARGETS,
  ...YAML_TARGETS,
  ...EDIT_TARGETS,
  ...IMPORTED_MEDIA_TARGETS,
  ...SOUND_FILE_TARGETS,
  ...MODEL_TARGETS,
  ...VULKAN_TARGETS,
  ...FONT_TARGETS,
  ...GAME_TEXT_TARGETS,
];

export const TARGETS: Target[] = [...FILE_TARGETS, ...CONTENT_TARGETS, TERRAIN_PAINT_TARGET];
