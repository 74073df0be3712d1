export const UI_TOOLKIT = `
class UIRenderer @2023.2.. { ...Renderer }

class PanelRenderer @6000.5.. {
  ...Renderer
  PPtr<MonoBehaviour> m_PanelSettings, sourceAsset
  PPtr<PanelRenderer> m_ParentUI
  int m_WorldSpaceSizeMode
  float m_WorldSpaceWidth, m_WorldSpaceHeight
  int m_PivotReferenceSize, m_Pivot, m_Position
}

class UIAnimationBinder @6000.5.. {}

class UIAnimationClip @6000.6.. {
  ...NamedObject
  PPtr<AnimationClip> m_AnimationClip
}
`;
