mix = (a, b) -> a ~ b -- FAULT not-xor: this calls a
print mix 6, 3
