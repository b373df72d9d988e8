import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";

/** @typedef {{ waitSeconds: number, run?: { plant: string } | null }} QueuedTask */

/** SQS with Lambda as its consumer. Delays are cut short, and a message that fails comes again. */
export class Queue {
  /** @type {{ task: QueuedTask, second: number }[]} Each message sent, and when it would have been delivered. */
  sent = [];
  /** @type {string[]} */
  deadLetters = [];
  /** While false, messages that would start a run are only recorded. */
  deliversRuns = true;
  /** @type {(task: QueuedTask) => boolean} A batch with such a message is refused. */
  refuses = () => false;
  /** When the message that is being handled would have been delivered. */
  second = 0;
  /** @type {Promise<unknown>} */
  turn = Promise.resolve();

  /** @param {(event: string) => Promise<{ failed: boolean }>} consume */
  constructor(consume) {
    this.consume = consume;
  }

  /**
   * @param {{ Entries: { Id: string, MessageBody: string, DelaySeconds: number }[] }} batch
   * @param {boolean} fromConsumer
   */
  send({ Entries }, fromConsumer) {
    if (Entries.length > 10 || Entries.some(({ DelaySeconds }) => DelaySeconds > 900)) return { refused: true };
    if (Entries.some(({ MessageBody }) => this.refuses(JSON.parse(MessageBody)))) return { refused: true };
    const deliveries = Entries.map(({ MessageBody, DelaySeconds }) => {
      const message = { task: JSON.parse(MessageBody), second: (fromConsumer ? this.second : 0) + DelaySeconds };
      this.sent.push(message);
      if (message.task.run && !this.deliversRuns) return null;
      const millis = message.task.run ? Math.min(3000, 70 * DelaySeconds) : 0;
      return sleep(millis).then(() => (this.turn = this.turn.then(() => this.deliver(MessageBody, message.second))));
    });
    const Successful = Entries.map(({ Id, MessageBody }) => ({
      Id,
      MessageId: randomUUID(),
      MD5OfMessageBody: createHash("md5").update(MessageBody).digest("hex"),
    }));
    return { reply: { Successful, Failed: [] }, delivered: Promise.all(deliveries) };
  }

  /** @type {(body: string, second: number) => Promise<void>} */
  async deliver(body, second) {
    this.second = second;
    for (let attempt = 0; attempt < 5; attempt++)
      if (!(await this.consume(JSON.stringify({ Records: [{ eventSource: "aws:sqs", body }] }))).failed) return;
    this.deadLetters.push(body);
  }
}
