/** The content of a file. Node's `Buffer` is one too. */
export type Bytes = ArrayBufferView | ArrayBuffer;

/** The package's `isopix.wasm`: its URL, its path in Node, its bytes, a response with it, or it compiled. */
export type WasmSource = string | URL | Bytes | Response | WebAssembly.Module;

export type Png = Uint8Array<ArrayBuffer>;

/** The flags of `isopix render`, with its defaults. */
export interface Options {
  /** The image's width in pixels. Alone, it keeps the aspect ratio. */
  width?: number;
  /** The image's height in pixels. Alone, it keeps the aspect ratio. */
  height?: number;
  /** Fit inside `width` and `height`, rather than stretch to them. */
  keepAspectRatio?: boolean;
  /** A factor to scale by, in place of `width` and `height`. */
  zoom?: number;
  /** Only this part of the image, equal to a crop of the whole. */
  region?: readonly [x: number, y: number, width: number, height: number];
  /** Any CSS colour. The default is transparent. */
  background?: string;
  /** The default is `ssaa4`. */
  antialias?: "none" | "area" | "ssaa2" | "ssaa4" | "ssaa8" | "ssaa16";
  /** How samples are weighted to make a pixel. The default is `box`. */
  filter?: "box" | "weighted" | "overlap" | "cone" | "gaussian";
  /** Average samples in linear light. */
  linearLight?: boolean;
  /** The id of the only element to draw. The image is then that element's box. */
  exportId?: string;
  /** With `exportId`, keep the whole page. */
  exportAreaPage?: boolean;

  /** Make every warning an error. */
  strict?: boolean;
  /** Pixels in an inch, for lengths such as `210mm`. The default is 96. If it is given, the PNG records it. */
  dpi?: number;
  /** What `systemLanguage` is tested against. The default is `["en"]`. */
  languages?: readonly string[];
  /** CSS to apply before the file's own. */
  stylesheet?: string;
  /** What `prefers-color-scheme` and `light-dark()` answer to. The default is `light`. */
  colorScheme?: "light" | "dark";

  /** Images, fonts, style sheets and sprites that the file refers to, each under the path or URL that it uses. */
  files?: Readonly<Record<string, Bytes>> | ReadonlyMap<string, Bytes>;
  /** In Node, read other referenced files from the disk, wherever they lie. Leave it off for input that you do not trust. */
  referencedFiles?: boolean;
  /** Where relative references start, for `referencedFiles`. The default is the working directory. */
  resourcesDir?: string;

  /** Font files: TTF, OTF, WOFF or WOFF2. The system's fonts are never used. */
  fonts?: readonly Bytes[];
  /** The size of text that does not set its own. The default is 12. */
  fontSize?: number;
  /** The family for `serif`, and for text whose family is not found. */
  serifFamily?: string;
  /** The family for `sans-serif`. */
  sansSerifFamily?: string;
  /** The family for `cursive`. */
  cursiveFamily?: string;
  /** The family for `fantasy`. */
  fantasyFamily?: string;
  /** The family for `monospace`. */
  monospaceFamily?: string;

  /** Lower them for input that you do not trust. */
  limits?: Limits;
}

/** The largest input that is accepted. `pixels` is the command's `--max-pixels`, and so on. */
export interface Limits {
  /** The most pixels in the image. */
  pixels?: number;
  /** The most straight segments after flattening, stroking and dashing. */
  segments?: number;
  /** The most layers, clips and masks inside one another. */
  layerDepth?: number;
  /** The most pixels in the file's images, and in its pattern tiles. */
  imagePixels?: number;
  /** The most bytes in the file, after decompression. */
  fileBytes?: number;
  /** The most pixels that filter effects read, for each pixel of the image. */
  effectWork?: number;
  /** The most steps of drawing. A step is about the work of blending one pixel. */
  drawWork?: number;
}

/** A rendered picture. There is nothing to free. */
export interface Image<File extends Png = Png> {
  readonly width: number;
  readonly height: number;
  /** The 32 hexadecimal digits that `isopix render --hash` prints. They are the same on every machine. */
  readonly hash: string;
  /** Red, green, blue and straight alpha, in rows from the top, as `ImageData` takes them. */
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  /** What the file has that is not drawn, or not as it asks. */
  readonly warnings: string[];
  /** Advice on a file that is drawn rightly. `strict` does not refuse it. */
  readonly notes: string[];
  /** Encodes `pixels` as a PNG file. In Node it is a `Buffer`. */
  readonly png: () => File;
}

export type Init = (wasm?: WasmSource | PromiseLike<WasmSource>) => Promise<void>;

export type Render<File extends Png = Png> = (source: string | Bytes, options?: Options) => Promise<Image<File>>;
