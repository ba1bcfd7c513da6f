import "./types.ts";
import "./reference.ts";
