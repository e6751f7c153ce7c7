// What passes between the library, the worker and the page.

declare const katex: { render(source: string, element: HTMLElement, options: object): void };

type Block = "gap" | { sentence: string } | { entries: [string, string][] } | { table: [boolean, string[][]] };
type Complex = [number, number];
type BranchPoints = { generator: Complex | null; points: [Complex | null, number][] };
type Diagram = { name: string; boxes: string[][]; arrows: [number, number, string][] };
type Picture = { branch_points: BranchPoints } | { diagram: Diagram };

/** `option` would get past the error. After a trap the worker is of no more use. */
type Failure = { error: string; option?: string | null; hasTrapped?: boolean };
type Typeset = { blocks: Block[]; notes: string[]; formats: string[]; command: string };

/** The rows of a table since the last news. */
type News = {
  header?: string;
  command?: string;
  bytes: number;
  rows: number;
  lines: string;
  tally: Map<string, number>;
  failures: string[];
  notes: Set<string>;
};

type Task = { question: [string, string][] } & ({ format: string } | { file: Blob; done: number; breakdown?: string });
