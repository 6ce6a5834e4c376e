class Actor {
  constructor(id) {
    this.name = "actor" + id;
    this.score = 0;
    this.last = null;
  }
  weight() {
    return 1;
  }
  onhit(amount) {
    this.score -= amount * this.weight();
  }
  onheal(amount) {
    this.score += amount;
  }
  onwait(amount) {
    this.last = this.name + ":" + amount;
  }
  handle(event) {
    this["on" + event.kind](event.amount);
    return event.kind.toUpperCase() === "HEAL";
  }
}
class Brute extends Actor {
  weight() {
    return 3;
  }
}
class Healer extends Brute {
  onheal(amount) {
    this.score += amount * this.weight();
  }
}

function main() {
  const actors = [];
  for (let id = 0; id < 60; id += 3) actors.push(new Actor(id), new Brute(id + 1), new Healer(id + 2));
  const kinds = ["hit", "heal", "wait", "heal", "hit", "wait", "heal"];
  let heals = 0;
  for (let tick = 0; tick < 2400000;) {
    for (const actor of actors) {
      heals += actor.handle({ kind: kinds[tick % 7], amount: tick % 101 });
      tick++;
    }
  }
  console.log(`[${heals}, ${actors.reduce((total, { score }) => total + score, 0)}]`);
  console.log(`[${[0, 31, 59].map((index) => `"${actors[index].last}"`).join(", ")}]`);
}
main();
