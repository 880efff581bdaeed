import { once } from "node:events";
import { connect, type Socket } from "node:net";

export interface Target {
  readonly path?: string | false | undefined;
  readonly connect_timeout?: number | undefined;
}

/**
 * A socket that leaves closing to the server, as libpq's does. The driver hangs up as it sends a
 * request to cancel a query, which makes PgBouncer drop the request, and version 1.18 crash.
 */
export async function serverClosedSocket(
  target: Target,
  host: string,
  port: number,
): Promise<Socket & { end(last?: Uint8Array): unknown }> {
  const { path, connect_timeout: seconds } = target;
  const socket = (path ? connect(path) : connect(port, host)).setNoDelay();
  const giveUp = (): unknown =>
    socket.destroy(Object.assign(new Error("connect timed out"), { code: "ETIMEDOUT" }));
  const timer = seconds ? setTimeout(giveUp, seconds * 1000) : undefined;
  await once(socket, "connect").finally(() => clearTimeout(timer));

  const hangUp = socket.end.bind(socket);
  const end = (last?: Uint8Array): unknown => (last ? socket.write(last) : hangUp());
  return Object.assign(socket, { end });
}
