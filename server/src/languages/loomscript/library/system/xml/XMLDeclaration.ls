package system.xml {
    /** The declaration at the top of a document. */
    public native class XMLDeclaration extends XMLNode {}
}
