-- The quickest ways across a small town, by Dijkstra's algorithm.
--   pentaglot run examples/routes.moon [START]
import concat, insert, remove, sort from table

-- A queue that gives back its cheapest entry first.
class Frontier
  new: => @entries = {}

  is_empty: => #@entries == 0

  push: (stop, minutes) =>
    insert @entries, {:stop, :minutes}
    sort @entries, (a, b) -> a.minutes > b.minutes

  pop: => remove @entries

class Network
  new: => @links = {}

  -- Joins two stops in both directions.
  link: (a, b, minutes) =>
    for {here, there} in *{{a, b}, {b, a}}
      @links[here] or= {}
      @links[here][there] = minutes

  -- For each stop that can be reached, the time it takes and the stop before it.
  explore: (start) =>
    best = [start]: {minutes: 0}
    frontier = with Frontier!
      \push start, 0

    while not frontier\is_empty!
      {:stop, :minutes} = frontier\pop!
      continue if minutes > best[stop].minutes
      for neighbour, leg in pairs @links[stop]
        total = minutes + leg
        continue if best[neighbour] and best[neighbour].minutes <= total
        best[neighbour] = minutes: total, previous: stop
        frontier\push neighbour, total
    best

way_to = (best, stop) ->
  if previous = best[stop].previous
    with way = way_to best, previous
      insert way, stop
  else
    {stop}

town = with Network!
  \link "Harbour", "Market", 4
  \link "Harbour", "Station", 11
  \link "Market", "Station", 5
  \link "Market", "Museum", 7
  \link "Museum", "Airport", 10
  \link "Station", "Airport", 15

start = arg[1] or "Harbour"
unless town.links[start]
  io.stderr\write "There is no stop called #{start}.\n"
  os.exit 1

best = town\explore start
stops = [stop for stop in pairs best when stop != start]
sort stops, (a, b) -> best[a].minutes < best[b].minutes
print "#{concat way_to(best, stop), " > "} (#{best[stop].minutes} min)" for stop in *stops
