export const PLAYER_SETTINGS = `
class PlayerSettings {
  version 6; version 7 @5.1..; version 8 @5.3..; version 10 @5.5..; version 11 @5.6..; version 12 @2017.1..
  version 13 @2017.2..; version 14 @2017.3..; version 15 @2017.4.16..; version 16 @2017.4.40..2018.1 @2018.4.10..
  version 18 @2017.4.40..2018.1 @2018.4.10..2019.1 @2019.2..; version 20 @2019.3..; version 22 @2020.2..
  version 23 @2020.3.41..2021.1 @2021.2..; version 24 @2021.3.20..; version 25 @2022.2..; version 26 @2022.2.6..
  version 27 @2023.1..; version 28 @6000.0..; version 29 @6000.5..; version 30 @6000.6..
  GUID productGUID @5.4..
  bool AndroidProfiler
  bool hmiUseInternalProfiler @2022.3.0t1..
  bool AndroidFilterTouchesWhenObscured @2017.2..
  bool AndroidEnableSustainedPerformanceMode @2018.1..
  align
  int defaultScreenOrientation, targetDevice
  int targetPlatform @..4.0
  int targetGlesGraphics @4.0..5.1
  int targetIOSGraphics @4.6.3..5.1
  int targetResolution @..5.3
  bool useOnDemandResources align @5.2.1..
  int accelerometerFrequency @3.5..
  align
  string companyName, productName
  string AndroidLicensePublicKey @..4.0
  string cloudProjectId @5.0..5.1
  @4.0.. {
    PPtr<Texture2D> defaultCursor
    Vector2f cursorHotspot
  }
  int m_SplashScreenStyle @5.4..5.5
  ColorRGBA m_SplashScreenBackgroundColor @5.5..
  bool m_ShowUnitySplashScreen @5.0.1..
  bool m_ShowUnitySplashLogo @5.5..
  align @5.0.1..
  @5.5.. {
    float m_SplashScreenOverlayOpacity
    int m_SplashScreenAnimation, m_SplashScreenLogoStyle, m_SplashScreenDrawMode align
    float m_SplashScreenBackgroundAnimationZoom, m_SplashScreenLogoAnimationZoom
    float m_SplashScreenBackgroundLandscapeAspect, m_SplashScreenBackgroundPortraitAspect
    Rectf m_SplashScreenBackgroundLandscapeUvs, m_SplashScreenBackgroundPortraitUvs
    vector<SplashScreenLogo> m_SplashScreenLogos
    PPtr<Texture2D> m_SplashScreenBackgroundLandscape, m_SplashScreenBackgroundPortrait
  }
  PPtr<Sprite> m_UnitySplashLogo @2022.2..
  PPtr<Texture2D> m_VirtualRealitySplashScreen @5.3..
  align @2021.1..
  PPtr<Texture2D> m_HolographicTrackingLossScreen @5.5..6000.4
  int defaultScreenWidth, defaultScreenHeight, defaultScreenWidthWeb, defaultScreenHeightWeb
  int m_RenderingPath @..5.5
  int m_MobileRenderingPath @4.3..5.5
  int m_StereoRenderingPath @5.5..
  int m_ActiveColorSpace @3.5..
  int unsupportedMSAAFallback @2021.3.32..2022.1 @2022.3.12..2023.1 @2023.1.17..
  int m_SpriteBatchMaxVertexCount @6000.0.20..
  int m_SpriteBatchVertexThreshold @2022.1..
  bool m_MTRendering @3.5..
  bool m_MobileMTRendering @4.3..2017.2
  bool m_UseDX11 @4.0..5.1
  bool m_Stereoscopic3D @4.5..5.4
  bool mobileMTRenderingBaked @2017.2..
  @2020.2.. {
    Hash128 AID align
    int playerMinOpenGLESVersion
  }
  bool mipStripping @2020.1..
  align @3.5..
  int numberOfMipsStripped @2020.1..
  map<string, int> numberOfMipsStrippedPerMipmapLimitGroup @2022.2.3..
  vector<int> m_StackTraceTypes @5.4..
  int iosShowActivityIndicatorOnLoading, androidShowActivityIndicatorOnLoading @3.5..
  int tizenShowActivityIndicatorOnLoading @5.4.3..2018.2
  int iosAppInBackgroundBehavior @5.0..2017.4.33 @2018.1..2018.4.10 @2019.1..2019.2
  int displayResolutionDialog @..2019.3
  int iosAppInBackgroundBehavior @2017.4.33..2017.4.40
  bool iosUseCustomAppBackgroundBehavior @2017.4.40..2018.1 @2018.4.10..2019.1 @2019.2..
  bool iosAllowHTTPDownload @5.2.1..2022.1
  bool allowedAutorotateToPortrait, allowedAutorotateToPortraitUpsideDown, allowedAutorotateToLandscapeRight
  bool allowedAutorotateToLandscapeLeft, useOSAutorotation, use32BitDisplayBuffer
  bool use24BitDepthBuffer @3.5..5.0
  bool preserveFramebufferAlpha @2017.3..
  @6000.5.. {
    bool adjustIOSFPSUsingThermalState align
    int thermalStateSeriousIOSFPS, thermalStateCriticalIOSFPS align
  }
  bool disableDepthAndStencilBuffers @5.0..
  bool androidStartInFullscreen, androidRenderOutsideSafeArea @2018.3..
  bool androidUseSwappy @2019.2..
  align @2017.3..
  int androidRequestedVisibleInsets, androidSystemBarsBehavior @6000.5..
  int androidDisplayOptions @2022.3.68..2023.1 @6000.0.60..6000.1 @6000.2.8..
  int androidBlitType @2017.2..
  align
  bool defaultIsFullScreen @..2018.1
  bool useAlphaInDashboard @..3.5
  bool androidResizableWindow @2019.4.31..2020.1 @2020.3.17..2021.1 @2021.1.18..6000.0.4
  bool androidResizeableActivity @6000.0.4..
  @2019.4.31..2020.1 @2020.3.17..2021.1 @2021.1.18.. {
    align
    int androidDefaultWindowWidth, androidDefaultWindowHeight, androidMinimumWindowWidth
    int androidMinimumWindowHeight, androidFullscreenMode
  }
  int androidAutoRotationBehavior @2021.3.35..2022.1 @2022.3.17..2023.1 @2023.2.5..
  bool androidPredictiveBackSupport @2021.3.51..2022.1 @2022.3.61..2023.1 @6000.0.5..
  align @6000.0.5..
  int androidApplicationEntry @2023.1..
  bool androidPredictiveBackSupport @6000.0..6000.0.5
  bool defaultIsNativeResolution @4.2..
  bool macRetinaSupport @2017.2..
  bool runInBackground
  bool captureSingleScreen @..6000.0.15
  bool "Override IPod Music" @..5.5
  bool callOnDisableOnAssetBundleUnload @6000.6..
  bool muteOtherAudioSources @5.3.8..5.4 @5.4.3..
  bool "Prepare IOS For Recording" @4.2..
  bool enableHWStatistics @4.1..5.0
  bool "Force IOS Speakers When Recording" @2017.1.2p3..
  align @5.6.5..2017.1 @2017.1.2p3..2017.2 @2017.2.0p2..
  int audioSpatialExperience @2022.3.49..2023.1 @6000.0.58..6000.1 @6000.2.5..
  @5.6.5..2017.1 @2017.1.2p3..2017.2 @2017.2.0p2.. {
    int deferSystemGesturesMode
    bool hideHomeButton
  }
  bool "Force IOS Speakers When Recording" @2017.1..2017.1.2p3
  bool submitAnalytics @5.0..
  bool usePlayerLog
  bool stripPhysics @4.0..5.0
  bool dedicatedServerOptimizations @2022.3.8..2023.1 @2023.1.9..
  bool bakeCollisionMeshes @5.0..
  bool forceSingleInstance @4.2..
  bool useFlipModelSwapchain @2019.1.7..
  bool resizableWindow @4.0..
  bool useMacAppStoreValidation
  bool xboxSkinOnGPU @..4.2
  @5.6.1.. {
    align
    string macAppStoreCategory
  }
  bool gpuSkinning @4.2..
  bool graphicsJobs @5.4..2019.3
  @2023.1.. {
    align
    int meshDeformation
  }
  bool xboxPIXTextureCapture @4.3..
  bool xboxEnableAvatar, xboxEnableKinect, xboxEnableKinectAutoTracking @3.5..
  bool xboxEnableSpeech @3.5..4.0
  bool xboxEnableFitness @4.0..
  bool visibleInBackground @4.5.4..
  bool allowFullscreenSwitch @5.3..
  align
  int graphicsJobMode @5.5.2..2019.3
  int macFullscreenMode @4.0..2018.1
  int d3d9FullscreenMode @4.5.3..2017.3
  bool d3d11ForceExclusiveMode @4.5.5..5.0
  int d3d11FullscreenMode @5.0..2018.1
  int fullscreenMode @2018.1..
  align @4.5.5..
  UInt32 xboxSpeechDB @4.0..
  bool xboxEnableHeadOrientation @4.1..
  align @5.3.0f2..
  bool xboxEnableGuest @4.3..
  align @4.1..
  @3.5..4.5 {
    int wiiHio2Usage, wiiLoadingScreenRectPlacement
    ColorRGBA wiiLoadingScreenBackground
    int wiiLoadingScreenPeriod
    string wiiLoadingScreenFileName
    Rectf wiiLoadingScreenRect
  }
  bool xboxEnablePIXSampling align @5.3.0f2..
  bool xboxEnableEnableRenderThreadRunsJobs align @5.3.6..5.4
  bool metalFramebufferOnly @2017.2..
  bool n3dsDisableStereoscopicView, n3dsEnableSharedListOpt, n3dsEnableVSync @5.2..2018.3
  align @5.2..5.3 @2018.3..
  bool uiUse16BitDepthBuffer @5.3..5.6
  bool ignoreAlphaClear @5.3.1..2017.3
  bool metalUseMetalDisplayLink @6000.3.18..6000.4 @6000.4.12..
  align @5.3.1..2017.3 @6000.3.18..6000.4 @6000.4.12..
  int xboxOneResolution @5.0..
  align @5.0..5.3.1
  int xboxOneSResolution, xboxOneXResolution @5.5.6..5.6 @5.6.5..2017.1 @2017.1.2p4..2017.2 @2017.2.0p3..
  int xboxOneMonoLoggingLevel @5.3.6..
  int xboxOneLoggingLevel @5.3.7..5.4 @5.4.1..
  PPtr<Texture2D> ps3SplashScreen @5.0..5.5
  bool xboxOneDisableEsram align @2017.1..
  bool xboxOneEnableTypeOptimization align @2018.4.17..2019.1 @2019.3.2..
  UInt32 xboxOnePresentImmediateThreshold @2017.2..
  int switchQueueCommandMemory @2018.1..
  int videoMemoryForVertexBuffers @4.5..2018.3
  @5.0..2018.3 {
    int psp2PowerMode
    bool psp2AcquireBGM
  }
  @2018.3.5.. {
    int switchQueueControlMemory, switchQueueComputeMemory, switchNVNShaderPoolsGranularity
    int switchNVNDefaultPoolsGranularity, switchNVNOtherPoolsGranularity
  }
  @2022.1.. {
    int switchGpuScratchPoolGranularity
    bool switchAllowGpuScratchShrinking align
  }
  @2018.4.26..2019.1 @2019.4.6..2020.1 @2020.1.1.. {
    int switchNVNMaxPublicTextureIDCount, switchNVNMaxPublicSamplerIDCount
  }
  int switchMaxWorkerMultiple @2021.3.30..2022.1 @2023.1.10..
  int switchNVNGraphicsFirmwareMemory @2022.1..
  int switchMaxWorkerMultiple @2022.3.8..2023.1
  int stadiaPresentMode, stadiaTargetFramerate @2019.3.15..2023.1
  bool switchGraphicsJobsSyncAfterKick @6000.2..
  align @5.0..
  @5.2..2018.1 {
    int wiiUTVResolution, wiiUGamePadMSAA
    bool wiiUSupportsNunchuk, wiiUSupportsClassicController, wiiUSupportsBalanceBoard, wiiUSupportsMotionPlus
    bool wiiUSupportsProController, wiiUAllowScreenCapture
  }
  UInt32 vulkanNumSwapchainBuffers @2019.3..
  bool vulkanEnableSetSRGBWrite @2018.2..
  bool vulkanUseSWCommandBuffers @2018.2..2018.3
  bool vulkanEnablePreTransform @2020.2..
  bool vulkanEnableLateAcquireNextImage @2019.4.6..2020.1 @2020.1.7..
  bool vulkanEnableCommandBufferRecycling @2020.3.18..2021.1 @2021.1.14..
  align @5.2..2018.1 @2018.2..
  int wiiUControllerCount @5.2..2018.1
  AspectRatios m_SupportedAspectRatios @..2022.2
  int debugUnloadMode @3.5.5..4.0
  string iPhoneBundleIdentifier @4.1.2..5.0
  string bundleIdentifier @5.0..5.6
  bool loadStoreDebugModeEnabled align @2022.2..
  PPtr<Texture2D> invalidatedPatternTexture align @2022.2.3..
  string visionOSBundleVersion, tvOSBundleVersion @2022.3.18..2023.1 @6000.0..
  @5.0.. {
    string bundleVersion
    vector<PPtr<Object>> preloadedAssets
  }
  bool metroEnableIndependentInputSource @4.3.3..5.5
  bool metroEnableLowLatencyPresentationAPI @4.3.3..5.4
  int metroInputSource @5.5..
  bool wsaTransparentSwapchain align @2017.3..
  bool m_HolographicPauseOnTrackingLoss @5.5..6000.4
  bool xboxOneDisableKinectGpuReservation @5.0..
  bool xboxOneEnable7thCore @5.6..
  align @4.3.3..
  bool virtualRealitySupported @5.1.1..5.4
  bool singlePassStereoRendering @5.4..5.5
  bool isWsaHolographicRemotingEnabled align @2018.2.9..2019.1
  VRSettings vrSettings align @5.6..
  bool isWsaHolographicRemotingEnabled align @2019.1..6000.4
  bool protectGraphicsMemory @5.4..2019.3
  bool enableFrameTimingStats @2018.3..
  bool enableOpenGLProfilerGPURecorders @2021.3.2..2022.1 @2022.2..
  align @5.1.1..
  bool allowHDRDisplaySupport align @2022.3.11..2023.1 @2023.1.12..
  bool useHDRDisplay align @5.5.4..
  int D3DHDRBitDepth @2019.3..2022.2.15
  int hdrBitDepth @2022.2.15..
  vector<int> m_ColorGamuts @2017.2..
  int targetPixelDensity, resolutionScalingMode @2017.1..
  bool resetResolutionOnWindowResize align @2020.3.35..2021.1 @2021.3.3..2022.1 @2022.1.2..
  @2017.2.. {
    int androidSupportedAspectRatio
    float androidMaxAspectRatio
  }
  float androidMinAspectRatio @2023.2..
  align @2017.1..
  int activeInputHandler @2020.2..
  int windowsGamepadBackendHint @2020.3.42..2021.1 @2021.3.13..2022.1 @2022.2..
  bool enableDirectStorage align @6000.4.12..
  string cloudProjectId @5.1..
  string projectId @5.1..5.2
  int framebufferDepthMemorylessMode @2018.3..
  vector<string> qualitySettingsNames @2020.2..
  @5.1.. {
    string projectName, organizationId
    bool cloudEnabled
  }
  bool enableNewInputSystem @5.6..2017.1
  bool enableNativePlatformBackendsForNewInputSystem, disableOldInputManagerSupport @2017.1..2020.2
  bool legacyClampBlendShapeWeights @2018.3..
  align @2021.2..
  @2021.2..2022.2 {
    string playerDataPath
    bool forceSRGBBlit
  }
  PPtr<Texture2D> hmiLoadingImage @2022.2..
  bool platformRequiresReadableAssets @2022.2.19..2023.1 @2023.2..
  bool virtualTexturingSupportEnabled @2020.1..
  bool uploadClearedTextureDataAfterCreationFromScript @2021.2..2021.2.4
  @2022.1.. {
    align
    int insecureHttpOption
  }
  vector<AndroidDeviceFilterData> androidVulkanDenyFilterList, androidVulkanAllowFilterList @6000.0.5..
  @6000.1.. {
    align
    PPtr<VulkanDeviceFilterLists> androidVulkanDeviceFilterListAsset
  }
  PPtr<D3D12DeviceFilterLists> d3d12DeviceFilterListAsset @6000.2.7..
  PPtr<WebGPUDeviceFilterLists> webGPUDeviceFilterListAsset @6000.6..
  @6000.3.. {
    align
    int allowedHttpConnections
  }
}

struct AspectRatios { bool "4:3", "5:4", "16:10", "16:9", Others align }

struct SplashScreenLogo {
  PPtr<Sprite> logo
  float duration align
}

struct VRSettings {
  @..2020.2 {
    DeviceNone none align
    CardboardSettings cardboard align
    DaydreamSettings daydream align
    HoloLens hololens align
  }
  bool enable360StereoCapture @2018.1..2018.2
  Lumin lumin @2019.1..2020.2
  align @2018.1..2018.2 @2019.1..2020.2
  Oculus oculus align @2017.3..2020.2
  bool enable360StereoCapture align @2018.2..
}

struct DeviceNone {}

struct CardboardSettings as Google {
  int depthFormat align
  bool enableTransitionView
}

struct DaydreamSettings as Google {
  int depthFormat
  bool useSustainedPerformanceMode
  bool enableVideoLayer, useProtectedVideoMemory @2017.2..
  align
  int minimumSupportedHeadTracking, maximumSupportedHeadTracking @2017.3..
}

struct HoloLens {
  int depthFormat
  bool depthBufferSharingEnabled @2017.3..
}

struct Oculus {
  bool sharedDepthBuffer, dashSupport
  bool lowOverheadMode @2018.4.9..2019.1 @2019.2..
  bool protectedContext, v2Signing @2018.4.9..2019.1 @2019.2.3..
  align
}

struct Lumin {
  int depthFormat, frameTiming
  bool enableGLCache align
  UInt32 glCacheMaxBlobSize, glCacheMaxFileSize align
}

struct AndroidDeviceFilterData {
  string vendorName, deviceName, brandName, productName, androidOsVersionString, vulkanApiVersionString
  string driverVersionString align
}
`;
