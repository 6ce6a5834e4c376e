package system.platform {
    /** The sizes of device. */
    public enum DisplayProfile {
        DESKTOP,
        SMALL,
        NORMAL,
        LARGE
    }
}
