// The page's parts and controls. A user's names and texts only ever become text nodes.
const $ = (id) => document.getElementById(id);
const run = JSON.parse($("data").textContent);
const summary = run.summary;

function add(parent, tag, text) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text ?? "";
  return element;
}

function offer(select, names) {
  names.forEach((name) => select.add(new Option(name, name)));
}

function number(value, digits = 6) {
  if (typeof value !== "number") {
    return value === null ? "not finite" : (value ?? "");
  }
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7);
  return (isPlain ? String(Number(value.toPrecision(digits))) : value.toExponential(Math.abs(value) < 1 ? digits - 3 : digits - 1)).replace("+", "").replaceAll("-", "−");
}

function showFacts() {
  document.title = $("name").textContent = run.name;
  const when = run.frames.at(-1).moment;
  const count = (amount, noun) => `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
  $("facts").textContent =
    `The run ${summary.status === "interrupted" ? "was " : ""}${summary.status}${when && " at " + when} after ${count(summary.steps, "step")}: ` +
    `${count(summary.cells, "cell")}, ${count(summary.unknowns, "unknown")}, ${summary.seconds.solve.toFixed(1)} s on ${count(summary.threads * summary.ranks, "thread")}.`;
  $("failure").textContent = run.failure;
  $("failure").hidden = !run.failure;
  (summary.warnings ?? []).forEach((doubt) => add($("warnings"), "li", doubt));
  $("warnings").hidden = !summary.warnings;
  $("settings").textContent = run.settings.trim();
  run.citations.forEach((paper) => add($("citations"), "li", paper));
}

// The part of the picture that is shown, in shares of its sides.
const view = { left: 0, top: 0, size: 1 };

function moveView(left, top, size) {
  const within = (start) => Math.min(1 - size, Math.max(0, start));
  Object.assign(view, { left: within(left), top: within(top), size });
  showField();
}

function connectZoom() {
  const canvas = $("picture");
  const scale = () => canvas.width / DENSITY / canvas.clientWidth;
  canvas.onwheel = (event) => {
    event.preventDefault();
    const area = canvas.plotArea;
    const size = Math.min(1, Math.max(1 / 16, view.size * (event.deltaY < 0 ? 0.8 : 1.25)));
    const x = (event.offsetX * scale() - area.left) / area.width;
    const y = (event.offsetY * scale() - area.top) / area.height;
    moveView(view.left + x * (view.size - size), view.top + y * (view.size - size), size);
  };
  canvas.onmousemove = (event) => {
    if (event.buttons === 1) {
      const reach = view.size * scale();
      moveView(view.left - (reach * event.movementX) / canvas.plotArea.width, view.top - (reach * event.movementY) / canvas.plotArea.height, view.size);
    }
  };
  $("whole").onclick = () => moveView(0, 0, 1);
}

let drawings = 0;

async function showField() {
  const drawing = ++drawings;
  const name = $("field").value;
  const frame = run.frames[$("frame").value];
  const viewIn = (own) => own.fields[name]?.[$("slice").selectedIndex];
  const samples = viewIn(frame);
  const levels = samples && (await levelsOf(samples));
  const outline = (frame.edges ? frame : run.frames.find((own) => own.edges))?.edges[$("slice").selectedIndex];
  $("meshing").hidden = !outline;
  const edges = outline && $("mesh").checked ? await levelsOf(outline) : null;
  if (levels && drawing === drawings) {
    const ends = ($("common").checked ? run.frames : [frame]).flatMap((own) => [viewIn(own)?.low, viewIn(own)?.high]);
    const title = name + (frame.moment && " at " + frame.moment) + (samples.remark && ", " + samples.remark);
    (samples.up ? drawColours : drawCurve)($("picture"), title, samples, levels, axisOver(name, ends, 0), view, edges);
  }
}

function connectControls() {
  const fields = run.frames.at(-1).fields;
  offer($("field"), Object.keys(fields));
  offer($("slice"), fields[$("field").value].map((samples) => samples.remark));
  $("slicing").hidden = $("slice").length < 2;
  $("timing").hidden = run.frames.length < 2;
  $("frame").value = $("frame").max = run.frames.length - 1;
  connectZoom();
  ["field", "slice", "frame", "common", "mesh"].forEach((id) => $(id).addEventListener("input", showField));
  let timer = 0;
  $("play").onclick = () => {
    const advance = () => {
      $("frame").value = (Number($("frame").value) + 1) % run.frames.length;
      showField();
    };
    timer = timer ? clearInterval(timer) : setInterval(advance, 500);
    $("play").textContent = timer ? "Pause" : "Play";
  };
  $("save").onclick = () => Object.assign(document.createElement("a"), { download: $("field").value + ".png", href: $("picture").toDataURL() }).click();
}

// Only the heading of history.csv can hold quotes.
function readTable(text) {
  const heading = text.match(/^(?:"[^"]*"|[^"\n])*/)[0];
  const rows = text.slice(heading.length).trim().split("\n").map((row) => row.split(",").map(Number));
  const names = (heading.match(/(?:"[^"]*")+|[^,]+/g) ?? []).map((name) => name.replace(/^"|"$/g, "").replaceAll('""', '"'));
  return new Map(names.map((name, column) => [name, rows.map((row) => row[column])]));
}

function showHistories(columns) {
  const name = $("watched").value;
  const acrossName = run.frames[0].moment ? "t" : "step";
  const xs = columns.get(acrossName === "t" ? "time" : "step");
  const totals = columns.get(name + "_integral");
  const levels = [...readTable(run.levels)].filter(([column]) => column.startsWith("level_"));
  const charts = [
    ["extrema of " + name, [{ name: "least", xs, ys: columns.get(name + "_min") }, { name: "greatest", xs, ys: columns.get(name + "_max") }]],
    totals && [`total of ${name}, less ${number(totals[0])}`, [{ xs, ys: totals.map((total) => total - totals[0]) }]],
    run.entropy.length > 1 && ["total entropy", [{ xs: run.entropy.map((pair) => pair[0]), ys: run.entropy.map((pair) => pair[1] ?? NaN) }]],
    levels.length && ["cells of each level", levels.map(([column, ys]) => ({ name: column.slice(6), xs: readTable(run.levels).get("time"), ys }))],
    acrossName === "t" && ["step size", [{ xs: xs.slice(1), ys: columns.get("step_size").slice(1) }]],
  ];
  $("histories").replaceChildren();
  for (const [title, curves] of charts.filter(Boolean)) {
    const up = axisOver("", curves.flatMap((curve) => curve.ys), 0.05);
    up.high += curves.length > 1 ? 0.12 * (up.high - up.low) : 0;
    chart(add($("histories"), "canvas"), { title, across: axisOver(acrossName, xs, 0), up, width: 390, height: 240, fontSize: 14 }, curves);
  }
}

function showTable(noun, entries, headings) {
  const keys = Object.keys(headings).filter((key) => entries.some(([, row]) => key in row));
  if (keys.length) {
    const table = add($("tables"), "table");
    const top = add(table, "tr");
    [noun, ...keys.map((key) => headings[key])].forEach((heading) => add(top, "th", heading));
    for (const [name, row] of entries.filter(([, own]) => keys.some((key) => key in own))) {
      const cells = add(table, "tr");
      [name, ...keys.map((key) => number(row[key], noun === "mode" ? 10 : 6))].forEach((text) => add(cells, "td", text));
    }
  }
}

function showTables() {
  const fields = Object.entries(summary.eigenvalues ? {} : summary.fields);
  showTable("mode", (summary.eigenvalues ?? []).map((value, k) => [String(k + 1), { value, root: Math.sqrt(value) }]), { value: "eigenvalue", root: "its root" });
  showTable("error of", fields.filter(([, row]) => "l2_error" in row), { l1_error: "L¹", l2_error: "L²", max_error: "maximum" });
  const overTime = { lowest: "least ever", highest: "greatest ever", initial_integral: "first total", integral: "last total" };
  showTable("field", fields, { min: "least coefficient", max: "greatest", ...(run.frames[0].moment ? overTime : { integral: "total" }) });
  showTable("functional", Object.entries(summary.functionals ?? {}), { initial: "first", value: "last" });
  const boundaries = Object.entries(summary.boundaries ?? {});
  const fluxes = boundaries.map(([name, row]) => [name, row.flux ?? {}]);
  showTable("outflow through", fluxes, Object.fromEntries(fields.map(([name]) => [name, name])));
  showTable("force on", boundaries, { drag: "drag", lift: "lift", drag_coefficient: "drag coefficient", lift_coefficient: "lift coefficient" });
  showTable("solve", Object.entries(summary.solves ?? {}), { count: "count", median: "median iterations", residual: "last residual" });
}

showFacts();
showTables();
connectControls();
showField();
const columns = readTable(run.history);
$("past").hidden = summary.steps < 2 || !columns.size;
if (!$("past").hidden) {
  offer($("watched"), Object.keys(summary.fields));
  $("watched").addEventListener("input", () => showHistories(columns));
  showHistories(columns);
}
