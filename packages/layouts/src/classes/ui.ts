export const UI = `
class RectTransform @4.5.. {
  version 2 @2022.3.5..; version 1 @2023.1..; version 2 @2023.1.4..
  @4.6.. { ...Transform } else { ...Component }
  Vector2f m_AnchorMin, m_AnchorMax
  Vector2f m_Position @..4.6
  Vector2f m_AnchoredPosition @4.6..
  Vector2f m_SizeDelta, m_Pivot
}

class Canvas @4.5.. {
  version 2 @4.6..; version 3 @5.6..
  ...Behaviour
  float m_Alpha @..4.6
  int m_RenderMode
  PPtr<Camera> m_Camera
  @..4.6 {
    bool m_Normals, m_PositionUVs, m_PixelPerfect
  } else {
    float m_PlaneDistance
    bool m_PixelPerfect, m_ReceivesEvents, m_OverrideSorting, m_OverridePixelPerfect
    float m_SortingBucketNormalizedSize @5.3.4..
    bool m_VertexColorAlwaysGammaSpace @2021.3.34..2022.1 @2022.2.15..
    bool m_UseReflectionProbes @6000.4..
    align @2021.3.34..2022.1 @2022.2.15..
    int m_AdditionalShaderChannelsFlag @5.6..
    int m_UpdateRectTransformForStandalone @2022.1..
    align
    UInt32 m_SortingLayerID @..5.0
    int m_SortingLayerID @5.0..
    SInt16 m_SortingOrder
    SInt8 m_TargetDisplay @5.3..
  }
}

class CanvasRenderer @4.5.. {
  ...Component
  bool m_CullTransparentMesh @2018.2..
}

class CanvasGroup @4.6.. {
  @4.6.1.. { ...Behaviour } else { ...Component }
  float m_Alpha
  bool m_Interactable, m_BlocksRaycasts, m_IgnoreParentGroups align
}

class TextMesh {
  version 3
  ...Component
  string m_Text
  float m_OffsetZ, m_CharacterSize, m_LineSpacing
  SInt16 m_Anchor, m_Alignment
  float m_TabSize
  int m_FontSize, m_FontStyle
  bool m_RichText align @4.0..
  PPtr<Font> m_Font
  Color32 m_Color @4.2..
}
`;
