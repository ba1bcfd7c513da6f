/** The process that reads an HDF5 file from its standard input. Its argument says what is wanted. */
import { buffer } from "node:stream/consumers";
import { serialize } from "node:v8";
import { replyTo } from "./hdf5-archive.ts";

process.stdout.write(serialize(await replyTo(await buffer(process.stdin), JSON.parse(process.argv[2]))));
