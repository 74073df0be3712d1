export const COMMON = `
struct NamedObject { string m_Name }
struct Component { PPtr<GameObject> m_GameObject }

struct Behaviour {
  ...Component
  UInt8 m_Enabled align
}

struct Vector2f { float x, y }
struct Vector3f { float x, y, z }
struct Vector4f { float x, y, z, w }
struct Quaternionf { float x, y, z, w }
struct int3_storage { int x, y, z }
struct Rectf { version 2; float x, y, width, height }
struct AABB { Vector3f m_Center, m_Extent }

struct Matrix4x4f {
  float e00, e01, e02, e03
  float e10, e11, e12, e13
  float e20, e21, e22, e23
  float e30, e31, e32, e33
}

struct ColorRGBA { float r, g, b, a }
struct Color32 as ColorRGBA { version 2; UInt32 rgba }

struct BitField { version 2; UInt32 m_Bits }
struct GUID { UInt32 data[4] }
struct Hash128 { UInt8 bytes[16] }

// A range of a .resS file.
struct StreamingInfo {
  version 2 @2020.1..
  UInt32 offset @..2020.1
  UInt64 offset @2020.1..
  UInt32 size
  string path
}

// A range of a .resource file.
struct StreamedResource {
  string m_Source
  UInt64 m_Offset @..2020.1
  FileSize m_Offset @2020.1..
  UInt64 m_Size
}

// Numbers of m_BitSize bits each.
struct PackedInts as PackedBitVector {
  UInt32 m_NumItems
  padded_vector<UInt8> m_Data
  UInt8 m_BitSize align
}

struct PackedFloats as PackedBitVector {
  UInt32 m_NumItems
  float m_Range, m_Start
  padded_vector<UInt8> m_Data
  UInt8 m_BitSize align
}

struct AnimationCurve<T> {
  version 2
  vector<Keyframe<T>> m_Curve
  int m_PreInfinity, m_PostInfinity
  int m_RotationOrder @5.3..
}

struct Keyframe<T> {
  version 2 @5.5..; version 3 @2018.1..
  float time
  T value, inSlope, outSlope
  @2018.1.. {
    int weightedMode
    T inWeight, outWeight
  }
}
`;
