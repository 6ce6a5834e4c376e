-- The global of LÖVE, with its modules.
-- Nothing here runs. A function's body is an example of what it returns, and `any` stands for any value.

{
  -- The game framework. A game assigns its callbacks, such as `load`, `update` and `draw`.
  love:
    -- Plays sound.
    audio: any
    -- Compresses, encodes and hashes.
    data: any
    -- The queue of events.
    event: any
    -- The game's files and its save folder.
    filesystem: any
    -- Rasterises fonts.
    font: any
    -- Draws.
    graphics: any
    -- Decodes images.
    image: any
    -- Joysticks and gamepads.
    joystick: any
    -- The keyboard.
    keyboard: any
    -- Random numbers, noise and transforms.
    math: any
    -- The mouse.
    mouse: any
    -- Rigid bodies in two dimensions.
    physics: any
    -- Decodes sound.
    sound: any
    -- The operating system.
    system: any
    -- Threads and channels.
    thread: any
    -- The time between frames.
    timer: any
    -- Touch screens.
    touch: any
    -- Decodes video.
    video: any
    -- The window.
    window: any
    -- The major, minor and patch numbers, and the code name.
    getVersion: -> 0, 0, 0, ""
}
