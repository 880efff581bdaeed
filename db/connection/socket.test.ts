import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { serverClosedSocket } from "./socket";

test("a last message is sent without hanging up, and the socket closes with the server's", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const accepted = once(server, "connection");
  const socket = await serverClosedSocket({}, "127.0.0.1", server.address().port);
  const [peer] = await accepted;

  socket.resume().end(Buffer.from("cancel"));
  expect(String(await once(peer, "data"))).toBe("cancel");
  expect(socket.writableEnded).toBe(false);
  peer.end();
  await once(socket, "close");
});
