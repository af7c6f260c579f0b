local s = 0
for i = 1, 10000000 do
  s = s + i * 0.5 - i / 3
end
print(math.floor(s / 1e9))
