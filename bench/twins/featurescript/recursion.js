function fibonacci(n) {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

function stacks(rest, blocks, kinds) {
  if (rest === 0) return 1;
  if (rest < 0 || kinds === 0) return 0;
  return stacks(rest, blocks, kinds - 1) + stacks(rest - blocks[kinds - 1], blocks, kinds);
}

const tree = (depth) => (depth === 0 ? 1 : [tree(depth - 1), tree(depth - 1)]);
const leaves = (node) => (typeof node === "number" ? node : leaves(node[0]) + leaves(node[1]));

let total = 0;
for (let i = 0; i < 24; i++) total += leaves(tree(14));
console.log(`${fibonacci(30)}\n${stacks(300, [1, 5, 10, 25, 50], 5)}\n${total}`);
