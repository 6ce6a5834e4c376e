package system {
    /** `true` or `false`. In a condition, `false`, `null`, `0` and `""` are false, and all else is true. */
    public final class Boolean {}
}
