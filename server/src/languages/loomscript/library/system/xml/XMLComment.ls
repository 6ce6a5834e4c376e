package system.xml {
    /** A comment. */
    public native class XMLComment extends XMLNode {}
}
