import fc from "fast-check";
import { expect, test } from "vitest";
import { readDate } from "./dates";

test.each([
  ["2024-05-01T09:00:00.123456Z", "2024-05-01T09:00:00.123456Z"],
  ["2024-05-01T09:00:00.000Z", "2024-05-01T09:00:00Z"],
  ["2024-05-01T00:00:00.000001+05:30", "2024-04-30T18:30:00.000001Z"],
  ["2024-05-01 09:00:00 -0700", "2024-05-01T16:00:00Z"],
  ["2024-05-01 09:00:00+02", "2024-05-01T07:00:00Z"],
  ["Wed, 01 May 2024 09:00:00 GMT", "2024-05-01T09:00:00Z"],
])("%s has its own zone", (text, instant) => {
  expect(readDate(text, "Europe/Paris")).toEqual({ instant, zoneAssumed: false });
});

test.each([
  ["2024-04-09", "2024-04-08T22:00:00Z"],
  ["2024-4-09", "2024-04-08T22:00:00Z"],
  ["2024/01/09 08:30", "2024-01-09T07:30:00Z"],
  ["25/04/2024", "2024-04-24T22:00:00Z"],
  ["04/25/2024 12:05 AM", "2024-04-24T22:05:00Z"],
  ["May 1st, 2024 at 3:00 pm", "2024-05-01T13:00:00Z"],
  ["3 Sept 2024", "2024-09-02T22:00:00Z"],
])("%s is in the blog's zone", (text, instant) => {
  expect(readDate(text, "Europe/Paris")).toEqual({ instant, zoneAssumed: true });
});

test.each([
  ["03/04/2024", "is ambiguous"],
  ["2023-02-29", "exists"],
  ["0000-01-01T00:00:00Z", "exists"],
  ["2024-05-01T25:00:00Z", "exists"],
  ["2024-05-01 09:00 CST", "is not a date"],
  ["yesterday", "is not a date"],
])("%s is refused", (text, cause) => {
  expect(readDate(text, "UTC")).toEqual({ fault: expect.stringContaining(cause) });
});

test("any ISO time is read as the instant that it names", () => {
  const range = { min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true };
  fc.assert(
    fc.property(fc.date(range), (date) => {
      const instant = date.toISOString().replace(".000", "");
      expect(readDate(date.toISOString(), "Asia/Tokyo")).toEqual({ instant, zoneAssumed: false });
    }),
    { seed: 1 },
  );
});
