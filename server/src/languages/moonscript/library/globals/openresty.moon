-- The globals of OpenResty, with the most used members of `ngx`.
-- Nothing here runs. A function's body is an example of what it returns, and `any` stands for any value.

{
  -- The Nginx Development Kit.
  ndk: any
  -- Nginx.
  ngx:
    -- A table that lives as long as the request.
    ctx: any
    -- The response's headers.
    header: any
    -- A stand-in for nil in tables.
    null: any
    -- The dictionaries that all workers share, by name.
    shared: any
    -- The response's status.
    status: any
    -- Nginx's variables.
    var: any
    -- Subrequests.
    location: any
    -- Regular expressions.
    re: any
    -- The request.
    req: any
    -- Sockets that do not block.
    socket: any
    -- Light threads.
    thread: any
    -- Functions that run later.
    timer: any
    -- Decodes base64, or returns nil.
    decode_base64: (text) -> ""
    -- Encodes as base64.
    encode_base64: (text) -> ""
    -- Escapes a part of a URI.
    escape_uri: (text) -> ""
    -- Ends the request or the phase.
    exit: (status) -> any
    -- Writes to the error log.
    log: (level, ...) -> any
    -- The MD5 digest in hexadecimal.
    md5: (text) -> ""
    -- The seconds since 1970, with milliseconds.
    now: -> 0
    -- Adds to the response's body.
    print: (...) -> any
    -- Ends the request with a redirect.
    redirect: (uri, status=302) -> any
    -- Adds a line to the response's body.
    say: (...) -> any
    -- Waits without blocking the worker.
    sleep: (seconds) -> any
    -- The whole seconds since 1970.
    time: -> 0
    -- Undoes `escape_uri`.
    unescape_uri: (text) -> ""
}
