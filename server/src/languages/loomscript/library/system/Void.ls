package system {
    /** The result type of a function that returns nothing. Usually written `void`. */
    public final class Void {}
}
