function save(self, amount) {
  self.balance += amount;
  return "+" + amount;
}

function spend(self, amount) {
  if (self.balance < amount) return "!";
  self.balance -= amount;
  return "-" + amount;
}

function main() {
  let [money, refused, letters] = [0, 0, 0];
  let account;
  for (let id = 0; id < 60000; id++) {
    account = { name: "account-" + id, balance: id % 97, log: "", apply: id % 3 === 0 ? spend : save };
    for (let turn = 0; turn < 25; turn++) account.log += account.apply(account, (id + turn * 7) % 13);
    for (const character of (account.name + account.log).split("")) {
      letters++;
      if (character === "!") refused++;
    }
    money += account.balance;
  }
  console.log(`${money} ${refused} ${letters}\n${account.name} ${account.log}`);
}
main();
