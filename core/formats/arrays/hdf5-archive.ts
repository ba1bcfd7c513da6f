/** The datasets of an HDF5 file, through h5wasm. It sees only a copy in memory, so a link cannot lead it to another file. */
import { randomUUID } from "node:crypto";
import { Dataset, File, type Metadata, ready } from "h5wasm";
import { messageOf } from "../../errors.ts";
import { product } from "../../numerics/arrays.ts";
import { LIMITS } from "../limits.ts";
import { type Archive, type Member, takeFrom, type Wanted } from "./archive.ts";
import { type AxisName, axisNamed, type LabelledArray } from "./axes.ts";
import { DAMAGED_HDF5, type Reply } from "./hdf5.ts";
import { notPlainArray } from "./mat.ts";
import { fromColumnMajor, realPartOfPairs, requireUnpackable } from "./values.ts";

/** Classes of HDF5's types. */
const [INTEGER, FLOAT] = [0, 1];

/** The filters that come with the library: deflate, shuffle, checksum, szip, n-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;

export async function replyTo(bytes: Buffer, wanted: Wanted): Promise<Reply> {
  const library = await ready;
  library.activate_throwing_error_handler();
  // A new name each time: the library would take another file of the same name for one that it has open.
  const name = randomUUID();
  library.FS.writeFile(name, bytes);
  try {
    const file = new File(name, "r");
    return { array: takeFrom(archiveOf(file, bytes.length), wanted) };
  } catch (error) {
    // Our own refusals are worded to follow "cannot read PATH: ".
    return { refusal: /^its? /.test(messageOf(error)) ? messageOf(error) : DAMAGED_HDF5 };
  }
}

function archiveOf(file: File, fileBytes: number): Archive {
  // MATLAB keeps the contents of cell arrays and objects in groups whose names start with #.
  const paths = file.paths().filter((path) => !path.startsWith("#"));
  if (paths.length > LIMITS.archiveMembers) {
    throw new Error(`it has more than ${LIMITS.archiveMembers} arrays, which is the limit.`);
  }
  const members = new Map<string, Member>();
  for (const path of paths) {
    const dataset = file.get(path);
    if (dataset instanceof Dataset) {
      const name = isOctave(dataset) ? path.replace(/\/value(?=\/|$)/g, "") : path;
      members.set(name, {
        shape: () => (holdsNumbers(dataset) ? inOwnOrder(dataset, dataset.shape ?? []) : undefined),
        read: () => read(name, dataset, fileBytes),
      });
    }
  }
  return members;
}

/** Octave's `save -hdf5` makes a group of each variable, with its data under the name "value". */
function isOctave(dataset: Dataset): boolean {
  return dataset.path.endsWith("/value") && "OCTAVE_NEW_FORMAT" in dataset.parent.attrs;
}

/** `save`, in MATLAB and in Octave, writes the axes of an array in reverse. */
function isMatlab(dataset: Dataset): boolean {
  return "MATLAB_class" in dataset.attrs || isOctave(dataset);
}

function inOwnOrder(dataset: Dataset, shape: readonly number[]): readonly number[] {
  return isMatlab(dataset) ? shape.toReversed() : shape;
}

/** The type of a real number, or of the two parts of a complex one. */
function partsOf(metadata: Metadata): readonly Metadata[] {
  const members = metadata.compound_type?.members ?? [];
  return /^(r,i|re,im|real,imag)$/i.test(String(members.map(({ name }) => name))) ? members : [metadata];
}

function holdsNumbers({ metadata, attrs }: Dataset): boolean {
  const isNumber = ({ type, size }: Metadata): boolean => type === INTEGER || (type === FLOAT && [4, 8].includes(size));
  const isOther = "MATLAB_empty" in attrs || attrs.MATLAB_class?.value === "char";
  return partsOf(metadata).every(isNumber) && product(metadata.shape ?? [0]) > 0 && !isOther;
}

function read(path: string, dataset: Dataset, fileBytes: number): LabelledArray {
  requireReadable(path, dataset, fileBytes);
  const parts = partsOf(dataset.metadata);
  const stored = dataset.value as ArrayLike<number | bigint> | number[][] | number;
  const numbers = Float64Array.from(
    (Array.isArray(stored) ? stored.flat() : typeof stored === "object" ? stored : [stored]) as ArrayLike<number>,
    Number,
  );
  const values = parts.length === 2 ? realPartOfPairs(numbers) : numbers;
  requireWritten(path, dataset, values);
  const shape = inOwnOrder(dataset, dataset.shape ?? []);
  const isSingle = parts[0].type === FLOAT && parts[0].size === 4;
  return isMatlab(dataset)
    ? { shape, values: fromColumnMajor(shape, values), isSingle, isColumnMajor: true }
    : { shape, values, isSingle, names: namesOfAxes(dataset) };
}

/** What netCDF puts where nothing was written, unless the dataset names another value. */
const NETCDF_FILL = 15 * 2 ** 119;

/** A mark of 0 cannot be told from a value. */
function requireWritten(path: string, { attrs }: Dataset, values: Float64Array): void {
  const marks = ["_FillValue", "missing_value"].flatMap((name) =>
    name in attrs ? String(attrs[name].value).split(",").map(Number) : [],
  );
  const found = [...marks, NETCDF_FILL].find((mark) => mark !== 0 && !Number.isNaN(mark) && values.includes(mark));
  if (found !== undefined) {
    throw new Error(`its "${path}" has missing values, which it marks with ${found}.`);
  }
}

function requireReadable(path: string, dataset: Dataset, fileBytes: number): void {
  if (!holdsNumbers(dataset)) {
    throw isMatlab(dataset)
      ? notPlainArray(path)
      : new Error(`its "${path}" is not an array of integers, or of floats of 4 or 8 bytes.`);
  }
  const { shape, chunks, size } = dataset.metadata;
  // A chunk is unpacked whole, and may be larger than the array.
  const count = Math.max(product(shape ?? []), product(chunks ?? []));
  requireUnpackable(Math.max(8, size) * count, Number.POSITIVE_INFINITY);
  requireUnpackable(size * count, fileBytes);
  const filter = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
  if (filter !== undefined) {
    throw new Error(`its "${path}" is compressed with ${filter.name || `filter ${filter.id}`}. Use gzip, or nothing.`);
  }
  if ("scale_factor" in dataset.attrs || "add_offset" in dataset.attrs) {
    throw new Error(`its "${path}" is packed, with a scale_factor or an add_offset. Save the values themselves.`);
  }
}

/** From the labels of the dimensions, or the names of their scales, which netCDF always writes. */
function namesOfAxes(dataset: Dataset): AxisName[] | undefined {
  const labels = dataset.get_dimension_labels();
  const names = (dataset.shape ?? []).map((_, axis) =>
    axisNamed(labels[axis] || (dataset.get_attached_scales(axis)[0]?.split("/").at(-1) ?? "")),
  );
  return names.length > 0 && names.every((name) => name !== undefined) ? names : undefined;
}
