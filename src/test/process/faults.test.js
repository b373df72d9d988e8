// Whole processes under faults. MORROW_SOAK=1 runs the long version: 100 kills, and a minute of load.
import assert from "node:assert/strict";
import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

/** MORROW_BINARY runs the same tests on the native binary. */
const MORROW = process.env.MORROW_BINARY ?? "./morrow";
const SOAK = Boolean(process.env.MORROW_SOAK);
const folder = mkdtempSync(join(tmpdir(), "morrow-faults-"));
const [plant, store] = [join(folder, "plant"), join(folder, "store")];
const morrow = (...args) => spawnSync(MORROW, args, { encoding: "utf8" });
let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** The store lists its models without complaint, and forecasts from one without training. */
function assertAnswers(place) {
  const forecast = morrow("forecast", plant, "--store", place, "--format", "csv");
  assert.deepEqual([forecast.status, forecast.stderr], [0, ""]);
  assert.ok(forecast.stdout.trim().split("\n").length >= 24);
}

async function serve(served, place = store) {
  const server = spawn(MORROW, ["serve", served, "--port", "0", "--store", place], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  return { server, url: `${/http\S+/.exec(await once(server.stdout, "data"))[0]}v1/plants/demo` };
}

const retrain = (url) => fetch(`${url}/runs`, { method: "POST" });
const reseed = (served, value) =>
  writeFileSync(join(served, "plant.yaml"), `${readFileSync(join(plant, "plant.yaml"))}model: {seed: ${value}}\n`);

before(() => {
  assert.equal(morrow("demo", "--out", plant, "--store", store).status, 0);
  cpSync(plant, join(folder, "served"), { recursive: true });
});
after(() => rmSync(folder, { recursive: true }));

test("killed at random moments, train and serve leave a store that answers", async () => {
  const start = performance.now();
  morrow("train", plant, "--store", store, "--seed", "2");
  const lasts = performance.now() - start;
  // A training that ends before its kill does not count.
  for (let [round, kills] = [0, 0]; kills < (SOAK ? 100 : 4); round++) {
    reseed(join(folder, "served"), 100 + round);
    const victim =
      kills % 2
        ? (await serve(join(folder, "served"))).server
        : spawn(MORROW, ["train", plant, "--store", store, "--seed", `${100 + round}`], { stdio: "ignore" });
    const ended = once(victim, "exit");
    await sleep(lasts * random());
    victim.kill("SIGKILL");
    const [status, signal] = await ended;
    assert.ok(signal || status === 0);
    kills += signal ? 1 : 0;
    assertAnswers(store);
  }
  const listed = morrow("models", plant, "--store", store);
  assert.deepEqual([listed.status, listed.stderr], [0, ""]);
});

test("a forecast warns once, whether or not it has to train first", () => {
  const untidy = join(folder, "untidy");
  cpSync(plant, untidy, { recursive: true });
  writeFileSync(join(untidy, "export.csv"), "");
  // As CSV, since the table names the minute in which it was made.
  const options = ["--store", join(folder, "new"), "--trials", "1", "--format", "csv", "--quantiles", "10,90"];
  const [first, second] = [0, 1].map(() => morrow("forecast", untidy, ...options));
  assert.match(first.stderr, /^warning: .*export.csv is not read.*\nTraining on the vector kernel.*\n$/);
  assert.match(second.stderr, /^warning: .*export.csv is not read.*\n$/);
  assert.deepEqual([first.status, second.status, second.stdout], [0, 0, first.stdout]);
  assert.equal(morrow("forecast", join(folder, "absent")).status, 2);
});

/** Starts a forecast whose weather comes from the given handler, on loopback. */
async function forecastAsking(t, handler) {
  const service = createServer(handler).listen(0, "127.0.0.1");
  await once(service, "listening");
  t.after(() => service.close().closeAllConnections());
  const online = mkdtempSync(join(folder, "online-"));
  cpSync(join(plant, "power.csv"), join(online, "power.csv"));
  writeFileSync(
    join(online, "plant.yaml"),
    `${readFileSync(join(plant, "plant.yaml"))}weather: {source: open-meteo}\n`,
  );
  const env = { ...process.env, MORROW_OPEN_METEO_URL: `http://127.0.0.1:${service.address().port}` };
  return { service, launcher: spawn(MORROW, ["forecast", online, "--store", store], { env, stdio: "ignore" }) };
}

test("stopping a forecast stops its Java", { timeout: 30_000 }, async (t) => {
  const { service, launcher } = await forecastAsking(t, () => {});
  const [request] = await once(service, "request");
  launcher.kill();
  await new Promise((closed) => request.socket.on("close", closed));
});

test("a forecast gives up on a weather service that stays busy", async (t) => {
  let requests = 0;
  const { launcher } = await forecastAsking(t, (_, response) => {
    requests++;
    response.writeHead(503, { "Retry-After": "0" }).end();
  });
  assert.deepEqual([(await once(launcher, "exit"))[0], requests], [1, 5]);
});

test("two processes can share a store, even for the same model", async () => {
  const train = (value) =>
    promisify(execFile)(MORROW, [
      "train",
      plant,
      "--store",
      store,
      "--trials",
      "4",
      "--seed",
      value,
      "--format",
      "json",
    ]);
  const [a, b, c] = (await Promise.all(["7", "7", "8"].map(train))).map(({ stdout }) => JSON.parse(stdout));
  assert.ok(a.model === b.model && a.model !== c.model && a.trials === 4 && b.trials === 4);
  assertAnswers(store);
});

test("on a full disk, training fails in a sentence and the last good model still answers", (t) => {
  const disk = join(folder, "disk");
  mkdirSync(disk);
  if (spawnSync("mount", ["-t", "tmpfs", "-o", "size=4m", "tmpfs", disk]).status !== 0)
    return t.skip("a small disk cannot be mounted here");
  try {
    morrow("train", plant, "--store", disk, "--trials", "2");
    assert.throws(() => appendFileSync(join(disk, "filler"), Buffer.alloc(5 << 20)), /ENOSPC/);
    const full = morrow("train", plant, "--store", disk, "--trials", "3");
    assert.equal(full.status, 1);
    assert.match(full.stderr, /^error: cannot write .*No space left on device\n$/);
    const forecast = morrow("forecast", plant, "--store", disk, "--format", "csv");
    assert.equal(forecast.status, 0);
    assert.match(forecast.stderr, /warning: the forecast could not be stored/);
    rmSync(join(disk, "filler"));
    assertAnswers(disk);
  } finally {
    execFileSync("umount", [disk]);
  }
});

test("under load while it retrains, serve fails no request and tears no forecast", async (t) => {
  const served = join(folder, "served");
  reseed(served, 1000);
  const { server, url } = await serve(served);
  t.after(() => server.kill());
  while ((await (await fetch(`${url}/runs`)).json()).runs?.[0]?.status !== "succeeded") await sleep(200);
  const seconds = SOAK ? 60 : 8;
  const end = performance.now() + 1000 * seconds;
  const [latencies, megabytes, models] = [[], [], new Set()];
  const client = async () => {
    while (performance.now() < end) {
      const start = performance.now();
      const response = await fetch(`${url}/forecast`);
      const { model, days, intervals } = await response.json();
      latencies.push(performance.now() - start);
      assert.equal(response.status, 200);
      assert.ok(
        Math.abs(
          days.reduce((sum, day) => sum + day.energy_kwh, 0) - intervals.reduce((sum, hour) => sum + hour.power_kw, 0),
        ) < 0.01,
      );
      models.add(model);
    }
  };
  const trainer = async () => {
    for (let round = 1; performance.now() < end; round++) {
      reseed(served, 1000 + round);
      await retrain(url);
      await sleep(4000);
      const status = `/proc/${server.pid}/status`;
      if (existsSync(status)) megabytes.push(Math.round(/VmRSS:\s*(\d+)/.exec(readFileSync(status, "utf8"))[1] / 1024));
    }
  };
  await Promise.all([trainer(), ...Array.from({ length: 8 }, client)]);
  latencies.sort((a, b) => a - b);
  t.diagnostic(
    `${Math.round(latencies.length / seconds)} requests a second, p99 ${Math.round(latencies[Math.floor(0.99 * latencies.length)])} ms, ${models.size} models served, resident MB: ${megabytes}`,
  );
  if (SOAK) assert.ok(models.size > 3 && megabytes.at(-1) < 1.1 * megabytes[megabytes.length >> 1]);
});

test("killed while several clients push readings, serve loses none that it acknowledged", async (t) => {
  const fed = mkdtempSync(join(folder, "fed-"));
  writeFileSync(join(fed, "plant.yaml"), `${readFileSync(join(plant, "plant.yaml"))}model: {method: persistence}\n`);
  const place = join(folder, "fed-store");
  const start = Date.parse("2025-03-01T00:00:00Z");
  const acknowledged = new Map();
  let next = 0;
  for (let kill = 0; kill < (SOAK ? 100 : 5); kill++) {
    const { server, url } = await serve(fed, place);
    const before = acknowledged.size;
    const client = async () => {
      for (;;) {
        const [time, power_kw] = [start + 300_000 * next, (next++ % 700) / 100];
        const response = await fetch(`${url}/readings`, {
          method: "POST",
          body: JSON.stringify({ time: new Date(time), power_kw }),
        }).catch(() => null);
        if (!response) return;
        assert.equal(response.status, 200);
        acknowledged.set(time, power_kw);
      }
    };
    const clients = Promise.all(Array.from({ length: 4 }, client));
    while (acknowledged.size < before + 8) await Promise.race([sleep(10), clients]);
    await sleep(400 * random());
    server.kill("SIGKILL");
    await Promise.all([clients, once(server, "exit")]);
  }
  const { server, url } = await serve(fed, place);
  t.after(() => server.kill());
  const { readings } = await (await fetch(`${url}/readings?from=2025-03-01&to=2025-12-31`)).json();
  const stored = new Map(readings.map(({ time, power_kw }) => [Date.parse(time), power_kw]));
  t.diagnostic(`${acknowledged.size} readings acknowledged`);
  assert.deepEqual(
    [...acknowledged].filter(([time, kw]) => stored.get(time) !== kw),
    [],
  );
});

test("with 200 stalled connections open, serve still answers another client", { timeout: 30_000 }, async (t) => {
  const { server, url } = await serve(join(folder, "served"));
  t.after(() => server.kill());
  await fetch(`${url}/runs`);
  const halves = [
    "GET /v1/plants HTTP/1.1\r\nHost: local",
    "POST /v1/plants/demo/runs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n{",
  ];
  const stalled = await Promise.all(
    Array.from({ length: 200 }, async (_, client) => {
      const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {});
      await new Promise((sent) => socket.write(halves[client % 2], sent));
      return socket;
    }),
  );
  t.after(() => stalled.forEach((socket) => socket.destroy()));
  const start = performance.now();
  assert.equal((await fetch(`${url}/runs`)).status, 200);
  t.diagnostic(`answered in ${Math.round(performance.now() - start)} ms`);
  assert.ok(
    stalled.every((socket) => !socket.destroyed && socket.bytesRead === 0),
    "they were all still waiting",
  );
  assert.equal((await fetch(`${url}/runs`, { method: "POST", body: Buffer.alloc(5 << 20) })).status, 413);
});

test("an unexpected failure is one sentence, and its stack trace is in a log", () => {
  const env = { ...process.env, AWS_ENDPOINT_URL: "not an address", MORROW_JAVA_OPTS: `-Djava.io.tmpdir=${folder}` };
  const { status, stderr } = spawnSync(
    MORROW,
    [...(process.env.MORROW_BINARY ? [env.MORROW_JAVA_OPTS] : []), "models", "demo", "--store", "s3://morrow"],
    { env, encoding: "utf8" },
  );
  const log = /^error: Morrow failed unexpectedly .* the details are in (.*)\n$/.exec(stderr)?.[1];
  assert.equal(status, 1);
  assert.match(readFileSync(log, "utf8"), /\tat dev.morrow.store.S3Store/);
});

test("an old workbook is read, and its library says nothing of its own", () => {
  const { status, stderr } = morrow("read", "src/test/resources/day.xls", "--timezone", "UTC");
  assert.equal(status, 0);
  assert.match(stderr, /^Read 'PV \(kW\)'.*3.7 kWh in all.\n$/);
});

test("serve stops cleanly on SIGTERM, even while it trains", async () => {
  const { server, url } = await serve(plant, join(folder, "stopped"));
  const status = async () => (await (await fetch(url.replace("/demo", ""))).json()).plants[0].last_run?.status;
  while (!(await status())) await sleep(20);
  assert.equal((await fetch(new URL("/healthz", url))).status, 200);
  server.kill("SIGTERM");
  assert.deepEqual(await once(server, "exit"), [0, null]);
});

test("HTTPS reaches a server whose certificate is trusted, and no other", async (t) => {
  const [keys, trust] = [join(folder, "keys.p12"), join(folder, "trust.p12")];
  const keytool = (...args) =>
    execFileSync("keytool", [...args, "-storepass", "secret", "-noprompt"], { stdio: "ignore" });
  keytool("-genkeypair", "-keyalg", "EC", "-dname", "CN=loopback", "-ext", "san=ip:127.0.0.1", "-keystore", keys);
  keytool("-exportcert", "-keystore", keys, "-file", join(folder, "certificate"));
  keytool("-importcert", "-keystore", trust, "-file", join(folder, "certificate"));
  let requests = 0;
  const server = createSecureServer({ pfx: readFileSync(keys), passphrase: "secret" }, (_, response) => {
    requests++;
    response.writeHead(400).end('{"error":true,"reason":"heard over TLS"}');
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  const online = mkdtempSync(join(folder, "secure-"));
  writeFileSync(
    join(online, "plant.yaml"),
    `${readFileSync(join(plant, "plant.yaml"))}weather: {source: open-meteo}\n`,
  );
  const check = (...options) =>
    promisify(execFile)(
      MORROW,
      [...(process.env.MORROW_BINARY ? options : []), "check", online, "--store", join(online, "store")],
      {
        env: {
          ...process.env,
          MORROW_JAVA_OPTS: options.join(" "),
          MORROW_OPEN_METEO_URL: `https://127.0.0.1:${server.address().port}`,
        },
      },
    ).catch((failure) => failure.stderr);
  assert.match(
    await check(`-Djavax.net.ssl.trustStore=${trust}`, "-Djavax.net.ssl.trustStorePassword=secret"),
    /heard over TLS/,
  );
  assert.match(await check(), /cert/i);
  assert.equal(requests, 1);
});

test(
  "the native binary forecasts as the JVM does",
  { skip: !process.env.MORROW_BINARY && "MORROW_BINARY is not set" },
  () => {
    const [ours, java] = [MORROW, "./morrow"].map((program, own) =>
      execFileSync(
        program,
        ["forecast", plant, "--store", join(folder, `own-${own}`), "--quantiles", "10,90", "--format", "csv"],
        { encoding: "utf8", stdio: "pipe" },
      ),
    );
    assert.equal(ours, java);
  },
);

test("the archive runs from any folder, and completes commands", () => {
  execFileSync("unzip", ["-q", resolve("target/morrow-cli.zip"), "-d", join(folder, "my apps")]);
  const home = join(folder, "my apps", "morrow");
  const run = spawnSync(join(home, "bin/morrow"), ["forecast", "plant", "--store", "fresh", "--trials", "1"], {
    cwd: folder,
    encoding: "utf8",
  });
  assert.match(run.stderr, /vector kernel/);
  assert.match(run.stdout, /kWh/);
  const complete =
    'source "$0"; COMP_WORDS=(morrow fore); COMP_CWORD=1; COMP_LINE="morrow fore"; _complete_morrow; echo "${COMPREPLY[@]}"';
  assert.equal(
    execFileSync("bash", ["-c", complete, join(home, "share/morrow-completion.bash")], { encoding: "utf8" }).trim(),
    "forecast",
  );
});
