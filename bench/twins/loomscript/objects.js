class Box {
  constructor(w, h) {
    this.w = w;
    this.h = h;
  }
  get area() {
    return this.w * this.h;
  }
  label() {
    return "box" + this.w;
  }
}
class Wedge extends Box {
  get area() {
    return super.area / 2;
  }
  label() {
    return "half-" + super.label();
  }
}
const scaler = (by) => (n) => n * by;

function main() {
  let [total, letters] = [0, 0];
  const seen = new Map();
  const listeners = [
    (shape) => {
      const name = shape.label().toUpperCase();
      letters += name.length + name.indexOf("X");
      seen.set(name, shape.area);
    },
  ];
  for (let i = 0; i < 300000; i++) {
    const shape = i % 3 === 0 ? new Wedge(i % 97, i % 13) : new Box(i % 89, i % 7);
    total += scaler(i % 5)(shape.area);
    for (const listener of listeners) listener(shape);
  }
  console.log(`${total} ${letters} ${seen.size} ${seen.get("HALF-BOX12")}`);
}
main();
