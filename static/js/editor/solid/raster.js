// Fills flat faces into an image with a depth buffer, so that what is nearer always hides what is behind.
// Sorting the faces instead goes wrong where a long wall meets a short one, and WebGL is not on every office computer.

const EDGE_DARKENING = 0.55;
// Faces in one plane differ in depth only by rounding: the first one drawn stays.
const SAME_DEPTH = 0.05;

export class Raster {
  constructor(width, height) {
    Object.assign(this, { width, height });
    this.depth = new Float32Array(width * height).fill(-Infinity);
    this.colour = new Uint32Array(width * height);
  }

  /** `points` are [x, y, depth] in pixels; `normal` is the face's in the same space; `colour` is [r, g, b]. */
  fill(points, normal, [r, g, b]) {
    const { width, height, depth, colour } = this;
    const [perX, perY] = [-normal[0] / normal[2], -normal[1] / normal[2]];
    const atOrigin = points[0][2] - perX * points[0][0] - perY * points[0][1];
    const packed = (255 << 24) | (b << 16) | (g << 8) | r;
    const ys = points.map((point) => point[1]);
    const last = Math.min(Math.floor(Math.max(...ys)), height - 1);
    for (let y = Math.max(Math.ceil(Math.min(...ys)), 0); y <= last; y++) {
      const xs = [];
      for (let index = 0, from = points.at(-1); index < points.length; from = points[index++]) {
        const to = points[index];
        if (from[1] > y !== to[1] > y) xs.push(from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]));
      }
      xs.sort((one, other) => one - other);
      for (let pair = 0; pair < xs.length; pair += 2) {
        for (let x = Math.max(Math.ceil(xs[pair]), 0), end = Math.min(xs[pair + 1], width); x < end; x++) {
          const [here, pixel] = [atOrigin + perX * x + perY * y, y * width + x];
          if (here > depth[pixel] + SAME_DEPTH) {
            depth[pixel] = here;
            colour[pixel] = packed;
          }
        }
      }
    }
  }

  /** The image, with a line wherever the colour changes or the depth jumps. */
  outlined() {
    const { width, depth, colour } = this;
    const image = new ImageData(new Uint8ClampedArray(colour.slice().buffer), width);
    const breaks = (pixel, stride) =>
      colour[pixel] !== colour[pixel + stride] || Math.abs(depth[pixel - stride] + depth[pixel + stride] - 2 * depth[pixel]) > 2;
    for (let pixel = width; pixel < colour.length - width; pixel++) {
      if (colour[pixel] && (breaks(pixel, 1) || breaks(pixel, width))) {
        for (let channel = 0; channel < 3; channel++) image.data[4 * pixel + channel] *= EDGE_DARKENING;
      }
    }
    return image;
  }
}
