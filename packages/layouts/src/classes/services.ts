export const SERVICES = `
class UnityConnectSettings @5.3.. {
  bool m_Enabled, m_TestMode align @5.4..
  string m_TestEventUrl, m_TestConfigUrl @5.4..2018.3
  string m_EventOldUrl, m_EventUrl, m_ConfigUrl @2018.3..
  string m_DashboardUrl @2020.3.5..
  int m_TestInitMode @5.6..
  align @5.4..
  InsightsSettings InsightsSettings @6000.0.78..6000.1 @6000.2..
  CrashReportingSettings CrashReportingSettings @5.4..
  UnityPurchasingSettings UnityPurchasingSettings
  UnityAnalyticsSettings UnityAnalyticsSettings
  UnityAdsSettings UnityAdsSettings @5.5..
  PerformanceReportingSettings PerformanceReportingSettings @5.6..
}

struct UnityPurchasingSettings { bool m_Enabled, m_TestMode align }

struct UnityAnalyticsSettings {
  bool m_Enabled
  bool m_InitializeOnStartup @..2018.3
  bool m_TestMode
  @..2018.3 {
    align
    string m_TestEventUrl, m_TestConfigUrl
  } else {
    bool m_InitializeOnStartup
  }
  bool m_PackageRequiringCoreStatsPresent @2020.3.41..2021.1 @2021.3.12..2022.1 @2022.1.21..
  align
}

struct CrashReportingSettings {
  version 2 @6000.0.78..6000.1 @6000.2..
  string m_EventUrl
  string m_NativeEventUrl @2017.2..2018.3
  bool m_Enabled @..6000.0.78 @6000.1..6000.2
  bool m_EnableCloudDiagnosticsReporting @6000.0.78..6000.1 @6000.2..
  align
  UInt32 m_LogBufferSize align @2018.3..
}

struct UnityAdsSettings {
  bool m_Enabled, m_InitializeOnStartup, m_TestMode align
  UInt32 m_EnabledPlatforms @..2017.2
  string m_IosGameId, m_AndroidGameId @..2017.1
  string m_GameId @2017.1..
}

struct PerformanceReportingSettings { bool m_Enabled align }

struct InsightsSettings {
  string m_EventUrl, m_StackTraceUrl
  bool m_EngineDiagnosticsEnabled, m_Enabled align
}

class UnityAdsManager @5.2..2017.1 {
  as UnityAdsSettings @..5.5
  @..5.5 {
    bool m_Enabled, m_InitializeOnStartup, m_TestMode align
    UInt32 m_EnabledPlatforms
    string m_IosGameId, m_AndroidGameId
  }
}

class UnityAnalyticsManager @5.2..2018.3 {
  @..5.3 {
    bool m_Enabled, m_InitializeOnStartup, m_TestMode align
    string m_TestEventUrl, m_TestConfigUrl
  }
}

class CloudWebServicesManager @5.1..2018.3 {}
class CloudServiceHandlerBehaviour @5.1..5.2 { ...Behaviour }
class CrashReportManager @5.5..2018.3 {}
class PerformanceReportingManager @5.6..2018.3 {}
`;
