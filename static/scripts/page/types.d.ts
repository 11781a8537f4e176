/** The shapes of what the page exchanges with the server, and the parts of BokehJS that it uses. */

/** Sends a message to the class in explorer/page/messages that its `action` names. */
export type Send = (message: ({ action: string } & Record<string, unknown>) | "piece") => void;

/** The state of the page's frame, from explorer/page/app.py. */
export interface Look {
  theme: string;
  present: boolean;
  mode: string;
  lesson: boolean;
  editing: boolean;
  /** The student's place in the tour, for the browser to keep. */
  place: string;
  /** For a small screen: a name for what is shown, and whether the second pane comes first. */
  front: [string, boolean];
  panes: ("plot" | "chart")[];
  /** For each pane, whether dragging turns its picture. */
  drags: boolean[];
  colours: Record<string, string>;
}

/** The two halves of a link's query. One that is not shareable stays in the tab's history. */
export interface Address {
  recipe: string;
  view: string;
  shareable: boolean;
}

/** What has changed on screen, from `PanelHost.show`. */
export interface Screenful {
  /** HTML, by the `data-region` of its place. */
  regions: Record<string, string>;
  address: Partial<Address>;
  look?: Look;
  history: "push" | "replace" | "keep";
  busy: boolean;
}

/** A piece of a download, in base 64. */
export interface FilePiece {
  name: string;
  data: string;
  last: boolean;
}

export type ServerMessage =
  | Screenful
  | { file: FilePiece }
  | { tooltip: string; serial: number }
  | { font: string }
  | { film: string; pane: number }
  | { keep: string };

/** Panel's handle on the `Page` of explorer/page/panel_host.py. */
export interface PageModel {
  shell: string;
  get_child(name: "controls"): HTMLElement;
  get_child(name: "plots" | "charts"): HTMLElement[];
  send_msg: Send;
  on(event: "msg:custom", receive: (message: ServerMessage) => void): void;
}

/** A layer at one end of its journey. Colours are 0xRRGGBB, and y runs upwards. */
export interface PassageEnd {
  /** x, y, x, y, … in pixels. */
  points: number[];
  sizes: number[];
  fills: number[] | null;
  outlines: number[] | null;
  alpha: number;
}

interface PassageOf<Kind> {
  kind: Kind;
  /** How many points each item has. */
  corners: number;
  ends: [PassageEnd, PassageEnd];
}

export interface MarksPassage extends PassageOf<"Marks"> {
  shape: string;
  /** The width of each mark's outline. */
  outline: number[];
}

export interface LabelsPassage extends PassageOf<"Labels"> {
  text: string[];
  align: CanvasTextAlign;
  bold: boolean;
  offset: [number, number];
  angle: number;
}

export interface PathsPassage extends PassageOf<"Lines" | "Areas"> {
  round: boolean;
  dashed: boolean;
}

/** One layer's journey from a picture to the next. */
export type Passage = MarksPassage | LabelsPassage | PathsPassage;

/** A motion, from explorer/renderers/screen_motion.py. A leg joins one picture to the next. */
export interface Film {
  legs: Passage[][];
  /** In milliseconds. */
  time: number;
  width: number;
  height: number;
}

export interface BokehRange {
  start: number;
  end: number;
  setv(ends: { start: number; end: number }): void;
}

export interface BokehFigure {
  name: string;
  x_range: BokehRange;
  y_range: BokehRange;
}

interface BokehView {
  model: { title: string };
  canvas_view?: { events_el: HTMLElement };
  shadow_el?: ShadowRoot;
}

declare global {
  const Bokeh: {
    documents: { is_idle: boolean; get_model_by_name(name: string): BokehFigure }[];
    index: { all_views(): Iterable<BokehView> };
  };

  interface WindowEventMap {
    /** A plot was panned or zoomed. The detail is its figure's name. */
    "explorer-moved": CustomEvent<string>;
  }
}
