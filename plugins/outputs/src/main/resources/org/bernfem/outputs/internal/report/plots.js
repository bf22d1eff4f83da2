// Figures on a canvas. Lengths are in CSS pixels, and a canvas has twice as many for print.
const DENSITY = 2;
const INK = "#000";
const CURVES = ["#0072B2", "#D55E00"];
const VIRIDIS = [0x440154, 0x482878, 0x3e4a89, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6dcd59, 0xb4de2c, 0xfde725];

function colour(fraction) {
  const place = Math.min(1, Math.max(0, fraction)) * (VIRIDIS.length - 1);
  const stop = Math.min(VIRIDIS.length - 2, Math.floor(place));
  return [16, 8, 0].map((shift) => {
    const [from, to] = [VIRIDIS[stop], VIRIDIS[stop + 1]].map((bits) => (bits >> shift) & 255);
    return Math.round(from + (place - stop) * (to - from));
  });
}

function share(axis, value) {
  return (value - axis.low) / (axis.high - axis.low);
}

// The axis that holds some numbers, with a margin. Differences of round-off count as none.
function axisOver(name, numbers, margin) {
  const finite = numbers.filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const high = finite.reduce((a, b) => Math.max(a, b), low);
  const size = Math.max(-low, high);
  const room = high - low > 1e-11 * size ? margin * (high - low) : size / 10 || 1;
  return { name, low: low - room, high: high + room };
}

// Round numbers along an axis, in about so many intervals or fewer.
function ticks(axis, intervals, fewest = 0) {
  const shortest = (axis.high - axis.low) / Math.max(2, intervals);
  const power = 10 ** Math.floor(Math.log10(shortest));
  const step = power * [1, 2, 5, 10].find((digit) => digit * power >= shortest);
  const exponent = Math.floor(Math.log10(Math.max(-axis.low, axis.high)));
  const scale = exponent < -3 || exponent > 5 ? exponent : 0;
  const decimals = Math.min(15, Math.max(0, scale - Math.floor(Math.log10(step) + 1e-9)));
  const marks = [];
  for (let k = Math.ceil(axis.low / step - 1e-3); k <= axis.high / step + 1e-3; k++) {
    const label = ((k * step) / 10 ** scale + 0).toFixed(decimals) + (scale ? "e" + scale : "");
    marks.push({ value: k * step, label: k === 0 && scale ? "0" : label.replaceAll("-", "−") });
  }
  return marks.length < fewest && intervals < 20 ? ticks(axis, 1.3 * Math.max(2, intervals), fewest) : marks;
}

function write(pen, text, x, y, alignment) {
  pen.textAlign = alignment;
  pen.fillText(text, x, y);
}

function line(pen, x, y, toX, toY) {
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(toX, toY);
  pen.stroke();
}

// Draws the title, the axes and any colour bar round what `fill` draws into the plot's area.
function figure(canvas, { title, across, up, width, height, bar, fontSize }, fill) {
  const pen = canvas.getContext("2d");
  const font = fontSize + "px sans-serif";
  pen.font = font;
  const widest = (marks) => Math.max(0, ...marks.map((mark) => pen.measureText(mark.label).width));
  const barHeight = Math.max(height, 10 * fontSize);
  const upMarks = ticks(up, Math.min(8, height / (3 * fontSize)), height > 8 * fontSize ? 3 : 0);
  const barMarks = bar ? ticks(bar, Math.min(8, barHeight / (3 * fontSize)), 3) : [];
  const acrossMarks = ticks(across, width / Math.max(5 * fontSize, widest(ticks(across, 8)) + 2 * fontSize));
  const overhang = Math.max(0, (pen.measureText(title).width - width) / 2);
  // Room for the usual labels keeps figures that stand together in line.
  const left = Math.round(Math.max(widest(upMarks) + 2.6 * fontSize, 7 * fontSize, overhang));
  const top = Math.round(2.2 * fontSize + (bar ? (barHeight - height) / 2 : 0));
  const right = Math.max(bar ? widest(barMarks) + 4 * fontSize : widest(acrossMarks) / 2 + fontSize, overhang);
  const below = Math.max(3.4 * fontSize, top - fontSize);
  canvas.width = DENSITY * Math.ceil(left + width + right);
  canvas.height = DENSITY * Math.ceil(top + height + below);
  canvas.style.width = canvas.width / DENSITY + "px";
  canvas.setAttribute("aria-label", title);
  pen.scale(DENSITY, DENSITY);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.translate(left, top);
  canvas.plotArea = { left, top, width, height };
  pen.save();
  fill(pen);
  pen.restore();
  Object.assign(pen, { font, fillStyle: INK, strokeStyle: INK, textBaseline: "middle" });
  pen.strokeRect(0, 0, width, height);
  write(pen, title, width / 2, -fontSize, "center");
  write(pen, across.name, width / 2, height + 2.5 * fontSize, "center");
  for (const mark of acrossMarks) {
    const x = share(across, mark.value) * width;
    line(pen, x, height, x, height + 5);
    write(pen, mark.label, x, height + 1.1 * fontSize, "center");
  }
  sideTicks(pen, up, upMarks, 0, 0, height, -1);
  if (bar) {
    colourBar(pen, bar, barMarks, width + 1.4 * fontSize, (height - barHeight) / 2, 1.2 * fontSize, barHeight);
  }
  pen.translate(-widest(upMarks) - 1.6 * fontSize, height / 2);
  pen.rotate(up.name.length > 1 ? -Math.PI / 2 : 0);
  write(pen, up.name, 0, 0, "center");
}

function sideTicks(pen, axis, marks, x, top, height, side) {
  for (const mark of marks) {
    const y = top + (1 - share(axis, mark.value)) * height;
    line(pen, x, y, x + 5 * side, y);
    write(pen, mark.label, x + 8 * side, y, side < 0 ? "right" : "left");
  }
}

function colourBar(pen, bar, marks, x, top, width, height) {
  const shades = pen.createLinearGradient(0, top + height, 0, top);
  VIRIDIS.forEach((_, k) => shades.addColorStop(k / (VIRIDIS.length - 1), `rgb(${colour(k / (VIRIDIS.length - 1))})`));
  pen.fillStyle = shades;
  pen.fillRect(x, top, width, height);
  pen.fillStyle = INK;
  pen.strokeRect(x, top, width, height);
  sideTicks(pen, bar, marks, x + width, top, height, 1);
}

// Each curve has xs and ys, and breaks where one is no number.
function chart(canvas, layout, curves) {
  figure(canvas, layout, (pen) => {
    Object.assign(pen, { lineWidth: 1.8, lineJoin: "round", font: layout.fontSize + "px sans-serif", textBaseline: "middle" });
    curves.forEach((curve, index) => {
      pen.strokeStyle = pen.fillStyle = curves.length > CURVES.length ? `rgb(${colour((0.9 * index) / (curves.length - 1))})` : CURVES[index];
      pen.beginPath();
      curve.xs.forEach((x, k) => {
        const point = [share(layout.across, x) * layout.width, (1 - share(layout.up, curve.ys[k])) * layout.height];
        if (Number.isFinite(curve.ys[k])) {
          Number.isFinite(curve.ys[k - 1]) ? pen.lineTo(...point) : pen.moveTo(...point);
        }
      });
      pen.stroke();
      if (curve.name) {
        write(pen, "— " + curve.name, layout.width * (0.04 + Math.min(0.3, 0.94 / curves.length) * index), layout.fontSize, "left");
      }
    });
  });
}

async function levelsOf(samples) {
  const packed = Uint8Array.from(atob(samples.levels), (letter) => letter.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const buffer = await new Response(stream).arrayBuffer();
  return samples.up ? new Uint8Array(buffer) : new Uint16Array(buffer);
}

function valueOf(samples, level) {
  return level ? samples.low + ((level - 1) / (samples.up ? 254 : 65534)) * (samples.high - samples.low) : NaN;
}

// The part of an axis between two shares of it.
function part(axis, start, size) {
  const length = axis.high - axis.low;
  return { ...axis, low: axis.low + start * length, high: axis.low + (start + size) * length };
}

// Runs through each column from the end nearer to the column before.
function drawCurve(canvas, title, samples, levels, scale, view) {
  const { low, high, count } = samples.across;
  const [xs, ys] = [[], []];
  for (let column = 0; column < count; column++) {
    const ends = [valueOf(samples, levels[2 * column]), valueOf(samples, levels[2 * column + 1])];
    ys.push(...(ys.at(-1) > (ends[0] + ends[1]) / 2 ? ends.reverse() : ends));
    xs.push(low + (column / count) * (high - low), low + ((column + 1) / count) * (high - low));
  }
  const up = axisOver(scale.name, [scale.low, scale.high], 0.05);
  const across = part(samples.across, view.left, view.size);
  const seen = ys.map((y, k) => (Math.abs(share(across, xs[k]) - 0.5) <= 0.501 ? y : NaN));
  chart(canvas, { title, across, up, width: 820, height: 480, fontSize: 17 }, [{ xs, ys: seen }]);
}

function drawColours(canvas, title, samples, levels, bar, view, edges) {
  const { across, up } = samples;
  const image = new ImageData(across.count, up.count);
  const table = Array.from({ length: 256 }, (_, level) => (level ? [...colour(share(bar, valueOf(samples, level))), 255] : [0, 0, 0, 0]));
  levels.forEach((level, pixel) => image.data.set(edges?.[pixel] ? [48, 48, 48, 255] : table[level], 4 * pixel));
  const sheet = Object.assign(document.createElement("canvas"), { width: across.count, height: up.count });
  sheet.getContext("2d").putImageData(image, 0, 0);
  const zoom = Math.min(840 / across.count, 600 / up.count);
  const [width, height] = [zoom * across.count, zoom * up.count];
  const axes = { across: part(across, view.left, view.size), up: part(up, 1 - view.top - view.size, view.size) };
  const source = [view.left * across.count, view.top * up.count, view.size * across.count, view.size * up.count];
  figure(canvas, { title, ...axes, width, height, bar, fontSize: 17 }, (pen) => pen.drawImage(sheet, ...source, 0, 0, width, height));
}
