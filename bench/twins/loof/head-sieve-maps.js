function main() {
  const limit = 3000000;
  const sieve = [];
  for (let i = 0; i <= limit; i++) sieve.push(true);
  let [count, previous] = [0, 2];
  const gaps = new Map();
  for (let i = 2; i <= limit; i++) {
    if (!sieve[i]) continue;
    count++;
    const key = "gap" + (i - previous);
    gaps.set(key, (gaps.get(key) ?? 0) + 1);
    previous = i;
    for (let j = i * i; j <= limit; j += i) sieve[j] = false;
  }
  console.log(`${count} ${previous} ${gaps.size} ${gaps.get("gap2")} ${gaps.get("gap6")}`);

  const buckets = new Map();
  for (let i = 1, seed = 7; i <= 1000000; i++) {
    seed = (seed * 1103 + 12345) % 1000003;
    const key = String(seed % 5000);
    buckets.set(key, (buckets.get(key) ?? 0) + 1);
  }
  console.log(`${buckets.size} ${Math.max(...buckets.values())} ${buckets.get("42")}`);
}
main();
