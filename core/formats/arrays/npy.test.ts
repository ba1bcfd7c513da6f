import { expect, it } from "vitest";
import { decodeNpy, encodeNpy } from "./npy.ts";

/** A version 2 file, laid out by hand from the format's description. */
function file(header, data) {
  const length = Buffer.alloc(4);
  length.writeUInt32LE(header.length);
  return Buffer.concat([Buffer.from("\x93NUMPY\x02\x00", "latin1"), length, Buffer.from(header), data]);
}

it("writes an aligned version 1 header, and reads it back", () => {
  const array = { shape: [2, 3], values: Float64Array.of(1, 2, 3, 4, 5, Math.PI) };
  const bytes = encodeNpy(array);
  expect(bytes.toString("latin1", 10, 128).trim()).toBe("{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3,), }");
  expect(bytes.readDoubleLE(128 + 40)).toBe(Math.PI);
  expect(decodeNpy(bytes)).toEqual(array);
});

it("reads big-endian float32 in Fortran order", () => {
  const data = Buffer.from(Float32Array.of(1, 4, 2, 5, 3, 6).buffer).swap32();
  const { values } = decodeNpy(file("{'descr': '>f4', 'fortran_order': True, 'shape': (2, 3)}", data));
  expect([...values]).toEqual([1, 2, 3, 4, 5, 6]);
});

it.each([
  ["text", Buffer.from("1.0, 2.0, 3.0, 4.0"), "not a .npy file"],
  ["objects", file("{'descr': '|O', 'fortran_order': False, 'shape': (1,)}", Buffer.alloc(8)), "never unpickled"],
  [
    "a huge shape",
    file("{'descr': '<f8', 'fortran_order': False, 'shape': (99999, 99999)}", Buffer.alloc(8)),
    "8 bytes",
  ],
  ["a damaged header", file("{'descr': '<f8'}", Buffer.alloc(8)), "damaged"],
])("refuses %s", (_, bytes, cause) => {
  expect(() => decodeNpy(bytes)).toThrow(cause);
});
