/** A table or a quoted figure of a paper. The ledger says what became of each. */
export interface PublishedTable {
  readonly title: string;
  /** What a reader needs to weigh the outcome, and the entries that nothing compares with. With no experiment: why. */
  readonly note?: string;
}

export interface Contents {
  readonly citation: string;
  readonly tables: Readonly<Record<string, PublishedTable>>;
}
