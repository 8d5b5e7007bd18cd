// What the pages and the core send each other. `src/app/api.rs` lists the calls.

type Level = "foundation" | "standard" | "extension";
type Tier = Level | "hsc";
type Show = "question" | "worked" | "faded" | "choice";
/** Whatever lit-html can render. */
type View = unknown;

/** What a screen is given when it opens. */
interface Stage {
  /** The pieces of the address after the screen's name. */
  args: string[];
  /** Draws the screen, unless another has opened since. */
  show(view: View): void;
  /** Is aborted when the screen closes. */
  signal: AbortSignal;
}

interface Message {
  error?: boolean;
  message: string;
  help?: string | null;
  place?: { file: string; line: number; text: string | null } | null;
}

interface Entry {
  id: string;
  show?: Show;
  form?: string | null;
  grade?: string | null;
  levels?: Level[] | null;
  variation?: number;
  given?: Record<string, unknown>;
  title?: string;
  text?: string;
}

interface Section {
  title?: string;
  text?: string;
  tier?: Tier;
  show?: Show;
  layout?: string;
  levels?: Level[] | null;
  blocks?: unknown[];
  questions: Entry[];
}

interface Recipe {
  title: string;
  style?: string;
  layout?: string;
  course?: string;
  notation?: string;
  instructions?: string[];
  tiers?: Partial<Record<Tier, string>>;
  section: Section[];
  [key: string]: unknown;
}

interface Student {
  name: string;
  id: string | null;
  level: Level | null;
}

interface SchoolClass {
  name: string;
  students: Student[];
}

interface Design {
  recipe: Recipe;
  seed: string;
  /** Those of a reopened run. A class's are looked up when its papers are made. */
  students: Student[];
  class: string | null;
  versions: number | null;
  level: Level | null;
  every_level?: boolean;
  run: string | null;
  made: string | null;
  /** Who gets it: nobody by name, each level, its own `students`, or its `class`. */
  audience?: "unnamed" | "levels" | "own" | "class";
  /** The last run that was made of it for each class. */
  madeFor?: Record<string, string>;
  /** The numbers that were on screen before its last change. Only the core reads it. */
  shown?: unknown;
}

/** A question's section, and its place there. */
interface Spot {
  section: number;
  index: number;
}

interface Listed {
  id: string;
  title: string;
  topic: string;
  tier: Tier;
  outcomes: string[];
  follows: string | null;
  own: boolean;
  replaced: boolean;
  words: string;
}

interface Topic {
  source: string;
  title: string;
  outcome: string;
  usual: boolean;
}

interface Year {
  id: string;
  title: string;
  topics: Topic[];
}

interface ReadyMade {
  id: string;
  title: string;
  course: string | null;
}

interface Library {
  years: Year[];
  outcomes: Record<string, string>;
  questions: Listed[];
  recipes: ReadyMade[];
  saved: { file: string; title: string }[];
}

type Colour = [number, number, number];
type Matrix = [number, number, number, number, number, number];
type Ink =
  | {
      kind: "text";
      at: [number, number];
      scale: number;
      fill: Colour;
      glyphs: number[];
      offsets: number[];
    }
  | {
      kind: "shape";
      path: string;
      fill: Colour | null;
      stroke: { colour: Colour; width: number; cap: CanvasLineCap; dash: number[] } | null;
    }
  | { kind: "image"; image: number }
  | { kind: "group"; matrix: Matrix; marks: Ink[] };

interface Printed {
  pages: { width: number; height: number; marks: Ink[] }[];
  glyphs: string[];
  images: string[];
}

interface PreviewItem extends Spot {
  number: string;
  marks: number;
  text: string;
  form: string;
  choice: boolean;
}

interface Preview {
  screen: Printed;
  sheet_pages: number;
  marks: number;
  items: PreviewItem[];
  notations: string[];
  shown: unknown;
  messages: Message[];
}

interface Run {
  folder: string;
  title: string;
  made: number;
  papers: [label: string, code: string][];
  printed: string[];
  has_names: boolean;
  is_follow_up: boolean;
  is_marked: boolean;
  files: string[];
  class: string | null;
  first: string;
}

interface Made {
  run: Run;
  pages_each: number | null;
  messages: Message[];
}

interface Sample {
  html: string;
  marks: number;
}

type Wording = string | (string | { when?: string; text: string })[];
type Given = string | number | (string | number)[] | Record<string, unknown>;
type Step = Record<string, string | number | boolean | undefined>;

interface PartFile {
  ask?: Wording;
  answer?: Wording;
  steps?: (string | Step)[];
  marks?: number;
  lines?: number;
  hint?: string;
  [key: string]: unknown;
}

interface QuestionFile {
  id: string;
  tier: Tier;
  title?: string;
  text?: Wording;
  given?: Record<string, Given>;
  easy?: Record<string, unknown>;
  hard?: Record<string, unknown>;
  require?: string | string[];
  picture?: { file: string; alt: string; width?: number };
  part: PartFile[];
  [key: string]: unknown;
}

interface BankFile {
  uses?: string[];
  question: QuestionFile[];
  [key: string]: unknown;
}

/** A question in the form, in the small bank that will hold it. */
interface Edited {
  bank: BankFile;
  question: string;
  from: string | null;
}

interface Finding extends Message {
  /** Such as `question/0/part/0/ask`. */
  path: string;
}

interface Upload {
  name: string;
  base64: string;
}

interface Schema {
  description?: string;
  properties?: Record<string, Schema>;
  $defs?: Record<string, Schema>;
}

/** Each call's name, with what it takes and what it gives. */
interface Calls extends MarkingCalls {
  seed: [null, string];
  library: [null, Library];
  samples: [string[], (Sample | null)[]];
  thumbnail: [string, Printed];
  open: ["blank" | Record<string, unknown>, Design];
  preview: [{ design: Design; key: boolean }, Preview];
  slides: [{ design: Design }, string];
  swap: [Spot & { design: Design; way: string }, Entry];
  save: [Design, string];
  receive: [Upload, Design];
  link: [Design, string];
  "follow-link": [string, Design];
  restore: [string, { added: number; copies: string[]; browser: Record<string, unknown> | null }];
  class: [Upload & { reading: Record<string, unknown> }, { students: Student[]; notes: string[] }];
  classes: [null, SchoolClass[]];
  "save-class": [{ was: SchoolClass | null; now: SchoolClass | null }, SchoolClass[]];
  make: [
    {
      design: Design;
      formats: string[];
      separate: boolean;
      booklet: boolean;
      job: string;
    },
    Made,
  ];
  remake: [
    { run: string; only: string | null; new_numbers: boolean; late: Student[]; job: string },
    Made,
  ];
  progress: [string, [done: number, total: number]];
  cancel: [string, boolean];
  runs: [null, Run[]];
  question: [{ id: string; form?: string | null; design?: Design }, Edited];
  "try-question": [Edited & { seed: string }, { sample: Sample | null; findings: Finding[] }];
  "save-question": [Edited, string];
  "save-picture": [Upload, string];
  banks: [null, { own: string[]; built_in: string[]; schema: Schema }];
  bank: [string, string];
  check: [
    { text: string; seed: string; key: boolean },
    { screen: Printed; messages: Message[]; questions: number },
  ];
  "save-bank": [{ text: string; opened: string }, string];
}
