import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { rootCause, UserError } from "../lib/helpers/errors";

export interface WebServer {
  http: Server;
  port: number;
  address: string;
  /** Starts answering. Requests that came earlier have waited for this. */
  answerWith(listener: RequestListener): void;
  /** Takes no more requests, and lets the running ones finish. */
  close(): Promise<void>;
}

const GRACE_MS = 10_000;
const SWEEP_MS = 50;

/** Claims the port at once, so that a clash shows before anything slow is done. */
export async function listen(host: string, wantedPort: number): Promise<WebServer> {
  let answerWith: WebServer["answerWith"] = () => {};
  let answer: RequestListener | undefined;
  const ready = new Promise<void>((resolve) => {
    answerWith = (listener) => {
      answer = listener;
      resolve();
    };
  });
  const running = new Set<ServerResponse>();
  const take: RequestListener = (request, response) => {
    if (!answer) return void ready.then(() => take(request, response));
    if (response.closed) return;
    running.add(response);
    response.on("close", () => running.delete(response));
    if (!http.listening) makeLastOnItsConnection(response);
    answer(request, response);
  };
  const http = createServer(take);
  await once(http.listen(wantedPort, host), "listening").catch((error: unknown) => {
    throw new UserError(whyNotListening(rootCause(error), host, wantedPort));
  });

  async function close(): Promise<void> {
    http.close();
    running.forEach(makeLastOnItsConnection);
    // Browsers hold unused connections open, so only requests are waited for.
    const deadline = Date.now() + GRACE_MS;
    while (running.size > 0 && Date.now() < deadline) await sleep(SWEEP_MS);
    http.closeAllConnections();
  }

  const { port } = http.address() as AddressInfo;
  return { http, port, address: `http://${displayName(host)}:${port}`, answerWith, close };
}

/** A closed server still serves the connections that were busy, for as long as they are used. */
function makeLastOnItsConnection(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader("connection", "close");
}

function whyNotListening(error: Error & { code?: string }, host: string, port: number): string {
  switch (error.code) {
    case "EADDRINUSE":
      return `Port ${port} is in use. Stop what is using it, or set PORT to another number.`;
    case "EACCES":
      return `This user may not listen on port ${port}. Set PORT to 1024 or above.`;
    default:
      return `Cannot listen on ${host} (${error.code}). Set HOST to an address of this machine.`;
  }
}

function displayName(host: string): string {
  if (host === "0.0.0.0" || host === "::") return "localhost";
  return isIPv6(host) ? `[${host}]` : host;
}
