/** What a user types to start kinbench. Every printed command begins with it. The Python wheel sets the variable. */
export const COMMAND = process.env.KINBENCH_COMMAND?.trim() || "npx kinbench";

/** As a POSIX shell must be given it, to see one word. */
export function shellWord(word: string): string {
  return /^[\w./+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The words of a command line. Quotes hold a word together; nothing is expanded, and "\" stays, for Windows' paths. */
export function shellWords(line: string): string[] {
  return (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
