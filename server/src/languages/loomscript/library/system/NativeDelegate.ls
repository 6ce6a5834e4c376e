package system {
    /** A delegate that C++ calls. It takes functions with `+=`, `-=` and `=`. */
    public class NativeDelegate {}
}
