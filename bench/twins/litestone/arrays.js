function countPrimes(limit) {
  const open = [];
  while (open.length < limit) open.push(true);
  let count = 0;
  for (let n = 2; n < limit; n++) {
    if (!open[n]) continue;
    count++;
    for (let multiple = n * 2; multiple < limit; multiple += n) open[multiple] = false;
  }
  return count;
}

function sortedHash(size) {
  const items = [];
  for (let seed = 1; items.length < size;) {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    items.push((seed >> 8) & 1048575);
  }
  for (const gap of [19930, 8858, 3937, 1750, 701, 301, 132, 57, 23, 10, 4, 1]) {
    for (let i = gap; i < size; i++) {
      const item = items[i];
      let j = i;
      for (; j >= gap && items[j - gap] > item; j -= gap) items[j] = items[j - gap];
      items[j] = item;
    }
  }
  return items.reduce((hash, value) => (Math.imul(hash, 31) + value) | 0, 0);
}

function squareSum(size) {
  const { fround } = Math;
  const rows = Array.from({ length: size }, (_, r) =>
    Array.from({ length: size }, (_, c) => fround(((r * 7 + c) % 11) / 10)),
  );
  let total = 0;
  for (const row of rows) {
    for (let column = 0; column < size; column++) {
      let sum = 0;
      for (let k = 0; k < size; k++) sum = fround(sum + fround(row[k] * rows[k][column]));
      total = fround(total + sum);
    }
  }
  return total;
}

console.log(`${countPrimes(2000000)}\n${sortedHash(60000)}\n${squareSum(150).toFixed(6)}`);
