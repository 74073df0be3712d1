import { classIdOf } from "@unity-asset-kit/core";

const TEXTURES =
  "Texture2D Texture3D Texture2DArray Cubemap CubemapArray RenderTexture CustomRenderTexture MovieTexture";

/** The concrete classes of each base class. */
const FAMILIES: ReadonlyMap<string, string> = new Map([
  ["Texture", `${TEXTURES} ProceduralTexture`],
  ["RenderTexture", "RenderTexture CustomRenderTexture"],
  ["Material", "Material ProceduralMaterial"],
  ["Transform", "Transform RectTransform"],
  [
    "Renderer",
    "MeshRenderer SkinnedMeshRenderer SpriteRenderer ParticleSystemRenderer LineRenderer TrailRenderer " +
      "TilemapRenderer BillboardRenderer SpriteMask SpriteShapeRenderer VFXRenderer",
  ],
  [
    "Collider",
    "BoxCollider SphereCollider CapsuleCollider MeshCollider WheelCollider TerrainCollider CharacterController",
  ],
  [
    "Collider2D",
    "BoxCollider2D CircleCollider2D CapsuleCollider2D PolygonCollider2D EdgeCollider2D CompositeCollider2D " +
      "TilemapCollider2D CustomCollider2D",
  ],
  ["Joint", "FixedJoint HingeJoint SpringJoint CharacterJoint ConfigurableJoint"],
  ["RuntimeAnimatorController", "AnimatorController AnimatorOverrideController"],
  ["Motion", "AnimationClip BlendTree"],
  ["AudioResource", "AudioClip AudioRandomContainer"],
  ["AudioMixer", "AudioMixer AudioMixerController"],
  ["AudioMixerGroup", "AudioMixerGroup AudioMixerGroupController"],
  ["AudioMixerSnapshot", "AudioMixerSnapshot AudioMixerSnapshotController"],
]);

/** Base classes with too many descendants to list. */
const BROAD = /^(?:Object|EditorExtension|NamedObject|Component|Behaviour|Joint2D|Effector2D)$/;

/**
 * The classes that a pointer of a type such as `PPtr<Texture>` may lead to; `undefined` if that may be any. In a
 * script's field the class has a `$` before it, and every class that is not the engine's is a MonoBehaviour.
 */
export function pointerTargets(type: string): string[] | undefined {
  const [, inScript, name] = /^PPtr<(\$?)(.+)>$/.exec(type) ?? [];
  if (!name || BROAD.test(name)) return undefined;
  const family = FAMILIES.get(name);
  if (family) return family.split(" ");
  if (classIdOf(name) === undefined) return inScript ? ["MonoBehaviour"] : undefined;
  // A script may have the name of one of the engine's classes, as Grid and Tree often do.
  return inScript && name !== "MonoBehaviour" && /^(?:Grid|Tree|Halo|Preset)$/.test(name)
    ? [name, "MonoBehaviour"]
    : [name];
}
