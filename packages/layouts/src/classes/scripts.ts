export const SCRIPTS = `
// The script's own fields follow these.
class MonoBehaviour {
  ...Behaviour
  PPtr<MonoScript> m_Script
  string m_Name
}

class MonoScript {
  version 4; version 5 @2018.2..; version 7 @2022.2..
  ...NamedObject
  SInt32 m_ExecutionOrder
  UInt32 m_PropertiesHash @..5.0
  Hash128 m_PropertiesHash @5.0..
  string m_ClassName, m_Namespace, m_AssemblyName
  bool m_IsEditorScript @..2018.2
}

class TextAsset {
  ...NamedObject
  string m_Script
  string m_PathName @..2017.1
}
`;
