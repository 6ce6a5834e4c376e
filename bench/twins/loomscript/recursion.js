function fib(n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

function queens(size, row, columns, left, right) {
  if (row === size) return 1;
  let found = 0;
  for (let c = 0; c < size; c++) {
    const bit = 1 << c;
    if ((columns | left | right) & bit) continue;
    found += queens(size, row + 1, columns | bit, (left | bit) << 1, (right | bit) >> 1);
  }
  return found;
}

console.log(`fib ${fib(32)}\nqueens ${queens(10, 0, 0, 0, 0)}`);
