package system {
    /** The kinds of JSON value. */
    public enum JSONType {
        JSON_OBJECT,
        JSON_ARRAY,
        JSON_STRING,
        JSON_INTEGER,
        JSON_REAL,
        JSON_TRUE,
        JSON_FALSE,
        JSON_NULL
    }
}
