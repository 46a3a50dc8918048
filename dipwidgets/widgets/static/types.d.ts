// What passes between Python and the page. panels/specs.py and state/messages.py declare the same types, and
// explain the fields. tests/widgets/test_types.py compares the two.

type Bytes = Uint8Array;

type Doubles = Float64Array;

type Numbers = Uint8Array | Float32Array | Float64Array;

type Point = [number, number];

type Shape = [number, number];

type MathNode = string | [string, Record<string, string>, MathNode[]];

interface Formula {
  tex: string;
  math: MathNode;
}

type Rich = (string | Formula)[];

interface BaseMarkSpec {
  color: string;
  label: string;
}

interface DotSpec extends BaseMarkSpec {
  kind: "dot";
  x: number;
  y: number;
}

interface CircleSpec extends BaseMarkSpec {
  kind: "circle";
  x: number;
  y: number;
  radius: number;
}

interface BoxSpec extends BaseMarkSpec {
  kind: "box";
  x: number;
  y: number;
  rows: number;
  columns: number;
}

interface LineSpec extends BaseMarkSpec {
  kind: "line";
  start: Point;
  end: Point;
  arrow: boolean;
  dashed: boolean;
}

interface BandSpec extends BaseMarkSpec {
  kind: "band";
  low: number;
  high: number;
}

interface HandleSpec extends BaseMarkSpec {
  kind: "handle";
  x: number | null;
  y: number | null;
  fixed?: boolean;
}

type MarkSpec = DotSpec | CircleSpec | BoxSpec | LineSpec | BandSpec | HandleSpec;

interface PointableSpec {
  title: Rich;
  span: number;
  marks: MarkSpec[];
  clicks: boolean;
  hovers: boolean;
}

interface Lookup {
  table: Numbers;
  indices: Numbers;
}

interface PictureSpec extends PointableSpec {
  kind: "picture";
  name: string;
  shape: Shape;
  space: string;
  antialias: boolean;
  lookup?: Lookup;
  shown: Bytes;
  values: Numbers | null;
  valuesOmitted?: boolean;
  palette: Bytes | null;
  legend: [string, string] | null;
  note: string;
  explains: boolean;
}

interface Axis {
  label: string;
  range: Point;
  ticks: [number, string][];
  gray: boolean;
}

interface CurveSpec {
  x: Doubles;
  y: Doubles;
  label: string;
  style: string;
  dashes: number[];
  color: string;
}

interface PlotSpec extends PointableSpec {
  kind: "plot";
  curves: CurveSpec[];
  x: Axis;
  y: Axis;
  axes: boolean;
  trace: number[];
  draws: boolean;
}

interface CellFault {
  x: number;
  y: number;
  typed: string;
  reason: string;
}

interface GridSpec extends PointableSpec {
  kind: "grid";
  name: string;
  cells: string[][];
  shades: number[][] | null;
  styles: string[][];
  rowLabels: Rich[];
  columnLabels: Rich[];
  turned: boolean;
  editable: [number, number, number, number] | null;
  faults: CellFault[];
}

interface TextSpec {
  kind: "text";
  title: Rich;
  span: number;
  text: Rich;
}

type PanelSpec = PictureSpec | PlotSpec | GridSpec | TextSpec;

interface RowSpec {
  count: number;
  height: number;
}

interface SceneSpec {
  rows: RowSpec[];
  panels: PanelSpec[];
  caption: Rich;
  before: number | null;
  after: number | null;
  answers: number[];
}

interface SliderKey {
  name: string;
  context: number;
}

interface Slider extends SliderKey {
  place: number;
  count: number;
  start: number;
  step: number;
  stop: number | null;
  disabled: boolean;
}

interface Frame extends SceneSpec {
  title: string;
  presets: string[];
  preset: string | null;
  images: string[];
  call: string;
  profile: boolean;
  error: string | null;
  sliders?: Slider[];
}

interface OtherProblems {
  shown: string;
  named: string;
  labels: string[][];
}

interface DrillFrame extends SceneSpec {
  title: string;
  question: Rich;
  verdict: string;
  remark: Rich;
  notice: string;
  attempted: boolean;
  steps: Rich[];
  stepsLeft: number;
  problems?: OtherProblems;
}

interface Packed {
  body: unknown;
  buffers: Record<string, Binary>;
}

interface NumberedFrame extends Packed {
  serial: number;
}

interface HelloRequest {
  type: "hello";
  lacking: boolean;
}

interface FollowRequest {
  type: "follow";
  name: string;
}

interface PrefetchRequest {
  type: "prefetch";
  slider: SliderKey;
  stops: number[];
  values: boolean;
  ahead: boolean;
}

interface PresetRequest {
  type: "preset";
  name: string;
}

interface ButtonRequest {
  type: "reset" | "profile" | "check" | "step" | "next";
}

interface OpenRequest {
  type: "open";
  seed: string;
}

interface ExplainRequest {
  type: "explain";
  panel: number;
  x: number;
  y: number;
  serial: number;
}

interface PointRequest {
  type: "point";
  gesture: "click" | "hover" | "handle";
  panel: number;
  mark: number;
  x: number;
  y: number;
  values?: boolean;
  preview?: boolean;
}

interface RestRequest {
  type: "rest";
}

interface DrawRequest {
  type: "draw";
  panel: number;
  points: Point[];
}

interface EditRequest {
  type: "edit";
  panel: number;
  x: number;
  y: number;
  text: string;
  pasted: boolean;
}

interface UploadRequest {
  type: "upload";
  upload: string;
  control: number;
  name: string;
  size: number;
  offset: number;
}

type PageRequest =
  | HelloRequest
  | FollowRequest
  | PrefetchRequest
  | PresetRequest
  | ButtonRequest
  | OpenRequest
  | ExplainRequest
  | PointRequest
  | RestRequest
  | DrawRequest
  | EditRequest
  | UploadRequest;

interface FrameInReply {
  body: unknown;
  keys: string[];
}

interface PrefetchedFrame extends FrameInReply {
  stop: number;
}

interface PrefetchReply {
  frames: PrefetchedFrame[];
  skipped: number[];
  rest: number;
  buffers?: Binary[];
}

interface ExplainReply {
  text?: Rich;
}

interface PreviewReply {
  preview: FrameInReply;
  buffers?: Binary[];
}

type Reply = PrefetchReply | ExplainReply | PreviewReply;

interface Receipt {
  answers: string;
  milliseconds?: number;
  failed?: boolean;
}

type Binary = ArrayBuffer | DataView;

// The part of anywidget's model that is used here.
interface Model {
  get(name: string): any;
  set(name: string, value: unknown): void;
  on(event: string, callback: (...args: any[]) => void): void;
  off(event: string, callback: (...args: any[]) => void): void;
  send(content: PageRequest & { id: string }, callbacks?: undefined, buffers?: ArrayBuffer[]): void;
  widget_manager?: any;
}

interface Host {
  model: Model;
  el: HTMLElement;
}

declare var dipwidgetsPrograms: Map<string, Promise<{ render(host: Host): () => void }>> | undefined;
