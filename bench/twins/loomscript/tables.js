function main() {
  const LIMIT = 2000000;
  const composite = new Array(LIMIT + 1).fill(false);
  const primes = [];
  for (let n = 2; n <= LIMIT; n++) {
    if (composite[n]) continue;
    primes.push(n);
    for (let m = n * n; m <= LIMIT; m += n) composite[m] = true;
  }
  console.log(`primes ${primes.length} ${primes.at(-1)}`);

  const counts = new Map();
  let seed = 12345;
  for (let i = 0; i < 3000000; i++) {
    seed = (seed * 16807) % 2147483647;
    const key = seed % 50021;
    if (counts.get(key) === undefined) counts.set(key, 1);
    else counts.set(key, counts.get(key) + 1);
  }
  let [most, sum] = [0, 0];
  for (const [key, count] of counts) {
    sum += key * count;
    most = Math.max(most, count);
  }
  console.log(`keys ${counts.size} ${most} ${sum}`);
}
main();
