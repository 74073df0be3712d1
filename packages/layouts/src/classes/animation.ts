export const ANIMATION = `
class Animation {
  version 3; version 4 @2023.1..
  ...Behaviour
  PPtr<AnimationClip> m_Animation
  vector<PPtr<AnimationClip>> m_Animations
  int m_WrapMode
  bool m_PlayAutomatically, m_AnimatePhysics align
  int m_UpdateMode @2023.1..
  int m_CullingType
  AABB m_UserAABB @..4.3
}

class AnimationClip {
  version 3; version 4 @4.3..; version 6 @5.0..; version 7 @2022.1..; version 8 @6000.5..
  ...NamedObject
  int m_AnimationType @4.0..5.0
  bool m_Legacy @5.0..
  bool m_Compressed
  bool m_UseHighQualityCurve @4.3..
  align
  vector<QuaternionCurve> m_RotationCurves
  vector<CompressedAnimationCurve> m_CompressedRotationCurves
  @2022.3.48t3.. {} else { ...VectorCurves }
  vector<FloatCurve> m_FloatCurves
  vector<PPtrCurve> m_PPtrCurves @4.3..
  float m_SampleRate
  int m_WrapMode
  AABB m_Bounds
  // Tuanjie kept the vector curves and the muscle clip in one blob for a while, and then put them here.
  @2022.3.48t3..2022.3.61t1 {
    vector<UInt8> m_AnimData
  } else {
    ...VectorCurves @2022.3.61t1..
    @4.0.. { UInt32 m_MuscleClipSize; ClipMuscleConstant m_MuscleClip }
  }
  StreamingInfo m_StreamingInfo @2022.3.48t3..
  AnimationClipBindingConstant m_ClipBindingConstant @4.3..
  bool m_HasGenericRootTransform, m_HasMotionFloatCurves align @2018.3..
  vector<AnimationEvent> m_Events
  ACLImportContext m_MuscleEncodeContext align @2022.3.55t1..2022.3.61t1
}

struct ACLImportContext {}

struct VectorCurves {
  vector<Vector3Curve> m_EulerCurves @5.3..
  vector<Vector3Curve> m_PositionCurves, m_ScaleCurves
}

struct QuaternionCurve { AnimationCurve<Quaternionf> curve; string path }
struct Vector3Curve { AnimationCurve<Vector3f> curve; string path }
struct FloatCurve { version 2 @2022.2..; AnimationCurve<float> curve; ...CurveTarget }
struct PPtrCurve { version 2 @2022.2..; vector<PPtrKeyframe> curve; ...CurveTarget }
struct PPtrKeyframe { float time; PPtr<Object> value }

struct CurveTarget {
  string attribute, path
  @..5.6 { int classID } else { Type* classID }
  PPtr<MonoScript> script
  int flags @2022.2..
}

struct CompressedAnimationCurve {
  string m_Path
  PackedInts m_Times
  PackedQuaternions m_Values
  PackedFloats m_Slopes
  int m_PreInfinity, m_PostInfinity
}

struct PackedQuaternions as PackedBitVector {
  UInt32 m_NumItems
  padded_vector<UInt8> m_Data align
}

struct AnimationEvent {
  float time
  string functionName, data
  PPtr<Object> objectReferenceParameter
  float floatParameter
  int intParameter, messageOptions
}

struct AnimationClipBindingConstant {
  vector<GenericBinding> genericBindings
  vector<PPtr<Object>> pptrCurveMapping
}

struct GenericBinding {
  version 2 @5.6..
  UInt32 path, attribute
  PPtr<Object> script
  @..5.6 { UInt16 classID } else { int typeID }
  UInt8 customType, isPPtrCurve
  UInt8 isIntCurve @2022.1..
  UInt8 isSerializeReferenceCurve @2022.2..
  UInt16 metaData @6000.5..
  align @5.6..
}

struct ClipMuscleConstant {
  version 2 @4.3..; version 3 @5.6.0f2..
  HumanPose m_DeltaPose
  xform m_StartX
  xform m_StopX @5.5..
  xform m_LeftFootStartX, m_RightFootStartX
  xform m_MotionStartX, m_MotionStopX @..5.0
  MecanimVector m_AverageSpeed
  OffsetPtr<Clip> m_Clip
  float m_StartTime, m_StopTime, m_OrientationOffsetY, m_Level, m_CycleOffset, m_AverageAngularSpeed
  staticvector<SInt32> m_IndexArray
  packed_vector<SInt32> m_AdditionalCurveIndexArray @..4.3
  packed_vector<ValueDelta> m_ValueArrayDelta
  packed_vector<float> m_ValueArrayReferencePose @5.3..
  bool m_Mirror
  bool m_LoopTime @4.3..
  bool m_LoopBlend, m_LoopBlendOrientation, m_LoopBlendPositionY, m_LoopBlendPositionXZ
  bool m_StartAtOrigin @5.5..
  bool m_KeepOriginalOrientation, m_KeepOriginalPositionY, m_KeepOriginalPositionXZ, m_HeightFromFeet align
}

struct ValueDelta { float m_Start, m_Stop }

struct Clip {
  StreamedClip m_StreamedClip
  DenseClip m_DenseClip
  ConstantClip m_ConstantClip @4.3..
  ACLClip m_ACLClip @2022.3.61t1..
  OffsetPtr<ValueArrayConstant> m_Binding @..2018.3
}

struct ACLClip {
  UInt32 m_FrameCount, m_BoneCount
  float m_SampleRate
  UInt32 m_CurveCount
  padded_vector<UInt8> m_Tracks
  packed_vector<UInt32> m_ACLDecoderMap
  bool m_UseACLFastSampleMode align
}

struct StreamedClip {
  version 2 @2022.3.19..; version 1 @2023.1..; version 2 @2023.2.8..
  packed_vector<UInt32> data
  @2022.3.19..2023.1 @2023.2.8.. { UInt16 curveCount, discreteCurveCount } else { UInt32 curveCount }
}

struct DenseClip {
  int m_FrameCount
  UInt32 m_CurveCount
  float m_SampleRate, m_BeginTime
  packed_vector<float> m_SampleArray
}

struct ConstantClip { packed_vector<float> data }

struct HumanPose {
  version 2 @2017.3..
  xform m_RootX
  MecanimVector m_LookAtPosition
  float4 m_LookAtWeight
  staticvector<HumanGoal> m_GoalArray
  HandPose m_LeftHandPose, m_RightHandPose
  staticvector<float> m_DoFArray
  staticvector<MecanimVector> m_TDoFArray @5.2..
}

struct HumanGoal {
  xform m_X
  float m_WeightT, m_WeightR
  @5.0.. {
    MecanimVector m_HintT
    float m_HintWeightT
  }
}

struct HandPose {
  xform m_GrabX
  staticvector<float> m_DoFArray
  float m_Override, m_CloseOpen, m_InOut, m_Grab
}

class PlayableDirector @5.2.. {
  as Component @..5.6; version 3 @2017.1..
  @..2017.1 {
    ...Component
  } else {
    ...Behaviour
    PPtr<Object> m_PlayableAsset
    int m_InitialState, m_WrapMode, m_DirectorUpdateMode
    double m_InitialTime
    vector<DirectorGenericBinding> m_SceneBindings
    ExposedReferenceTable m_ExposedReferences
  }
}

struct DirectorGenericBinding { PPtr<Object> key, value }
struct ExposedReferenceTable { map<ExposedName, PPtr<Object>> m_References align }

// Unity names this type string, even in the versions that store only a hash.
struct ExposedName as string {
  @2018.4.25..2019.1 @2019.4.3.. { string id align } else { int id align }
}
`;
