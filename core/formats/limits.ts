/** Stated limits on input, far above real use. Past one, input is refused before it costs time or memory. */
const MIB = 2 ** 20;

export const LIMITS = {
  /** Of a case or a solver file. */
  caseBytes: MIB,
  /** Lists and mappings within each other. */
  caseDepth: 32,
  /** Values in a case, with its YAML aliases written out. */
  caseValues: 100_000,
  /** Copies that the aliases of one anchor stand for. */
  caseAliases: 1000,
  expressionLength: 10_000,
  /** Brackets within each other. */
  expressionDepth: 100,
  /** Of an array as a file, and again once it is unpacked. */
  arrayBytes: 1024 * MIB,
  /** Arrays in a MAT-file or an HDF5 file, and records in a Fortran file. */
  archiveMembers: 100_000,
  /** For the HDF5 library to read a file, and one more for each MiB of it. */
  hdf5Seconds: 60,
  /** Of an array as text, and of a results file. */
  textBytes: 256 * MIB,
} as const;

export function formatBytes(bytes: number): string {
  const [unit, size] = bytes >= 1024 * MIB ? ["GiB", 1024 * MIB] : ["MiB", MIB];
  return `${Number((bytes / size).toPrecision(3))} ${unit}`;
}
