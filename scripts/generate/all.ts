import "./types.ts";
import "./equations.ts";
import "./reference.ts";
import "./library.ts";
import "./loops.ts";
