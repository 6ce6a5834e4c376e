function fib(n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

function tak(x, y, z) {
  return y >= x ? z : tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

function queens(all, columns, left, right) {
  return columns === all ? 1 : place(all, columns, left, right, all & ~(columns | left | right));
}

function place(all, columns, left, right, free) {
  if (free === 0) return 0;
  const bit = free & -free;
  return (
    queens(all, columns | bit, (left | bit) << 1, (right | bit) >> 1) + place(all, columns, left, right, free ^ bit)
  );
}

console.log(`${fib(34)}\n${tak(27, 18, 9)}\n${queens(2 ** 12 - 1, 0, 0, 0)}`);
