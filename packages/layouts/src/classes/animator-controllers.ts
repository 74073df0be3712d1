export const ANIMATOR_CONTROLLERS = `
class AnimatorController @4.0.. {
  version 2 @4.2..; version 5 @5.0..; version 6 @6000.4..
  ...NamedObject
  align @5.1.2..
  bool m_EvaluateTransitionsOnStart align @6000.4..
  UInt32 m_ControllerSize
  ControllerConstant m_Controller
  map<UInt32, string> m_TOS
  vector<PPtr<AnimationClip>> m_AnimationClips
  align @..5.0
  @5.0.. {
    StateMachineBehaviourVectorDescription m_StateMachineBehaviourVectorDescription
    vector<PPtr<MonoBehaviour>> m_StateMachineBehaviours
    align @..5.1
    bool m_MultiThreadedStateMachine @..5.2 @5.4..
    align @5.1..
  }
}

class AnimatorOverrideController @4.3.. {
  ...NamedObject
  PPtr<RuntimeAnimatorController> m_Controller
  vector<AnimationClipOverride> m_Clips
}

struct AnimationClipOverride { PPtr<AnimationClip> m_OriginalClip, m_OverrideClip }

struct StateMachineBehaviourVectorDescription {
  map<StateKey, StateRange> m_StateMachineBehaviourRanges
  vector<UInt32> m_StateMachineBehaviourIndices
}

struct StateKey { UInt32 m_StateID; int m_LayerIndex }
struct StateRange { UInt32 m_StartIndex, m_Count }

type OffsetPtrs<T> = packed_vector<OffsetPtr<T>>

struct ControllerConstant {
  OffsetPtrs<HumanLayerConstant> m_HumanLayerArray @..4.3
  OffsetPtrs<LayerConstant> m_LayerArray @4.3..
  OffsetPtrs<StateMachineConstant> m_StateMachineArray
  OffsetPtr<ValueArrayConstant> m_Values
  OffsetPtr<ValueArray> m_DefaultValues
}

struct ValueArray {
  @..5.5 {
    padded_vector<bool> m_BoolValues align
    packed_vector<SInt32> m_IntValues
    packed_vector<float> m_FloatValues
  }
  @..4.3 {
    packed_vector<float4> m_VectorValues
  } else {
    packed_vector<MecanimVector> m_PositionValues
    packed_vector<float4> m_QuaternionValues
    packed_vector<MecanimVector> m_ScaleValues
  }
  @5.5.. {
    packed_vector<float> m_FloatValues
    packed_vector<int> m_IntValues
    padded_vector<bool> m_BoolValues align
  }
  packed_vector<EntityId> m_EntityIdValues @6000.2..
}

struct HumanLayerConstant { ...LayerConstant }

struct LayerConstant {
  UInt32 m_StateMachineIndex
  @..2018.2 { UInt32 m_StateMachineMotionSetIndex } else { UInt32 m_StateMachineSynchronizedLayerIndex }
  HumanPoseMask m_BodyMask
  OffsetPtr<SkeletonMask> m_SkeletonMask
  UInt32 m_Binding
  int "(int&)m_LayerBlendingMode"
  float m_DefaultWeight @4.2..
  bool m_IKPass
  bool m_SyncedLayerAffectsTiming @4.2..
  align
}

struct HumanPoseMask {
  UInt32 word0, word1
  UInt32 word2 @5.2..
}

struct SkeletonMask { packed_vector<SkeletonMaskElement> m_Data }

struct SkeletonMaskElement {
  @..4.3 { UInt32 m_Index } else { UInt32 m_PathHash }
  float m_Weight
}

struct StateMachineConstant {
  version 2 @6000.4..
  OffsetPtrs<StateConstant> m_StateConstantArray
  OffsetPtrs<TransitionConstant> m_AnyStateTransitionConstantArray
  OffsetPtrs<SelectorStateConstant> m_SelectorStateConstantArray @5.0..
  UInt32 m_DefaultState
  @..2018.2 { UInt32 m_MotionSetCount } else { UInt32 m_SynchronizedLayerCount }
  bool m_EvaluateTransitionsOnStart align @6000.4..
}

struct StateConstant {
  version 2 @5.0..; version 3 @5.2.2..
  OffsetPtrs<TransitionConstant> m_TransitionConstantArray
  packed_vector<SInt32> m_BlendTreeConstantIndexArray
  packed_vector<LeafInfoConstant> m_LeafInfoArray @..5.2
  OffsetPtrs<BlendTreeConstant> m_BlendTreeConstantArray
  @..4.3 { UInt32 m_ID } else { UInt32 m_NameID, m_PathID }
  UInt32 m_FullPathID @5.0..
  UInt32 m_TagID
  UInt32 m_SpeedParamID, m_MirrorParamID, m_CycleOffsetParamID @5.1..
  UInt32 m_TimeParamID @2017.2..
  float m_Speed
  float m_CycleOffset @4.1..
  bool m_IKOnFeet
  bool m_WriteDefaultValues @5.0..
  bool m_Loop
  bool m_Mirror @4.1..
  align
}

struct LeafInfoConstant { packed_vector<UInt32> m_IDArray; UInt32 m_IndexOffset }

struct TransitionConstant {
  OffsetPtrs<ConditionConstant> m_ConditionConstantArray
  UInt32 m_DestinationState
  UInt32 m_FullPathID @5.0..
  UInt32 m_ID, m_UserID
  float m_TransitionDuration, m_TransitionOffset
  @..5.0 {
    bool m_Atomic
  } else {
    float m_ExitTime
    bool m_HasExitTime
    bool m_HasFixedDuration @5.1..
    align
    int m_InterruptionSource
    bool m_OrderedInterruption
  }
  bool m_CanTransitionToSelf @4.5..
  align
}

struct ConditionConstant {
  UInt32 m_ConditionMode, m_EventID
  float m_EventThreshold, m_ExitTime
}

struct SelectorStateConstant {
  OffsetPtrs<SelectorTransitionConstant> m_TransitionConstantArray
  UInt32 m_FullPathID
  bool m_IsEntry align
}

struct SelectorTransitionConstant {
  UInt32 m_Destination
  OffsetPtrs<ConditionConstant> m_ConditionConstantArray
}

struct BlendTreeConstant {
  OffsetPtrs<BlendTreeNodeConstant> m_NodeArray
  OffsetPtr<ValueArrayConstant> m_BlendEventArrayConstant @..4.5
}

struct BlendTreeNodeConstant {
  version 2 @4.1..
  UInt32 m_BlendType @4.1..
  UInt32 m_BlendEventID
  UInt32 m_BlendEventYID @4.1..
  packed_vector<UInt32> m_ChildIndices
  ...Blend1dDataConstant @..4.1
  OffsetPtr<MisnamedBlend1dData> m_Blend1dData @4.1..5.0
  OffsetPtr<Blend1dDataConstant> m_Blend1dData @5.0..
  OffsetPtr<Blend2dDataConstant> m_Blend2dData @4.1..
  OffsetPtr<BlendDirectDataConstant> m_BlendDirectData @5.0..
  UInt32 m_ClipID
  UInt32 m_ClipIndex @4.5.2..5.0
  float m_Duration
  @4.1.3.. {
    float m_CycleOffset
    bool m_Mirror align
  }
}

struct Blend1dDataConstant { packed_vector<float> m_ChildThresholdArray }
struct MisnamedBlend1dData as Blend2dDataConstant { ...Blend1dDataConstant }

struct Blend2dDataConstant {
  packed_vector<Vector2f> m_ChildPositionArray
  packed_vector<float> m_ChildMagnitudeArray
  packed_vector<Vector2f> m_ChildPairVectorArray
  packed_vector<float> m_ChildPairAvgMagInvArray
  packed_vector<MotionNeighborList> m_ChildNeighborListArray
}

struct MotionNeighborList { packed_vector<UInt32> m_NeighborArray }

struct BlendDirectDataConstant {
  packed_vector<UInt32> m_ChildBlendEventIDArray
  bool m_NormalizedBlendValues align
}
`;
