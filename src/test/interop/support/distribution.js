// The distribution archive, unpacked outside the checkout, and the commands run from it.
import assert from "node:assert/strict";
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const CHECKOUT = fileURLToPath(new URL("../../../../", import.meta.url));
const PATIENCE_MILLIS = 180_000;

/**
 * Asks until the answer is truthy.
 * @template T
 * @param {string} what
 * @param {() => T | Promise<T>} ask
 * @returns {Promise<Exclude<NonNullable<T>, false>>}
 */
export async function eventually(what, ask) {
  for (const deadline = Date.now() + PATIENCE_MILLIS; Date.now() < deadline; await sleep(50)) {
    const answer = await ask();
    if (answer) {
      return /** @type {Exclude<NonNullable<T>, false>} */ (answer);
    }
  }
  throw new Error(`gave up waiting for ${what}`);
}

export class Distribution {
  home = mkdtempSync(join(tmpdir(), "salpa-distribution-"));
  /** Where `dev` listens, once it has been started. */
  addresses = { dashboard: "", kafka: "", registry: "" };
  /** @type {import("node:child_process").ChildProcess | undefined} */
  #dev;

  constructor() {
    const target = join(CHECKOUT, "target");
    const archive = readdirSync(target).find((name) => /^salpa-.*\.tar\.gz$/.test(name));
    assert.ok(archive, "there is no archive in target/; run mvn package first");
    execFileSync("tar", ["-xzf", join(target, archive), "--strip-components=1", "-C", this.home]);
  }

  /**
   * Starts a `dev` command on free ports, and waits until it is ready.
   * @param {string} command
   */
  async startDev(command = "./salpa dev") {
    const onFreePorts = `exec ${command} --kafka-port 0 --registry-port 0 --http-port 0`;
    const dev = spawn("bash", ["-c", onFreePorts], {
      cwd: this.home,
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.#dev = dev;
    let output = "";
    dev.stdout.on("data", (chunk) => {
      output += chunk;
    });
    await eventually("dev to be ready", () => {
      assert.equal(dev.exitCode, null, output);
      return output.includes("Ready");
    });
    /** @param {string} label */
    const address = (label) => output.match(`${label} +(\\S+:\\d+)`)?.[1] ?? assert.fail(output);
    this.addresses = {
      dashboard: address("Dashboard"),
      kafka: address("Kafka"),
      registry: address("Schema registry"),
    };
  }

  /**
   * Runs a shell command against `dev`, and gives its output. It throws unless the status is 0.
   * @param {string} command
   */
  async run(command) {
    const { kafka, registry } = this.addresses;
    const { stdout } = await promisify(execFile)("bash", ["-ec", command], {
      cwd: this.home,
      timeout: PATIENCE_MILLIS,
      env: {
        ...process.env,
        // These commands end too soon to gain from the optimising compiler.
        JAVA_OPTS: "-XX:TieredStopAtLevel=1",
        SALPA_BOOTSTRAP_SERVERS: kafka,
        SALPA_SCHEMA_REGISTRY_URL: registry,
        KAFKA: kafka,
        REGISTRY: registry,
      },
    });
    return stdout;
  }

  /** Stops `dev` as Ctrl-C does, and removes the folder. */
  async close() {
    const stopped = this.#dev?.kill("SIGINT") ? await once(this.#dev, "exit") : [0];
    rmSync(this.home, { recursive: true });
    assert.equal(stopped[0], 0, "the exit status of dev");
  }
}
