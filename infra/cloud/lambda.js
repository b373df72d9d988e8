import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { listen } from "./http.js";

export const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin/java") : "java";
export const TEST_CLASSPATH = readFileSync("target/test-classpath", "utf8").trim();

/** @typedef {{ failed: boolean, payload: string }} Result */
/** @typedef {{ name: string, cold: boolean, millis: number, megabytes: number }} Invocation */

/** One process of one function, served by a Runtime API of its own. */
class Instance {
  /** @type {(result: Result) => void} */
  answer = () => {};
  /** @type {import("./http.js").Response[]} */
  asking = [];
  /** @type {string[]} */
  events = [];
  alive = true;

  /**
   * @param {string[]} command
   * @param {Record<string, string>} env
   * @param {(line: string) => void} log
   */
  async start([program, ...args], env, log) {
    const api = await listen((request, body, response) => {
      if (request.url?.endsWith("/next")) {
        this.asking.push(response);
        return this.deliver();
      }
      response.writeHead(202).end();
      this.answer({ failed: !request.url?.endsWith("/response"), payload: body.toString() });
    });
    const child = spawn(program, args, { env: { PATH: process.env.PATH, ...env, AWS_LAMBDA_RUNTIME_API: api.host } });
    this.child = child;
    [child.stdout, child.stderr].forEach((input) => createInterface({ input }).on("line", log));
    this.ended = once(child, "exit").then(() => {
      this.alive = false;
      api.close();
      this.answer({ failed: true, payload: '{"errorType":"Runtime.ExitError","errorMessage":"the process ended"}' });
    });
    return this;
  }

  deliver() {
    if (this.asking.length === 0 || this.events.length === 0) return;
    const headers = {
      "Content-Type": "application/json",
      "Lambda-Runtime-Aws-Request-Id": randomUUID(),
      "Lambda-Runtime-Deadline-Ms": Date.now() + 900_000,
      "Lambda-Runtime-Invoked-Function-Arn": "arn:aws:lambda:us-east-1:123456789012:function:morrow",
    };
    this.asking.shift()?.writeHead(200, headers).end(this.events.shift());
  }

  /**
   * @param {string} event
   * @returns {Promise<Result>}
   */
  invoke(event) {
    return new Promise((resolve) => {
      this.answer = resolve;
      this.events.push(event);
      this.deliver();
    });
  }

  peakMegabytes() {
    const status = `/proc/${this.child?.pid}/status`;
    return existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1]) / 1024 : NaN;
  }

  kill() {
    this.child?.kill("SIGKILL");
    return this.ended;
  }
}

/** Runs the functions of a zip as Lambda would: the native bootstrap as it is, the JVM under AWS's runtime client. */
export class Lambda {
  /** @type {Invocation[]} */
  invocations = [];
  /** @type {string[]} */
  logs = [];
  /** Kills so many of the next trainTrial invocations, once they are under way. */
  trialsToKill = 0;
  /** @type {Instance[]} */
  instances = [];
  /** @type {Map<string, Instance[]>} */
  idle = new Map();
  /** @type {Map<string, Promise<unknown>[]>} */
  lanes = new Map();

  /**
   * @param {string} zip
   * @param {string} folder to unpack it in
   * @param {Record<string, string>} env
   */
  constructor(zip, folder, env) {
    execFileSync("unzip", ["-q", zip, "-d", folder]);
    this.env = env;
    this.command = existsSync(join(folder, "bootstrap")) ? [join(folder, "bootstrap")] : jvmCommand(folder);
  }

  /**
   * At most two trials run at once, and one of anything else, to suit a small machine; the rest wait.
   * @param {string} name
   * @param {string} event
   */
  invoke(name, event) {
    const lanes = this.lanes.get(name) ?? Array(name === "trainTrial" ? 2 : 1).fill(Promise.resolve());
    const result = /** @type {Promise<unknown>} */ (lanes[0]).then(() => this.run(name, event));
    this.lanes.set(name, [...lanes.slice(1), result]);
    return result;
  }

  /**
   * @param {string} name
   * @param {string} event
   */
  async run(name, event) {
    const start = performance.now();
    const warm = this.idle.get(name)?.pop();
    // The access key tells the S3 stand-in which function is calling.
    const env = { ...this.env, QUARKUS_FUNQY_EXPORT: name, AWS_ACCESS_KEY_ID: name };
    const instance = warm ?? (await new Instance().start(this.command, env, (line) => this.logs.push(line)));
    if (!warm) this.instances.push(instance);
    const pending = instance.invoke(event);
    if (name === "trainTrial" && this.trialsToKill > 0) {
      this.trialsToKill--;
      await new Promise((resolve) => setTimeout(resolve, 10)).then(() => instance.kill());
    }
    const result = await pending;
    if (instance.alive) {
      this.invocations.push({
        name,
        cold: !warm,
        millis: performance.now() - start,
        megabytes: instance.peakMegabytes(),
      });
      this.idle.set(name, [...(this.idle.get(name) ?? []), instance]);
    }
    return result;
  }

  /** Ends every process, so that the next invocations are cold. */
  async reset() {
    this.idle.clear();
    await Promise.all(this.instances.splice(0).map((instance) => instance.kill()));
  }
}

/** @param {string} folder */
function jvmCommand(folder) {
  const client = TEST_CLASSPATH.split(delimiter).filter((jar) => /aws-lambda-java-(runtime|serialization)/.test(jar));
  // Copies that start together would each unpack this library to the same place.
  const library = `jni/libaws-lambda-jni.linux-${process.arch === "arm64" ? "aarch_64" : "x86_64"}.so`;
  execFileSync("unzip", ["-q", String(client.find((jar) => jar.includes("runtime-interface"))), library, "-d", folder]);
  return [
    JAVA,
    "--add-modules=jdk.incubator.vector",
    "-XX:+UseSerialGC",
    "-Xmx1500m",
    `-Dcom.amazonaws.services.lambda.runtime.api.client.runtimeapi.NativeClient.JNI=${join(folder, library)}`,
    "-cp",
    [folder, join(folder, "lib/*"), ...client].join(delimiter),
    "com.amazonaws.services.lambda.runtime.api.client.AWSLambda",
    "io.quarkus.funqy.lambda.FunqyStreamHandler::handleRequest",
  ];
}
