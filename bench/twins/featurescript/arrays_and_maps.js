function countPrimes(limit) {
  const composite = new Array(limit + 1).fill(false);
  let count = 0;
  for (let n = 2; n <= limit; n++) {
    if (composite[n]) continue;
    count++;
    for (let multiple = n * n; multiple <= limit; multiple += n) composite[multiple] = true;
  }
  return count;
}

function countPaths(side) {
  const grid = Array.from({ length: side }, () => new Array(side).fill(0));
  grid[0][0] = 1;
  for (let r = 0; r < side; r++)
    for (let c = 0; c < side; c++)
      if (r + c > 0 && (r * r + c * 7) % 23 !== 5)
        grid[r][c] = ((r > 0 ? grid[r - 1][c] : 0) + (c > 0 ? grid[r][c - 1] : 0)) % 99991;
  return grid[side - 1][side - 1];
}

function main() {
  console.log(`${countPrimes(1500000)}\n${countPaths(600)}`);
  const [byNumber, byCell] = [new Map(), new Map()];
  let [seed, checksum] = [1, 0];
  for (let i = 0; i < 400000; i++) {
    seed = (seed * 48271) % 2147483647;
    const bucket = seed % 5003;
    byNumber.set(bucket, (byNumber.get(bucket) ?? 0) + 1);
    if (i % 4 === 0) byCell.set(`${seed % 41},${seed % 37}`, { key: [seed % 41, seed % 37], value: i });
  }
  for (const [bucket, hits] of [...byNumber].sort(([a], [b]) => a - b))
    checksum = (checksum * 31 + bucket + hits) % 999983;
  for (const { key, value } of [...byCell.values()].sort((a, b) => a.key[0] - b.key[0] || a.key[1] - b.key[1]))
    checksum = (checksum * 31 + key[0] + value) % 999983;
  console.log(`[ ${byNumber.size} , ${byCell.size} , ${checksum} ]`);
}
main();
