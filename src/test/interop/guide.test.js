import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { Distribution, eventually } from "./support/distribution.js";

/**
 * Runs the shell blocks of a page as they are written, and gives what they printed.
 * @param {Distribution} salpa
 * @param {string} page
 */
async function follow(salpa, page) {
  const text = readFileSync(join(salpa.home, "docs", page), "utf8");
  const commands = [...text.matchAll(/```sh\n(.*?)\n```/gs)].flatMap(([, block]) =>
    block.split(/(?<!\\)\n/),
  );
  let printed = "";
  for (const command of commands) {
    if (!command.startsWith("./salpa dev")) {
      printed += await salpa.run(command);
    } else if (!salpa.addresses.kafka) {
      await salpa.startDev(command);
    }
  }
  return printed;
}

it("the commands of the guide and of the MES page work as they are written", async (test) => {
  const salpa = new Distribution();
  test.after(() => salpa.close());

  const guide = await follow(salpa, "guide.md");
  assert.match(guide, /my-line plan \d+ .* WIP 6/);
  assert.match(guide, /^0 dead letters$/m);

  const mes = await follow(salpa, "mes.md");
  assert.match(mes, /fab1 plan \d+ .* WIP [34]/);
  assert.match(mes, /^0 dead letters$/m);
  const shop = `${salpa.addresses.dashboard}/api/shops/fab1`;
  await eventually("the snapshot to mend the floor", async () => {
    const [plan, warnings] = await Promise.all(
      ["plan", "warnings"].map(async (route) => (await fetch(`${shop}/${route}`)).text()),
    );
    return plan.includes('"wip":2') && warnings === "[]";
  });
});
