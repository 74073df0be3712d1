// Built-in definitions of common types, which are used when the engine's or the framework's assemblies are missing.

import { classIdOf, type UnityVersion, versionAtLeast } from "@unity-asset-kit/core";
import { arrayType, type ClrType, type NamedType, namedType } from "../clr/clr-type";
import type { FieldDefinition, TypeDefinition } from "../clr/definitions";

const system = (name: string): NamedType => namedType({ asm: "mscorlib", ns: "System", class: name });
const engine = (name: string): NamedType => namedType({ asm: "UnityEngine", ns: "UnityEngine", class: name });
const events = (name: string): NamedType => namedType({ asm: "UnityEngine", ns: "UnityEngine.Events", class: name });
const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

const SYSTEM_ENUMS = words(`
  ConsoleColor ConsoleKey DateTimeKind DayOfWeek StringComparison StringSplitOptions TypeCode BindingFlags FileAccess
  FileMode FileShare HttpStatusCode NumberStyles RegexOptions ThreadPriority`);

const ENGINE_ENUMS = words(`
  AnimatorCullingMode AnimatorUpdateMode AudioRolloffMode BlendMode CameraClearFlags CollisionFlags ColorSpace
  CompareFunction CursorLockMode FilterMode FogMode FontStyle ForceMode ForceMode2D HideFlags HorizontalWrapMode
  HumanBodyBones KeyCode LightShadows LightType LoadSceneMode LogType PrimitiveType QueryTriggerInteraction RenderMode
  RenderTextureFormat RigidbodyConstraints RuntimePlatform ScaleMode ScreenOrientation SendMessageOptions
  ShadowCastingMode Space SystemLanguage TextAlignment TextAnchor TextureFormat TextureWrapMode TouchScreenKeyboardType
  StencilOp TextureDimension TransparencySortMode VerticalWrapMode WrapMode`);

/** Classes that derive from `UnityEngine.Object`, but whose C# name has no class id. */
const ENGINE_OBJECTS = words("AudioMixerGroup Tile GUISkin PhysicsMaterial");

/** Classes that scripts derive from, and that add no stored field. */
const FIELDLESS = words("PlayableAsset RenderPipelineAsset RenderPipelineAsset`1 StateMachineBehaviour TileBase");

function field(name: string, type: ClrType): FieldDefinition {
  return { name, isPublic: true, isExcluded: false, attributes: [], type: () => type };
}

function eventFields(name: string, version: UnityVersion): FieldDefinition[] | undefined {
  const [text, int] = [system("String"), system("Int32")];
  if (/^UnityEvent(Base|`\d)?$/.test(name)) {
    // Patch releases in this range dropped m_TypeName, so only the game's own DLL can tell whether it is there.
    if (versionAtLeast(version, 2018, 4) && !versionAtLeast(version, 2019, 3)) return undefined;
    const typeName = versionAtLeast(version, 2019, 3) ? [] : [field("m_TypeName", text)];
    return [field("m_PersistentCalls", events("PersistentCallGroup")), ...typeName];
  }
  if (name === "PersistentCallGroup") return [field("m_Calls", arrayType(events("PersistentCall")))];
  if (name === "PersistentCall") {
    return [
      field("m_Target", engine("Object")),
      ...(versionAtLeast(version, 2020) ? [field("m_TargetAssemblyTypeName", text)] : []),
      field("m_MethodName", text),
      field("m_Mode", int),
      field("m_Arguments", events("ArgumentCache")),
      field("m_CallState", int),
    ];
  }
  if (name !== "ArgumentCache") return undefined;
  return [
    field("m_ObjectArgument", engine("Object")),
    field("m_ObjectArgumentAssemblyTypeName", text),
    field("m_IntArgument", int),
    field("m_FloatArgument", system("Single")),
    field("m_StringArgument", text),
    field("m_BoolArgument", system("Boolean")),
  ];
}

export function standIn(type: NamedType, version: UnityVersion): TypeDefinition | undefined {
  const define = (
    base: NamedType | undefined,
    fields: FieldDefinition[],
    isSerializable: boolean = true,
  ): TypeDefinition => ({
    type,
    base,
    isAbstract: type.class === "UnityEventBase",
    isSerializable,
    fields: () => fields,
  });
  const defineEnum = (): TypeDefinition => define(system("Enum"), [field("value__", system("Int32"))]);
  const [root] = type.ns.split(".");
  if (root === "System") return SYSTEM_ENUMS.has(type.class) ? defineEnum() : undefined;
  if (root !== "UnityEngine" || !/^UnityEngine(\.\w+Module)?$/.test(type.asm)) return undefined;

  if (type.isValueType && ENGINE_ENUMS.has(type.class)) return defineEnum();
  if (type.class === "ExposedReference`1") {
    return define(system("ValueType"), [
      field("exposedName", engine("PropertyName")),
      field("defaultValue", engine("Object")),
    ]);
  }
  if (type.ns === "UnityEngine.Events") {
    if (type.class.startsWith("UnityAction")) return define(system("MulticastDelegate"), [], false);
    const fields = eventFields(type.class, version);
    return fields && define(undefined, fields);
  }
  if (type.isValueType) return undefined;
  if (FIELDLESS.has(type.class)) return define(engine("ScriptableObject"), []);
  if (classIdOf(type.class) === undefined && !ENGINE_OBJECTS.has(type.class)) return undefined;
  // This is enough for a pointer to the class. A script that derives from it needs the real definition.
  return { ...define(engine("Object"), []), isPartial: true };
}
