export const AVATARS = `
class Avatar @4.0.. {
  ...NamedObject
  UInt32 m_AvatarSize
  AvatarConstant m_Avatar
  map<UInt32, string> m_TOS
  HumanDescription m_HumanDescription @2019.1..
}

struct AvatarConstant {
  version 3 @4.3..
  @..4.3 {
    OffsetPtr<Skeleton> m_Skeleton
    OffsetPtr<SkeletonPose> m_SkeletonPose
  } else {
    OffsetPtr<Skeleton> m_AvatarSkeleton
    OffsetPtr<SkeletonPose> m_AvatarSkeletonPose, m_DefaultPose
    packed_vector<UInt32> m_SkeletonNameIDArray
  }
  OffsetPtr<Human> m_Human
  packed_vector<SInt32> m_HumanSkeletonIndexArray
  packed_vector<SInt32> m_HumanSkeletonReverseIndexArray @4.3..
  SInt32 m_RootMotionBoneIndex
  xform m_RootMotionBoneX
  @4.3.. {
    OffsetPtr<Skeleton> m_RootMotionSkeleton
    OffsetPtr<SkeletonPose> m_RootMotionSkeletonPose
    packed_vector<int> m_RootMotionSkeletonIndexArray align
  }
}

struct Skeleton {
  packed_vector<SkeletonNode> m_Node
  packed_vector<UInt32> m_ID
  packed_vector<Axes> m_AxesArray
}

struct SkeletonNode as Node { SInt32 m_ParentId, m_AxesId }
struct SkeletonPose { packed_vector<xform> m_X }

struct Axes {
  float4 m_PreQ, m_PostQ
  MecanimVector m_Sgn
  AxesLimit m_Limit
  float m_Length
  UInt32 m_Type
}

struct AxesLimit as Limit { MecanimVector m_Min, m_Max }

struct Human {
  version 2 @5.6.1..
  xform m_RootX
  OffsetPtr<Skeleton> m_Skeleton
  OffsetPtr<SkeletonPose> m_SkeletonPose
  OffsetPtr<Hand> m_LeftHand, m_RightHand
  @..2018.2 {
    packed_vector<HumanHandle> m_Handles
    packed_vector<HumanCollider> m_ColliderArray
  }
  staticvector<SInt32> m_HumanBoneIndex
  staticvector<float> m_HumanBoneMass
  staticvector<SInt32> m_ColliderIndex @..2018.2
  float m_Scale
  ...LimbSettings
  bool m_HasLeftHand, m_HasRightHand
  bool m_HasTDoF @5.2..
  align
}

struct LimbSettings {
  float m_ArmTwist, m_ForeArmTwist, m_UpperLegTwist, m_LegTwist, m_ArmStretch, m_LegStretch, m_FeetSpacing
}

struct Hand { staticvector<SInt32> m_HandBoneIndex }
struct HumanHandle as Handle { xform m_X; UInt32 m_ParentHumanIndex, m_ID }

struct HumanCollider as Collider {
  xform m_X
  UInt32 m_Type, m_XMotionType, m_YMotionType, m_ZMotionType
  float m_MinLimitX, m_MaxLimitX, m_MaxLimitY, m_MaxLimitZ
}

struct HumanDescription {
  version 3
  vector<HumanBone> m_Human
  vector<SkeletonBone> m_Skeleton
  ...LimbSettings
  float m_GlobalScale
  string m_RootMotionBoneName
  bool m_HasTranslationDoF, m_HasExtraRoot, m_SkeletonHasParents align
}

struct HumanBone {
  string m_BoneName, m_HumanName
  SkeletonBoneLimit m_Limit
}

struct SkeletonBoneLimit {
  Vector3f m_Min, m_Max, m_Value
  float m_Length
  bool m_Modified align
}

struct SkeletonBone {
  string m_Name, m_ParentName
  Vector3f m_Position
  Quaternionf m_Rotation
  Vector3f m_Scale
}
`;
