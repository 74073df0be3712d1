export const ANIMATION_ASSETS = `
class AvatarMask @4.0.. {
  as AvatarBodyMask @..4.1
  ...NamedObject
  vector<UInt32> m_Mask
  vector<TransformMaskElement> m_Elements @4.1..
}

struct TransformMaskElement {
  string m_Path
  float m_Weight
}

class AvatarSkeletonMask @4.0..4.1 {
  ...NamedObject
  vector<AvatarSkeletonMaskElement> elements
}

struct AvatarSkeletonMaskElement {
  string path
  float weight
}

class RuntimeAnimatorController @4.1..4.3 {
  ...NamedObject
  UInt32 m_ControllerSize
  ControllerConstant m_Controller
  map<UInt32, string> m_TOS
  vector<PPtr<AnimationClip>> m_AnimationClips
}

class NewAnimationTrack {
  ...NamedObject
  vector<Channel> m_Curves
  int m_ClassID @..5.6
  Type* m_ClassID @5.6..
}

struct Channel {
  int byteOffset
  AnimationCurve<float> curve
  string attributeName
}
`;
