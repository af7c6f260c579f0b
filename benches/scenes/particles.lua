local xs, ys, us, vs = {}, {}, {}, {}
for i = 0, 9999 do
  xs[i + 1], ys[i + 1], us[i + 1], vs[i + 1] = i % 1000 + 0.5, i % 900 + 0.5, i % 7 - 2.5, i % 5 - 1.5
end
for _ = 1, 200 do
  for i = 1, 10000 do
    local v = vs[i] - 0.1
    local x, y = xs[i] + us[i], ys[i] + v
    if x < 0 or x > 1023 then us[i] = -us[i] end
    if y < 0 then v = -v end
    xs[i] = x; ys[i] = y; vs[i] = v
  end
end
local total = 0
for i = 1, 10000 do total = total + xs[i] + ys[i] end
print(math.floor(total))
