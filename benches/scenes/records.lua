local particles = {}
for i = 0, 9999 do
  particles[i + 1] = { x = i % 1000 + 0.5, y = i % 900 + 0.5, u = i % 7 - 2.5, v = i % 5 - 1.5 }
end
for _ = 1, 200 do
  for i = 1, #particles do
    local p = particles[i]
    p.v = p.v - 0.1; p.x = p.x + p.u; p.y = p.y + p.v
    if p.x < 0 or p.x > 1023 then p.u = -p.u end
    if p.y < 0 then p.v = -p.v end
  end
end
local total = 0
for i = 1, #particles do total = total + (particles[i].x + particles[i].y) end
print(math.floor(total))
