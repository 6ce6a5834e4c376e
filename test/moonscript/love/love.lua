---@meta
-- A stand-in for LÖVE's definitions, in their style.

---@class love
love = {}

---@alias love.load fun(arg: table)
---@alias love.update fun(dt: number)
---@alias love.draw fun()

---@class love.event
love.event = {}

function love.event.quit() end

---@class love.keyboard
love.keyboard = {}

---@param key string
---@return boolean down
function love.keyboard.isDown(key) end

---@class love.graphics
love.graphics = {}

---@param filename string
---@return love.Image image
function love.graphics.newImage(filename) end

function love.graphics.rectangle(mode, x, y, width, height) end

function love.graphics.setColor(red, green, blue) end

---@class love.Image
local Image = {}

---@return number width
function Image:getWidth() end
