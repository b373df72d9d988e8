import { StateMachine } from "aws-local-stepfunctions";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { DEFINITION, HURRIED } from "./cloud.js";

test("1,000 trials, one in ten of them lost, stay inside the limits of Step Functions", async () => {
  const trials = [...Array(1000).keys()];
  const sample = JSON.parse(readFileSync("events/aggregateEnsemble.json", "utf8"));
  let invocations = 0;
  let largest = 0;
  const counted = (handler) => (input) => {
    invocations++;
    largest = Math.max(largest, JSON.stringify(input).length);
    return handler(input);
  };
  const handlers = {
    Prepare: () => ({ ...sample, round: { ...sample.round, trials }, batches: trials.map((trial) => [trial]) }),
    TrainTrial: (batch) => (batch.trials[0] % 10 === 0 ? assert.fail("lost") : batch),
    ValidateMask: (batch) => batch,
    AggregateEnsemble: (state) => ({ ...state, next: "DONE" }),
  };
  const taskResourceLocalHandlers = Object.fromEntries(
    Object.entries(handlers).map(([name, handler]) => [name, counted(handler)]),
  );
  const { result, eventLogs } = new StateMachine(DEFINITION).run(
    { next: "PREPARE" },
    { overrides: { ...HURRIED, taskResourceLocalHandlers } },
  );
  let logged = 0;
  for await (const event of eventLogs) logged += event.type ? 1 : 0;

  assert.equal((await result).next, "DONE");
  assert.equal(invocations, 2 + 900 * 2 + 100 * 3);
  // AWS also records each invocation as scheduled, started and ended.
  assert.ok(logged > 6000 && logged + 3 * invocations < 25_000, `${logged + 3 * invocations} events`);
  assert.ok(largest < 256 * 1024, `${largest} bytes`);
});
