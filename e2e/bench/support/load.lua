-- For wrk. BODY is the request's body; PAUSE_MS, if set, the mean of a random pause before each request.
wrk.method = "POST"
wrk.body = os.getenv("BODY")

local pause = tonumber(os.getenv("PAUSE_MS"))
if pause > 0 then
  function delay()
    return math.floor(-pause * math.log(1 - math.random()) + 0.5)
  end
end

function done(summary, latency)
  local e = summary.errors
  io.write(string.format('\n{"perSecond": %f, "p99Ms": %f, "errors": %d}\n',
    summary.requests / summary.duration * 1e6, latency:percentile(99) / 1000,
    e.connect + e.read + e.write + e.status + e.timeout))
end
