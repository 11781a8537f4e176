/**
 * The shapes of the data in an exported page, which explorer/renderers/standalone.py and
 * explorer/export/handouts/web_page.py write. Qubits and checks count from 0, and positions are
 * in the SVG's own coordinates.
 */

export type Pauli = "X" | "Z";
export type ByPauli<T> = Record<Pauli, T>;
export type Colours = Record<string, string>;

/** The qubits on which an operator has an X, and those on which it has a Z. */
export type Operator = ByPauli<Set<number>>;

export interface Code {
  /** The qubits of each check. */
  checks: ByPauli<number[][]>;
  logicals: ByPauli<number[][]>;
  /** The logical qubits that are not gauge qubits; null unless it is a subsystem code. */
  kept: number[] | null;
  /** Each as the image of every qubit. */
  symmetries: number[][];
}

export interface Check {
  pauli: Pauli;
  row: number;
  support: number[];
}

export interface Verdict {
  kind: "detected" | "logical" | "gauge" | "stabilizer" | "identity";
  sentence: string;
  weight: number;
  /** The rows of the checks that detect the operator. */
  violated: ByPauli<number[]>;
}

/** One place at which a qubit is drawn. */
export type Spot = [x: number, y: number, diameter: number, qubit: number];

/** Where things are in a picture that can be clicked. */
export interface PaneData {
  box: [left: number, bottom: number, right: number, top: number];
  spots: Spot[];
  edges: [startX: number, startY: number, endX: number, endY: number, qubit: number][];
  /** How many of a qubit's checks the picture has room to draw at once. */
  draws: "none" | "one" | "all";
  /** Where each check is. */
  places: ByPauli<[x: number, y: number][]>;
  /** Whether a check has no room of its own, so that its star must show around another mark. */
  shared: boolean;
  /** The path that an operator on each qubit adds to its band. */
  bands: ByPauli<string[]>;
  /** The ids of the exported selection's layers that stay when something else is selected. */
  titles: string[];
  /** What joins each check to its qubits. A width of 0 means that the path is filled. */
  ties: ByPauli<[path: string, width: number, opacity: number][][]>;
}

export interface Pane {
  svg: SVGSVGElement;
  /** Which of its SVG's panes this is, from 1. */
  number: number;
  /** Null if it cannot be clicked. */
  data: PaneData | null;
  /** How far the picture was faded under the exported selection, from 0 to 1. */
  fade: number;
}

/** What is drawn over a picture. */
export interface Selection {
  qubit: number | null;
  /** All those on the qubit. */
  checks: Check[];
  /** The one that is drawn where there is no room for all. */
  inView: Check | null;
  operator: Operator;
  violated: ByPauli<number[]>;
}

/** A click in a pane, and how far from a mark it may be. */
export interface Aim {
  data: PaneData;
  x: number;
  y: number;
  reach: number;
}

export interface FigureData {
  panes: (PaneData | null)[];
  code: Code;
  colours: Colours;
  fades: number[];
}

/** One state of a slide. The drawings, their data, the code and the legend index `things`. */
export interface Frame {
  panes: [svg: number, data: number, fade: number][];
  code: number;
  legend: number;
  state: { x: number[]; z: number[]; qubit: number | null; mode: string };
  /** Shown in place of the verdict, where the picture is not of the operator itself. */
  words: string;
}

export interface Slide {
  start: Frame;
  /** After the right answer. */
  revealed: Frame | null;
  /** The steps that Show me plays. */
  solved: Frame[];
  /** The values that finish the task; null if that cannot be checked without the server. */
  goal: Record<string, string[]> | null;
  /** The tools that it offers; null for all. */
  controls: string[] | null;
  /** The qubits that each of its pointing words lights. */
  pointers: Record<string, number[]>;
}

export interface DeckData {
  slides: Slide[];
  /** Whatever frames refer to, each kept once however many use it. */
  things: unknown[];
  colours: Colours;
}

/** What a student has done on a slide. */
export interface Workbench {
  frame: Frame;
  operator: Operator;
  qubit: number | null;
  /** How far they have stepped through the qubit's checks. */
  steps: number;
  mode: string;
  /** Whether they have changed anything since the frame was drawn. */
  touched: boolean;
  /** Whether they have answered the slide's question rightly. */
  answered: boolean;
  /** Whether Show me has played to its end. */
  solved: boolean;
}
