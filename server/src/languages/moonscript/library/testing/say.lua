-- Messages by key, in which custom assertions word their failures.
local texts = {}
local say = {}

function say:set(key, text) texts[key] = text end

function say:set_namespace() end

function say:set_fallback() end

return setmetatable(say, {
  __call = function(_, key, values)
    local text, index = texts[key], 0
    return text and (text:gsub("%%([s%%])", function(letter)
      if letter == "%" then return "%" end
      index = index + 1
      return tostring((values or {})[index])
    end))
  end,
})
