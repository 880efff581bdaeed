import { expect, test } from "vitest";
import { bareAddress } from "./client-address";

test.each([
  ["192.0.2.1", "192.0.2.1"],
  ["192.0.2.1:50123", "192.0.2.1"],
  ["::ffff:192.0.2.1", "192.0.2.1"],
  ["::ffff:192.0.2.1:50123", "192.0.2.1"],
  ["2001:db8::1", "[2001:db8::1]"],
  ["2001:DB8:0:0:0:0:0:1", "[2001:db8::1]"],
  ["[2001:db8::1]:50123", "[2001:db8::1]"],
  ['"[2001:db8::1]:50123"', "[2001:db8::1]"],
  ["2001:db8::1:50123", "2001:db8::1"],
  ["unknown", "unknown"],
])("the client %s is counted as %s", (written, address) => {
  expect(bareAddress(written)).toBe(address);
});
