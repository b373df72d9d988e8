import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** @typedef {import("node:http").IncomingMessage} Request */
/** @typedef {import("node:http").ServerResponse} Response */

/**
 * Serves on a free loopback port.
 * @param {(request: Request, body: Buffer, response: Response) => unknown} handle
 */
export async function listen(handle) {
  const server = createServer({ requestTimeout: 0 }, async (request, response) => {
    const body = await buffer(request).catch(() => null);
    if (body) await handle(request, body, response);
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
  return { host, url: `http://${host}`, close: () => server.close().closeAllConnections() };
}
