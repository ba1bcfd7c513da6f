import { init, type Starter } from "../../studies/starters.ts";
import { EXIT_CODES, emit, type OutputFlags } from "../output.ts";

export default function initCommand(kind: Starter, flags: OutputFlags & { readonly out: string }): number {
  const document = init(kind, flags.out);
  emit(flags, document, () => [`Wrote ${document.files.join(", ")}.`, document.next]);
  return EXIT_CODES.pass;
}
