-- Penlight's orders of a list.
local permute = {}

local function generate(list, count)
  if count <= 1 then return coroutine.yield(list) end
  for index = 1, count do
    list[count], list[index] = list[index], list[count]
    generate(list, count - 1)
    list[count], list[index] = list[index], list[count]
  end
end

-- Each order is a new list.
function permute.order_iter(list)
  local step = coroutine.wrap(function()
    if #list > 0 then generate({ unpack(list) }, #list) end
  end)
  return function()
    local order = step()
    return order and { unpack(order) }
  end
end

function permute.order_table(list)
  local orders = {}
  for order in permute.order_iter(list) do orders[#orders + 1] = order end
  return orders
end

return permute
