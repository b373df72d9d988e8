import { createHash } from "node:crypto";

/** @import { Request, Response } from "./http.js" */

/** Just enough of S3, in this process, for a test that makes more requests than S3Proxy answers in minutes. */
export class Bucket {
  /** @type {Map<string, { body: Buffer, tag: string }>} */
  objects = new Map();
  /** Of the largest answer so far. */
  mostBytes = 0;

  /** @type {(key: string, body: Buffer) => void} */
  put(key, body) {
    this.objects.set(key, { body, tag: `"${createHash("md5").update(body).digest("hex")}"` });
  }

  /** @type {(key: string, request: Request, body: Buffer, response: Response) => unknown} */
  answer(key, { method, url = "", headers }, body, response) {
    const found = this.objects.get(key);
    if (!key) return response.end(this.list(new URL(url, "http://127.0.0.1").searchParams));
    if (method === "PUT") {
      if (headers["if-none-match"] ? found : found?.tag !== headers["if-match"]) return response.writeHead(412).end();
      this.put(key, unchunked(body, headers));
      return response.end();
    }
    if (!found) return response.writeHead(404).end("<Error><Code>NoSuchKey</Code></Error>");
    const part = found.body.subarray(0, 1 + Number(headers.range?.split("-")[1] ?? Infinity));
    this.mostBytes = Math.max(this.mostBytes, part.length);
    return response.writeHead(200, { etag: found.tag, "content-length": part.length }).end(part);
  }

  /** @param {URLSearchParams} query */
  list(query) {
    const prefix = query.get("prefix") ?? "";
    const keys = [...this.objects.keys()].filter((key) => key.startsWith(prefix));
    const names = query.has("delimiter")
      ? keys.map((key) => key.slice(0, key.indexOf("/", prefix.length) + 1) || key)
      : keys;
    const rest = [...new Set(names)].sort().filter((name) => name > (query.get("continuation-token") ?? ""));
    const entries = rest.slice(0, 1000).map((name) => {
      const object = this.objects.get(name);
      return object
        ? `<Contents><Key>${name}</Key><ETag>${object.tag}</ETag><Size>${object.body.length}</Size><LastModified>2025-01-01T00:00:00Z</LastModified></Contents>`
        : `<CommonPrefixes><Prefix>${name}</Prefix></CommonPrefixes>`;
    });
    const more =
      rest.length > 1000
        ? `<IsTruncated>true</IsTruncated><NextContinuationToken>${rest[999]}</NextContinuationToken>`
        : "";
    return `<ListBucketResult>${more}${entries.join("")}</ListBucketResult>`;
  }
}

/**
 * Over plain HTTP the SDK signs a body in chunks. These bodies fit in one.
 * @type {(body: Buffer, headers: Request["headers"]) => Buffer}
 */
function unchunked(body, headers) {
  const length = headers["x-amz-decoded-content-length"];
  const start = body.indexOf("\r\n") + 2;
  return length ? body.subarray(start, start + Number(length)) : body;
}
