package system.platform {
    /** The operating systems. */
    public enum PlatformType {
        WINDOWS = 1,
        OSX,
        IOS,
        ANDROID,
        LINUX
    }
}
