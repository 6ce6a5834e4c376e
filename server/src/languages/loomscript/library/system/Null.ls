package system {
    /** The type of `null`. */
    public final class Null {}
}
