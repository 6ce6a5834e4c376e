function makeRandom(seed) {
  return (below) => (seed = (seed * 48271) % 2147483647) % below;
}

function main() {
  const random = makeRandom(7);
  const syllables = ["ex", "tru", "de", "fil", "let", "loft", "rib", "o"];
  let [tally, checksum, longest] = [{ words: 0, letters: 0 }, 0, ""];
  for (let batch = 0; batch < 2000; batch++) {
    const words = Array.from({ length: 40 }, (_, index) => {
      let word = "";
      for (let parts = random(4); parts >= 0; parts--) word += syllables[random(8)];
      return word + ((index + 1) % 10);
    });
    const kept = words.filter((word) => word.length > 3 + (batch % 5)).sort((a, b) => b.length - a.length);
    tally = kept.reduce((soFar, word) => ({ words: soFar.words + 1, letters: soFar.letters + word.length }), tally);
    checksum = (checksum * 17 + kept.join(" ").indexOf("rib") + 1) % 999983;
    if (kept[0].length > longest.length) longest = kept[0];
  }
  console.log(`{ letters : ${tally.letters} , words : ${tally.words} }\n${checksum} ${longest}`);

  let position = [0, 0, 0];
  for (let i = 0; i < 20000; i++) {
    const step = [random(3), random(5), 1].map((part) => part * 0.5);
    position = position.map((part, axis) => part + step[axis]);
  }
  console.log(`(${position.map((part) => `${part} meter`).join(", ")})`);
}
main();
