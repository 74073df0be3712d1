// Each entry is a class id and its name, followed by the names that it had before.

/** Classes whose bytes in a build start with `m_Name`. */
const NAMED_CLASSES = `
  21 Material, 28 Texture2D, 43 Mesh, 48 Shader, 49 TextAsset, 62 PhysicsMaterial2D, 72 ComputeShader,
  74 AnimationClip, 83 AudioClip, 84 RenderTexture, 86 CustomRenderTexture, 89 Cubemap, 90 Avatar,
  91 AnimatorController, 93 RuntimeAnimatorController, 109 ShaderInclude/CGProgram, 115 MonoScript, 117 Texture3D,
  118 NewAnimationTrack, 121 Flare, 128 Font, 134 PhysicsMaterial/PhysicMaterial, 142 AssetBundle, 150 PreloadData,
  152 MovieTexture, 156 TerrainData, 158 WebCamTexture, 171 SparseTexture, 184 SubstanceArchive,
  185 ProceduralMaterial, 186 ProceduralTexture, 187 Texture2DArray, 188 CubemapArray, 194 NavMeshObsolete/NavMesh,
  197 LightProbes, 200 ShaderVariantCollection, 206 BlendTree, 213 Sprite, 221 AnimatorOverrideController,
  226 BillboardAsset, 228 SpeedTreeWindAsset, 238 NavMeshData, 240 AudioMixer, 241 AudioMixerController,
  243 AudioMixerGroupController, 244 AudioMixerEffectController, 245 AudioMixerSnapshotController, 258 LightProbes,
  271 SampleClip, 272 AudioMixerSnapshot, 273 AudioMixerGroup, 290 AssetBundleManifest, 319 AvatarMask,
  327 VideoClip, 329 VideoClip, 363 OcclusionCullingData, 1005 Mesh3DSImporter, 1006 TextureImporter,
  1007 ShaderImporter, 1008 ComputeShaderImporter, 1011 AvatarMask/AvatarBodyMask, 1012 AvatarSkeletonMask,
  1020 AudioImporter, 1029 DefaultAsset, 1030 DefaultImporter, 1031 TextScriptImporter, 1032 SceneAsset,
  1034 NativeFormatImporter, 1035 MonoImporter, 1038 LibraryAssetImporter, 1041 FBXImporter,
  1042 TrueTypeFontImporter, 1044 MovieImporter, 1046 DDSImporter, 1050 PluginImporter, 1052 PVRImporter,
  1053 ASTCImporter, 1054 KTXImporter, 1055 IHVImageFormatImporter, 1101 AnimatorStateTransition/Transition,
  1102 AnimatorState/State, 1105 HumanTemplate, 1107 AnimatorStateMachine/StateMachine, 1108 PreviewAnimationClip,
  1109 AnimatorTransition, 1110 SpeedTreeImporter, 1111 AnimatorTransitionBase, 1112 SubstanceImporter,
  1113 LightmapParameters, 1120 LightingDataAsset/LightmapSnapshot, 1124 SketchUpImporter, 1125 BuildReport,
  1127 VideoClipImporter, 1128 StyleSheetImporter, 41386430 ImportLog/AssetImporterLog,
  55640938 GraphicsStateCollection, 181963792 Preset, 294290339 AssemblyDefinitionReferenceImporter,
  355983997 AudioResource, 369655926 AssetImportInProgressProxy, 392092235 UIAnimationClip,
  403037116 BuildMetaDataImporter, 403037117 BuildInstructionImporter, 426301858 EditorProjectAccess,
  468431735 PrefabImporter, 475525288 WebGPUDeviceFilterLists, 612988286 SpriteAtlasAsset,
  662584278 AssemblyDefinitionReferenceAsset, 687078895 SpriteAtlas, 687930938 BlobObject,
  747330370 RayTracingShaderImporter, 780535461 BuildArchiveImporter, 815301076 PreviewImporter,
  825902497 RayTracingShader, 850595691 LightingSettings, 947337230 RoslynAnalyzerConfigAsset,
  954905827 RuleSetFileAsset, 994735403 VisualEffectSubgraphOperator, 994735404 VisualEffectSubgraphBlock,
  1027052791 LocalizationImporter, 1096314112 BlockShaderSyntaxTree, 1096314113 BlockShaderContainer,
  1096314114 BlockShaderErrors, 1114811875 ReferencesArtifactGenerator,
  1152215463 AssemblyDefinitionAsset/AssemblyJsonAsset, 1210832254 SpriteAtlasImporter,
  1223240404 MultiArtifactTestImporter, 1233149941 AudioContainerElement, 1268269756 GameObjectRecorder,
  1307931743 AudioRandomContainer, 1325145578 LightingDataAssetParent, 1480428607 LowerResBlitTexture,
  1541671625 C4DImporter, 1597193336 RoslynAdditionalFileAsset, 1642787288 RoslynAdditionalFileImporter,
  1731078267 BrokenPrefabAsset, 1736697216 AndroidAssetPackImporter, 1740304944 VulkanDeviceFilterLists,
  1766753193 AssemblyDefinitionImporter/AssemblyJsonImporter, 1777034230 RuleSetFileImporter,
  1798438448 D3D12DeviceFilterLists, 1896753125 PackageManifest, 1896753126 PackageManifestImporter,
  1903396204 RoslynAnalyzerConfigImporter, 1953259897 TerrainLayer, 2058629509 VisualEffectAsset,
  2058629510 VisualEffectImporter, 2058629511 VisualEffectResource, 2083778819 LocalizationAsset,
  2089858483 ScriptedImporter, 2097406814 BlockShaderImporter, 2103361453 ShaderIncludeImporter`;

const OTHER_CLASSES = `
  0 Object, 1 GameObject, 2 Component, 3 LevelGameManager, 4 Transform, 5 TimeManager, 6 GlobalGameManager,
  8 Behaviour, 9 GameManager, 11 AudioManager, 12 ParticleAnimator, 13 InputManager, 15 EllipsoidParticleEmitter,
  17 Pipeline, 18 EditorExtension, 19 Physics2DSettings, 20 Camera, 23 MeshRenderer, 25 Renderer,
  26 ParticleRenderer, 27 Texture, 29 OcclusionCullingSettings/SceneSettings/Scene,
  30 GraphicsSettings/RenderManager, 33 MeshFilter, 41 OcclusionPortal, 45 Skybox, 47 QualitySettings,
  50 Rigidbody2D, 52 NotificationManager, 53 Collider2D, 54 Rigidbody, 55 PhysicsManager, 56 Collider, 57 Joint,
  58 CircleCollider2D, 59 HingeJoint, 60 PolygonCollider2D, 61 BoxCollider2D, 64 MeshCollider, 65 BoxCollider,
  66 CompositeCollider2D, 68 EdgeCollider2D, 69 PolygonColliderBase2D, 70 CapsuleCollider2D, 71 AnimationManager,
  75 ConstantForce, 76 WorldParticleCollider, 78 TagManager, 81 AudioListener, 82 AudioSource,
  87 MeshParticleEmitter, 88 ParticleEmitter, 92 GUILayer, 94 ShaderNameRegistry/ScriptMapper, 95 Animator,
  96 TrailRenderer, 98 DelayedCallManager, 102 TextMesh, 104 RenderSettings, 108 Light, 110 BaseAnimationTrack,
  111 Animation, 114 MonoBehaviour, 116 MonoManager, 119 Projector, 120 LineRenderer, 122 Halo, 123 LensFlare,
  124 FlareLayer, 125 HaloLayer, 126 NavMeshProjectSettings/NavMeshAreas/NavMeshLayers, 127 HaloManager,
  129 PlayerSettings, 130 NamedObject, 131 GUITexture, 132 GUIText, 133 GUIElement, 135 SphereCollider,
  136 CapsuleCollider, 137 SkinnedMeshRenderer, 138 FixedJoint, 140 RaycastCollider, 141 BuildSettings,
  143 CharacterController, 144 CharacterJoint, 145 SpringJoint, 146 WheelCollider, 147 ResourceManager,
  148 NetworkView, 149 NetworkManager, 153 ConfigurableJoint, 154 TerrainCollider, 155 MasterServerInterface,
  157 LightmapSettings, 159 EditorSettings, 160 InteractiveCloth, 161 ClothRenderer, 162 EditorUserSettings,
  163 SkinnedCloth, 164 AudioReverbFilter, 165 AudioHighPassFilter, 166 AudioChorusFilter, 167 AudioReverbZone,
  168 AudioEchoFilter, 169 AudioLowPassFilter, 170 AudioDistortionFilter, 180 AudioBehaviour, 181 AudioFilter,
  182 WindZone, 183 Cloth, 191 OffMeshLink, 192 OcclusionArea, 193 Tree, 195 NavMeshAgent, 196 NavMeshSettings,
  198 ParticleSystem, 199 ParticleSystemRenderer, 205 LODGroup, 207 Motion, 208 NavMeshObstacle, 210 SortingGroup,
  212 SpriteRenderer, 214 CachedSpriteAtlas, 215 ReflectionProbe, 218 Terrain, 220 LightProbeGroup,
  222 CanvasRenderer/UIRenderer, 223 Canvas, 224 RectTransform, 225 CanvasGroup, 227 BillboardRenderer,
  229 AnchoredJoint2D, 230 Joint2D, 231 SpringJoint2D, 232 DistanceJoint2D, 233 HingeJoint2D, 234 SliderJoint2D,
  235 WheelJoint2D, 236 ClusterInputManager, 237 BaseVideoTexture, 246 PhysicsUpdateBehaviour2D,
  247 ConstantForce2D, 248 Effector2D, 249 AreaEffector2D, 250 PointEffector2D, 251 PlatformEffector2D,
  252 SurfaceEffector2D, 253 BuoyancyEffector2D, 254 RelativeJoint2D, 255 FixedJoint2D, 256 FrictionJoint2D,
  257 TargetJoint2D, 259 LightProbeProxyVolume, 280 NScreenBridge, 292 UnityAdsManager/UnityAdsSettings,
  300 RuntimeInitializeOnLoadManager, 301 CloudWebServicesManager, 302 CloudServiceHandlerBehaviour,
  303 UnityAnalyticsManager, 304 CrashReportManager, 305 PerformanceReportingManager, 310 UnityConnectSettings,
  320 PlayableDirector/DirectorPlayer, 328 VideoPlayer, 330 ParticleSystemForceField, 331 SpriteMask,
  362 WorldAnchor, 900 MarshallingTestObject, 1001 PrefabInstance/Prefab/DataTemplate, 1002 EditorExtensionImpl,
  1003 AssetImporter, 1004 AssetDatabaseV1/AssetDatabase, 1026 HierarchyState, 1027 GUIDSerializer,
  1028 AssetMetaData, 1037 AssetServerCache, 1040 ModelImporter, 1045 EditorBuildSettings,
  1048 InspectorExpandedState, 1049 AnnotationManager, 1051 EditorUserBuildSettings, 1126 PackedAssets, 100000 int,
  100001 bool, 100002 float, 100003 MonoObject, 100004 Collision, 100005 Vector3f, 100006 RootMotionData,
  100007 Collision2D, 100008 AudioMixerLiveUpdateFloat, 100009 AudioMixerLiveUpdateBool, 100010 Polygon2D,
  100011 void, 19719996 TilemapCollider2D, 73398921 VFXRenderer, 76251197 SerializableManagedRefTestClass,
  156049354 Grid, 156483287 ScenesUsingAssets, 171741748 ArticulationBody, 176606843 PhysicsCoreProjectSettings2D,
  209234237 ShaderIncludeReflection, 277625683 EmptyObject, 285090594 IConstraint,
  293259124 TestObjectWithSpecialLayoutOne, 330615474 ContentSummary, 334799969 SiblingDerived,
  342846651 TestObjectWithSerializedMapStringNonAlignedStruct, 367388927 SubDerived, 382020655 PluginBuildInfo,
  382093023 UIAnimationBinder, 387306366 MemorySettings, 478637458 TestObjectWithSerializedArray,
  478637459 TestObjectWithSerializedAnimationCurve, 483693784 TilemapRenderer, 488575907 ScriptableCamera,
  638013454 SpriteAtlasDatabase, 641289076 AudioBuildInfo, 644342135 CachedSpriteAtlasRuntimeData,
  646504946 RendererFake, 655991488 MultiplayerManager, 668709126 BuiltAssetBundleInfoSet,
  702665669 DifferentMarshallingTestObject, 877146078 PlatformModuleSetup, 890905787 VersionControlSettings,
  893571522 CustomCollider2D, 895512359 AimConstraint, 937362698 VFXManager, 994735392 VisualEffectSubgraph,
  1001480554 Prefab, 1091556383 Derived, 1111377672 PropertyModificationsTargetTestObject, 1120581460 RenderAs2D,
  1149764431 BlockShaderSourceArtifact, 1154873562 SceneVisibilityState, 1183024399 LookAtConstraint,
  1386491679 PresetManager, 1392443030 TestObjectWithSpecialLayoutTwo, 1403656975 StreamingManager,
  1521398425 VideoBuildInfo, 1542919678 StreamingController, 1557264870 ShaderContainer,
  1571458007 RenderPassAttachment, 1628831178 TestObjectVectorPairStringBool, 1652712579 MultiplayerRolesData,
  1660057539 SceneRoots, 1742807556 GridLayout, 1773428102 ParentConstraint, 1803986026 FakeComponent,
  1818360608 PositionConstraint, 1818360609 RotationConstraint, 1818360610 ScaleConstraint, 1839735485 Tilemap,
  1931382933 UIRenderer, 1931382934 PanelRenderer, 1971053207 SpriteShapeRenderer, 1977754360 NativeObjectType,
  1981279845 TestObjectWithSerializedMapStringBool, 1995898324 SerializableManagedHost,
  2059678085 VisualEffectObject, 2083052967 VisualEffect, 2126867596 TilemapEditorUserSettings`;

interface ClassTable {
  names: Map<number, string>;
  ids: Map<string, number>;
  named: Set<number>;
}

let parsedTable: ClassTable | undefined;

function classTable(): ClassTable {
  if (parsedTable) return parsedTable;
  const table: ClassTable = { names: new Map(), ids: new Map(), named: new Set() };
  for (const list of [NAMED_CLASSES, OTHER_CLASSES]) {
    for (const entry of list.split(",")) {
      const [digits, ...names] = entry.trim().split(/[ /]/);
      const classId = Number(digits);
      table.names.set(classId, names[0]);
      if (list === NAMED_CLASSES) table.named.add(classId);
      table.ids.set(names[0], classId);
      for (const former of names.slice(1)) if (!table.ids.has(former)) table.ids.set(former, classId);
    }
  }
  parsedTable = table;
  return table;
}

/** The name that the newest Unity gives a class, or a name like `Class123` for an unknown id. */
export function className(classId: number): string {
  return classTable().names.get(classId) ?? `Class${classId}`;
}

/** The id of a class, given its present name, a former name, or a name like `Class123`. */
export function classIdOf(name: string): number | undefined {
  return /^Class-?\d+$/.test(name) ? Number(name.slice("Class".length)) : classTable().ids.get(name);
}

/** Whether an object's bytes in a build start with `m_Name`, so that the name can be read without a type tree. */
export function isNamedClass(classId: number): boolean {
  return classTable().named.has(classId);
}
