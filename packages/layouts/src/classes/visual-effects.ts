export const VISUAL_EFFECTS = `
class VFXManager @2018.3.. {
  PPtr<ComputeShader> m_IndirectShader, m_CopyBufferShader
  PPtr<ComputeShader> m_PrefixSumShader @6000.1..
  PPtr<ComputeShader> m_SortShader
  PPtr<ComputeShader> m_StripUpdateShader @2019.3..
  PPtr<Shader> m_EmptyShader @2021.3.32..2022.1 @2022.3.12..2023.1 @2023.1.17..
  string m_RenderPipeSettingsPath
  float m_FixedTimeStep, m_MaxDeltaTime
  float m_MaxScrubTime @2022.1..
  UInt32 m_MaxCapacity @2023.1..
  UInt32 m_CompiledVersion, m_RuntimeVersion @2020.1..
  PPtr<MonoBehaviour> m_RuntimeResources @2021.2..
  UInt32 m_BatchEmptyLifetime @2022.2..
}

class VisualEffect @2018.3.. {
  ...Behaviour
  PPtr<VisualEffectAsset> m_Asset
  @2019.3.. {
    string m_InitialEventName
    UInt8 m_InitialEventNameOverriden align
  }
  UInt32 m_StartSeed
  bool m_ResetSeedOnPlay @..2019.3
  UInt8 m_ResetSeedOnPlay @2019.3..
  UInt8 m_AllowInstancing @2022.2..
  UInt8 m_ReleaseInstanceOnDisable @6000.5..
  align
  VFXOverrides m_PropertySheet
}

class VFXRenderer @2018.3.. {
  @..2020.3.26 @2021.1..2021.2 {
    ...Renderer
  } else {
    ...Component
    bool m_Enabled
    UInt8 m_CastShadows, m_ReceiveShadows, m_DynamicOccludee
  }
  UInt8 m_StaticShadowCaster @2021.2..
  @2020.3.26..2021.1 @2021.2.. {
    UInt8 m_MotionVectors, m_LightProbeUsage, m_ReflectionProbeUsage, m_RayTracingMode, m_RayTraceProcedural
  }
  UInt8 m_RayTracingAccelStructBuildFlagsOverride, m_RayTracingAccelStructBuildFlags @2023.2..
  UInt8 m_SmallMeshCulling @6000.0..
  align @2020.3.26..2021.1 @2021.2..
  @6000.2.. {
    SInt16 m_ForceMeshLod align
    float m_MeshLodSelectionBias
  }
  @2020.3.26..2021.1 @2021.2.. {
    UInt32 m_RenderingLayerMask
    int m_RendererPriority
    UInt16 m_LightmapIndex, m_LightmapIndexDynamic
    Vector4f m_LightmapTilingOffset, m_LightmapTilingOffsetDynamic
    StaticBatchInfo m_StaticBatchInfo
    PPtr<Transform> m_StaticBatchRoot, m_ProbeAnchor
    PPtr<GameObject> m_LightProbeVolumeOverride align
    int m_SortingLayerID
    SInt16 m_SortingLayer, m_SortingOrder align
  }
  int m_MaskInteraction align @6000.3..
}

class VisualEffectAsset @2018.3.. {
  ...NamedObject
  VisualEffectInfo m_Infos
  vector<VFXSystemDesc> m_Systems
}

struct VisualEffectInfo {
  @2020.1.. {
    VFXRendererSettings m_RendererSettings
    int m_CullingFlags, m_UpdateMode
    float m_PreWarmDeltaTime
    UInt32 m_PreWarmStepCount
    string m_InitialEventName
  }
  @2022.2.. {
    int m_InstancingMode
    UInt32 m_InstancingCapacity
  }
  VFXExpressionContainer m_Expressions
  VFXDefaults m_PropertySheet
  vector<VFXMapping> m_ExposedExpressions @..2023.1
  vector<VFXExposedMapping> m_ExposedExpressions @2023.1..
  vector<VFXGPUBufferDesc> m_Buffers
  vector<VFXTemporaryGPUBufferDesc> m_TemporaryBuffers @2019.2..
  vector<VFXCPUBufferDesc> m_CPUBuffers
  vector<VFXEventDesc> m_Events
  int m_InstancingDisabledReason @2022.2..
  UInt32 m_RuntimeVersion @2018.4.15..2019.1 @2019.2.17..2019.3 @2019.3.0f4..
  @..2020.1 {
    VFXRendererSettings m_RendererSettings
    int m_CullingFlags, m_UpdateMode
  }
  @2019.1..2020.1 {
    float m_PreWarmDeltaTime
    UInt32 m_PreWarmStepCount
  }
  string m_InitialEventName @2019.3..2020.1
  UInt32 m_CompilationVersion @2021.2..6000.6
}

struct VFXExpressionContainer {
  vector<Expression> m_Expressions
  UInt32 m_MaxCommonExpressionsIndex @2020.1..
  @2022.2.. {
    UInt32 m_ConstantBakeCurveCount, m_ConstantBakeGradientCount, m_DynamicBakeCurveCount
    UInt32 m_DynamicBakeGradientCount
  }
  bool m_NeedsLocalToWorld, m_NeedsWorldToLocal
  bool m_NeedsMainCamera @2022.1..
  align
  int m_NeededMainCameraBuffers @2019.1..
}

struct Expression {
  @..6000.5 {
    int op, valueIndex
  } else {
    UInt8 op, dataType, dataSize, scalarSwitchCase
    UInt16 jmpCode, valueIndex
  }
  int data[4]
}

struct VFXMapping {
  string nameId
  int index
}

struct VFXExposedMapping {
  VFXMapping mapping
  int space
}

struct VFXGPUBufferDesc {
  int type @..6000.0
  int target @6000.0..
  UInt32 size
  vector<VFXLayoutElementDesc> layout
  UInt32 capacity, stride
  int mode @6000.0..
  string debugName @6000.3.18..6000.4 @6000.4.12..
}

struct VFXLayoutElementDesc {
  string name
  int type
  VFXLayoutOffset offset
}

struct VFXLayoutOffset { UInt32 bucket, structure, element }

struct VFXCPUBufferDesc {
  UInt32 capacity, stride
  vector<VFXLayoutElementDesc> layout
  VFXCPUBufferData initialData
  string debugName @6000.3.18..6000.4 @6000.4.12..
}

struct VFXCPUBufferData { vector<UInt32> data }

struct VFXEventDesc {
  string name
  vector<UInt32> playSystems, stopSystems
  vector<UInt32> initSystems @2021.2..
}

struct VFXRendererSettings {
  int motionVectorGenerationMode, shadowCastingMode
  int rayTracingMode @2023.1..6000.3
  @..6000.3 {
    bool receiveShadows align
    int reflectionProbeUsage, lightProbeUsage
  }
}

struct VFXTemporaryGPUBufferDesc {
  VFXGPUBufferDesc desc
  UInt32 frameCount
}

struct VFXSystemDesc {
  int type, flags
  UInt32 capacity, layer
  string name @2020.1..
  vector<VFXMapping> buffers, values
  vector<VFXTaskDesc> tasks
  vector<VFXInstanceSplitDesc> instanceSplitDescs @2022.3.6..2023.1 @2023.1.17..
}

struct VFXTaskDesc {
  int type
  vector<VFXMapping> buffers
  vector<VFXMappingTemporary> temporaryBuffers @2019.2..
  vector<VFXMapping> values, params
  PPtr<NamedObject> processor @..6000.6
  PPtr<Object> processor @6000.6..
  UInt32 instanceSplitIndex @2022.3.6..2023.1 @2023.1.17..
}

struct VFXMappingTemporary {
  VFXMapping mapping
  UInt32 pastFrameIndex
  bool perCameraBuffer align
}

struct VFXInstanceSplitDesc { vector<UInt32> values }

// The values that a component overrides, by name.
struct VFXOverrides as VFXPropertySheetSerializedBase {
  VFXOverrideList<float> m_Float
  VFXOverrideList<Vector2f> m_Vector2f
  VFXOverrideList<Vector3f> m_Vector3f
  VFXOverrideList<Vector4f> m_Vector4f
  VFXOverrideList<UInt32> m_Uint
  VFXOverrideList<int> m_Int
  VFXOverrideList<Matrix4x4f> m_Matrix4x4f
  VFXOverrideList<AnimationCurve<float>> m_AnimationCurve
  VFXOverrideList<Gradient> m_Gradient
  VFXOverrideList<VFXObject> m_NamedObject
  VFXOverrideList<bool> m_Bool
}

// The values that an asset starts with, by expression.
struct VFXDefaults as VFXPropertySheetSerializedBase {
  VFXDefaultList<float> m_Float
  VFXDefaultList<Vector2f> m_Vector2f
  VFXDefaultList<Vector3f> m_Vector3f
  VFXDefaultList<Vector4f> m_Vector4f
  VFXDefaultList<UInt32> m_Uint
  VFXDefaultList<int> m_Int
  VFXDefaultList<Matrix4x4f> m_Matrix4x4f
  VFXDefaultList<AnimationCurve<float>> m_AnimationCurve
  VFXDefaultList<Gradient> m_Gradient
  VFXDefaultList<VFXObject> m_NamedObject
  VFXDefaultList<bool> m_Bool
}

type VFXObject = PPtr<NamedObject> @..2021.1 | PPtr<Object>
struct VFXOverrideList<T> as VFXField { vector<VFXEntryExposed<T>> m_Array }
struct VFXDefaultList<T> as VFXField { vector<VFXEntryExpressionValue<T>> m_Array }

struct VFXEntryExposed<T> {
  T m_Value align
  string m_Name
  bool m_Overridden align
}

struct VFXEntryExpressionValue<T> {
  UInt32 m_ExpressionIndex
  T m_Value align
}
`;
